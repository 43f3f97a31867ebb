//! What a shape is.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Filled, Gradient, Overlap, Shaded,
    coverage::{Coverage, Pieces},
    edge::cover_block,
};
use crate::render::hash::Mixer;

/// Something that covers each pixel by some amount. Implement it for a shape of your own.
///
/// A renderer sees that a shape has changed by its `Hash`, so that must take in everything that
/// the coverage depends on. Hash a float with `to_bits`. The methods are asked only about pixels
/// within the bounding box.
///
/// Unless the shape fills its box, implement [`overlap`](Self::overlap) too. Without it, a renderer
/// paints and sends every tile of the box whenever the shape changes.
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
        Filled::new(self, color)
    }

    /// The shape in the colours of a gradient, ready to draw.
    fn shaded(self, gradient: Gradient<'_>) -> Shaded<'_, Self>
    where
        Self: Sized,
    {
        Shaded::new(self, gradient)
    }

    /// Hands over the pieces that are painted one by one.
    #[doc(hidden)]
    fn split_into_pieces(&self, pieces: &mut dyn Pieces)
    where
        Self: Sized,
    {
        pieces.add(&self.bounding_box(), self);
    }
}

/// The coverage of one pixel, for a shape that works by blocks.
pub(super) fn coverage_by_block(shape: &impl Shape, point: Point) -> u8 {
    let mut coverage = [0];
    shape.cover_block(&Rectangle::new(point, Size::new(1, 1)), &mut coverage);
    coverage[0]
}

impl<S: Shape> Coverage for S {
    fn classify(&self, block: &Rectangle) -> Overlap {
        self.overlap(block)
    }

    fn rasterize(&self, block: &Rectangle, coverages: &mut [u8]) {
        self.cover_block(block, coverages);
    }

    fn digest(&self, block: &Rectangle, hash: u32) -> u32 {
        let mut mixer = Mixer(hash);
        // Two kinds of shape may hash the same numbers.
        core::any::type_name::<S>().as_ptr().addr().hash(&mut mixer);
        self.hash_block(block, &mut mixer);
        mixer.0
    }
}
