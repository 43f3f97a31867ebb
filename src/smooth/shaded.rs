//! A shape in the colours of a gradient.

use core::convert::Infallible;

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::Point,
    pixelcolor::{Rgb888, RgbColor},
    primitives::Rectangle,
};

use super::{
    Gradient, Shape, Surface,
    blend::{fields, times, weight},
    blocks::{blocks, rows},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH},
    fixed::{FDot16, ONE, from_float},
    paint::{self, Paint},
};
use crate::{
    Color,
    render::{hash, pixels::Pixels},
};

/// A shape with a gradient and an opacity. [`Shape::shaded`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
#[must_use]
pub struct Shaded<'a, S> {
    shape: S,
    gradient: Gradient<'a>,
    opacity: u8,
}

impl<'a, S: Shape> Shaded<'a, S> {
    pub(super) const fn new(shape: S, gradient: Gradient<'a>) -> Self {
        Self {
            shape,
            gradient,
            opacity: 255,
        }
    }

    /// Lets what is behind show through: 0 is invisible, and 255, the default, is solid.
    pub const fn opacity(mut self, opacity: u8) -> Self {
        self.opacity = opacity;
        self
    }

    /// Blends the shape into a canvas or a framebuffer.
    pub fn draw(&self, surface: &mut impl Surface) -> Result<(), Infallible> {
        if self.opacity > 0 && !self.gradient.stops.is_empty() {
            let shader = Shader {
                gradient: &self.gradient,
                opacity: self.opacity,
                digest: hash::Lazy::default(),
            };
            paint::draw(&self.shape, &shader, surface);
        }
        Ok(())
    }

    /// As [`Filled::draw_over`](super::Filled::draw_over): draws on any target, and blends with
    /// `background`.
    pub fn draw_over<D>(&self, background: D::Color, target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: RgbColor + From<Rgb888>>,
    {
        let most = [D::Color::MAX_R, D::Color::MAX_G, D::Color::MAX_B].map(u32::from);
        let back = [background.r(), background.g(), background.b()].map(u32::from);
        let mut ramp = Ramp::new(&self.gradient, most);
        let color = |point: Point, alpha| {
            let mut progress = [0];
            self.gradient.progress(point, &[alpha], &mut progress);
            let threshold = thresholds(&self.gradient, point)(0);
            let [r, g, b] = dither(ramp.levels(progress[0]), back, alpha, threshold);
            let byte = |channel: u32, most: u32| {
                (channel * 255 + most / 2)
                    .checked_div(most)
                    .unwrap_or_default() as u8
            };
            Rgb888::new(byte(r, most[0]), byte(g, most[1]), byte(b, most[2])).into()
        };
        let opacity = if self.gradient.stops.is_empty() {
            0
        } else {
            self.opacity
        };
        paint::draw_pixels(&self.shape, opacity, color, target)
    }
}

/// The red, green and blue of a colour, in 256ths of the target's steps.
type Levels = [i32; 3];

/// Finds the colours between the stops. It keeps the pair that it used last, since neighbouring
/// pixels mostly share one.
struct Ramp<'a> {
    stops: &'a [(f32, Rgb888)],
    /// The greatest value of each of the target's channels.
    most: [u32; 3],
    /// Where the pair starts, and how long it is.
    start: FDot16,
    length: u32,
    /// 2²⁸ divided by the length.
    reciprocal: u32,
    first: Levels,
    change: Levels,
}

impl<'a> Ramp<'a> {
    fn new(gradient: &Gradient<'a>, most: [u32; 3]) -> Self {
        Self {
            stops: gradient.stops,
            most,
            start: 0,
            length: 0,
            reciprocal: 0,
            first: [0; 3],
            change: [0; 3],
        }
    }

    #[inline(always)]
    fn levels(&mut self, progress: FDot16) -> Levels {
        if (progress - self.start) as u32 >= self.length {
            self.find_pair(progress);
        }
        // In 4,096ths.
        let share = (((progress - self.start) as u32 * self.reciprocal) >> 16) as i32;
        let ([r, g, b], change) = (self.first, self.change.map(|change| (change * share) >> 12));
        [r + change[0], g + change[1], b + change[2]]
    }

    #[inline(never)]
    fn find_pair(&mut self, progress: FDot16) {
        let Some((_, first)) = self.stops.first() else {
            return;
        };
        let (mut before, mut after) = ((0, *first), None);
        for (place, color) in self.stops {
            // A stop that is out of order moves up to the one before.
            let place = if place.is_sign_negative() {
                0
            } else {
                from_float(*place, 16, 1.0).unwrap_or(ONE)
            };
            if place > progress {
                after = Some((place, *color));
                break;
            }
            before = (place.max(before.0), *color);
        }
        let after = after.unwrap_or((ONE + 1, before.1));
        let [from, to] = [before.1, after.1].map(|color| {
            // 257 / 256 is 256 / 255, to within a level.
            let level =
                |channel: u8, most: u32| ((u32::from(channel) * most * 257 + 255) >> 8) as i32;
            [
                level(color.r(), self.most[0]),
                level(color.g(), self.most[1]),
                level(color.b(), self.most[2]),
            ]
        });
        (self.start, self.length) = (before.0, (after.0 - before.0) as u32);
        self.reciprocal = (1u32 << 28).checked_div(self.length).unwrap_or_default();
        (self.first, self.change) = (from, [to[0] - from[0], to[1] - from[1], to[2] - from[2]]);
    }
}

/// Bayer's 8x8 pattern, which spreads each level's dots evenly, in 256ths of a step.
static PATTERN: [[u8; 8]; 8] = [
    [2, 130, 34, 162, 10, 138, 42, 170],
    [194, 66, 226, 98, 202, 74, 234, 106],
    [50, 178, 18, 146, 58, 186, 26, 154],
    [242, 114, 210, 82, 250, 122, 218, 90],
    [14, 142, 46, 174, 6, 134, 38, 166],
    [206, 78, 238, 110, 198, 70, 230, 102],
    [62, 190, 30, 158, 54, 182, 22, 150],
    [254, 126, 222, 94, 246, 118, 214, 86],
];

/// A function that gives the pattern's value for each column of a row, counted from `start`.
#[inline(always)]
fn thresholds(gradient: &Gradient<'_>, start: Point) -> impl Fn(usize) -> i32 {
    let origin = gradient.origin.round();
    let (x, y) = (
        start.x.wrapping_sub(origin.x) as usize,
        start.y.wrapping_sub(origin.y) as usize,
    );
    let row = PATTERN.get(y % 8).unwrap_or(&[0; 8]);
    move |column| {
        row.get(x.wrapping_add(column) % 8)
            .map_or(0, |value| (*value).into())
    }
}

/// Blends `front` over the channels `back`, and rounds each up or down by `threshold`.
#[inline(always)]
fn dither(front: Levels, back: [u32; 3], alpha: u8, threshold: i32) -> [u32; 3] {
    let channel = |front: i32, back: u32| {
        let back = (back << 8) as i32;
        let level = if alpha == 255 {
            front
        } else {
            back + (((front - back) * weight(alpha) as i32) >> 8)
        };
        (level + threshold) as u32 >> 8
    };
    [
        channel(front[0], back[0]),
        channel(front[1], back[1]),
        channel(front[2], back[2]),
    ]
}

struct Shader<'a> {
    gradient: &'a Gradient<'a>,
    opacity: u8,
    digest: hash::Lazy,
}

impl<P: Color> Paint<P> for Shader<'_> {
    fn opaque_color(&self) -> Option<u32> {
        None
    }

    fn digest(&self) -> u32 {
        self.digest.get(|| hash::of((self.gradient, self.opacity)))
    }

    fn fill(&self, pixels: &mut Pixels<'_, P>, area: &Rectangle) {
        for block in blocks(*area, BLOCK_WIDTH as u32, BLOCK_HEIGHT as u32) {
            self.blend(pixels, &block, &[255; BLOCK_WIDTH * BLOCK_HEIGHT]);
        }
    }

    #[inline(never)]
    fn blend(&self, pixels: &mut Pixels<'_, P>, block: &Rectangle, coverages: &[u8]) {
        let fields = fields(P::FORMAT);
        let mut ramp = Ramp::new(self.gradient, fields.map(|(_, most)| most));
        for (start, row) in rows(block).zip(coverages.chunks((block.size.width as usize).max(1))) {
            let mut progress = [0; BLOCK_WIDTH];
            self.gradient.progress(start, row, &mut progress);
            let threshold = thresholds(self.gradient, start);
            let items = row.iter().zip(&progress).enumerate();
            let items = items.map(|(column, (coverage, progress))| {
                (*coverage > 0).then_some((column, *coverage, *progress))
            });
            pixels.change(start, items, |(column, coverage, progress), back| {
                let back = fields.map(|(shift, most)| back >> shift & most);
                let alpha = times(self.opacity, coverage);
                let [r, g, b] = dither(ramp.levels(progress), back, alpha, threshold(column));
                r << fields[0].0 | g << fields[1].0 | b << fields[2].0
            });
        }
    }
}
