//! ramwr's async renderer, with memory for a whole frame and its hashes.

#![no_std]
#![no_main]

use bench_firmware::{Board, OrHalt, run_async};
use embassy_executor::Spawner;
use embassy_time::Delay;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};
use static_cell::ConstStaticCell;

const WORDS: usize =
    Renderer::words::<Rgb565>(240, 240) + Renderer::hash_words(Size::new(240, 240));
static MEMORY: ConstStaticCell<[u32; WORDS]> = ConstStaticCell::new([0; WORDS]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::with_dma();
    let mut display = Builder::new(
        Gc9a01a::default(),
        bus::Mixed(bus::spi(board.spi, board.dc)),
    )
    .reset_pin(board.reset)
    .init_async(&mut Delay)
    .await
    .or_halt();
    let mut renderer = Renderer::new(MEMORY.take()).skip_unchanged();
    run_async(board.mark, async |frame| {
        renderer
            .render_async(&mut display, |canvas| frame.draw_watch(canvas))
            .await
    })
    .await;
}
