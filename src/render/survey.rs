//! Hashes drawing calls into the tiles that they touch, without storing a pixel.
//!
//! Each call is clipped to the tile, and adds a word that says what it is and where, and then its
//! colours. So two tiles with equal hashes were drawn by the same calls in the same order.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    hash::{SEED, mix},
    layer::{Effect, Layer},
    tiles::TileSize,
    view::View,
};
use crate::{
    Color,
    geometry::Window,
    pixel::{Cursor, skip},
};

/// The kinds of call. Coordinates leave these bits free, and no colour has the upper two.
const PIXEL: u32 = 0x4000_0000;
const FILL: u32 = 0x8000_0000;
const COLORS: u32 = 0xC000_0000;
const CHANGE: u32 = 0x4000_8000;

/// The tiles that a layer is asked about at once, where it is likely to miss them all.
const LEAP: u32 = 4;

const fn place(x: u32, y: u32) -> u32 {
    y << 16 | x
}

const fn corners(window: Window) -> (u32, u32) {
    (
        place(window.left as u32, window.top as u32),
        place(window.right as u32, window.bottom as u32),
    )
}

/// A hash of where the caller's coordinates start.
fn origin(view: &View) -> u32 {
    let shift = view.shift();
    mix(mix(SEED, shift.x as u32), shift.y as u32)
}

/// The hash of a tile that is all of one colour, whatever was under it.
const fn covered(wire: u32) -> u32 {
    mix(SEED, wire)
}

/// Adds a fill, given by the places of its corners.
const fn with_fill(hash: u32, (first, last): (u32, u32), wire: u32) -> u32 {
    mix(mix(mix(hash, FILL | first), last), wire)
}

/// The hashes of the tiles of an area. Whatever is drawn must lie within it.
pub(super) struct Survey<'a> {
    hashes: &'a mut [u32],
    area: Window,
    size: TileSize,
    columns: usize,
    /// An estimate of what each pass over the scene costs, in drawing calls.
    pub work: u32,
}

impl<'a> Survey<'a> {
    /// The survey of a black `area`, with a word of `hashes` for each tile.
    pub(super) fn new(hashes: &'a mut [u32], area: Window, size: TileSize) -> Self {
        hashes.fill(covered(0));
        let columns = size.columns(area.width());
        Self {
            hashes,
            area,
            size,
            columns,
            work: 0,
        }
    }

    #[inline(always)]
    fn hash(&mut self, x: u32, y: u32) -> Option<&mut u32> {
        let (column, row) = self
            .size
            .tile_of(x - u32::from(self.area.left), y - u32::from(self.area.top));
        self.hashes.get_mut(row * self.columns + column)
    }

    /// Where a run from column `x` to `right` first meets the edge of a tile, or ends.
    #[inline(always)]
    fn end_in_tile(&self, x: u32, right: u32) -> u32 {
        let left = u32::from(self.area.left);
        right.min(left + ((x - left) | (u32::from(self.size.width()) - 1)))
    }

    /// Whether `part`, which lies in one tile, is all of it.
    fn is_tile(&self, part: Window) -> bool {
        let (area, size) = (self.area, self.size);
        let starts = |at: u16, from: u16, length: u16| (at - from) & (length - 1) == 0;
        let spans = |first, last: u16, from, to, length| {
            starts(first, from, length) && (last == to || starts(last + 1, from, length))
        };
        spans(part.left, part.right, area.left, area.right, size.width())
            && spans(part.top, part.bottom, area.top, area.bottom, size.height())
    }

    #[inline]
    pub(super) fn put(&mut self, x: u32, y: u32, wire: u32) {
        self.work = self.work.wrapping_add(1);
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
                *hash = with_fill(*hash, (place(left, y), place(right, y)), wire);
            }
            left = right + 1;
        }
    }

    #[inline(never)]
    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        self.work = self.work.saturating_add(1);
        if window == self.area {
            return self.hashes.fill(covered(wire));
        }
        for part in self.size.parts(self.area, window) {
            let is_tile = self.is_tile(part);
            if let Some(hash) = self.hash(part.left.into(), part.top.into()) {
                *hash = if is_tile {
                    covered(wire)
                } else {
                    with_fill(*hash, corners(part), wire)
                };
            }
        }
    }

    /// Hashes those of `colors` that `cursor` finds in `window`.
    #[inline]
    pub(super) fn put_colors<P: Color>(
        &mut self,
        window: Window,
        cursor: &mut Cursor,
        colors: &mut impl Iterator<Item = P>,
    ) {
        self.work = self.work.saturating_add(window.pixel_count());
        for y in window.top..window.bottom + 1 {
            if !skip(colors, cursor.seek(window.left, y, window.width().into())) {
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

    /// Hashes the effect of `layer` on each tile's part of `window`, a part of `view`.
    /// The place and the size of that part, and the view's origin, go into the hash too.
    #[inline(never)]
    pub(super) fn put_effects<P>(
        &mut self,
        window: Window,
        view: &View,
        work: u32,
        layer: &dyn Layer<P>,
    ) {
        self.work = self.work.saturating_add(work);
        let (shift, origin) = (view.shift(), origin(view));
        let (width, height) = (u32::from(self.size.width()), u32::from(self.size.height()));
        let [left, top, right, bottom] =
            [window.left, window.top, window.right, window.bottom].map(u32::from);
        let (first_end, mut y) = (self.end_in_tile(left, right), top);
        let (area, size) = (self.area, self.size);
        let (column, mut row) =
            size.tile_of(left - u32::from(area.left), top - u32::from(area.top));
        while y <= bottom {
            let below = (u32::from(area.top) + (row as u32 + 1) * height).min(bottom + 1);
            let part = |x: u32, end: u32| {
                let corner = Point::new(
                    shift.x.wrapping_add_unsigned(x),
                    shift.y.wrapping_add_unsigned(y),
                );
                Rectangle::new(corner, Size::new(end - x, below - y))
            };
            let (mut x, mut end, mut index) = (left, first_end + 1, row * self.columns + column);
            // Tiles that a layer misses come in runs, so after one of them it is asked about several.
            let mut may_leap = true;
            while let Some(hash) = self.hashes.get_mut(index).filter(|_| x <= right) {
                let corners = (place(x, y), place(end - 1, below - 1));
                match layer.effect(&part(x, end)) {
                    Effect::None => {
                        while may_leap && end + width <= right {
                            let beyond = (end + LEAP * width).min(right + 1);
                            may_leap = !layer.crosses(&part(end, beyond));
                            if may_leap {
                                (end, index) = (beyond, index + LEAP as usize);
                            }
                        }
                    }
                    Effect::Fill(wire) if (end - x, below - y) == (width, height) => {
                        *hash = covered(wire)
                    }
                    Effect::Fill(wire) => *hash = with_fill(*hash, corners, wire),
                    Effect::Hash(word) => {
                        (*hash, may_leap) =
                            (mix(mix(*hash, corners.0 ^ origin), corners.1 ^ word), true)
                    }
                }
                (x, end, index) = (end, (end + width).min(right + 1), index + 1);
            }
            (y, row) = (below, row + 1);
        }
    }

    /// Hashes something that one `key` stands for in all of `window`, a part of `view`. Where the
    /// window cuts a tile, and the view's origin, go into the hash too.
    #[inline(never)]
    pub(super) fn put_key(&mut self, window: Window, view: &View, work: u32, key: u32) {
        self.work = self.work.saturating_add(work);
        let key = mix(origin(view), key);
        let local = window.moved(self.area.left.wrapping_neg(), self.area.top.wrapping_neg());
        let [left, top, right, bottom] =
            [local.left, local.top, local.right, local.bottom].map(u32::from);
        let ((first_column, first_row), (last_column, last_row)) = (
            self.size.tile_of(left, top),
            self.size.tile_of(right, bottom),
        );
        // An edge counts only in the tiles that it cuts. `side` tells the four apart.
        let cut =
            |hash: u32, edge: u32, length: u16, side: u32| match edge & (u32::from(length) - 1) {
                0 => hash,
                within => mix(hash, side << 16 | within),
            };
        let (width, height) = (self.size.width(), self.size.height());
        for row in first_row..last_row + 1 {
            let key = if row == first_row {
                cut(key, top, height, 1)
            } else {
                key
            };
            let key = if row == last_row {
                cut(key, bottom + 1, height, 2)
            } else {
                key
            };
            let start = row * self.columns;
            let Some(hashes) = self
                .hashes
                .get_mut(start + first_column..start + last_column + 1)
            else {
                return;
            };
            hashes.iter_mut().for_each(|hash| *hash = mix(*hash, key));
            if let Some(hash) = hashes.first_mut() {
                *hash = cut(*hash, left, width, 3);
            }
            if let Some(hash) = hashes.last_mut() {
                *hash = cut(*hash, right + 1, width, 4);
            }
        }
    }

    /// Hashes a change of one pixel. `digest` stands for what the change does.
    pub(super) fn change_pixel(&mut self, x: u32, y: u32, digest: u32) {
        self.work = self.work.saturating_add(1);
        if let Some(hash) = self.hash(x, y) {
            *hash = mix(mix(*hash, CHANGE | place(x, y)), digest);
        }
    }
}
