//! The scenes as a first attempt would draw them.

use core::convert::Infallible;

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
    text::{Alignment, Text},
};
use mplusfonts::{BitmapFont, mplus, style::BitmapFontStyle};
use ramwr::{Canvas, smooth::Mask};

use crate::smooth_scenes::Style;

static DIGITS: BitmapFont<'static, Gray4, 1> = mplus!(2, MEDIUM, 20, false, 1, 4, '0'..='9');

pub struct Plain;

impl Style for Plain {
    const GROUPS: bool = false;

    fn digits(canvas: &mut Canvas, digits: [u8; 2], center: Point) -> Result<(), Infallible> {
        let label = core::str::from_utf8(&digits).unwrap_or_default();
        let style = BitmapFontStyle::new(&DIGITS, Gray4::WHITE);
        let text = Text::with_alignment(label, center + Point::new(0, 7), style, Alignment::Center);
        text.draw(&mut Mask::new(canvas, Rgb565::WHITE)).map(drop)
    }
}
