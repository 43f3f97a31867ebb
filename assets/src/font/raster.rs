//! From a glyph's outline to coverage at 4 bits a pixel.

use skrifa::{
    OutlineGlyph,
    instance::Size,
    outline::{DrawSettings, OutlinePen},
};
use zeno::{Command, Fill, Mask, PathBuilder, Point};

use super::{Face, Glyph};
use crate::Result;

/// How far from the pen an outline may reach, in pixels. Only a damaged one goes further.
const MAX_REACH: f32 = 8192.0;

/// Coverage at 8 bits a pixel. `left` and `top` are from the pen, with y down.
#[derive(Default)]
pub struct Raster {
    pixels: Vec<u8>,
    width: usize,
    left: i32,
    top: i32,
}

impl Raster {
    /// The outline is not hinted, so it keeps its shape and its width at every size.
    pub fn draw(face: &Face, outline: &OutlineGlyph, shift_x: f32) -> Result<Self> {
        let mut pen = Pen {
            path: Vec::new(),
            shift_x,
        };
        let settings = DrawSettings::unhinted(Size::new(face.size), &face.location);
        outline
            .draw(settings, &mut pen)
            .map_err(|error| error.to_string())?;
        let bounds = zeno::bounds(&pen.path, Fill::NonZero, None);
        let sides = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y];
        if sides.iter().any(|side| side.abs() > MAX_REACH) {
            return Err(format!("it reaches over {MAX_REACH} pixels"));
        }
        let (pixels, placement) = Mask::new(&pen.path).render();
        Ok(Self {
            pixels,
            width: placement.width as usize,
            left: placement.left,
            top: placement.top,
        })
    }

    /// The box that stands for a missing character, and its advance.
    pub fn hollow_box(size: f32) -> (Self, f32) {
        let ems = |ems: f32, least: usize| ((ems * size).round() as usize).max(least);
        let (width, height, line, margin) = (ems(0.45, 3), ems(0.7, 3), ems(0.05, 1), ems(0.08, 1));
        let inside = |x, y| (line..width - line).contains(&x) && (line..height - line).contains(&y);
        let pixel = |index| {
            if inside(index % width, index / width) {
                0
            } else {
                255
            }
        };
        let raster = Self {
            pixels: (0..width * height).map(pixel).collect(),
            width,
            left: margin as i32,
            top: -(height as i32),
        };
        (raster, (width + 2 * margin) as f32)
    }

    pub fn is_blank(&self) -> bool {
        self.pixels.iter().all(|pixel| *pixel == 0)
    }

    /// Appends the pixels to `coverage`, without the empty rows and columns around them.
    pub fn pack(&self, character: char, advance: f32, coverage: &mut Vec<u8>) -> Glyph {
        // 17 is 255 / 15.
        let nibble = |x: usize, y: usize| ((self.pixels[y * self.width + x] as u16 + 8) / 17) as u8;
        let height = self.pixels.len().checked_div(self.width).unwrap_or(0);
        let rows = trim(height, |y| (0..self.width).any(|x| nibble(x, y) > 0));
        let columns = trim(self.width, |x| rows.clone().any(|y| nibble(x, y) > 0));
        let offset = coverage.len() as u32;
        for y in rows.clone() {
            for x in columns.clone().step_by(2) {
                let low = if x + 1 < columns.end {
                    nibble(x + 1, y)
                } else {
                    0
                };
                coverage.push(nibble(x, y) << 4 | low);
            }
        }
        Glyph {
            character,
            offset,
            advance: (advance * 16.0).round() as u16,
            left: (self.left + columns.start as i32) as i16,
            top: (self.top + rows.start as i32) as i16,
            width: columns.len() as u16,
            height: rows.len() as u16,
            ..Glyph::default()
        }
    }
}

/// From the first to the last of `count` lines that has ink.
fn trim(count: usize, has_ink: impl Fn(usize) -> bool) -> std::ops::Range<usize> {
    match (
        (0..count).position(&has_ink),
        (0..count).rposition(&has_ink),
    ) {
        (Some(first), Some(last)) => first..last + 1,
        _ => 0..0,
    }
}

struct Pen {
    path: Vec<Command>,
    shift_x: f32,
}

impl Pen {
    /// A font's y points up.
    fn point(&self, x: f32, y: f32) -> Point {
        Point::new(x + self.shift_x, -y)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::MoveTo(self.point(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::LineTo(self.point(x, y)));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path
            .push(Command::QuadTo(self.point(x1, y1), self.point(x, y)));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let command = Command::CurveTo(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
        self.path.push(command);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
