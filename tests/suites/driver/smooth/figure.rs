//! The shapes as plain geometry in floats. It shares nothing with the rasteriser.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use proptest::{prelude::*, sample::select};
use ramwr::smooth::{Arc, Circle, Gradient, Line, RoundedRectangle, Shape, Surface};

type At = (f32, f32);

#[derive(Clone, Copy, Debug)]
pub enum Figure {
    Line {
        ends: [At; 2],
        widths: [f32; 2],
        flat: bool,
    },
    Arc {
        center: At,
        diameter: f32,
        start: f32,
        sweep: f32,
        width: f32,
        flat: bool,
    },
    Disc {
        center: At,
        diameter: f32,
    },
    Card {
        corner: At,
        width: f32,
        height: f32,
        radius: f32,
    },
}

/// Does the same with whichever shape a figure is.
macro_rules! with_shape {
    ($figure:expr, $shape:ident => $work:expr) => {
        match $figure {
            Figure::Line { ends, widths, flat } => {
                let line = Line::tapered(ends[0], ends[1], widths[0], widths[1]);
                let $shape = if flat { line.flat_ends() } else { line };
                $work
            }
            Figure::Arc {
                center,
                diameter,
                start,
                sweep,
                width,
                flat,
            } => {
                let arc = Arc::with_center(center, diameter, start, sweep, width);
                let $shape = if flat { arc.flat_ends() } else { arc };
                $work
            }
            Figure::Disc { center, diameter } => {
                let $shape = Circle::with_center(center, diameter);
                $work
            }
            Figure::Card {
                corner,
                width,
                height,
                radius,
            } => {
                let $shape = RoundedRectangle::new(corner, width, height, radius);
                $work
            }
        }
    };
}

impl Figure {
    pub fn draw<S: Surface>(self, color: S::Color, opacity: u8, surface: &mut S) {
        let Ok(()) = with_shape!(self, shape => shape.filled(color).opacity(opacity).draw(surface));
    }

    pub fn shade(self, gradient: Gradient, opacity: u8, surface: &mut impl Surface) {
        let Ok(()) =
            with_shape!(self, shape => shape.shaded(gradient).opacity(opacity).draw(surface));
    }

    pub fn draw_over(self, color: Rgb888, background: Rgb888, picture: &mut ramwr::sim::Picture) {
        let Ok(()) = with_shape!(self, shape => shape.filled(color).draw_over(background, picture));
    }

    /// What the shape itself says of a pixel, without any test of blocks.
    pub fn coverage_at(self) -> Box<dyn Fn(Point) -> u8> {
        with_shape!(self, shape => Box::new(move |point| shape.coverage(point)))
    }

    pub fn sampled(self) -> impl Fn(Point) -> f64 {
        sampled(self.inside())
    }

    pub fn inside(self) -> Box<dyn Fn(f64, f64) -> bool> {
        let wide = |(x, y): At| (f64::from(x), f64::from(y));
        let within = |(cx, cy): (f64, f64), radius: f64, x: f64, y: f64| {
            (x - cx) * (x - cx) + (y - cy) * (y - cy) < radius * radius
        };
        match self {
            Self::Disc { center, diameter } => {
                Box::new(move |x, y| within(wide(center), f64::from(diameter) / 2.0, x, y))
            }
            Self::Card {
                corner,
                width,
                height,
                radius,
            } => {
                let ((left, top), (width, height)) = (wide(corner), wide((width, height)));
                let radius = f64::from(radius)
                    .min(width / 2.0)
                    .min(height / 2.0)
                    .max(1e-9);
                let nearest = move |at: f64, from: f64, length: f64| {
                    at.max(from - 0.5 + radius)
                        .min(from - 0.5 + length - radius)
                };
                Box::new(move |x, y| {
                    within(
                        (nearest(x, left, width), nearest(y, top, height)),
                        radius,
                        x,
                        y,
                    )
                })
            }
            Self::Line { ends, widths, flat } => {
                let ([(ax, ay), (bx, by)], (first, last)) =
                    (ends.map(wide), wide((widths[0] / 2.0, widths[1] / 2.0)));
                let length = (bx - ax).hypot(by - ay);
                let slope = (last - first) / length;
                Box::new(move |x, y| {
                    let along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length;
                    let across = (((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length).abs();
                    if flat {
                        return along > 0.0 && along < length && across < first + slope * along;
                    }
                    // A disc slides from end to end. This is where it comes nearest.
                    let best =
                        (along + across * slope / (1.0 - slope * slope).sqrt()).clamp(0.0, length);
                    within((best, 0.0), first + slope * best, along, across)
                        || within((ax, ay), first, x, y)
                        || within((bx, by), last, x, y)
                })
            }
            Self::Arc {
                center,
                diameter,
                start,
                sweep,
                width,
                flat,
            } => {
                let ((cx, cy), (radius, half)) =
                    (wide(center), wide((diameter / 2.0, width / 2.0)));
                let (start, sweep) = wide((start.min(start + sweep), sweep.abs()));
                let [first, last] = [start, start + sweep].map(|angle| {
                    (
                        cx + radius * angle.to_radians().cos(),
                        cy + radius * angle.to_radians().sin(),
                    )
                });
                Box::new(move |x, y| {
                    within((cx, cy), radius + half, x, y)
                        && !within((cx, cy), (radius - half).max(0.0), x, y)
                        && (((y - cy).atan2(x - cx).to_degrees() - start).rem_euclid(360.0)
                            <= sweep
                            || !flat && (within(first, half, x, y) || within(last, half, x, y)))
                })
            }
        }
    }
}

/// The share of 16x16 samples of a pixel that lie `inside`.
pub fn sampled(inside: impl Fn(f64, f64) -> bool) -> impl Fn(Point) -> f64 {
    move |point| {
        let at = |middle: i32, step: i32| f64::from(middle) + (f64::from(step) - 7.5) / 16.0;
        (0..256)
            .filter(|sample| inside(at(point.x, sample % 16), at(point.y, sample / 16)))
            .count() as f64
            / 256.0
    }
}

/// Whole numbers, halves, and anything between.
pub fn number(least: f32, most: f32) -> impl Strategy<Value = f32> {
    (least..most, select(vec![1.0, 2.0, 1e4, 1e4]))
        .prop_map(move |(value, steps): (f32, f32)| ((value * steps).round() / steps).max(least))
}

fn angle(most: f32) -> impl Strategy<Value = f32> {
    prop_oneof![3 => -most..most, 1 => (-8..9, select(vec![0.0, -0.01, 3.0])).prop_map(|(eighths, by)| eighths as f32 * 45.0 + by)]
}

/// Figures in and around a square of this side at the origin.
pub fn figure(side: f32) -> impl Strategy<Value = Figure> {
    let at = move || (number(0.0, side), number(0.0, side));
    let width = move || prop_oneof![Just(1.0), number(1.0, 3.0), number(1.0, side / 2.0)];
    let line = ([at(), at()], [width(), width()], any::<[bool; 2]>()).prop_map(
        |(ends, [first, last], [flat, even])| Figure::Line {
            ends,
            widths: [first, if even { first } else { last }],
            flat,
        },
    );
    let arc = (
        at(),
        number(4.0, side),
        angle(360.0),
        angle(400.0),
        width(),
        any::<bool>(),
    )
        .prop_map(
            |(center, diameter, start, sweep, width, flat)| Figure::Arc {
                center,
                diameter,
                start,
                sweep,
                width: width.min(diameter),
                flat,
            },
        );
    // The end of a large arc, brought into the square.
    let far_arc = (
        at(),
        50.0..900f32,
        angle(360.0),
        angle(400.0),
        width(),
        any::<bool>(),
    )
        .prop_map(|((x, y), radius, start, sweep, width, flat)| {
            let (sine, cosine) = (start + sweep).to_radians().sin_cos();
            Figure::Arc {
                center: (x - radius * cosine, y - radius * sine),
                diameter: 2.0 * radius,
                start,
                sweep,
                width,
                flat,
            }
        });
    let far_line = (
        at(),
        angle(360.0),
        50.0..900f32,
        [width(), width()],
        any::<bool>(),
    )
        .prop_map(|((x, y), angle, length, widths, flat)| {
            let (sine, cosine) = angle.to_radians().sin_cos();
            Figure::Line {
                ends: [(x + length * cosine, y + length * sine), (x, y)],
                widths,
                flat,
            }
        });
    let disc = (at(), width()).prop_map(|(center, diameter)| Figure::Disc { center, diameter });
    let card = (
        at(),
        width(),
        width(),
        prop_oneof![number(0.0, 2.0), number(0.0, side / 3.0)],
    )
        .prop_map(|(corner, width, height, radius)| Figure::Card {
            corner,
            width,
            height,
            radius,
        });
    prop_oneof![3 => line, 3 => arc, 1 => far_arc, 1 => far_line, 1 => disc, 2 => card]
}
