//! A picture for each call in docs/smooth.md, at twice its size.

use std::{convert::Infallible, path::Path};

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use faces::assets::{DIGITS_LARGE, DROP, DUSK, HEART};
use ramwr::{
    Framebuffer,
    sim::Picture,
    smooth::{Arc, Circle, Line, RoundedRectangle, Shape},
};

use crate::{Result, output::save};

type Sample = fn(&mut Framebuffer) -> std::result::Result<(), Infallible>;

const AMBER: Rgb565 = Rgb565::new(31, 44, 8);
const CENTER: (f32, f32) = (39.5, 23.5);

const SAMPLES: [(&str, Sample); 11] = [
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
    ("mask", |s| {
        faces::label(b"42%", &DIGITS_LARGE, Point::new(40, 24), s)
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
