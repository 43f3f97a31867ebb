//! Lays commands and pixels on buses whose words are not bytes.

use super::wiring::{Framing, Interface};
use crate::pixel::Format;

/// The data lines of a parallel bus, and how the chip uses them.
#[derive(Clone, Copy)]
pub(crate) struct Lines(pub Interface, pub Framing);

impl Lines {
    /// Whether one strobe carries both bytes of a register.
    pub(crate) const fn carries_registers(self) -> bool {
        matches!(
            self,
            Self(
                Interface::Parallel16 | Interface::Parallel18,
                Framing::Indexed
            )
        )
    }

    /// Whether each byte takes the upper eight of nine lines.
    const fn skips_lines(self) -> bool {
        matches!(
            self,
            Self(
                Interface::Parallel9 | Interface::Parallel18,
                Framing::Indexed | Framing::DcsShifted
            )
        )
    }

    fn spread(self, high: u8, low: u8) -> u32 {
        let (high, low) = (u32::from(high), u32::from(low));
        if self.skips_lines() {
            high << 10 | low << 1
        } else {
            high << 8 | low
        }
    }

    /// The byte or register in a word that was read.
    pub(crate) fn gather(self, word: u32) -> u32 {
        let (high, low) = if self.skips_lines() {
            (word >> 10, word >> 1)
        } else {
            (word >> 8, word)
        };
        (if self.carries_registers() {
            (high & 0xFF) << 8
        } else {
            0
        }) | low & 0xFF
    }

    /// The words of an opcode or index.
    pub(crate) fn command(self, opcode: u8) -> impl Iterator<Item = u32> {
        let upper_byte = self.1 == Framing::Indexed && !self.carries_registers();
        upper_byte
            .then_some(0)
            .into_iter()
            .chain([self.spread(0, opcode)])
    }

    /// The words of a command's parameters.
    pub(crate) fn parameters(self, mut bytes: &[u8]) -> impl Iterator<Item = u32> {
        core::iter::from_fn(move || {
            let word;
            (word, bytes) = match *bytes {
                [high, low, ref rest @ ..] if self.carries_registers() => {
                    (self.spread(high, low), rest)
                }
                [low, ref rest @ ..] => (self.spread(0, low), rest),
                [] => return None,
            };
            Some(word)
        })
    }

    /// The words of pixels in wire order.
    #[inline]
    pub(crate) fn pixels(self, format: Format, mut bytes: &[u8]) -> impl Iterator<Item = u32> {
        // How many bits of an 18-bit pixel go in its second word, where it is sent as a number.
        let second_bits = match (format, self) {
            (Format::Rgb666, Self(Interface::Parallel9, _)) => Some(9),
            (Format::Rgb666, Self(Interface::Parallel16, Framing::Indexed)) => Some(16),
            (Format::Rgb666, Self(Interface::Parallel18, _)) => Some(0),
            _ => None,
        };
        let mut second = None;
        core::iter::from_fn(move || {
            if let Some(word) = second.take() {
                return Some(word);
            }
            let word;
            (word, bytes) = match (second_bits, bytes) {
                (Some(bits), [r, g, b, rest @ ..]) => {
                    let pixel =
                        u32::from(r >> 2) << 12 | u32::from(g >> 2) << 6 | u32::from(b >> 2);
                    second = (bits > 0).then_some(pixel & ((1 << bits) - 1));
                    (pixel >> bits, rest)
                }
                (None, [byte, rest @ ..]) if self.0 == Interface::Parallel8 => {
                    (u32::from(*byte), rest)
                }
                (None, [high, low, rest @ ..]) => (u32::from(*high) << 8 | u32::from(*low), rest),
                // The blue of an odd last RGB666 pixel. The chips drop the pixel that is begun here.
                (None, [high, rest @ ..]) => (u32::from(*high) << 8, rest),
                _ => return None,
            };
            Some(word)
        })
    }
}

/// The words of 3-wire SPI: each byte after a bit that is 0 for a command.
pub(crate) fn nine_bit_words(opcode: Option<u8>, data: &[u8]) -> impl Iterator<Item = u16> {
    opcode
        .map(u16::from)
        .into_iter()
        .chain(data.iter().map(|byte| 0x100 | u16::from(*byte)))
}

/// Packs as many words as fit into `chunk`, whose length is a multiple of nine.
///
/// The last byte is filled up with ones. They are fewer than a word, so the chip drops them when
/// chip select rises, and they do not begin a command. Whole words of padding would have to be
/// NOPs, which upset the GalaxyCore chips.
pub(crate) fn pack_nine_bit_words<'a>(
    words: &mut impl Iterator<Item = u16>,
    chunk: &'a mut [u8],
) -> &'a [u8] {
    let (mut pending, mut bits, mut count) = (0u32, 0, 0);
    for byte in chunk.iter_mut() {
        if bits < 8 {
            match words.next() {
                Some(word) => (pending, bits) = (pending << 9 | u32::from(word), bits + 9),
                None if bits == 0 => break,
                None => (pending, bits) = (!(!pending << (8 - bits)), 8),
            }
        }
        bits -= 8;
        *byte = (pending >> bits) as u8;
        count += 1;
    }
    chunk.get(..count).unwrap_or_default()
}

/// Moves as many of `words` as fit into `chunk`, and returns them. Empty once they have run out.
pub(crate) fn take_words<'a>(
    words: &mut impl Iterator<Item = u16>,
    chunk: &'a mut [u16],
) -> &'a [u16] {
    let count = chunk
        .iter_mut()
        .zip(words)
        .map(|(to, word)| *to = word)
        .count();
    chunk.get(..count).unwrap_or_default()
}
