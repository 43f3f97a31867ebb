use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    angle::Angle,
    blocks::{blocks, place_in, rows},
    coverage::BLOCK_WIDTH,
    disc::{Disc, Offset, offsets, rough_square},
    edge::{Cover, Edges, NEAR, Plane, Spot, coverage},
    fixed::{FDot8, PIXEL, SquaredEighths, length},
    position::enclose,
};

/// A ring, or a part of one. When it grows, a renderer paints only the tiles at the end that moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arc {
    outer: Disc,
    inner: Disc,
    /// The start and the end, clockwise. A ring has none.
    ends: Option<[End; 2]>,
    /// The whole quarter turns in the sweep.
    quarters: u8,
    half_width: FDot8,
    bounds: Rectangle,
}

/// A ray from the centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct End {
    /// The line that it lies on, facing the sweep.
    cut: Plane,
    /// The line across it through the centre, facing along the ray.
    ahead: Plane,
    cap: Disc,
}

/// Which edges cross a block. Most blocks have few, and their pixels need not test the others.
#[derive(Clone, Copy)]
enum Part<'a> {
    Ring,
    /// The ring on one side of this end's cut, and its round end on the other.
    End(&'a End),
    Other,
}

impl End {
    /// Whether the ray or the round end may cross a pixel of `block`.
    #[inline(never)]
    fn touches(&self, block: &Rectangle) -> bool {
        // It is generous, because next to the centre both rays decide a pixel.
        const REACH: FDot8 = 3 * PIXEL / 2;
        let (least, most) = self.cut.depths(block);
        least < REACH && most > -REACH && self.ahead.depths(block).1 > -REACH
            || self.cap.overlap(block) != Overlap::None
    }
}

impl Arc {
    /// An arc with round ends. The middle of its stroke lies on a circle of this `diameter`. A
    /// negative `angle_sweep` runs anticlockwise, and one of 360 or more gives a ring.
    pub fn with_center(
        center: impl Into<Position>,
        diameter: f32,
        angle_start: f32,
        angle_sweep: f32,
        width: f32,
    ) -> Self {
        let center = center.into();
        let checked = || {
            let angles = (Angle::new(angle_start)?, Angle::sweep(angle_sweep)?);
            let half_width = Some(length(width)? / 2).filter(|half| *half > 0)?;
            Some(Self::new(
                center.checked()?,
                length(diameter)? / 2,
                half_width,
                angles,
            ))
        };
        checked().unwrap_or(Self {
            outer: Disc::UNUSED,
            inner: Disc::UNUSED,
            ends: None,
            quarters: 0,
            half_width: 0,
            bounds: Rectangle::zero(),
        })
    }

    /// A whole ring. The middle of its stroke lies on a circle of this `diameter`.
    pub fn ring(center: impl Into<Position>, diameter: f32, width: f32) -> Self {
        Self::with_center(center, diameter, 0.0, 360.0, width)
    }

    /// Cuts the arc off along the radius at both ends. With a `width` as large as its `diameter`,
    /// that gives a slice of a pie.
    #[must_use]
    pub fn flat_ends(mut self) -> Self {
        self.ends
            .iter_mut()
            .flatten()
            .for_each(|end| end.cap = Disc::UNUSED.at(end.cap.center));
        self
    }

    fn new(
        center: Position,
        radius: FDot8,
        half_width: FDot8,
        (start, sweep): (Angle, Angle),
    ) -> Self {
        let (start, sweep) = (
            start.0.wrapping_add(sweep.0.min(0)),
            sweep.0.saturating_abs(),
        );
        let quarters = (sweep / Angle::QUARTER).min(4) as u8;
        let ends = (quarters < 4).then(|| {
            [(start, false), (start.wrapping_add(sweep), true)].map(|(angle, is_last)| {
                let outward = Angle(angle).direction();
                let clockwise = outward.turned();
                End {
                    cut: Plane::new(
                        center,
                        if is_last {
                            clockwise.reversed()
                        } else {
                            clockwise
                        },
                        0,
                    ),
                    ahead: Plane::new(center, outward, 0),
                    cap: Disc::new(center.moved(outward, radius), half_width),
                }
            })
        });
        // The middle of the stroke reaches farthest at its ends, and where it crosses an axis.
        let axes = [(radius, 0), (0, radius), (-radius, 0), (0, -radius)];
        let mut farthest = [center; 6];
        for ((place, (x, y)), index) in farthest.iter_mut().zip(axes).zip(0..) {
            *place = Position {
                x: center.x + x,
                y: center.y + y,
            };
            let crosses = (index * Angle::QUARTER).wrapping_sub(start) & (Angle::TURN - 1) <= sweep;
            if let (false, Some([first, _])) = (crosses, ends) {
                *place = first.cap.center;
            }
        }
        if let Some([first, last]) = ends {
            (farthest[4], farthest[5]) = (first.cap.center, last.cap.center);
        }
        Self {
            outer: Disc::new(center, radius + half_width),
            inner: Disc::new(center, radius - half_width),
            ends,
            quarters,
            half_width,
            bounds: enclose(&farthest, half_width + PIXEL / 4),
        }
    }

    /// Whether a place that is clear of both rays lies in the sweep, from its depths inside the
    /// two cuts and ahead of the centre along the first ray.
    #[inline(always)]
    fn sweeps(&self, first: FDot8, last: FDot8, ahead: FDot8) -> bool {
        match self.quarters {
            0 => first > 0 && last > 0 && ahead > 0,
            1 => first > 0 && last > 0,
            2 => first > 0 || last > 0,
            _ => first > 0 || last > 0 || ahead < 0,
        }
    }

    /// Whether the first pixel of `block` lies in the sweep.
    #[inline(always)]
    fn sweeps_block(&self, [first, last]: &[End; 2], block: &Rectangle) -> bool {
        let depth = |plane: &Plane| plane.fine_depth(block.top_left) >> 8;
        self.sweeps(depth(&first.cut), depth(&last.cut), depth(&first.ahead))
    }

    /// Whether a block at one end has only the ring and a round end in it. It must be far from the
    /// centre, and must not lie beyond the `other` end of a sliver or a narrow gap.
    fn is_plain_end(&self, block: &Rectangle, other: &End) -> bool {
        let size = block.size.width.saturating_add(block.size.height).max(8);
        let before_other = match (self.quarters, other.cut.depths(block)) {
            (0, (least, _)) => least > 0,
            (3, (_, most)) => most < 0,
            _ => true,
        };
        before_other && other.cap.radius > 0 && self.inner.radius as u32 >> 8 > size
    }

    #[inline(always)]
    fn misses_ring(&self, offset: Offset) -> bool {
        self.outer.misses(offset) || self.inner.holds(offset)
    }

    #[inline(always)]
    fn cover_ring(&self, offset: Offset, spot: Spot) -> Cover {
        self.outer
            .cover_at(offset, spot)
            .between(self.inner.cover_at(offset, spot).inverse())
    }

    /// Hashes those of the `ends` that are `near` a block. An end follows from the ring, the direction
    /// of its ray and the size of its cap.
    #[inline(never)]
    fn hash_ends(
        &self,
        block: &Rectangle,
        ends: &[End; 2],
        near: [bool; 2],
        state: &mut impl Hasher,
    ) {
        let quarters = if near == [true; 2] { self.quarters } else { 0 };
        state.write(&[
            near[0].into(),
            near[1].into(),
            quarters,
            self.sweeps_block(ends, block).into(),
        ]);
        for (end, _) in ends.iter().zip(near).filter(|(_, is_near)| *is_near) {
            (end.ahead, end.cap.radius).hash(state);
        }
    }

    /// The overlap with a block that has this overlap with the whole `ring`.
    #[inline(never)]
    fn overlap_on_ring(&self, ends: &[End; 2], block: &Rectangle, ring: Overlap) -> Overlap {
        if self.ends_in(ends, block) != [false; 2] {
            Overlap::Partial
        } else if self.sweeps_block(ends, block) {
            ring
        } else {
            Overlap::None
        }
    }

    /// Whether each end's ray or cap may cross a pixel of `block`, which has a part of the ring in it.
    #[inline(always)]
    fn ends_in(&self, ends: &[End; 2], block: &Rectangle) -> [bool; 2] {
        // A ray that crosses the block does so within the block's diagonal of the ring.
        let Size { width, height } = block.size;
        let diagonal = width.max(height).wrapping_add(width.min(height) / 2);
        let reach = diagonal.min(1 << 20) + (self.half_width as u32 >> 8) + 4;
        let is_near = |start: i32, length: u32, middle: FDot8| {
            (middle >> 8)
                .wrapping_sub(start)
                .wrapping_add_unsigned(reach) as u32
                <= length.saturating_add(2 * reach)
        };
        ends.each_ref().map(|end| {
            let (corner, middle) = (block.top_left, end.cap.center);
            is_near(corner.x, width, middle.x)
                && is_near(corner.y, height, middle.y)
                && end.touches(block)
        })
    }

    /// Covers a `row` from `start` on, given the squares of its columns' distances from the centre.
    /// Those show that most pixels lie clear of the ring.
    #[inline(never)]
    fn cover_row(&self, part: Part<'_>, start: Point, squares: &[SquaredEighths], row: &mut [u8]) {
        let down = rough_square(Spot::pixel(start).y.abs_diff(self.outer.center.y));
        let (from_hole, width) = (
            down.wrapping_sub(self.inner.held()),
            self.outer.missed().saturating_sub(self.inner.held()),
        );
        for (column, (place, across)) in row.iter_mut().zip(squares).enumerate() {
            if from_hole.wrapping_add(*across) < width {
                let is_within = (self.inner.missed()..self.outer.held()).contains(&(down + across));
                *place = match part {
                    Part::Ring if is_within => 255,
                    _ => self.coverage_in(
                        part,
                        Point::new(start.x.wrapping_add(column as i32), start.y),
                    ),
                };
            }
        }
    }

    /// The coverage of a pixel on or next to the ring, in a block that is this `part` of the arc.
    #[inline(never)]
    fn coverage_in(&self, part: Part<'_>, point: Point) -> u8 {
        let spot = Spot::pixel(point);
        let cover = match part {
            Part::Other => return self.coverage_anywhere(point),
            Part::End(end) if end.cut.fine_depth(point) < 0 => end.cap.cover(spot),
            Part::End(_) | Part::Ring => self.cover_ring(self.outer.offset(spot), spot),
        };
        cover.refined(self, spot)
    }

    #[inline(never)]
    fn coverage_anywhere(&self, point: Point) -> u8 {
        coverage(self, point)
    }
}

impl Edges for Arc {
    #[inline(always)]
    fn cover(&self, spot: Spot) -> Cover {
        let offset = self.outer.offset(spot);
        if self.misses_ring(offset) {
            return Cover::NONE;
        }
        let ring = self.cover_ring(offset, spot);
        let Some([first, last]) = &self.ends else {
            return ring;
        };
        let (a, b) = (first.cut.depth(spot), last.cut.depth(spot));
        let ahead = |end: &End, depth: i32| (depth.abs() < NEAR).then(|| end.ahead.depth(spot));
        let (near_a, near_b) = match (ahead(first, a), ahead(last, b)) {
            (Some(ahead), _) | (_, Some(ahead)) if ahead.abs() < NEAR => (true, true),
            (first, last) => (first > Some(0), last > Some(0)),
        };
        // Where the rays nearly coincide, rounding can put a pixel near one and just beyond the other.
        let (near_a, near_b) = match self.quarters {
            0 if (near_a || near_b) && a.max(b) < NEAR => (true, true),
            3 if (near_a || near_b) && a.min(b) > -NEAR => (true, true),
            _ => (near_a, near_b),
        };
        let (inside_a, inside_b) = (|| Cover::inside(a, spot), || Cover::inside(b, spot));
        let rounds_off = first.cap.radius > 0 && self.inner.radius > 4 * PIXEL;
        let sweep = match (near_a, near_b, self.quarters) {
            (false, false, _) if self.sweeps(a, b, first.ahead.depth(spot)) => Cover::FULL,
            (false, false, _) => Cover::NONE,
            // A round end goes on smoothly from the ring, so a pixel can belong to one of them.
            (true, false, _) if rounds_off => {
                if a < 0 {
                    Cover::NONE
                } else {
                    Cover::FULL
                }
            }
            (false, true, _) if rounds_off => {
                if b < 0 {
                    Cover::NONE
                } else {
                    Cover::FULL
                }
            }
            (true, false, _) => inside_a(),
            (false, true, _) => inside_b(),
            (_, _, 0) => inside_a().between(inside_b()),
            (_, _, 1) => inside_a().and(inside_b()),
            (_, _, 2) => inside_a().or(inside_b()),
            _ => inside_a().inverse().between(inside_b().inverse()).inverse(),
        };
        if sweep == Cover::FULL {
            return ring;
        }
        let caps = first.cap.cover(spot).creased(last.cap.cover(spot));
        if sweep == Cover::NONE {
            caps
        } else {
            ring.across(sweep).or(caps)
        }
    }
}

impl Dimensions for Arc {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

impl Shape for Arc {
    fn coverage(&self, point: Point) -> u8 {
        self.coverage_anywhere(point)
    }

    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        let part = match &self.ends {
            None => Part::Ring,
            Some(ends) => match self.ends_in(ends, block) {
                [false, false] if self.sweeps_block(ends, block) => Part::Ring,
                [true, false] if self.is_plain_end(block, &ends[1]) => Part::End(&ends[0]),
                [false, true] if self.is_plain_end(block, &ends[0]) => Part::End(&ends[1]),
                _ => Part::Other,
            },
        };
        for piece in blocks(*block, BLOCK_WIDTH as u32, u32::MAX) {
            // A pixel's squared distance from the centre is that of its column plus that of its row.
            let (corner, center) = (Spot::pixel(piece.top_left), self.outer.center);
            let (mut squares, mut x) = ([0; BLOCK_WIDTH], corner.x);
            for square in squares.iter_mut().take(piece.size.width as usize) {
                (*square, x) = (rough_square(x.abs_diff(center.x)), x.wrapping_add(PIXEL));
            }
            for (start, row) in rows(&piece).zip(place_in(block, coverages, &piece)) {
                self.cover_row(part, start, &squares, row);
            }
        }
    }

    #[inline]
    fn overlap(&self, block: &Rectangle) -> Overlap {
        let offsets = offsets(block, self.outer.center, self.outer.center);
        let ring = match self.inner.overlap_at(offsets) {
            Overlap::Full => return Overlap::None,
            Overlap::Partial => self.outer.overlap_at(offsets).min(Overlap::Partial),
            Overlap::None => self.outer.overlap_at(offsets),
        };
        match &self.ends {
            Some(ends) if ring != Overlap::None => self.overlap_on_ring(ends, block, ring),
            _ => ring,
        }
    }

    fn hash_block<H: Hasher>(&self, block: &Rectangle, state: &mut H) {
        (self.outer.center, self.outer.radius, self.inner.radius).hash(state);
        let Some(ends) = &self.ends else { return };
        let near = self.ends_in(ends, block);
        if near != [false; 2] {
            self.hash_ends(block, ends, near, state);
        }
    }
}
