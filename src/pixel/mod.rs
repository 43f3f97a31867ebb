//! Colour types and their wire formats.

mod colors;
pub(crate) mod packing;
mod rgb444;
mod source;

use embedded_graphics_core::pixelcolor::{IntoStorage, Rgb565, Rgb666, RgbColor, raw::RawU16};

pub use self::{colors::MAX_HIDDEN_COLORS, rgb444::Rgb444};
pub(crate) use self::{
    colors::{Cursor, drain, skip},
    source::{Element, Payload, Source},
};

/// How a pixel is written in wire order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
        (pixels * self.nibbles()).div_ceil(2)
    }

    /// The byte in which pixel number `index` starts.
    #[inline(always)]
    pub(crate) const fn offset(self, index: usize) -> usize {
        match self {
            Self::Rgb444 => index + index / 2,
            _ => index.wrapping_mul(self.nibbles() / 2),
        }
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

/// The colour type whose pixels a `u16` holds: [`Rgb565`].
#[diagnostic::on_unimplemented(
    message = "`u16` pixels are RGB565, but the display's colour is `{Self}`",
    note = "`write_bytes` sends pixels of any format"
)]
pub trait NativeColor: Color {}

impl NativeColor for Rgb565 {}

pub(crate) mod sealed {
    pub trait Wire {
        /// The pixel's nibbles, the last one in the low bits.
        #[doc(hidden)]
        fn wire(self) -> u32;

        #[doc(hidden)]
        fn from_wire(wire: u32) -> Self;

        #[doc(hidden)]
        fn from_rgb565(color: super::Rgb565) -> Self;
    }
}

impl Color for Rgb565 {
    const FORMAT: Format = Format::Rgb565;
}

impl sealed::Wire for Rgb565 {
    #[inline]
    fn from_rgb565(color: Rgb565) -> Self {
        color
    }

    #[inline]
    fn wire(self) -> u32 {
        self.into_storage().into()
    }

    #[inline]
    fn from_wire(wire: u32) -> Self {
        RawU16::new(wire as u16).into()
    }
}

impl Color for Rgb666 {
    const FORMAT: Format = Format::Rgb666;
}

impl sealed::Wire for Rgb666 {
    #[inline]
    fn from_rgb565(color: Rgb565) -> Self {
        color.into()
    }

    #[inline]
    fn wire(self) -> u32 {
        u32::from_be_bytes([0, self.r(), self.g(), self.b()]) << 2
    }

    #[inline]
    fn from_wire(wire: u32) -> Self {
        let [_, r, g, b] = wire.to_be_bytes();
        Self::new(r >> 2, g >> 2, b >> 2)
    }
}

impl Color for Rgb444 {
    const FORMAT: Format = Format::Rgb444;
}

impl sealed::Wire for Rgb444 {
    #[inline]
    fn from_rgb565(color: Rgb565) -> Self {
        color.into()
    }

    #[inline]
    fn wire(self) -> u32 {
        self.into_storage().into()
    }

    #[inline]
    fn from_wire(wire: u32) -> Self {
        RawU16::new(wire as u16).into()
    }
}
