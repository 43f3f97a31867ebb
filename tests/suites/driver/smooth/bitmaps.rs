//! Bitmaps and masks against plain arrays.

use embedded_graphics::{
    image::{Image, ImageRaw},
    pixelcolor::{Gray4, Gray8, Rgb565, Rgb666},
    prelude::*,
};
use ramwr::{
    Error, Framebuffer, Rgb444,
    smooth::{Bitmap, Encoding, Mask},
};

use super::{assert_blend, drawn, levels, pattern};
use crate::rig::{action::TestColor, rect};

pub const SIZE: Size = Size::new(7, 5);
const ENCODINGS: [Encoding; 4] = [
    Encoding::Rgb565Be,
    Encoding::Rgb565Le,
    Encoding::Rgb565BeA8,
    Encoding::Rgb565LeA8,
];

fn source(point: Point) -> (Rgb565, u8) {
    let index = (point.y * 7 + point.x) as u32;
    (
        Rgb565::of(index % 11 + 1),
        [255, 0, 128, 255, 31, 220][index as usize % 6],
    )
}

/// The source, with rows of `stride` bytes.
pub fn encode(encoding: Encoding, stride: usize) -> Vec<u8> {
    let has_alpha = matches!(encoding, Encoding::Rgb565BeA8 | Encoding::Rgb565LeA8);
    let mut bytes = vec![0xA5; 5 * stride + if has_alpha { 5 * stride / 2 } else { 0 }];
    for point in rect(0, 0, 7, 5).points() {
        let ((color, alpha), x, y) = (source(point), point.x as usize, point.y as usize);
        let mut pair = color.into_storage().to_le_bytes();
        if matches!(encoding, Encoding::Rgb565Be | Encoding::Rgb565BeA8) {
            pair.reverse();
        }
        bytes[y * stride + 2 * x..][..2].copy_from_slice(&pair);
        if has_alpha {
            bytes[5 * stride + y * stride / 2 + x] = alpha;
        }
    }
    bytes
}

fn draws_every_kind<P: TestColor + From<Rgb565> + std::fmt::Debug>() {
    let (area, back) = (rect(0, 0, 9, 6), P::of(99));
    for (encoding, stride) in ENCODINGS
        .into_iter()
        .flat_map(|encoding| [(encoding, 14), (encoding, 20)])
    {
        let bytes = encode(encoding, stride);
        let plain = Bitmap::with_stride(&bytes, SIZE, stride, encoding).unwrap();
        for (key, opacity, corner) in [
            (None, 255, (1, 1)),
            (None, 255, (-2, 3)),
            (Some(Rgb565::of(4)), 255, (3, -1)),
            (None, 100, (1, 0)),
            (None, 0, (0, 0)),
        ] {
            let (bitmap, corner) = (
                key.into_iter()
                    .fold(plain, Bitmap::color_key)
                    .opacity(opacity),
                Point::from(corner),
            );
            let straight = drawn(area, back, |surface| bitmap.draw(corner, surface).unwrap());
            let unturned = drawn(area, back, |surface| {
                bitmap
                    .draw_rotated(Point::zero(), corner, 0.0, surface)
                    .unwrap()
            });
            for (point, pixel) in area
                .points()
                .zip(straight)
                .chain(area.points().zip(unturned))
            {
                let inside = rect(0, 0, 7, 5)
                    .contains(point - corner)
                    .then(|| source(point - corner));
                let (color, alpha) = inside
                    .filter(|(color, _)| Some(*color) != key)
                    .map_or((Rgb565::BLACK, 0), |(color, alpha)| {
                        (color, if bytes.len() > 5 * stride { alpha } else { 255 })
                    });
                match u32::from(alpha) * u32::from(opacity) {
                    0 => assert_eq!(pixel, back),
                    65_025 => assert_eq!(pixel, color.into()),
                    alpha => assert_blend(pixel, color.into(), back, f64::from(alpha) / 65_025.0),
                }
            }
        }
    }
}

#[test]
fn every_kind_of_bitmap_draws_in_every_colour_type() {
    draws_every_kind::<Rgb565>();
    draws_every_kind::<Rgb666>();
    draws_every_kind::<Rgb444>();
}

#[test]
fn a_turned_bitmap_is_sampled_between_its_pixels() {
    let bytes = encode(Encoding::Rgb565LeA8, 14);
    let (bitmap, area) = (
        Bitmap::new(&bytes, SIZE, Encoding::Rgb565LeA8).unwrap(),
        rect(0, 0, 21, 21),
    );
    for degrees in [90.0, 180.0, -90.0, 17.0, 130.5, 222.0, 301.0f32] {
        let pixels = drawn(area, Rgb565::BLUE, |surface| {
            bitmap
                .draw_rotated((1.0, 2.5), (10.25, 10.0), degrees, surface)
                .unwrap()
        });
        let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
        for (point, pixel) in area.points().zip(pixels) {
            let (x, y) = (f64::from(point.x) - 10.25, f64::from(point.y) - 10.0);
            let (u, v) = (1.0 + x * cosine + y * sine, 2.5 - x * sine + y * cosine);
            let mut expected = levels(Rgb565::BLUE);
            for near in rect(0, 0, 7, 5).points() {
                let share = (1.0 - (u - f64::from(near.x)).abs()).max(0.0)
                    * (1.0 - (v - f64::from(near.y)).abs()).max(0.0);
                let (color, alpha) = source(near);
                for (sum, (front, back)) in expected
                    .iter_mut()
                    .zip(levels(color).into_iter().zip(levels(Rgb565::BLUE)))
                {
                    *sum += (front - back) * share * f64::from(alpha) / 255.0;
                }
            }
            let close = levels(pixel)
                .iter()
                .zip(expected)
                .all(|(actual, expected)| (actual - expected).abs() < 0.03);
            assert!(close, "{point} at {degrees}: {pixel:?}, not {expected:?}");
        }
    }
    let nothing = drawn(area, Rgb565::BLUE, |surface| {
        let Ok(()) = bitmap.draw_rotated((0.0, 0.0), (5.0, 5.0), f32::NAN, surface);
        let Ok(()) = bitmap.draw_rotated((-8192.0, 8192.0), (8192.0, -8192.0), 1e30, surface);
        let Ok(()) = bitmap.draw(Point::new(i32::MAX - 2, i32::MIN), surface);
    });
    assert!(nothing.iter().all(|pixel| *pixel == Rgb565::BLUE));
}

#[test]
fn a_slice_that_does_not_fit_is_refused_when_the_bitmap_is_made() {
    let length = |expected, actual| Err(Error::Length { expected, actual });
    let bytes = [0; 200];
    assert_eq!(
        Bitmap::new(&bytes[..69], SIZE, Encoding::Rgb565Be),
        length(70, 69)
    );
    assert_eq!(
        Bitmap::new(&bytes[..105], SIZE, Encoding::Rgb565Le),
        length(70, 105)
    );
    assert_eq!(
        Bitmap::new(&bytes[..70], SIZE, Encoding::Rgb565LeA8),
        length(105, 70)
    );
    assert_eq!(
        Bitmap::with_stride(&bytes[..93], SIZE, 20, Encoding::Rgb565Be),
        length(94, 93)
    );
    assert_eq!(
        Bitmap::with_stride(&bytes[..146], SIZE, 20, Encoding::Rgb565BeA8),
        length(147, 146)
    );
    let message = |size, stride| {
        Bitmap::with_stride(&bytes, size, stride, Encoding::Rgb565Be)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(message(SIZE, 13), "stride must be at least 14");
    assert_eq!(message(SIZE, usize::MAX), "stride must be at least 14");
    assert_eq!(
        message(Size::new(0, 5), 14),
        "the width must be from 1 to 4096"
    );
    assert_eq!(
        message(Size::new(7, u32::MAX), 14),
        "the height must be from 1 to 4096"
    );
}

fn masks<P: TestColor + std::fmt::Debug>() {
    let (area, front, back) = (rect(0, 0, 3, 3), P::of(1), P::of(2));
    let gray8 = drawn(area, back, |surface| {
        let image =
            ImageRaw::<Gray8>::new(&[9, 9, 9, 9, 9, 9, 0, 255, 102, 9, 9, 51, 0, 204, 9], 5);
        let mut mask = Mask::new(surface, front);
        let Ok(()) = Image::new(&image, Point::new(-1, -1)).draw(&mut mask);
        let Ok(()) = mask.fill_solid(&rect(i32::MIN, 2, u32::MAX, 1), Gray8::new(153));
        let Ok(()) = mask.fill_contiguous(
            &rect(-(1 << 30), 0, u32::MAX, 2),
            std::iter::repeat(Gray8::WHITE),
        );
    });
    let gray4 = drawn(area, back, |surface| {
        let levels = [0, 15, 6, 3, 0, 12, 9, 9, 9].map(Gray4::new);
        let Ok(()) = Mask::new(surface, front).draw_iter(
            area.points()
                .zip(levels)
                .map(|(point, gray)| Pixel(point, gray)),
        );
    });
    for pixels in [gray8, gray4] {
        assert_eq!(pixels[..2], [back, front]);
        for (pixel, alpha) in pixels
            .into_iter()
            .zip([0.0, 1.0, 0.4, 0.2, 0.0, 0.8, 0.6, 0.6, 0.6])
        {
            assert_blend(pixel, front, back, alpha);
        }
    }
    let faint = drawn(area, back, |surface| {
        Mask::new(surface, front)
            .opacity(51)
            .clear(Gray8::WHITE)
            .unwrap()
    });
    assert_blend(faint[4], front, back, 0.2);
}

#[test]
fn a_mask_blends_one_colour_by_each_grey() {
    masks::<Rgb565>();
    masks::<Rgb666>();
    masks::<Rgb444>();
}

#[test]
fn a_part_has_its_own_colours_and_alphas_and_is_clipped_to_the_bitmap() {
    let (area, back) = (rect(0, 0, 9, 7), Rgb565::of(99));
    for encoding in ENCODINGS {
        let bytes = encode(encoding, 20);
        let sheet = Bitmap::with_stride(&bytes, SIZE, 20, encoding).unwrap();
        let whole = drawn(area, back, |surface| {
            sheet.draw(Point::zero(), surface).unwrap()
        });
        for (asked, kept) in [
            (rect(2, 1, 3, 2), rect(2, 1, 3, 2)),
            (rect(-2, 3, 4, 9), rect(0, 3, 2, 2)),
            (rect(i32::MIN, 4, u32::MAX, u32::MAX), rect(0, 4, 7, 1)),
            (rect(7, 0, 2, 2), rect(0, 0, 0, 0)),
            (rect(i32::MAX, i32::MIN, 9, 9), rect(0, 0, 0, 0)),
        ] {
            let part = sheet.part(&asked);
            assert_eq!(part.size(), kept.size);
            let straight = drawn(area, back, |surface| {
                part.draw(kept.top_left, surface).unwrap()
            });
            let unturned = drawn(area, back, |surface| {
                part.draw_rotated(Point::zero(), kept.top_left, 0.0, surface)
                    .unwrap()
            });
            for (index, point) in area.points().enumerate() {
                let expected = if kept.contains(point) {
                    whole[index]
                } else {
                    back
                };
                assert_eq!(straight[index], expected, "{point} of {asked:?}");
                assert_blend(unturned[index], expected, back, 1.0);
            }
        }
    }
}

#[test]
fn coverage_alone_is_white_or_takes_a_tint_as_any_bitmap_does() {
    let icon = Bitmap::new(&[255, 128, 0, 0, 255, 128], Size::new(3, 2), Encoding::A8).unwrap();
    let shown = |bitmap: Bitmap| {
        pattern(rect(0, 0, 4, 2), |surface| {
            bitmap.draw(Point::zero(), surface).unwrap()
        })
    };
    assert_eq!(shown(icon), ["#+..", ".#+."]);
    assert_eq!(shown(icon.part(&rect(1, 1, 2, 1))), ["#+..", "...."]);
    assert_eq!(shown(icon.tinted(Rgb565::new(16, 0, 0))), ["+?..", ".+?."]);
    let blue = Bitmap::new(
        &[0, 31, 0, 31, 255, 128],
        Size::new(2, 1),
        Encoding::Rgb565BeA8,
    )
    .unwrap();
    assert_eq!(shown(blue.tinted(Rgb565::RED)), ["#+..", "...."]);
    let opaque = Bitmap::new(&[0, 31, 0, 0], Size::new(2, 1), Encoding::Rgb565Be).unwrap();
    assert_eq!(
        shown(opaque.color_key(Rgb565::BLACK).tinted(Rgb565::RED)),
        ["#...", "...."]
    );
}

#[test]
fn a_framebuffer_is_enlarged_with_a_sharp_outline_and_shrunk_without_moire() {
    let (mut memory, area) = ([0; 300], rect(50, 60, 17, 16));
    let mut source = Framebuffer::new(&mut memory, area).unwrap();
    let Ok(()) = source.draw_iter(
        area.points()
            .filter(|point| point.x % 2 == 0)
            .map(|point| Pixel(point, Rgb565::WHITE)),
    );
    let shown = |bitmap: Bitmap, scale| {
        pattern(rect(0, 0, 6, 6), |surface| {
            bitmap
                .draw_scaled((-0.5, -0.5), (0.5, 0.5), 0.0, scale, surface)
                .unwrap()
        })
    };
    let square = |row: &str| ["......", row, row, row, row, "......"].map(String::from);
    let stripes = source.as_bitmap();
    assert_eq!(
        shown(stripes.part(&rect(2, 3, 1, 1)), 4.0),
        square(".####.")
    );
    assert_eq!(
        shown(stripes.part(&rect(0, 0, 4, 4)), 1.0),
        square(".#.#..")
    );
    assert_eq!(
        shown(stripes.part(&rect(0, 0, 8, 8)), 0.5),
        square(".++++.")
    );
    assert_eq!(
        shown(stripes.part(&rect(0, 0, 16, 16)), 0.25),
        square(".++++.")
    );
    for scale in [0.0, -1.0, 0.01, 65.0, f32::NAN] {
        assert_eq!(shown(stripes, scale), square("......"));
    }
}
