//! gc9a01-rs in its basic (unbuffered) mode.

#![no_std]
#![no_main]

use bench_firmware::{Board, Delay, OrHalt, run};
use gc9a01::{Gc9a01, prelude::*};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut board = Board::blocking();
    let interface = SPIInterface::new(board.spi, board.dc);
    // Its rotations only mirror, and it always sets ML. This one is upright on the usual module.
    let rotation = DisplayRotation::Rotate180;
    let mut display = Gc9a01::new(interface, DisplayResolution240x240, rotation);
    display.reset(&mut board.reset, &mut Delay).or_halt();
    display.init(&mut Delay).or_halt();
    run(board.mark, |frame| frame.draw(&mut display))
}
