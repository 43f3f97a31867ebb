//! From a font file to the tables of a `Font`.

mod face;
mod features;
mod kerning;
mod pairs;
mod raster;

use std::collections::BTreeSet;

use skrifa::{GlyphId, MetadataProvider, instance::Size};

use crate::Result;
use face::Face;
use kerning::Kerning;
use raster::Raster;

/// Far more than the flash of a microcontroller.
const MAX_MEGABYTES: usize = 32;

#[derive(Debug, Default)]
pub struct Options {
    pub size: f32,
    pub chars: Option<String>,
    pub extra: String,
    pub weight: Option<f32>,
    pub index: u32,
    pub tabular: bool,
}

/// As `ramwr::smooth::generated::Glyph`.
#[derive(Clone, Copy, Default)]
pub struct Glyph {
    pub character: char,
    pub offset: u32,
    pub advance: u16,
    pub left: i16,
    pub top: i16,
    pub width: u16,
    pub height: u16,
    pub kerning_row: u16,
    pub kerning_column: u16,
}

/// As `ramwr::smooth::generated::FontData`.
pub struct Font {
    pub glyphs: Vec<Glyph>,
    pub missing: Glyph,
    pub coverage: Vec<u8>,
    pub kerning: Kerning,
    pub ascent: u16,
    pub descent: u16,
    pub line_height: u16,
}

pub fn built_in(weight: Option<f32>) -> Result<&'static [u8]> {
    match weight {
        None | Some(400.0) => Ok(ttf_noto_sans::REGULAR),
        Some(700.0) => Ok(ttf_noto_sans::BOLD),
        Some(weight) => Err(format!("has the weights 400 and 700, not {weight}")),
    }
}

pub fn convert(bytes: &[u8], options: &Options) -> Result<Font> {
    let face = Face::open(bytes, options)?;
    let (characters, mut ids) = select(&face, options)?;
    let digits =
        (0..ids.len()).filter(|index| options.tabular && characters[*index].is_ascii_digit());
    let tabular_digits: Vec<usize> = digits.collect();
    if options.tabular {
        features::substitute_tabular(&face.font, &mut ids).map_err(damaged)?;
    }

    let metrics = face.font.glyph_metrics(Size::unscaled(), &face.location);
    let advance = |id: &GlyphId| metrics.advance_width(*id).map(|units| units * face.scale);
    let advances: Option<Vec<f32>> = ids.iter().map(advance).collect();
    let advances = advances.ok_or_else(|| damaged("a glyph has no width"))?;
    // Not every font has tabular digits, so each digit is centred in the width of the widest.
    let digit_width = tabular_digits
        .iter()
        .map(|index| advances[*index])
        .fold(0.0, f32::max);

    let outlines = face.font.outline_glyphs();
    let (mut glyphs, mut coverage) = (Vec::new(), Vec::new());
    for (index, &character) in characters.iter().enumerate() {
        let advance = if tabular_digits.contains(&index) {
            digit_width
        } else {
            advances[index]
        };
        let outline = outlines.get(ids[index]);
        let raster = match outline {
            Some(outline) => Raster::draw(&face, &outline, (advance - advances[index]) / 2.0),
            None => Ok(Raster::default()),
        }
        .map_err(|cause| format!("cannot draw {}: {cause}", name(character)))?;
        if raster.is_blank() && !may_be_blank(character, advance, &face) {
            return Err(face.explain_blank(&name(character)));
        }
        glyphs.push(raster.pack(character, advance, &mut coverage));
        if coverage.len() > MAX_MEGABYTES * 1_000_000 {
            return Err(format!(
                "would take over {MAX_MEGABYTES} MB. Choose fewer `chars` or a smaller `size`"
            ));
        }
    }
    let (raster, advance) = Raster::hollow_box(options.size);
    let missing = raster.pack(char::REPLACEMENT_CHARACTER, advance, &mut coverage);

    let pairs = pairs::read(&face, &ids).map_err(damaged)?;
    let kerning = Kerning::new(pairs, &tabular_digits, face.scale, &mut glyphs);

    let lines = face.font.metrics(Size::new(options.size), &face.location);
    let whole = |pixels: f32| pixels.round() as u16;
    let (ascent, descent) = (whole(lines.ascent), whole(lines.descent.abs()));
    let line_height = ascent
        .saturating_add(descent)
        .saturating_add(whole(lines.leading));
    Ok(Font {
        glyphs,
        missing,
        coverage,
        kerning,
        ascent,
        descent,
        line_height,
    })
}

/// The characters in order, each once, and their glyphs.
fn select(face: &Face, options: &Options) -> Result<(Vec<char>, Vec<GlyphId>)> {
    let mut characters: BTreeSet<char> = match &options.chars {
        Some(chars) => chars.chars().collect(),
        None => (' '..='~').collect(),
    };
    characters.extend(options.extra.chars());
    // A label breaks lines itself, so `chars` can be a copy of its text.
    characters.retain(|character| !matches!(character, '\n' | '\r'));
    if characters.is_empty() {
        return Err("needs at least one character in `chars`".into());
    }
    let charmap = face.font.charmap();
    let id = |character: &char| charmap.map(*character).filter(|id| *id != GlyphId::NOTDEF);
    let lacking: Vec<char> = characters
        .iter()
        .copied()
        .filter(|character| id(character).is_none())
        .collect();
    if lacking.is_empty() {
        return Ok((
            characters.iter().copied().collect(),
            characters.iter().filter_map(id).collect(),
        ));
    }
    let names: Vec<String> = lacking.iter().copied().take(8).map(name).collect();
    let mut cause = format!("lacks {}", names.join(", "));
    if lacking.len() > names.len() {
        cause += &format!(" and {} more", lacking.len() - names.len());
    }
    if options.chars.is_none() && lacking[0].is_ascii() {
        cause += ". List the characters that you need in `chars`";
    } else {
        cause += ". Leave out what it lacks, or use another font";
    }
    Err(cause)
}

fn may_be_blank(character: char, advance: f32, face: &Face) -> bool {
    // A soft hyphen, an empty Braille cell and a Hangul filler take room without being white space.
    character.is_whitespace()
        || matches!(character, '\u{AD}' | '\u{2800}' | '\u{3164}')
        || (advance == 0.0 && !face.has_pictures())
}

fn name(character: char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(character))
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("is a font that is damaged or cut short: {error}")
}
