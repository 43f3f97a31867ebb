//! `embedded-graphics` drawing.

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};

use super::{Display, batch::Batch, contiguous::Contiguous, io::BlockingIo as Io};
use crate::{
    Color, DrawError,
    bus::Bus,
    controller::Controller,
    pixel::{Cursor, drain, skip},
};

/// Everything is clipped to the screen, and has been sent when a call returns. If a pixel comes twice,
/// the later colour wins. A solid fill costs only its visible part.
impl<B: Bus, C: Controller, R, P: Color, BUF: AsMut<[u8]>> DrawTarget for Display<B, C, R, P, BUF> {
    type Color = P;
    type Error = DrawError;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), DrawError> {
        let screen = self.link.state.screen;
        let mut batch = Batch::new(&mut self.link, self.buffer.as_mut());
        // Only this loop is compiled for each kind of drawable. It joins neighbours of one colour.
        for Pixel(point, color) in pixels {
            let (x, y, wire) = (point.x as u32, point.y as u32, color.wire());
            if x > screen.right.into() || y > screen.bottom.into() {
                continue;
            }
            let run = &batch.run;
            if (x, y, wire) != (run.end, run.y, run.wire) && !batch.begin(x, y, wire) {
                break;
            }
            batch.run.end = x + 1;
        }
        batch.finish()
    }

    /// Stops at the last visible pixel or when the colours run out. See
    /// [`MAX_HIDDEN_COLORS`](crate::MAX_HIDDEN_COLORS) for areas of one row, and those far off the screen.
    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), DrawError> {
        let mut fill = Contiguous::new(&mut self.link, self.buffer.as_mut(), area);
        let (mut colors, mut count) = (colors.into_iter(), 0);
        while fill.advance(count) {
            count = drain(
                &mut colors,
                fill.skip,
                fill.buffer,
                fill.staged,
                fill.wanted,
            );
        }
        skip(&mut colors, Cursor::rest_of_row(area, fill.cursor.taken()));
        fill.result
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), DrawError> {
        Io::fill(&mut self.link, self.buffer.as_mut(), area, color.wire())
    }

    fn clear(&mut self, color: P) -> Result<(), DrawError> {
        self.fill_solid(&self.link.state.screen.into(), color)
    }
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, C: Controller, R, P: Color, BUF: AsMut<[u8]>>
    Display<B, C, R, P, BUF>
{
    /// The async form of [`DrawTarget::fill_solid`].
    pub async fn fill_solid_async(
        &mut self,
        area: &Rectangle,
        color: P,
    ) -> Result<(), crate::Error> {
        Ok(super::overlap::fill(&mut self.link, self.buffer.as_mut(), area, color.wire()).await?)
    }

    /// The async form of [`DrawTarget::clear`].
    pub async fn clear_async(&mut self, color: P) -> Result<(), crate::Error> {
        self.fill_solid_async(&self.link.state.screen.into(), color)
            .await
    }
}
