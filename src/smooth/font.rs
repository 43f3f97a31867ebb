//! The pictures of characters, and how far each moves the pen.

use core::fmt;

use super::fixed::FDot4;

/// One character of a font.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    /// The character.
    pub character: char,
    /// Its first byte in the font's `coverage`.
    pub offset: u32,
    /// How far it moves the pen, in 16ths of a pixel.
    pub advance: u16,
    /// Its first column, from the pen.
    pub left: i16,
    /// Its first row. The row just above the baseline is -1.
    pub top: i16,
    /// Its columns.
    pub width: u16,
    /// Its rows.
    pub height: u16,
    /// Its row of the font's `kerning`, for when it is the first of a pair.
    pub kerning_row: u16,
    /// Its column there, for when it is the second.
    pub kerning_column: u16,
}

/// What a font is made of.
#[derive(Clone, Copy, Debug)]
pub struct FontData {
    /// Sorted by character.
    pub glyphs: &'static [Glyph],
    /// The box that stands for any other character.
    pub missing: Glyph,
    /// Four bits a pixel, the high nibble first. Each row starts on a byte.
    pub coverage: &'static [u8],
    /// What to add to the pen between two glyphs, row by row. It may be empty.
    pub kerning: &'static [i8],
    /// The length of those rows.
    pub kerning_columns: u16,
    /// The 16ths of a pixel that a kerning of 1 stands for.
    pub kerning_unit: u16,
    /// The pixels of a line above its baseline.
    pub ascent: u16,
    /// The pixels below it.
    pub descent: u16,
    /// The pixels from one baseline to the next.
    pub line_height: u16,
}

/// A typeface at one size, for a [`Label`](super::Label). `font!` of the ramwr-assets crate makes one
/// from a font file, at compile time.
#[derive(Clone, Copy)]
pub struct Font {
    pub(super) data: FontData,
    /// No glyph reaches farther than this from the pen, in pixels: up, down, and to either side.
    pub(super) above: u16,
    pub(super) below: u16,
    pub(super) aside: u16,
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("characters", &self.data.glyphs.len())
            .field("line_height", &self.data.line_height)
            .finish_non_exhaustive()
    }
}

impl Font {
    pub(super) const fn new(data: FontData) -> Self {
        const fn raise(most: &mut u16, value: i32) {
            if value > *most as i32 {
                *most = value as u16;
            }
        }
        let (mut above, mut below, mut aside) = (0, 0, 0);
        let (mut glyph, mut rest) = (&data.missing, data.glyphs);
        loop {
            let (left, top) = (glyph.left as i32, glyph.top as i32);
            raise(&mut above, -top);
            raise(&mut below, top + glyph.height as i32);
            raise(&mut aside, -left);
            raise(&mut aside, left + glyph.width as i32);
            raise(&mut aside, glyph.advance.div_ceil(16) as i32);
            let [next, others @ ..] = rest else {
                return Self {
                    data,
                    above,
                    below,
                    aside,
                };
            };
            (glyph, rest) = (next, others);
        }
    }

    /// The pixels from one baseline to the next.
    pub const fn line_height(&self) -> u32 {
        self.data.line_height as u32
    }

    /// The pixels that a line takes above its baseline.
    pub const fn ascent(&self) -> u32 {
        self.data.ascent as u32
    }

    /// The pixels that a line takes below its baseline.
    pub const fn descent(&self) -> u32 {
        self.data.descent as u32
    }

    fn glyph(&self, character: char) -> &Glyph {
        let glyphs = self.data.glyphs;
        // Most fonts start with an unbroken run of characters, which needs no search.
        let first = glyphs.first().map_or(0, |glyph| glyph.character as usize);
        let guess = glyphs.get((character as usize).wrapping_sub(first));
        let search = || {
            glyphs.get(
                glyphs
                    .binary_search_by_key(&character, |glyph| glyph.character)
                    .ok()?,
            )
        };
        let found = guess
            .filter(|glyph| glyph.character == character)
            .or_else(search);
        found.unwrap_or(&self.data.missing)
    }

    /// Calls `place` with each glyph of a line and its pen, and returns where the pen ends. The pen
    /// never moves back, nor by more than twice `aside`.
    #[inline(never)]
    pub(super) fn lay_out(&self, line: &str, place: &mut dyn FnMut(&Glyph, FDot4)) -> FDot4 {
        let data = &self.data;
        let (mut pen, mut last): (FDot4, Option<&Glyph>) = (0, None);
        for character in line.chars() {
            let glyph = self.glyph(character);
            if let Some(last) = last {
                let row = usize::from(last.kerning_row) * usize::from(data.kerning_columns);
                let steps = data.kerning.get(row + usize::from(glyph.kerning_column));
                let kerning =
                    steps.map_or(0, |steps| i32::from(*steps) * i32::from(data.kerning_unit));
                let step = (i32::from(last.advance) + kerning)
                    .max(0)
                    .min(32 * i32::from(self.aside));
                pen = pen.saturating_add(step);
            }
            place(glyph, pen);
            last = Some(glyph);
        }
        pen.saturating_add(last.map_or(0, |glyph| glyph.advance.into()))
    }
}
