//! How a renderer's memory is divided, and what it remembers of the last frame.

use super::{
    Canvas,
    canvas::row_words,
    hash,
    tiles::{Shape, Tiles},
};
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

/// The marks of a band's tiles, which limit its height.
pub(super) type Masks = [u32; MAX_TILE_ROWS as usize];
pub(super) const MAX_TILE_ROWS: u16 = 40;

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
        let rows = shape.map_or(rows, |shape| rows.min(MAX_TILE_ROWS * shape.height()));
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

    /// A canvas in `memory`, which notes the tiles that are drawn on in `masks` if they are hashed.
    pub(super) fn canvas<'b, P: Color>(
        &self,
        memory: &'b mut [u32],
        masks: &'b mut Masks,
        screen: Window,
    ) -> Canvas<'b, P> {
        let (masks, shape) = match self.shape {
            Some(shape) => (&mut masks[..], shape),
            None => (&mut [][..], shape(3, screen)),
        };
        Canvas::new(
            memory,
            screen,
            Tiles {
                masks,
                area: screen,
                shape,
            },
        )
    }

    /// Turns the tiles of `canvas` that were drawn on into those that changed.
    #[inline(never)]
    pub(super) fn compare<P: Color>(&mut self, canvas: &mut Canvas<'_, P>) {
        let Tiles {
            area: band, shape, ..
        } = canvas.touched;
        let (columns, tile) = (
            shape.columns(band.width()),
            row_words(P::FORMAT, shape.width()),
        );
        let row = row_words(P::FORMAT, band.width());
        let all = u32::MAX >> (32 - columns);
        // Tiles that were not drawn on are alike, unless the edge of the screen cuts them.
        let cut = u32::from(columns * tile > row) << (columns - 1);
        let mut plain = None;
        for (index, strip) in band.pieces(u16::MAX, shape.height()).enumerate() {
            let (words, first) = (canvas.rows(strip), shape.rows(strip.top) * columns);
            let touched = cut | canvas.touched.masks.get(index).map_or(0, |mask| *mask);
            let hash = |column: usize| {
                hash_tile(
                    words.get(column * tile..).unwrap_or_default(),
                    tile.min(row - column * tile),
                    row,
                )
            };
            if touched != all && (plain.is_none() || strip.height() < shape.height()) {
                plain = Some(hash(touched.trailing_ones() as usize));
            }
            let hashes = self
                .hashes
                .get_mut(first..first + columns)
                .unwrap_or_default();
            let changed = update(hashes, touched, plain.unwrap_or_default(), &hash);
            if let Some(mask) = canvas.touched.masks.get_mut(index) {
                *mask = if self.known { changed } else { all };
            }
        }
    }
}

/// Stores the hashes of a row of tiles, and returns a bit for each that changed.
#[inline(never)]
fn update(hashes: &mut [u32], touched: u32, plain: u32, hash: &dyn Fn(usize) -> u32) -> u32 {
    let mut changed = 0;
    for (column, stored) in hashes.iter_mut().enumerate() {
        let new = if touched >> column & 1 == 0 {
            plain
        } else {
            hash(column)
        };
        if *stored != new {
            (*stored, changed) = (new, changed | 1 << column);
        }
    }
    changed
}

/// The hash of the first `width` words of each row of `stride` words.
fn hash_tile(words: &[u32], width: usize, stride: usize) -> u32 {
    // The usual tile gets a loop of its own, which the compiler unrolls.
    #[inline(never)]
    fn usual(words: &[u32], stride: usize) -> u32 {
        any(words, 8, stride)
    }

    #[inline(always)]
    fn any(mut words: &[u32], width: usize, stride: usize) -> u32 {
        let mut hash = hash::SEED;
        while let Some(row) = words.get(..width) {
            hash = hash::extend(hash, row);
            let Some(rest) = words.get(stride..) else {
                break;
            };
            words = rest;
        }
        hash
    }

    if width == 8 {
        usual(words, stride)
    } else {
        any(words, width, stride)
    }
}
