//! The animations with anti-aliasing, and eight sprites. benches/lvgl has the same scenes.

use core::{convert::Infallible, hint::black_box};

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{
    Canvas,
    smooth::{Arc, Bitmap, Encoding, Line, Shape},
};

use crate::frames::{
    Frame, IMAGE, SPRITE, Scene,
    scenes::{CENTER, ball_corner, dial},
};

type Drawn = Result<(), Infallible>;

/// How a binary draws the scenes.
pub trait Style {
    /// Whether the parts that do not move are in groups, as LVGL has them in widgets.
    const GROUPS: bool;

    /// Draws two digits, centred.
    fn digits(canvas: &mut Canvas, digits: [u8; 2], center: Point) -> Drawn;
}

/// Groups, and grey images of the digits.
pub struct Tuned;

impl Style for Tuned {
    const GROUPS: bool = true;

    fn digits(canvas: &mut Canvas, digits: [u8; 2], center: Point) -> Drawn {
        faces::label(&digits, &faces::assets::DIGITS_SMALL, center, canvas)
    }
}

fn part<S: Style>(
    canvas: &mut Canvas,
    key: usize,
    area: &Rectangle,
    draw: impl FnOnce(&mut Canvas) -> Drawn,
) -> Drawn {
    if S::GROUPS {
        canvas.group(key, area, |canvas| draw(canvas))
    } else {
        draw(canvas)
    }
}

fn draw_bitmap(
    bytes: &'static [u8],
    side: u32,
    encoding: Encoding,
    corner: Point,
    canvas: &mut Canvas,
) -> Drawn {
    Bitmap::new(black_box(bytes), Size::new_equal(side), encoding)
        .map_or(Ok(()), |bitmap| bitmap.constant().draw(corner, canvas))
}

/// Where a scene has its two digits.
pub fn text_area(scene: Scene) -> Rectangle {
    let top = if scene == Scene::Dashboard { 112 } else { 166 };
    Rectangle::new(Point::new(107, top), Size::new(26, 16))
}

/// Draws a frame.
pub fn draw<S: Style>(canvas: &mut Canvas, Frame { scene, number }: Frame) -> Drawn {
    let screen = canvas.bounding_box();
    let arc = |diameter, sweep, color| {
        Arc::with_center(CENTER, diameter, 135.0, sweep, 14.0).filled(color)
    };
    let line = |start, end, width, color| Line::new(start, end, width).filled(color);
    match scene {
        Scene::Sprites => {
            canvas.clear(Rgb565::CSS_NAVY)?;
            return (0..8).try_for_each(|ball| {
                draw_bitmap(
                    &SPRITE,
                    32,
                    Encoding::Rgb565LeA8,
                    ball_corner(ball, number),
                    canvas,
                )
            });
        }
        Scene::Dashboard => {
            arc(220.0, 4.5 * (number + 1) as f32, Rgb565::RED).draw(canvas)?;
            part::<S>(canvas, 0, &screen, |canvas| {
                arc(184.0, 200.0, Rgb565::GREEN).draw(canvas)?;
                arc(148.0, 120.0, Rgb565::CYAN).draw(canvas)
            })?;
        }
        _ => {
            let photo = scene == Scene::PhotoWatch;
            part::<S>(canvas, 1 + usize::from(photo), &screen, |canvas| {
                if photo {
                    draw_bitmap(&IMAGE, 240, Encoding::Rgb565Be, Point::zero(), canvas)?;
                }
                Arc::ring(CENTER, 232.0, 3.0)
                    .filled(Rgb565::CSS_GRAY)
                    .draw(canvas)?;
                for hour in 0..12 {
                    line(dial(hour * 5, 98), dial(hour * 5, 110), 3.0, Rgb565::WHITE)
                        .draw(canvas)?;
                }
                line(CENTER, dial(51, 55), 6.0, Rgb565::WHITE).draw(canvas)?;
                line(CENTER, dial(9, 85), 4.0, Rgb565::WHITE).draw(canvas)
            })?;
            line(CENTER, dial(number, 95), 2.0, Rgb565::RED).draw(canvas)?;
        }
    }
    let digits = [b'0' + (number / 10 % 6) as u8, b'0' + (number % 10) as u8];
    let area = text_area(scene);
    part::<S>(canvas, number, &area, |canvas| {
        S::digits(canvas, digits, area.top_left + area.size / 2)
    })
}
