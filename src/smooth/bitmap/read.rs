//! Reads a bitmap's pixels.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{geometry::Point, pixelcolor::raw::RawU16, primitives::Rectangle};

use super::{Bitmap, WHITE};
use crate::{
    Color,
    render::hash::Mixer,
    smooth::{blend::times, blocks::rows},
};

impl<'a> Bitmap<'a> {
    /// The colours and the alphas of `count` pixels from `start` on.
    #[inline]
    pub(super) fn run(&self, start: Point, count: usize) -> (&'a [u8], &'a [u8]) {
        let (x, y) = (start.x as usize, start.y as usize);
        let (color, alpha) = (y * self.strides[0] + 2 * x, y * self.strides[1] + x);
        (
            self.colors
                .get(color..color + 2 * count)
                .unwrap_or_default(),
            self.alphas.get(alpha..alpha + count).unwrap_or_default(),
        )
    }

    /// A pixel in the wire form of `P`, and its alpha. Those outside the bitmap are transparent.
    #[inline(always)]
    pub(super) fn pixel<P: Color>(&self, x: u32, y: u32) -> (u32, u8) {
        if x >= self.size.width || y >= self.size.height {
            return (0, 0);
        }
        let (x, y) = (x as usize, y as usize);
        let alpha = self
            .alphas
            .get(y * self.strides[1] + x)
            .map_or(255, |alpha| *alpha);
        let own = match self.colors.get(y * self.strides[0] + 2 * x..) {
            _ if alpha == 0 => return (0, 0),
            Some(&[high, low, ..]) if self.big_endian => u16::from_be_bytes([high, low]),
            Some(&[low, high, ..]) => u16::from_be_bytes([high, low]),
            _ => WHITE,
        };
        if Some(own) == self.key {
            return (0, 0);
        }
        (
            wire::<P>(self.tint.unwrap_or(own)),
            times(self.opacity, alpha),
        )
    }

    /// The colours and the alphas of the 2x2 pixels from a corner on, if they all lie in the bitmap.
    /// Neither the key, the tint nor the opacity is applied.
    #[inline(always)]
    pub(super) fn quad(&self, x: u32, y: u32) -> Option<[(u16, u8); 4]> {
        if x >= self.size.width.saturating_sub(1) || y >= self.size.height.saturating_sub(1) {
            return None;
        }
        let pair = |y: usize| {
            let [a, b, c, d] = *self
                .colors
                .get(y * self.strides[0] + 2 * x as usize..)?
                .first_chunk()?;
            let alphas = self
                .alphas
                .get(y * self.strides[1] + x as usize..)
                .and_then(<[u8]>::first_chunk);
            let (colors, [first, second]) = (
                u32::from_le_bytes([a, b, c, d]),
                *alphas.unwrap_or(&[255; 2]),
            );
            let colors = if self.big_endian {
                colors.swap_bytes().rotate_left(16)
            } else {
                colors
            };
            Some([(colors as u16, first), ((colors >> 16) as u16, second)])
        };
        let ([a, b], [c, d]) = (pair(y as usize)?, pair(y as usize + 1)?);
        Some([a, b, c, d])
    }

    /// Whether it is drawn just as its bytes say.
    pub(super) fn is_plain(&self) -> bool {
        self.key.is_none() && self.tint.is_none() && self.opacity == 255
    }

    /// A hash of how `part` of the bitmap looks. That of a constant bitmap stands for all of it.
    #[inline(never)]
    pub(super) fn digest(&self, part: &Rectangle) -> u32 {
        let mut mixer = Mixer::new();
        let flags = [
            self.big_endian,
            self.colors.is_empty(),
            self.alphas.is_empty(),
        ]
        .map(u8::from);
        mixer.write(&[flags[0], flags[1], flags[2], self.opacity]);
        for color in [self.key, self.tint] {
            mixer.write_u32(color.map_or(u32::MAX, u32::from));
        }
        if self.constant {
            (
                self.colors.as_ptr().addr(),
                self.alphas.as_ptr().addr(),
                self.strides[0],
            )
                .hash(&mut mixer);
            return mixer.0;
        }
        for start in rows(part) {
            let (colors, alphas) = self.run(start, part.size.width as usize);
            mixer.write(colors);
            mixer.write(alphas);
        }
        mixer.0
    }
}

#[inline(always)]
pub(super) fn wire<P: Color>(raw: u16) -> u32 {
    P::from_rgb565(RawU16::new(raw).into()).wire()
}
