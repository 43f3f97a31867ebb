//! What the pages of the RP2040's `check` binary should show.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ramwr::sim::{Picture, ViolationKind};

#[path = "../../../examples/rp2040/src/bin/check/pages.rs"]
mod pages;

pub use pages::{PAGES, Page};
use pages::{Palette, Trial};

/// Every page should look as it is drawn in pure colours, and turned if it says so.
pub fn draw(page: &Page, picture: &mut Picture) {
    let mut upright = Picture::new(picture.size());
    let Ok(()) = page.draw(&mut upright, Palette::<Rgb888>::PURE);
    let turns = match page.trial {
        Trial::Turned(turns) => turns,
        Trial::ScrollAt180 => 2,
        _ => 0,
    };
    let turned = |point| (0..turns).fold(point, |p: Point, _| Point::new(239 - p.y, p.x));
    let points = upright.bounding_box().points();
    let pixels = points.filter_map(|point| Some(Pixel(turned(point), upright.pixel(point)?)));
    let Ok(()) = picture.draw_iter(pixels);
}

/// The rule that the page breaks on purpose.
pub fn intended_violation(page: &Page) -> Option<ViolationKind> {
    (page.trial == Trial::PausedStream).then_some(ViolationKind::TrickledPixels)
}
