//! The pieces of a shape taken as one, for callers that ask the shape itself.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Shape,
    blend::times,
    blocks::{blocks, intersection, place_in},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH, Coverage, Pieces},
    paint::rasterize,
};

/// The box round all of the pieces, if there are any.
pub(super) fn bounds(shape: &impl Shape) -> Option<Rectangle> {
    let mut bounds = Bounds(None);
    shape.split_into_pieces(&mut bounds);
    let (least, end) = bounds.0?;
    Some(Rectangle::new(
        least,
        Size::new(end.x.abs_diff(least.x), end.y.abs_diff(least.y)),
    ))
}

/// The first pixel, and the one after the last.
struct Bounds(Option<(Point, Point)>);

impl Pieces for Bounds {
    fn wants(&self, _: &Rectangle) -> bool {
        true
    }

    fn add(&mut self, bounds: &Rectangle, _: &dyn Coverage) {
        let (corner, Size { width, height }) = (bounds.top_left, bounds.size);
        let after = Point::new(
            corner.x.saturating_add_unsigned(width),
            corner.y.saturating_add_unsigned(height),
        );
        let (least, end) = self.0.unwrap_or((corner, after));
        self.0 = Some((least.component_min(corner), end.component_max(after)));
    }
}

/// Lays the pieces over each other in `coverages`, which are those of `block`.
pub(super) fn cover(shape: &impl Shape, block: &Rectangle, coverages: &mut [u8]) {
    shape.split_into_pieces(&mut Cover { block, coverages });
}

struct Cover<'a> {
    block: &'a Rectangle,
    coverages: &'a mut [u8],
}

impl Pieces for Cover<'_> {
    fn wants(&self, area: &Rectangle) -> bool {
        !intersection(area, self.block).is_zero_sized()
    }

    fn add(&mut self, bounds: &Rectangle, piece: &dyn Coverage) {
        let parts = blocks(
            intersection(bounds, self.block),
            BLOCK_WIDTH as u32,
            BLOCK_HEIGHT as u32,
        );
        for part in parts.filter(|part| piece.classify(part) != Overlap::None) {
            let mut memory = [0; BLOCK_WIDTH * BLOCK_HEIGHT];
            let own =
                rasterize(piece, &part, &mut memory).chunks((part.size.width as usize).max(1));
            for (row, own) in place_in(self.block, self.coverages, &part).zip(own) {
                for (coverage, own) in row.iter_mut().zip(own) {
                    *coverage += times(255 - *coverage, *own);
                }
            }
        }
    }
}
