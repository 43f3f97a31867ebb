//! The union of many round strokes.
//!
//! Each pixel has 8x8 samples, a bit for each. Every stroke sets the samples that it covers, so what
//! several cover counts once.

use super::{
    Position,
    angle::Direction,
    coverage::BLOCK_WIDTH,
    fixed::{FDot8, PIXEL, scale, slope, sqrt},
    path::Extent,
};

/// The rows of pixels that are sampled at once. They take 512 bytes of stack.
pub(super) const HEIGHT: usize = 4;

/// The samples of a pixel each way, and the distance between them.
pub(super) const SAMPLES: usize = 8;
const SPACING: FDot8 = PIXEL / SAMPLES as i32;

/// The words of a row of samples. Each pixel has a byte.
pub(super) const WORDS: usize = BLOCK_WIDTH * SAMPLES / 32;

/// Where the first sample of each of a pixel's rows lies. No two rows have the same, so an upright
/// edge gets 64 levels.
static STAGGER: [u8; SAMPLES] = [2, 18, 10, 26, 6, 22, 14, 30];

/// The samples of an `area`.
pub(super) struct Samples<'a> {
    pub rows: &'a mut [[u32; WORDS]; HEIGHT * SAMPLES],
    pub area: Extent,
}

impl Samples<'_> {
    /// The number of the first row of samples at or below `y`, or of the row after the last.
    #[inline]
    fn row_at(&self, y: FDot8) -> usize {
        let (top, bottom) = (self.area.least.y, self.area.most.y);
        (y.min(bottom).max(top) - top + SPACING / 2 - 1) as usize / SPACING as usize
    }

    #[inline]
    fn y_of(&self, row: usize) -> FDot8 {
        self.area.least.y + row as i32 * SPACING + SPACING / 2
    }

    /// Sets the samples of a row from `left` up to `right`, which count from the area's left edge.
    #[inline(never)]
    fn add_span(&mut self, row: usize, left: FDot8, right: FDot8) {
        let (Some(words), Some(stagger)) = (self.rows.get_mut(row), STAGGER.get(row % SAMPLES))
        else {
            return;
        };
        let sample =
            |x: FDot8| x.wrapping_add(SPACING - 1 - i32::from(*stagger)) >> SPACING.ilog2();
        let first = sample(left).max(0);
        let (mut index, mut bits, mut count) = (
            first as usize / 32,
            u32::MAX << (first % 32),
            sample(right) - (first & !31),
        );
        while let Some(word) = words.get_mut(index).filter(|_| count > 0) {
            *word |= if count < 32 {
                bits & !(u32::MAX << count)
            } else {
                bits
            };
            (index, bits, count) = (index + 1, u32::MAX, count - 32);
        }
    }

    #[inline(never)]
    pub(super) fn add_disc(&mut self, center: Position, radius: FDot8) {
        if center.x + radius < self.area.least.x || center.x - radius > self.area.most.x {
            return;
        }
        // In 32nds of a pixel the squares fit, and their roots are quick to find.
        const UNIT: u32 = PIXEL as u32 / 32;
        let units = |length: FDot8| ((length.unsigned_abs() + UNIT / 2) / UNIT).min(0xFFFF);
        let (bits, middle) = (
            u32::BITS - units(radius).leading_zeros(),
            center.x - self.area.least.x,
        );
        for row in self.row_at(center.y - radius)..self.row_at(center.y + radius) {
            let square = units(radius)
                .pow(2)
                .saturating_sub(units(self.y_of(row) - center.y).pow(2));
            let half = (sqrt(square, bits) * UNIT + UNIT / 2) as FDot8;
            self.add_span(row, middle - half, middle + half);
        }
    }

    /// Adds what lies between the discs at `a` and `b`. In a row that has only one of the two sides,
    /// the span ends at a disc's centre: the disc covers the rest.
    #[inline(never)]
    pub(super) fn add_body(&mut self, a: Position, b: Position, radius: FDot8) {
        let (top, bottom) = if a.y <= b.y { (a, b) } else { (b, a) };
        let Some(along) = Direction::of(bottom.x - top.x, bottom.y - top.y) else {
            return;
        };
        // The left side starts this far to the left of `top` and below it. The right is opposite.
        let (aside, lower) = (scale(radius, along.y), scale(radius, along.x));
        let slope = slope(bottom.x - top.x, bottom.y - top.y);
        let half = aside.wrapping_add(((i64::from(lower) * slope) >> 16) as FDot8);
        let (start, end) = (top.x - self.area.least.x, bottom.x - self.area.least.x);
        let [early, late] =
            [-lower.abs(), lower.abs()].map(|y| self.row_at(top.y + y)..self.row_at(bottom.y + y));
        let mut fine = (i64::from(start) << 16) + i64::from(self.y_of(early.start) - top.y) * slope;
        // The side that starts early is the right one if the stroke runs to the right.
        let half = if lower < 0 { half.wrapping_neg() } else { half };
        for row in early.start..late.end {
            // Beside a nearly level stroke these wrap, but their sum is right.
            let middle = (fine >> 16) as FDot8;
            let first = if row < early.end {
                middle.wrapping_add(half)
            } else {
                end
            };
            let second = if row < late.start {
                start
            } else {
                middle.wrapping_sub(half)
            };
            if lower < 0 {
                self.add_span(row, first, second);
            } else {
                self.add_span(row, second, first);
            }
            fine += slope * i64::from(SPACING);
        }
    }
}

/// Turns the `samples` of a row of pixels into their coverages, and clears them.
#[inline(never)]
pub(super) fn take_counts(samples: &mut [[u32; WORDS]], mut coverages: &mut [u8]) {
    for column in 0..WORDS {
        let mut counts = 0;
        for word in samples.iter_mut().filter_map(|row| row.get_mut(column)) {
            if *word != 0 {
                counts += ones_in_bytes(core::mem::take(word));
            }
        }
        let (pixels, rest) = coverages.split_at_mut(coverages.len().min(4));
        if counts != 0 {
            for (coverage, count) in pixels.iter_mut().zip(counts.to_le_bytes()) {
                *coverage = count.saturating_mul(4);
            }
        }
        coverages = rest;
    }
}

/// How many bits are set in each byte.
#[inline(always)]
fn ones_in_bytes(word: u32) -> u32 {
    let pairs = word - (word >> 1 & 0x5555_5555);
    let nibbles = (pairs & 0x3333_3333) + (pairs >> 2 & 0x3333_3333);
    (nibbles + (nibbles >> 4)) & 0x0F0F_0F0F
}
