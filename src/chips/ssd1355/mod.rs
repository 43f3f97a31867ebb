//! The SSD1355, an OLED controller of 128x160 pixels: its commands, and what can be read from it.
//!
//! Section numbers are the datasheet's. A, B and C are the three segment pins of a pixel; which
//! colour each drives depends on the glass.

mod basic;
mod controller;
mod drive;
mod gamma;
mod modes;
mod observe;
mod opcode;
mod otp;
mod reads;
mod retune;
mod startup;
mod supplementary;
mod vendor;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use self::{basic::*, drive::*, gamma::*, otp::*, reads::*, supplementary::*};
use crate::{
    Step,
    bus::wiring::{I8080, M6800, Spi3, Spi4},
    chips::vendor::Refusal,
};

/// The SSD1355, with one panel's tuning. The default is 128x160 glass at the chip's reset values.
///
/// | Bus | Colours | Reads |
/// | --- | --- | --- |
/// | 4-wire and 3-wire SPI | `Rgb565`, `Rgb666` | no |
/// | 8080 and 6800, 8 or 16 lines | `Rgb565`, `Rgb666` | yes |
/// | 8080 and 6800, 18 lines | `Rgb666` | yes |
///
/// The panel area's height, 16 or more, is the number of rows that the chip scans. They are always
/// the first rows of RAM, so the area's `y` has no effect; its `x` is an offset into RAM.
///
/// ```
/// use ramwr::{Step, chips::Ssd1355};
///
/// let square = Ssd1355::glass_128x128();
/// let dimmer = Ssd1355::default().with_table(&[
///     Step::Write(0xFD, &[0xB3]),
///     Step::Write(0xBA, &[0x40]),
///     Step::Write(0xBB, &[0x40]),
///     Step::Write(0xBC, &[0x40]),
/// ]);
/// assert_ne!(square, dimmer);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ssd1355 {
    table: &'static [Step<'static>],
    /// Whether the table holds an OTP write other than emulation.
    table_burns: bool,
    /// Whether the table is a seller's, from which some commands are left out.
    vendor: bool,
    /// Why that table cannot be followed.
    refusal: Refusal,
    /// The first parameter of 36h for an upright picture in the right colours.
    upright: u8,
    /// Whether the glass needs inversion.
    inverted: bool,
    /// The last row of the default panel area.
    last_row: u8,
    /// A1 and A0 of 36h.
    com_wiring: u8,
    /// C8h, when the picture is upright.
    com_offset: u8,
    /// B3h, if the table or the user has set it.
    functions: Option<u8>,
    /// Whether the user wants the supplementary commands locked while the driver is not using them.
    relock: bool,
    /// 30h, which waits for 12h.
    partial_rows: [u8; 2],
}

accepts!(Ssd1355 {
    Spi4: Rgb565, Rgb666;
    Spi3: Rgb565, Rgb666;
    I8080<8>: Rgb565, Rgb666;
    M6800<8>: Rgb565, Rgb666;
    I8080<16>: Rgb565, Rgb666;
    M6800<16>: Rgb565, Rgb666;
    I8080<18>: Rgb666;
    M6800<18>: Rgb666;
});
