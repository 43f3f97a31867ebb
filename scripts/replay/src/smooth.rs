//! What a smooth scene should show. Smooth graphics need a canvas, so the scene is rendered in one
//! piece, with nothing skipped, onto a display of its own.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Canvas, Renderer, bus,
    chips::Gc9308,
    sim::{Model, Panel, Picture},
};

use crate::Result;

/// How far a colour channel may lie outside its neighbours' range in a like picture.
const SLACK: u8 = 24;

/// The scene's picture. The GC9308's RAM holds the screen of every chip.
pub fn render(
    size: Size,
    scene: impl FnMut(&mut Canvas) -> std::result::Result<(), Infallible>,
) -> Result<Picture> {
    let area = Rectangle::new(Point::zero(), size);
    let panel = Panel::new(Model::Gc9308).glass_area(area);
    let mut display = Builder::new(Gc9308::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .panel_area(area)
        .init(&mut panel.delay())?;
    let mut memory = vec![0; (size.width * size.height) as usize];
    Renderer::new(&mut memory).render(&mut display, scene)?;
    Ok(panel.picture())
}

/// Lets `expected` agree with the glass wherever another rasteriser or font may differ: by a pixel
/// at an edge, and freely inside `text`.
pub fn allow_for_likeness(expected: &mut Picture, glass: &Picture, text: Rectangle) {
    let exact = expected.clone();
    let is_like = |&Pixel(point, color): &Pixel<Rgb888>| {
        let around = Rectangle::with_center(point, Size::new_equal(3));
        let fits = |channel: fn(&Rgb888) -> u8| {
            let near = || around.points().filter_map(|point| exact.pixel(point));
            near().any(|near| channel(&near).saturating_sub(SLACK) <= channel(&color))
                && near().any(|near| channel(&near).saturating_add(SLACK) >= channel(&color))
        };
        text.contains(point) || (fits(Rgb888::r) && fits(Rgb888::g) && fits(Rgb888::b))
    };
    let points = glass.bounding_box().points();
    let pixels = points.filter_map(|point| Some(Pixel(point, glass.pixel(point)?)));
    let Ok(()) = expected.draw_iter(pixels.filter(is_like));
}
