use embedded_graphics_core::pixelcolor::{
    BinaryColor, PixelColor, Rgb565, Rgb666, Rgb888, RgbColor,
    raw::{RawData, RawU16},
};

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

macro_rules! through_rgb888 {
    ($($from:ty => $to:ty),+) => {$(
        impl From<$from> for $to {
            fn from(color: $from) -> Self {
                Rgb888::from(color).into()
            }
        }
    )+};
}

through_rgb888!(BinaryColor => Rgb444, Rgb565 => Rgb444, Rgb666 => Rgb444, Rgb444 => Rgb565, Rgb444 => Rgb666);

impl From<Rgb444> for Rgb888 {
    fn from(color: Rgb444) -> Self {
        Self::new(color.r() * 17, color.g() * 17, color.b() * 17)
    }
}
