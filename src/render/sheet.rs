//! Paints pixels into patches.

use core::marker::PhantomData;

use byte_slice_cast::AsMutByteSlice;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::{
    layer::{Layer, Pixels},
    patch::{Patch, word_group},
    tiles::{Shape, Tiles},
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
    /// The tiles that were drawn on since the last [`clear`](Self::clear). Only a sheet of one
    /// patch has masks.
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

    /// Whether `window` is its only patch.
    pub(super) fn is_just(&self, window: Window) -> bool {
        matches!(self.patches, [patch] if patch.window == window)
    }

    /// A pen for a sheet of one patch.
    #[inline]
    pub(super) fn pen(&mut self) -> Pen<'_> {
        self.start();
        Pen {
            bytes: self.words.as_mut_byte_slice(),
            stride: self.patches.first().map_or(0, |patch| patch.stride),
            masks: self.touched.masks,
            shape: self.touched.shape,
        }
    }

    /// Fills the columns `left..=right` of row `y`. Shapes come as many such lines.
    #[inline]
    pub(super) fn fill_line(&mut self, left: u32, right: u32, y: u32, wire: u32) {
        self.start();
        match self.patches {
            [patch] => {
                let first = patch.index(left as u16, y as u16);
                self.touched.mark_run(left, right, y);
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
        self.start();
        self.touched.mark(window);
        for patch in self.patches {
            let Some(part) = patch.window.intersection(window) else {
                continue;
            };
            let (first, stride) = (patch.index(part.left, part.top), patch.stride);
            let (width, height) = (usize::from(part.width()), usize::from(part.height()));
            let (count, runs) = if part.width() == patch.window.width() {
                (stride * height, 1)
            } else {
                (width, height)
            };
            (0..runs).for_each(|run| fill_run::<P>(self.words, first + run * stride, count, wire));
        }
    }

    /// Lets `layer` paint `window`. The layer's coordinates are the sheet's plus `origin`.
    pub(super) fn add(&mut self, window: Window, origin: Point, layer: &impl Layer<P>) {
        self.start();
        for patch in self.patches {
            if let Some(part) = patch.window.intersection(window) {
                layer.paint(&mut Pixels {
                    area: placed(part, origin),
                    words: self.words,
                    first: patch.index(part.left, part.top),
                    stride: patch.stride,
                    color: PhantomData,
                });
            }
        }
        if !self.touched.masks.is_empty() {
            for part in self.touched.shape.parts(self.touched.area, window) {
                if layer.crosses(&placed(part, origin)) {
                    self.touched.mark(part);
                }
            }
        }
    }

    #[inline(never)]
    pub(super) fn put(&mut self, x: u32, y: u32, wire: u32) {
        self.change_pixel(x as u16, y as u16, |_| wire);
    }

    #[inline]
    pub(super) fn change_pixel(&mut self, x: u16, y: u16, change: impl FnOnce(u32) -> u32) {
        self.start();
        if let Some(patch) = self
            .patches
            .iter()
            .find(|patch| patch.window.contains(x, y))
        {
            let (bytes, index) = (self.words.as_mut_byte_slice(), patch.index(x, y));
            let wire = change(packing::get(P::FORMAT, bytes, index));
            packing::put(P::FORMAT, bytes, index, wire);
            self.touched.mark_run(x.into(), x.into(), y.into());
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
                    patch.index(part.left, top),
                );
                if drain(&mut colors, skip, bytes, first, width) < width {
                    return;
                }
            }
        }
    }
}

fn placed(window: Window, origin: Point) -> Rectangle {
    let corner = Point::new(
        origin.x.wrapping_add(window.left.into()),
        origin.y.wrapping_add(window.top.into()),
    );
    Rectangle::new(corner, window.size())
}

/// Sets pixels of a single patch. It needs no search, and so is much quicker than [`Sheet::put`].
pub(super) struct Pen<'a> {
    bytes: &'a mut [u8],
    stride: usize,
    masks: &'a mut [u32],
    shape: Shape,
}

impl Pen<'_> {
    /// `x` and `y` count from the patch's corner.
    #[inline(always)]
    pub(super) fn put<P: Color>(&mut self, x: u32, y: u32, color: P) {
        packing::put(
            P::FORMAT,
            self.bytes,
            y as usize * self.stride + x as usize,
            color.wire(),
        );
        let (column, row) = self.shape.tile_of(x, y);
        if let Some(mask) = self.masks.get_mut(row) {
            *mask |= 1 << column;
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
fn fill_words<P: Color>(words: &mut [u32], wire: u32) {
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
