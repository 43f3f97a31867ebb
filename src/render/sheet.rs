//! The pixels of some patches.

use core::marker::PhantomData;

use byte_slice_cast::AsMutByteSlice;

use super::{
    layer::Layer,
    patch::Patch,
    pixels::{Pixels, fill_run, fill_words},
    view::View,
};
use crate::{
    Color,
    geometry::Window,
    pixel::{Cursor, drain, packing},
};

/// The memory of some patches. Whatever is drawn is dropped where it misses them.
pub(super) struct Sheet<'a, P> {
    /// Exactly the patches' words.
    pub words: &'a mut [u32],
    /// From left to right.
    pub patches: &'a [Patch],
    pub color: PhantomData<P>,
}

impl<P: Color> Sheet<'_, P> {
    /// Whether any pixel of `window` is kept.
    pub(super) fn keeps(&self, window: Window) -> bool {
        self.patches
            .iter()
            .any(|patch| patch.window.overlaps(window))
    }

    pub(super) fn clear(&mut self, wire: u32) {
        fill_words::<P>(self.words, wire);
    }

    /// Fills the columns `left..=right` of row `y`. Shapes come as many such lines.
    #[inline]
    pub(super) fn fill_line(&mut self, left: u32, right: u32, y: u32, wire: u32) {
        match self.patches {
            [patch] => {
                let first = patch.index(left as u16, y as u16);
                fill_run::<P>(self.words, first, (right - left) as usize + 1, wire);
            }
            _ => self.fill_scattered_line(left as u16, right as u16, y as u16, wire),
        }
    }

    #[inline(never)]
    fn fill_scattered_line(&mut self, left: u16, right: u16, y: u16, wire: u32) {
        for patch in self.patches {
            let kept = &patch.window;
            if kept.top <= y && y <= kept.bottom && left <= kept.right && kept.left <= right {
                let (left, right) = (left.max(kept.left), right.min(kept.right));
                let (first, count) = (patch.index(left, y), usize::from(right - left) + 1);
                fill_run::<P>(self.words, first, count, wire);
            }
        }
    }

    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        for patch in self.patches {
            let Some(part) = patch.window.intersection(window) else {
                continue;
            };
            let (first, stride) = (patch.index(part.left, part.top), patch.stride());
            let (width, height) = (usize::from(part.width()), usize::from(part.height()));
            let (count, runs) = if part.width() == patch.window.width() {
                (stride * height, 1)
            } else {
                (width, height)
            };
            (0..runs).for_each(|run| fill_run::<P>(self.words, first + run * stride, count, wire));
        }
    }

    /// Lets `layer` paint `window`, a part of `view`.
    pub(super) fn add(&mut self, window: Window, view: &View, layer: &dyn Layer<P>) {
        for patch in self.patches {
            if let Some(part) = patch.window.intersection(window) {
                layer.paint(&mut Pixels {
                    area: view.locate(part),
                    words: self.words,
                    first: patch.index(part.left, part.top),
                    stride: patch.stride(),
                    color: PhantomData,
                });
            }
        }
    }

    #[inline]
    pub(super) fn change_pixel(&mut self, x: u16, y: u16, change: impl FnOnce(u32) -> u32) {
        if let Some(patch) = self
            .patches
            .iter()
            .find(|patch| patch.window.contains(x, y))
        {
            let (bytes, index) = (self.words.as_mut_byte_slice(), patch.index(x, y));
            let wire = change(packing::get(P::FORMAT, bytes, index));
            packing::put(P::FORMAT, bytes, index, wire);
        }
    }

    /// Draws those of `colors` that `cursor` finds in `window`.
    #[inline]
    pub(super) fn put_colors(
        &mut self,
        window: Window,
        cursor: &mut Cursor,
        colors: &mut impl Iterator<Item = P>,
    ) {
        let bytes = self.words.as_mut_byte_slice();
        for top in window.top..window.bottom + 1 {
            let row = Window {
                top,
                bottom: top,
                ..window
            };
            for patch in self.patches {
                let Some(part) = patch.window.intersection(row) else {
                    continue;
                };
                let width = part.width().into();
                let (skip, first) = (
                    cursor.seek(part.left, top, width),
                    patch.index(part.left, top),
                );
                if drain(colors, skip, bytes, first, width) < width {
                    return;
                }
            }
        }
    }
}
