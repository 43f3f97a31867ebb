//! Puts any paint on any coverage.

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Shape, Surface,
    blend::times,
    blocks::{blocks, intersection, rows},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH, Coverage, Pieces},
};
use crate::{
    Canvas, Color,
    render::{
        layer::{Effect, Layer},
        pixels::Pixels,
    },
};

/// The colours that a shape is given, with their opacity.
pub(super) trait Paint<P> {
    /// Its colour in wire form, if it has only one and hides what is behind.
    fn opaque_color(&self) -> Option<u32>;

    /// A hash that tells it from other paints.
    fn digest(&self) -> u32;

    /// Paints all of `area`.
    fn fill(&self, pixels: &mut Pixels<'_, P>, area: &Rectangle);

    /// Paints `block` by the coverage of each pixel.
    fn blend(&self, pixels: &mut Pixels<'_, P>, block: &Rectangle, coverages: &[u8]);
}

/// Blends `shape` into `surface`.
#[inline]
pub(super) fn draw<S: Surface>(shape: &impl Shape, paint: &dyn Paint<S::Color>, surface: &mut S) {
    surface.with_canvas(|canvas| shape.split_into_pieces(&mut Brush { canvas, paint }));
}

/// Paints each piece of a shape on a canvas.
struct Brush<'a, 'c, P> {
    canvas: &'a mut Canvas<'c, P>,
    paint: &'a dyn Paint<P>,
}

impl<P: Color> Pieces for Brush<'_, '_, P> {
    fn wants(&self, area: &Rectangle) -> bool {
        self.canvas.wants(area)
    }

    fn add(&mut self, bounds: &Rectangle, piece: &dyn Coverage) {
        let paint = self.paint;
        self.canvas.add(bounds, &Painted { piece, paint });
    }
}

struct Painted<'a, P> {
    piece: &'a dyn Coverage,
    paint: &'a dyn Paint<P>,
}

impl<P: Color> Layer<P> for Painted<'_, P> {
    fn crosses(&self, part: &Rectangle) -> bool {
        self.piece.classify(part) != Overlap::None
    }

    fn effect(&self, part: &Rectangle) -> Effect {
        match self.piece.classify(part) {
            Overlap::None => Effect::None,
            Overlap::Partial => Effect::Hash(self.piece.digest(part, self.paint.digest())),
            Overlap::Full => match self.paint.opaque_color() {
                Some(wire) => Effect::Fill(wire),
                None => Effect::Hash(self.paint.digest()),
            },
        }
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        for strip in blocks(pixels.area, u32::MAX, BLOCK_HEIGHT as u32) {
            // Neighbouring blocks that are wholly covered are filled as one.
            let mut full: Option<Rectangle> = None;
            for block in blocks(strip, BLOCK_WIDTH as u32, u32::MAX) {
                let overlap = self.piece.classify(&block);
                if overlap == Overlap::Full {
                    let start = Rectangle::new(block.top_left, Size::new(0, block.size.height));
                    full.get_or_insert(start).size.width += block.size.width;
                    continue;
                }
                if let Some(area) = full.take() {
                    self.paint.fill(pixels, &area);
                }
                if overlap == Overlap::Partial {
                    let mut memory = [0; BLOCK_WIDTH * BLOCK_HEIGHT];
                    let coverages = rasterize(self.piece, &block, &mut memory);
                    self.paint.blend(pixels, &block, coverages);
                }
            }
            if let Some(area) = full {
                self.paint.fill(pixels, &area);
            }
        }
    }
}

/// The coverages of `block`, in `memory`, which holds zeros.
#[inline]
pub(super) fn rasterize<'a>(
    piece: &dyn Coverage,
    block: &Rectangle,
    memory: &'a mut [u8],
) -> &'a [u8] {
    let count = (block.size.width * block.size.height) as usize;
    let coverages = memory.get_mut(..count).unwrap_or_default();
    piece.rasterize(block, coverages);
    coverages
}

/// Draws the pixels that `shape` touches on any target. `color` is given each one's place and alpha.
pub(super) fn draw_pixels<D: DrawTarget>(
    shape: &impl Shape,
    opacity: u8,
    mut color: impl FnMut(Point, u8) -> D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    let visible = intersection(&shape.bounding_box(), &target.bounding_box());
    for block in blocks(visible, BLOCK_WIDTH as u32, BLOCK_HEIGHT as u32) {
        let mut memory = [0; BLOCK_WIDTH * BLOCK_HEIGHT];
        match shape.overlap(&block) {
            Overlap::None => continue,
            Overlap::Full => memory.fill(255),
            Overlap::Partial => _ = rasterize(shape, &block, &mut memory),
        }
        let row = |Point { x, y }| {
            (0..block.size.width as i32).map(move |column| Point::new(x + column, y))
        };
        let points = rows(&block).flat_map(row);
        target.draw_iter(points.zip(&memory).filter_map(|(point, coverage)| {
            let alpha = times(opacity, *coverage);
            (alpha > 0).then(|| Pixel(point, color(point, alpha)))
        }))?;
    }
    Ok(())
}
