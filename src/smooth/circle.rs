use embedded_graphics_core::{
    geometry::{Dimensions, Point},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    disc::Disc,
    edge::{Cover, Edges, Spot, coverage},
    fixed::length,
    position::enclose,
};

/// A disc. For a ring, see [`Arc::ring`](super::Arc::ring).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Circle(Disc);

impl Circle {
    /// The disc round `center`.
    pub fn with_center(center: impl Into<Position>, diameter: f32) -> Self {
        let valid = center.into().checked().zip(length(diameter));
        Self(valid.map_or(Disc::UNUSED, |(center, diameter)| {
            Disc::new(center, diameter / 2)
        }))
    }
}

impl Edges for Circle {
    #[inline(always)]
    fn cover(&self, spot: Spot) -> Cover {
        self.0.cover(spot)
    }
}

impl Dimensions for Circle {
    fn bounding_box(&self) -> Rectangle {
        enclose(&[self.0.center], self.0.radius)
    }
}

impl Shape for Circle {
    #[inline]
    fn coverage(&self, point: Point) -> u8 {
        coverage(self, point)
    }

    fn overlap(&self, block: &Rectangle) -> Overlap {
        self.0.overlap(block)
    }
}
