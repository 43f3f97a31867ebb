//! Positions, lengths and angles in fixed point. Floats end here.

use core::fmt;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// Positions and lengths count 256ths of a pixel.
pub(super) const PIXEL: i32 = 256;

/// The arithmetic of edges has room for these, in pixels.
const MAX_COORDINATE: i32 = 8192;
const MAX_LENGTH: i32 = 4096;

/// What a coordinate that is NaN or out of range becomes.
const NOWHERE: i32 = i32::MIN;

/// `pixels` in fixed point, unless it is NaN or beyond `limit` either way.
fn fixed(pixels: f32, limit: i32) -> Option<i32> {
    // The bits of a float sort as its magnitude does, with NaN last.
    let magnitude = pixels.abs().to_bits();
    (magnitude <= (limit as f32).to_bits()).then(|| ((pixels * 512.0) as i32 + 1) >> 1)
}

/// A length in fixed point, if it is in range.
pub(super) fn length(pixels: f32) -> Option<i32> {
    fixed(pixels, MAX_LENGTH).filter(|length| *length >= 0)
}

/// A point with a fraction of a pixel. A whole number is the middle of that pixel.
///
/// Wherever one is asked for, a `Point` or a pair of floats does too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position {
    pub(super) x: i32,
    pub(super) y: i32,
}

impl Position {
    /// The position, to a 256th of a pixel.
    pub fn new(x: f32, y: f32) -> Self {
        let [x, y] = [x, y].map(|pixels| fixed(pixels, MAX_COORDINATE).unwrap_or(NOWHERE));
        Self { x, y }
    }

    /// The position that lies `distance` away at an angle of `degrees`.
    ///
    /// ```
    /// use embedded_graphics::prelude::Point;
    /// use ramwr::smooth::Position;
    ///
    /// let twelve_o_clock = Position::new(120.0, 120.0).toward(-90.0, 100.0);
    /// assert_eq!(twelve_o_clock.round(), Point::new(120, 20));
    /// ```
    #[must_use]
    pub fn toward(self, degrees: f32, distance: f32) -> Self {
        match (
            self.checked(),
            Angle::new(degrees),
            fixed(distance, MAX_COORDINATE),
        ) {
            (Some(_), Some(angle), Some(distance)) => self.moved(angle.direction(), distance),
            _ => Self {
                x: NOWHERE,
                y: NOWHERE,
            },
        }
    }

    /// The nearest pixel, for placing text or a bitmap.
    pub const fn round(self) -> Point {
        Point::new((self.x + PIXEL / 2) >> 8, (self.y + PIXEL / 2) >> 8)
    }

    pub(super) const ORIGIN: Self = Self { x: 0, y: 0 };

    pub(super) fn checked(self) -> Option<Self> {
        let reach = self.x.unsigned_abs().max(self.y.unsigned_abs());
        (reach <= (MAX_COORDINATE * PIXEL) as u32).then_some(self)
    }

    pub(super) fn moved(self, direction: Direction, distance: i32) -> Self {
        Self {
            x: self.x + scale(distance, direction.x),
            y: self.y + scale(distance, direction.y),
        }
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [self.x, self.y].map(|value| {
            if value == NOWHERE {
                f32::NAN
            } else {
                value as f32 / 256.0
            }
        });
        f.debug_tuple("Position").field(&x).field(&y).finish()
    }
}

impl From<Point> for Position {
    fn from(point: Point) -> Self {
        let in_range = |pixels: i32| pixels.unsigned_abs() <= MAX_COORDINATE as u32;
        let [x, y] = [point.x, point.y].map(|pixels| {
            if in_range(pixels) {
                pixels * PIXEL
            } else {
                NOWHERE
            }
        });
        Self { x, y }
    }
}

impl From<(f32, f32)> for Position {
    fn from((x, y): (f32, f32)) -> Self {
        Self::new(x, y)
    }
}

/// The pixels that lie within `reach` of any of `positions`, and those that touch them.
pub(super) fn enclose(positions: &[Position], reach: i32) -> Rectangle {
    let (mut least, mut most) = (Point::new_equal(i32::MAX), Point::new_equal(i32::MIN));
    for position in positions {
        let point = Point::new(position.x, position.y);
        (least, most) = (least.component_min(point), most.component_max(point));
    }
    let first = |value: i32| (value - reach) >> 8;
    let count =
        |least: i32, most: i32| (((most + reach + PIXEL - 1) >> 8) - first(least) + 1) as u32;
    Rectangle::new(
        Point::new(first(least.x), first(least.y)),
        Size::new(count(least.x, most.x), count(least.y, most.y)),
    )
}

/// `value` times a `fraction` in 65,536ths.
pub(super) fn scale(value: i32, fraction: i32) -> i32 {
    ((i64::from(value) * i64::from(fraction) + 0x8000) >> 16) as i32
}

/// A vector of length 1, in 65,536ths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Direction {
    pub x: i32,
    pub y: i32,
}

impl Direction {
    /// The direction of a vector, unless it is zero.
    pub(super) fn of(x: i32, y: i32) -> Option<Self> {
        // Brought to 15 bits, the squares fit in 32.
        let shift = (x.unsigned_abs() | y.unsigned_abs())
            .leading_zeros()
            .checked_sub(1)?;
        let [x, y] = [x, y].map(|value| ((value << shift >> 15) + 1) >> 1);
        let length = (x.unsigned_abs().pow(2) + y.unsigned_abs().pow(2)).isqrt();
        let unit = |value: i32| {
            Some(
                ((value.unsigned_abs() << 16) + length / 2).checked_div(length)? as i32
                    * value.signum(),
            )
        };
        Some(Self {
            x: unit(x)?,
            y: unit(y)?,
        })
    }

    /// A quarter turn clockwise.
    pub(super) const fn turned(self) -> Self {
        Self {
            x: -self.y,
            y: self.x,
        }
    }

    pub(super) const fn reversed(self) -> Self {
        Self {
            x: -self.x,
            y: -self.y,
        }
    }

    /// Turned by the angle that `other` has.
    pub(super) fn turned_by(self, other: Self) -> Self {
        Self {
            x: scale(self.x, other.x) - scale(self.y, other.y),
            y: scale(self.x, other.y) + scale(self.y, other.x),
        }
    }
}

/// An angle that may exceed a turn.
#[derive(Clone, Copy)]
pub(super) struct Angle(pub i64);

impl Angle {
    pub(super) const QUARTER: i64 = 1 << 22;

    pub(super) fn new(degrees: f32) -> Option<Self> {
        let units = (degrees * (Self::QUARTER as f32 / 90.0)) as i64;
        degrees.is_finite().then_some(Self(units))
    }

    pub(super) fn direction(self) -> Direction {
        Direction {
            x: sine(self.0.wrapping_add(Self::QUARTER)),
            y: sine(self.0),
        }
    }
}

/// The sine in 65,536ths, by its Taylor series over a quarter turn.
fn sine(angle: i64) -> i32 {
    /// (π/2)ⁿ/n! for n = 9, 7, 5, 3 and 1, times 2²².
    const TERMS: [i64; 5] = [673, 19_637, 334_255, 2_709_370, 6_588_397];
    let in_half = angle & (2 * Angle::QUARTER - 1);
    let x = in_half.min(2 * Angle::QUARTER - in_half);
    let squared = (x * x) >> 22;
    let sum = TERMS
        .iter()
        .fold(0, |sum, term| term - ((sum * squared) >> 22));
    let magnitude = ((sum * x + (1 << 27)) >> 28) as i32;
    if angle & (2 * Angle::QUARTER) == 0 {
        magnitude
    } else {
        -magnitude
    }
}
