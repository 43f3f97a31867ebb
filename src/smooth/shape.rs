//! What a shape is, and how it is painted.

use core::{
    convert::Infallible,
    hash::{Hash, Hasher},
    iter,
};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point},
    pixelcolor::{Rgb888, RgbColor},
    primitives::Rectangle,
};

use super::{
    Surface,
    blend::{over, times, weight},
    blocks::{blocks, intersection, rows},
    edge::{NEAR, cover_block},
};
use crate::{
    Color,
    render::{
        hash::Mixer,
        layer::{Layer, Pixels},
    },
};

/// How much of a block of pixels a shape covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overlap {
    /// The coverage of every pixel is 0.
    None,
    /// The coverage may be anything. This answer is never wrong, only slower.
    Partial,
    /// The coverage of every pixel is 255.
    Full,
}

impl Overlap {
    /// The overlap of a block whose pixels lie from `least` to `most` inside an edge.
    #[inline(always)]
    pub(super) fn of_depths(least: i32, most: i32) -> Self {
        // A block's depths are rounded otherwise than a pixel's.
        const CLEAR: i32 = NEAR + 4;
        if most <= -CLEAR {
            Self::None
        } else if least >= CLEAR {
            Self::Full
        } else {
            Self::Partial
        }
    }
}

/// Something that covers each pixel by some amount. Implement it for a shape of your own.
///
/// A renderer sees that a shape has changed by its `Hash`, so that must take in everything that
/// the coverage and the box depend on. Hash a float with `to_bits`. The methods are asked only about pixels
/// within the bounding box.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
/// use ramwr::smooth::Shape;
///
/// /// A shadow that fades out downwards.
/// #[derive(Hash)]
/// struct Fade(Rectangle);
///
/// impl Dimensions for Fade {
///     fn bounding_box(&self) -> Rectangle {
///         self.0
///     }
/// }
///
/// impl Shape for Fade {
///     fn coverage(&self, point: Point) -> u8 {
///         let row = (point.y - self.0.top_left.y) as u32;
///         (255 - row * 255 / self.0.size.height) as u8
///     }
/// }
///
/// fn shade(canvas: &mut ramwr::Canvas) -> Result<(), core::convert::Infallible> {
///     Fade(Rectangle::new(Point::zero(), Size::new(240, 40))).filled(Rgb565::BLACK).draw(canvas)
/// }
/// ```
pub trait Shape: Dimensions + Hash {
    /// How much of a pixel the shape covers, from 0 to 255.
    fn coverage(&self, point: Point) -> u8;

    /// Writes the coverage of each pixel of a block into `coverages`, which holds zeros, in reading
    /// order. Implement it if that can be done quicker than pixel by pixel.
    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        cover_block(block, coverages, |point| self.coverage(point));
    }

    /// How much of a block the shape covers. A block that is not [`Partial`](Overlap::Partial) is
    /// dealt with at once, and a renderer does not repaint one that the shape misses.
    fn overlap(&self, _block: &Rectangle) -> Overlap {
        Overlap::Partial
    }

    /// Hashes what the coverage within a partly covered block depends on. The default is the whole
    /// shape. Hash less, and a change elsewhere does not repaint the block.
    fn hash_block<H: Hasher>(&self, _block: &Rectangle, state: &mut H) {
        self.hash(state);
    }

    /// The shape in a colour, ready to draw.
    fn filled<C>(self, color: C) -> Filled<Self, C>
    where
        Self: Sized,
    {
        Filled {
            shape: self,
            color,
            opacity: 255,
        }
    }
}

/// A shape with a colour and an opacity. [`Shape::filled`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Filled<S, C> {
    shape: S,
    color: C,
    opacity: u8,
}

impl<S: Shape, C> Filled<S, C> {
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
        if self.opacity > 0 {
            surface.add(self);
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
        let color = |alpha: u8| {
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
        let visible = intersection(&self.shape.bounding_box(), &target.bounding_box());
        let runs = blocks(visible, 16, 1).filter(|run| self.shape.overlap(run) != Overlap::None);
        let points = runs
            .flat_map(|run| blocks(run, 1, 1))
            .map(|pixel| pixel.top_left);
        target.draw_iter(points.filter_map(|point| {
            let alpha = times(self.opacity, self.shape.coverage(point));
            (alpha > 0).then(|| Pixel(point, color(alpha)))
        }))
    }
}

impl<S: Shape, P: Color> Layer<P> for Filled<S, P> {
    fn bounds(&self) -> Rectangle {
        self.shape.bounding_box()
    }

    fn crosses(&self, part: &Rectangle) -> bool {
        self.shape.overlap(part) != Overlap::None
    }

    fn digest(&self, part: &Rectangle) -> Option<u32> {
        let overlap = self.shape.overlap(part);
        if overlap == Overlap::None {
            return None;
        }
        let mut mixer = Mixer::new();
        (self.color.wire(), self.opacity).hash(&mut mixer);
        if overlap == Overlap::Partial {
            // Two kinds of shape may hash the same numbers.
            let kind = core::any::type_name::<S>().as_ptr();
            kind.hash(&mut mixer);
            self.shape.hash_block(part, &mut mixer);
        } else {
            part.hash(&mut mixer);
        }
        Some(mixer.0)
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        let wire = self.color.wire();
        for block in blocks(pixels.area, 16, 8) {
            match self.shape.overlap(&block) {
                Overlap::None => {}
                Overlap::Full => paint_solid(pixels, &block, wire, self.opacity),
                Overlap::Partial => {
                    let mut memory = [0; 16 * 8];
                    let coverages = memory
                        .get_mut(..(block.size.width * block.size.height) as usize)
                        .unwrap_or_default();
                    self.shape.cover_block(&block, coverages);
                    paint_covered(pixels, &block, coverages, wire, self.opacity);
                }
            }
        }
    }
}

/// Blends one colour into `block` by the coverage of each pixel.
#[inline(never)]
fn paint_covered<P: Color>(
    pixels: &mut Pixels<'_, P>,
    block: &Rectangle,
    coverages: &[u8],
    wire: u32,
    opacity: u8,
) {
    for (start, row) in rows(block).zip(coverages.chunks((block.size.width as usize).max(1))) {
        let alphas = row
            .iter()
            .map(|coverage| (*coverage > 0).then(|| times(opacity, *coverage)));
        pixels.change(start, alphas, |alpha, back| {
            if alpha == 255 {
                wire
            } else {
                over(P::FORMAT, wire, back, alpha)
            }
        });
    }
}

/// Blends one colour into all of `block`.
#[inline(never)]
fn paint_solid<P: Color>(pixels: &mut Pixels<'_, P>, block: &Rectangle, wire: u32, alpha: u8) {
    let width = block.size.width as usize;
    for start in rows(block) {
        if alpha == 255 {
            pixels.fill(start, width, wire);
        } else {
            pixels.change(start, iter::repeat_n(Some(()), width), |(), back| {
                over(P::FORMAT, wire, back, alpha)
            });
        }
    }
}
