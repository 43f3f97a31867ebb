//! ramwr, drawing directly on eight GPIO lines with `bus::parallel8`.

#![no_std]
#![no_main]

use bench_firmware::{Delay, OrHalt, ParallelBoard, run};
use ramwr::{Builder, bus, chips::Gc9a01a};

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = ParallelBoard::take();
    let mut display = Builder::new(
        Gc9a01a::default(),
        bus::parallel8(board.data, board.dc, board.wr),
    )
    .reset_pin(board.reset)
    .init(&mut Delay)
    .or_halt();
    run(board.mark, |frame| frame.draw(&mut display))
}
