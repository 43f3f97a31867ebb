use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{
    Canvas,
    smooth::{Arc, Circle, Font, Label, Line, RoundedRectangle, Shape},
};
use ramwr_assets::font;

use crate::{Dial, Drawn, assets, draw_centered, text};

static DIGITS: Font = font!(size = 20, chars = "0123456789");
const AMBER: Rgb565 = Rgb565::new(31, 44, 8);
/// The watch starts at 10:09:25.
const START: u32 = ((10 * 60 + 9) * 60 + 25) * 10;

/// Draws the watch as it looks `tenths` tenths of a second after the start.
pub fn watch(canvas: &mut Canvas, tenths: u32) -> Drawn {
    let (dial, screen) = (Dial::of(canvas), canvas.bounding_box());
    let time = START + tenths % 432_000;
    // The angle of a hand that goes round in `period` tenths, and moves every `step`.
    let angle = |period: u32, step: u32| {
        (time % period / step * step) as f32 * 360.0 / period as f32 - 90.0
    };

    draw_centered(&assets::DUSK, dial.center.round(), canvas)?;
    canvas.group("marks", &screen, |canvas| marks(canvas, &dial))?;
    pulse(canvas, dial.at(90.0, 62.0).round(), 68 + time / 50 % 7)?;

    let seconds = angle(600, 1);
    let progress = Arc::with_center(
        dial.center,
        229.0 * dial.scale,
        -90.0,
        seconds + 90.0,
        4.0 * dial.scale,
    );
    progress.filled(AMBER).draw(canvas)?;

    for (degrees, length, width) in [
        (angle(432_000, 600), 56.0, 10.0),
        (angle(36_000, 50), 86.0, 8.0),
    ] {
        let (tip, width) = (dial.at(degrees, length), width * dial.scale);
        let [from, to] = [dial.center, tip].map(|end| end.toward(70.0, 2.5));
        Line::tapered(from, to, width + 1.0, width / 2.0 + 1.0)
            .filled(Rgb565::BLACK)
            .opacity(90)
            .draw(canvas)?;
        Line::tapered(dial.center, tip, width, width / 2.0)
            .filled(Rgb565::WHITE)
            .draw(canvas)?;
    }
    Line::tapered(dial.at(seconds, -20.0), dial.at(seconds, 96.0), 3.5, 1.5)
        .filled(AMBER)
        .draw(canvas)?;
    Circle::with_center(dial.center, 12.0 * dial.scale)
        .filled(AMBER)
        .draw(canvas)?;
    Circle::with_center(dial.center, 4.0 * dial.scale)
        .filled(Rgb565::BLACK)
        .draw(canvas)
}

fn marks(canvas: &mut Canvas, dial: &Dial) -> Drawn {
    Arc::ring(dial.center, 229.0 * dial.scale, 4.0 * dial.scale)
        .filled(Rgb565::WHITE)
        .opacity(45)
        .draw(canvas)?;
    for hour in 0..12u8 {
        let (degrees, major) = (f32::from(hour) * 30.0, hour % 3 == 0);
        let (from, width, opacity) = if major {
            (93.0, 4.5, 255)
        } else {
            (98.0, 2.5, 190)
        };
        let mark = Line::new(
            dial.at(degrees, from),
            dial.at(degrees, 104.0),
            width * dial.scale,
        );
        mark.filled(Rgb565::WHITE).opacity(opacity).draw(canvas)?;
    }
    Ok(())
}

/// A heart and a number on a dark pill.
fn pulse(canvas: &mut Canvas, center: Point, beats: u32) -> Drawn {
    let area = Rectangle::with_center(center, Size::new(68, 30));
    RoundedRectangle::new(area.top_left, 68.0, 30.0, 15.0)
        .filled(Rgb565::BLACK)
        .opacity(120)
        .draw(canvas)?;
    draw_centered(&assets::HEART, center + Point::new(-13, 1), canvas)?;
    let beats = text(format_args!("{beats}"));
    Label::new(&beats, &DIGITS, center + Point::new(14, 7))
        .centered()
        .filled(Rgb565::WHITE)
        .draw(canvas)
}
