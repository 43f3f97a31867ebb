//! How much of a pixel lies inside some edges, and straight edges.
//!
//! Where one gentle edge crosses a pixel, the coverage follows from the distance to it. Where edges
//! meet or bend sharply, that is too rough, and the pixel is taken in 4 or 16 parts.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{
    Position,
    angle::Direction,
    blocks::coverage_rows,
    coverage::Overlap,
    fixed::{FDot8, FDot16, PIXEL},
};

/// An edge that is farther than this from the middle of a pixel misses it: half the pixel's diagonal,
/// rounded up.
pub(super) const NEAR: FDot8 = (PIXEL * PIXEL / 2).isqrt() + 1;

/// A block's depths are rounded otherwise than a pixel's, by a few 256ths.
pub(super) const BLOCK_ROUNDING: FDot8 = 4;

/// The number of edges from which a pixel is sampled in 16 parts. Two edges that meet at a sharp
/// angle count as this many.
const CREASE: u32 = 16;

/// The middle of a pixel, or of a part of one.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub x: FDot8,
    pub y: FDot8,
    /// How often the pixel has been halved each way.
    zoom: u32,
}

impl Spot {
    #[inline(always)]
    pub(super) fn pixel(Point { x, y }: Point) -> Self {
        Self {
            x: x << 8,
            y: y << 8,
            zoom: 0,
        }
    }
}

/// How much of a spot is covered, in 256ths, and how many edges decide that.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cover {
    area: FDot8,
    edges: u32,
}

impl Cover {
    pub(super) const NONE: Self = Self { area: 0, edges: 0 };
    pub(super) const FULL: Self = Self {
        area: PIXEL,
        edges: 0,
    };

    /// The cover of a spot that lies `depth` inside an edge.
    #[inline(always)]
    pub(super) fn inside(depth: FDot8, spot: Spot) -> Self {
        match depth {
            _ if depth <= -NEAR => Self::NONE,
            NEAR.. => Self::FULL,
            _ => Self::crossed(depth, spot, 1),
        }
    }

    /// The same for an edge that is known to be near, and counts as `edges`.
    #[inline(always)]
    pub(super) fn crossed(depth: FDot8, spot: Spot, edges: u32) -> Self {
        Self {
            area: (PIXEL / 2 + (depth << spot.zoom)).clamp(0, PIXEL),
            edges,
        }
    }

    #[inline(always)]
    fn with(self, other: Self, area: FDot8) -> Self {
        Self {
            area,
            edges: self.edges + other.edges,
        }
    }

    /// What lies inside two edges that face each other.
    #[inline(always)]
    pub(super) fn between(self, other: Self) -> Self {
        self.with(other, (self.area + other.area - PIXEL).max(0))
    }

    /// What lies inside two edges that cross.
    #[inline(always)]
    pub(super) fn across(self, other: Self) -> Self {
        self.with(other, (self.area * other.area) >> 8)
    }

    /// What lies inside two edges that run the same way.
    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        self.with(other, self.area.min(other.area))
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::FULL || other == Self::FULL {
            return Self::FULL;
        }
        self.with(other, self.area.max(other.area))
    }

    /// As [`or`](Self::or), for two edges that may meet at a sharp angle.
    #[inline(always)]
    pub(super) fn creased(self, other: Self) -> Self {
        let crease = if self.edges > 0 && other.edges > 0 {
            CREASE
        } else {
            0
        };
        Self {
            edges: self.edges + crease,
            ..self
        }
        .or(other)
    }

    /// The coverage of a pixel that has this cover, if one gentle edge decides it.
    #[inline(always)]
    pub(super) fn coverage(self) -> u8 {
        self.area.min(255) as u8
    }

    /// The coverage of a pixel of `shape` that has this cover.
    #[inline(always)]
    pub(super) fn refined(self, shape: &impl Edges, pixel: Spot) -> u8 {
        let area = match self.edges {
            0 | 1 => self.area,
            edges => in_parts(shape, pixel, if edges < CREASE { 1 } else { 2 }),
        };
        area.min(255) as u8
    }

    #[inline(always)]
    pub(super) fn inverse(self) -> Self {
        Self {
            area: PIXEL - self.area,
            ..self
        }
    }
}

/// A shape that is made of edges.
pub(super) trait Edges {
    fn cover(&self, spot: Spot) -> Cover;
}

#[inline(always)]
pub(super) fn coverage(shape: &impl Edges, point: Point) -> u8 {
    let spot = Spot::pixel(point);
    shape.cover(spot).refined(shape, spot)
}

/// Fills `coverages` with what `coverage` gives for the pixels of `block`.
#[inline(always)]
pub(super) fn cover_block(block: &Rectangle, coverages: &mut [u8], coverage: impl Fn(Point) -> u8) {
    for (mut point, row) in coverage_rows(block, coverages) {
        for place in row {
            *place = coverage(point);
            point.x = point.x.wrapping_add(1);
        }
    }
}

#[inline(never)]
fn in_parts(shape: &impl Edges, Spot { x, y, .. }: Spot, zoom: u32) -> FDot8 {
    let side = PIXEL >> zoom;
    let middle = |of: i32, part: i32| of.wrapping_add(part * side + (side - PIXEL) / 2);
    let areas = (0..1 << (2 * zoom)).map(|part| {
        shape
            .cover(Spot {
                x: middle(x, part >> zoom),
                y: middle(y, part & ((1 << zoom) - 1)),
                zoom,
            })
            .area
    });
    areas.sum::<i32>() >> (2 * zoom)
}

/// A straight edge. It holds its depth at the origin, and how that changes with each pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Plane {
    origin: FDot16,
    inward: Direction,
}

impl Plane {
    /// Every pixel lies on it.
    pub(super) const UNUSED: Self = Self {
        origin: 0,
        inward: Direction { x: 0, y: 0 },
    };

    /// The edge that `position` lies `depth` inside of.
    #[inline(never)]
    pub(super) fn new(position: Position, inward: Direction, depth: FDot8) -> Self {
        let through_origin = Self { origin: 0, inward };
        let along = through_origin.fine_depth_at(position.x, position.y);
        Self {
            origin: (depth << 8).wrapping_sub(along),
            inward,
        }
    }

    /// How the fine depth changes from one pixel of a row to the next.
    #[inline(always)]
    pub(super) const fn step(&self) -> FDot16 {
        self.inward.x
    }

    /// The depth of the middle of a pixel.
    #[inline(always)]
    pub(super) fn fine_depth(&self, Point { x, y }: Point) -> FDot16 {
        let change = x
            .wrapping_mul(self.inward.x)
            .wrapping_add(y.wrapping_mul(self.inward.y));
        self.origin.wrapping_add(change)
    }

    #[inline(always)]
    fn fine_depth_at(&self, x: FDot8, y: FDot8) -> FDot16 {
        let fraction = ((x & 255) * self.inward.x + (y & 255) * self.inward.y) >> 8;
        self.fine_depth(Point::new(x >> 8, y >> 8))
            .wrapping_add(fraction)
    }

    #[inline(always)]
    pub(super) fn depth(&self, spot: Spot) -> FDot8 {
        self.fine_depth_at(spot.x, spot.y) >> 8
    }

    #[inline(always)]
    pub(super) fn cover(&self, spot: Spot) -> Cover {
        Cover::inside(self.depth(spot), spot)
    }

    /// The least and the greatest depth of the pixels of `block`.
    #[inline]
    pub(super) fn depths(&self, block: &Rectangle) -> (FDot8, FDot8) {
        let corner = self.fine_depth(block.top_left) >> 8;
        let change =
            |pixels: u32, inward: i32| (pixels as i32).wrapping_sub(1).wrapping_mul(inward) >> 8;
        let (x, y) = (
            change(block.size.width, self.inward.x),
            change(block.size.height, self.inward.y),
        );
        (corner + x.min(0) + y.min(0), corner + x.max(0) + y.max(0))
    }

    #[inline]
    pub(super) fn overlap(&self, block: &Rectangle) -> Overlap {
        let (least, most) = self.depths(block);
        const CLEAR: FDot8 = NEAR + BLOCK_ROUNDING;
        if most <= -CLEAR {
            Overlap::None
        } else if least >= CLEAR {
            Overlap::Full
        } else {
            Overlap::Partial
        }
    }
}
