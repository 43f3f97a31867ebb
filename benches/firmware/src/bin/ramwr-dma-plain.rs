//! The same as `ramwr-dma`, with the default buffer and every transfer by DMA.

#![no_std]
#![no_main]

use bench_firmware::{Board, IMAGE, OrHalt, Scene, run_async};
use embassy_executor::Spawner;
use embassy_time::Delay;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{Builder, bus, chips::Gc9a01a};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::with_dma();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(board.spi, board.dc))
        .reset_pin(board.reset)
        .init_async(&mut Delay)
        .await
        .or_halt();
    let screen = display.bounding_box();
    run_async(board.mark, async |frame| match frame.scene {
        Scene::Clear => display.clear_async(Rgb565::CSS_NAVY).await,
        Scene::Image => display.write_bytes_async(&screen, &IMAGE).await,
        _ => unimplemented!("this firmware has two scenes"),
    })
    .await;
}
