//! A filled outline.
//!
//! Each edge adds the area to its right, with a sign for its direction. The sum in a pixel is the
//! winding number, averaged over the pixel.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Overlap, Position, Shape,
    blocks::{blocks, place_in},
    coverage::{BLOCK_HEIGHT, BLOCK_WIDTH},
    fixed::{FDot8, PIXEL, slope},
    path::{Extent, Path, segments},
};

/// The area within some corners, convex or not. The last corner is joined to the first. Where the
/// outline crosses itself, all that it winds round is filled: the non-zero rule.
///
/// It takes up to 16,384 corners.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
/// use ramwr::smooth::{Polygon, Position, Shape};
///
/// fn pointer(canvas: &mut ramwr::Canvas, degrees: f32) -> Result<(), core::convert::Infallible> {
///     let at = |turn, distance| Position::new(119.5, 119.5).toward(degrees + turn, distance);
///     Polygon::new(&[at(0.0, 100.0), at(4.0, 85.0), at(-4.0, 85.0)]).filled(Rgb565::WHITE).draw(canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Polygon<'a>(Path<'a>);

/// How far a very long edge may stray from its true line.
const STRAY: FDot8 = PIXEL / 2;

impl<'a> Polygon<'a> {
    /// The polygon with these corners.
    pub fn new(positions: &'a [Position]) -> Self {
        Self(Path::new(positions))
    }

    /// Works out the sums of `block`. Each cell gets the difference from the pixel on its left.
    #[inline(never)]
    fn accumulate(&self, block: &Rectangle, cells: &mut [[FDot8; BLOCK_WIDTH]]) {
        let area = Extent::of(block, 0);
        for (run, Extent { least, most }) in self.0.boxed_runs() {
            if most.y <= area.least.y || least.y >= area.most.y || least.x >= area.most.x + STRAY {
                continue;
            }
            match run {
                // Left of the block, only the heights of the edges count, and those add up.
                [first, .., last] if most.x <= area.least.x - STRAY => {
                    add_edge(
                        cells,
                        &area,
                        *first,
                        Position {
                            x: first.x,
                            y: last.y,
                        },
                    );
                }
                _ => segments(run).for_each(|(a, b)| add_edge(cells, &area, a, b)),
            }
        }
        if let [first, .., last] = self.0.points {
            add_edge(cells, &area, *last, *first);
        }
    }

    /// The winding number in a pixel, in 256ths.
    fn winding(&self, point: Point) -> FDot8 {
        let mut cells = [[0; BLOCK_WIDTH]];
        self.accumulate(&Rectangle::new(point, Size::new(1, 1)), &mut cells);
        cells[0][0]
    }
}

/// Adds the edge from `a` to `b` to the `cells` of `area`.
#[inline(never)]
fn add_edge(cells: &mut [[FDot8; BLOCK_WIDTH]], area: &Extent, a: Position, b: Position) {
    let (top, bottom, sign) = if a.y < b.y { (a, b, 1) } else { (b, a, -1) };
    let (mut y, end) = (top.y.max(area.least.y), bottom.y.min(area.most.y));
    if y >= end {
        return;
    }
    let slope = slope(bottom.x - top.x, bottom.y - top.y);
    let x_at = |y: FDot8| top.x + ((i64::from(y - top.y) * slope) >> 16) as FDot8 - area.least.x;
    let (mut x, width) = (x_at(y), (area.most.x - area.least.x) >> 8);
    let first_row = (y - area.least.y) >> 8;
    let mut row_end = area.least.y + first_row * PIXEL;
    for row in cells.iter_mut().skip(first_row as usize) {
        row_end += PIXEL;
        let (below, next_x) = (row_end.min(end), x_at(row_end.min(end)));
        let (left, right, height) = (x.min(next_x), x.max(next_x), below - y);
        let mut before = 0;
        for column in (left >> 8).max(0)..width {
            let after_edge = column > right >> 8;
            let covered = if after_edge {
                height
            } else {
                (height * share_right_of(left, right, column)) >> 8
            };
            if let Some(cell) = row.get_mut(column as usize) {
                *cell += sign * (covered - before);
            }
            before = covered;
            if after_edge {
                break;
            }
        }
        (x, y) = (next_x, below);
        if y >= end {
            break;
        }
    }
}

/// The mean share of a `column` that lies right of an edge which runs from `left` to `right`.
#[inline]
fn share_right_of(left: FDot8, right: FDot8, column: i32) -> FDot8 {
    let (most, least) = ((column + 1) * PIXEL - left, (column + 1) * PIXEL - right);
    if least >= 0 && most <= PIXEL {
        return (least + most) / 2;
    }
    // The integral of the share, up to an edge that lies this far left of the column's right side.
    let integral = |distance: FDot8| {
        let within = distance.clamp(0, PIXEL);
        within * within / 2 + (distance - PIXEL).max(0) * PIXEL
    };
    (integral(most) - integral(least))
        .checked_div(right - left)
        .unwrap_or(PIXEL)
}

fn coverage(winding: FDot8) -> u8 {
    winding.unsigned_abs().min(255) as u8
}

impl Dimensions for Polygon<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounds(0)
    }
}

impl Shape for Polygon<'_> {
    fn coverage(&self, point: Point) -> u8 {
        coverage(self.winding(point))
    }

    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        for part in blocks(*block, BLOCK_WIDTH as u32, BLOCK_HEIGHT as u32) {
            let mut cells = [[0; BLOCK_WIDTH]; BLOCK_HEIGHT];
            self.accumulate(&part, &mut cells);
            for (row, cells) in place_in(block, coverages, &part).zip(&cells) {
                let mut winding = 0;
                for (place, cell) in row.iter_mut().zip(cells) {
                    winding += cell;
                    *place = coverage(winding);
                }
            }
        }
    }

    fn overlap(&self, block: &Rectangle) -> Overlap {
        if self.0.any_segment(
            &Extent::of(block, STRAY),
            self.0.points.first(),
            &mut |_, _| true,
        ) {
            Overlap::Partial
        } else if self.winding(block.top_left) == 0 {
            Overlap::None
        } else {
            Overlap::Full
        }
    }

    /// The edges that miss a block add the same to all its pixels, so one pixel stands for them.
    fn hash_block<H: Hasher>(&self, block: &Rectangle, state: &mut H) {
        self.winding(block.top_left).hash(state);
        self.0
            .hash_segments(&Extent::of(block, STRAY), self.0.points.first(), state);
    }
}
