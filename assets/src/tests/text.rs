//! A `Label` against a shaper's layout and the rasteriser's picture of the whole string.

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use harfrust::{Buffer, Feature, ShapeOptions, ShaperFont};
use ramwr::{
    Framebuffer,
    smooth::{Label, Shape, generated},
};
use skrifa::{
    FontRef, GlyphId, MetadataProvider, Tag,
    outline::{DrawSettings, OutlinePen},
    raw::TableProvider,
};
use zeno::{Command, Mask, PathBuilder};

use super::font_files::*;
use crate::font::{Font, Glyph, Options};

/// Each glyph of `text`, and how far it moves the pen, in pixels.
fn shaper(file: &[u8], options: &Options) -> impl Fn(&str) -> Vec<(GlyphId, f32)> + use<> {
    let units = FontRef::from_index(file, options.index)
        .unwrap()
        .head()
        .unwrap()
        .units_per_em();
    let scale = options.size / f32::from(units);
    let font = harfrust::Font::new(file.to_vec(), options.index).unwrap();
    let font = font
        .instance_builder()
        .variations(options.weight.map(|weight| ("wght", weight)))
        .build();
    move |text| {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let no_ligatures = [Feature::new(Tag::new(b"liga"), 0, ..)];
        harfrust::shape(
            &ShaperFont::new(&font),
            &mut buffer,
            ShapeOptions::new().features(&no_ligatures),
        )
        .unwrap();
        // The shaper puts some kerning into the next glyph's offset.
        let positions = buffer.glyph_positions();
        let offset = |index: usize| positions.get(index).map_or(0, |position| position.x_offset);
        let step = |index: usize| {
            (positions[index].x_advance - offset(index) + offset(index + 1)) as f32 * scale
        };
        let glyphs = buffer.glyph_infos().iter().enumerate();
        glyphs
            .map(|(index, info)| (info.glyph_id.into(), step(index)))
            .collect()
    }
}

/// How far each character moves the pen. It asserts that the shaper agrees.
fn steps(font: &Font, text: &str, shaped: &[(GlyphId, f32)]) -> Vec<f32> {
    let characters: Vec<char> = text.chars().collect();
    assert_eq!(characters.len(), shaped.len());
    let step = |(index, &character): (usize, &char)| {
        let next = characters.get(index + 1);
        let step = f32::from(glyph(font, character).advance) / 16.0
            + next.map_or(0.0, |next| kerning(font, character, *next));
        // The advance and the kerning are each rounded.
        let tolerance = f32::from(1 + font.kerning.unit) / 32.0 + 0.001;
        let expected = shaped[index].1;
        assert!(
            (step - expected).abs() <= tolerance,
            "{character:?} before {next:?}: {step}, not {expected}"
        );
        step
    };
    characters.iter().enumerate().map(step).collect()
}

/// Collects the outlines of a string. `0` is the path, and `1` the pen's position.
struct Pen(Vec<Command>, [f32; 2]);

impl Pen {
    fn at(&self, x: f32, y: f32) -> [f32; 2] {
        [self.1[0] + x, self.1[1] - y]
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Command::MoveTo(self.at(x, y).into()));
    }
    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Command::LineTo(self.at(x, y).into()));
    }
    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.push(Command::QuadTo(
            self.at(x1, y1).into(),
            self.at(x, y).into(),
        ));
    }
    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Command::CurveTo(
            self.at(x1, y1).into(),
            self.at(x2, y2).into(),
            self.at(x, y).into(),
        ));
    }
    fn close(&mut self) {
        self.0.close();
    }
}

fn run_time(font: Font) -> ramwr::smooth::Font {
    let glyph = |glyph: &Glyph| generated::Glyph {
        character: glyph.character,
        offset: glyph.offset,
        advance: glyph.advance,
        left: glyph.left,
        top: glyph.top,
        width: glyph.width,
        height: glyph.height,
        kerning_row: glyph.kerning_row,
        kerning_column: glyph.kerning_column,
    };
    generated::font(generated::FontData {
        glyphs: Vec::from_iter(font.glyphs.iter().map(glyph)).leak(),
        missing: glyph(&font.missing),
        coverage: font.coverage.leak(),
        kerning: font.kerning.steps.leak(),
        kerning_columns: font.kerning.columns,
        kerning_unit: font.kerning.unit,
        ascent: font.ascent,
        descent: font.descent,
        line_height: font.line_height,
    })
}

#[track_caller]
fn check(file: &[u8], options: Options) {
    let text = options.chars.as_deref().unwrap();
    let font = convert(file, &options);
    let shaped = shaper(file, &options)(text);
    let steps = steps(&font, text, &shaped);
    let em = options.size.ceil() as u32;
    let size = Size::new(steps.iter().sum::<f32>() as u32 + em, 2 * em);
    let start = Point::new(em as i32 / 2, em as i32 * 4 / 3);

    let parsed = FontRef::from_index(file, options.index).unwrap();
    let location = parsed
        .axes()
        .location(options.weight.map(|weight| ("wght", weight)));
    let (mut pen, mut x) = (Pen(Vec::new(), [0.0; 2]), start.x as f32);
    for ((id, _), step) in shaped.iter().zip(steps) {
        // The baseline is the lower edge of row `start.y`.
        pen.1 = [x.round(), start.y as f32 + 1.0];
        let settings = DrawSettings::unhinted(skrifa::instance::Size::new(options.size), &location);
        parsed
            .outline_glyphs()
            .get(*id)
            .unwrap()
            .draw(settings, &mut pen)
            .unwrap();
        x += step;
    }
    let (expected, _) = Mask::new(&pen.0).size(size.width, size.height).render();
    assert!(expected.iter().any(|coverage| *coverage > 128));

    let area = Rectangle::new(Point::zero(), size);
    let mut memory = vec![0; Framebuffer::<Rgb666>::words(size)];
    let mut screen = Framebuffer::<Rgb666>::new(&mut memory, area).unwrap();
    let Ok(()) = Label::new(text, &run_time(font), start)
        .filled(Rgb666::WHITE)
        .draw(&mut screen);
    let errors: Vec<u8> = area
        .points()
        .zip(expected)
        .map(|(point, expected)| {
            Rgb888::from(screen.pixel(point).unwrap())
                .g()
                .abs_diff(expected)
        })
        .collect();
    // Rounding to 4 bits makes an error of 8, and the screen adds 4. Where two glyphs share a
    // pixel, the rasteriser adds their coverage, but a label blends one over the other.
    let shared = errors.iter().filter(|error| **error > 12).count();
    let largest = errors.iter().max().unwrap();
    assert!(
        shared <= shaped.len() / 4 && *largest <= 72,
        "{shared} pixels differ, by up to {largest}"
    );
}

#[test]
fn the_built_in_typeface_at_several_sizes() {
    for size in [12.0, 13.5, 20.0, 64.0] {
        check(REGULAR, options(size, "AVATAR To, fjord 21.5°"));
    }
    check(
        BOLD,
        Options {
            weight: Some(700.0),
            ..options(20.0, "Wavy Type")
        },
    );
}

#[test]
fn other_scripts() {
    check(REGULAR, options(20.0, "ГДА Температура"));
    check(REGULAR, options(20.0, "ΑΥΤΟ Θερμότητα"));
    check(REGULAR, options(20.0, "Łódź ÀÉÎõüß"));
}

#[test]
fn otf_collections_and_kern_tables() {
    check(OTF, options(20.0, "PACMANZBA"));
    check(&with_kern_table(), options(20.0, "AVATo"));
    for index in [0, 1] {
        check(
            &collection([REGULAR, BOLD]),
            Options {
                index,
                ..options(20.0, "Today")
            },
        );
    }
}

#[test]
fn variable_fonts_at_several_weights() {
    for weight in [None, Some(100.0), Some(650.0), Some(800.0)] {
        check(
            VARIABLE_OTF,
            Options {
                weight,
                ..options(32.0, "likj")
            },
        );
        check(
            &with_variable_kerning(),
            Options {
                weight,
                ..options(32.0, "AA`À")
            },
        );
    }
}

#[test]
fn every_ascii_pair_is_kerned_as_a_shaper_kerns_it() {
    let options = Options {
        size: 200.0,
        ..Options::default()
    };
    let (font, shape) = (convert(REGULAR, &options), shaper(REGULAR, &options));
    assert!(font.kerning.unit > 1 && kerning(&font, 'T', 'o') < -5.0);
    // The font wrongly lists its backtick as a mark, so a shaper gives it no width.
    let ascii = || (' '..='~').filter(|character| *character != '`');
    for left in ascii() {
        let text: String = ascii().flat_map(|right| [left, right]).collect();
        steps(&font, &text, &shape(&text));
    }
}
