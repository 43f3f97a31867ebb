//! Angles, and the unit vectors that point along them.

use super::fixed::{FDot16, ONE, from_float, is_number, scale, sqrt};

/// A vector of length 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Direction {
    pub x: FDot16,
    pub y: FDot16,
}

impl Direction {
    pub(super) const RIGHT: Self = Self { x: ONE, y: 0 };

    /// The direction of a vector, unless it is zero.
    pub(super) fn of(x: i32, y: i32) -> Option<Self> {
        // Brought to 15 bits, the squares fit in 32.
        let shift = (x.unsigned_abs() | y.unsigned_abs())
            .leading_zeros()
            .checked_sub(1)?;
        let [x, y] = [x, y].map(|value| ((value << shift >> 15) + 1) >> 1);
        let length = sqrt(x.unsigned_abs().pow(2) + y.unsigned_abs().pow(2), 16);
        // One division serves both parts, so its rounding does not turn the vector.
        let reciprocal = ((1 << 30) + length / 2).checked_div(length)?;
        let unit = |value: i32| {
            ((value.unsigned_abs() * reciprocal + (1 << 13)) >> 14) as i32 * value.signum()
        };
        Some(Self {
            x: unit(x),
            y: unit(y),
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

/// An angle in 2²⁴ths of a turn. It may exceed a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Angle(pub i64);

impl Angle {
    pub(super) const QUARTER: i64 = 1 << 22;
    pub(super) const TURN: i64 = 4 * Self::QUARTER;
    /// A turn divided by 2π.
    pub(super) const RADIAN: i64 = 2_670_177;

    /// The angle, if `degrees` is finite.
    pub(super) fn new(degrees: f32) -> Option<Self> {
        Self::sweep(degrees).filter(|_| degrees.is_finite())
    }

    /// How far something turns, unless `degrees` is NaN.
    #[inline(never)]
    pub(super) fn sweep(degrees: f32) -> Option<Self> {
        // The usual angles need no emulated floats. A 4,096th of a degree is 512/45 of our units.
        if let Some(parts) = from_float(degrees, 12, 1000.0) {
            return Some(Self(
                (i64::from(parts) * ((512 << 32) / 45) + (1 << 31)) >> 32,
            ));
        }
        let units = (degrees * (Self::QUARTER as f32 / 90.0)) as i64;
        is_number(degrees).then_some(Self(units))
    }

    /// The angle of a vector, within about 0.01 degrees. Neither part may be `i32::MIN`.
    pub(super) fn of(x: i32, y: i32) -> Self {
        /// Hastings' polynomial for the arctangent: the factors of t⁷, t⁵, t³ and t, in 2¹⁸ths of a turn.
        const TERMS: [u32; 4] = [1627, 6103, 13_400, 41_689];
        let (across, down) = (x.unsigned_abs(), y.unsigned_abs());
        let (short, long) = (across.min(down), across.max(down));
        let shift = (long >> 16).checked_ilog2().map_or(0, |bits| bits + 1);
        let tangent = (short >> shift << 15)
            .checked_div(long >> shift)
            .unwrap_or_default();
        let squared = (tangent * tangent) >> 15;
        let sum = TERMS
            .iter()
            .fold(0, |sum, term| term - ((sum * squared) >> 15));
        let octant = i64::from((sum * tangent) >> 9);
        let quadrant = if down > across {
            Self::QUARTER - octant
        } else {
            octant
        };
        let half = if x < 0 {
            2 * Self::QUARTER - quadrant
        } else {
            quadrant
        };
        Self(if y < 0 { -half } else { half })
    }

    /// Looks up the step below the angle, and turns on from there by a Taylor series.
    #[inline(never)]
    pub(super) fn direction(self) -> Direction {
        let step = (self.0 as usize >> 16) % 64;
        let [sine, cosine] =
            [step, 64 - step].map(|step| SINES.get(step).copied().unwrap_or_default());
        // The rest of the angle in 2²⁰ths of a radian. One of its units is π/8 of those.
        let rest = ((self.0 as u32 & 0xFFFF) * 25_736) >> 16;
        let half_square = (rest * rest) >> 21;
        let times = |value: u32, by: u32| (((value >> 4) * by) >> 16) as i32;
        let y = sine as i32 + times(cosine, rest) - times(sine, half_square);
        let x = cosine as i32 - times(sine, rest) - times(cosine, half_square);
        let within_quarter = Direction {
            x: (x + 8) >> 4,
            y: (y + 8) >> 4,
        };
        match (self.0 as u32 >> 22) % 4 {
            0 => within_quarter,
            1 => within_quarter.turned(),
            2 => within_quarter.reversed(),
            _ => within_quarter.turned().reversed(),
        }
    }
}

/// The sines of a quarter turn in 64 steps, in 2²⁰ths.
static SINES: [u32; 65] = {
    let mut sines = [0; 65];
    let (mut rest, mut x): (&mut [u32], f64) = (&mut sines, 0.0);
    while let [sine, others @ ..] = rest {
        // The Taylor series, from its term in x¹³ down.
        let (mut sum, mut power) = (1.0, 13.0);
        while power > 1.0 {
            sum = 1.0 - sum * x * x / (power * (power - 1.0));
            power -= 2.0;
        }
        *sine = (x * sum * (1 << 20) as f64 + 0.5) as u32;
        (rest, x) = (others, x + core::f64::consts::FRAC_PI_2 / 64.0);
    }
    sines
};
