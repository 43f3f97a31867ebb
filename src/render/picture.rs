//! A framebuffer as an image.

use core::marker::PhantomData;

use byte_slice_cast::AsByteSlice;
use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    image::ImageDrawable,
    primitives::{PointsIter, Rectangle},
};

use super::patch::Patch;
use crate::{Color, pixel::packing};

/// A framebuffer's pixels, with their corner at the origin.
pub(super) struct Picture<'a, P> {
    pub patch: Patch,
    pub words: &'a [u32],
    pub color: PhantomData<P>,
}

impl<P: Color> Picture<'_, P> {
    pub(super) fn color(&self, x: u16, y: u16) -> P {
        let index = self.patch.index(x, y);
        P::from_wire(packing::get(P::FORMAT, self.words.as_byte_slice(), index))
    }
}

impl<P> OriginDimensions for Picture<'_, P> {
    fn size(&self) -> Size {
        self.patch.window.size()
    }
}

impl<P: Color> ImageDrawable for Picture<'_, P> {
    type Color = P;

    fn draw<D: DrawTarget<Color = P>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = P>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        // Like embedded-graphics' own images, it draws nothing of an area that reaches outside it.
        let Some(part) = self.patch.window.enclose(area) else {
            return Ok(());
        };
        let colors = Rectangle::from(part)
            .points()
            .map(|point| self.color(point.x as u16, point.y as u16));
        target.fill_contiguous(&Rectangle::new(Point::zero(), part.size()), colors)
    }
}
