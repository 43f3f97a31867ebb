//! Colour types and their wire formats.
//!
//! Positions in a run of wire-order pixels count nibbles, because a 12-bit pixel takes three.

use embedded_graphics_core::pixelcolor::{
    IntoStorage, PixelColor, Rgb565, Rgb666, Rgb888, RgbColor,
    raw::{RawData, RawU16},
};

/// How a pixel is written in wire order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Format {
    /// Three nibbles, so two pixels in three bytes.
    Rgb444,
    /// Two bytes, the high one first.
    Rgb565,
    /// Three bytes, each with a channel in its upper six bits.
    Rgb666,
}

impl Format {
    pub(crate) const fn nibbles(self) -> usize {
        match self {
            Self::Rgb444 => 3,
            Self::Rgb565 => 4,
            Self::Rgb666 => 6,
        }
    }

    /// The bytes that `pixels` pixels take.
    pub(crate) const fn bytes(self, pixels: usize) -> usize {
        pixels.saturating_mul(self.nibbles()).div_ceil(2)
    }

    /// How many pixels `bytes` bytes hold, rounded down to an even number: a transfer in the middle
    /// of a window must end on a whole byte, and on a 16-bit bus on a whole word.
    pub(crate) const fn even_pixels(self, bytes: usize) -> usize {
        bytes / self.nibbles() * 2
    }
}

/// A colour type that a display can take: [`Rgb565`], [`Rgb666`] or [`Rgb444`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a colour that these displays take",
    note = "use `Rgb565`, `Rgb666` or `ramwr::Rgb444`; `DrawTargetExt::color_converted` draws with any other"
)]
pub trait Color: RgbColor + sealed::Wire {
    /// The colour's wire format.
    const FORMAT: Format;
}

pub(crate) mod sealed {
    pub trait Wire {
        /// The pixel's nibbles, the last one in the low bits.
        fn wire(self) -> u32;
    }
}

impl Color for Rgb565 {
    const FORMAT: Format = Format::Rgb565;
}

impl sealed::Wire for Rgb565 {
    #[inline]
    fn wire(self) -> u32 {
        self.into_storage().into()
    }
}

impl Color for Rgb666 {
    const FORMAT: Format = Format::Rgb666;
}

impl sealed::Wire for Rgb666 {
    #[inline]
    fn wire(self) -> u32 {
        u32::from_be_bytes([0, self.r(), self.g(), self.b()]) << 2
    }
}

impl Color for Rgb444 {
    const FORMAT: Format = Format::Rgb444;
}

impl sealed::Wire for Rgb444 {
    #[inline]
    fn wire(self) -> u32 {
        self.0.into()
    }
}

/// A 12-bit colour: a quarter fewer bytes than [`Rgb565`], on the serial buses of the GC9A01A and
/// GC9308.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
/// use ramwr::Rgb444;
///
/// let orange = Rgb444::new(15, 8, 0);
/// assert_eq!(Rgb888::from(orange), Rgb888::new(255, 136, 0));
/// assert_eq!(Rgb444::from(Rgb888::RED), Rgb444::RED);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Rgb444(u16);

impl Rgb444 {
    /// The colour of the low four bits of each channel.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self((r as u16 & 15) << 8 | (g as u16 & 15) << 4 | (b as u16 & 15))
    }
}

impl PixelColor for Rgb444 {
    type Raw = RawU16;
}

impl RgbColor for Rgb444 {
    fn r(&self) -> u8 {
        (self.0 >> 8) as u8
    }

    fn g(&self) -> u8 {
        self.0 as u8 >> 4
    }

    fn b(&self) -> u8 {
        self.0 as u8 & 15
    }

    const MAX_R: u8 = 15;
    const MAX_G: u8 = 15;
    const MAX_B: u8 = 15;
    const BLACK: Self = Self(0x000);
    const RED: Self = Self(0xF00);
    const GREEN: Self = Self(0x0F0);
    const BLUE: Self = Self(0x00F);
    const YELLOW: Self = Self(0xFF0);
    const MAGENTA: Self = Self(0xF0F);
    const CYAN: Self = Self(0x0FF);
    const WHITE: Self = Self(0xFFF);
}

impl From<RawU16> for Rgb444 {
    fn from(raw: RawU16) -> Self {
        Self(raw.into_inner() & 0xFFF)
    }
}

impl From<Rgb444> for RawU16 {
    fn from(color: Rgb444) -> Self {
        Self::new(color.0)
    }
}

impl From<Rgb888> for Rgb444 {
    fn from(color: Rgb888) -> Self {
        let nearest = |channel: u8| ((u16::from(channel) + 8) / 17) as u8;
        Self::new(nearest(color.r()), nearest(color.g()), nearest(color.b()))
    }
}

impl From<Rgb565> for Rgb444 {
    fn from(color: Rgb565) -> Self {
        Rgb888::from(color).into()
    }
}

impl From<Rgb444> for Rgb888 {
    fn from(color: Rgb444) -> Self {
        Self::new(color.r() * 17, color.g() * 17, color.b() * 17)
    }
}
