//! A shape in one colour.

use core::{convert::Infallible, iter};

use embedded_graphics_core::{
    draw_target::DrawTarget,
    pixelcolor::{Rgb888, RgbColor},
    primitives::Rectangle,
};

use super::{
    Shape, Surface,
    blend::{over, times, weight},
    blocks::rows,
    paint::{self, Paint},
};
use crate::{
    Color,
    render::{hash, pixels::Pixels},
};

/// A shape with a colour and an opacity. [`Shape::filled`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Filled<S, C> {
    shape: S,
    color: C,
    opacity: u8,
}

impl<S: Shape, C> Filled<S, C> {
    pub(super) const fn new(shape: S, color: C) -> Self {
        Self {
            shape,
            color,
            opacity: 255,
        }
    }

    /// Lets what is behind show through: 0 is invisible, and 255, the default, is solid.
    pub const fn opacity(mut self, opacity: u8) -> Self {
        self.opacity = opacity;
        self
    }

    /// Blends the shape into a canvas or a framebuffer.
    pub fn draw(&self, surface: &mut impl Surface<Color = C>) -> Result<(), Infallible>
    where
        C: Color,
    {
        let (wire, opacity) = (self.color.wire(), self.opacity);
        if opacity > 0 {
            paint::draw(&self.shape, &Flat { wire, opacity }, surface);
        }
        Ok(())
    }

    /// Draws the shape on any target, such as the display itself, whose pixels cannot be read. Its
    /// edges are blended with `background`. Pixels that it does not touch are left alone.
    ///
    /// ```
    /// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
    /// use ramwr::smooth::{RoundedRectangle, Shape};
    ///
    /// let mut display = MockDisplay::new();
    /// let bar = RoundedRectangle::new((0.5, 0.0), 2.0, 1.0, 0.0).filled(Rgb888::WHITE);
    /// bar.draw_over(Rgb888::BLACK, &mut display)?;
    ///
    /// let row = [0, 1, 2, 3].map(|x| display.get_pixel(Point::new(x, 0)).map(|color| color.r()));
    /// assert_eq!(row, [Some(128), Some(255), Some(128), None]);
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    pub fn draw_over<D: DrawTarget<Color = C>>(
        &self,
        background: C,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        C: RgbColor + From<Rgb888> + Into<Rgb888>,
    {
        let [front, back]: [Rgb888; 2] = [self.color.into(), background.into()];
        let color = |_, alpha: u8| {
            let mix = |channel: fn(&Rgb888) -> u8| {
                let sum = u32::from(channel(&front)) * weight(alpha)
                    + u32::from(channel(&back)) * (256 - weight(alpha));
                ((sum + 128) >> 8) as u8
            };
            if alpha == 255 {
                self.color
            } else {
                Rgb888::new(mix(Rgb888::r), mix(Rgb888::g), mix(Rgb888::b)).into()
            }
        };
        paint::draw_pixels(&self.shape, self.opacity, color, target)
    }
}

/// One colour, in wire form.
#[derive(Clone, Copy)]
pub(super) struct Flat {
    pub wire: u32,
    pub opacity: u8,
}

impl<P: Color> Paint<P> for Flat {
    fn opaque_color(&self) -> Option<u32> {
        (self.opacity == 255).then_some(self.wire)
    }

    fn digest(&self) -> u32 {
        hash::mix(hash::SEED, self.wire << 8 | u32::from(self.opacity))
    }

    fn fill(&self, pixels: &mut Pixels<'_, P>, area: &Rectangle) {
        let (Self { wire, opacity }, width) = (*self, area.size.width as usize);
        for start in rows(area) {
            if opacity == 255 {
                pixels.fill(start, width, wire);
            } else {
                pixels.change(start, iter::repeat_n(Some(()), width), |(), back| {
                    over(P::FORMAT, wire, back, opacity)
                });
            }
        }
    }

    #[inline(never)]
    fn blend(&self, pixels: &mut Pixels<'_, P>, block: &Rectangle, coverages: &[u8]) {
        let Self { wire, opacity } = *self;
        // A Cortex-M0 has few registers, so the usual case gets a loop without the opacity.
        if opacity == 255 {
            pixels.change_block(block, coverages, |coverage, back| match coverage {
                255 => wire,
                _ => over(P::FORMAT, wire, back, coverage),
            });
        } else {
            pixels.change_block(block, coverages, |coverage, back| {
                over(P::FORMAT, wire, back, times(opacity, coverage))
            });
        }
    }
}
