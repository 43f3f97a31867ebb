//! Writes picture files, and reads a converted bitmap back.

use jpeg_encoder::Encoder;
use png::{BitDepth, ColorType};

use crate::bitmap::{self, Bitmap, Encoding, Options};

pub type Size = (usize, usize);
pub type Rgba = [u8; 4];

pub fn grid<T>((width, height): Size, pixel: impl Fn(usize, usize) -> T) -> Vec<T> {
    (0..width * height)
        .map(|index| pixel(index % width, index / width))
        .collect()
}

pub fn convert(file: &[u8]) -> Bitmap {
    bitmap::convert(file, &Options::default()).unwrap()
}

pub fn resized(file: &[u8], width: Option<usize>, height: Option<usize>) -> Bitmap {
    bitmap::convert(
        file,
        &Options {
            width,
            height,
            coverage: false,
        },
    )
    .unwrap()
}

/// The pixels as a display shows them.
pub fn pixels(bitmap: &Bitmap) -> Vec<Rgba> {
    use embedded_graphics::{
        pixelcolor::{Rgb565, Rgb888, raw::RawU16},
        prelude::*,
    };
    let count = bitmap.width * bitmap.height;
    let (colors, alphas) = bitmap.bytes.split_at(2 * count);
    let pixel = |index: usize| {
        let pair = [colors[2 * index], colors[2 * index + 1]];
        let (raw, alpha) = match bitmap.encoding {
            Encoding::Rgb565Be => (u16::from_be_bytes(pair), 255),
            _ => (u16::from_le_bytes(pair), alphas[index]),
        };
        let color = Rgb888::from(Rgb565::from(RawU16::new(raw)));
        [color.r(), color.g(), color.b(), alpha]
    };
    (0..count).map(pixel).collect()
}

/// Alphas must be equal. Colours may be one step of RGB565 apart.
#[track_caller]
pub fn assert_shows(bitmap: &Bitmap, expected: &[Rgba], case: &str) {
    let actual = pixels(bitmap);
    assert_eq!(actual.len(), expected.len(), "{case}");
    for (index, (a, b)) in actual.iter().zip(expected).enumerate() {
        let close = (0..3).all(|channel| a[channel].abs_diff(b[channel]) <= [8, 4, 8][channel]);
        assert!(
            a[3] == b[3] && (close || a[3] == 0),
            "{case}: pixel {index} is {a:?}, not {b:?}"
        );
    }
    let opaque = expected.iter().all(|pixel| pixel[3] == 255);
    assert_eq!(bitmap.encoding == Encoding::Rgb565Be, opaque, "{case}");
}

/// The `png` crate cannot interlace, so this lays out the rows itself.
pub struct Png<'a> {
    pub size: Size,
    pub color: ColorType,
    pub depth: u8,
    pub interlaced: bool,
    pub before_pixels: Vec<(&'a [u8; 4], Vec<u8>)>,
    pub after_pixels: Vec<(&'a [u8; 4], Vec<u8>)>,
}

impl Png<'_> {
    pub fn new(size: Size, color: ColorType, depth: u8) -> Self {
        Self {
            size,
            color,
            depth,
            interlaced: false,
            before_pixels: Vec::new(),
            after_pixels: Vec::new(),
        }
    }

    pub fn write(&self, samples: impl Fn(usize, usize) -> Vec<u16>) -> Vec<u8> {
        // The first column and row of each pass, and the steps between them.
        const ADAM7: [[usize; 4]; 7] = [
            [0, 0, 8, 8],
            [4, 0, 8, 8],
            [0, 4, 4, 8],
            [2, 0, 4, 4],
            [0, 2, 2, 4],
            [1, 0, 2, 2],
            [0, 1, 1, 2],
        ];
        let passes = if self.interlaced {
            &ADAM7[..]
        } else {
            &[[0, 0, 1, 1]]
        };
        let mut rows = Vec::new();
        for &[left, top, step_x, step_y] in passes {
            for y in (top..self.size.1).step_by(step_y) {
                let row = (left..self.size.0)
                    .step_by(step_x)
                    .flat_map(|x| samples(x, y));
                rows.push(0);
                rows.extend(pack(&row.collect::<Vec<_>>(), self.depth));
            }
        }
        self.around(&zlib(&rows))
    }

    pub fn around(&self, compressed: &[u8]) -> Vec<u8> {
        let mut info = png::Info::with_size(self.size.0 as u32, self.size.1 as u32);
        info.color_type = self.color;
        info.bit_depth = BitDepth::from_u8(self.depth).unwrap();
        info.interlaced = self.interlaced;
        let mut file = Vec::new();
        let mut writer = png::Encoder::with_info(&mut file, info)
            .unwrap()
            .write_header()
            .unwrap();
        let pixels = [(b"IDAT", compressed.to_vec())];
        for (name, bytes) in self
            .before_pixels
            .iter()
            .chain(&pixels)
            .chain(&self.after_pixels)
        {
            writer
                .write_chunk(png::chunk::ChunkType(**name), bytes)
                .unwrap();
        }
        drop(writer);
        file
    }
}

/// Samples of `depth` bits, the first in the high bits.
pub fn pack(samples: &[u16], depth: u8) -> Vec<u8> {
    if depth == 16 {
        return samples
            .iter()
            .flat_map(|sample| sample.to_be_bytes())
            .collect();
    }
    let byte = |samples: &[u16]| {
        (1..)
            .zip(samples)
            .map(|(nth, sample)| (*sample as u8) << (8 - nth * depth))
            .sum::<u8>()
    };
    samples.chunks(usize::from(8 / depth)).map(byte).collect()
}

/// Blocks that are not compressed.
fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut stream = vec![0x78, 0x01];
    for block in bytes.chunks(0xFFFF) {
        let length = block.len() as u16;
        stream.extend(
            [
                &[0][..],
                &length.to_le_bytes(),
                &(!length).to_le_bytes(),
                block,
            ]
            .concat(),
        );
    }
    let last_block = [1, 0, 0, 0xFF, 0xFF];
    let (low, high) = bytes.iter().fold((1, 0), |(low, high), byte| {
        let low = (low + u32::from(*byte)) % 65521;
        (low, (high + low) % 65521)
    });
    [&stream[..], &last_block, &(high << 16 | low).to_be_bytes()].concat()
}

pub fn rgba_png(size: Size, pixel: impl Fn(usize, usize) -> Rgba) -> Vec<u8> {
    Png::new(size, ColorType::Rgba, 8).write(|x, y| pixel(x, y).map(u16::from).to_vec())
}

pub fn jpeg(
    size: Size,
    color: jpeg_encoder::ColorType,
    samples: &[u8],
    set_up: impl Fn(&mut Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 95);
    set_up(&mut encoder);
    encoder
        .encode(samples, size.0 as u16, size.1 as u16, color)
        .unwrap();
    file
}

/// Another tag comes first, as in a camera's file.
pub fn exif(orientation: u8, big_endian: bool) -> Vec<u8> {
    let short = |value: u16| {
        if big_endian {
            value.to_be_bytes()
        } else {
            value.to_le_bytes()
        }
    };
    let long = |value: u32| {
        if big_endian {
            value.to_be_bytes()
        } else {
            value.to_le_bytes()
        }
    };
    let entry =
        |tag, value| [&short(tag)[..], &short(3), &long(1), &short(value), &[0, 0]].concat();
    let order = if big_endian { b"MM" } else { b"II" };
    [
        &order[..],
        &short(42),
        &long(8),
        &short(2),
        &entry(0x100, 6),
        &entry(0x112, orientation.into()),
        &long(0),
    ]
    .concat()
}

/// `extra` follows the first 40 bytes of the header. With bit fields it holds four masks, and is
/// part of the header. Otherwise it is the palette.
pub fn bmp(
    (width, height): (i32, i32),
    depth: u16,
    compression: u32,
    extra: &[u8],
    rows: &[Vec<u8>],
) -> Vec<u8> {
    let header = if compression == 3 {
        40 + extra.len() as u32
    } else {
        40
    };
    let start = 54 + extra.len() as u32;
    let planes_and_depth = u32::from(depth) << 16 | 1;
    let words = [
        0,
        0,
        start,
        header,
        width as u32,
        height as u32,
        planes_and_depth,
        compression,
        0,
        0,
        0,
        0,
        0,
    ];
    let mut file = [
        &b"BM"[..],
        words.map(u32::to_le_bytes).as_flattened(),
        extra,
    ]
    .concat();
    for row in rows {
        file.extend(row);
        file.resize(file.len() + row.len().next_multiple_of(4) - row.len(), 0);
    }
    file
}

pub fn gif(size: Size, palette: &[u8], frames: &[gif::Frame]) -> Vec<u8> {
    let mut encoder = gif::Encoder::new(Vec::new(), size.0 as u16, size.1 as u16, palette).unwrap();
    frames
        .iter()
        .for_each(|frame| encoder.write_frame(frame).unwrap());
    encoder.into_inner().unwrap()
}
