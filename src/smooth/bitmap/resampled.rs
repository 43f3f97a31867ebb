//! A bitmap that is turned or scaled about a pivot.

use embedded_graphics_core::{
    geometry::{Dimensions, OriginDimensions, Point},
    primitives::Rectangle,
};

use super::{Bitmap, read::wire};
use crate::smooth::{
    Position,
    angle::Angle,
    blend::{Sum, weight},
    blocks::{blocks, rows},
    fixed::{FDot8, FDot16, ONE, PIXEL, from_float},
    transform::{Transform, neighbours},
};
use crate::{
    Color,
    render::{
        hash,
        layer::{Effect, Layer},
        pixels::Pixels,
    },
};

const MAX_SCALE: i32 = 64;

pub(super) struct Resampled<'a> {
    bitmap: &'a Bitmap<'a>,
    is_plain: bool,
    transform: Transform,
    bounds: Rectangle,
    /// A bitmap's pixel in the screen's, and the inverse.
    zoom: FDot16,
    step: FDot16,
    digest: hash::Lazy,
}

impl<'a> Resampled<'a> {
    pub(super) fn new(
        bitmap: &'a Bitmap<'a>,
        pivot: Position,
        at: Position,
        degrees: f32,
        scale: f32,
    ) -> Option<Self> {
        let zoom =
            from_float(scale, 16, MAX_SCALE as f32).filter(|zoom| *zoom >= ONE / MAX_SCALE)?;
        let step = u32::MAX.checked_div(zoom as u32)? as FDot16 + 1;
        if bitmap.size().width == 0 {
            return None;
        }
        let (pins, across) = (
            (pivot.checked()?, at.checked()?),
            Angle::new(degrees)?.direction(),
        );
        let (transform, bounds) = Transform::new(bitmap.size(), pins, across, (zoom, step));
        Some(Self {
            bitmap,
            is_plain: bitmap.is_plain(),
            transform,
            bounds,
            zoom,
            step,
            digest: hash::Lazy::default(),
        })
    }

    pub(super) fn bounds(&self) -> Rectangle {
        self.bounds
    }

    /// Blends the four pixels of the bitmap that are nearest to `place` into `back`.
    #[inline(never)]
    fn sample<P: Color>(&self, place: [FDot8; 2], back: u32) -> u32 {
        let (shares, size) = (neighbours(place), self.bitmap.size());
        if shares[3].0 > size.width || shares[3].1 > size.height {
            return back;
        }
        match self
            .bitmap
            .quad(shares[0].0, shares[0].1)
            .filter(|_| self.is_plain)
        {
            Some([(_, 0), (_, 0), (_, 0), (_, 0)]) => back,
            Some(quad) => mix::<P>(
                quad.iter()
                    .zip(shares)
                    .map(|((raw, alpha), (_, _, share))| (wire::<P>(*raw), *alpha, share)),
                back,
            ),
            None => self.sample_anywhere::<P>(place, back),
        }
    }

    #[inline(never)]
    fn sample_anywhere<P: Color>(&self, place: [FDot8; 2], back: u32) -> u32 {
        let pixels = neighbours(place).into_iter().map(|(x, y, share)| {
            let (wire, alpha) = self.bitmap.pixel::<P>(x, y);
            (wire, alpha, share)
        });
        mix::<P>(pixels, back)
    }

    /// Keeps the outline of an enlarged bitmap sharp: it fades out over one pixel of the screen, not
    /// over one of its own.
    fn sharpen(&self, [x, y]: [FDot8; 2]) -> [FDot8; 2] {
        let fade = |beyond: FDot8| {
            let from_edge = (beyond - PIXEL / 2).clamp(-PIXEL, PIXEL);
            (PIXEL / 2 + ((from_edge * self.zoom) >> 16)).clamp(0, PIXEL)
        };
        let axis = |at: FDot8, length: u32| match (length as i32 - 1) * PIXEL {
            _ if at < 0 => -fade(-at),
            last if at > last => last + fade(at - last),
            _ => at,
        };
        [
            axis(x, self.bitmap.size().width),
            axis(y, self.bitmap.size().height),
        ]
    }

    /// The mean of 2x2 or 4x4 samples. One alone would miss most pixels of a shrunk bitmap.
    fn average<P: Color>(&self, [x, y]: [FDot8; 2], back: u32) -> u32 {
        let log = if self.step > 2 * ONE { 2 } else { 1 };
        let spacing = self.step >> (8 + log);
        let offset = |index: i32| index * spacing + (spacing - (self.step >> 8)) / 2;
        let mut sum = Sum::default();
        for index in 0..1 << (2 * log) {
            let place = [
                x + offset(index >> log),
                y + offset(index & ((1 << log) - 1)),
            ];
            sum.add(P::FORMAT, self.sample::<P>(place, back), 256 >> (2 * log));
        }
        sum.color(P::FORMAT)
    }
}

/// Blends pixels into `back`. Each has a colour, an alpha and a share in 256ths.
#[inline(always)]
fn mix<P: Color>(pixels: impl Iterator<Item = (u32, u8, u32)>, back: u32) -> u32 {
    let (mut sum, mut rest) = (Sum::default(), 256);
    for (wire, alpha, share) in pixels {
        let weight = (share * weight(alpha) + 128) >> 8;
        sum.add(P::FORMAT, wire, weight);
        rest -= weight;
    }
    sum.add(P::FORMAT, back, rest);
    sum.color(P::FORMAT)
}

impl<P: Color> Layer<P> for Resampled<'_> {
    fn crosses(&self, part: &Rectangle) -> bool {
        self.transform.touches(part)
    }

    fn effect(&self, part: &Rectangle) -> Effect {
        if !self.transform.touches(part) {
            return Effect::None;
        }
        let whole = || {
            hash::of((
                self.transform,
                self.zoom,
                self.bitmap.digest(&self.bitmap.bounding_box()),
            ))
        };
        Effect::Hash(self.digest.get(whole))
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        for block in blocks(pixels.area, 4, 4).filter(|block| self.transform.touches(block)) {
            for start in rows(&block) {
                pixels.change(
                    start,
                    (0..block.size.width as i32).map(Some),
                    |column, back| {
                        let place = self.transform.source(start + Point::new(column, 0));
                        if self.zoom > ONE {
                            self.sample::<P>(self.sharpen(place), back)
                        } else if self.zoom >= ONE * 3 / 4 {
                            self.sample::<P>(place, back)
                        } else {
                            self.average::<P>(place, back)
                        }
                    },
                );
            }
        }
    }
}
