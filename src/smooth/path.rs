//! The points of a polyline or a polygon, indexed so that a block finds the segments near it.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Position,
    fixed::{FDot8, PIXEL},
};

/// With more points than this, a polyline or a polygon draws nothing.
const MAX_POINTS: usize = 16_384;

/// The segments are divided into at most this many runs, and each run has a box.
const RUNS: usize = 16;

/// The least and the greatest coordinates of something.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub least: Position,
    pub most: Position,
}

impl Extent {
    /// The pixels of `block` to their outer edges, and `reach` beyond.
    pub(super) fn of(block: &Rectangle, reach: FDot8) -> Self {
        // A block that is out of every shape's range is brought just into that of the arithmetic.
        let edge = |pixel: i32| pixel.clamp(-1 << 14, 1 << 14) * PIXEL - PIXEL / 2;
        let (Point { x, y }, Size { width, height }) = (block.top_left, block.size);
        Self {
            least: Position {
                x: edge(x) - reach,
                y: edge(y) - reach,
            },
            most: Position {
                x: edge(x.saturating_add_unsigned(width)) + reach,
                y: edge(y.saturating_add_unsigned(height)) + reach,
            },
        }
    }

    /// Calls `visit` with each segment between `points` that passes through it, until that returns
    /// `true`. Says whether it did.
    #[inline(never)]
    fn any_crossing(
        &self,
        points: &[Position],
        visit: &mut dyn FnMut(Position, Position) -> bool,
    ) -> bool {
        let Self { least, most } = self;
        points.windows(2).any(|ends| {
            let [a, b] = ends else { return false };
            let is_aside = (a.x < least.x && b.x < least.x)
                || (a.x > most.x && b.x > most.x)
                || (a.y < least.y && b.y < least.y)
                || (a.y > most.y && b.y > most.y);
            !is_aside && self.is_crossed_by_line(*a, *b) && visit(*a, *b)
        })
    }

    #[inline(never)]
    fn is_crossed_by_line(&self, a: Position, b: Position) -> bool {
        let Self { least, most } = *self;
        let (across, down) = (b.x - a.x, b.y - a.y);
        // A short or nearly upright segment fills its box well enough to spare the wide products.
        if across.abs().min(down.abs()) < 4 * PIXEL {
            return true;
        }
        // Twice the distance of the middle from the line, and of a corner from the middle.
        let times = |a: FDot8, b: FDot8| i64::from(a) * i64::from(b);
        let middle =
            times(across, least.y + most.y - 2 * a.y) - times(down, least.x + most.x - 2 * a.x);
        middle.abs() <= times(across.abs(), most.y - least.y) + times(down.abs(), most.x - least.x)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Path<'a> {
    /// Empty if there were too many, or if one was NaN or out of range.
    pub points: &'a [Position],
    /// The segments in each run.
    run_length: usize,
    run_count: usize,
    /// The left, top, right and bottom of each run, rounded down to pixels.
    boxes: [[i16; 4]; RUNS],
}

impl<'a> Path<'a> {
    #[inline(never)]
    pub(super) fn new(points: &'a [Position]) -> Self {
        let is_valid =
            points.len() <= MAX_POINTS && points.iter().all(|point| point.checked().is_some());
        let mut path = Self {
            points: if is_valid { points } else { &[] },
            // Testing a box is not worth it for fewer segments.
            run_length: points.len().div_ceil(RUNS).max(8),
            run_count: 0,
            boxes: [[0; 4]; RUNS],
        };
        for (run, bounds) in path.runs().zip(&mut path.boxes) {
            let [mut left, mut top, mut right, mut bottom] =
                [i32::MAX, i32::MAX, i32::MIN, i32::MIN];
            for Position { x, y } in run {
                (left, top, right, bottom) =
                    (left.min(*x), top.min(*y), right.max(*x), bottom.max(*y));
            }
            path.run_count += 1;
            *bounds = [left, top, right, bottom].map(|value| (value >> 8) as i16);
        }
        path
    }

    /// The points of each run. A run starts with the last point of the one before.
    fn runs(&self) -> impl Iterator<Item = &'a [Position]> + use<'a> {
        let (mut rest, length) = (self.points, self.run_length);
        core::iter::from_fn(move || {
            let run = rest.get(..=length).unwrap_or(rest);
            rest = rest.get(length..).unwrap_or_default();
            (!run.is_empty()).then_some(run)
        })
    }

    /// Each run, and a box that holds it.
    #[inline]
    pub(super) fn boxed_runs(&self) -> impl Iterator<Item = (&'a [Position], Extent)> {
        self.runs().zip(&self.boxes).map(|(run, bounds)| {
            let [left, top, right, bottom] = bounds.map(|pixel| i32::from(pixel) * PIXEL);
            let (least, most) = (
                Position { x: left, y: top },
                Position {
                    x: right + PIXEL,
                    y: bottom + PIXEL,
                },
            );
            (run, Extent { least, most })
        })
    }

    /// The pixels within `reach` of any point.
    #[inline(never)]
    pub(super) fn bounds(&self, reach: FDot8) -> Rectangle {
        let corners = self
            .boxed_runs()
            .map(|(_, extent)| [extent.least, extent.most]);
        let all = corners.reduce(|[a, b], [c, d]| {
            [
                Position {
                    x: a.x.min(c.x),
                    y: a.y.min(c.y),
                },
                Position {
                    x: b.x.max(d.x),
                    y: b.y.max(d.y),
                },
            ]
        });
        all.map_or(Rectangle::zero(), |corners| {
            super::position::enclose(&corners, reach)
        })
    }

    /// Calls `visit` with each segment that passes through `area`, until it returns `true`. Says
    /// whether it did. The last segment runs from the last point to `end`.
    #[inline(never)]
    pub(super) fn any_segment(
        &self,
        area: &Extent,
        end: Option<&Position>,
        visit: &mut dyn FnMut(Position, Position) -> bool,
    ) -> bool {
        let [left, top, right, bottom] =
            [area.least.x, area.least.y, area.most.x, area.most.y].map(|edge| edge >> 8);
        // Most runs miss the area. Unlike `runs`, this slices only those that do not.
        let mut first = 0;
        for bounds in self.boxes.get(..self.run_count).unwrap_or_default() {
            if i32::from(bounds[0]) <= right
                && i32::from(bounds[2]) >= left
                && i32::from(bounds[1]) <= bottom
                && i32::from(bounds[3]) >= top
            {
                let rest = self.points.get(first..).unwrap_or_default();
                if area.any_crossing(rest.get(..=self.run_length).unwrap_or(rest), visit) {
                    return true;
                }
            }
            first += self.run_length;
        }
        self.points
            .last()
            .zip(end)
            .is_some_and(|(a, b)| area.any_crossing(&[*a, *b], visit))
    }

    /// Hashes the segments that [`any_segment`](Self::any_segment) visits.
    pub(super) fn hash_segments(
        &self,
        area: &Extent,
        end: Option<&Position>,
        state: &mut impl Hasher,
    ) {
        self.any_segment(area, end, &mut |a, b| {
            (a, b).hash(state);
            false
        });
    }
}

/// Each point with the next.
#[inline]
pub(super) fn segments(points: &[Position]) -> impl Iterator<Item = (Position, Position)> {
    points
        .iter()
        .copied()
        .zip(points.get(1..).unwrap_or_default().iter().copied())
}

impl Hash for Path<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.points.hash(state);
    }
}
