//! ramwr, drawing directly and blocking, with its default 512-byte buffer.

#![no_std]
#![no_main]

use bench_firmware::{Board, Delay, OrHalt, run};
use ramwr::{Builder, bus, chips::Gc9a01a};

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(board.spi, board.dc))
        .reset_pin(board.reset)
        .init(&mut Delay)
        .or_halt();
    run(board.mark, |frame| frame.draw(&mut display))
}
