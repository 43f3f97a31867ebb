//! A picture for each call in docs/smooth.md, at twice its size.

use std::{convert::Infallible, path::Path};

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use faces::assets::{DROP, DUSK, HEART};
use ramwr::{
    Framebuffer,
    sim::Picture,
    smooth::{
        Arc, Circle, Font, Gradient, Label, Line, Polygon, Polyline, Position, RoundedRectangle,
        Shape,
    },
};
use ramwr_assets::font;

use crate::{Result, output::save};

type Sample = fn(&mut Framebuffer) -> std::result::Result<(), Infallible>;

const AMBER: Rgb565 = Rgb565::new(31, 44, 8);
const CENTER: (f32, f32) = (39.5, 23.5);

const HEAT: [(f32, Rgb888); 3] = [
    (0.0, Rgb888::BLUE),
    (0.5, Rgb888::WHITE),
    (1.0, Rgb888::RED),
];
const POINTS: [Position; 6] = [
    Position::new(10.0, 38.0),
    Position::new(22.0, 10.0),
    Position::new(38.0, 28.0),
    Position::new(52.0, 14.0),
    Position::new(70.0, 20.0),
    Position::new(60.0, 39.0),
];
static FONT: Font = font!(size = 16);

const SAMPLES: &[(&str, Sample)] = &[
    ("polyline", |s| {
        Polyline::new(&POINTS, 5.0)
            .filled(Rgb565::WHITE)
            .opacity(150)
            .draw(s)
    }),
    ("polygon", |s| Polygon::new(&POINTS).filled(AMBER).draw(s)),
    ("linear", |s| {
        let gradient = Gradient::linear((10.0, 0.0), (70.0, 0.0), &HEAT);
        RoundedRectangle::new((10.0, 9.0), 60.0, 30.0, 9.0)
            .shaded(gradient)
            .draw(s)
    }),
    ("radial", |s| {
        Circle::with_center(CENTER, 40.0)
            .shaded(Gradient::radial(CENTER, 20.0, &HEAT))
            .draw(s)
    }),
    ("conic", |s| {
        let gradient = Gradient::conic(CENTER, 135.0, 270.0, &HEAT);
        Arc::with_center(CENTER, 34.0, 135.0, 270.0, 7.0)
            .shaded(gradient)
            .draw(s)
    }),
    ("label", |s| {
        Label::new("Wave\n21 km", &FONT, Point::new(40, 18))
            .centered()
            .filled(Rgb565::WHITE)
            .draw(s)
    }),
    ("label-rotated", |s| {
        Label::new("Wave", &FONT, Point::new(24, 38))
            .rotated(-25.0)
            .filled(Rgb565::WHITE)
            .draw(s)
    }),
    ("label-top", |s| {
        Label::on_circle("Monday", &FONT, (39.5, 62.0), 80.0, -90.0)
            .centered()
            .filled(Rgb565::WHITE)
            .draw(s)
    }),
    ("label-bottom", |s| {
        let label = Label::on_circle("Monday", &FONT, (39.5, -12.0), 100.0, 90.0);
        label.inside().centered().filled(Rgb565::WHITE).draw(s)
    }),
    ("part", |s| {
        let half = |x| HEART.part(&Rectangle::new(Point::new(x, 0), Size::new(11, 99)));
        half(0).draw(Point::new(24, 13), s)?;
        half(11).draw(Point::new(44, 13), s)
    }),
    ("scaled", |s| {
        HEART.draw_scaled((10.5, 10.5), CENTER, 0.0, 1.9, s)
    }),
    ("tinted", |s| DROP.tinted(AMBER).draw(Point::new(25, 4), s)),
    ("line", |s| {
        Line::new((10.0, 38.0), (70.0, 10.5), 5.0)
            .filled(AMBER)
            .draw(s)
    }),
    ("tapered", |s| {
        Line::tapered((12.0, 36.0), (70.0, 10.5), 11.0, 2.0)
            .flat_ends()
            .filled(AMBER)
            .draw(s)
    }),
    ("arc", |s| {
        Arc::with_center(CENTER, 34.0, 135.0, 240.0, 7.0)
            .filled(AMBER)
            .draw(s)
    }),
    ("ring", |s| {
        Arc::ring(CENTER, 36.0, 2.5).filled(AMBER).draw(s)
    }),
    ("circle", |s| {
        Circle::with_center(CENTER, 35.0).filled(AMBER).draw(s)
    }),
    ("rounded", |s| {
        RoundedRectangle::new((10.0, 9.0), 60.0, 30.0, 9.0)
            .filled(Rgb565::WHITE)
            .opacity(110)
            .draw(s)
    }),
    ("bitmap", |_| Ok(())),
    ("alpha", |s| {
        HEART.draw(Point::new(12, 13), s)?;
        HEART.opacity(110).draw(Point::new(46, 13), s)
    }),
    ("rotated", |s| {
        DROP.draw_rotated((14.5, 19.0), CENTER, 50.0, s)
    }),
    ("own", |s| {
        Fade(s.bounding_box()).filled(Rgb565::WHITE).draw(s)
    }),
];

/// The shape from the documentation of `Shape`.
#[derive(Hash)]
struct Fade(Rectangle);

impl Dimensions for Fade {
    fn bounding_box(&self) -> Rectangle {
        self.0
    }
}

impl Shape for Fade {
    fn coverage(&self, point: Point) -> u8 {
        (255 - point.y as u32 * 255 / self.0.size.height) as u8
    }
}

pub fn draw_all(folder: &Path) -> Result {
    println!("Smooth graphics");
    let area = Rectangle::new(Point::zero(), Size::new(80, 48));
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(area.size)];
    for (name, draw) in SAMPLES {
        let mut framebuffer = Framebuffer::new(&mut memory, area)?;
        DUSK.draw(Point::new(-70, -140), &mut framebuffer)?;
        draw(&mut framebuffer)?;

        let mut picture = Picture::new(area.size * 2);
        let points = picture.bounding_box().points();
        picture.draw_iter(
            points.filter_map(|point| Some(Pixel(point, framebuffer.pixel(point / 2)?.into()))),
        )?;
        save(&picture, &folder.join(format!("smooth-{name}.png")), None)?;
    }
    Ok(())
}
