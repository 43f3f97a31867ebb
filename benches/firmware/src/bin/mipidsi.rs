//! mipidsi with a 512-byte buffer.

#![no_std]
#![no_main]

use bench_firmware::{Board, Delay, OrHalt, run};
use mipidsi::{
    Builder,
    interface::SpiInterface,
    models::GC9A01,
    options::{ColorInversion, ColorOrder},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    let mut buffer = [0; 512];
    let mut display = Builder::new(GC9A01, SpiInterface::new(board.spi, board.dc, &mut buffer))
        .reset_pin(board.reset)
        .color_order(ColorOrder::Bgr)
        .invert_colors(ColorInversion::Inverted)
        .init(&mut Delay)
        .or_halt();
    run(board.mark, |frame| frame.draw(&mut display))
}
