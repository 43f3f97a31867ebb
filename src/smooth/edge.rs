//! Straight and round edges, and how much of a pixel lies inside them.
//!
//! Where one gentle edge crosses a pixel, the coverage follows from the distance to it. Where edges
//! meet or bend sharply, that is too rough, and the pixel is taken in 4 or 16 parts.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{
    Overlap,
    position::{Direction, PIXEL, Position},
};

/// An edge that is farther than this from the middle of a pixel misses it.
pub(super) const NEAR: i32 = 182;

/// A disc with a smaller radius bends too much within a pixel.
const GENTLE_RADIUS: i32 = 6 * PIXEL;

/// What a crease counts as, in edges.
const CREASE: u32 = 16;

/// The middle of a pixel, or of a part of one.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub x: i32,
    pub y: i32,
    /// How often the pixel has been halved each way.
    zoom: u32,
}

/// How much of a spot is covered, in 256ths, and how many edges decide that.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cover {
    area: i32,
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
    pub(super) fn inside(depth: i32, spot: Spot) -> Self {
        match depth {
            _ if depth <= -NEAR => Self::NONE,
            NEAR.. => Self::FULL,
            _ => Self {
                area: (PIXEL / 2 + (depth << spot.zoom)).clamp(0, PIXEL),
                edges: 1,
            },
        }
    }

    #[inline(always)]
    fn with(self, other: Self, area: i32) -> Self {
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

    #[inline(always)]
    pub(super) fn inverse(self) -> Self {
        Self {
            area: PIXEL - self.area,
            ..self
        }
    }
}

/// The coverage of a pixel by a shape that covers spots as `cover` says.
#[inline(always)]
pub(super) fn coverage(point: Point, cover: impl Fn(Spot) -> Cover) -> u8 {
    let (x, y) = (point.x << 8, point.y << 8);
    let whole = cover(Spot { x, y, zoom: 0 });
    let area = match whole.edges {
        0 | 1 => whole.area,
        edges => in_parts(x, y, if edges < CREASE { 1 } else { 2 }, &cover),
    };
    area.min(255) as u8
}

#[inline(never)]
fn in_parts(x: i32, y: i32, zoom: u32, cover: &dyn Fn(Spot) -> Cover) -> i32 {
    let side = PIXEL >> zoom;
    let middle = |of: i32, part: i32| of.wrapping_add(part * side + (side - PIXEL) / 2);
    let areas = (0..1 << (2 * zoom)).map(|part| {
        cover(Spot {
            x: middle(x, part >> zoom),
            y: middle(y, part & ((1 << zoom) - 1)),
            zoom,
        })
        .area
    });
    areas.sum::<i32>() >> (2 * zoom)
}

/// A straight edge. It holds its depth at the origin and its change with each pixel, in 65,536ths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Plane {
    origin: i32,
    inward: Direction,
}

impl Plane {
    pub(super) const UNUSED: Self = Self {
        origin: 0,
        inward: Direction::RIGHT,
    };

    /// The edge that `position` lies `depth` inside of.
    pub(super) fn new(position: Position, inward: Direction, depth: i32) -> Self {
        let along = i64::from(position.x) * i64::from(inward.x)
            + i64::from(position.y) * i64::from(inward.y);
        Self {
            origin: (depth << 8).wrapping_sub((along >> 8) as i32),
            inward,
        }
    }

    /// The depth of the middle of a pixel, in 65,536ths.
    #[inline(always)]
    pub(super) fn fine_depth(&self, Point { x, y }: Point) -> i32 {
        let change = x
            .wrapping_mul(self.inward.x)
            .wrapping_add(y.wrapping_mul(self.inward.y));
        self.origin.wrapping_add(change)
    }

    #[inline(always)]
    pub(super) fn depth(&self, Spot { x, y, .. }: Spot) -> i32 {
        let fraction = ((x & 255) * self.inward.x + (y & 255) * self.inward.y) >> 8;
        self.fine_depth(Point::new(x >> 8, y >> 8))
            .wrapping_add(fraction)
            >> 8
    }

    #[inline(always)]
    pub(super) fn cover(&self, spot: Spot) -> Cover {
        Cover::inside(self.depth(spot), spot)
    }

    /// The least and the greatest depth of the pixels of `block`.
    #[inline]
    pub(super) fn depths(&self, block: &Rectangle) -> (i32, i32) {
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
        Overlap::of_depths(least, most)
    }
}

/// A round edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Disc {
    pub center: Position,
    pub radius: i32,
    /// Squared distances in eighths of a pixel. Between them, the edge may cross a pixel.
    inner: u32,
    outer: u32,
    /// Together they divide by the diameter.
    shift: u32,
    reciprocal: i32,
}

impl Disc {
    /// It covers nothing.
    pub(super) const UNUSED: Self = Self {
        center: Position::ORIGIN,
        radius: 0,
        inner: 0,
        outer: 0,
        shift: 0,
        reciprocal: 0,
    };

    pub(super) fn new(center: Position, radius: i32) -> Self {
        let Some(bits) = radius.checked_ilog2() else {
            return Self::UNUSED;
        };
        let squared = |length: i32| (length.max(0) as u32 >> 5).pow(2);
        let leading = (radius as u32) << (31 - bits) >> 16;
        Self {
            center,
            radius,
            // Dropping the fractions of both distances makes one up to 46 too short.
            inner: squared(radius - NEAR - 46),
            outer: squared(radius + NEAR + 31),
            shift: bits + 1,
            reciprocal: (1u32 << 31).checked_div(leading).unwrap_or_default() as i32,
        }
    }

    /// The square of a distance, in the units of `inner` and `outer`.
    #[inline(always)]
    fn squared(x: u32, y: u32) -> u32 {
        // No disc is this large, and the squares would overflow.
        if x.max(y) > 5120 * PIXEL as u32 {
            return u32::MAX;
        }
        (x >> 5).pow(2) + (y >> 5).pow(2)
    }

    #[inline(always)]
    pub(super) fn cover(&self, spot: Spot) -> Cover {
        self.cover_at(
            spot.x.abs_diff(self.center.x),
            spot.y.abs_diff(self.center.y),
            spot,
        )
    }

    /// The cover of a spot that lies `x` and `y` from the centre.
    #[inline(always)]
    pub(super) fn cover_at(&self, x: u32, y: u32, spot: Spot) -> Cover {
        let rough = Self::squared(x, y);
        if rough >= self.outer {
            return Cover::NONE;
        } else if rough < self.inner {
            return Cover::FULL;
        }
        // Near the edge, the difference of the squares is the depth times the diameter. It fits in
        // 32 bits even where the squares do not.
        let squares = x.wrapping_mul(x).wrapping_add(y.wrapping_mul(y));
        let difference = self
            .radius
            .wrapping_mul(self.radius)
            .wrapping_sub(squares as i32);
        let depth = ((difference >> self.shift).clamp(-1024, 1024) * self.reciprocal) >> 16;
        Cover {
            area: (PIXEL / 2 + (depth << spot.zoom)).clamp(0, PIXEL),
            edges: if self.radius < GENTLE_RADIUS { 2 } else { 1 },
        }
    }

    #[inline]
    pub(super) fn overlap(&self, block: &Rectangle) -> Overlap {
        let (x, y) = distances(block, self.center, self.center);
        self.overlap_at(x, y)
    }

    /// The overlap with a block, from the least and the greatest distance of its pixels each way.
    #[inline(always)]
    pub(super) fn overlap_at(&self, x: [u32; 2], y: [u32; 2]) -> Overlap {
        if Self::squared(x[0], y[0]) >= self.outer {
            Overlap::None
        } else if Self::squared(x[1], y[1]) < self.inner {
            Overlap::Full
        } else {
            Overlap::Partial
        }
    }
}

/// How near and how far the pixels of `block` lie from the rectangle between two corners, across
/// and down.
#[inline(always)]
pub(super) fn distances(
    block: &Rectangle,
    least: Position,
    most: Position,
) -> ([u32; 2], [u32; 2]) {
    let axis = |start: i32, count: u32, least: i32, most: i32| {
        let (first, last) = (
            start << 8,
            start.wrapping_add_unsigned(count).wrapping_sub(1) << 8,
        );
        let beyond = |before: i32, after: i32| {
            least
                .wrapping_sub(before)
                .max(after.wrapping_sub(most))
                .max(0) as u32
        };
        [beyond(last, first), beyond(first, last)]
    };
    (
        axis(block.top_left.x, block.size.width, least.x, most.x),
        axis(block.top_left.y, block.size.height, least.y, most.y),
    )
}
