//! The coverage of one glyph on the screen.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Font, Overlap,
    blocks::coverage_rows,
    coverage::Coverage,
    edge::cover_block,
    font::Glyph,
    transform::{Transform, neighbours},
};
use crate::render::hash::{self, mix};

/// A glyph's picture, at four bits a pixel.
#[derive(Clone, Copy)]
pub(super) struct Ink {
    bytes: &'static [u8],
    pub size: Size,
}

impl Ink {
    pub(super) fn of(font: &Font, glyph: &Glyph) -> Self {
        Self {
            bytes: font
                .data
                .coverage
                .get(glyph.offset as usize..)
                .unwrap_or_default(),
            size: Size::new(glyph.width.into(), glyph.height.into()),
        }
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        (self.size.width as usize + 1) >> 1
    }

    /// The level of a pixel, from 0 to 15. Those outside the picture have none.
    #[inline(always)]
    fn level(&self, x: u32, y: u32) -> u32 {
        if x >= self.size.width || y >= self.size.height {
            return 0;
        }
        let byte = self.bytes.get(y as usize * self.stride() + x as usize / 2);
        byte.map_or(0, |byte| {
            u32::from(if x % 2 == 0 { byte >> 4 } else { byte & 15 })
        })
    }

    /// Mixes in which glyph it is. The bytes never change, so their address says that.
    fn digest(&self, hash: u32) -> u32 {
        mix(
            mix(hash, self.bytes.as_ptr().addr() as u32),
            self.size.width,
        )
    }
}

/// A level of 15 times this is a coverage of 255.
const LEVEL: u8 = 17;

/// A glyph whose pixels are the screen's.
pub(super) struct Upright {
    pub ink: Ink,
    pub corner: Point,
}

impl Coverage for Upright {
    fn classify(&self, _: &Rectangle) -> Overlap {
        Overlap::Partial
    }

    fn rasterize(&self, block: &Rectangle, coverages: &mut [u8]) {
        let x = block.top_left.x.wrapping_sub(self.corner.x) as usize;
        let y = block.top_left.y.wrapping_sub(self.corner.y) as usize;
        let mut first = y * self.ink.stride() + x / 2;
        for (_, mut row) in coverage_rows(block, coverages) {
            let mut bytes = self.ink.bytes.get(first..).unwrap_or_default().iter();
            if x % 2 == 1 {
                let ([place, rest @ ..], Some(byte)) = (row, bytes.next()) else {
                    return;
                };
                (*place, row) = ((byte & 15) * LEVEL, rest);
            }
            for byte in bytes {
                match row {
                    [left, right, rest @ ..] => {
                        (*left, *right, row) = ((byte >> 4) * LEVEL, (byte & 15) * LEVEL, rest)
                    }
                    [last] => {
                        *last = (byte >> 4) * LEVEL;
                        break;
                    }
                    [] => break,
                }
            }
            first += self.ink.stride();
        }
    }

    fn digest(&self, _: &Rectangle, hash: u32) -> u32 {
        mix(
            mix(self.ink.digest(hash), self.corner.x as u32),
            self.corner.y as u32,
        )
    }
}

/// A glyph at any angle, sampled between its pixels.
pub(super) struct Turned {
    pub ink: Ink,
    pub transform: Transform,
}

impl Coverage for Turned {
    fn classify(&self, block: &Rectangle) -> Overlap {
        if self.transform.touches(block) {
            Overlap::Partial
        } else {
            Overlap::None
        }
    }

    fn rasterize(&self, block: &Rectangle, coverages: &mut [u8]) {
        cover_block(block, coverages, |point| {
            let shares = neighbours(self.transform.source(point));
            let sum: u32 = shares
                .iter()
                .map(|&(x, y, share)| self.ink.level(x, y) * share)
                .sum();
            ((sum * u32::from(LEVEL) + 128) >> 8) as u8
        });
    }

    fn digest(&self, _: &Rectangle, hash: u32) -> u32 {
        mix(self.ink.digest(hash), hash::of(self.transform))
    }
}
