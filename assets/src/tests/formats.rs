//! Every form of picture file gives the pixels that it was made from.

use jpeg_encoder::{ColorType as Jpeg, SamplingFactor};
use png::ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};

use super::picture_files::*;

/// Odd sides, so that rows end inside a byte and inside a block.
const SIZE: Size = (21, 13);

fn palette(index: usize) -> [u8; 3] {
    [index * 97, index * 59 + 40, 255 + index * 151].map(|value| value as u8)
}

fn opaque([red, green, blue]: [u8; 3]) -> [u8; 4] {
    [red, green, blue, 255]
}

#[test]
fn png_of_every_depth_and_colour_type() {
    let kinds: [(_, &[u8]); 5] = [
        (Grayscale, &[1, 2, 4, 8, 16]),
        (Indexed, &[1, 2, 4, 8]),
        (Rgb, &[8, 16]),
        (GrayscaleAlpha, &[8, 16]),
        (Rgba, &[8, 16]),
    ];
    for (color, depths) in kinds {
        for &depth in depths {
            for (interlaced, trns) in [(false, false), (true, false), (false, true), (true, true)] {
                check_png(
                    Png {
                        interlaced,
                        ..Png::new(SIZE, color, depth)
                    },
                    trns,
                );
            }
        }
    }
}

fn check_png(mut png: Png, trns: bool) {
    let (color, depth) = (png.color, png.depth);
    let max = (1usize << depth) - 1;
    let samples = |x: usize, y: usize| -> Vec<u16> {
        let sample = |channel: usize| (((x + 1) * 4099 + y * 9001 + channel * 20_011) & max) as u16;
        (0..color.samples()).map(sample).collect()
    };
    let key = samples(3, 2);
    if color == Indexed {
        png.before_pixels
            .push((b"PLTE", (0..=max).flat_map(palette).collect()));
    }
    match color {
        Indexed if trns => png.before_pixels.push((b"tRNS", vec![100])),
        Grayscale | Rgb if trns => png.before_pixels.push((b"tRNS", pack(&key, 16))),
        _ => {}
    }
    let byte = |sample: u16| {
        if depth == 16 {
            (sample >> 8) as u8
        } else {
            (usize::from(sample) * 255 / max) as u8
        }
    };
    let expected = grid(SIZE, |x, y| {
        let samples = samples(x, y);
        let keyed = if trns && samples == key { 0 } else { 255 };
        match samples[..] {
            [index] if color == Indexed => {
                let [red, green, blue] = palette(index.into());
                [red, green, blue, if trns && index == 0 { 100 } else { 255 }]
            }
            [grey] => [byte(grey), byte(grey), byte(grey), keyed],
            [grey, alpha] => [grey, grey, grey, alpha].map(byte),
            [red, green, blue] => [byte(red), byte(green), byte(blue), keyed],
            _ => [0, 1, 2, 3].map(|channel| byte(samples[channel])),
        }
    });
    let case = format!(
        "{color:?} at {depth} bits, interlaced {}, tRNS {trns}",
        png.interlaced
    );
    assert_shows(&convert(&png.write(samples)), &expected, &case);
}

fn slope(x: usize, y: usize) -> [u8; 3] {
    [40 + 5 * x, 200 - 6 * y, 90 + 2 * x + 3 * y].map(|value| value as u8)
}

#[test]
fn jpeg_gives_what_its_decoder_gives() {
    let rgb = grid(SIZE, slope).concat();
    let grey = grid(SIZE, |x, y| slope(x, y)[2]);
    for progressive in [false, true] {
        for (color, samples, sampling) in [
            (Jpeg::Rgb, &rgb, SamplingFactor::R_4_4_4),
            (Jpeg::Rgb, &rgb, SamplingFactor::R_4_2_2),
            (Jpeg::Rgb, &rgb, SamplingFactor::R_4_2_0),
            (Jpeg::Luma, &grey, SamplingFactor::R_4_4_4),
        ] {
            let file = jpeg(SIZE, color, samples, |encoder| {
                encoder.set_progressive(progressive);
                encoder.set_sampling_factor(sampling);
            });
            let decoded = jpeg_decoder::Decoder::new(&file[..]).decode().unwrap();
            let pixel =
                |samples: &[u8]| opaque([0, 1, 2].map(|channel| samples[channel % samples.len()]));
            let expected: Vec<_> = decoded
                .chunks(decoded.len() / grey.len())
                .map(pixel)
                .collect();
            assert_shows(
                &convert(&file),
                &expected,
                &format!("{color:?} {sampling:?}, progressive {progressive}"),
            );
        }
    }
}

#[test]
fn jpeg_in_adobes_inverted_cmyk() {
    let inks = [
        [0, 0, 0, 0],
        [255, 0, 0, 0],
        [0, 255, 255, 0],
        [0, 0, 255, 127],
        [0, 0, 0, 255],
    ];
    let colors = [
        [255, 255, 255],
        [0, 255, 255],
        [255, 0, 0],
        [128, 128, 0],
        [0, 0, 0],
    ];
    let size = (40, 8);
    for color in [Jpeg::Cmyk, Jpeg::CmykAsYcck] {
        let file = jpeg(
            size,
            color,
            &grid(size, |x, _| inks[x / 8]).concat(),
            |_| {},
        );
        assert_shows(
            &convert(&file),
            &grid(size, |x, _| opaque(colors[x / 8])),
            &format!("{color:?}"),
        );
    }
}

#[test]
fn exif_turns_jpeg_and_png() {
    // The stored picture has the blocks "abc" above "def". These are its rows when it is upright.
    let uprights = [
        "abc def", "cba fed", "fed cba", "def abc", "ad be cf", "da eb fc", "fc eb da", "cf be ad",
    ];
    let shade = |block: u8| (block - b'a') * 48;
    let stored = |x: usize, y: usize| shade(b"abcdef"[y / 8 * 3 + x / 8]);
    for (orientation, upright) in (1..).zip(uprights) {
        let exif = exif(orientation, orientation > 4);
        let png = || Png::new((24, 16), Grayscale, 8);
        let chunk = vec![(b"eXIf", exif.clone())];
        let samples = |x, y| vec![stored(x, y).into()];
        let files = [
            Png {
                before_pixels: chunk.clone(),
                ..png()
            }
            .write(samples),
            Png {
                after_pixels: chunk,
                ..png()
            }
            .write(samples),
            jpeg((24, 16), Jpeg::Luma, &grid((24, 16), stored), |encoder| {
                encoder
                    .add_app_segment(1, &[b"Exif\0\0", &exif[..]].concat())
                    .unwrap();
            }),
        ];
        let rows: Vec<&[u8]> = upright.split(' ').map(str::as_bytes).collect();
        for (index, file) in files.iter().enumerate() {
            // `width` is that of the upright picture.
            let bitmap = resized(file, Some(4 * rows[0].len()), None);
            let size = (4 * rows[0].len(), 4 * rows.len());
            assert_eq!((bitmap.width, bitmap.height), size);
            let expected = grid(size, |x, y| opaque([shade(rows[y / 4][x / 4]); 3]));
            assert_shows(
                &bitmap,
                &expected,
                &format!("orientation {orientation}, file {index}"),
            );
        }
    }
}

#[test]
fn bmp_of_every_depth() {
    let (width, height) = (SIZE.0 as i32, SIZE.1 as i32);
    let upwards = |row: &dyn Fn(usize) -> Vec<u8>| (0..SIZE.1).rev().map(row).collect::<Vec<_>>();
    let bgra = |[red, green, blue]: [u8; 3], alpha| [blue, green, red, alpha];
    let table = |count: usize| {
        (0..count)
            .flat_map(|index| bgra(palette(index), 0))
            .collect::<Vec<_>>()
    };
    for depth in [1, 4, 8] {
        let index = |x: usize, y: usize| (x * 7 + y * 29) % (1 << depth);
        let rows = upwards(&|y| pack(&grid((SIZE.0, 1), |x, _| index(x, y) as u16), depth));
        let file = bmp((width, height), depth.into(), 0, &table(1 << depth), &rows);
        assert_shows(
            &convert(&file),
            &grid(SIZE, |x, y| opaque(palette(index(x, y)))),
            "palette",
        );
    }
    let runs = upwards(&|y| vec![SIZE.0 as u8, y as u8, 0, 0]);
    let file = bmp(
        (width, height),
        8,
        1,
        &table(256),
        &[runs.concat(), vec![0, 1]],
    );
    assert_shows(
        &convert(&file),
        &grid(SIZE, |_, y| opaque(palette(y))),
        "run lengths",
    );

    let direct = |bytes: usize, alpha: u8| {
        upwards(&|y| {
            (0..SIZE.0)
                .flat_map(|x| bgra(slope(x, y), alpha)[..bytes].to_vec())
                .collect()
        })
    };
    let masks = [0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000]
        .map(u32::to_le_bytes)
        .concat();
    let version_4 = [masks, vec![0; 52]].concat();
    let downwards: Vec<_> = direct(3, 0).into_iter().rev().collect();
    for (case, file, alpha) in [
        (
            "24 bits",
            bmp((width, height), 24, 0, &[], &direct(3, 0)),
            255,
        ),
        (
            "top down",
            bmp((width, -height), 24, 0, &[], &downwards),
            255,
        ),
        (
            "32 bits",
            bmp((width, height), 32, 0, &[], &direct(4, 0)),
            255,
        ),
        (
            "alpha",
            bmp((width, height), 32, 3, &version_4, &direct(4, 77)),
            77,
        ),
        (
            "unused alpha",
            bmp((width, height), 32, 3, &version_4, &direct(4, 0)),
            255,
        ),
    ] {
        let expected = grid(SIZE, slope)
            .into_iter()
            .map(|[red, green, blue]| [red, green, blue, alpha]);
        assert_shows(&convert(&file), &expected.collect::<Vec<_>>(), case);
    }

    let masks = [0xF800, 0x07E0, 0x1F, 0].map(u32::to_le_bytes).concat();
    let file = bmp((2, 1), 16, 3, &masks, &[vec![0x00, 0xF8, 0x34, 0x12]]);
    assert_eq!(convert(&file).bytes, [0xF8, 0x00, 0x12, 0x34]);
}

#[test]
fn gif_gives_its_first_frame_in_its_place() {
    let colors: Vec<u8> = (0..8).flat_map(palette).collect();
    let index = |x: usize, y: usize| ((x + 3 * y) % 8) as u8;
    let whole = gif::Frame::from_indexed_pixels(21, 13, grid(SIZE, index), None);
    let second = gif::Frame::from_indexed_pixels(21, 13, grid(SIZE, |_, _| 1), None);
    let expected = grid(SIZE, |x, y| opaque(palette(index(x, y).into())));
    assert_shows(
        &convert(&gif(SIZE, &colors, &[whole.clone(), second])),
        &expected,
        "animated",
    );

    let rows = [0, 8, 4, 12, 2, 6, 10, 1, 3, 5, 7, 9, 11];
    let buffer = grid(SIZE, |x, y| index(x, rows[y])).into();
    let interlaced = gif::Frame {
        interlaced: true,
        buffer,
        ..whole.clone()
    };
    assert_shows(
        &convert(&gif(SIZE, &colors, &[interlaced])),
        &expected,
        "interlaced",
    );

    let moved = gif::Frame {
        left: 4,
        top: 2,
        transparent: Some(5),
        ..whole
    };
    let expected = grid(SIZE, |x, y| match (x.checked_sub(4), y.checked_sub(2)) {
        (Some(x), Some(y)) if index(x, y) != 5 => opaque(palette(index(x, y).into())),
        _ => [0; 4],
    });
    assert_shows(
        &convert(&gif(SIZE, &colors, &[moved])),
        &expected,
        "partly off the screen",
    );
}
