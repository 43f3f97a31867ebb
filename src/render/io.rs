//! Sends canvases.

use crate::{
    Canvas, Color, DrawError, Framebuffer,
    controller::Controller,
    display::{Link, forms::io},
    geometry::Window,
    render::frame::{Frame, MAX_TILE_ROWS, Memory},
};

io!(
    /// Draws a frame band by band, in all the memory there is.
    pub(crate) async fn render<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        frame: &mut Frame<'_>,
        memory: Memory<'_>,
        draw: &mut impl FnMut(&mut Canvas<'_, P>),
    ) -> Result<(), DrawError> {
        let mut masks = [0; MAX_TILE_ROWS as usize];
        let mut canvas = frame.canvas(memory.words, &mut masks, link.state.screen);
        for band in link.state.screen.pieces(u16::MAX, memory.rows) {
            canvas.draw_band(band, draw);
            if let Some(last) = Io::send_all_but_last(link, buffer, frame, &mut canvas).await? {
                Io::write(link, buffer, last, canvas.source(last)).await?;
            }
        }
        Ok(())
    }

    /// Sends the windows of a band that changed, and leaves the last of them to the caller.
    pub(crate) async fn send_all_but_last<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        frame: &mut Frame<'_>,
        canvas: &mut Canvas<'_, P>,
    ) -> Result<Option<Window>, DrawError> {
        if frame.shape.is_none() {
            return Ok(Some(canvas.window()));
        }
        frame.compare(canvas);
        let mut last = None;
        while let Some(window) = canvas.touched.first() {
            canvas.touched.unmark(window);
            frame.changed_pixels += window.pixel_count();
            if let Some(earlier) = last.replace(window) {
                Io::write(link, buffer, earlier, canvas.source(earlier)).await?;
            }
        }
        Ok(last)
    }

    pub(crate) async fn flush<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        framebuffer: &mut Framebuffer<'_, P>,
    ) -> Result<(), crate::Error> {
        framebuffer.follow(&mut link.state)?;
        Io::make_ready(link).await?;
        while let Some(window) = framebuffer.canvas.touched.first() {
            Io::write(link, buffer, window, framebuffer.canvas.source(window)).await?;
            framebuffer.canvas.touched.unmark(window);
        }
        Ok(())
    }
);
