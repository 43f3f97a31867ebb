//! What each chip draws. A page fits itself to the screen and works in any colour type.

use embedded_graphics::{
    image::Image,
    mono_font::{
        MonoTextStyle, MonoTextStyleBuilder,
        ascii::{FONT_6X10, FONT_7X13_ITALIC, FONT_9X15_BOLD, FONT_10X20},
    },
    pixelcolor::{Rgb888, WebColors},
    prelude::*,
    primitives::{Arc, Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle},
    text::{Alignment, Text},
};
use ramwr::TestCard;
use tinybmp::Bmp;

/// 112x112 pixels in 16 colours, computed for this gallery.
const SUNSET: &[u8] = include_bytes!("../assets/sunset.bmp");

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    TestCard,
    Text,
    Shapes,
    Bmp,
}

impl Page {
    pub const ALL: [Self; 4] = [Self::TestCard, Self::Text, Self::Shapes, Self::Bmp];

    pub fn name(self) -> &'static str {
        match self {
            Self::TestCard => "test-card",
            Self::Text => "text",
            Self::Shapes => "shapes",
            Self::Bmp => "bmp",
        }
    }

    pub fn draw<D>(self, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: RgbColor + WebColors + From<Rgb888>>,
    {
        match self {
            Self::TestCard => TestCard::new().draw(target),
            Self::Text => text(target),
            Self::Shapes => shapes(target),
            Self::Bmp => bmp(target),
        }
    }
}

fn text<C: RgbColor + WebColors, D: DrawTarget<Color = C>>(target: &mut D) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    let size = format!("{} x {}", screen.size.width, screen.size.height);
    let opaque = MonoTextStyleBuilder::new()
        .font(&FONT_9X15_BOLD)
        .text_color(C::BLACK)
        .background_color(C::CSS_GOLD)
        .build();
    let pangram = "Pack my box with\nfive dozen\nliquor jugs.";
    let lines = [
        (-44, "ramwr", MonoTextStyle::new(&FONT_10X20, C::WHITE)),
        (-18, &format!(" {size} "), opaque),
        (8, pangram, MonoTextStyle::new(&FONT_7X13_ITALIC, C::CYAN)),
        (56, "0123456789", MonoTextStyle::new(&FONT_6X10, C::GREEN)),
    ];

    target.clear(C::CSS_MIDNIGHT_BLUE)?;
    for (y, line, style) in lines {
        let place = screen.center() + Point::new(0, y);
        Text::with_alignment(line, place, style, Alignment::Center).draw(target)?;
    }
    Ok(())
}

fn shapes<C: RgbColor + WebColors, D: DrawTarget<Color = C>>(
    target: &mut D,
) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    let center = screen.center();
    // Lengths are hundredths of the shorter side.
    let side = screen.size.width.min(screen.size.height);
    let length = |percent: u32| side * percent / 100;
    let at = |x, y| center + Point::new(x, y) * side as i32 / 100;
    let (fill, stroke) = (PrimitiveStyle::with_fill, PrimitiveStyle::with_stroke);

    target.clear(C::BLACK)?;
    for (diameter, sweep, color) in [
        (88, 270.0, C::CSS_CRIMSON),
        (74, 210.0, C::CSS_LIME_GREEN),
        (60, 140.0, C::CSS_DEEP_SKY_BLUE),
    ] {
        Arc::with_center(center, length(diameter), 135.0.deg(), sweep.deg())
            .into_styled(stroke(color, length(5)))
            .draw(target)?;
    }
    Circle::with_center(center, length(40))
        .into_styled(stroke(C::WHITE, 2))
        .draw(target)?;
    Triangle::new(at(-7, -11), at(-7, 11), at(12, 0))
        .into_styled(fill(C::CSS_GOLD))
        .draw(target)?;
    let bar = Rectangle::with_center(at(0, 38), Size::new(length(32), length(8)));
    RoundedRectangle::with_equal_corners(bar, Size::new_equal(length(4)))
        .into_styled(fill(C::CSS_DARK_ORCHID))
        .draw(target)?;
    for x in -3..=3 {
        Line::new(at(3 * x, 24), at(4 * x, 30))
            .into_styled(stroke(C::WHITE, 1))
            .draw(target)?;
    }
    Ok(())
}

fn bmp<C: RgbColor + WebColors + From<Rgb888>, D: DrawTarget<Color = C>>(
    target: &mut D,
) -> Result<(), D::Error> {
    let bmp = Bmp::<Rgb888>::from_slice(SUNSET).expect("the asset is a BMP file");
    let center = target.bounding_box().center();
    let style = MonoTextStyle::new(&FONT_6X10, C::WHITE);

    target.clear(C::BLACK)?;
    Image::with_center(&bmp, center - Point::new(0, 8)).draw(&mut target.color_converted())?;
    let caption = center + Point::new(0, 64);
    Text::with_alignment("sunset.bmp", caption, style, Alignment::Center).draw(target)?;
    Ok(())
}
