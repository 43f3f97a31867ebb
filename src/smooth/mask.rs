use core::{convert::Infallible, marker::PhantomData};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point},
    pixelcolor::{Gray8, GrayColor},
    primitives::Rectangle,
};

use super::{
    Overlap, Shape, Surface,
    blend::{over, times},
};
use crate::{Canvas, Color, pixel::sealed::Wire};

/// Draws anything grey in one colour, over whatever is there. White gives the whole colour, and
/// black leaves the background as it is.
///
/// It is a `DrawTarget` for `Gray2`, `Gray4` or `Gray8`, so it takes other crates' anti-aliased fonts
/// and greyscale icons. A [`Label`](super::Label) and a [tinted](super::Bitmap::tinted) bitmap are quicker.
///
/// ```
/// use embedded_graphics::{image::{Image, ImageRaw}, pixelcolor::{Gray8, Rgb565}, prelude::*};
/// use ramwr::smooth::Mask;
///
/// fn glow(canvas: &mut ramwr::Canvas) -> Result<(), core::convert::Infallible> {
///     let icon = ImageRaw::<Gray8>::new(&[0, 128, 0, 128, 255, 128, 0, 128, 0], 3);
///     Image::new(&icon, Point::new(100, 100)).draw(&mut Mask::new(canvas, Rgb565::YELLOW))
/// }
/// ```
#[derive(Debug)]
pub struct Mask<'a, S, G = Gray8> {
    surface: &'a mut S,
    wire: u32,
    opacity: u8,
    gray: PhantomData<G>,
}

impl<'a, S: Surface, G: GrayColor> Mask<'a, S, G> {
    /// A mask that blends `color` into a canvas or a framebuffer.
    pub fn new(surface: &'a mut S, color: S::Color) -> Self {
        Self {
            surface,
            wire: color.wire(),
            opacity: 255,
            gray: PhantomData,
        }
    }

    /// Lets the background show even through white: 0 is invisible, and 255, the default, is solid.
    #[must_use]
    pub const fn opacity(mut self, opacity: u8) -> Self {
        self.opacity = opacity;
        self
    }

    /// A function that blends one grey pixel into a canvas.
    fn blender(&self) -> impl Fn(&mut Canvas<'_, S::Color>, Point, G) + use<S, G> {
        let (wire, opacity) = (self.wire, self.opacity);
        move |canvas, point, gray| {
            if gray.luma() > 0 {
                blend(canvas, point, wire, alpha(opacity, gray));
            }
        }
    }
}

#[inline(always)]
fn alpha<G: GrayColor>(opacity: u8, gray: G) -> u8 {
    let level = (u32::from(gray.luma()) * 255).checked_div(G::WHITE.luma().into());
    times(opacity, level.unwrap_or_default() as u8)
}

#[inline(never)]
fn blend<P: Color>(canvas: &mut Canvas<'_, P>, point: Point, wire: u32, alpha: u8) {
    let digest = wire << 8 | u32::from(alpha);
    canvas.change_pixel(point, digest, |back| over(P::FORMAT, wire, back, alpha));
}

impl<S: Surface, G> Dimensions for Mask<'_, S, G> {
    fn bounding_box(&self) -> Rectangle {
        self.surface.bounding_box()
    }
}

impl<S: Surface, G: GrayColor> DrawTarget for Mask<'_, S, G> {
    type Color = G;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<G>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let blend = self.blender();
        self.surface.with_canvas(|canvas| {
            pixels
                .into_iter()
                .for_each(|Pixel(point, gray)| blend(canvas, point, gray));
        });
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = G>>(
        &mut self,
        area: &Rectangle,
        grays: I,
    ) -> Result<(), Infallible> {
        let blend = self.blender();
        self.surface
            .with_canvas(|canvas| canvas.for_each_item(area, grays.into_iter(), blend));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, gray: G) -> Result<(), Infallible> {
        let color = S::Color::from_wire(self.wire);
        Solid(*area)
            .filled(color)
            .opacity(alpha(self.opacity, gray))
            .draw(self.surface)
    }
}

/// A rectangle of whole pixels.
#[derive(Hash)]
struct Solid(Rectangle);

impl Dimensions for Solid {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl Shape for Solid {
    fn coverage(&self, _: Point) -> u8 {
        255
    }

    fn overlap(&self, _: &Rectangle) -> Overlap {
        Overlap::Full
    }
}
