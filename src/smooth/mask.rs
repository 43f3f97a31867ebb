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
    blocks::{intersection, rows},
};
use crate::{Color, MAX_HIDDEN_COLORS, pixel::sealed::Wire};

/// Draws anything grey in one colour, over whatever is there. White gives the whole colour, and
/// black leaves the background as it is.
///
/// It is a `DrawTarget` for `Gray2`, `Gray4` or `Gray8`, so it takes anti-aliased fonts and
/// greyscale icons.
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

    #[inline(always)]
    fn alpha(&self, gray: G) -> u8 {
        let level = (u32::from(gray.luma()) * 255).checked_div(G::WHITE.luma().into());
        times(self.opacity, level.unwrap_or_default() as u8)
    }

    #[inline(never)]
    fn blend(&mut self, point: Point, gray: G) {
        let (wire, alpha) = (self.wire, self.alpha(gray));
        let digest = wire << 8 | u32::from(alpha);
        self.surface.change_pixel(point, digest, |back| {
            over(S::Color::FORMAT, wire, back, alpha)
        });
    }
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
        for Pixel(point, gray) in pixels {
            if gray.luma() > 0 {
                self.blend(point, gray);
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = G>>(
        &mut self,
        area: &Rectangle,
        grays: I,
    ) -> Result<(), Infallible> {
        if !self.surface.wants(area) {
            return Ok(());
        }
        let (visible, mut grays) = (intersection(area, &self.bounding_box()), grays.into_iter());
        let (width, gap) = (visible.size.width, area.size.width - visible.size.width);
        let (left, above) = (
            visible.top_left.x.abs_diff(area.top_left.x),
            visible.top_left.y.abs_diff(area.top_left.y),
        );
        let before = u64::from(above) * u64::from(area.size.width) + u64::from(left);
        let between = u64::from(visible.size.height.saturating_sub(1)) * u64::from(gap);
        if before.saturating_add(between) > MAX_HIDDEN_COLORS.into() {
            return Ok(());
        }
        let mut skip = before as usize;
        for start in rows(&visible) {
            if skip > 0 && grays.nth(skip - 1).is_none() {
                break;
            }
            let points = (0..width as i32).map(|offset| Point::new(start.x + offset, start.y));
            self.draw_iter(
                points
                    .zip(&mut grays)
                    .map(|(point, gray)| Pixel(point, gray)),
            )?;
            skip = gap as usize;
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, gray: G) -> Result<(), Infallible> {
        let color = S::Color::from_wire(self.wire);
        Solid(*area)
            .filled(color)
            .opacity(self.alpha(gray))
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
