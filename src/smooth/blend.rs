//! Mixes colours in wire form.

use crate::pixel::Format;

/// An opacity times a coverage.
#[inline(always)]
pub(super) fn times(opacity: u8, coverage: u8) -> u8 {
    ((u32::from(opacity) * (u32::from(coverage) + 1)) >> 8) as u8
}

/// An alpha in 256ths, so that 255 is all of it.
#[inline(always)]
pub(super) fn weight(alpha: u8) -> u32 {
    u32::from(alpha) + u32::from(alpha >> 7)
}

/// The lowest bit of each channel, and the channel's greatest value.
pub(super) const fn fields(format: Format) -> [(u32, u32); 3] {
    match format {
        Format::Rgb444 => [(8, 15), (4, 15), (0, 15)],
        Format::Rgb565 => [(11, 31), (5, 63), (0, 31)],
        Format::Rgb666 => [(18, 63), (10, 63), (2, 63)],
    }
}

/// A sum of colours whose weights add up to 256.
#[derive(Default)]
pub(super) struct Sum {
    /// Red is in the upper half, so that one multiplication serves both.
    red_and_blue: u32,
    green: u32,
}

impl Sum {
    #[inline(always)]
    pub(super) fn add(&mut self, format: Format, wire: u32, weight: u32) {
        let [red, green, blue] = fields(format).map(|(shift, most)| wire >> shift & most);
        self.red_and_blue += (red << 16 | blue) * weight;
        self.green += green * weight;
    }

    #[inline(always)]
    pub(super) fn color(&self, format: Format) -> u32 {
        let [(red, _), (green, _), (blue, _)] = fields(format);
        let round = |sum: u32| ((sum & 0xFFFF) + 128) >> 8;
        round(self.red_and_blue >> 16) << red
            | round(self.green) << green
            | round(self.red_and_blue) << blue
    }
}

/// `front` over `back`. An alpha of 0 or 255 gives one of them exactly.
#[inline(always)]
pub(super) fn over(format: Format, front: u32, back: u32, alpha: u8) -> u32 {
    if format != Format::Rgb565 {
        let mut sum = Sum::default();
        sum.add(format, front, weight(alpha));
        sum.add(format, back, 256 - weight(alpha));
        return sum.color(format);
    }
    // With green moved to the upper half, each channel has room above it for an alpha in 32nds, and
    // one multiplication serves all three.
    const CHANNELS: u32 = 0x07E0_F81F;
    const HALVES: u32 = 0x0200_8010;
    let spread = |wire: u32| (wire | wire << 16) & CHANNELS;
    let (front, back, alpha) = (spread(front), spread(back), (u32::from(alpha) + 4) >> 3);
    let sum = front
        .wrapping_sub(back)
        .wrapping_mul(alpha)
        .wrapping_add((back << 5) + HALVES);
    let mixed = sum >> 5 & CHANNELS;
    (mixed | mixed >> 16) & 0xFFFF
}
