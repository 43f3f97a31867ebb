//! mipidsi on eight GPIO lines.

#![no_std]
#![no_main]

use bench_firmware::{Delay, OrHalt, ParallelBoard, run};
use mipidsi::{
    Builder,
    interface::{Generic8BitBus, ParallelInterface},
    models::GC9A01,
    options::{ColorInversion, ColorOrder},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = ParallelBoard::take();
    let lines = Generic8BitBus::new(board.data.into());
    let mut display = Builder::new(GC9A01, ParallelInterface::new(lines, board.dc, board.wr))
        .reset_pin(board.reset)
        .color_order(ColorOrder::Bgr)
        .invert_colors(ColorInversion::Inverted)
        .init(&mut Delay)
        .or_halt();
    run(board.mark, |frame| frame.draw(&mut display))
}
