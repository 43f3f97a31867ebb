//! ramwr's blocking renderer in 10 KiB, skipping the drawables that lie outside the band.

#![no_std]
#![no_main]

mod watch;

use bench_firmware::{Board, Delay, OrHalt, run};
use embedded_graphics::{pixelcolor::Rgb565, prelude::Size};
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};
use static_cell::ConstStaticCell;

// Bands of 16 rows, as 10 KiB gives, and a staging buffer in what they leave of it.
const WORDS: usize = Renderer::words::<Rgb565>(240, 16) + Renderer::hash_words(Size::new(240, 240));
static MEMORY: ConstStaticCell<[u32; WORDS]> = ConstStaticCell::new([0; WORDS]);
static BUFFER: ConstStaticCell<[u8; 128]> = ConstStaticCell::new([0; 128]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(board.spi, board.dc))
        .reset_pin(board.reset)
        .buffer(BUFFER.take())
        .init(&mut Delay)
        .or_halt();
    let mut renderer = Renderer::new(MEMORY.take()).skip_unchanged();
    run(board.mark, |frame| {
        renderer.render(&mut display, |canvas| watch::draw(canvas, frame.second))
    })
}
