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
const fn fields(format: Format) -> [(u32, u32); 3] {
    match format {
        Format::Rgb444 => [(8, 15), (4, 15), (0, 15)],
        Format::Rgb565 => [(11, 31), (5, 63), (0, 31)],
        Format::Rgb666 => [(18, 63), (10, 63), (2, 63)],
    }
}

/// The sum of colours whose weights add up to 256.
#[inline(always)]
pub(super) fn weighted(format: Format, colors: &[(u32, u32)]) -> u32 {
    let channel = |(shift, most): (u32, u32)| {
        let sum: u32 = colors
            .iter()
            .map(|(wire, weight)| (wire >> shift & most) * weight)
            .sum();
        (sum + 128) >> 8 << shift
    };
    let [red, green, blue] = fields(format);
    channel(red) | channel(green) | channel(blue)
}

/// `front` over `back`. An alpha of 0 or 255 gives one of them exactly.
#[inline(always)]
pub(super) fn over(format: Format, front: u32, back: u32, alpha: u8) -> u32 {
    if format != Format::Rgb565 {
        return weighted(
            format,
            &[(front, weight(alpha)), (back, 256 - weight(alpha))],
        );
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
