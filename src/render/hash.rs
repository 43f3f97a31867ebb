//! The hash of a tile: five single-cycle instructions a word on a Cortex-M0+.

use core::{
    cell::Cell,
    hash::{Hash, Hasher},
};

use super::{patch::row_words, tiles::Tiles};
use crate::pixel::Format;

/// Odd, so that multiplying by it loses nothing.
const MULTIPLIER: u32 = 0x9E37_79B1;

/// Mixes one more word into `hash`.
///
/// For a fixed word this permutes the hashes, and the other way round, so a change of one word
/// always changes the result. A multiplication carries a change only upwards, and a change of the
/// top bit goes through it unaltered, for the next word to cancel. So the upper half is folded down
/// and multiplied again.
#[inline(always)]
pub(crate) const fn mix(hash: u32, word: u32) -> u32 {
    let spread = (hash ^ word).wrapping_mul(MULTIPLIER);
    (spread ^ spread >> 16).wrapping_mul(MULTIPLIER)
}

/// Mixes `words` into `hash`.
#[inline(always)]
pub(super) fn extend(hash: u32, words: &[u32]) -> u32 {
    words.iter().fold(hash, |hash, word| mix(hash, *word))
}

/// Not zero, which `mix` keeps while the words are zero.
pub(crate) const SEED: u32 = 0x5241_4D57;

/// The hash of any values.
pub(crate) struct Mixer(pub u32);

impl Mixer {
    pub(crate) const fn new() -> Self {
        Self(SEED)
    }
}

impl Hasher for Mixer {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        while let Some((word, rest)) = bytes.split_first_chunk() {
            (self.0, bytes) = (mix(self.0, u32::from_le_bytes(*word)), rest);
        }
        if !bytes.is_empty() {
            // The leading 1 tells tails of different lengths apart.
            self.0 = mix(
                self.0,
                bytes
                    .iter()
                    .fold(1, |word, byte| word << 8 | u32::from(*byte)),
            );
        }
    }

    fn finish(&self) -> u64 {
        self.0.into()
    }
}

pub(crate) fn of(value: impl Hash) -> u32 {
    let mut mixer = Mixer::new();
    value.hash(&mut mixer);
    mixer.0
}

/// A hash that is worked out only if a survey asks for it, and then once.
#[derive(Default)]
pub(crate) struct Lazy(Cell<Option<u32>>);

impl Lazy {
    pub(crate) fn get(&self, hash: impl FnOnce() -> u32) -> u32 {
        let known = self.0.get().unwrap_or_else(hash);
        self.0.set(Some(known));
        known
    }
}

/// Stores the new hashes of a row of tiles, and returns a bit for each that changed.
#[inline(never)]
pub(super) fn replace(stored: &mut [u32], new: impl Iterator<Item = u32>) -> u32 {
    let mut changed = 0;
    for (column, (stored, new)) in stored.iter_mut().zip(new).enumerate() {
        if *stored != new {
            (*stored, changed) = (new, changed | 1 << column);
        }
    }
    changed
}

/// Hashes the tiles of a band by its pixels in `words`, and marks those that `changed`. The tiles
/// that were not `drawn` on must be of one colour.
#[inline(never)]
pub(super) fn compare_pixels(
    format: Format,
    words: &[u32],
    drawn: &Tiles<'_>,
    stored: &mut [u32],
    changed: &mut [u32],
) {
    let (area, size) = (drawn.area, drawn.size);
    let (row, tile) = (
        row_words(format, area.width()),
        row_words(format, size.width()),
    );
    let (columns, strip) = (
        size.columns(area.width()).max(1),
        (row * usize::from(size.height())).max(1),
    );
    // Tiles that were not drawn on are alike, unless the edge of the area cuts them.
    let cut = u32::from(columns * tile > row) << (columns - 1);
    let (mut plain, mut changed) = (None, changed.iter_mut());
    for ((words, stored), mask) in words
        .chunks(strip)
        .zip(stored.chunks_mut(columns))
        .zip(drawn.masks.iter())
    {
        let hash = |column: usize| {
            let start = column * tile;
            hash_tile(
                words.get(start..).unwrap_or_default(),
                tile.min(row - start),
                row,
            )
        };
        let (touched, untouched) = (*mask | cut, (*mask | cut).trailing_ones() as usize);
        if untouched < columns && (plain.is_none() || words.len() < strip) {
            plain = Some(hash(untouched));
        }
        let differ = replace_touched(stored, touched, plain.unwrap_or_default(), &hash);
        if let Some(changed) = changed.next() {
            *changed = differ;
        }
    }
}

#[inline(never)]
fn replace_touched(
    stored: &mut [u32],
    touched: u32,
    plain: u32,
    hash: &dyn Fn(usize) -> u32,
) -> u32 {
    let new = |column| {
        if touched >> column & 1 == 0 {
            plain
        } else {
            hash(column)
        }
    };
    replace(stored, (0..stored.len()).map(new))
}

/// The hash of the first `width` words of each row of `stride` words.
fn hash_tile(words: &[u32], width: usize, stride: usize) -> u32 {
    // The usual tile gets a loop of its own, which the compiler unrolls.
    #[inline(never)]
    fn usual(words: &[u32], stride: usize) -> u32 {
        any(words, 8, stride)
    }

    #[inline(always)]
    fn any(mut words: &[u32], width: usize, stride: usize) -> u32 {
        let mut hash = SEED;
        while let Some(row) = words.get(..width) {
            hash = extend(hash, row);
            let Some(rest) = words.get(stride..) else {
                break;
            };
            words = rest;
        }
        hash
    }

    if width == 8 {
        usual(words, stride)
    } else {
        any(words, width, stride)
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::{collections::HashSet, vec::Vec};

    use super::*;

    const PIXELS: usize = 128;

    fn hash(tile: &[u16; PIXELS]) -> u32 {
        let words: Vec<u32> = tile
            .chunks(2)
            .map(|pair| u32::from(pair[0].swap_bytes()) | u32::from(pair[1].swap_bytes()) << 16)
            .collect();
        extend(SEED, &words)
    }

    fn textured() -> [u16; PIXELS] {
        core::array::from_fn(|index| (index as u16 + 1).wrapping_mul(40_503))
    }

    #[test]
    fn a_moved_pixel_changes_the_hash() {
        for (background, color) in [
            (0, 0xFFFF),
            (0xFFFF, 0),
            (0, 0xF800),
            (0, 0x0080),
            (0x001F, 0x07E0),
        ] {
            let hashes: HashSet<u32> = (0..PIXELS)
                .map(|place| {
                    hash(&core::array::from_fn(|index| {
                        if index == place { color } else { background }
                    }))
                })
                .chain([hash(&[background; PIXELS])])
                .collect();
            assert_eq!(hashes.len(), PIXELS + 1);
        }
    }

    #[test]
    fn swapped_pixels_change_the_hash() {
        for first in 0..PIXELS {
            for second in 0..first {
                let mut tile = textured();
                tile.swap(first, second);
                assert_ne!(hash(&tile), hash(&textured()), "{first} and {second}");
            }
        }
    }

    #[test]
    fn no_two_flipped_bits_cancel() {
        for mut tile in [[0; PIXELS], [0xFFFF; PIXELS], textured()] {
            let unchanged = hash(&tile);
            let flip = |tile: &mut [u16; PIXELS], bit: usize| tile[bit / 16] ^= 1 << (bit % 16);
            for first in 0..PIXELS * 16 {
                flip(&mut tile, first);
                // A weak hash cancels within the next few words, or a row further down.
                for second in first + 1..(first + 20 * 16).min(PIXELS * 16) {
                    flip(&mut tile, second);
                    assert_ne!(hash(&tile), unchanged, "bits {first} and {second}");
                    flip(&mut tile, second);
                }
                flip(&mut tile, first);
            }
        }
    }

    #[test]
    fn the_same_change_to_two_pixels_does_not_cancel() {
        let black = hash(&[0; PIXELS]);
        for color in 1..=u16::MAX {
            for (first, second) in [(0, 2), (1, 3), (1, 2), (5, 21)] {
                let mut tile = [0; PIXELS];
                (tile[first], tile[second]) = (color, color);
                assert_ne!(hash(&tile), black, "{color:04X} at {first} and {second}");
            }
        }
    }
}
