//! ramwr's async solid fill and `write_bytes` of a whole frame, with a 16 KiB buffer.

#![no_std]
#![no_main]

use bench_firmware::{Board, OrHalt, run_whole_frames};
use embassy_executor::Spawner;
use embassy_time::Delay;
use ramwr::{Builder, bus, chips::Gc9a01a};
use static_cell::ConstStaticCell;

static BUFFER: ConstStaticCell<[u8; 16_384]> = ConstStaticCell::new([0; 16_384]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::with_dma();
    let mut display = Builder::new(
        Gc9a01a::default(),
        bus::Dma(bus::Mixed(bus::spi(board.spi, board.dc))),
    )
    .reset_pin(board.reset)
    .buffer(BUFFER.take())
    .init_async(&mut Delay)
    .await
    .or_halt();
    run_whole_frames(board.mark, &mut display).await;
}
