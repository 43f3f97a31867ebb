//! Resizing, dithering and coverage.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};

use super::picture_files::*;
use crate::bitmap::{self, Encoding, Options};

#[test]
fn one_side_keeps_the_aspect_ratio_and_two_stretch() {
    let file = rgba_png((40, 10), |_, _| [255; 4]);
    for (width, height, expected) in [
        (Some(20), None, (20, 5)),
        (None, Some(25), (100, 25)),
        (Some(7), Some(9), (7, 9)),
        (Some(1), None, (1, 1)),
    ] {
        let bitmap = resized(&file, width, height);
        assert_eq!((bitmap.width, bitmap.height), expected);
        assert_eq!(bitmap.bytes, vec![255; 2 * expected.0 * expected.1]);
    }
}

#[test]
fn shrinking_averages_and_enlarging_interpolates() {
    let grey = |value: u8| [value, value, value, 255];
    let stripes = rgba_png((60, 6), |x, _| grey([0, 255, 0][x % 3]));
    assert_shows(
        &resized(&stripes, Some(20), None),
        &[grey(85); 40],
        "stripes",
    );
    let step = rgba_png((2, 1), |x, _| grey([0, 200][x]));
    assert_shows(
        &resized(&step, Some(4), Some(1)),
        &[0, 50, 150, 200].map(grey),
        "step",
    );
}

#[test]
fn transparent_edges_get_no_dark_fringe() {
    let disc = |x: usize, y: usize| x.abs_diff(25).pow(2) + y.abs_diff(25).pow(2) < 400;
    let file = rgba_png((50, 50), |x, y| {
        if disc(x, y) {
            [255, 255, 0, 255]
        } else {
            [0; 4]
        }
    });
    for width in [7, 23, 81] {
        let pixels = pixels(&resized(&file, Some(width), None));
        assert!(pixels.iter().any(|pixel| (1..255).contains(&pixel[3])));
        assert!(
            pixels
                .iter()
                .all(|pixel| pixel[3] == 0 || pixel[..3] == [255, 255, 0])
        );
    }
}

#[test]
fn a_jpeg_that_shrinks_while_it_decodes_looks_the_same() {
    let size = (203, 131);
    let wave = |at: usize| (128.0 + 100.0 * (at as f32 / 30.0).sin()) as u8;
    let samples = grid(size, |x, y| [wave(x), wave(y), wave(x + y)]).concat();
    for progressive in [false, true] {
        let file = jpeg(size, jpeg_encoder::ColorType::Rgb, &samples, |encoder| {
            encoder.set_progressive(progressive);
            encoder.set_sampling_factor(jpeg_encoder::SamplingFactor::R_4_2_0);
        });
        let decoded = jpeg_decoder::Decoder::new(&file[..]).decode().unwrap();
        let whole = Png::new(size, png::ColorType::Rgb, 8).write(|x, y| {
            decoded[3 * (y * size.0 + x)..][..3]
                .iter()
                .map(|sample| u16::from(*sample))
                .collect()
        });
        for width in [12, 24, 48] {
            let [quick, slow] =
                [&file, &whole].map(|file| pixels(&resized(file, Some(width), None)).concat());
            assert_eq!(quick.len(), slow.len());
            let error: usize = quick
                .iter()
                .zip(&slow)
                .map(|(a, b)| usize::from(a.abs_diff(*b)))
                .sum();
            assert!(
                error < 5 * quick.len(),
                "{error} over {} samples at {width}",
                quick.len()
            );
        }
    }
}

#[test]
fn flat_colours_round_as_embedded_graphics_rounds_them() {
    for value in 0..=255 {
        let file = rgba_png((4, 4), |_, _| [value, value, 255 - value, 255]);
        let color = Rgb565::from(Rgb888::new(value, value, 255 - value));
        assert_eq!(
            convert(&file).bytes,
            color.into_storage().to_be_bytes().repeat(16),
            "{value}"
        );
    }
}

#[test]
fn a_gradient_is_dithered_and_a_logo_on_it_is_not() {
    let sky = |x: usize| 100 + (x / 4) as u8;
    let in_logo = |x: usize, y: usize| (40..70).contains(&x) && (20..26).contains(&y);
    let file = rgba_png((128, 32), |x, y| {
        if in_logo(x, y) {
            [202, 53, 28, 255]
        } else {
            [sky(x), sky(x), sky(x), 255]
        }
    });
    let pixels = pixels(&convert(&file));
    for left in (4..124).step_by(4) {
        // Rounding alone would be up to 4 out.
        let red: u32 = grid((4, 4), |x, y| u32::from(pixels[y * 128 + left + x][0]))
            .iter()
            .sum();
        assert!(
            (red as f32 / 16.0 - f32::from(sky(left))).abs() <= 1.0,
            "at {left}"
        );
    }
    let logo = grid((30, 6), |x, y| pixels[(20 + y) * 128 + 40 + x]);
    assert!(logo.iter().all(|pixel| *pixel == logo[0]));
}

#[test]
fn a_background_stays_flat_around_a_glow() {
    let glow = |x: usize, y: usize| 12u8.saturating_sub(x.abs_diff(50).max(y.abs_diff(50)) as u8);
    let pixels = pixels(&convert(&rgba_png((100, 100), |x, y| {
        [20 + glow(x, y), 30, 45, 255]
    })));
    assert!(pixels[..30 * 100].iter().all(|pixel| *pixel == pixels[0]));
}

#[test]
fn coverage_is_the_alpha_or_else_what_differs_from_the_background() {
    // The cross touches all four sides, and has a soft edge.
    let shape =
        |x: usize, y: usize| [255u8, 255, 255, 255, 85, 0][x.abs_diff(5).min(y.abs_diff(5))];
    let coverage = |pixel: &dyn Fn(u8) -> Rgba| {
        let file = rgba_png((11, 11), |x, y| pixel(shape(x, y)));
        let bitmap = bitmap::convert(
            &file,
            &Options {
                coverage: true,
                ..Options::default()
            },
        )
        .unwrap();
        assert_eq!(bitmap.encoding, Encoding::A8);
        bitmap.bytes
    };
    let expected = grid((11, 11), shape);
    assert_eq!(coverage(&|ink| [9, 9, 200, ink]), expected, "alpha");
    assert_eq!(
        coverage(&|ink| [ink, ink, ink, 255]),
        expected,
        "white on black"
    );
    assert_eq!(
        coverage(&|ink| [!ink, !ink, !ink, 255]),
        expected,
        "black on white"
    );
    assert_eq!(
        coverage(&|ink| [255, 255 - ink / 5, 255, 255]),
        expected,
        "pale on white"
    );

    let in_a_corner = rgba_png(
        (4, 4),
        |x, y| if x + y == 0 { [0, 0, 0, 255] } else { [255; 4] },
    );
    let options = Options {
        width: Some(2),
        height: None,
        coverage: true,
    };
    assert_eq!(
        bitmap::convert(&in_a_corner, &options).unwrap().bytes,
        [64, 0, 0, 0]
    );
}
