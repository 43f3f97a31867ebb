//! The watch face that the firmware examples draw. It fits a screen of any size.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle, StyledDrawable},
    text::{Alignment, Text},
};

/// Angles count in steps of the second hand: tenths of a second.
const TURN: u32 = 600;
/// The watch starts at 10:09:00.
const START: u32 = (10 * 60 + 9) * TURN;

/// 1024 times the sine, by Bhaskara's approximation: these CPUs may have no floating point.
fn sine(angle: u32) -> i32 {
    const HALF: i32 = TURN as i32 / 2;
    let angle = (angle % TURN) as i32;
    let arch = (angle % HALF) * (HALF - angle % HALF);
    let magnitude = 1024 * 16 * arch / (5 * HALF * HALF - 4 * arch);
    if angle < HALF { magnitude } else { -magnitude }
}

/// Draws the whole face as it looks `tenths` tenths of a second after the start.
pub fn draw<D: DrawTarget<Color = Rgb565>>(target: &mut D, tenths: u32) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    let center = screen.center();
    let diameter = screen.size.width.min(screen.size.height) - 8;
    let dial = |angle: u32, percent: i32| {
        let direction = Point::new(sine(angle), -sine(angle + TURN / 4));
        center + direction * (diameter as i32 * percent / 200) / 1024
    };
    let stroke = PrimitiveStyle::with_stroke;
    let time = START + tenths;

    target.clear(Rgb565::BLACK)?;
    Circle::with_center(center, diameter).draw_styled(&stroke(Rgb565::CSS_TEAL, 3), target)?;
    for angle in (0..12).map(|hour| hour * TURN / 12) {
        Line::new(dial(angle, 85), dial(angle, 94))
            .draw_styled(&stroke(Rgb565::WHITE, 3), target)?;
    }

    let digit = |value: u32| b'0' + (value % 10) as u8;
    let digits = [
        digit(time % TURN / 100),
        digit(time / 10),
        b'.',
        digit(time),
    ];
    let seconds = core::str::from_utf8(&digits).unwrap_or_default();
    let style = MonoTextStyle::new(&FONT_10X20, Rgb565::CSS_ORANGE);
    Text::with_alignment(seconds, dial(TURN / 2, 55), style, Alignment::Center).draw(target)?;

    Line::new(center, dial(time / 720, 48)).draw_styled(&stroke(Rgb565::WHITE, 6), target)?;
    Line::new(center, dial(time / 60, 72)).draw_styled(&stroke(Rgb565::WHITE, 4), target)?;
    Line::new(center, dial(time, 82)).draw_styled(&stroke(Rgb565::RED, 2), target)
}
