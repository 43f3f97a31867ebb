//! Hashes drawing calls into the tiles that they touch, without storing a pixel.
//!
//! Each call is clipped to the tile, and adds a word that says what it is and where, and then its
//! colours. So two tiles with equal hashes were drawn by the same calls in the same order.

use super::{
    hash::{SEED, mix},
    tiles::Shape,
};
use crate::{Color, geometry::Window, pixel::Cursor};

/// The kinds of call. Coordinates leave these bits free, and no colour has the upper two.
const PIXEL: u32 = 0x4000_0000;
const FILL: u32 = 0x8000_0000;
const COLORS: u32 = 0xC000_0000;
const DIGEST: u32 = 0xC000_8000;

const fn place(x: u32, y: u32) -> u32 {
    y << 16 | x
}

/// The hash of a tile that is all of one colour, whatever was under it.
const fn covered(wire: u32) -> u32 {
    mix(SEED, wire)
}

/// Adds a fill, given by the places of its corners.
const fn with_fill(hash: u32, first: u32, last: u32, wire: u32) -> u32 {
    mix(mix(mix(hash, FILL | first), last), wire)
}

/// The hashes of the tiles of an area. Whatever is drawn must lie within it.
pub(super) struct Survey<'a> {
    hashes: &'a mut [u32],
    area: Window,
    shape: Shape,
    columns: usize,
    /// How much the scene has done: its calls and single pixels, and the pixels of its groups.
    pub work: u32,
}

impl<'a> Survey<'a> {
    /// The survey of a black `area`, with a word of `hashes` for each tile.
    pub(super) fn new(hashes: &'a mut [u32], area: Window, shape: Shape) -> Self {
        hashes.fill(covered(0));
        let columns = shape.columns(area.width());
        Self {
            hashes,
            area,
            shape,
            columns,
            work: 0,
        }
    }

    #[inline(always)]
    fn hash(&mut self, x: u32, y: u32) -> Option<&mut u32> {
        let (column, row) = self
            .shape
            .tile_of(x - u32::from(self.area.left), y - u32::from(self.area.top));
        self.hashes.get_mut(row * self.columns + column)
    }

    /// Where a run from column `x` to `right` first meets the edge of a tile, or ends.
    #[inline(always)]
    fn end_in_tile(&self, x: u32, right: u32) -> u32 {
        let left = u32::from(self.area.left);
        right.min(left + ((x - left) | (u32::from(self.shape.width()) - 1)))
    }

    /// Changes the hash of each tile that `window` touches. `change` is given the tile too.
    #[inline]
    fn update(&mut self, window: Window, mut change: impl FnMut(u32, Window) -> u32) {
        let Self { area, shape, .. } = *self;
        let tiles = Window {
            left: area.left + ((window.left - area.left) & !(shape.width() - 1)),
            top: area.top + ((window.top - area.top) & !(shape.height() - 1)),
            right: self.end_in_tile(window.right.into(), area.right.into()) as u16,
            bottom: area
                .bottom
                .min(area.top + ((window.bottom - area.top) | (shape.height() - 1))),
        };
        for tile in tiles.pieces(shape.width(), shape.height()) {
            if let Some(hash) = self.hash(tile.left.into(), tile.top.into()) {
                *hash = change(*hash, tile);
            }
        }
    }

    #[inline]
    pub(super) fn put(&mut self, x: u32, y: u32, wire: u32) {
        self.work = self.work.saturating_add(1);
        if let Some(hash) = self.hash(x, y) {
            *hash = mix(mix(*hash, PIXEL | place(x, y)), wire);
        }
    }

    #[inline(never)]
    pub(super) fn fill_line(&mut self, mut left: u32, last: u32, y: u32, wire: u32) {
        self.work = self.work.saturating_add(1);
        while left <= last {
            let right = self.end_in_tile(left, last);
            if let Some(hash) = self.hash(left, y) {
                *hash = with_fill(*hash, place(left, y), place(right, y), wire);
            }
            left = right + 1;
        }
    }

    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        self.work = self.work.saturating_add(1);
        if window == self.area {
            return self.hashes.fill(covered(wire));
        }
        self.update(window, |hash, tile| match tile.intersection(window) {
            Some(part) if part != tile => with_fill(
                hash,
                place(part.left.into(), part.top.into()),
                place(part.right.into(), part.bottom.into()),
                wire,
            ),
            _ => covered(wire),
        });
    }

    /// Hashes those of `colors` that `cursor` finds in `window`.
    #[inline]
    pub(super) fn put_colors<P: Color>(
        &mut self,
        window: Window,
        mut cursor: Cursor,
        mut colors: impl Iterator<Item = P>,
    ) {
        self.work = self.work.saturating_add(window.pixel_count());
        for y in window.top..window.bottom + 1 {
            let skip = cursor.seek(window.left, y, window.width().into());
            if skip > 0 && colors.nth(skip - 1).is_none() {
                return;
            }
            let (mut left, right, y) = (window.left.into(), window.right.into(), y.into());
            while left <= right {
                let end = self.end_in_tile(left, right) + 1;
                let Some(stored) = self.hash(left, y) else {
                    return;
                };
                let (mut hash, mut missing) = (mix(*stored, COLORS | place(left, y)), end - left);
                while missing > 0 {
                    let Some(color) = colors.next() else { break };
                    (hash, missing) = (mix(hash, color.wire()), missing - 1);
                }
                *stored = hash;
                if missing > 0 {
                    return;
                }
                left = end;
            }
        }
    }

    /// Hashes something that is known by a digest into the tiles that `window` touches.
    pub(super) fn put_digest(&mut self, window: Window, digest: u32) {
        self.work = self.work.saturating_add(window.pixel_count());
        self.update(window, |hash, _| mix(mix(hash, DIGEST), digest));
    }
}
