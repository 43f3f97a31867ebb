//! Sets of tiles, and the windows that cover them.

use super::patch::row_words;
use crate::{geometry::Window, pixel::Format};

/// The size of a tile, as powers of two.
#[derive(Clone, Copy, Debug)]
pub(super) struct TileSize {
    width_log: u8,
    height_log: u8,
}

impl TileSize {
    /// The size asked for, widened until a row of `width` pixels has at most 32 tiles.
    pub(super) const fn new(mut width_log: u8, height_log: u8, width: u16) -> Self {
        while width as u32 > 32 << width_log {
            width_log += 1;
        }
        Self {
            width_log,
            height_log,
        }
    }

    pub(super) const fn width(self) -> u16 {
        1 << self.width_log
    }

    pub(super) const fn height(self) -> u16 {
        1 << self.height_log
    }

    /// The tiles that `width` columns take.
    pub(super) const fn columns(self, width: u16) -> usize {
        (width as usize + self.width() as usize - 1) >> self.width_log
    }

    /// The tiles that `height` rows take.
    pub(super) const fn rows(self, height: u16) -> usize {
        (height as usize + self.height() as usize - 1) >> self.height_log
    }

    pub(super) const fn count(self, area: Window) -> usize {
        self.columns(area.width()) * self.rows(area.height())
    }

    /// The column and the row of the tile that a pixel lies in, counted from the area's corner.
    #[inline(always)]
    pub(super) const fn tile_of(self, x: u32, y: u32) -> (usize, usize) {
        (x as usize >> self.width_log, y as usize >> self.height_log)
    }

    /// `window` cut along the edges of the tiles of `area`.
    #[inline]
    pub(super) fn parts(self, area: Window, window: Window) -> impl Iterator<Item = Window> {
        let (mut left, mut top) = (window.left, window.top);
        core::iter::from_fn(move || {
            if top > window.bottom {
                return None;
            }
            let right = window
                .right
                .min(area.left + ((left - area.left) | (self.width() - 1)));
            let bottom = window
                .bottom
                .min(area.top + ((top - area.top) | (self.height() - 1)));
            let part = Window {
                left,
                top,
                right,
                bottom,
            };
            (left, top) = if right < window.right {
                (right + 1, top)
            } else {
                (window.left, bottom + 1)
            };
            Some(part)
        })
    }

    /// The most whole tiles from the corner of `run` that fit in `words` words: rows of them, or
    /// the beginning of one row.
    pub(super) fn cut(self, run: Window, format: Format, words: usize) -> Option<Window> {
        let rows = words / row_words(format, run.width()).max(1);
        if rows >= run.height().into() {
            return Some(run);
        }
        let (columns, rows) = match rows as u16 & !(self.height() - 1) {
            0 => {
                let tiles = words / (row_words(format, self.width()) << self.height_log).max(1);
                (tiles.min(32) as u16 * self.width(), self.height())
            }
            rows => (run.width(), rows),
        };
        run.pieces(columns, rows).next().filter(|_| columns > 0)
    }
}

/// Marked tiles of an area. Each row of tiles has a word, with a bit for each tile. If there are no
/// words, marking does nothing.
///
/// Its searches are never inlined: unrolled for a known number of words, they crowd a flash cache.
#[derive(Debug)]
pub(super) struct Tiles<'a> {
    pub masks: &'a mut [u32],
    pub area: Window,
    pub size: TileSize,
}

impl Tiles<'_> {
    /// The rows of tiles that `window`, a part of the area, touches, and its bits in each.
    #[inline]
    fn locate(&mut self, window: Window) -> (&mut [u32], u32) {
        let column = |x: u16| (x - self.area.left) >> self.size.width_log;
        let row = |y: u16| usize::from((y - self.area.top) >> self.size.height_log);
        let bits = (u32::MAX << column(window.left)) & (u32::MAX >> (31 - column(window.right)));
        let rows = row(window.top)..row(window.bottom) + 1;
        (self.masks.get_mut(rows).unwrap_or_default(), bits)
    }

    #[inline]
    pub(super) fn mark(&mut self, window: Window) {
        let (masks, bits) = self.locate(window);
        masks.iter_mut().for_each(|mask| *mask |= bits);
    }

    /// Marks the tiles of the columns `left..=right` of row `y`.
    #[inline(always)]
    pub(super) fn mark_run(&mut self, left: u32, right: u32, y: u32) {
        let row = (y - u32::from(self.area.top)) >> self.size.height_log;
        if let Some(mask) = self.masks.get_mut(row as usize) {
            let bit = |x: u32| 1u32 << ((x - u32::from(self.area.left)) >> self.size.width_log);
            *mask |= (bit(right) - bit(left)) | bit(right);
        }
    }

    /// Marks the gaps between the marked tiles of each row, unless that adds more than a quarter.
    #[cfg(feature = "async")]
    #[inline(never)]
    pub(super) fn close_gaps(&mut self) {
        let span = |mask: u32| match mask {
            0 => 0,
            _ => u32::MAX >> mask.leading_zeros() & u32::MAX << mask.trailing_zeros(),
        };
        let spanned: u32 = self.masks.iter().map(|mask| ones(span(*mask))).sum();
        if spanned << (self.size.width_log + self.size.height_log) <= self.pixel_count() / 4 * 5 {
            self.masks.iter_mut().for_each(|mask| *mask = span(*mask));
        }
    }

    /// The pixels of the marked tiles, as if the area's edge cut none.
    #[inline(never)]
    pub(super) fn pixel_count(&self) -> u32 {
        let tiles: u32 = self.masks.iter().map(|mask| ones(*mask)).sum();
        tiles << (self.size.width_log + self.size.height_log)
    }

    /// The lowest row of pixels that the first `count` marked tiles reach.
    #[inline(never)]
    pub(super) fn row_after(&self, mut count: usize) -> u16 {
        let rows = self.masks.iter().take_while(|mask| {
            count = count.saturating_sub(ones(**mask) as usize);
            count > 0
        });
        let rows = (rows.count() + 1) << self.size.height_log;
        (usize::from(self.area.top) + rows - 1).min(self.area.bottom.into()) as u16
    }

    #[inline(never)]
    pub(super) fn unmark(&mut self, window: Window) {
        let (masks, bits) = self.locate(window);
        masks.iter_mut().for_each(|mask| *mask &= !bits);
    }

    /// The first run of marked tiles, grown downwards as far as all of it is marked. Gaps are not
    /// bridged: one tile costs more bytes than a window.
    #[inline(never)]
    pub(super) fn first(&self) -> Option<Window> {
        let mut rows = self.masks.iter().enumerate();
        let (row, mask) = rows.find(|(_, mask)| **mask != 0)?;
        let column = mask.trailing_zeros();
        let columns = (mask >> column).trailing_ones();
        let bits = u32::MAX >> (32 - columns) << column;
        let height = 1 + rows.take_while(|(_, mask)| *mask & bits == bits).count();

        let Self { area, size, .. } = self;
        let x = |column: u32| u32::from(area.left) + (column << size.width_log);
        let y = |row: usize| u32::from(area.top) + ((row as u32) << size.height_log);
        Some(Window {
            left: x(column) as u16,
            top: y(row) as u16,
            right: (x(column + columns) - 1).min(area.right.into()) as u16,
            bottom: (y(row + height) - 1).min(area.bottom.into()) as u16,
        })
    }
}

/// The tiles that are marked in a row. A Cortex-M0 has no instruction that counts them, so an
/// empty row takes a shortcut.
#[inline(never)]
fn ones(mask: u32) -> u32 {
    if mask == 0 { 0 } else { mask.count_ones() }
}

/// The most rows of tiles in a band or a survey.
pub(super) const MAX_TILE_ROWS: usize = 40;

/// Marked tiles of a band or a survey, with words of their own.
pub(super) struct TileRows {
    pub masks: [u32; MAX_TILE_ROWS],
    pub area: Window,
    size: TileSize,
}

impl TileRows {
    /// The tiles of `area`, of which none is marked.
    pub(super) const fn new(area: Window, size: TileSize) -> Self {
        let masks = [0; MAX_TILE_ROWS];
        Self { masks, area, size }
    }

    pub(super) fn tiles(&mut self) -> Tiles<'_> {
        let rows = self.size.rows(self.area.height()).min(MAX_TILE_ROWS);
        Tiles {
            masks: self.masks.get_mut(..rows).unwrap_or_default(),
            area: self.area,
            size: self.size,
        }
    }
}
