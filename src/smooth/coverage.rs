//! What painting needs to know of a shape, whatever its type.

use embedded_graphics_core::primitives::Rectangle;

/// Shapes are worked out in blocks of at most this many pixels each way.
pub(super) const BLOCK_WIDTH: usize = 16;
pub(super) const BLOCK_HEIGHT: usize = 8;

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

/// A shape, or a glyph of a label. As a trait object, it lets them all share one copy of the code
/// that paints.
pub trait Coverage {
    /// How much of `block` it covers.
    fn classify(&self, block: &Rectangle) -> Overlap;

    /// Writes the coverage of each pixel of `block` into `coverages`, which holds zeros.
    fn rasterize(&self, block: &Rectangle, coverages: &mut [u8]);

    /// Mixes into `hash` what the coverage within a partly covered `block` depends on.
    fn digest(&self, block: &Rectangle, hash: u32) -> u32;
}

/// Takes the pieces that a shape is made of.
pub trait Pieces {
    /// Whether any piece within `area` would matter.
    fn wants(&self, area: &Rectangle) -> bool;

    /// Takes a piece that covers nothing outside `bounds`.
    fn add(&mut self, bounds: &Rectangle, piece: &dyn Coverage);
}
