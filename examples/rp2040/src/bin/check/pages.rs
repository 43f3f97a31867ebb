//! The pages, and what each should look like. Nothing here knows the driver.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_9X15, ascii::FONT_10X20},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle, Triangle},
    text::{Alignment, Text},
};

/// What a page tries on the chip.
#[derive(Clone, Copy, PartialEq)]
pub enum Trial {
    /// This many quarter turns, clockwise.
    Turned(u8),
    Ml,
    Scroll,
    ScrollAt180,
    ScrollWithMl,
    Partial,
    Idle,
    Rgb444,
    Rgb666,
    Sleep,
    NoResetPin,
    PausedStream,
}

#[derive(Clone, Copy)]
pub struct Page {
    pub trial: Trial,
    pub title: &'static str,
    /// What should be seen, in up to three lines of 22 characters.
    pub text: &'static str,
}

const fn page(trial: Trial, title: &'static str, text: &'static str) -> Page {
    Page { trial, title, text }
}

#[rustfmt::skip]
pub const PAGES: [Page; 15] = [
    page(Trial::Turned(0), "1 Upright", "White on black. Red,\ngreen and blue bars.\nHold the arrow up."),
    page(Trial::Turned(1), "2 Turned 90", "The arrow points\nright. The letters\nare not mirrored."),
    page(Trial::Turned(2), "3 Turned 180", "The arrow points\ndown. The letters\nare not mirrored."),
    page(Trial::Turned(3), "4 Turned 270", "The arrow points\nleft. The letters\nare not mirrored."),
    page(Trial::Ml, "5 ML set", "The arrow points up.\nThe letters are not\nmirrored."),
    page(Trial::Scroll, "6 Scrolled", "The arrow points up,\nthen come the title,\nthis text, the bars."),
    page(Trial::ScrollAt180, "7 Scroll 180", "This is page 6\nturned round. The\narrow points down."),
    page(Trial::ScrollWithMl, "8 Scroll, ML", "The arrow points up,\nthen come the title,\nthis text, the bars."),
    page(Trial::Partial, "9 Partial", "No magenta shows.\nThe arrow and the\nbars are whole."),
    page(Trial::Idle, "10 Idle", "The ground is black,\nnot grey. The bars\nare as bright as ever."),
    page(Trial::Rgb444, "11 RGB444", "The letters are clean.\nThe bars are red,\ngreen and blue."),
    page(Trial::Rgb666, "12 RGB666", "The letters are clean.\nThe bars are red,\ngreen and blue."),
    page(Trial::Sleep, "13 Sleep", "The glass was blank\nfor a second. Now\nthis page is whole."),
    page(Trial::NoResetPin, "14 No reset", "The arrow points up,\nthen come the title,\nthis text, the bars."),
    page(Trial::PausedStream, "15 Paused", "The bars are red,\ngreen and blue, with\nno magenta in them."),
];

/// The red, green and blue bars, side by side.
pub const BARS: Rectangle = Rectangle::new(Point::new(60, 166), Size::new(120, 24));

/// The colours of a page.
#[derive(Clone, Copy)]
pub struct Palette<C> {
    pub ground: C,
    pub ink: C,
    pub bars: [C; 3],
}

impl<C: RgbColor> Palette<C> {
    pub const PURE: Self = Self {
        ground: C::BLACK,
        ink: C::WHITE,
        bars: [C::RED, C::GREEN, C::BLUE],
    };
}

impl Page {
    /// Draws the page as it should be seen, on 240x240 pixels.
    pub fn draw<D: DrawTarget>(
        &self,
        target: &mut D,
        palette: Palette<D::Color>,
    ) -> Result<(), D::Error> {
        let screen = Rectangle::new(Point::zero(), Size::new_equal(240));
        target.fill_solid(&screen, palette.ground)?;
        Triangle::new(
            Point::new(120, 24),
            Point::new(100, 54),
            Point::new(140, 54),
        )
        .into_styled(PrimitiveStyle::with_fill(palette.ink))
        .draw(target)?;
        for (text, font, y) in [(self.title, &FONT_10X20, 82), (self.text, &FONT_9X15, 112)] {
            let style = MonoTextStyle::new(font, palette.ink);
            Text::with_alignment(text, Point::new(120, y), style, Alignment::Center)
                .draw(target)?;
        }
        let size = Size::new(BARS.size.width / 3, BARS.size.height);
        let mut bar = Rectangle::new(BARS.top_left, size);
        for color in palette.bars {
            target.fill_solid(&bar, color)?;
            bar.top_left += size.x_axis();
        }
        Ok(())
    }
}
