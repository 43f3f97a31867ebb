//! Finds the pixels of a picture that is turned and scaled on the screen.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{
    Position,
    angle::Direction,
    edge::{BLOCK_ROUNDING, Plane},
    fixed::{FDot8, FDot16, ONE, PIXEL, scale},
    position::enclose,
};

#[derive(Clone, Copy, Hash)]
pub(super) struct Transform {
    /// Their depths at a point of the screen are the column and the row of the picture.
    pub axes: [Plane; 2],
    size: Size,
    /// How far from the middle of an outer pixel the picture still shows, in its own pixels.
    margin: FDot8,
}

impl Transform {
    /// Puts the `pivot` of a picture at `at`, with its rows running `across`. Also returns the pixels
    /// that it may touch. `zoom` is a picture's pixel in the screen's, and `step` the inverse.
    pub(super) fn new(
        size: Size,
        (pivot, at): (Position, Position),
        across: Direction,
        (zoom, step): (FDot16, FDot16),
    ) -> (Self, Rectangle) {
        let times = |direction: Direction, factor: FDot16| match factor {
            ONE => direction,
            _ => Direction {
                x: scale(direction.x, factor),
                y: scale(direction.y, factor),
            },
        };
        // An edge fades out over one pixel of the screen. Shrunk, each sample adds a picture's pixel.
        let margin = if zoom < ONE { PIXEL } else { PIXEL / 2 } + (step >> 9) + 1;
        let (forward, backward) = (times(across, zoom), times(across, step));
        let ends = |length: u32, pivot: FDot8| {
            [
                -margin - pivot,
                (length as i32 - 1) * PIXEL + margin - pivot,
            ]
        };
        let [left, right] = ends(size.width, pivot.x).map(|x| at.moved(forward, x));
        let [top, bottom] =
            ends(size.height, pivot.y).map(|y| Position::ORIGIN.moved(forward.turned(), y));
        let corners = [(left, top), (right, top), (left, bottom), (right, bottom)];
        let corners = corners.map(|(along, down)| Position {
            x: along.x + down.x,
            y: along.y + down.y,
        });
        let axes = [
            Plane::new(at, backward, pivot.x),
            Plane::new(at, backward.turned(), pivot.y),
        ];
        (Self { axes, size, margin }, enclose(&corners, 0))
    }

    /// Whether the picture may show in `block`.
    pub(super) fn touches(&self, block: &Rectangle) -> bool {
        let margin = self.margin + BLOCK_ROUNDING;
        self.axes
            .iter()
            .zip([self.size.width, self.size.height])
            .all(|(axis, length)| {
                let (least, most) = axis.depths(block);
                most > -margin && least < (length as i32 - 1) * PIXEL + margin
            })
    }

    /// Where in the picture a pixel of the screen lies.
    #[inline(always)]
    pub(super) fn source(&self, point: Point) -> [FDot8; 2] {
        self.axes
            .each_ref()
            .map(|axis| axis.fine_depth(point).wrapping_add(128) >> 8)
    }
}

/// The columns and rows of the four pixels nearest to a place, and their shares in 256ths. Those
/// add up to 256 exactly, so that a solid area lets nothing through. A negative column or row wraps.
#[inline(always)]
pub(super) fn neighbours([x, y]: [FDot8; 2]) -> [(u32, u32, u32); 4] {
    let (column, row, right, below) = (
        (x >> 8) as u32,
        (y >> 8) as u32,
        x as u32 & 255,
        y as u32 & 255,
    );
    let (next_column, next_row, both) = (
        column.wrapping_add(1),
        row.wrapping_add(1),
        (right * below) >> 8,
    );
    [
        (column, row, 256 + both - right - below),
        (next_column, row, right - both),
        (column, next_row, below - both),
        (next_column, next_row, both),
    ]
}
