//! The animations with anti-aliasing, and eight sprites. benches/lvgl has the same scenes.

use core::{convert::Infallible, hint::black_box};

use embedded_graphics::{pixelcolor::{Gray4, Rgb565}, prelude::*, primitives::Rectangle, text::{Alignment, Text}};
use mplusfonts::{BitmapFont, mplus, style::BitmapFontStyle};
use ramwr::{Canvas, smooth::{Arc, Bitmap, Encoding, Line, Mask, Shape, Surface}};

use crate::frames::{Frame, IMAGE, SPRITE, Scene, scenes::{CENTER, ball_corner, dial}};

type Drawn = Result<(), Infallible>;

static DIGITS: BitmapFont<'static, Gray4, 1> = mplus!(2, MEDIUM, 20, false, 1, 4, '0'..='9');

/// Draws a frame. The number is in a group, as LVGL's is in a label.
pub fn draw(canvas: &mut Canvas, frame: Frame) -> Drawn {
    let Some(baseline) = graphics(canvas, frame) else { return Ok(()) };
    let area = Rectangle::with_center(baseline - Point::new(0, 7), Size::new(28, 18));
    canvas.group(frame.number, &area, |canvas| number(canvas, frame, baseline))
}

/// Draws all but the number, and says where that goes.
pub fn graphics(surface: &mut impl Surface<Color = Rgb565>, Frame { scene, number }: Frame) -> Option<Point> {
    let bitmap = |bytes: &'static [u8], side, encoding| Bitmap::new(black_box(bytes), Size::new_equal(side), encoding).ok().map(Bitmap::constant);
    match scene {
        Scene::Sprites => {
            let sprite = bitmap(&SPRITE, 32, Encoding::Rgb565LeA8)?;
            let Ok(()) = surface.clear(Rgb565::CSS_NAVY);
            let Ok(()) = (0..8).try_for_each(|ball| sprite.draw(ball_corner(ball, number), surface));
            None
        }
        Scene::Dashboard => {
            for (diameter, sweep, color) in [(220.0, 4.5 * (number + 1) as f32, Rgb565::RED), (184.0, 200.0, Rgb565::GREEN), (148.0, 120.0, Rgb565::CYAN)] {
                let Ok(()) = Arc::with_center(CENTER, diameter, 135.0, sweep, 14.0).filled(color).draw(surface);
            }
            Some(Point::new(120, 126))
        }
        _ => {
            if scene == Scene::PhotoWatch {
                let Ok(()) = bitmap(&IMAGE, 240, Encoding::Rgb565Be)?.draw(Point::zero(), surface);
            }
            let Ok(()) = watch(surface, number);
            Some(Point::new(120, 180))
        }
    }
}

fn watch(surface: &mut impl Surface<Color = Rgb565>, second: usize) -> Drawn {
    Arc::ring(CENTER, 232.0, 3.0).filled(Rgb565::CSS_GRAY).draw(surface)?;
    for hour in 0..12 {
        Line::new(dial(hour * 5, 98), dial(hour * 5, 110), 3.0).filled(Rgb565::WHITE).draw(surface)?;
    }
    for (tip, width, color) in [(dial(51, 55), 6.0, Rgb565::WHITE), (dial(9, 85), 4.0, Rgb565::WHITE), (dial(second, 95), 2.0, Rgb565::RED)] {
        Line::new(CENTER, tip, width).filled(color).draw(surface)?;
    }
    Ok(())
}

/// Draws the frame's number.
pub fn number(surface: &mut impl Surface<Color = Rgb565>, frame: Frame, baseline: Point) -> Drawn {
    let digits = [b'0' + (frame.number / 10 % 6) as u8, b'0' + (frame.number % 10) as u8];
    let label = core::str::from_utf8(&digits).unwrap_or_default();
    let style = BitmapFontStyle::new(&DIGITS, Gray4::WHITE);
    Text::with_alignment(label, baseline, style, Alignment::Center).draw(&mut Mask::new(surface, Rgb565::WHITE))?;
    Ok(())
}
