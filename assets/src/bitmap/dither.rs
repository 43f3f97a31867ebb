//! From 8 bits a channel to RGB565. Gradual changes are dithered, and flat colours are rounded.
//!
//! The choice is made for each region, which is a connected area of exactly one colour. So a logo
//! on a photograph stays clean, and the sky behind it has no bands.

use super::{Picture, distance};

/// The largest change between neighbours that counts as gradual. RGB565 has steps of 4 and 8, so
/// a steeper slope has no bands wider than two pixels.
const GRADUAL: u8 = 3;

/// A region that is wider than this is a flat colour, even if it is part of a gradient.
const MAX_BAND_WIDTH: usize = 32;

const BAYER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

pub fn rgb565(picture: &Picture) -> Vec<u16> {
    let (five, six) = (levels(31), levels(63));
    let (five, six, width) = (&five[..], &six[..], picture.size.0);
    let dithered = gradual_pixels(picture);
    let color = |(index, &[red, green, blue, alpha]): (usize, &[u8; 4])| {
        if alpha == 0 {
            return 0;
        }
        let threshold = if dithered[index] {
            BAYER[index / width % 4][index % width % 4]
        } else {
            8
        };
        let level = |levels: &[u16], value: u8| (levels[value as usize] + threshold as u16) / 16;
        level(five, red) << 11 | level(six, green) << 5 | level(five, blue)
    };
    picture.pixels.iter().enumerate().map(color).collect()
}

/// For each 8-bit value, its place among the levels from 0 to `max`, in 16ths of a level.
fn levels(max: u16) -> Vec<u16> {
    let place = |value: u16| {
        let nearest = (value * max + 127) / 255;
        // A value that RGB565 can show gets exactly its level, so dithering leaves it alone.
        if (nearest * 255 + max / 2) / max == value {
            16 * nearest
        } else {
            (16 * u32::from(value * max) / 255) as u16
        }
    };
    (0..=255).map(place).collect()
}

/// Marks the regions that are narrow and that mostly change gradually into their neighbours.
fn gradual_pixels(picture: &Picture) -> Vec<bool> {
    let (pixels, width) = (&picture.pixels[..], picture.size.0);
    let count = pixels.len();
    let (mut seen, mut marks) = (vec![false; count], vec![false; count]);
    let (seen, mut region) = (&mut seen[..], Vec::new());
    for start in 0..count {
        if seen[start] || pixels[start][3] == 0 {
            continue;
        }
        seen[start] = true;
        region.clear();
        region.push(start);
        let (mut gradual_edges, mut sharp_edges, mut done) = (0, 0, 0);
        while let Some(&index) = region.get(done) {
            done += 1;
            let mut visit = |exists: bool, other: usize| {
                if !exists || pixels[other][3] == 0 {
                    return;
                }
                match distance(pixels[index], pixels[other]) {
                    0 if seen[other] => {}
                    0 => {
                        seen[other] = true;
                        region.push(other);
                    }
                    1..=GRADUAL => gradual_edges += 1,
                    _ => sharp_edges += 1,
                }
            };
            visit(index % width > 0, index.wrapping_sub(1));
            visit(index % width < width - 1, index + 1);
            visit(index >= width, index.wrapping_sub(width));
            visit(index + width < count, index + width);
        }
        // A band has two long sides, so its width is twice its area over its edges.
        if gradual_edges >= sharp_edges && 2 * region.len() <= MAX_BAND_WIDTH * gradual_edges {
            region.iter().for_each(|index| marks[*index] = true);
        }
    }
    marks
}
