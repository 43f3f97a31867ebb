//! Reads one of LVGL's built-in fonts from its C source, so that LVGL's text can be checked letter
//! by letter.

use std::fs;

use ramwr::smooth::{
    Font,
    generated::{self, FontData, Glyph},
};

use crate::Result;

/// The font's printable ASCII. The file must have four bits a pixel, uncompressed, and kerning
/// classes in 16ths of a pixel.
pub fn read(path: &str) -> Result<Font> {
    let source = fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let array = |name: &str| numbers(&source, &format!(" {name}[] = {{"), "};");
    let (bitmap, descriptions) = (array("glyph_bitmap")?, array("glyph_dsc")?);
    let left_classes = array("kern_left_class_mapping")?;
    let right_classes = array("kern_right_class_mapping")?;
    let class_kerning = array("kern_class_values")?;
    let columns = numbers(&source, ".right_class_cnt", ",")?[0];

    // LVGL numbers its glyphs from 1, in the order of their characters.
    let ascii = || (' '..='~').zip(1..);
    let (mut glyphs, mut coverage, mut kerning) = (Vec::new(), Vec::new(), Vec::new());
    for (character, id) in ascii() {
        let [start, advance, width, height, left, bottom] =
            descriptions[6 * id..][..6].try_into()?;
        // LVGL rounds each step of the pen to a whole pixel. So the kerning holds the whole step.
        kerning.extend(ascii().map(|(_, next)| {
            let pair = match (left_classes[id], right_classes[next]) {
                (0, _) | (_, 0) => 0,
                (row, column) => class_kerning[((row - 1) * columns + column - 1) as usize],
            };
            ((advance + pair + 8) / 16 - (advance + 8) / 16) as i8
        }));
        glyphs.push(Glyph {
            character,
            offset: coverage.len().try_into()?,
            advance: ((advance + 8) / 16 * 16).try_into()?,
            left: left.try_into()?,
            top: (-bottom - height).try_into()?,
            width: width.try_into()?,
            height: height.try_into()?,
            kerning_row: (id - 1).try_into()?,
            kerning_column: (id - 1).try_into()?,
        });
        // LVGL's rows follow each other without a gap, and ramwr's each start on a byte.
        let level = |x: i32, y: i32| {
            let nibble = 2 * start + y * width + x;
            let byte = (x < width).then(|| bitmap[nibble as usize / 2] as u8);
            byte.map_or(0, |byte| {
                if nibble % 2 == 0 {
                    byte >> 4
                } else {
                    byte & 15
                }
            })
        };
        for y in 0..height {
            let pairs = (0..width).step_by(2);
            coverage.extend(pairs.map(|x| (level(x, y) << 4) | level(x + 1, y)));
        }
    }

    let line_height = u16::try_from(numbers(&source, ".line_height", ",")?[0])?;
    let descent = u16::try_from(numbers(&source, ".base_line", ",")?[0])?;
    Ok(generated::font(FontData {
        missing: glyphs[0],
        kerning_columns: glyphs.len().try_into()?,
        glyphs: glyphs.leak(),
        coverage: coverage.leak(),
        kerning: kerning.leak(),
        kerning_unit: 16,
        ascent: line_height - descent,
        descent,
        line_height,
    }))
}

/// The numbers outside comments, from the first `start` to the next `end`. There is at least one.
fn numbers(source: &str, start: &str, end: &str) -> Result<Vec<i32>> {
    let missing = || format!("the font has no `{start}`");
    let (_, rest) = source.split_once(start).ok_or_else(missing)?;
    let (body, _) = rest.split_once(end).ok_or_else(missing)?;
    let numbers: Vec<i32> = body
        .split("/* ")
        .map(|part| part.split_once(" */").map_or(part, |(_, code)| code))
        .flat_map(|code| code.split([' ', '\n', ',', '}']))
        .filter_map(|word| match word.strip_prefix("0x") {
            Some(hex) => i32::from_str_radix(hex, 16).ok(),
            None => word.parse().ok(),
        })
        .collect();
    if numbers.is_empty() {
        return Err(missing().into());
    }
    Ok(numbers)
}
