use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    disc::{Disc, Offset, offsets},
    edge::{Cover, Edges, Spot, cover_block, coverage},
    fixed::{FDot8, MAX_LENGTH, PIXEL, length},
    shape::coverage_by_block,
};

/// A rectangle with equal round corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RoundedRectangle {
    /// The centres of the top left and the bottom right corner.
    first: Position,
    last: Position,
    corner: Disc,
}

impl RoundedRectangle {
    /// The rectangle whose first pixel is at `top_left`. With whole numbers it covers the pixels
    /// that embedded-graphics' `Rectangle` would. A `radius` that is too large gives a pill.
    pub fn new(top_left: impl Into<Position>, width: f32, height: f32, radius: f32) -> Self {
        // Positive floats sort as their bits do, and comparing those needs no emulation.
        let is_too_large =
            (MAX_LENGTH.to_bits()..=f32::INFINITY.to_bits()).contains(&radius.to_bits());
        let checked = || {
            Some((
                top_left.into().checked()?,
                length(width)?,
                length(height)?,
                length(if is_too_large { MAX_LENGTH } else { radius })?,
            ))
        };
        let (Position { x, y }, width, height, radius) =
            checked().unwrap_or((Position::ORIGIN, 0, 0, 0));
        let radius = radius.min(width.min(height) / 2);
        let (x, y) = (x - PIXEL / 2, y - PIXEL / 2);
        Self {
            first: Position {
                x: x + radius,
                y: y + radius,
            },
            last: Position {
                x: x + width - radius,
                y: y + height - radius,
            },
            corner: Disc::new(Position::ORIGIN, radius),
        }
    }

    /// Whether the corners are large enough to test blocks against, and to need no supersampling.
    fn has_gentle_corners(&self) -> bool {
        self.corner.radius >= 2 * PIXEL
    }

    /// Whether all of `block` lies inside, and clear of the corners.
    #[inline(always)]
    fn holds(&self, block: &Rectangle) -> bool {
        // How far the block reaches beyond the centres of the corners.
        let beyond = |start: i32, count: u32, first: FDot8, last: FDot8| {
            let before = (start << 8).wrapping_sub(PIXEL / 2);
            let after = before.wrapping_add_unsigned(count << 8);
            first.wrapping_sub(before).max(after.wrapping_sub(last))
        };
        let across = beyond(
            block.top_left.x,
            block.size.width,
            self.first.x,
            self.last.x,
        );
        let down = beyond(
            block.top_left.y,
            block.size.height,
            self.first.y,
            self.last.y,
        );
        across.min(down) <= 0 && across.max(down) <= self.corner.radius
    }
}

impl Edges for RoundedRectangle {
    #[inline(always)]
    fn cover(&self, spot: Spot) -> Cover {
        // The cover between two sides, and how far the spot lies in a corner.
        let axis = |at: FDot8, first: FDot8, last: FDot8| {
            let (before, after) = (first.wrapping_sub(at), at.wrapping_sub(last));
            let side = |beyond: i32| Cover::inside(self.corner.radius.wrapping_sub(beyond), spot);
            (side(before).between(side(after)), before.max(after))
        };
        let (across, x) = axis(spot.x, self.first.x, self.last.x);
        let (down, y) = axis(spot.y, self.first.y, self.last.y);
        let square = across.across(down);
        if x > 0 && y > 0 && self.corner.radius > PIXEL / 4 {
            square.and(self.corner.cover_at(Offset::new(x as u32, y as u32), spot))
        } else {
            square
        }
    }
}

impl Dimensions for RoundedRectangle {
    fn bounding_box(&self) -> Rectangle {
        let axis = |first: FDot8, last: FDot8| {
            let start = (first - self.corner.radius + PIXEL / 2) >> 8;
            let end = (last + self.corner.radius + PIXEL / 2 + PIXEL - 1) >> 8;
            (start, (end - start) as u32)
        };
        let ((x, width), (y, height)) = (
            axis(self.first.x, self.last.x),
            axis(self.first.y, self.last.y),
        );
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }
}

impl Shape for RoundedRectangle {
    #[inline(never)]
    fn coverage(&self, point: Point) -> u8 {
        if !self.has_gentle_corners() {
            return coverage(self, point);
        }
        coverage_by_block(self, point)
    }

    /// With corners of a fair size, one edge decides each pixel: a corner's, or the nearest side.
    #[inline(never)]
    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        if !self.has_gentle_corners() {
            return cover_block(block, coverages, |point| self.coverage(point));
        }
        let beyond = |at: FDot8, first: FDot8, last: FDot8| {
            first.wrapping_sub(at).max(at.wrapping_sub(last))
        };
        cover_block(block, coverages, |point| {
            let spot = Spot::pixel(point);
            let (x, y) = (
                beyond(spot.x, self.first.x, self.last.x),
                beyond(spot.y, self.first.y, self.last.y),
            );
            match x.min(y) {
                1.. => self.corner.cover_at(Offset::new(x as u32, y as u32), spot),
                _ => Cover::crossed(self.corner.radius.wrapping_sub(x.max(y)), spot, 1),
            }
            .coverage()
        });
    }

    fn overlap(&self, block: &Rectangle) -> Overlap {
        if self.holds(block) {
            return Overlap::Full;
        }
        if !self.has_gentle_corners() {
            let [first, last] =
                [(self.first, PIXEL), (self.last, -PIXEL)].map(|(Position { x, y }, by)| {
                    Position {
                        x: x + by,
                        y: y + by,
                    }
                });
            let inside = offsets(block, first, last)[1].is_zero();
            return if inside {
                Overlap::Full
            } else {
                Overlap::Partial
            };
        }
        self.corner
            .overlap_at(offsets(block, self.first, self.last))
    }

    /// A bar that grows changes only at that end.
    fn hash_block<H: Hasher>(&self, block: &Rectangle, state: &mut H) {
        let axis = |start: i32, count: u32, first: FDot8, last: FDot8| {
            let (before, after) = (
                start.wrapping_sub(2) << 8,
                start.wrapping_add_unsigned(count).wrapping_add(1) << 8,
            );
            (first.max(before), last.min(after))
        };
        let across = axis(
            block.top_left.x,
            block.size.width,
            self.first.x,
            self.last.x,
        );
        let down = axis(
            block.top_left.y,
            block.size.height,
            self.first.y,
            self.last.y,
        );
        (across, down, self.corner.radius).hash(state);
    }
}
