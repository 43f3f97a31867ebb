//! The `watch` scene with every drawable passed to `Canvas::draw_visible`. The picture check holds
//! it to the original in benches/scenes.rs, whose dial is private and so is repeated here.

use core::convert::Infallible;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
    text::{Alignment, Text},
};
use ramwr::Canvas;

const CENTER: Point = Point::new(120, 120);

/// 1024 * sin(6 degrees * step), for the first quarter turn.
const SINE: [i32; 16] = [
    0, 107, 213, 316, 416, 512, 602, 685, 761, 828, 887, 935, 974, 1002, 1018, 1024,
];

fn sine(step: usize) -> i32 {
    let in_half = step % 30;
    let magnitude = SINE[in_half.min(30 - in_half)];
    if step % 60 < 30 {
        magnitude
    } else {
        -magnitude
    }
}

fn dial(step: usize, radius: i32) -> Point {
    CENTER + Point::new(sine(step), -sine(step + 15)) * radius / 1024
}

pub fn draw(canvas: &mut Canvas, second: usize) -> Result<(), Infallible> {
    canvas.clear(Rgb565::BLACK)?;
    let stroke = PrimitiveStyle::with_stroke;
    canvas
        .draw_visible(&Circle::with_center(CENTER, 232).into_styled(stroke(Rgb565::CSS_GRAY, 3)))?;
    for hour in 0..12 {
        let tick = Line::new(dial(hour * 5, 98), dial(hour * 5, 110));
        canvas.draw_visible(&tick.into_styled(stroke(Rgb565::WHITE, 3)))?;
    }
    let digits = [b'0' + (second / 10 % 6) as u8, b'0' + (second % 10) as u8];
    let label = core::str::from_utf8(&digits).unwrap_or_default();
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE);
    canvas.draw_visible(&Text::with_alignment(
        label,
        Point::new(120, 180),
        style,
        Alignment::Center,
    ))?;
    canvas.draw_visible(&Line::new(CENTER, dial(51, 55)).into_styled(stroke(Rgb565::WHITE, 6)))?;
    canvas.draw_visible(&Line::new(CENTER, dial(9, 85)).into_styled(stroke(Rgb565::WHITE, 4)))?;
    canvas
        .draw_visible(&Line::new(CENTER, dial(second, 95)).into_styled(stroke(Rgb565::RED, 2)))?;
    Ok(())
}
