//! Writes pixels into bytes in wire order. Whatever lies outside a slice is left out.

use super::Format;

/// Writes `wire` as pixel number `index`.
#[inline(always)]
pub(crate) fn put(format: Format, bytes: &mut [u8], index: usize, wire: u32) {
    let (high, middle, low) = ((wire >> 16) as u8, (wire >> 8) as u8, wire as u8);
    let rest = bytes.get_mut(format.offset(index)..);
    match (format, rest) {
        (Format::Rgb565, Some([first, second, ..])) => (*first, *second) = (middle, low),
        (Format::Rgb666, Some([r, g, b, ..])) => (*r, *g, *b) = (high, middle, low),
        (Format::Rgb444, Some([first, second, ..])) if index % 2 == 0 => {
            (*first, *second) = ((wire >> 4) as u8, low << 4 | *second & 0x0F);
        }
        (Format::Rgb444, Some([first, second, ..])) => {
            (*first, *second) = (*first & 0xF0 | middle, low)
        }
        _ => {}
    }
}

/// Reads pixel number `index`.
#[inline(always)]
pub(crate) fn get(format: Format, bytes: &[u8], index: usize) -> u32 {
    let word = |bytes| u32::from_be_bytes(bytes);
    match (format, bytes.get(format.offset(index)..)) {
        (Format::Rgb565, Some(&[high, low, ..])) => word([0, 0, high, low]),
        (Format::Rgb666, Some(&[r, g, b, ..])) => word([0, r, g, b]),
        (Format::Rgb444, Some(&[high, low, ..])) if index % 2 == 0 => word([0, 0, high, low]) >> 4,
        (Format::Rgb444, Some(&[high, low, ..])) => word([0, 0, high & 0x0F, low]),
        _ => 0,
    }
}

/// Writes up to `count` pixels from `next`, from pixel number `first` on. Returns how many.
#[inline(always)]
pub(crate) fn put_each(
    format: Format,
    bytes: &mut [u8],
    first: usize,
    count: usize,
    mut next: impl FnMut() -> Option<u32>,
) -> usize {
    if format == Format::Rgb444 {
        return (first..first + count)
            .map_while(|index| next().map(|wire| put(format, bytes, index, wire)))
            .count();
    }
    // Walking the slice spares a bounds check for each pixel.
    let size = format.nibbles() / 2;
    let mut rest = bytes
        .get_mut(first * size..(first + count) * size)
        .unwrap_or_default();
    let room = rest.len();
    while rest.len() >= size {
        let Some(wire) = next() else { break };
        put(format, rest, 0, wire);
        rest = rest.get_mut(size..).unwrap_or_default();
    }
    (room - rest.len()) / size
}

/// Writes `wire` as `count` pixels from pixel number `first` on.
#[inline(always)]
pub(crate) fn repeat(format: Format, bytes: &mut [u8], first: usize, count: usize, wire: u32) {
    put_each(format, bytes, first, count, || Some(wire));
}

/// The bytes of one colour at the start of a buffer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pattern {
    pub wire: u32,
    pub bytes: u32,
}

impl Pattern {
    /// Extends or replaces the pattern in `buffer`, to `bytes` bytes of `wire` or as many as fit.
    /// It is always an even number of pixels.
    #[inline]
    pub(crate) fn stage(&mut self, format: Format, buffer: &mut [u8], wire: u32, bytes: u32) {
        let pair = format.nibbles();
        let start = if self.wire == wire {
            self.bytes as usize
        } else {
            0
        };
        let end = (bytes.div_ceil(pair as u32) as usize).min(buffer.len() / pair) * pair;
        for next in buffer
            .get_mut(start..end)
            .unwrap_or_default()
            .chunks_exact_mut(pair)
        {
            put(format, next, 0, wire);
            put(format, next, 1, wire);
        }
        *self = Self {
            wire,
            bytes: end as u32,
        };
    }
}

/// Copies `from` to `to` if they are as long.
#[inline(always)]
pub(crate) fn copy_bytes(to: &mut [u8], from: &[u8]) {
    if to.len() == from.len() {
        to.copy_from_slice(from);
    }
}

/// Copies `count` nibbles from nibble number `start` of `from` to nibble number `at` of `to`.
#[inline]
pub(crate) fn copy_nibbles(
    format: Format,
    to: &mut [u8],
    at: usize,
    from: &[u8],
    start: usize,
    count: usize,
) {
    if format != Format::Rgb444 || (at | start | count) % 2 == 0 {
        let to = to.get_mut(at / 2..(at + count) / 2).unwrap_or_default();
        return copy_bytes(
            to,
            from.get(start / 2..(start + count) / 2).unwrap_or_default(),
        );
    }
    for (at, start) in (at..at + count).zip(start..) {
        if let (Some(to), Some(from)) = (to.get_mut(at / 2), from.get(start / 2)) {
            let nibble = if start % 2 == 0 {
                from >> 4
            } else {
                from & 0x0F
            };
            *to = if at % 2 == 0 {
                nibble << 4 | *to & 0x0F
            } else {
                *to & 0xF0 | nibble
            };
        }
    }
}

/// The bytes of `count` pixels from pixel number `first` on. If they start in the middle of a byte
/// they are moved to its beginning, which overwrites the end of the pixel before them.
#[inline(always)]
pub(crate) fn align(format: Format, bytes: &mut [u8], first: usize, count: usize) -> &[u8] {
    let start = first * format.nibbles();
    let rest = bytes.get_mut(start / 2..).unwrap_or_default();
    let length = format.bytes(count);
    if start % 2 == 1 {
        for index in 0..length {
            let next = rest.get(index + 1).map_or(0, |byte| byte >> 4);
            if let Some(byte) = rest.get_mut(index) {
                *byte = *byte << 4 | next;
            }
        }
    }
    rest.get(..length).unwrap_or_default()
}
