//! The fixed-point units. Floats end here, because a small microcontroller has to emulate them.

/// Pixels in 256ths: positions, lengths, and depths inside an edge.
pub(super) type FDot8 = i32;

/// 65,536ths: the parts of a unit vector, scales, and depths that are added up along a row.
pub(super) type FDot16 = i32;

/// Pixels in 16ths: where the pen is in a line of text.
pub(super) type FDot4 = i32;

/// The square of a length in eighths of a pixel. That of any length in range fits.
pub(super) type SquaredEighths = u32;

pub(super) const PIXEL: FDot8 = 256;
pub(super) const ONE: FDot16 = 1 << 16;

/// The arithmetic of edges has room for these, in pixels.
pub(super) const MAX_COORDINATE: f32 = 8192.0;
pub(super) const MAX_LENGTH: f32 = 4096.0;

/// Whether `value` is not NaN. Unlike `is_nan`, this needs no emulated comparison.
#[inline]
pub(super) const fn is_number(value: f32) -> bool {
    value.abs().to_bits() <= f32::INFINITY.to_bits()
}

/// `value` with this many bits of `fraction`, unless it is NaN or beyond `limit` either way. The
/// limit must be under 2²² in those units.
#[inline]
pub(super) const fn from_float(value: f32, fraction: u32, limit: f32) -> Option<i32> {
    // The bits of a float sort as its magnitude does, with NaN last.
    let magnitude = value.to_bits() & !(1 << 31);
    if magnitude > limit.to_bits() {
        return None;
    }
    // A float is its 24-bit significand times 2^(exponent - 150). One more bit is kept for rounding.
    let shift = (149 - fraction).wrapping_sub(magnitude >> 23);
    let halves = match (magnitude & 0x7F_FFFF | 1 << 23).checked_shr(shift) {
        Some(halves) => halves as i32,
        None => 0,
    };
    Some(
        (if value.is_sign_negative() {
            -halves
        } else {
            halves
        } + 1)
            >> 1,
    )
}

/// A coordinate or a signed distance, if it is in range.
#[inline(never)]
pub(super) const fn coordinate(pixels: f32) -> Option<FDot8> {
    from_float(pixels, 8, MAX_COORDINATE)
}

/// A length, if it is in range.
#[inline(never)]
pub(super) fn length(pixels: f32) -> Option<FDot8> {
    from_float(pixels, 8, MAX_LENGTH).filter(|length| *length >= 0)
}

/// `value` times `factor`, in the units of `value`.
#[inline(never)]
pub(super) fn scale(value: i32, factor: FDot16) -> i32 {
    // By halves, because a Cortex-M0 has no long multiplication.
    let ([high, low], [whole, fraction]) = (
        [value >> 16, value & 0xFFFF],
        [factor >> 16, factor & 0xFFFF],
    );
    let rounded = ((low as u32 * fraction as u32 + 0x8000) >> 16) as i32;
    value
        .wrapping_mul(whole)
        .wrapping_add(high.wrapping_mul(fraction))
        .wrapping_add(rounded)
}

/// The square root, rounded down. It must fit in `bits` bits, of which there may be 16. Unlike
/// `isqrt`, this needs no division.
#[inline(never)]
pub(super) fn sqrt(square: u32, bits: u32) -> u32 {
    let (mut root, mut bit) = (0, 1u32 << bits >> 1);
    while bit > 0 {
        if (root | bit).pow(2) <= square {
            root |= bit;
        }
        bit >>= 1;
    }
    root
}

/// `across / down` in 65,536ths, or 0 if `down` is 0.
pub(super) fn slope(across: FDot8, down: FDot8) -> i64 {
    // Most fit a 32-bit division, which is ten times as quick on a Cortex-M0.
    if across.unsigned_abs() < 1 << 15 {
        (across << 16).checked_div(down).unwrap_or_default().into()
    } else {
        (i64::from(across) << 16)
            .checked_div(down.into())
            .unwrap_or_default()
    }
}
