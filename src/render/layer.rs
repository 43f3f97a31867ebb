//! Lets the layer above change pixels that are there already, which a `DrawTarget` cannot do.

use embedded_graphics_core::primitives::Rectangle;

use super::pixels::Pixels;

/// What a layer does to a part of the picture.
pub(crate) enum Effect {
    /// It leaves every pixel alone.
    None,
    /// It gives every pixel this colour, in wire form.
    Fill(u32),
    /// It does something else. A hash of it tells it from whatever else could be done to that part.
    Hash(u32),
}

/// Something that can be painted part by part. Every part lies within the bounds that the layer
/// was added with, in the caller's coordinates.
pub(crate) trait Layer<P> {
    /// Whether it may change `part`.
    fn crosses(&self, part: &Rectangle) -> bool;

    /// One hash for all of it, if it has that. A survey then need not ask about each part.
    fn key(&self) -> Option<u32> {
        None
    }

    /// What it does to `part`. The survey itself hashes where the part lies.
    fn effect(&self, part: &Rectangle) -> Effect;

    /// Paints a part.
    fn paint(&self, pixels: &mut Pixels<'_, P>);
}
