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

/// How far a colour channel may lie outside its neighbours' range in a like picture. The faintest
/// thing in a scene, the chart's grid, differs from its background by 48.
const SLACK: u8 = 40;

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

/// The pixels in which two pictures differ by more than two rasterisers do.
///
/// An edge may lie one pixel away anywhere, and two pixels away at up to `strays` pixels. Neither
/// picture may have a line that the other lacks.
pub fn unlike_pixels(a: &Picture, b: &Picture, strays: usize) -> usize {
    let beyond = |reach| {
        let is_like = |point| {
            a.pixel(point) == b.pixel(point)
                || (is_near(a, b, point, reach) && is_near(b, a, point, reach))
        };
        let points = a.bounding_box().points();
        points.filter(|&point| !is_like(point)).count()
    };
    match beyond(1) {
        count if count > strays => count,
        _ => beyond(2),
    }
}

/// Whether the colour of `picture` at `point` lies in the range of those within `reach` in `other`.
fn is_near(picture: &Picture, other: &Picture, point: Point, reach: u32) -> bool {
    let around = Rectangle::with_center(point, Size::new_equal(2 * reach + 1));
    let near = || around.points().filter_map(|point| other.pixel(point));
    picture.pixel(point).is_some_and(|color| {
        [Rgb888::r, Rgb888::g, Rgb888::b].iter().all(|channel| {
            near().any(|near| channel(&near).saturating_sub(SLACK) <= channel(&color))
                && near().any(|near| channel(&near).saturating_add(SLACK) >= channel(&color))
        })
    })
}
