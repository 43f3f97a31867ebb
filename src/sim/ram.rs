//! Display RAM, the pixel formats that fill it, and the address counter that walks it.

use embedded_graphics_core::pixelcolor::Rgb888;
use std::vec::Vec;

use super::violation::{Violation, violation};

/// One pixel of RAM, as 0xRRGGBB.
///
/// The chips keep six bits a channel, which are the top six here. The bits below make a pixel
/// equal to what `embedded-graphics` widens the written colour to.
#[derive(Clone, Copy)]
pub(super) struct Cell(u32);

impl Cell {
    const NOISE: u32 = 1 << 24;

    pub fn is_noise(self) -> bool {
        self.0 & Self::NOISE != 0
    }

    pub fn channels(self) -> [u8; 3] {
        let [_, r, g, b] = self.0.to_be_bytes();
        [r, g, b]
    }

    pub fn color(self) -> Rgb888 {
        let [r, g, b] = self.channels();
        Rgb888::new(r, g, b)
    }

    /// Red and blue exchanged.
    #[inline]
    pub fn swapped(self) -> Self {
        Self(self.0 & 0xFF00_FF00 | self.0 >> 16 & 0xFF | (self.0 & 0xFF) << 16)
    }
}

pub(super) struct Ram {
    pub width: usize,
    pub height: usize,
    cells: Vec<Cell>,
}

impl Ram {
    /// RAM as it is at power-up. The noise is the same every time.
    pub fn new((width, height): (usize, usize)) -> Self {
        let mut state = 0x2545_F491_u32;
        let noise = core::iter::repeat_with(|| {
            state ^= state << 13;
            state ^= state >> 17;
            state ^= state << 5;
            Cell(Format::Rgb666.decode(state).0 | Cell::NOISE)
        });
        let cells = noise.take(width * height).collect();
        Self {
            width,
            height,
            cells,
        }
    }

    #[inline]
    pub fn get(&self, x: usize, y: usize) -> Option<Cell> {
        if x >= self.width || y >= self.height {
            return None;
        }
        self.cells.get(y * self.width + x).copied()
    }

    #[inline]
    pub fn set(&mut self, x: usize, y: usize, value: Cell) {
        if let Some(cell) = self.cells.get_mut(y * self.width + x) {
            *cell = value;
        }
    }
}

/// How a pixel lies in the stream of transferred bits, red first.
#[derive(Clone, Copy)]
pub(super) enum Format {
    Rgb444,
    Rgb565,
    Rgb666,
    /// Six bits at the top of each of three bytes.
    Rgb666InBytes,
    /// The low 18 bits of two 16-bit words.
    Rgb666InWords,
}

impl Format {
    #[inline]
    pub fn bits(self) -> u32 {
        match self {
            Self::Rgb444 => 12,
            Self::Rgb565 => 16,
            Self::Rgb666 => 18,
            Self::Rgb666InBytes => 24,
            Self::Rgb666InWords => 32,
        }
    }

    #[inline]
    fn decode(self, v: u32) -> Cell {
        let widen = |shift: u32, max: u32| ((v >> shift & max) * 255 + max / 2) / max;
        let [r, g, b] = match self {
            Self::Rgb444 => [widen(8, 15), widen(4, 15), widen(0, 15)],
            Self::Rgb565 => [widen(11, 31), widen(5, 63), widen(0, 31)],
            Self::Rgb666 | Self::Rgb666InWords => [widen(12, 63), widen(6, 63), widen(0, 63)],
            Self::Rgb666InBytes => [widen(18, 63), widen(10, 63), widen(2, 63)],
        };
        Cell(r << 16 | g << 8 | b)
    }

    pub fn encode(self, cell: Cell) -> u32 {
        let [r, g, b] = cell.channels().map(u32::from);
        match self {
            Self::Rgb444 => (r >> 4) << 8 | (g >> 4) << 4 | b >> 4,
            Self::Rgb565 => (r >> 3) << 11 | (g >> 2) << 5 | b >> 3,
            Self::Rgb666 | Self::Rgb666InWords => (r >> 2) << 12 | (g >> 2) << 6 | b >> 2,
            Self::Rgb666InBytes => cell.0 & 0x00FC_FCFC,
        }
    }
}

/// Gathers transfers into pixels.
pub(super) struct Unpacker {
    format: Format,
    /// The bits of each transfer that count: never more than a pixel's.
    pub width: u32,
    bits: u64,
    held: u32,
}

impl Unpacker {
    pub fn new(format: Format, width: u32) -> Self {
        Self {
            format,
            width,
            bits: 0,
            held: 0,
        }
    }

    #[inline]
    pub fn push(&mut self, word: u32) -> Option<Cell> {
        self.bits = self.bits << self.width | u64::from(word & ((1 << self.width) - 1));
        self.held += self.width;
        self.held = self.held.checked_sub(self.format.bits())?;
        Some(self.format.decode((self.bits >> self.held) as u32))
    }

    /// Less than a transfer left over is the padding after an odd number of packed pixels.
    pub fn is_inside_pixel(&self) -> bool {
        self.held >= self.width
    }

    pub fn unfinished(&self) -> Option<Violation> {
        let (held, bits) = (self.held, self.format.bits());
        self.is_inside_pixel().then(|| {
            violation!(
                IncompletePixel,
                "the stream ended {held} bits into a {bits}-bit pixel, which is lost: \
                 check that the data is in the pixel format that the chip is set to"
            )
        })
    }
}

/// One coordinate of the address counter. It counts down if `last` is below `first`.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub first: usize,
    pub last: usize,
    pub at: usize,
}

impl Axis {
    pub fn new((first, last): (usize, usize)) -> Self {
        Self {
            first,
            last,
            at: first,
        }
    }

    /// Moves on by one, and tells whether that wrapped.
    #[inline]
    fn step(&mut self) -> bool {
        let wraps = self.at == self.last;
        self.at = if wraps {
            self.first
        } else if self.at < self.last {
            self.at + 1
        } else {
            self.at - 1
        };
        wraps
    }
}

/// The address counter inside its window.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub column: Axis,
    pub row: Axis,
    pub rows_first: bool,
}

impl Cursor {
    pub fn area(&self) -> usize {
        let length = |axis: Axis| axis.first.abs_diff(axis.last) + 1;
        length(self.column) * length(self.row)
    }

    /// The column and row for the next pixel.
    #[inline]
    pub fn advance(&mut self) -> (usize, usize) {
        let place = (self.column.at, self.row.at);
        let (fast, slow) = match self.rows_first {
            true => (&mut self.row, &mut self.column),
            false => (&mut self.column, &mut self.row),
        };
        if fast.step() {
            slow.step();
        }
        place
    }
}

/// Checks one side of a window against the `size` lines that RAM has that way.
pub(super) fn check_range(
    what: &str,
    (start, end): (usize, usize),
    size: usize,
) -> Option<Violation> {
    (start > end || end >= size).then(|| {
        violation!(
            WindowOutOfRange,
            "the window's {what} run from {start} to {end}: keep start <= end <= {}",
            size - 1
        )
    })
}
