//! Points with a fraction of a pixel.

use core::fmt;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    angle::{Angle, Direction},
    fixed::{FDot8, MAX_COORDINATE, PIXEL, coordinate, scale},
};

/// What a coordinate that is NaN or out of range becomes.
const NOWHERE: FDot8 = i32::MIN;

/// A point with a fraction of a pixel. A whole number is the middle of that pixel.
///
/// Wherever one is asked for, a `Point` or a pair of floats does too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position {
    pub(super) x: FDot8,
    pub(super) y: FDot8,
}

impl Position {
    /// The position, to a 256th of a pixel.
    ///
    /// ```
    /// use ramwr::smooth::Position;
    ///
    /// const CENTER: Position = Position::new(119.5, 119.5);
    /// assert_eq!((CENTER.x(), CENTER.toward(90.0, 0.25).y()), (119.5, 119.75));
    /// ```
    pub const fn new(x: f32, y: f32) -> Self {
        const fn fixed(pixels: f32) -> FDot8 {
            match coordinate(pixels) {
                Some(fixed) => fixed,
                None => NOWHERE,
            }
        }
        Self {
            x: fixed(x),
            y: fixed(y),
        }
    }

    /// Its column. It is NaN if the number that was given was NaN or out of range.
    pub const fn x(self) -> f32 {
        to_float(self.x)
    }

    /// Its row, likewise.
    pub const fn y(self) -> f32 {
        to_float(self.y)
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
        match (self.checked(), Angle::new(degrees), coordinate(distance)) {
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
        (reach <= MAX_COORDINATE as u32 * PIXEL as u32).then_some(self)
    }

    #[inline(never)]
    pub(super) fn moved(self, direction: Direction, distance: FDot8) -> Self {
        Self {
            x: self.x + scale(distance, direction.x),
            y: self.y + scale(distance, direction.y),
        }
    }
}

const fn to_float(value: FDot8) -> f32 {
    if value == NOWHERE {
        f32::NAN
    } else {
        value as f32 / PIXEL as f32
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Position")
            .field(&self.x())
            .field(&self.y())
            .finish()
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
#[inline(never)]
pub(super) fn enclose(positions: &[Position], reach: FDot8) -> Rectangle {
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
