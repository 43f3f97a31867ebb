//! lcd-async: each frame is drawn into a whole framebuffer, which DMA then sends.

#![no_std]
#![no_main]

use bench_firmware::{Board, FRAME_BYTES, OrHalt, run_async};
use embassy_executor::Spawner;
use embassy_time::Delay;
use embedded_graphics::pixelcolor::Rgb565;
use embedded_hal_async::spi::{ErrorType, Operation, SpiDevice};
use lcd_async::{
    Builder,
    interface::SpiInterface,
    models::GC9A01,
    options::{ColorInversion, ColorOrder},
    raw_framebuf::RawFrameBuf,
};
use static_cell::ConstStaticCell;

static PIXELS: ConstStaticCell<[u8; FRAME_BYTES]> = ConstStaticCell::new([0; FRAME_BYTES]);

/// lcd-async writes an empty slice after a command without parameters. The emulated DMA never
/// finishes such a transfer.
struct SkipEmptyWrites<S>(S);

impl<S: ErrorType> ErrorType for SkipEmptyWrites<S> {
    type Error = S::Error;
}

impl<S: SpiDevice> SpiDevice for SkipEmptyWrites<S> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), S::Error> {
        match operations {
            [Operation::Write([])] => Ok(()),
            _ => self.0.transaction(operations).await,
        }
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::with_dma();
    let interface = SpiInterface::new(SkipEmptyWrites(board.spi), board.dc);
    let mut display = Builder::new(GC9A01, interface)
        .reset_pin(board.reset)
        .color_order(ColorOrder::Bgr)
        .invert_colors(ColorInversion::Inverted)
        .init(&mut Delay)
        .await
        .or_halt();

    // Each scene is checked as drawn over the glass, so the glass starts equal to the framebuffer.
    let pixels = PIXELS.take();
    display
        .show_raw_data(0, 0, 240, 240, pixels)
        .await
        .or_halt();

    run_async(board.mark, async |frame| {
        let mut canvas = RawFrameBuf::<Rgb565, _>::new(&mut pixels[..], 240, 240);
        frame.draw(&mut canvas).or_halt();
        display.show_raw_data(0, 0, 240, 240, pixels).await
    })
    .await;
}
