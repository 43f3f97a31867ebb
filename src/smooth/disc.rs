//! Round edges.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Overlap, Position,
    edge::{Cover, NEAR, Spot},
    fixed::{FDot8, PIXEL, SquaredEighths},
};

/// Distances are squared in these units, so that the squares fit in 32 bits.
const EIGHTH: FDot8 = PIXEL / 8;

/// Rounding both parts of a distance down to eighths shortens it by less than an eighth's diagonal.
const ROUNDING: FDot8 = (2 * EIGHTH * EIGHTH).isqrt() + 1;

/// A disc with a smaller radius bends too much within a pixel.
const GENTLE_RADIUS: FDot8 = PIXEL;

/// 2²³ divided by the eight leading bits of a radius, from 128 on. Shapes are made anew in each pass,
/// and a Cortex-M0 has no instruction that divides. Taking each step's middle keeps it within 0.4%.
static RECIPROCALS: [u16; 128] = {
    let mut reciprocals = [0; 128];
    let (mut rest, mut halves): (&mut [u16], u32) = (&mut reciprocals, 2 * 128 + 1);
    while let [reciprocal, others @ ..] = rest {
        *reciprocal = ((1 << 24) / halves) as u16;
        (rest, halves) = (others, halves + 2);
    }
    reciprocals
};

/// A round edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Disc {
    pub center: Position,
    pub radius: FDot8,
    /// The edge may cross a pixel whose distance from the centre lies between these.
    inner: SquaredEighths,
    outer: SquaredEighths,
    /// A shift and a multiplication by these divide by the diameter.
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

    #[inline(never)]
    pub(super) fn new(center: Position, radius: FDot8) -> Self {
        let Some(bits) = radius.checked_ilog2() else {
            return Self::UNUSED;
        };
        let squared = |length: FDot8| (length.max(0) as u32 / EIGHTH as u32).pow(2);
        let leading = (radius as u32) << (31 - bits) >> 24;
        Self {
            center,
            radius,
            inner: squared(radius - NEAR - ROUNDING),
            // This one is rounded up.
            outer: squared(radius + NEAR + (EIGHTH - 1)),
            shift: bits + 1,
            reciprocal: RECIPROCALS
                .get(leading as usize % 128)
                .map_or(0, |value| (*value).into()),
        }
    }

    pub(super) const fn at(self, center: Position) -> Self {
        Self { center, ..self }
    }

    /// How far `spot` lies from the centre.
    #[inline(always)]
    pub(super) fn offset(&self, spot: Spot) -> Offset {
        Offset::new(
            spot.x.abs_diff(self.center.x),
            spot.y.abs_diff(self.center.y),
        )
    }

    #[inline(always)]
    pub(super) fn cover(&self, spot: Spot) -> Cover {
        self.cover_at(self.offset(spot), spot)
    }

    /// The rough distance below which it holds a spot.
    pub(super) const fn held(&self) -> SquaredEighths {
        self.inner
    }

    /// The rough distance from which it misses a spot.
    pub(super) const fn missed(&self) -> SquaredEighths {
        self.outer
    }

    /// Whether a spot is clear of the edge on its outside.
    #[inline(always)]
    pub(super) fn misses(&self, offset: Offset) -> bool {
        offset.rough >= self.outer
    }

    /// Whether a spot is clear of the edge on its inside.
    #[inline(always)]
    pub(super) fn holds(&self, offset: Offset) -> bool {
        offset.rough < self.inner
    }

    #[inline(always)]
    pub(super) fn cover_at(&self, offset: Offset, spot: Spot) -> Cover {
        if self.misses(offset) {
            return Cover::NONE;
        } else if self.holds(offset) {
            return Cover::FULL;
        }
        // Near the edge, the difference of the squares is the depth times the diameter. It fits in
        // 32 bits even where the squares do not.
        let Offset { x, y, .. } = offset;
        let squares = x.wrapping_mul(x).wrapping_add(y.wrapping_mul(y));
        let difference = self
            .radius
            .wrapping_mul(self.radius)
            .wrapping_sub(squares as i32);
        let depth = ((difference >> self.shift).clamp(-1024, 1024) * self.reciprocal) >> 16;
        Cover::crossed(depth, spot, if self.radius < GENTLE_RADIUS { 2 } else { 1 })
    }

    #[inline]
    pub(super) fn overlap(&self, block: &Rectangle) -> Overlap {
        self.overlap_at(offsets(block, self.center, self.center))
    }

    /// The overlap with a block, from its nearest and its farthest pixel.
    #[inline(always)]
    pub(super) fn overlap_at(&self, [nearest, farthest]: [Offset; 2]) -> Overlap {
        if self.misses(nearest) {
            Overlap::None
        } else if self.holds(farthest) {
            Overlap::Full
        } else {
            Overlap::Partial
        }
    }
}

/// How far something lies from a disc's centre, across and down.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    x: u32,
    y: u32,
    /// The distance, roughly.
    rough: SquaredEighths,
}

impl Offset {
    #[inline(always)]
    pub(super) fn new(x: u32, y: u32) -> Self {
        Self {
            x,
            y,
            rough: rough_square(x) + rough_square(y),
        }
    }

    pub(super) fn is_zero(self) -> bool {
        self.x | self.y == 0
    }
}

/// The square of a length, rounded down to eighths of a pixel.
#[inline(always)]
pub(super) fn rough_square(length: u32) -> SquaredEighths {
    // No disc is 5,120 pixels large, and the sum of two such squares still fits.
    (length / EIGHTH as u32).min(5120 * 8).pow(2)
}

/// How near and how far the pixels of `block` lie from the rectangle between two corners.
#[inline(always)]
pub(super) fn offsets(block: &Rectangle, least: Position, most: Position) -> [Offset; 2] {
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
        (beyond(last, first), beyond(first, last))
    };
    let x = axis(block.top_left.x, block.size.width, least.x, most.x);
    let y = axis(block.top_left.y, block.size.height, least.y, most.y);
    [Offset::new(x.0, y.0), Offset::new(x.1, y.1)]
}
