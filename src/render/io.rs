//! Sends canvases. `blocking` and `asynch` both compile this source.

use super::{
    display::{Bus, make_ready, write},
    io,
};
use crate::{
    Canvas, Color, Error, Framebuffer,
    controller::Controller,
    display::Link,
    geometry::Window,
    render::{
        frame::{Frame, Memory},
        tiles::{MASKS_AT_ONCE, Tiles},
    },
};

/// Draws a frame band by band, in all the memory there is.
#[io(AFIT)]
pub(crate) async fn render<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    frame: &mut Frame<'_>,
    memory: Memory<'_>,
    draw: &mut impl FnMut(&mut Canvas<'_, P>),
) -> Result<(), Error> {
    for band in link.state.screen.pieces(u16::MAX, memory.rows) {
        let canvas = Canvas::draw_band(memory.words, link.state.screen, band, draw);
        if let Some(last) = send_all_but_last(link, buffer, frame, &canvas).await? {
            write(link, buffer, last, canvas.source(last)).await?;
        }
    }
    Ok(())
}

/// Sends the windows of a band that changed, and leaves the last of them to the caller.
#[io(AFIT)]
pub(crate) async fn send_all_but_last<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    frame: &mut Frame<'_>,
    canvas: &Canvas<'_, P>,
) -> Result<Option<Window>, Error> {
    let Some(shape) = frame.shape else {
        return Ok(Some(canvas.window()));
    };
    let mut last = None;
    for part in canvas
        .window()
        .pieces(u16::MAX, shape.height() * MASKS_AT_ONCE as u16)
    {
        let mut masks = [0; MASKS_AT_ONCE];
        frame.compare(canvas, part, &mut masks);
        let mut changed = Tiles {
            masks: &mut masks,
            area: part,
            shape,
        };
        while let Some(window) = changed.first() {
            changed.unmark(window);
            frame.changed_pixels += window.pixel_count();
            if let Some(earlier) = last.replace(window) {
                write(link, buffer, earlier, canvas.source(earlier)).await?;
            }
        }
    }
    Ok(last)
}

#[io(AFIT)]
pub(crate) async fn flush<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    framebuffer: &mut Framebuffer<'_, P>,
) -> Result<(), Error> {
    framebuffer.follow(&mut link.state)?;
    make_ready(link).await?;
    while let Some(window) = framebuffer.dirty.first() {
        write(link, buffer, window, framebuffer.canvas.source(window)).await?;
        framebuffer.dirty.unmark(window);
    }
    Ok(())
}
