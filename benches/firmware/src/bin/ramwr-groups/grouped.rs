//! The animations with groups. The picture check holds them to the originals in benches/scenes.rs.

use core::{convert::Infallible, hint::black_box};

use bench_firmware::{
    Frame, IMAGE, Scene,
    scenes::{self, CENTER, PANGRAM, dial, two_digits},
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Arc, Circle, Line, PrimitiveStyle},
    text::Text,
};
use ramwr::Canvas;

type Drawn = Result<(), Infallible>;

pub fn draw(canvas: &mut Canvas, Frame { scene, number }: Frame) -> Drawn {
    match scene {
        Scene::WatchAnimation => watch_dial(canvas, number),
        Scene::PhotoWatch => {
            canvas.group("photo", &canvas.bounding_box(), |canvas| {
                scenes::image(canvas, black_box(&IMAGE))
            })?;
            watch_dial(canvas, number)
        }
        Scene::Dashboard => dashboard(canvas, number),
        Scene::List => list(canvas, number),
        _ => unreachable!("the script selects no other scene"),
    }
}

fn watch_dial(canvas: &mut Canvas, second: usize) -> Drawn {
    let stroke = PrimitiveStyle::with_stroke;
    canvas.group("dial", &canvas.bounding_box(), |canvas| {
        Circle::with_center(CENTER, 232)
            .into_styled(stroke(Rgb565::CSS_GRAY, 3))
            .draw(canvas)?;
        (0..12).try_for_each(|hour| {
            let tick = Line::new(dial(hour * 5, 98), dial(hour * 5, 110));
            canvas.draw_visible(&tick.into_styled(stroke(Rgb565::WHITE, 3)))
        })
    })?;
    two_digits(canvas, second, Point::new(120, 180))?;
    canvas.group("hands", &canvas.bounding_box(), |canvas| {
        Line::new(CENTER, dial(51, 55))
            .into_styled(stroke(Rgb565::WHITE, 6))
            .draw(canvas)?;
        Line::new(CENTER, dial(9, 85))
            .into_styled(stroke(Rgb565::WHITE, 4))
            .draw(canvas)
    })?;
    Line::new(CENTER, dial(second, 95))
        .into_styled(stroke(Rgb565::RED, 2))
        .draw(canvas)
}

fn dashboard(canvas: &mut Canvas, frame: usize) -> Drawn {
    let arc = |diameter, sweep: f32, color| {
        Arc::with_center(CENTER, diameter, 135.0.deg(), sweep.deg())
            .into_styled(PrimitiveStyle::with_stroke(color, 14))
    };
    arc(220, 4.5 * (frame + 1) as f32, Rgb565::RED).draw(canvas)?;
    canvas.group("still arcs", &canvas.bounding_box(), |canvas| {
        arc(184, 200.0, Rgb565::GREEN).draw(canvas)?;
        arc(148, 120.0, Rgb565::CYAN).draw(canvas)
    })?;
    two_digits(canvas, frame, Point::new(120, 126))
}

fn list(canvas: &mut Canvas, frame: usize) -> Drawn {
    canvas.clear(Rgb565::WHITE)?;
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::BLACK);
    for row in frame / 12..frame / 12 + 11 {
        let origin = Point::new(10, 18 + 24 * row as i32 - 2 * frame as i32);
        let text = Text::new(&PANGRAM[row..row + 22], origin, style);
        canvas.group(row, &text.bounding_box(), |canvas| text.draw(canvas))?;
    }
    Ok(())
}
