use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    Canvas,
    smooth::{Arc, Circle, Font, Label, Line, Shape},
};
use ramwr_assets::font;

use crate::{Dial, Drawn, assets, draw_centered, text};

static LARGE: Font = font!(size = 42, weight = 700, chars = "0123456789%");
const AQUA: Rgb565 = Rgb565::new(8, 54, 31);

/// Draws a gauge that shows `percent`, from 0 to 100.
pub fn gauge(canvas: &mut Canvas, percent: f32) -> Drawn {
    let (dial, screen) = (Dial::of(canvas), canvas.bounding_box());
    let arc = |sweep| {
        Arc::with_center(
            dial.center,
            208.0 * dial.scale,
            135.0,
            sweep,
            14.0 * dial.scale,
        )
    };
    let (center, sweep) = (dial.center.round(), 2.7 * percent.clamp(0.0, 100.0));

    draw_centered(&assets::DUSK, center, canvas)?;
    canvas.group("scale", &screen, |canvas| {
        Circle::with_center(dial.center, 132.0 * dial.scale)
            .filled(Rgb565::BLACK)
            .opacity(110)
            .draw(canvas)?;
        arc(270.0).filled(Rgb565::WHITE).opacity(50).draw(canvas)?;
        for degrees in (0..=10u8).map(|tenth| 135.0 + 27.0 * f32::from(tenth)) {
            let mark = Line::new(dial.at(degrees, 86.0), dial.at(degrees, 91.0), 2.0);
            mark.filled(Rgb565::WHITE).opacity(170).draw(canvas)?;
        }
        draw_centered(&assets::DROP, dial.at(-90.0, 34.0).round(), canvas)
    })?;

    arc(sweep).filled(AQUA).draw(canvas)?;
    let [base, tip, knob] = [68.0, 90.0, 104.0].map(|distance| dial.at(135.0 + sweep, distance));
    Line::tapered(base, tip, 7.0 * dial.scale, 1.5)
        .filled(Rgb565::WHITE)
        .draw(canvas)?;
    Circle::with_center(knob, 8.0 * dial.scale)
        .filled(Rgb565::WHITE)
        .draw(canvas)?;

    let shown = text(format_args!("{}%", (sweep / 2.7 + 0.5) as u32));
    Label::new(&shown, &LARGE, center + Point::new(0, 26))
        .centered()
        .filled(Rgb565::WHITE)
        .draw(canvas)
}
