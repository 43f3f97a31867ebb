//! Changes runs of stored pixels.

use core::marker::PhantomData;

use byte_slice_cast::{AsMutByteSlice, AsMutSliceOf};
use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::patch::word_group;
use crate::{
    Color,
    pixel::{Format, packing},
};

/// Up to this many pixels, finding the whole words of a run takes longer than it saves.
const SHORT_RUN: usize = 8;

/// The pixels of a rectangle, in wire form. Every point given must lie in it.
pub(crate) struct Pixels<'a, P> {
    pub(crate) area: Rectangle,
    pub(super) words: &'a mut [u32],
    /// The number of the pixel at the area's corner, and the pixels from one row to the next.
    pub(super) first: usize,
    pub(super) stride: usize,
    pub(super) color: PhantomData<P>,
}

impl<P: Color> Pixels<'_, P> {
    #[inline(always)]
    fn index(&self, point: Point) -> usize {
        let corner = self.area.top_left;
        self.first
            + point.y.wrapping_sub(corner.y) as usize * self.stride
            + point.x.wrapping_sub(corner.x) as usize
    }

    /// Sets `count` pixels of a row.
    #[inline]
    pub(crate) fn fill(&mut self, start: Point, count: usize, wire: u32) {
        let first = self.index(start);
        fill_run::<P>(self.words, first, count, wire);
    }

    /// Copies whole pixels in wire order into a row.
    #[inline]
    pub(crate) fn copy(&mut self, start: Point, bytes: &[u8]) {
        let offset = P::FORMAT.offset(self.index(start));
        let row = self
            .words
            .as_mut_byte_slice()
            .get_mut(offset..offset + bytes.len());
        packing::copy_bytes(row.unwrap_or_default(), bytes);
    }

    /// Changes each pixel of `block` whose coverage is not 0. `change` is given the coverage and the
    /// pixel.
    #[inline(always)]
    pub(crate) fn change_block(
        &mut self,
        block: &Rectangle,
        mut coverages: &[u8],
        change: impl Fn(u8, u32) -> u32,
    ) {
        let (mut first, width) = (
            self.index(block.top_left),
            (block.size.width as usize).max(1),
        );
        while let Some((row, below)) = coverages.split_at_checked(width) {
            self.change_from(
                first,
                row.iter()
                    .map(|coverage| (*coverage > 0).then_some(*coverage)),
                &change,
            );
            (first, coverages) = (first + self.stride, below);
        }
    }

    /// Changes the pixels of a row that have an item. `change` is given the item and the pixel.
    #[inline(always)]
    pub(crate) fn change<T>(
        &mut self,
        start: Point,
        items: impl Iterator<Item = Option<T>>,
        change: impl FnMut(T, u32) -> u32,
    ) {
        self.change_from(self.index(start), items, change);
    }

    #[inline(always)]
    fn change_from<T>(
        &mut self,
        first: usize,
        items: impl Iterator<Item = Option<T>>,
        mut change: impl FnMut(T, u32) -> u32,
    ) {
        let bytes = self.words.as_mut_byte_slice();
        if P::FORMAT == Format::Rgb565 {
            // A pixel is then one load and one store.
            let row = bytes
                .as_mut_slice_of::<u16>()
                .ok()
                .and_then(|all| all.get_mut(first..));
            for (pixel, item) in row.unwrap_or_default().iter_mut().zip(items) {
                let Some(item) = item else { continue };
                *pixel = (change(item, u16::from_be(*pixel).into()) as u16).to_be();
            }
            return;
        }
        if P::FORMAT.nibbles() % 2 == 1 {
            for (index, item) in (first..).zip(items) {
                let Some(item) = item else { continue };
                let wire = change(item, packing::get(P::FORMAT, bytes, index));
                packing::put(P::FORMAT, bytes, index, wire);
            }
            return;
        }
        // Walking the slice spares a bounds check for each pixel.
        let row = bytes.get_mut(P::FORMAT.offset(first)..).unwrap_or_default();
        for (pixel, item) in row.chunks_exact_mut(P::FORMAT.nibbles() / 2).zip(items) {
            let Some(item) = item else { continue };
            let wire = change(item, packing::get(P::FORMAT, pixel, 0));
            packing::put(P::FORMAT, pixel, 0, wire);
        }
    }
}

/// Fills `count` pixels from number `first` on: whole words at a time, and the ends by pixel.
#[inline]
pub(super) fn fill_run<P: Color>(words: &mut [u32], first: usize, count: usize, wire: u32) {
    if count <= SHORT_RUN {
        packing::repeat(P::FORMAT, words.as_mut_byte_slice(), first, count, wire);
    } else {
        fill_long_run::<P>(words, first, count, wire);
    }
}

#[inline(never)]
fn fill_long_run<P: Color>(words: &mut [u32], first: usize, count: usize, wire: u32) {
    let bytes = words.as_mut_byte_slice();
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
pub(super) fn fill_words<P: Color>(words: &mut [u32], wire: u32) {
    let (pixels, size) = word_group(P::FORMAT);
    let mut pattern = [0u32; 3];
    packing::repeat(P::FORMAT, pattern.as_mut_byte_slice(), 0, pixels, wire);
    if size == 1 {
        let mut blocks = words.chunks_exact_mut(32);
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
