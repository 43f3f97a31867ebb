//! Paints pixels into patches.

use core::marker::PhantomData;

use byte_slice_cast::AsMutByteSlice;

use super::{
    patch::{Patch, word_group},
    tiles::Tiles,
};
use crate::{
    Color,
    geometry::Window,
    pixel::{Cursor, drain, packing},
};

/// Up to this many pixels, finding the whole words of a run takes longer than it saves.
const SHORT_RUN: usize = 8;

/// The memory of some patches. Whatever is drawn must lie within `touched.area`, which holds them
/// all, and is dropped where it misses them.
pub(super) struct Sheet<'a, P> {
    /// Exactly the patches' words.
    pub words: &'a mut [u32],
    /// From left to right.
    pub patches: &'a [Patch],
    /// The tiles that were drawn on since the last [`clear`](Self::clear), if it has masks.
    pub touched: Tiles<'a>,
    /// Whether `words` has yet to be made black. A scene that starts with `clear` spares that.
    pub unwritten: bool,
    pub color: PhantomData<P>,
}

impl<P: Color> Sheet<'_, P> {
    /// Makes the patches black if nothing has been drawn on them.
    #[inline]
    pub(super) fn start(&mut self) {
        if self.unwritten {
            self.clear(P::BLACK.wire());
        }
    }

    /// Whether any pixel of `window` is kept.
    pub(super) fn keeps(&self, window: Window) -> bool {
        self.patches
            .iter()
            .any(|patch| patch.window.overlaps(window))
    }

    #[inline(never)]
    pub(super) fn clear(&mut self, wire: u32) {
        self.unwritten = false;
        self.touched.masks.fill(0);
        fill_words::<P>(self.words, wire);
    }

    #[inline]
    pub(super) fn put(&mut self, x: u16, y: u16, wire: u32) {
        if let Some(patch) = self
            .patches
            .iter()
            .find(|patch| patch.window.contains(x, y))
        {
            let index = patch.index(P::FORMAT, x, y);
            packing::put(P::FORMAT, self.words.as_mut_byte_slice(), index, wire);
            self.touched.mark_run(x, x, y);
        }
    }

    /// Fills the columns `left..=right` of row `y`. Shapes come as many such lines.
    #[inline]
    pub(super) fn fill_line(&mut self, left: u16, right: u16, y: u16, wire: u32) {
        self.start();
        self.touched.mark_run(left, right, y);
        for patch in self.patches {
            let kept = &patch.window;
            if kept.top <= y && y <= kept.bottom && left <= kept.right && kept.left <= right {
                let (left, right) = (left.max(kept.left), right.min(kept.right));
                let (first, count) = (
                    patch.index(P::FORMAT, left, y),
                    usize::from(right - left) + 1,
                );
                fill_run::<P>(self.words, first, count, wire);
            }
        }
    }

    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        self.start();
        self.touched.mark(window);
        for patch in self.patches {
            let Some(part) = patch.window.intersection(window) else {
                continue;
            };
            let (first, stride) = (
                patch.index(P::FORMAT, part.left, part.top),
                patch.stride(P::FORMAT),
            );
            let (width, height) = (usize::from(part.width()), usize::from(part.height()));
            let (count, runs) = if part.width() == patch.window.width() {
                (stride * height, 1)
            } else {
                (width, height)
            };
            (0..runs).for_each(|run| fill_run::<P>(self.words, first + run * stride, count, wire));
        }
    }

    /// Draws those of `colors` that `cursor` finds in `window`.
    #[inline]
    pub(super) fn put_colors(
        &mut self,
        window: Window,
        mut cursor: Cursor,
        mut colors: impl Iterator<Item = P>,
    ) {
        self.start();
        self.touched.mark(window);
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
                    patch.index(P::FORMAT, part.left, top),
                );
                if drain(&mut colors, skip, bytes, first, width) < width {
                    return;
                }
            }
        }
    }
}

/// Fills `count` pixels from number `first` on: whole words at a time, and the ends by pixel.
#[inline]
fn fill_run<P: Color>(words: &mut [u32], first: usize, count: usize, wire: u32) {
    let bytes = words.as_mut_byte_slice();
    if count <= SHORT_RUN {
        return packing::repeat(P::FORMAT, bytes, first, count, wire);
    }
    let (pixels, size) = word_group(P::FORMAT);
    let head = first.wrapping_neg() % pixels;
    let (groups, tail) = ((count - head) / pixels, (count - head) % pixels);
    packing::repeat(P::FORMAT, bytes, first, head, wire);
    packing::repeat(P::FORMAT, bytes, first + count - tail, tail, wire);
    let start = (first + head) / pixels * size;
    fill_words::<P>(
        words
            .get_mut(start..start + groups * size)
            .unwrap_or_default(),
        wire,
    );
}

/// Fills whole groups of words. It works in blocks, so that a Cortex-M0 spends its time on stores.
#[inline(never)]
fn fill_words<P: Color>(words: &mut [u32], wire: u32) {
    let (pixels, size) = word_group(P::FORMAT);
    let mut pattern = [0u32; 3];
    packing::repeat(P::FORMAT, pattern.as_mut_byte_slice(), 0, pixels, wire);
    if size == 1 {
        let mut blocks = words.chunks_exact_mut(16);
        blocks.by_ref().for_each(|block| block.fill(pattern[0]));
        blocks.into_remainder().fill(pattern[0]);
    } else {
        let values = pattern.iter().cycle();
        words
            .iter_mut()
            .zip(values)
            .for_each(|(word, value)| *word = *value);
    }
}
