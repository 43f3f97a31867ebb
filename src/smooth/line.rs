use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    angle::Direction,
    blocks::coverage_rows,
    disc::Disc,
    edge::{Cover, Edges, NEAR, Plane, Spot, coverage},
    fixed::{FDot8, FDot16, PIXEL, length, scale},
    position::enclose,
};

/// A straight line with a width at each end.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ramwr::smooth::{Line, Position, Shape};
///
/// fn hand(canvas: &mut ramwr::Canvas, minute: u8) -> Result<(), core::convert::Infallible> {
///     let center = Position::new(119.5, 119.5);
///     let tip = center.toward(f32::from(minute) * 6.0 - 90.0, 90.0);
///     Line::tapered(center, tip, 7.0, 2.5).filled(Rgb565::WHITE).draw(canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    /// The ends, each with half its width.
    ends: [(Position, FDot8); 2],
    /// Whether there is a part between the ends. It lies between two sides and two cuts.
    has_body: bool,
    /// Whether it tapers so much that its sides do not face each other.
    blunt: bool,
    sides: [Plane; 2],
    cuts: [Plane; 2],
    /// The round ends.
    caps: Option<[Disc; 2]>,
}

impl Line {
    /// A line of one width, with round ends.
    pub fn new(start: impl Into<Position>, end: impl Into<Position>, width: f32) -> Self {
        Self::tapered(start, end, width, width)
    }

    /// A line whose width changes from its start to its end, with round ends.
    pub fn tapered(
        start: impl Into<Position>,
        end: impl Into<Position>,
        start_width: f32,
        end_width: f32,
    ) -> Self {
        let checked = |position: Position, width| Some((position.checked()?, length(width)? / 2));
        let ends = checked(start.into(), start_width).zip(checked(end.into(), end_width));
        Self::between(ends.map_or([(Position::ORIGIN, 0); 2], Into::into), true)
    }

    /// Cuts the line off square at its start and its end.
    #[must_use]
    pub fn flat_ends(self) -> Self {
        let [(_, first), (_, second)] = self.ends;
        if first == second {
            Self { caps: None, ..self }
        } else {
            Self::between(self.ends, false)
        }
    }

    fn between(ends: [(Position, FDot8); 2], round: bool) -> Self {
        let body = body(ends, round);
        let [sides, cuts] = body.unwrap_or([[Plane::UNUSED; 2]; 2]);
        let [(start, first), (end, second)] = ends;
        let caps = round.then(|| {
            let cap = Disc::new(start, first);
            [
                cap,
                if first == second {
                    cap.at(end)
                } else {
                    Disc::new(end, second)
                },
            ]
        });
        let blunt =
            2 * first.abs_diff(second) > start.x.abs_diff(end.x).max(start.y.abs_diff(end.y));
        Self {
            ends,
            has_body: body.is_some(),
            blunt,
            sides,
            cuts,
            caps,
        }
    }

    #[inline(always)]
    fn between_sides(&self, left: Cover, right: Cover) -> Cover {
        if self.blunt && self.caps.is_some() {
            left.and(right)
        } else {
            left.between(right)
        }
    }

    /// The coverage of a pixel between the sides, unless the ends make no difference to it.
    #[inline(never)]
    fn coverage_at_end(&self, point: Point) -> Option<u8> {
        let (start, end) = (
            self.cuts[0].fine_depth(point),
            self.cuts[1].fine_depth(point),
        );
        match &self.caps {
            Some(_) if start.min(end) >= 0 => None,
            Some(caps) => {
                let (cap, spot) = (
                    if start < 0 { &caps[0] } else { &caps[1] },
                    Spot::pixel(point),
                );
                Some(cap.cover(spot).refined(self, spot))
            }
            None => (start.min(end) < NEAR << 8).then(|| self.coverage_anywhere(point)),
        }
    }

    #[inline(never)]
    fn coverage_anywhere(&self, point: Point) -> u8 {
        coverage(self, point)
    }
}

impl Edges for Line {
    #[inline(always)]
    fn cover(&self, spot: Spot) -> Cover {
        if !self.has_body {
            return self.caps.as_ref().map_or(Cover::NONE, |[start, end]| {
                if start.radius > end.radius {
                    start
                } else {
                    end
                }
                .cover(spot)
            });
        }
        let (left, right) = (self.sides[0].cover(spot), self.sides[1].cover(spot));
        // The round ends lie between the sides too.
        if left == Cover::NONE || right == Cover::NONE {
            return Cover::NONE;
        }
        let (after_start, before_end) = (self.cuts[0].depth(spot), self.cuts[1].depth(spot));
        match &self.caps {
            Some([start, end]) if after_start.min(before_end) < 0 => {
                if after_start < 0 { start } else { end }.cover(spot)
            }
            Some(_) => self.between_sides(left, right),
            None => left
                .between(right)
                .across(Cover::inside(after_start, spot).between(Cover::inside(before_end, spot))),
        }
    }
}

/// The sides and the cuts. There are none if one round end lies wholly within the other.
fn body(
    [(start, first), (end, second)]: [(Position, FDot8); 2],
    round: bool,
) -> Option<[[Plane; 2]; 2]> {
    let along = Direction::of(end.x - start.x, end.y - start.y).filter(|_| first + second > 0)?;
    if first == second {
        let sides = [along.turned(), along.turned().reversed()]
            .map(|inward| Plane::new(start, inward, first));
        return Some([
            sides,
            [
                Plane::new(start, along, 0),
                Plane::new(end, along.reversed(), 0),
            ],
        ]);
    }
    let length = scale(end.x - start.x, along.x) + scale(end.y - start.y, along.y);
    let narrowing = first - second;
    // The angle by which the sides lean in. With round ends they touch both discs.
    let lean = match round {
        true => {
            let squared =
                u64::try_from(i64::from(length).pow(2) - i64::from(narrowing).pow(2)).ok()?;
            Direction::of(squared.isqrt() as i32, narrowing)?
        }
        false => Direction::of(length, narrowing)?,
    };
    let mirrored = Direction { y: -lean.y, ..lean };
    let inward = [
        along.turned_by(lean).turned(),
        along.turned_by(mirrored).turned().reversed(),
    ];
    let (depth, shift) = if round {
        (first, lean.y)
    } else {
        (scale(first, lean.x), 0)
    };
    Some([
        inward.map(|inward| Plane::new(start, inward, depth)),
        [
            Plane::new(start, along, -scale(first, shift)),
            Plane::new(end, along.reversed(), scale(second, shift)),
        ],
    ])
}

impl Hash for Line {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.ends, self.caps.is_some()).hash(state);
    }
}

impl Dimensions for Line {
    fn bounding_box(&self) -> Rectangle {
        let [(start, first), (end, second)] = self.ends;
        enclose(&[start, end], first.max(second) + PIXEL / 4)
    }
}

impl Shape for Line {
    fn coverage(&self, point: Point) -> u8 {
        self.coverage_anywhere(point)
    }

    /// Walks along each row with the depths inside both sides. Most pixels need no more than that.
    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        const FINE_NEAR: FDot16 = NEAR << 8;
        let [left, right] = &self.sides;
        let has_end = self
            .cuts
            .iter()
            .any(|cut| cut.overlap(block) != Overlap::Full);
        for (start, row) in coverage_rows(block, coverages) {
            let (mut first, mut second) = (left.fine_depth(start), right.fine_depth(start));
            for (column, place) in row.iter_mut().enumerate() {
                let (nearer, farther) = (first.min(second), first.max(second));
                (first, second) = (
                    first.wrapping_add(left.step()),
                    second.wrapping_add(right.step()),
                );
                if nearer < -FINE_NEAR {
                    continue;
                }
                let point = Point::new(start.x.wrapping_add(column as i32), start.y);
                *place = if farther < FINE_NEAR {
                    self.coverage_anywhere(point)
                } else if let Some(coverage) =
                    has_end.then(|| self.coverage_at_end(point)).flatten()
                {
                    coverage
                } else {
                    (PIXEL / 2 + (nearer >> 8)).clamp(0, 255) as u8
                };
            }
        }
    }

    fn overlap(&self, block: &Rectangle) -> Overlap {
        let mut body = Overlap::None;
        if self.has_body {
            body = self.sides[0]
                .overlap(block)
                .min(self.sides[1].overlap(block));
            if body == Overlap::None {
                return body;
            }
            body = self
                .cuts
                .iter()
                .fold(body, |body, cut| body.min(cut.overlap(block)));
        }
        match &self.caps {
            Some(caps) if body == Overlap::None => caps[0]
                .overlap(block)
                .max(caps[1].overlap(block))
                .min(Overlap::Partial),
            _ => body,
        }
    }
}
