//! ramwr's blocking renderer in 10 KiB.

#![no_std]
#![no_main]

use bench_firmware::{Board, Delay, OrHalt, run};
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};
use static_cell::ConstStaticCell;

static MEMORY: ConstStaticCell<[u32; 2560]> = ConstStaticCell::new([0; 2560]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(board.spi, board.dc))
        .reset_pin(board.reset)
        .init(&mut Delay)
        .or_halt();
    let mut renderer = Renderer::new(MEMORY.take()).skip_unchanged();
    run(board.mark, |frame| {
        renderer.render(&mut display, |canvas| frame.draw_animation(canvas))
    })
}
