//! The GC9201: 176x220, with the 16-bit registers of the ILI9225.
//!
//! Section numbers are those of the datasheet, version 1.00. A command keeps the bits of its
//! register that the datasheet shows as zero, because working start-up values set some of them.

mod controller;
mod gamma;
mod memory;
mod modes;
mod observe;
mod power;
mod reads;
mod registers;
mod retune;
mod scan;
mod shadows;
mod startup;
mod vendor;

use embedded_graphics_core::pixelcolor::{Rgb565, Rgb666};

pub use self::{gamma::*, memory::*, power::*, reads::*, scan::*};
use self::{shadows::Shadows, vendor::Glass};
use crate::{
    Step,
    bus::wiring::{I8080, M6800, Spi3, Spi4, StartByte},
    chips::vendor::Refusal,
};

/// The GalaxyCore GC9201, with 176x220 pixels of RAM.
///
/// | Bus | Colours |
/// | --- | --- |
/// | 4-wire, 3-wire and start-byte SPI | `Rgb565`, `Rgb666` |
/// | 8080 and 6800, 8 or 16 lines | `Rgb565`, `Rgb666` |
/// | 8080 and 6800, 9 or 18 lines | `Rgb666` |
///
/// It starts in BGR order, inverted, with the tearing effect output on. Registers and RAM can be
/// read on every bus. While it sleeps it takes no pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gc9201 {
    table: &'static [Step<'static>],
    /// Whether the table is a seller's, from which some registers are left out.
    vendor: bool,
    /// Why that table cannot be followed.
    refusal: Refusal,
    glass: Glass,
    shadows: Shadows,
}

impl Gc9201 {
    /// The H20TM114A-V0 module, which is the default.
    pub const fn h20tm114a() -> Self {
        const { Self::of(startup::H20TM114A) }
    }

    /// Replaces the start-up table. Each register takes two bytes, the high one first.
    ///
    /// The driver makes up for the scan directions that the table leaves in R01h, so that the
    /// picture is upright on the usual module. It sets R03h and R07h itself afterwards; leave R07h
    /// out, or the glass lights before RAM is clear.
    ///
    /// ```
    /// use ramwr::{Step, chips::Gc9201};
    ///
    /// const CHIP: Gc9201 = Gc9201::h20tm114a().with_table(&[
    ///     Step::Write(0x01, &[0x01, 0x1C]),
    ///     Step::Write(0x10, &[0x0A, 0x00]),
    ///     Step::Write(0x11, &[0x10, 0x38]),
    ///     Step::Wait(50),
    /// ]);
    /// ```
    #[must_use]
    pub const fn with_table(self, table: &'static [Step<'static>]) -> Self {
        Self::of(table)
    }

    const fn of(table: &'static [Step<'static>]) -> Self {
        Self {
            table,
            vendor: false,
            refusal: None,
            glass: Glass::USUAL,
            shadows: Shadows::after(table),
        }
    }
}

impl Default for Gc9201 {
    fn default() -> Self {
        Self::h20tm114a()
    }
}

accepts!(Gc9201 {
    Spi4: Rgb565, Rgb666;
    Spi3: Rgb565, Rgb666;
    StartByte: Rgb565, Rgb666;
    I8080<8>: Rgb565, Rgb666;
    M6800<8>: Rgb565, Rgb666;
    I8080<16>: Rgb565, Rgb666;
    M6800<16>: Rgb565, Rgb666;
    I8080<9>: Rgb666;
    M6800<9>: Rgb666;
    I8080<18>: Rgb666;
    M6800<18>: Rgb666;
});
