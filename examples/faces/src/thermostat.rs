use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ramwr::{
    Canvas,
    smooth::{
        Arc, Bitmap, Circle, Font, Gradient, Label, Line, Polygon, Polyline, Position, Shape,
    },
};
use ramwr_assets::{bitmap, font};

use crate::{CENTER, Drawn, text};

static LARGE: Font = font!(size = 66, chars = "0123456789°");
static MEDIUM: Font = font!(size = 22, chars = "0123456789,");
static SMALL: Font = font!(size = 13, extra = "°·àé");
static FLAME: Bitmap = bitmap!("assets/flame.png", height = 16);
static WEATHER: Bitmap = bitmap!("assets/weather.png", height = 21);
static DROP: Bitmap = bitmap!("assets/drop.png", height = 18);

const GREY: Rgb565 = Rgb565::new(19, 40, 23);
const AQUA: Rgb888 = Rgb888::new(64, 208, 240);
const HEAT: [(f32, Rgb888); 4] = [
    (0.0, Rgb888::new(32, 104, 255)),
    (0.33, AQUA),
    (0.66, Rgb888::new(255, 200, 64)),
    (1.0, Rgb888::new(255, 48, 40)),
];
/// The last twelve hours, in tenths of a degree above 18.
const HISTORY: [u8; 13] = [8, 6, 7, 12, 20, 22, 19, 16, 18, 24, 27, 25, 28];

/// Draws a thermostat that is set to `celsius`, from 10 to 30.
pub fn thermostat(canvas: &mut Canvas, celsius: f32) -> Drawn {
    let (screen, celsius) = (canvas.bounding_box(), celsius.clamp(10.0, 30.0));
    canvas.group("scale", &screen, scale)?;
    canvas.group("surroundings", &screen, surroundings)?;

    let degrees = angle(celsius);
    let at = |turn: f32, distance| CENTER.toward(degrees + turn, distance);
    Arc::ring(at(0.0, 110.0), 13.0, 3.0)
        .filled(Rgb565::WHITE)
        .draw(canvas)?;
    Polygon::new(&[at(0.0, 84.0), at(4.0, 73.0), at(-4.0, 73.0)])
        .filled(Rgb565::WHITE)
        .draw(canvas)?;

    let halves = (celsius * 2.0 + 0.5) as u32;
    let (whole, fraction) = (
        text(format_args!("{}°", halves / 2)),
        [",0", ",5"][halves as usize % 2],
    );
    let reading = Label::new(&whole, &LARGE, Point::new(126, 133)).centered();
    reading.filled(Rgb565::WHITE).draw(canvas)?;
    let end = Point::new(123 + reading.width() as i32 / 2, 133);
    Label::new(fraction, &MEDIUM, end)
        .right_aligned()
        .filled(Rgb565::WHITE)
        .draw(canvas)
}

/// Where a temperature is on the ring.
fn angle(celsius: f32) -> f32 {
    135.0 + (celsius - 10.0) * 13.5
}

fn scale(canvas: &mut Canvas) -> Drawn {
    let heat = Gradient::conic(CENTER, 135.0, 270.0, &HEAT);
    Arc::with_center(CENTER, 220.0, 135.0, 270.0, 10.0)
        .shaded(heat)
        .draw(canvas)?;
    for halves in 20..=60u8 {
        let degrees = angle(f32::from(halves) / 2.0);
        match halves % 10 {
            0 => {
                let number = text(format_args!("{}", halves / 2));
                let label = match halves {
                    20 | 60 => Label::on_circle(&number, &SMALL, CENTER, 198.0, degrees).inside(),
                    _ => Label::on_circle(&number, &SMALL, CENTER, 180.0, degrees),
                };
                label.centered().filled(GREY).draw(canvas)?;
            }
            1 | 9 => {}
            _ => {
                let mark = Line::new(
                    CENTER.toward(degrees, 93.0),
                    CENTER.toward(degrees, 98.0),
                    1.2,
                );
                mark.filled(GREY).opacity(150).draw(canvas)?;
            }
        }
    }
    let room = Label::on_circle("Séjour · Température", &SMALL, CENTER, 226.0, 90.0);
    room.inside().centered().filled(GREY).draw(canvas)
}

fn surroundings(canvas: &mut Canvas) -> Drawn {
    FLAME.draw(Point::new(80, 60), canvas)?;
    Label::new("Chauffe à", &SMALL, Point::new(99, 73))
        .filled(Rgb565::CSS_ORANGE)
        .draw(canvas)?;
    WEATHER.draw(Point::new(63, 141), canvas)?;
    Label::new("-3°C", &SMALL, Point::new(91, 157))
        .filled(GREY)
        .draw(canvas)?;
    DROP.draw(Point::new(128, 143), canvas)?;
    Label::new("46 %", &SMALL, Point::new(148, 157))
        .filled(GREY)
        .draw(canvas)?;

    // The line's points, and then the two lower corners of the area under it.
    let mut points = [Position::new(78.0, 202.0); HISTORY.len() + 2];
    for (hour, tenths) in (0u8..).zip(HISTORY) {
        points[usize::from(hour)] =
            Position::new(78.0 + 7.0 * f32::from(hour), 201.0 - f32::from(tenths));
    }
    points[HISTORY.len()] = Position::new(162.0, 202.0);
    let fade = Gradient::linear(
        (0.0, 170.0),
        (0.0, 202.0),
        &[(0.0, AQUA), (1.0, Rgb888::BLACK)],
    );
    Polygon::new(&points)
        .shaded(fade)
        .opacity(130)
        .draw(canvas)?;
    Polyline::new(&points[..HISTORY.len()], 2.0)
        .filled(AQUA.into())
        .draw(canvas)?;
    Circle::with_center(points[HISTORY.len() - 1], 5.0)
        .filled(Rgb565::WHITE)
        .draw(canvas)
}
