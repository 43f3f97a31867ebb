//! Which colour a gradient has where.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{IntoStorage, Rgb888},
};

use super::{
    Position,
    angle::Angle,
    fixed::{FDot8, FDot16, ONE, PIXEL, is_number, length, sqrt},
};

/// Colours that change along a line, away from a centre or round it. Give it to
/// [`Shape::shaded`](super::Shape::shaded).
///
/// A stop is a place from 0 to 1 and the colour there. Give the stops in rising order; two at the
/// same place make a sharp step. Beyond its ends, a gradient keeps the colour of the nearer end.
///
/// The colours are worked out in full, and then dithered, so a dark ramp shows no bands. The pattern
/// is tied to the gradient's start or centre. A gradient draws nothing if it has no stops, or if one
/// of its numbers is NaN or out of range.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use ramwr::smooth::{Arc, Gradient, Position, Shape};
///
/// fn ring(canvas: &mut ramwr::Canvas, sweep: f32) -> Result<(), core::convert::Infallible> {
///     const CENTER: Position = Position::new(119.5, 119.5);
///     let heat = Gradient::conic(CENTER, 135.0, 270.0, &[(0.0, Rgb888::BLUE), (1.0, Rgb888::RED)]);
///     Arc::with_center(CENTER, 220.0, 135.0, sweep, 10.0).shaded(heat).draw(canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gradient<'a> {
    /// Its start or its centre.
    pub(super) origin: Position,
    kind: Kind,
    /// Empty if it draws nothing.
    pub(super) stops: &'a [(f32, Rgb888)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    /// How the progress changes with a pixel across and a pixel down, in 2²⁴ths.
    Linear([i32; 2]),
    /// Offsets lose `shift` bits, so that their squares fit. `radius` has lost them too.
    Radial {
        shift: u32,
        radius: u32,
        reciprocal: u32,
    },
    /// Angles are in 2²⁴ths of a turn. `sign` is -1 if it runs anticlockwise.
    Conic {
        start: u32,
        sign: i32,
        sweep: u32,
        reciprocal: u64,
    },
    /// A gradient of no length has its last colour everywhere.
    Flat,
}

impl<'a> Gradient<'a> {
    /// A gradient that is at 0 at `from`, and at 1 at `to`.
    pub fn linear(
        from: impl Into<Position>,
        to: impl Into<Position>,
        stops: &'a [(f32, Rgb888)],
    ) -> Self {
        let from = from.into();
        let kind = from.checked().zip(to.into().checked()).map(|(from, to)| {
            let [x, y] = [to.x - from.x, to.y - from.y].map(i64::from);
            // One that is shorter than half a pixel is stretched to that, so that its steps fit.
            let squared = (x * x + y * y).max(x.abs().max(y.abs()) * i64::from(PIXEL / 2));
            let step = |part: i64| Some((((part << 33).checked_div(squared)? + 1) >> 1) as i32);
            step(x)
                .zip(step(y))
                .map_or(Kind::Flat, |steps| Kind::Linear(steps.into()))
        });
        Self::new(from, kind, stops)
    }

    /// A gradient that is at 0 at `center`, and at 1 at `radius` from it.
    pub fn radial(center: impl Into<Position>, radius: f32, stops: &'a [(f32, Rgb888)]) -> Self {
        let kind = length(radius).map(|radius| {
            let shift = (radius >> 12).checked_ilog2().map_or(0, |bits| bits + 1);
            let radius = radius as u32 >> shift;
            (1u32 << 31)
                .checked_div(radius)
                .map_or(Kind::Flat, |reciprocal| Kind::Radial {
                    shift,
                    radius,
                    reciprocal,
                })
        });
        Self::new(center.into(), kind, stops)
    }

    /// A gradient round `center` that is at 0 at the angle `start`, and at 1 after `sweep` degrees. As
    /// with an [`Arc`](super::Arc), a negative sweep runs anticlockwise, and one turn is the most.
    pub fn conic(
        center: impl Into<Position>,
        start: f32,
        sweep: f32,
        stops: &'a [(f32, Rgb888)],
    ) -> Self {
        let kind = Angle::new(start)
            .zip(Angle::sweep(sweep))
            .map(|(start, sweep)| {
                let (sign, sweep) = (
                    sweep.0.signum() as i32,
                    sweep.0.saturating_abs().min(Angle::TURN) as u32,
                );
                let start = start.0 as u32;
                (1u64 << 48)
                    .checked_div(sweep.into())
                    .map_or(Kind::Flat, |reciprocal| Kind::Conic {
                        start,
                        sign,
                        sweep,
                        reciprocal,
                    })
            });
        Self::new(center.into(), kind, stops)
    }

    fn new(origin: Position, kind: Option<Kind>, stops: &'a [(f32, Rgb888)]) -> Self {
        match (origin.checked(), kind) {
            (Some(origin), Some(kind)) if stops.iter().all(|stop| is_number(stop.0)) => Self {
                origin,
                kind,
                stops,
            },
            _ => Self {
                origin: Position::ORIGIN,
                kind: Kind::Flat,
                stops: &[],
            },
        }
    }

    /// Writes how far along the gradient each pixel of a row is, from 0 to 1. Where the `alphas` are
    /// 0 it need not. The row must be no wider than a block.
    #[inline(never)]
    pub(super) fn progress(&self, start: Point, alphas: &[u8], progress: &mut [FDot16]) {
        // This is farther than any shape lies, and near enough for the arithmetic.
        let offset = |pixel: i32, origin: FDot8| pixel.clamp(-1 << 14, 1 << 14) * PIXEL - origin;
        let (mut x, y) = (
            offset(start.x, self.origin.x),
            offset(start.y, self.origin.y),
        );
        let progress = progress.iter_mut().zip(alphas);
        match self.kind {
            Kind::Linear([across, down]) => {
                let first =
                    (i64::from(x) * i64::from(across) + i64::from(y) * i64::from(down)) >> 8;
                let mut sum = first.clamp(-1 << 30, 1 << 30) as i32;
                for (place, _) in progress {
                    (*place, sum) = ((sum >> 8).clamp(0, ONE), sum.wrapping_add(across));
                }
            }
            Kind::Radial {
                shift,
                radius,
                reciprocal,
            } => {
                let squared = |offset: FDot8| (offset.unsigned_abs() >> shift).min(radius).pow(2);
                let down = squared(y);
                let [mut before, mut last] =
                    [2, 1].map(|back| sqrt(squared(x - back * PIXEL) + down, 13));
                for (place, _) in progress {
                    // The distance changes evenly, so the last two give a guess that is soon corrected.
                    let (square, mut distance) =
                        (squared(x) + down, (2 * last).saturating_sub(before));
                    while distance * distance > square {
                        distance -= 1;
                    }
                    while (distance + 1) * (distance + 1) <= square {
                        distance += 1;
                    }
                    *place = if distance < radius {
                        ((distance * reciprocal) >> 15) as FDot16
                    } else {
                        ONE
                    };
                    (before, last, x) = (last, distance, x + PIXEL);
                }
            }
            Kind::Conic {
                start,
                sign,
                sweep,
                reciprocal,
            } => {
                const TURN: u32 = Angle::TURN as u32;
                for (place, alpha) in progress {
                    if *alpha > 0 {
                        let angle = (Angle::of(x, y).0 as u32)
                            .wrapping_sub(start)
                            .wrapping_mul(sign as u32)
                            % TURN;
                        *place = match angle.checked_sub(sweep) {
                            None => ((u64::from(angle) * reciprocal) >> 32) as FDot16,
                            Some(beyond) if beyond < TURN - angle => ONE,
                            Some(_) => 0,
                        };
                    }
                    x += PIXEL;
                }
            }
            Kind::Flat => progress.for_each(|(place, _)| *place = ONE),
        }
    }
}

impl Hash for Gradient<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.origin, self.kind, self.stops.len()).hash(state);
        for (place, color) in self.stops {
            (place.to_bits(), color.into_storage()).hash(state);
        }
    }
}
