//! Paints a sheet, and keeps track of the tiles that were drawn on.

use byte_slice_cast::AsMutByteSlice;

use super::{
    layer::Layer,
    sheet::Sheet,
    tiles::{TileSize, Tiles},
    view::View,
};
use crate::{
    Color,
    geometry::Window,
    pixel::{Cursor, packing},
};

/// What the tiles hold that have not been drawn on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Background {
    /// Nothing yet. They are made black when they are first needed, so a scene that starts with
    /// `clear` is filled only once.
    Unwritten,
    /// A picture from before.
    Kept,
    /// One colour.
    Cleared,
}

/// Whatever is drawn must lie within `drawn.area`, which holds all the sheet's patches.
pub(super) struct Painter<'a, P> {
    pub sheet: Sheet<'a, P>,
    /// The tiles that were drawn on since the background was set. With several patches it keeps no
    /// marks.
    pub drawn: Tiles<'a>,
    pub background: Background,
}

impl<P: Color> Painter<'_, P> {
    /// Makes the sheet black if nothing has been drawn on it.
    #[inline]
    pub(super) fn start(&mut self) {
        if self.background == Background::Unwritten {
            self.clear(P::BLACK.wire());
        }
    }

    #[inline(never)]
    fn clear(&mut self, wire: u32) {
        self.background = Background::Cleared;
        self.drawn.masks.fill(0);
        self.sheet.clear(wire);
    }

    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        if window == self.drawn.area {
            return self.clear(wire);
        }
        self.start();
        self.drawn.mark(window);
        self.sheet.fill(window, wire);
    }

    #[inline]
    pub(super) fn fill_line(&mut self, left: u32, right: u32, y: u32, wire: u32) {
        self.start();
        self.drawn.mark_run(left, right, y);
        self.sheet.fill_line(left, right, y, wire);
    }

    pub(super) fn add(&mut self, window: Window, view: &View, layer: &dyn Layer<P>) {
        self.start();
        self.sheet.add(window, view, layer);
        if !self.drawn.masks.is_empty() {
            self.mark_crossed(window, view, layer);
        }
    }

    #[inline(never)]
    fn mark_crossed(&mut self, window: Window, view: &View, layer: &dyn Layer<P>) {
        for part in self.drawn.size.parts(self.drawn.area, window) {
            if layer.crosses(&view.locate(part)) {
                self.drawn.mark(part);
            }
        }
    }

    #[inline(never)]
    pub(super) fn put(&mut self, x: u32, y: u32, wire: u32) {
        self.change_pixel(x, y, |_| wire);
    }

    #[inline]
    pub(super) fn change_pixel(&mut self, x: u32, y: u32, change: impl FnOnce(u32) -> u32) {
        self.start();
        self.drawn.mark_run(x, x, y);
        self.sheet.change_pixel(x as u16, y as u16, change);
    }

    #[inline]
    pub(super) fn put_colors(
        &mut self,
        window: Window,
        cursor: &mut Cursor,
        colors: &mut impl Iterator<Item = P>,
    ) {
        self.start();
        self.drawn.mark(window);
        self.sheet.put_colors(window, cursor, colors);
    }

    /// Whether `window` is the sheet's only patch, so that a [`Pen`] can draw in it.
    pub(super) fn is_just(&self, window: Window) -> bool {
        matches!(self.sheet.patches, [patch] if patch.window == window)
    }

    #[inline]
    pub(super) fn pen(&mut self) -> Pen<'_> {
        self.start();
        Pen {
            bytes: self.sheet.words.as_mut_byte_slice(),
            stride: self.sheet.patches.first().map_or(0, |patch| patch.stride()),
            masks: self.drawn.masks,
            size: self.drawn.size,
        }
    }
}

/// Sets pixels of a single patch. It needs no search, and so is much quicker than [`Painter::put`].
pub(super) struct Pen<'a> {
    bytes: &'a mut [u8],
    stride: usize,
    masks: &'a mut [u32],
    size: TileSize,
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
        let (column, row) = self.size.tile_of(x, y);
        if let Some(mask) = self.masks.get_mut(row) {
            *mask |= 1 << column;
        }
    }
}
