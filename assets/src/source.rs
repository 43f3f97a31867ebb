//! Writes converted fonts and bitmaps as Rust source.

use proc_macro2::Literal;

use crate::{
    bitmap::Bitmap,
    font::{Font, Glyph},
};

const GENERATED: &str = "::ramwr::smooth::generated";

/// The crate's version, and the number of the format that this file writes.
const STAMP: &str = concat!(env!("CARGO_PKG_VERSION"), "/1");

/// The whole expansion, around the result of `font` or `bitmap`.
pub fn block(path: Option<&str>, value: &str) -> String {
    // This tells cargo to watch the file. An unused constant is not linked.
    let watch = path.map(|path| format!("const _: &[u8] = ::core::include_bytes!({path:?});"));
    let watch = watch.unwrap_or_default();
    format!("{{ const _: () = {GENERATED}::check_version({STAMP:?}); {watch} {value} }}")
}

pub fn bitmap(bitmap: &Bitmap) -> String {
    let Bitmap {
        bytes,
        width,
        height,
        encoding,
    } = bitmap;
    format!(
        "{} const {{
            use ::ramwr::smooth::Encoding;
            {GENERATED}::bitmap(&BYTES.0, {width}, {height}, Encoding::{encoding:?})
        }}",
        aligned(bytes)
    )
}

pub fn font(font: &Font) -> String {
    let Font {
        glyphs,
        missing,
        coverage,
        kerning,
        ascent,
        descent,
        line_height,
    } = font;
    let glyph_list: Vec<String> = glyphs.iter().map(glyph).collect();
    format!(
        "{}
        static GLYPHS: [{GENERATED}::Glyph; {}] = [{}];
        static KERNING: [i8; {}] = {:?};
        const {{ {GENERATED}::font({GENERATED}::FontData {{
            glyphs: &GLYPHS, missing: {}, coverage: &BYTES.0,
            kerning: &KERNING, kerning_columns: {}, kerning_unit: {},
            ascent: {ascent}, descent: {descent}, line_height: {line_height},
        }}) }}",
        aligned(coverage),
        glyphs.len(),
        glyph_list.join(","),
        kerning.steps.len(),
        kerning.steps,
        glyph(missing),
        kerning.columns,
        kerning.unit,
    )
}

fn glyph(glyph: &Glyph) -> String {
    let Glyph {
        character,
        offset,
        advance,
        left,
        top,
        width,
        height,
        kerning_row,
        kerning_column,
    } = glyph;
    format!(
        "{GENERATED}::Glyph {{
            character: '{}', offset: {offset}, advance: {advance},
            left: {left}, top: {top}, width: {width}, height: {height},
            kerning_row: {kerning_row}, kerning_column: {kerning_column},
        }}",
        character.escape_unicode()
    )
}

/// A `static` keeps one copy in flash, however often a `const` that refers to it is used.
fn aligned(bytes: &[u8]) -> String {
    format!(
        "#[repr(C, align(4))] struct Aligned([u8; {}]); static BYTES: Aligned = Aligned(*{});",
        bytes.len(),
        Literal::byte_string(bytes)
    )
}
