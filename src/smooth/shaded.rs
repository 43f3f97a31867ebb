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
    blend::{fields, times},
    blocks::{blocks, rows},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH},
    fixed::FDot16,
    paint::{self, Paint},
    ramp::{Ramp, dither, thresholds},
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
            let threshold = thresholds(&self.gradient, point)[0];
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
    fn blend(&self, pixels: &mut Pixels<'_, P>, block: &Rectangle, mut coverages: &[u8]) {
        let mut ramp = Ramp::new(self.gradient, fields(P::FORMAT).map(|(_, most)| most));
        let mut progress = [0; BLOCK_WIDTH];
        for start in rows(block) {
            let Some((row, below)) = coverages.split_at_checked(block.size.width as usize) else {
                break;
            };
            coverages = below;
            self.gradient.progress(start, row, &mut progress);
            let thresholds = thresholds(self.gradient, start);
            if self.opacity == 255 && row.iter().all(|coverage| *coverage == 255) {
                shade_row(
                    pixels,
                    start,
                    &mut ramp,
                    progress.get(..row.len()).unwrap_or_default(),
                    &thresholds,
                );
                continue;
            }
            let items = row
                .iter()
                .zip(&progress)
                .zip(thresholds)
                .map(|item| (*item.0.0 > 0).then_some(item));
            pixels.change(start, items, |((coverage, progress), threshold), back| {
                let back = fields(P::FORMAT).map(|(shift, most)| back >> shift & most);
                let alpha = times(self.opacity, *coverage);
                wire::<P>(dither(ramp.levels(*progress), back, alpha, threshold))
            });
        }
    }
}

/// Paints a row that hides what is behind. Most of a background is such rows.
#[inline(never)]
fn shade_row<P: Color>(
    pixels: &mut Pixels<'_, P>,
    start: Point,
    ramp: &mut Ramp<'_>,
    progress: &[FDot16],
    thresholds: &[u8],
) {
    // Along a row of an upright gradient the colour stays the same.
    let mut last = (-1, [0; 3]);
    pixels.change(
        start,
        progress.iter().zip(thresholds).map(Some),
        |(progress, threshold), _| {
            if last.0 != *progress {
                last = (*progress, ramp.levels(*progress));
            }
            wire::<P>(dither(last.1, [0; 3], 255, *threshold))
        },
    );
}

#[inline(always)]
fn wire<P: Color>([red, green, blue]: [u32; 3]) -> u32 {
    let [(to_red, _), (to_green, _), (to_blue, _)] = fields(P::FORMAT);
    red << to_red | green << to_green | blue << to_blue
}
