//! A line through many points.
//!
//! Each pixel has 8x8 samples, a bit for each. Every segment sets the samples that it covers, so
//! what several segments cover counts once.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    angle::Direction,
    blocks::{blocks, place_in},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH},
    fixed::{FDot8, PIXEL, length, scale, slope},
    path::{Extent, Path},
};

/// A line through some points, with round ends and joints. It is one shape, so each pixel is blended
/// once, also where the line crosses itself.
///
/// It takes up to 16,384 points. One point gives a dot.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
/// use ramwr::smooth::{Polyline, Position, Shape};
///
/// fn chart(canvas: &mut ramwr::Canvas, values: &[f32; 50]) -> Result<(), core::convert::Infallible> {
///     let points: [Position; 50] = core::array::from_fn(|n| Position::new(20.0 + 4.0 * n as f32, 180.0 - values[n]));
///     Polyline::new(&points, 2.5).filled(Rgb565::CYAN).opacity(200).draw(canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Polyline<'a> {
    path: Path<'a>,
    half_width: FDot8,
}

impl<'a> Polyline<'a> {
    /// The line of this `width` through `positions`.
    pub fn new(positions: &'a [Position], width: f32) -> Self {
        let half_width = length(width).unwrap_or_default() / 2;
        Self {
            path: Path::new(if half_width > 0 { positions } else { &[] }),
            half_width,
        }
    }

    /// Where a segment has to pass to matter to `block`. A long segment's sides are a little rough.
    fn surroundings(&self, block: &Rectangle) -> Extent {
        Extent::of(block, self.half_width + PIXEL / 4)
    }
}

impl Dimensions for Polyline<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.path.bounds(self.half_width)
    }
}

impl Shape for Polyline<'_> {
    fn coverage(&self, point: Point) -> u8 {
        let mut coverage = [0];
        self.cover_block(&Rectangle::new(point, Size::new(1, 1)), &mut coverage);
        coverage[0]
    }

    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        for part in blocks(*block, BLOCK_WIDTH as u32, BLOCK_HEIGHT as u32) {
            let mut samples = Samples {
                rows: [[0; WORDS]; BLOCK_HEIGHT * SAMPLES],
                area: Extent::of(&part, 0),
            };
            // Each segment draws the disc at its start. An empty one at the end draws the last disc.
            self.path.any_segment(
                &self.surroundings(&part),
                self.path.points.last(),
                &mut |a, b| {
                    samples.add_disc(a, self.half_width);
                    samples.add_body(a, b, self.half_width);
                    false
                },
            );
            samples.count(place_in(block, coverages, &part));
        }
    }

    fn overlap(&self, block: &Rectangle) -> Overlap {
        let is_near = self.path.any_segment(
            &self.surroundings(block),
            self.path.points.last(),
            &mut |_, _| true,
        );
        if is_near {
            Overlap::Partial
        } else {
            Overlap::None
        }
    }

    fn hash_block<H: Hasher>(&self, block: &Rectangle, state: &mut H) {
        self.half_width.hash(state);
        self.path
            .hash_segments(&self.surroundings(block), self.path.points.last(), state);
    }
}

/// The samples of a pixel each way, and the distance between them.
const SAMPLES: usize = 8;
const SPACING: FDot8 = PIXEL / SAMPLES as i32;

/// The words of a row of samples. Each pixel has a byte.
const WORDS: usize = BLOCK_WIDTH * SAMPLES / 32;

/// Where the first sample of each of a pixel's rows lies. No two rows have the same, so an upright
/// edge gets 64 levels.
const STAGGER: [u8; SAMPLES] = [2, 18, 10, 26, 6, 22, 14, 30];

/// The samples of a block.
struct Samples {
    rows: [[u32; WORDS]; BLOCK_HEIGHT * SAMPLES],
    area: Extent,
}

impl Samples {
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

    /// Sets the samples of a row from `left` up to `right`.
    #[inline(never)]
    fn add_span(&mut self, row: usize, left: FDot8, right: FDot8) {
        let stagger = STAGGER
            .get(row % SAMPLES)
            .map_or(0, |stagger| i32::from(*stagger));
        let origin = self.area.least.x + stagger - (SPACING - 1);
        let column = |x: FDot8| ((x - origin).max(0) as usize / SPACING as usize).min(32 * WORDS);
        let (mut first, end) = (column(left), column(right));
        let Some(words) = self.rows.get_mut(row) else {
            return;
        };
        while first < end {
            let count = (end - first).min(32 - first % 32);
            if let Some(word) = words.get_mut(first / 32) {
                *word |= u32::MAX >> (32 - count) << (first % 32);
            }
            first += count;
        }
    }

    fn add_disc(&mut self, center: Position, radius: FDot8) {
        // Bits are dropped from a large radius, so that its square fits.
        let shift = (radius >> 15).checked_ilog2().map_or(0, |bits| bits + 1);
        let squared = |length: FDot8| (length.unsigned_abs() >> shift).pow(2);
        if center.x + radius < self.area.least.x || center.x - radius > self.area.most.x {
            return;
        }
        for row in self.row_at(center.y - radius)..self.row_at(center.y + radius) {
            let half = squared(radius)
                .saturating_sub(squared(self.y_of(row) - center.y))
                .isqrt();
            let half = (half << shift) as FDot8;
            self.add_span(row, center.x - half, center.x + half);
        }
    }

    /// Adds what lies between the discs at `a` and `b`. In a row that has only one of the two sides,
    /// the span ends below a disc's centre: the disc covers the rest.
    fn add_body(&mut self, a: Position, b: Position, radius: FDot8) {
        let (top, bottom) = if a.y <= b.y { (a, b) } else { (b, a) };
        let Some(along) = Direction::of(bottom.x - top.x, bottom.y - top.y) else {
            return;
        };
        let slope = slope(bottom.x - top.x, bottom.y - top.y);
        let (aside, lower) = (scale(radius, along.y), scale(radius, along.x));
        let [left, right] = [(-aside, lower), (aside, -lower)].map(|(x, y)| {
            let rows = self.row_at(top.y + y)..self.row_at(bottom.y + y);
            let fine = (i64::from(top.x + x) << 16)
                .wrapping_add(i64::from(self.y_of(rows.start) - top.y - y).wrapping_mul(slope));
            (rows, fine)
        });
        let rows = left.0.start.min(right.0.start)..left.0.end.max(right.0.end);
        let (mut sides, step) = ([left, right], slope * i64::from(SPACING));
        for row in rows {
            let [left, right] = sides.each_mut().map(|(rows, fine)| {
                if row < rows.start {
                    top.x
                } else if row < rows.end {
                    (core::mem::replace(fine, fine.wrapping_add(step)) >> 16) as FDot8
                } else {
                    bottom.x
                }
            });
            self.add_span(row, left, right);
        }
    }

    /// Turns the samples of each pixel into its coverage.
    fn count<'a>(&self, rows: impl Iterator<Item = &'a mut [u8]>) {
        for (coverages, samples) in rows.zip(self.rows.chunks_exact(SAMPLES)) {
            for (column, coverages) in (0..WORDS).zip(coverages.chunks_mut(4)) {
                let words = samples.iter().filter_map(|row| row.get(column));
                let counts: u32 = words
                    .filter(|word| **word != 0)
                    .map(|word| ones_in_bytes(*word))
                    .sum();
                for (coverage, count) in coverages.iter_mut().zip(counts.to_le_bytes()) {
                    *coverage = count.saturating_mul(4);
                }
            }
        }
    }
}

/// How many bits are set in each byte.
#[inline(always)]
fn ones_in_bytes(word: u32) -> u32 {
    let pairs = word - (word >> 1 & 0x5555_5555);
    let nibbles = (pairs & 0x3333_3333) + (pairs >> 2 & 0x3333_3333);
    (nibbles + (nibbles >> 4)) & 0x0F0F_0F0F
}
