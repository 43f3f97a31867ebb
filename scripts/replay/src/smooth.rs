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
/// How many pixels of a like picture may lie farther out than that.
const STRAY_PIXELS: usize = 20;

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

/// The pixels in which two pictures differ by more than two rasterisers do, or 0 if there are only
/// a few. An edge may lie a pixel away, but neither picture may have a line that the other lacks.
pub fn unlike_pixels(a: &Picture, b: &Picture) -> usize {
    let is_unlike = |&point: &Point| {
        a.pixel(point) != b.pixel(point) && !(is_near(a, b, point) && is_near(b, a, point))
    };
    let count = a.bounding_box().points().filter(is_unlike).count();
    if count > STRAY_PIXELS { count } else { 0 }
}

/// Whether the colour of `picture` at `point` lies in the range of the nine pixels there in `other`.
fn is_near(picture: &Picture, other: &Picture, point: Point) -> bool {
    let around = Rectangle::with_center(point, Size::new_equal(3));
    let near = || around.points().filter_map(|point| other.pixel(point));
    picture.pixel(point).is_some_and(|color| {
        [Rgb888::r, Rgb888::g, Rgb888::b].iter().all(|channel| {
            near().any(|near| channel(&near).saturating_sub(SLACK) <= channel(&color))
                && near().any(|near| channel(&near).saturating_add(SLACK) >= channel(&color))
        })
    })
}
