//! A bitmap that is turned about a pivot.

use core::{cell::Cell, hash::Hash};

use embedded_graphics_core::{
    geometry::{Dimensions, OriginDimensions, Point},
    primitives::Rectangle,
};

use super::{
    Bitmap, Position,
    blend::{weight, weighted},
    blocks::{blocks, rows},
    edge::Plane,
    position::{Angle, PIXEL, enclose},
};
use crate::{
    Color,
    render::{
        hash::Mixer,
        layer::{Layer, Pixels},
    },
};

pub(super) struct Rotated<'a> {
    bitmap: &'a Bitmap<'a>,
    /// Their depths are the column and the row of the bitmap.
    axes: [Plane; 2],
    bounds: Rectangle,
    /// Worked out only if a renderer asks.
    digest: Cell<Option<u32>>,
}

impl<'a> Rotated<'a> {
    pub(super) fn new(
        bitmap: &'a Bitmap<'a>,
        pivot: Position,
        at: Position,
        degrees: f32,
    ) -> Option<Self> {
        let (pivot, at, across) = (
            pivot.checked()?,
            at.checked()?,
            Angle::new(degrees)?.direction(),
        );
        let (down, size) = (across.turned(), bitmap.size());
        // A pixel fades out towards the middle of its neighbours.
        let (right, bottom) = (size.width as i32 * PIXEL, size.height as i32 * PIXEL);
        let corners = [
            (-PIXEL, -PIXEL),
            (right, -PIXEL),
            (-PIXEL, bottom),
            (right, bottom),
        ]
        .map(|(x, y)| at.moved(across, x - pivot.x).moved(down, y - pivot.y));
        Some(Self {
            bitmap,
            axes: [
                Plane::new(at, across, pivot.x),
                Plane::new(at, down, pivot.y),
            ],
            bounds: enclose(&corners, 0),
            digest: Cell::new(None),
        })
    }

    fn touches(&self, block: &Rectangle) -> bool {
        let size = self.bitmap.size();
        self.axes
            .iter()
            .zip([size.width, size.height])
            .all(|(axis, length)| {
                let (least, most) = axis.depths(block);
                most > -PIXEL - 4 && least < length as i32 * PIXEL + 4
            })
    }

    /// Blends the four pixels of the bitmap that are nearest to `point` into `back`.
    #[inline]
    fn sample<P: Color>(&self, point: Point, back: u32) -> u32 {
        let [x, y] = self
            .axes
            .each_ref()
            .map(|axis| axis.fine_depth(point).wrapping_add(128) >> 8);
        let (first, right, below) = (Point::new(x >> 8, y >> 8), x as u32 & 255, y as u32 & 255);
        // The four shares add up to 256 exactly, so that a solid area lets nothing through.
        let both = (right * below) >> 8;
        let shares = [
            (0, 0, 256 + both - right - below),
            (1, 0, right - both),
            (0, 1, below - both),
            (1, 1, both),
        ];
        let mut colors = [(back, 256); 5];
        let [(_, rest), others @ ..] = &mut colors;
        for (color, (x, y, share)) in others.iter_mut().zip(shares) {
            let (wire, alpha) = self.bitmap.pixel::<P>(first + Point::new(x, y));
            *color = (wire, (share * weight(alpha) + 128) >> 8);
            *rest -= color.1;
        }
        if *rest == 256 {
            back
        } else {
            weighted(P::FORMAT, &colors)
        }
    }
}

impl<P: Color> Layer<P> for Rotated<'_> {
    fn bounds(&self) -> Rectangle {
        self.bounds
    }

    fn crosses(&self, part: &Rectangle) -> bool {
        self.touches(part)
    }

    fn digest(&self, part: &Rectangle) -> Option<u32> {
        if !self.touches(part) {
            return None;
        }
        if self.digest.get().is_none() {
            let mut mixer = Mixer::new();
            (self.axes, self.bitmap.size()).hash(&mut mixer);
            self.bitmap
                .hash_part(&self.bitmap.bounding_box(), &mut mixer);
            self.digest.set(Some(mixer.0));
        }
        self.digest.get()
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        for block in blocks(pixels.area, 4, 4).filter(|block| self.touches(block)) {
            for start in rows(&block) {
                pixels.change(
                    start,
                    (0..block.size.width as i32).map(Some),
                    |offset, back| self.sample::<P>(start + Point::new(offset, 0), back),
                );
            }
        }
    }
}
