//! What canvases and framebuffers have in common.

use core::convert::Infallible;

use embedded_graphics_core::draw_target::DrawTarget;

use super::{Canvas, Framebuffer};
use crate::Color;

/// Something that [`smooth`](crate::smooth) graphics can be blended into: a [`Canvas`] or a
/// [`Framebuffer`].
///
/// A function that takes `&mut impl Surface<Color = Rgb565>` draws on both.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold its pixels, so nothing can be blended into it",
    note = "to move or clip smooth graphics, use `canvas.viewport(..)` in place of `translated`, `cropped` or `clipped`",
    note = "a display cannot be read: draw in a `Renderer` or on a `Framebuffer`, or use a shape's `draw_over`"
)]
pub trait Surface: DrawTarget<Color: Color, Error = Infallible> + HasCanvas {}

pub trait HasCanvas: DrawTarget {
    #[doc(hidden)]
    fn with_canvas(&mut self, draw: impl FnOnce(&mut Canvas<'_, Self::Color>));
}

impl<P: Color> Surface for Canvas<'_, P> {}

impl<P: Color> HasCanvas for Canvas<'_, P> {
    #[inline(always)]
    fn with_canvas(&mut self, draw: impl FnOnce(&mut Canvas<'_, P>)) {
        draw(self);
    }
}

impl<P: Color> Surface for Framebuffer<'_, P> {}

impl<P: Color> HasCanvas for Framebuffer<'_, P> {
    fn with_canvas(&mut self, draw: impl FnOnce(&mut Canvas<'_, P>)) {
        let Ok(()) = self.paint(|canvas| {
            draw(canvas);
            Ok(())
        });
    }
}
