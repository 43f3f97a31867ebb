//! Text: where each glyph of a label goes.

use core::hash::{Hash, Hasher};

use embedded_graphics_core::{
    geometry::{Dimensions, Point, Size},
    primitives::Rectangle,
};

use super::{
    Font, Position, Shape,
    angle::{Angle, Direction},
    coverage::Pieces,
    fixed::{FDot4, FDot8, MAX_COORDINATE, ONE, PIXEL, length},
    font::Glyph,
    glyph::{Ink, Turned, Upright},
    position::enclose,
    shape::coverage_by_block,
    transform::Transform,
    union,
};

/// Smooth text. It is a [`Shape`], so it is drawn with [`filled`](Shape::filled) or
/// [`shaded`](Shape::shaded).
///
/// `\n` starts a new line. A character that the font does not have is drawn as a box. A label does
/// not wrap lines, join letters as Arabic and the Indic scripts need, or write from right to left.
///
/// It needs no group: a renderer sends only the tiles of the glyphs that changed.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ramwr::smooth::{Font, Label, Shape};
///
/// fn clock(canvas: &mut ramwr::Canvas, font: &Font, time: &str) -> Result<(), core::convert::Infallible> {
///     Label::new(time, font, Point::new(120, 130)).centered().filled(Rgb565::WHITE).draw(canvas)?;
///     let rim = Label::on_circle("Monday", font, (119.5, 119.5), 220.0, 90.0).inside().centered();
///     rim.filled(Rgb565::CSS_GRAY).draw(canvas)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    text: &'a str,
    font: &'a Font,
    /// The halves of each line's width that lie before the anchor: 0, 1 or 2.
    halves_before: i32,
    baseline: Baseline,
}

/// The first line's baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Baseline {
    /// It runs through this point, at this angle.
    Straight(Point, Direction),
    Circle {
        center: Position,
        radius: FDot8,
        anchor: Angle,
        /// Whether the tops of the letters point at the centre.
        inside: bool,
    },
    /// One of its numbers was NaN or out of range.
    Nowhere,
}

impl<'a> Label<'a> {
    /// As in embedded-graphics, `point` is the left end of the first baseline: a letter such as `H`
    /// has its last row of pixels at `point.y`.
    pub const fn new(text: &'a str, font: &'a Font, point: Point) -> Self {
        Self {
            text,
            font,
            halves_before: 0,
            baseline: Baseline::Straight(point, Direction::RIGHT),
        }
    }

    /// Text that stands on a circle, and runs clockwise from the angle `degrees`. It is upright at the
    /// top, which is at -90 degrees. For the bottom, add [`inside`](Self::inside).
    pub fn on_circle(
        text: &'a str,
        font: &'a Font,
        center: impl Into<Position>,
        diameter: f32,
        degrees: f32,
    ) -> Self {
        let baseline = match (
            center.into().checked(),
            length(diameter),
            Angle::new(degrees),
        ) {
            (Some(center), Some(diameter), Some(anchor)) => Baseline::Circle {
                center,
                radius: diameter / 2,
                anchor,
                inside: false,
            },
            _ => Baseline::Nowhere,
        };
        Self {
            baseline,
            ..Self::new(text, font, Point::zero())
        }
    }

    /// Stands a label [on a circle](Self::on_circle) on the circle's inside, running anticlockwise. It
    /// is then upright at the bottom, which is at 90 degrees. A straight label stays as it is.
    #[must_use]
    pub const fn inside(mut self) -> Self {
        if let Baseline::Circle { inside, .. } = &mut self.baseline {
            *inside = true;
        }
        self
    }

    /// Puts the middle of each line at the label's point or angle.
    #[must_use]
    pub const fn centered(mut self) -> Self {
        self.halves_before = 1;
        self
    }

    /// Ends each line just before the label's point or angle.
    #[must_use]
    pub const fn right_aligned(mut self) -> Self {
        self.halves_before = 2;
        self
    }

    /// Turns it clockwise by `degrees`: about its point, or round its circle.
    #[must_use]
    pub fn rotated(mut self, degrees: f32) -> Self {
        match (&mut self.baseline, Angle::new(degrees)) {
            (Baseline::Straight(_, direction), Some(by)) => {
                *direction = direction.turned_by(by.direction())
            }
            (Baseline::Circle { anchor, .. }, Some(by)) => anchor.0 = anchor.0.wrapping_add(by.0),
            (baseline, _) => *baseline = Baseline::Nowhere,
        }
        self
    }

    /// How far its longest line moves the pen, in pixels. Use it to place what follows. The
    /// [`bounding_box`](Dimensions::bounding_box) is that of the ink, and so leaves spaces out.
    pub fn width(&self) -> u32 {
        let widths = lines(self.text).map(|line| self.font.lay_out(line, &mut |_, _| {}));
        nearest_pixel(widths.max().unwrap_or_default()) as u32
    }

    /// The first and the last place along a line's baseline that its pen can reach, in pixels. This
    /// needs no layout.
    fn rough_span(&self, line: &str) -> (i32, i32) {
        let widest = 2 * i32::from(self.font.aside);
        let most = (line.len().min(1 << 20) as i32)
            .saturating_mul(widest)
            .min(1 << 28);
        let first = -(most * self.halves_before / 2) - 1;
        (first, first + most + 2)
    }

    /// Calls `place` with each glyph of a line that has ink, and its pen from the anchor.
    fn lay_out(&self, line: &str, mut place: impl FnMut(&Glyph, FDot4)) {
        let width = match self.halves_before {
            0 => 0,
            _ => self.font.lay_out(line, &mut |_, _| {}),
        };
        // A shift by whole pixels keeps the spacing of the glyphs the same in every alignment.
        let before = nearest_pixel(width / 2 * self.halves_before).saturating_mul(16);
        self.font.lay_out(line, &mut |glyph, pen| {
            if glyph.width > 0 {
                place(glyph, pen - before);
            }
        });
    }

    fn split_upright(&self, line: &str, Point { x, y }: Point, pieces: &mut dyn Pieces) {
        let (font, (first, last)) = (self.font, self.rough_span(line));
        let aside = i32::from(font.aside);
        let rough = Rectangle::new(
            Point::new(
                x.saturating_add(first - aside),
                y.saturating_sub(font.above.into()),
            ),
            Size::new(
                (last - first + 2 * aside) as u32,
                u32::from(font.above) + u32::from(font.below) + 1,
            ),
        );
        if !pieces.wants(&rough) {
            return;
        }
        self.lay_out(line, |glyph, pen| {
            let left = x.checked_add(nearest_pixel(pen) + i32::from(glyph.left));
            if let (Some(left), Some(top)) = (left, y.checked_add(i32::from(glyph.top) + 1)) {
                let (ink, corner) = (Ink::of(font, glyph), Point::new(left, top));
                pieces.add(&Rectangle::new(corner, ink.size), &Upright { ink, corner });
            }
        });
    }

    /// Splits a line that lies `below` the first baseline, in pixels.
    fn split_turned(&self, line: &str, below: i32, pieces: &mut dyn Pieces) {
        let (font, (first, last)) = (self.font, self.rough_span(line));
        const LIMIT: i32 = MAX_COORDINATE as i32;
        let (first, last) = (first.max(-LIMIT), last.min(LIMIT));
        // No part of the baseline is farther than an eighth of its length from one of five points.
        let points = [0, 1, 2, 3, 4]
            .map(|step| self.locate((first + (last - first) * step / 4) * PIXEL, below));
        let [Some(a), Some(b), Some(c), Some(d), Some(e)] = points else {
            return;
        };
        let glyph_reach = 2 * i32::from(font.aside) + i32::from(font.above.max(font.below));
        let reach = (last - first) / 8 + glyph_reach + 4;
        if !pieces.wants(&enclose(&[a.0, b.0, c.0, d.0, e.0], reach * PIXEL)) {
            return;
        }
        self.lay_out(line, |glyph, pen| {
            let pen = pen.clamp(-16 * LIMIT, 16 * LIMIT);
            let (left, top) = (i32::from(glyph.left) * PIXEL, i32::from(glyph.top) * PIXEL);
            // A place along the baseline, and the pixel of the glyph that goes there.
            let (along, pivot) = if let Baseline::Straight(..) = self.baseline {
                // Whole pixels keep it sharp at right angles.
                (
                    nearest_pixel(pen) * PIXEL,
                    Position {
                        x: -left,
                        y: -top - PIXEL,
                    },
                )
            } else {
                let middle = i32::from(glyph.advance) * 8;
                (
                    pen * 16 + middle,
                    Position {
                        x: middle - left - PIXEL / 2,
                        y: -top - PIXEL / 2,
                    },
                )
            };
            if let Some((at, direction)) =
                self.locate(along, below).filter(|_| pen.abs() < 16 * LIMIT)
            {
                let ink = Ink::of(font, glyph);
                let (transform, bounds) =
                    Transform::new(ink.size, (pivot, at), direction, (ONE, ONE));
                pieces.add(&bounds, &Turned { ink, transform });
            }
        });
    }

    /// The place `along` a baseline from its anchor, and which way the text runs there.
    fn locate(&self, along: FDot8, below: i32) -> Option<(Position, Direction)> {
        let below = Some(below).filter(|below| *below <= MAX_COORDINATE as i32)? * PIXEL;
        match self.baseline {
            Baseline::Straight(point, direction) => {
                let start = Position::from(point)
                    .checked()?
                    .moved(direction.turned(), below);
                Some((start.moved(direction, along), direction))
            }
            Baseline::Circle {
                center,
                radius,
                anchor,
                inside,
            } => {
                let (radius, along) = if inside {
                    (radius + below, -along)
                } else {
                    (radius - below, along)
                };
                let per_pixel = (Angle::RADIAN as u32 * PIXEL as u32)
                    .checked_div(u32::try_from(radius).ok()?)?;
                let turn = (i64::from(along) * i64::from(per_pixel)) >> 8;
                let outward = Angle(anchor.0.wrapping_add(turn)).direction();
                let direction = if inside {
                    outward.turned().reversed()
                } else {
                    outward.turned()
                };
                Some((center.moved(outward, radius), direction))
            }
            Baseline::Nowhere => None,
        }
    }
}

fn nearest_pixel(pen: FDot4) -> i32 {
    pen.saturating_add(8) >> 4
}

/// As `str::lines`, which takes far more code.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    core::iter::from_fn(move || {
        let text = rest?;
        let Some(end) = text.bytes().position(|byte| byte == b'\n') else {
            return rest.take();
        };
        rest = text.get(end + 1..);
        let is_crlf = text.as_bytes().get(end.wrapping_sub(1)) == Some(&b'\r');
        text.get(..end - usize::from(is_crlf))
    })
}

impl Hash for Label<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let font = self.font.data.glyphs.as_ptr();
        (
            self.text,
            font,
            self.font.data.coverage.as_ptr(),
            self.halves_before,
            self.baseline,
        )
            .hash(state);
    }
}

impl Dimensions for Label<'_> {
    fn bounding_box(&self) -> Rectangle {
        let corner = match self.baseline {
            Baseline::Straight(point, _) => point,
            _ => Point::zero(),
        };
        union::bounds(self).unwrap_or(Rectangle::new(corner, Size::zero()))
    }
}

impl Shape for Label<'_> {
    fn coverage(&self, point: Point) -> u8 {
        coverage_by_block(self, point)
    }

    fn cover_block(&self, block: &Rectangle, coverages: &mut [u8]) {
        union::cover(self, block, coverages);
    }

    fn split_into_pieces(&self, pieces: &mut dyn Pieces) {
        let mut below = 0i32;
        for line in lines(self.text) {
            match self.baseline {
                Baseline::Straight(Point { x, y }, Direction::RIGHT) => {
                    let Some(y) = y.checked_add(below) else { break };
                    self.split_upright(line, Point::new(x, y), pieces);
                }
                _ => self.split_turned(line, below, pieces),
            }
            below = below.saturating_add(self.font.data.line_height.into());
        }
    }
}
