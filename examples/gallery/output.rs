//! Checks pictures and saves them.

use std::path::Path;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Circle};
use ramwr::sim::{Panel, Picture};

use crate::Result;

/// Sets off both the test card's white border and its black background.
pub const BEZEL: Rgb888 = Rgb888::new(0x50, 0x56, 0x60);

/// What the glass shows, unless the chip was mistreated.
pub fn screenshot(panel: &Panel) -> Result<Picture> {
    match panel.violations().first() {
        Some(violation) => Err(violation.to_string().into()),
        None => Ok(panel.picture()),
    }
}

/// The same, if it is also the picture `expected`.
pub fn check(panel: &Panel, expected: &Picture, name: &str) -> Result<Picture> {
    let picture = screenshot(panel).map_err(|error| format!("{name}: {error}"))?;
    match picture.diff(expected) {
        Some(difference) => Err(format!("{name}: {difference}").into()),
        None => Ok(picture),
    }
}

/// Saves `picture`, and prints its path and the bytes that it took to draw.
pub fn save(picture: &Picture, path: &Path, sent: Option<u64>) -> Result {
    picture.save_png(path)?;
    let sent = sent.map_or(String::new(), |bytes| format!("{bytes} bytes sent"));
    println!("{sent:>19}  {}", path.display());
    Ok(())
}

/// Paints over what a round glass does not show.
pub fn fill_corners(picture: &mut Picture, color: Rgb888) {
    let glass = Circle::new(Point::zero(), picture.size().width);
    let corners = picture.bounding_box().points();
    let corners = corners.filter(|&point| !glass.contains(point));
    let Ok(()) = picture.draw_iter(corners.map(|point| Pixel(point, color)));
}

/// Copies `picture` onto `sheet`.
pub fn paste(picture: &Picture, corner: Point, sheet: &mut Picture) {
    let points = picture.bounding_box().points();
    let pixels = points.filter_map(|point| Some(Pixel(corner + point, picture.pixel(point)?)));
    let Ok(()) = sheet.draw_iter(pixels);
}

/// `picture` with a margin, so that its edges show on a page of any colour.
pub fn in_bezel(picture: &Picture) -> Picture {
    const MARGIN: u32 = 8;
    let mut sheet = Picture::new(picture.size() + Size::new_equal(2 * MARGIN));
    let Ok(()) = sheet.clear(BEZEL);
    paste(picture, Point::new_equal(MARGIN as i32), &mut sheet);
    sheet
}
