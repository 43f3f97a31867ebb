//! A bitmap that is drawn pixel for pixel.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Bitmap, read::wire};
use crate::smooth::{blend::over, blocks::rows, filled::Flat, paint::Paint};
use crate::{
    Color,
    pixel::Format,
    render::{
        hash,
        layer::{Effect, Layer},
        pixels::Pixels,
    },
};

pub(super) struct Placed<'a> {
    pub bitmap: &'a Bitmap<'a>,
    pub top_left: Point,
}

impl Placed<'_> {
    /// Where a point of the screen is in the bitmap.
    fn local(&self, point: Point) -> Point {
        Point::new(
            point.x.wrapping_sub(self.top_left.x),
            point.y.wrapping_sub(self.top_left.y),
        )
    }
}

impl<P: Color> Layer<P> for Placed<'_> {
    fn crosses(&self, _: &Rectangle) -> bool {
        true
    }

    fn key(&self) -> Option<u32> {
        let key = || hash::of((self.bitmap.digest(&Rectangle::zero()), self.top_left));
        self.bitmap.constant.then(key)
    }

    fn effect(&self, part: &Rectangle) -> Effect {
        Effect::Hash(
            self.bitmap
                .digest(&Rectangle::new(self.local(part.top_left), part.size)),
        )
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        let bitmap = self.bitmap;
        let plain = bitmap.key.is_none() && bitmap.opacity == 255;
        let visible = |(front, alpha): (u32, u8)| (alpha > 0).then_some((front, alpha));
        let little = |pair| wire::<P>(u16::from_le_bytes(pair));
        for start in rows(&pixels.area) {
            let (colors, alphas) = bitmap.run(self.local(start), pixels.area.size.width as usize);
            let pairs = colors
                .chunks_exact(2)
                .map(|pair| pair.try_into().unwrap_or_default());
            // The usual kinds of bitmap get loops of their own.
            match (plain, bitmap.big_endian, bitmap.tint, alphas) {
                (true, true, None, []) if P::FORMAT == Format::Rgb565 => pixels.copy(start, colors),
                (true, false, None, []) => {
                    pixels.change(start, pairs.map(Some), |pair, _| little(pair))
                }
                (true, false, None, _) => blend_little_endian(pixels, start, colors, alphas),
                (_, _, Some(color), [_, ..]) if bitmap.key.is_none() => {
                    let (wire, opacity) = (wire::<P>(color), bitmap.opacity);
                    let row = Rectangle::new(start, Size::new(alphas.len() as u32, 1));
                    Flat { wire, opacity }.blend(pixels, &row, alphas);
                }
                _ => {
                    let Point { x, y } = self.local(start);
                    let columns = x as u32..(x as u32).wrapping_add(pixels.area.size.width);
                    let fronts = columns.map(|x| visible(bitmap.pixel::<P>(x, y as u32)));
                    pixels.change(start, fronts, |(front, alpha), back| {
                        blend::<P>(front, back, alpha)
                    });
                }
            }
        }
    }
}

/// As `over`, with a shortcut for the solid pixels that most of a sprite has.
#[inline(always)]
fn blend<P: Color>(front: u32, back: u32, alpha: u8) -> u32 {
    if alpha == 255 {
        front
    } else {
        over(P::FORMAT, front, back, alpha)
    }
}

/// Blends a row of a sprite. On its own, this loop has all the registers.
#[inline(never)]
fn blend_little_endian<P: Color>(
    pixels: &mut Pixels<'_, P>,
    start: Point,
    colors: &[u8],
    alphas: &[u8],
) {
    let fronts = colors
        .chunks_exact(2)
        .zip(alphas)
        .map(|(pair, alpha)| (*alpha > 0).then_some((pair, *alpha)));
    pixels.change(start, fronts, |(pair, alpha), back| {
        let front = wire::<P>(u16::from_le_bytes(pair.try_into().unwrap_or_default()));
        blend::<P>(front, back, alpha)
    });
}
