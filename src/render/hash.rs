//! The hash of a tile: five single-cycle instructions a word on a Cortex-M0+.

/// Odd, so that multiplying by it loses nothing.
const MULTIPLIER: u32 = 0x9E37_79B1;

/// Mixes one more word into `hash`.
///
/// For a fixed word this permutes the hashes, and the other way round, so a change of one word
/// always changes the result. A multiplication carries a change only upwards, and a change of the
/// top bit goes through it unaltered, for the next word to cancel. So the upper half is folded down
/// and multiplied again.
#[inline(always)]
pub(super) const fn mix(hash: u32, word: u32) -> u32 {
    let spread = (hash ^ word).wrapping_mul(MULTIPLIER);
    (spread ^ spread >> 16).wrapping_mul(MULTIPLIER)
}

/// Mixes `words` into `hash`.
#[inline(always)]
pub(super) fn extend(hash: u32, words: &[u32]) -> u32 {
    words.iter().fold(hash, |hash, word| mix(hash, *word))
}

/// Not zero, which `mix` keeps while the words are zero.
pub(super) const SEED: u32 = 0x5241_4D57;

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
