use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    edge::{Cover, Disc, Plane, Spot, coverage},
    position::{Direction, PIXEL, enclose, length, scale},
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
    ends: [(Position, i32); 2],
    /// The body, if there is one, lies between two sides and two cuts.
    has_body: bool,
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

    fn between(ends: [(Position, i32); 2], round: bool) -> Self {
        let body = body(ends, round);
        let [sides, cuts] = body.unwrap_or([[Plane::UNUSED; 2]; 2]);
        let caps = round.then(|| ends.map(|(center, radius)| Disc::new(center, radius)));
        Self {
            ends,
            has_body: body.is_some(),
            sides,
            cuts,
            caps,
        }
    }

    #[inline(always)]
    fn cover(&self, spot: Spot) -> Cover {
        let mut body = Cover::NONE;
        if self.has_body {
            let [left, right] = [self.sides[0].cover(spot), self.sides[1].cover(spot)];
            // The round ends lie between the sides too.
            if left == Cover::NONE || right == Cover::NONE {
                return Cover::NONE;
            }
            let cuts = self.cuts[0].cover(spot).between(self.cuts[1].cover(spot));
            body = left.between(right).across(cuts);
        }
        match &self.caps {
            Some([start, end]) => body.or(start.cover(spot)).or(end.cover(spot)),
            None => body,
        }
    }
}

/// The sides and the cuts. A round end that swallows the other leaves no body.
fn body(
    [(start, first), (end, second)]: [(Position, i32); 2],
    round: bool,
) -> Option<[[Plane; 2]; 2]> {
    let along = Direction::of(end.x - start.x, end.y - start.y).filter(|_| first + second > 0)?;
    let length = scale(end.x - start.x, along.x) + scale(end.y - start.y, along.y);
    let narrowing = first - second;
    // The angle by which the sides lean in. With round ends they touch both discs.
    let lean = match round {
        _ if narrowing == 0 => Direction::RIGHT,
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
    #[inline]
    fn coverage(&self, point: Point) -> u8 {
        coverage(point, |spot| self.cover(spot))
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
