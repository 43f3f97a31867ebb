//! How a renderer's memory is divided, and what it remembers of the last frame.

use super::{Canvas, canvas::row_words, hash, tiles::Shape};
use crate::{Color, Error, geometry::Window, pixel::Format};

/// Tiles have 128 pixels: 16x8, or flatter if the memory holds fewer than eight rows.
const fn shape(height_log: u8, screen: Window) -> Shape {
    Shape::new(7 - height_log, height_log, screen.width())
}

const fn tile_count(shape: Shape, screen: Window) -> usize {
    shape.columns(screen.width()) * shape.rows(screen.height())
}

/// The most words that the hashes of `screen` take, whichever shape the tiles get.
pub(super) const fn hash_words(screen: Window) -> usize {
    let (mut most, mut height_log) = (0, 0);
    while height_log <= 3 {
        let count = tile_count(shape(height_log, screen), screen);
        most = if count > most { count } else { most };
        height_log += 1;
    }
    most
}

/// Memory for a band of `rows` rows.
pub(crate) struct Memory<'a> {
    pub words: &'a mut [u32],
    pub rows: u16,
}

/// The state of the frame that is being rendered.
pub(crate) struct Frame<'a> {
    /// The shape of the tiles, if unchanged ones are skipped.
    pub(super) shape: Option<Shape>,
    hashes: &'a mut [u32],
    /// Whether the hashes are those of what the screen shows.
    pub(super) known: bool,
    pub(super) changed_pixels: u32,
}

impl<'a> Frame<'a> {
    /// Divides `memory` into hashes and a band. `content` is the display's note of what it shows.
    pub(super) fn new(
        memory: &'a mut [u32],
        format: Format,
        screen: Window,
        skip_unchanged: bool,
        content: u32,
    ) -> Result<(Self, Memory<'a>), Error> {
        let row = row_words(format, screen.width()).max(1);
        let needs = |shape: Option<Shape>| match shape {
            Some(shape) => (tile_count(shape, screen), shape.height()),
            None => (0, 1),
        };
        let words = |shape: Option<Shape>| needs(shape).0 + row * usize::from(needs(shape).1);
        let shapes =
            [3, 2, 1, 0].map(|height_log| skip_unchanged.then(|| shape(height_log, screen)));
        let given = memory.len();
        let too_little = || Error::TooLittleMemory {
            needed: shapes.map(words).into_iter().min().unwrap_or(row),
            given,
        };

        let shape = shapes
            .into_iter()
            .find(|shape| words(*shape) <= given)
            .ok_or_else(too_little)?;
        let (hashes, words) = memory
            .split_at_mut_checked(needs(shape).0)
            .ok_or_else(too_little)?;
        let mut frame = Self {
            shape,
            hashes,
            known: false,
            changed_pixels: 0,
        };
        frame.known = skip_unchanged && content == frame.content();
        let rows = match words.len() / row {
            rows if rows >= screen.height().into() => screen.height(),
            rows => frame.whole_tiles(rows as u16),
        };
        Ok((frame, Memory { words, rows }))
    }

    fn whole_tiles(&self, rows: u16) -> u16 {
        rows & !(self.shape.map_or(1, Shape::height) - 1)
    }

    /// The rows of each half of a band, if it can be halved.
    #[cfg(feature = "async")]
    pub(super) fn half(&self, rows: u16) -> Option<u16> {
        Some(self.whole_tiles(rows / 2)).filter(|rows| *rows > 0)
    }

    /// A digest of the hashes for the display to keep, or 0 if there are none. Because the display
    /// forgets it on any other drawing, it tells whether the hashes still describe the screen,
    /// whichever renderer or display they were last used with.
    pub(super) fn content(&self) -> u32 {
        self.shape.map_or(0, |shape| {
            hash::extend(hash::mix(hash::SEED, shape.height().into()), self.hashes).max(1)
        })
    }

    /// Hashes the tiles of `part`, whole rows of `canvas`, and marks those that changed in `masks`.
    pub(super) fn compare<P: Color>(
        &mut self,
        canvas: &Canvas<'_, P>,
        part: Window,
        masks: &mut [u32],
    ) {
        let Some(shape) = self.shape else { return };
        let columns = shape.columns(part.width());
        let row = row_words(P::FORMAT, part.width()).max(1);
        let tile = row_words(P::FORMAT, shape.width());
        let mut hashes = self.hashes.iter_mut().skip(shape.rows(part.top) * columns);
        for (strip, mask) in part.pieces(u16::MAX, shape.height()).zip(masks) {
            let words = canvas.rows(strip);
            for (column, stored) in (0..columns).zip(&mut hashes) {
                let start = column * tile;
                let new = hash_tile(
                    words.get(start..).unwrap_or_default(),
                    tile.min(row - start),
                    row,
                );
                if core::mem::replace(stored, new) != new || !self.known {
                    *mask |= 1 << column;
                }
            }
        }
    }
}

/// The hash of the first `width` words of each row of `stride` words.
#[inline]
fn hash_tile(mut words: &[u32], width: usize, stride: usize) -> u32 {
    let mut hash = hash::SEED;
    while let Some(row) = words.get(..width) {
        // The usual tile gets an unrolled loop.
        hash = match <&[u32; 8]>::try_from(row) {
            Ok(row) => hash::extend(hash, row),
            Err(_) => hash::extend(hash, row),
        };
        let Some(rest) = words.get(stride..) else {
            break;
        };
        words = rest;
    }
    hash
}
