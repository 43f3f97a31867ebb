//! `embedded-graphics` drawing.

use embedded_graphics_core::{Pixel, draw_target::DrawTarget, primitives::Rectangle};

use super::{
    Display, Link,
    batch::{Batch, Run},
    blocking as io,
    state::Health,
};
use crate::{
    Color, Error,
    bus::Bus,
    controller::Controller,
    geometry::Window,
    pixel::{ColorReader, Colors, packing},
};

/// Everything is clipped to the screen, and has been sent when a call returns.
impl<B: Bus, C: Controller, R, P: Color, BUF: AsMut<[u8]>> DrawTarget for Display<B, C, R, P, BUF> {
    type Color = P;
    type Error = Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Error> {
        let screen = self.link.state.screen;
        let mut batch = Batch::new(&mut self.link, self.buffer.as_mut());
        // Only this loop is compiled for each kind of drawable. It joins neighbours of one colour.
        let mut run = Run::EMPTY;
        for Pixel(point, color) in pixels {
            let (x, y, wire) = (point.x as u32, point.y as u32, color.wire());
            if x > screen.right.into() || y > screen.bottom.into() {
                continue;
            }
            if (x, y, wire) != (run.end, run.y, run.wire) {
                if !batch.add(&run) {
                    break;
                }
                (run.start, run.y, run.wire) = (x, y, wire);
            }
            run.end = x + 1;
        }
        batch.finish(&run)
    }

    /// Stops at the last visible pixel or when the colours run out. See
    /// [`MAX_HIDDEN_COLORS`](crate::MAX_HIDDEN_COLORS) for areas far off the screen.
    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Error> {
        fill_colors(
            &mut self.link,
            self.buffer.as_mut(),
            area,
            &mut colors.into_iter(),
        )
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Error> {
        let area = self.link.state.screen.clip(area);
        io::fill(&mut self.link, self.buffer.as_mut(), area, color.wire())
    }

    fn clear(&mut self, color: P) -> Result<(), Error> {
        self.fill_solid(&self.link.state.screen.into(), color)
    }
}

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, C: Controller, R, P: Color, BUF: AsMut<[u8]>>
    Display<B, C, R, P, BUF>
{
    /// The async form of [`DrawTarget::fill_solid`].
    pub async fn fill_solid_async(&mut self, area: &Rectangle, color: P) -> Result<(), Error> {
        let area = self.link.state.screen.clip(area);
        super::asynch::fill(&mut self.link, self.buffer.as_mut(), area, color.wire()).await
    }

    /// The async form of [`DrawTarget::clear`].
    pub async fn clear_async(&mut self, color: P) -> Result<(), Error> {
        self.fill_solid_async(&self.link.state.screen.into(), color)
            .await
    }
}

/// Stages a buffer of colours at a time and gives each its own window. No window is opened for
/// pixels that may never come, and none waits for a slow iterator.
fn fill_colors<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: &Rectangle,
    colors: &mut dyn Colors,
) -> Result<(), Error> {
    let Some(visible) = link.state.screen.clip(area) else {
        return Ok(());
    };
    let mut reader = ColorReader::new(colors, area, visible)?;
    let capacity = P::FORMAT.even_pixels(buffer.len()).min(u16::MAX.into()) as u16;
    for strip in link.state.strips(visible) {
        for piece in strip.pieces(capacity, capacity / strip.width().max(1)) {
            let wanted = piece.pixel_count() as usize;
            let run = if reader.spans(piece) {
                wanted
            } else {
                piece.width().into()
            };
            let (mut staged, mut y) = (0, piece.top);
            while staged < wanted {
                let count = reader.read(piece.left, y, buffer, staged, run);
                (staged, y) = (staged + count, y + 1);
                if count < run {
                    break;
                }
            }
            send_staged(link, buffer, piece, 0, staged)?;
            if staged < wanted {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Sends `count` pixels of the staging buffer, from its pixel `first` on, to the start of `area`.
pub(super) fn send_staged<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: Window,
    mut first: usize,
    count: usize,
) -> Result<(), Error> {
    for window in area.cover(0, count as u32, link.state.rows_at_once(area)) {
        let count = window.pixel_count() as usize;
        io::open(link, window)?;
        io::send_bytes(link, packing::align(P::FORMAT, buffer, first, count))?;
        link.state.health = Health::Ready;
        first += count;
    }
    Ok(())
}
