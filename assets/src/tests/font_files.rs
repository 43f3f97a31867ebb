//! Fonts for the tests: those of `font-test-data`, and Noto Sans with tables replaced.

use std::collections::BTreeMap;

use skrifa::{FontRef, MetadataProvider};
pub use ttf_noto_sans::{BOLD, REGULAR};

use crate::font::{self, Font, Options};

pub use font_test_data::{
    CANTARELL_VF_TRIMMED as VARIABLE_OTF, NOTO_SANS_JP_CFF as OTF, VAZIRMATN_VAR as VARIABLE_TTF,
};

pub fn options(size: f32, chars: &str) -> Options {
    Options {
        size,
        chars: Some(chars.into()),
        ..Options::default()
    }
}

pub fn convert(file: &[u8], options: &Options) -> Font {
    font::convert(file, options).unwrap()
}

pub fn glyph(font: &Font, character: char) -> font::Glyph {
    *font
        .glyphs
        .iter()
        .find(|glyph| glyph.character == character)
        .unwrap()
}

/// In pixels.
pub fn kerning(font: &Font, left: char, right: char) -> f32 {
    let (row, column) = (
        glyph(font, left).kerning_row,
        glyph(font, right).kerning_column,
    );
    let index = usize::from(row) * usize::from(font.kerning.columns) + usize::from(column);
    let step = if font.kerning.steps.is_empty() {
        0
    } else {
        font.kerning.steps[index]
    };
    f32::from(step) * f32::from(font.kerning.unit) / 16.0
}

/// A character's glyph in Noto Sans.
pub fn id(character: char) -> i32 {
    FontRef::new(REGULAR)
        .unwrap()
        .charmap()
        .map(character)
        .unwrap()
        .to_u32() as i32
}

/// Most of a font is 16-bit words.
pub fn words(words: &[i32]) -> Vec<u8> {
    words
        .iter()
        .flat_map(|word| (*word as u16).to_be_bytes())
        .collect()
}

/// `font` with other tables. An empty one is left out.
pub fn with_tables(font: &[u8], changes: &[(&[u8; 4], Vec<u8>)]) -> Vec<u8> {
    assemble(font, changes, 0)
}

pub fn collection(fonts: [&[u8]; 2]) -> Vec<u8> {
    let first = assemble(fonts[0], &[], 20);
    let second_start = 20 + first.len() as u32;
    let header = [0x1_0000, 2, 20, second_start]
        .map(u32::to_be_bytes)
        .concat();
    [
        b"ttcf".to_vec(),
        header,
        first,
        assemble(fonts[1], &[], second_start),
    ]
    .concat()
}

/// `start` is where the font will be in its file.
fn assemble(font: &[u8], changes: &[(&[u8; 4], Vec<u8>)], start: u32) -> Vec<u8> {
    let parsed = FontRef::new(font).unwrap();
    let records = parsed.table_directory().table_records().iter();
    let table = |tag| parsed.table_data(tag).unwrap().as_bytes().to_vec();
    let mut tables: BTreeMap<_, _> = records
        .map(|record| (record.tag().to_be_bytes(), table(record.tag())))
        .collect();
    tables.extend(changes.iter().map(|(tag, bytes)| (**tag, bytes.clone())));
    tables.retain(|_, bytes| !bytes.is_empty());

    let mut directory = [&font[..4], &words(&[tables.len() as i32, 0, 0, 0])].concat();
    let mut body = Vec::new();
    for (tag, bytes) in &tables {
        let offset = start + (12 + 16 * tables.len() + body.len()) as u32;
        directory.extend(
            [
                *tag,
                [0; 4],
                offset.to_be_bytes(),
                (bytes.len() as u32).to_be_bytes(),
            ]
            .concat(),
        );
        body.extend(bytes);
        body.resize(body.len().next_multiple_of(4), 0);
    }
    [directory, body].concat()
}

/// A GPOS or GSUB table whose one feature has one lookup of type `kind`.
pub fn layout(feature: &[u8; 4], kind: i32, subtable: &[i32]) -> Vec<u8> {
    let scripts = [
        &words(&[1]),
        &b"DFLT"[..],
        &words(&[8, 4, 0, 0, 0xFFFF, 1, 0]),
    ]
    .concat();
    let features = [&words(&[1]), &feature[..], &words(&[8, 0, 1, 0])].concat();
    let (features_at, lookups_at) = (10 + scripts.len(), 10 + scripts.len() + features.len());
    let header = words(&[1, 0, 10, features_at as i32, lookups_at as i32]);
    [
        header,
        scripts,
        features,
        words(&[1, 4, kind, 0, 1, 8]),
        words(subtable),
    ]
    .concat()
}

/// Noto Sans with a `kern` table in place of GPOS.
pub fn with_kern_table() -> Vec<u8> {
    let header = [0, 1, 0, 26, 1, 2, 12, 1, 0];
    let pairs = [id('A'), id('V'), -256, id('T'), id('o'), -384];
    with_tables(
        REGULAR,
        &[
            (b"GPOS", Vec::new()),
            (b"kern", words(&[&header[..], &pairs].concat())),
        ],
    )
}

/// A variable font in which "AA" is kerned by 100 units at the default weight, and by 400 at the
/// heaviest.
pub fn with_variable_kerning() -> Vec<u8> {
    let a = FontRef::new(VARIABLE_TTF)
        .unwrap()
        .charmap()
        .map('A')
        .unwrap()
        .to_u32() as i32;
    let (pair_set, delta_index, coverage) = ([1, a, 100, 8], [0, 0, 0x8000], [1, 1, a]);
    let pairs = [
        &[1, 26, 0x44, 0, 1, 12][..],
        &pair_set,
        &delta_index,
        &coverage,
    ]
    .concat();
    let (regions, deltas) = ([1, 1, 0, 0x4000, 0x4000], [1, 1, 1, 0, 300]);
    let gdef = [
        &[1, 3, 0, 0, 0, 0, 0, 0, 18][..],
        &[1, 0, 12, 1, 0, 22],
        &regions,
        &deltas,
    ]
    .concat();
    with_tables(
        VARIABLE_TTF,
        &[
            (b"GPOS", layout(b"kern", 2, &pairs)),
            (b"GDEF", words(&gdef)),
        ],
    )
}

/// Noto Sans with another character map.
pub fn with_characters(glyphs: impl Iterator<Item = (char, i32)>) -> Vec<u8> {
    let groups: Vec<[u32; 3]> = glyphs
        .map(|(character, id)| [character.into(), character.into(), id as u32])
        .collect();
    let sizes = [16 + 12 * groups.len() as u32, 0, groups.len() as u32];
    let longs = sizes
        .iter()
        .chain(groups.as_flattened())
        .flat_map(|long| long.to_be_bytes());
    let cmap = words(&[0, 1, 3, 10, 0, 12, 12, 0])
        .into_iter()
        .chain(longs)
        .collect();
    with_tables(REGULAR, &[(b"cmap", cmap)])
}
