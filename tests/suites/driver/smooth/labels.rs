//! Labels in a tiny font whose pixels are known. ramwr-assets tests them with real fonts.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ramwr::{
    sim::Picture,
    smooth::{
        Font, Label, Shape,
        generated::{FontData, Glyph, font},
    },
};

use super::{drawn, levels, rendered::tiles_sent};
use crate::rig::rect;

const fn glyph(character: char, offset: u32, width: u16, kerning: u16) -> Glyph {
    Glyph {
        character,
        offset,
        advance: 4 * 16,
        left: 0,
        top: -3,
        width,
        height: 3,
        kerning_row: kerning & 1,
        kerning_column: kerning >> 1,
    }
}

/// A space, `L`, `T` and `é`, each 4 pixels wide. `LT` is kerned by a pixel.
pub static FONT: Font = font(FontData {
    glyphs: &[
        glyph(' ', 0, 0, 0),
        glyph('L', 0, 3, 1),
        glyph('T', 6, 3, 2),
        glyph('é', 18, 1, 0),
    ],
    missing: glyph('\0', 12, 3, 0),
    coverage: &[
        0xF0, 0x00, 0xF0, 0x00, 0xFF, 0x80, 0xFF, 0xF0, 0x0F, 0x00, 0x0F, 0x00, 0xFF, 0xF0, 0xF0,
        0xF0, 0xFF, 0xF0, 0x80, 0x00, 0xF0,
    ],
    kerning: &[0, 0, 0, -8],
    kerning_columns: 2,
    kerning_unit: 2,
    ascent: 3,
    descent: 1,
    line_height: 4,
});

fn pattern(label: Label, width: u32, height: u32) -> Vec<String> {
    super::pattern(rect(0, 0, width, height), |surface| {
        label.filled(Rgb565::WHITE).draw(surface).unwrap()
    })
}

#[test]
fn glyphs_stand_on_the_baseline_with_their_kerning_and_a_missing_one_is_a_box() {
    let label = Label::new("LT é?", &FONT, Point::new(1, 2));
    assert_eq!(
        pattern(label, 20, 4),
        [
            ".#..###.....+...###.",
            ".#...#..........#.#.",
            ".##+.#......#...###.",
            "....................",
        ]
    );
    assert_eq!(
        (label.width(), label.bounding_box()),
        (19, rect(1, 0, 18, 3))
    );
    assert_eq!(
        Label::new("", &FONT, Point::new(1, 2)).bounding_box(),
        rect(1, 2, 0, 0)
    );
}

#[test]
fn each_line_is_aligned_on_its_own() {
    let label = |x| Label::new("TT\r\nL", &FONT, Point::new(x, 2));
    let top = ["###.###.", ".#...#..", ".#...#..", "........"];
    for (label, bottom) in [
        (label(0), ["#.......", "#.......", "##+....."]),
        (label(4).centered(), ["..#.....", "..#.....", "..##+..."]),
        (
            label(8).right_aligned(),
            ["....#...", "....#...", "....##+."],
        ),
    ] {
        assert_eq!(pattern(label, 8, 7), [&top[..], &bottom].concat());
        assert_eq!(label.width(), 8);
    }
}

#[test]
fn a_label_turns_about_its_point() {
    let label = |x, y, degrees| Label::new("LT", &FONT, Point::new(x, y)).rotated(degrees);
    assert_eq!(
        pattern(label(0, 0, 90.0), 3, 6),
        ["###", "#..", "+..", "..#", "###", "..#"]
    );
    assert_eq!(
        pattern(label(5, 0, 180.0), 6, 3),
        [".#.+##", ".#...#", "###..#"]
    );
    assert_eq!(pattern(label(0, 2, f32::NAN), 3, 1), ["..."]);
    // At any angle it keeps its ink, which is that of 9.53 pixels.
    for degrees in (0..24u8).map(|step| f32::from(step) * 15.0 + 4.0) {
        let label = label(0, 0, degrees).filled(Rgb565::WHITE);
        let pixels = drawn(rect(-9, -9, 19, 19), Rgb565::BLACK, |surface| {
            label.draw(surface).unwrap()
        });
        let ink: f64 = pixels.into_iter().map(|pixel| levels(pixel)[1]).sum();
        assert!((ink - 9.53).abs() < 0.5, "{ink} at {degrees}");
    }
}

#[test]
fn on_a_circle_it_is_upright_at_the_top_and_inside_at_the_bottom() {
    // On so large a circle, two glyphs hardly turn.
    let top = Label::on_circle("TL", &FONT, (3.5, 2002.5), 4000.0, -90.0);
    let bottom = Label::on_circle("TL", &FONT, (3.5, -1997.5), 4000.0, 90.0).inside();
    let greens = |label: Label| {
        let label = label.centered().filled(Rgb565::WHITE);
        let pixels = drawn(rect(0, 0, 8, 4), Rgb565::BLACK, |surface| {
            label.draw(surface).unwrap()
        });
        pixels.into_iter().map(|pixel| pixel.g())
    };
    for label in [top, bottom] {
        let straight = greens(Label::new("TL", &FONT, Point::new(4, 2)));
        assert!(
            greens(label)
                .zip(straight)
                .all(|(round, straight)| round.abs_diff(straight) <= 4)
        );
    }
    // Eight glyphs fill a quarter of a circle of this size, and stand outside it.
    let quarter = Label::on_circle("TTTTTTTT", &FONT, (0.0, 0.0), 40.74, 0.0).rotated(90.0);
    let area = rect(-30, -30, 60, 60);
    let pixels = drawn(area, Rgb565::BLACK, |surface| {
        quarter.filled(Rgb565::WHITE).draw(surface).unwrap()
    });
    let inked: Vec<Point> = area
        .points()
        .zip(pixels)
        .filter(|(_, pixel)| pixel.r() > 7)
        .map(|(point, _)| point)
        .collect();
    assert!(inked.iter().all(|Point { x, y }| *x <= 0
        && *y >= 0
        && (20 * 20..=24 * 24).contains(&(x * x + y * y))));
    assert!(inked.iter().any(|point| point.x > -3) && inked.iter().any(|point| point.y < 3));
}

#[test]
fn drawn_over_a_colour_it_is_the_same_as_blended() {
    let straight = Label::new("LT?\nTé", &FONT, Point::new(9, 8));
    for label in [
        straight,
        straight.rotated(33.0),
        Label::on_circle("LT?L", &FONT, (15.0, 15.0), 14.0, 200.0),
    ] {
        let (area, mut picture) = (rect(0, 0, 30, 30), Picture::new(Size::new(30, 30)));
        let Ok(()) = label
            .filled(Rgb888::WHITE)
            .draw_over(Rgb888::BLACK, &mut picture);
        let pixels = drawn(area, Rgb565::BLACK, |surface| {
            label.filled(Rgb565::WHITE).draw(surface).unwrap()
        });
        for (point, pixel) in area.points().zip(pixels) {
            assert!(
                (levels(picture.pixel(point).unwrap())[1] - levels(pixel)[1]).abs() < 0.05,
                "{point}"
            );
            assert!(pixel == Rgb565::BLACK || label.bounding_box().contains(point));
        }
    }
}

#[test]
fn only_the_glyph_that_changed_is_sent() {
    let tiles = tiles_sent(|canvas, frame| {
        let text = ["T".repeat(50) + "L", "T".repeat(51)];
        Label::new(&text[frame], &FONT, Point::new(0, 100))
            .filled(Rgb565::WHITE)
            .draw(canvas)
            .unwrap();
    });
    assert_eq!(tiles, 1);
}

#[test]
fn any_place_and_length_is_clipped() {
    let (long, tall) = ("L".repeat(70_000), "L\n".repeat(3000));
    for (text, at) in [
        (&long, i32::MAX - 5),
        (&long, i32::MIN),
        (&tall, i32::MAX - 5),
        (&tall, 8190),
        (&long, -8190),
    ] {
        let label = Label::new(text, &FONT, Point::new_equal(at));
        for label in [
            label,
            label.right_aligned(),
            label.rotated(10.0),
            Label::on_circle(text, &FONT, (5000.0, 0.0), 0.01, 1e30).inside(),
        ] {
            assert_eq!(pattern(label, 2, 1), [".."]);
            assert!(!label.bounding_box().is_zero_sized() || label.coverage(Point::zero()) == 0);
        }
    }
    // A marquee that is far beyond the range of the other shapes.
    assert_eq!(
        pattern(Label::new(&long, &FONT, Point::new(-200_000, 2)), 5, 3),
        ["#...#", "#...#", "##+.#"]
    );
}
