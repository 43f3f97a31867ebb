//! Draws one pass while DMA sends another.

use core::mem;

use super::{frame::Frame, tiling::Buffering};
use crate::{
    Canvas, Color, DrawError,
    bus::AsyncBus,
    controller::Controller,
    display::{Screen, io::AsyncIo},
};

/// Draws the rest of a frame in passes that alternate between two halves of the memory.
pub(super) async fn finish<B: AsyncBus, C: Controller, P: Color>(
    screen: &mut Screen<'_, B, C, P>,
    frame: &mut Frame<'_>,
    words: &mut [u32],
    scene: &mut impl FnMut(&mut Canvas<'_, P>),
) -> Result<(), DrawError> {
    let (mut front, mut back) = words.split_at_mut(words.len() / 2);
    frame.join_windows();
    let mut drawn = frame.step(front, Buffering::Double, scene);
    while drawn {
        let mut last = frame.next_part();
        while let Some((window, patch)) = frame.next_part().and_then(|next| last.replace(next)) {
            AsyncIo::show(screen, window, patch.source(P::FORMAT, front, window)).await?;
        }
        let last =
            last.and_then(|(window, patch)| Some((screen.outline().visible(window)?, patch)));
        drawn = match last {
            None => frame.step(back, Buffering::Double, scene),
            Some((window, patch)) => {
                let in_background = screen.sends_in_background(window);
                if let Some(bytes) = in_background
                    .then(|| patch.compact(P::FORMAT, front, window))
                    .flatten()
                {
                    screen
                        .show_during(window, bytes, || frame.step(back, Buffering::Double, scene))
                        .await?
                } else {
                    AsyncIo::show(screen, window, patch.source(P::FORMAT, front, window)).await?;
                    frame.step(back, Buffering::Double, scene)
                }
            }
        };
        mem::swap(&mut front, &mut back);
    }
    Ok(())
}
