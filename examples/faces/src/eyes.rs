//! A pair of eyes on two displays, which may share a bus.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ramwr::{
    Canvas, Display, Error, Renderer,
    bus::Bus,
    controller::Controller,
    smooth::{Bitmap, Circle, Gradient, Polygon, Polyline, Position, Shape},
};
use ramwr_assets::bitmap;

use crate::{CENTER, Drawn};

static IRIS: Bitmap = bitmap!("assets/iris.png");

const WHITE: [(f32, Rgb888); 3] = [
    (0.45, Rgb888::new(250, 248, 242)),
    (0.85, Rgb888::new(214, 196, 190)),
    (1.0, Rgb888::new(150, 112, 110)),
];
const SKIN: Rgb565 = Rgb565::new(9, 11, 8);

/// What both eyes do.
#[derive(Clone, Copy, Debug)]
pub struct Gaze {
    /// The middle of the iris.
    pub target: Point,
    /// The pupil's diameter.
    pub pupil: f32,
    /// From 0, shut, to 1.
    pub open: f32,
}

impl Gaze {
    /// Eyes that look round and blink, after `tenths` tenths of a second.
    pub fn wandering(tenths: u32) -> Self {
        let degrees = (tenths % 40 * 9) as f32;
        let wave = |degrees| Position::new(0.0, 0.0).toward(degrees, 1.0).y();
        Self {
            target: Position::new(
                119.5 + 42.0 * wave(degrees),
                119.5 + 14.0 * wave(2.0 * degrees),
            )
            .round(),
            pupil: 44.0 + 14.0 * wave(degrees + 60.0),
            open: [0.55, 0.0, 0.4, 0.8]
                .get((tenths + 10) as usize % 40)
                .copied()
                .unwrap_or(1.0),
        }
    }

    /// Eyes that look at something turn a little towards each other.
    pub fn of_each_eye(self) -> [Self; 2] {
        [6, -6].map(|by| Self {
            target: self.target + Point::new(by, 0),
            ..self
        })
    }
}

/// The memory of the two renderers. Each display needs its own: memory that two shared would
/// describe the other display's picture, and so every frame would be sent whole.
pub struct Eyes([[u32; 2560]; 2]);

impl Eyes {
    pub const fn new() -> Self {
        Self([[0; 2560]; 2])
    }

    /// Draws a frame on each display. Only one of them needs a reset pin.
    pub fn show<L, R>(
        &mut self,
        left: &mut Display<impl Bus, impl Controller, L>,
        right: &mut Display<impl Bus, impl Controller, R>,
        gaze: Gaze,
    ) -> Result<(), Error> {
        let [left_gaze, right_gaze] = gaze.of_each_eye();
        let [first, second] = &mut self.0;
        Renderer::new(first)
            .skip_unchanged()
            .render(left, |canvas| eye(canvas, left_gaze))?;
        Renderer::new(second)
            .skip_unchanged()
            .render(right, |canvas| eye(canvas, right_gaze))
    }
}

impl Default for Eyes {
    fn default() -> Self {
        Self::new()
    }
}

/// Draws one eye.
pub fn eye(
    canvas: &mut Canvas,
    Gaze {
        target,
        pupil,
        open,
    }: Gaze,
) -> Drawn {
    Circle::with_center(CENTER, 244.0)
        .shaded(Gradient::radial(CENTER, 122.0, &WHITE))
        .draw(canvas)?;
    IRIS.draw(target - IRIS.size() / 2, canvas)?;
    Circle::with_center((target.x as f32 - 0.5, target.y as f32 - 0.5), pupil)
        .filled(Rgb565::BLACK)
        .draw(canvas)?;
    Circle::with_center(target + Point::new(-17, -19), 15.0)
        .filled(Rgb565::WHITE)
        .opacity(220)
        .draw(canvas)?;
    lid(canvas, 150.0 - 115.0 * open, -1.0)?;
    lid(canvas, 150.0 + 52.0 * open, 240.0)
}

/// A lid whose edge crosses the middle at row `middle`. It covers all from there to row `outside`.
fn lid(canvas: &mut Canvas, middle: f32, outside: f32) -> Drawn {
    const EDGE: usize = 17;
    let points: [Position; EDGE + 2] = core::array::from_fn(|index| match index {
        0..EDGE => {
            let across = index as f32 / 8.0 - 1.0;
            Position::new(
                119.5 + 122.0 * across,
                middle + (128.0 - middle) * across * across,
            )
        }
        EDGE => Position::new(241.5, outside),
        _ => Position::new(-2.5, outside),
    });
    Polygon::new(&points).filled(SKIN).draw(canvas)?;
    Polyline::new(&points[..EDGE], 5.0)
        .filled(Rgb565::BLACK)
        .draw(canvas)
}
