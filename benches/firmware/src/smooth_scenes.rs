//! The scenes with anti-aliasing. benches/lvgl has the same scenes.

use core::{convert::Infallible, hint::black_box};

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{
    Canvas,
    smooth::{
        Arc, Bitmap, Encoding, Font, Label, Line, Polyline, Position, RoundedRectangle, Shape,
    },
};
use ramwr_assets::font;

use crate::frames::{
    self, CHART_SAMPLES, Frame, Scene,
    scenes::{CENTER, ball_corner, dial},
};

type Drawn = Result<(), Infallible>;

/// All of printable ASCII.
pub static FONT: Font = font!(size = 20);

static PHOTO: Bitmap = bitmap(&frames::IMAGE, Size::new(240, 240), Encoding::Rgb565Be);
static BALL: Bitmap = bitmap(&frames::SPRITE, Size::new(32, 32), Encoding::Rgb565LeA8);
static NEEDLE: Bitmap = bitmap(&frames::NEEDLE, Size::new(16, 160), Encoding::Rgb565LeA8);

const BACKGROUND: Rgb565 = Rgb565::new(2, 6, 4);
const CARD: Rgb565 = Rgb565::new(6, 16, 10);
const MENU: [&str; 8] = [
    "Wi-Fi and network",
    "Bluetooth devices",
    "Display brightness",
    "Sound and alerts",
    "Battery and power",
    "Date and time",
    "Health tracking",
    "About this watch",
];
const CHART_POINTS: usize = 100;

const fn bitmap(bytes: &'static [u8], size: Size, encoding: Encoding) -> Bitmap<'static> {
    match Bitmap::new(bytes, size, encoding) {
        Ok(bitmap) => bitmap.constant(),
        Err(_) => panic!("the bytes do not fit the size"),
    }
}

/// The line of the menu that is at the top of the screen.
pub fn menu_position(frame: Frame) -> i32 {
    3 * frame.number as i32
}

/// What an application would keep in order to draw the scenes.
pub struct Screens {
    font: &'static Font,
    frame: Frame,
    /// The hour hand and the minute hand, in sixtieths of a turn.
    slow_hands: [usize; 2],
    /// The sweeps of the dashboard's two inner arcs.
    inner_sweeps: [f32; 2],
    points: [Position; CHART_POINTS],
}

impl Screens {
    /// The scenes with their text in `font`.
    #[inline(never)]
    pub fn new(font: &'static Font) -> Self {
        Self {
            font,
            frame: Frame {
                scene: Scene::WatchAnimation,
                number: 0,
            },
            // These stand still for the length of a run, but the compiler must not know that.
            slow_hands: black_box([51, 9]),
            inner_sweeps: black_box([200.0, 120.0]),
            points: [Position::new(0.0, 0.0); CHART_POINTS],
        }
    }

    /// Moves on to `frame`. This is the work that is done once a frame, outside the closure.
    pub fn update(&mut self, frame: Frame) {
        self.frame = frame;
        if frame.scene == Scene::Chart {
            let shown = &CHART_SAMPLES[frame.number + 1..];
            for ((point, &sample), index) in self.points.iter_mut().zip(shown).zip(0..) {
                *point = Point::new(21 + 2 * index, 200 - i32::from(sample)).into();
            }
        }
    }

    /// Draws the whole screen. The scrolled menu looks the same as the menu.
    pub fn draw(&self, canvas: &mut Canvas) -> Drawn {
        let Frame { scene, number } = self.frame;
        match scene {
            Scene::WatchAnimation => self.watch(canvas, false, number),
            Scene::PhotoWatch => self.watch(canvas, true, number),
            Scene::Dashboard => self.dashboard(canvas, number),
            Scene::Sprites => sprites(canvas, number),
            Scene::Menu | Scene::ScrolledMenu => {
                let origin = Point::new(0, -menu_position(self.frame));
                canvas.viewport(&canvas.bounding_box(), origin, |canvas| self.menu(canvas))
            }
            Scene::Slide => self.slide(canvas, 3 + 26 * number as i32),
            Scene::Compass => compass(canvas, 7 * number as i32),
            Scene::Chart => chart(canvas, &self.points),
            _ => unreachable!("the script selects no other scene"),
        }
    }

    /// Draws the menu's page, which is longer than the screen.
    pub fn menu(&self, canvas: &mut Canvas) -> Drawn {
        canvas.clear(BACKGROUND)?;
        for (text, row) in MENU.into_iter().zip(0..) {
            let top_left = Point::new(10, 6 + 50 * row);
            let card = RoundedRectangle::new(top_left, 220.0, 44.0, 10.0);
            card.filled(CARD).draw(canvas)?;
            let label = Label::new(text, self.font, top_left + Point::new(12, 28));
            label.filled(Rgb565::WHITE).draw(canvas)?;
        }
        Ok(())
    }

    fn watch(&self, canvas: &mut Canvas, on_photo: bool, second: usize) -> Drawn {
        canvas.group(on_photo, &canvas.bounding_box(), |canvas| {
            if on_photo {
                PHOTO.draw(Point::zero(), canvas)?;
            }
            let rim = Arc::ring(CENTER, 232.0, 3.0);
            rim.filled(Rgb565::CSS_GRAY).draw(canvas)?;
            (0..12).try_for_each(|hour| {
                let mark = Line::new(dial(5 * hour, 98), dial(5 * hour, 110), 3.0);
                mark.filled(Rgb565::WHITE).draw(canvas)
            })
        })?;
        let [hour, minute] = self.slow_hands;
        for (step, length, width, color) in [
            (hour, 55, 6.0, Rgb565::WHITE),
            (minute, 85, 4.0, Rgb565::WHITE),
            (second, 95, 2.0, Rgb565::RED),
        ] {
            let hand = Line::new(CENTER, dial(step, length), width);
            hand.filled(color).draw(canvas)?;
        }
        self.two_digits(canvas, second, Point::new(120, 180))
    }

    fn dashboard(&self, canvas: &mut Canvas, reading: usize) -> Drawn {
        let [middle, inner] = self.inner_sweeps;
        for (diameter, sweep, color) in [
            (220.0, 4.5 * (reading + 1) as f32, Rgb565::RED),
            (184.0, middle, Rgb565::GREEN),
            (148.0, inner, Rgb565::CYAN),
        ] {
            let arc = Arc::with_center(CENTER, diameter, 135.0, sweep, 14.0);
            arc.filled(color).draw(canvas)?;
        }
        self.two_digits(canvas, reading, Point::new(120, 126))
    }

    /// The watch has moved `distance` to the left, and the menu follows it.
    fn slide(&self, canvas: &mut Canvas, distance: i32) -> Drawn {
        let screen = canvas.bounding_box();
        let leaving = screen.translate(Point::new(-distance, 0));
        canvas.viewport(&leaving, leaving.top_left, |canvas| {
            self.watch(canvas, false, black_box(24))
        })?;
        let coming = leaving.translate(Point::zero() + screen.size.x_axis());
        canvas.viewport(&coming, coming.top_left, |canvas| self.menu(canvas))
    }

    fn two_digits(&self, canvas: &mut Canvas, number: usize, center: Point) -> Drawn {
        let digits = [number / 10, number % 10].map(|digit| b'0' + digit as u8);
        let text = core::str::from_utf8(&digits).unwrap_or_default();
        let label = Label::new(text, self.font, center).centered();
        label.filled(Rgb565::WHITE).draw(canvas)
    }
}

fn sprites(canvas: &mut Canvas, number: usize) -> Drawn {
    canvas.clear(Rgb565::CSS_NAVY)?;
    (0..8).try_for_each(|ball| BALL.draw(ball_corner(ball, number), canvas))
}

fn compass(canvas: &mut Canvas, heading: i32) -> Drawn {
    let center = Position::from(CENTER);
    for tick in 0..36 {
        let degrees = (heading + 10 * tick) as f32;
        let from = if tick % 9 == 0 { 92.0 } else { 100.0 };
        let [inner, outer] = [from, 112.0].map(|radius| center.toward(degrees, radius));
        let line = Line::new(inner, outer, 3.0);
        line.filled(Rgb565::WHITE).draw(canvas)?;
    }
    NEEDLE.draw_rotated(Point::new(8, 80), CENTER, heading as f32, canvas)
}

fn chart(canvas: &mut Canvas, points: &[Position]) -> Drawn {
    canvas.clear(BACKGROUND)?;
    for y in (40..=200).step_by(40) {
        canvas.fill_solid(&Rectangle::new(Point::new(21, y), Size::new(198, 1)), CARD)?;
    }
    Polyline::new(points, 2.0).filled(Rgb565::CYAN).draw(canvas)
}
