//! What the binaries with an async renderer share.

use core::convert::Infallible;

use embassy_time::Delay;
use ramwr::{Builder, Canvas, Renderer, bus, chips::Gc9a01a};

use crate::{Board, Frame, OrHalt, run_async};

/// Starts the display, and renders each frame with `draw`, skipping unchanged tiles.
pub async fn run_rendered(
    memory: &mut [u32],
    draw: impl Fn(&mut Canvas, Frame) -> Result<(), Infallible>,
) {
    let board = Board::with_dma();
    let bus = bus::Dma(bus::Mixed(bus::spi(board.spi, board.dc)));
    let mut display = Builder::new(Gc9a01a::default(), bus)
        .reset_pin(board.reset)
        .build()
        .or_halt();
    display.init_async(&mut Delay).await.or_halt();
    let mut renderer = Renderer::new(memory).skip_unchanged();
    run_async(board.mark, async |frame| {
        renderer
            .render_async(&mut display, |canvas| draw(canvas, frame))
            .await
    })
    .await;
}
