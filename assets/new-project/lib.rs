//! The firmware's half of the project that `scripts/test-assets` makes.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    Framebuffer,
    smooth::{Bitmap, Font, Label, Shape},
};
use ramwr_assets::{bitmap, font};

static OWN: Font = font!("assets/my font.ttf", size = 24, chars = "21,5° '\"\\");
const BUILT_IN: Font = font!(size = 12.5, weight = 700, tabular = true);
static ICON: Bitmap = bitmap!("assets/icon.png");

/// A user's own macro passes its arguments on in groups.
macro_rules! shape {
    ($path:expr, $width:expr) => {
        bitmap!($path, width = $width, coverage = true,)
    };
}
const SHAPE: Bitmap = shape!("assets/icon.png", 8);

/// Each item has a band of 30 rows.
pub fn draw(screen: &mut Framebuffer) -> Result<(), core::convert::Infallible> {
    let local_font = font!(size = 20, chars = "a");
    let local_bitmap = bitmap!("assets/icon.png", height = 4);
    for (text, font, y) in [
        ("21,5°", &OWN, 22),
        ("Heat", &BUILT_IN, 52),
        ("a?", &local_font, 82),
    ] {
        Label::new(text, font, Point::new(4, y))
            .filled(Rgb565::WHITE)
            .draw(screen)?;
    }
    ICON.draw(Point::new(0, 90), screen)?;
    SHAPE
        .tinted(Rgb565::GREEN)
        .draw(Point::new(0, 120), screen)?;
    local_bitmap.draw(Point::new(0, 150), screen)
}
