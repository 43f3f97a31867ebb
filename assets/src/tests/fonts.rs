//! A converted font's tables.

use std::collections::HashSet;

use super::font_files::*;
use crate::font::Options;

#[test]
fn printable_ascii_at_20_pixels_takes_at_most_12_kb() {
    let font = convert(
        REGULAR,
        &Options {
            size: 20.0,
            ..Options::default()
        },
    );
    assert!(
        font.glyphs
            .iter()
            .map(|glyph| glyph.character)
            .eq(' '..='~')
    );
    let glyphs = font.glyphs.len() * size_of::<ramwr::smooth::generated::Glyph>();
    let bytes =
        size_of::<ramwr::smooth::Font>() + glyphs + font.coverage.len() + font.kerning.steps.len();
    println!("{bytes} bytes");
    assert!(bytes <= 12_000);
}

#[test]
fn characters_are_sorted_and_kept_once_without_line_breaks() {
    let font = convert(REGULAR, &options(12.0, "Жb°\r\nab\u{A0}"));
    assert!(
        font.glyphs
            .iter()
            .map(|glyph| glyph.character)
            .eq("ab\u{A0}°Ж".chars())
    );
}

#[test]
fn line_metrics_are_the_fonts() {
    // Noto Sans has an ascent of 2,189 and a descent of 600 in an em of 2,048.
    let font = convert(REGULAR, &options(100.0, "x"));
    assert_eq!(
        (font.ascent, font.descent, font.line_height),
        (107, 29, 136)
    );
}

#[test]
fn the_missing_box_is_hollow_at_every_size() {
    for size in [4.0, 5.5, 12.0, 64.0, 1024.0] {
        let font = convert(REGULAR, &options(size, " "));
        let (width, height) = (
            usize::from(font.missing.width),
            usize::from(font.missing.height),
        );
        let rows = &font.coverage[font.missing.offset as usize..];
        let at = |x: usize, y: usize| rows[y * width.div_ceil(2) + x / 2] >> (4 - x % 2 * 4) & 15;
        assert_eq!(
            [
                at(0, 0),
                at(width - 1, height - 1),
                at(width / 2, height / 2)
            ],
            [15, 15, 0]
        );
        assert!(usize::from(font.missing.advance) > 16 * width);
    }
}

#[test]
fn equal_rows_and_columns_of_kerning_are_folded() {
    let font = convert(REGULAR, &options(64.0, "AÀÁTVWoòóe.,xy"));
    let (steps, width) = (&font.kerning.steps, usize::from(font.kerning.columns));
    let rows: Vec<Vec<i8>> = steps.chunks(width).map(<[i8]>::to_vec).collect();
    let columns: Vec<Vec<i8>> = (0..width)
        .map(|x| rows.iter().map(|row| row[x]).collect())
        .collect();
    for lines in [rows, columns] {
        assert!((3..font.glyphs.len() - 2).contains(&lines.len()));
        assert!(lines[0].iter().all(|step| *step == 0));
        assert_eq!(lines.iter().collect::<HashSet<_>>().len(), lines.len());
    }
    assert_eq!(convert(REGULAR, &options(64.0, "01")).kerning.steps, []);
}

#[test]
fn kerning_comes_from_a_kern_table_and_follows_the_weight() {
    // Both fonts have 2,048 units to the em.
    let font = convert(&with_kern_table(), &options(32.0, "AVTo"));
    assert_eq!(
        [('A', 'V'), ('T', 'o'), ('V', 'A')].map(|(a, b)| kerning(&font, a, b)),
        [-4.0, -6.0, 0.0]
    );
    for (weight, expected) in [(400.0, 100.0), (900.0, 400.0)] {
        let font = convert(
            &with_variable_kerning(),
            &Options {
                weight: Some(weight),
                ..options(32.0, "A")
            },
        );
        assert_eq!(kerning(&font, 'A', 'A'), expected / 64.0);
    }
}

#[test]
fn tabular_digits_have_one_width_and_no_kerning() {
    // The digits are "W", "i" and "A". A tabular "i" is an "l".
    let digits = [
        ('0', id('W')),
        ('1', id('i')),
        ('2', id('A')),
        ('V', id('V')),
        ('l', id('l')),
    ];
    let plain = with_characters(digits.into_iter());
    let with_tnum =
        |subtable: &[i32]| with_tables(&plain, &[(b"GSUB", layout(b"tnum", 1, subtable))]);
    let by_delta = with_tnum(&[1, 6, id('l') - id('i'), 1, 1, id('i')]);
    let by_list = with_tnum(&[2, 8, 1, id('l'), 1, 1, id('i')]);

    let options = options(64.0, "012Vl");
    let before = convert(&by_list, &options);
    assert!(kerning(&before, '2', 'V') < 0.0 && kerning(&before, 'V', '2') < 0.0);
    assert_ne!(glyph(&before, '1').height, glyph(&before, 'l').height);

    let options = Options {
        tabular: true,
        ..options
    };
    for (file, one_looks_like) in [(&plain, '1'), (&by_delta, 'l'), (&by_list, 'l')] {
        let font = convert(file, &options);
        let one = glyph(&font, '1');
        assert_eq!(one.height, glyph(&before, one_looks_like).height);
        assert_eq!(
            ['0', '1', '2'].map(|digit| glyph(&font, digit).advance),
            [glyph(&before, '0').advance; 3]
        );
        assert!(
            (2 * one.left as u16 + one.width).abs_diff(one.advance / 16) <= 2,
            "it is centred"
        );
        assert_eq!(
            [kerning(&font, '2', 'V'), kerning(&font, 'V', '2')],
            [0.0; 2]
        );
    }
}

#[test]
fn three_thousand_characters_keep_their_kerning() {
    // The ideographs take the shapes of the ASCII letters in turn, so many of them are kerned.
    let ideographs = || ('\u{4E00}'..).take(3000);
    let letters: Vec<char> = ('A'..='Z').chain('a'..='z').collect();
    let ids: Vec<i32> = letters.iter().copied().map(id).collect();
    let file = with_characters(ideographs().zip(ids.into_iter().cycle()));
    let font = convert(&file, &options(12.0, &ideographs().collect::<String>()));
    let latin = convert(REGULAR, &options(12.0, &String::from_iter(&letters)));
    assert_eq!(font.glyphs.len(), 3000);
    assert_eq!(font.kerning.steps, latin.kerning.steps);
    for (ideograph, letter) in font.glyphs.iter().zip(latin.glyphs.iter().cycle()) {
        assert_eq!(
            (ideograph.kerning_row, ideograph.kerning_column),
            (letter.kerning_row, letter.kerning_column)
        );
    }
}
