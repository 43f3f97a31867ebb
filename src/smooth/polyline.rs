//! A line through many points.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    blocks::{blocks, place_in},
    coverage::BLOCK_WIDTH,
    fixed::{FDot8, PIXEL, length},
    path::{Extent, Path},
    samples::{HEIGHT, SAMPLES, Samples, WORDS, take_counts},
    shape::coverage_by_block,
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
        coverage_by_block(self, point)
    }

    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        let mut rows = [[0; WORDS]; HEIGHT * SAMPLES];
        for part in blocks(*block, BLOCK_WIDTH as u32, HEIGHT as u32) {
            let mut samples = Samples {
                rows: &mut rows,
                area: Extent::of(&part, 0),
            };
            let mut is_touched = false;
            // Each segment draws the disc at its start. An empty one at the end draws the last disc.
            self.path.any_segment(
                &self.surroundings(&part),
                self.path.points.last(),
                &mut |a, b| {
                    samples.add_disc(a, self.half_width);
                    samples.add_body(a, b, self.half_width);
                    is_touched = true;
                    false
                },
            );
            if !is_touched {
                continue;
            }
            for (coverages, samples) in
                place_in(block, coverages, &part).zip(rows.chunks_exact_mut(SAMPLES))
            {
                take_counts(samples, coverages);
            }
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
