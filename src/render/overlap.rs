//! Draws one band while DMA sends another.

use core::mem;

use super::frame::{Frame, MAX_TILE_ROWS, Memory};
use crate::{
    Canvas, Color, DrawError,
    bus::AsyncBus,
    controller::Controller,
    display::{Link, forms::Async, overlap::send_during},
    geometry::Window,
};

/// Draws a frame in bands that alternate between two halves of the memory.
pub(super) async fn render<B: AsyncBus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    frame: &mut Frame<'_>,
    [front, back]: [Memory<'_>; 2],
    draw: &mut impl FnMut(&mut Canvas<'_, P>),
) -> Result<(), DrawError> {
    let screen = link.state.screen;
    let mut bands = screen.pieces(u16::MAX, front.rows);
    let [mut front_masks, mut back_masks] = [[0; MAX_TILE_ROWS as usize]; 2];
    let mut canvas = frame.canvas(front.words, &mut front_masks, screen);
    let mut back = frame.canvas(back.words, &mut back_masks, screen);
    let mut draw_next = |canvas: &mut Canvas<'_, P>| {
        bands
            .next()
            .map(|band| canvas.draw_band(band, draw))
            .is_some()
    };

    let mut drawn = draw_next(&mut canvas);
    while drawn {
        let last = Async::send_all_but_last(link, buffer, frame, &mut canvas).await?;
        let last = last.and_then(|window| link.state.strips(window).reduce(Window::union));
        drawn = match last.map(|window| (window, canvas.compact(window))) {
            Some((window, Some(bytes))) => {
                send_during(link, window, bytes, || draw_next(&mut back)).await?
            }
            Some((window, None)) => {
                Async::write(link, buffer, window, canvas.source(window)).await?;
                draw_next(&mut back)
            }
            None => draw_next(&mut back),
        };
        mem::swap(&mut canvas, &mut back);
    }
    Ok(())
}
