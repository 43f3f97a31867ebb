//! What the `ramwr-dma` binaries draw.

use embassy_rp::gpio::Output;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{Display, bus::AsyncBus, chips::Gc9a01a};

use crate::{IMAGE, Scene, run_async};

/// Runs `clear` as an async solid fill and `image` as an async `write_bytes`.
pub async fn run_whole_frames<R>(
    mark: Output<'_>,
    display: &mut Display<impl AsyncBus, Gc9a01a, R, Rgb565, impl AsMut<[u8]>>,
) {
    let screen = display.bounding_box();
    run_async(mark, async |frame| match frame.scene {
        Scene::Clear => display.clear_async(Rgb565::CSS_NAVY).await,
        Scene::Image => display.write_bytes_async(&screen, &IMAGE).await,
        _ => unreachable!("the script selects only these two scenes"),
    })
    .await;
}
