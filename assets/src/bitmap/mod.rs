//! From a picture file to the bytes of a `Bitmap`.
//!
//! Cargo builds a macro without optimisation, so an iterator costs several calls an item. Loops
//! that visit every pixel of a photograph use `while` and slice indexing instead.

mod coverage;
mod decode;
mod dither;
mod jpeg;
mod orientation;
mod resize;

use crate::{
    Result,
    file::{self, Format},
};
use orientation::Orientation;

/// The longest side that `ramwr` draws.
pub const MAX_SIDE: usize = 4096;
/// The largest picture that is decoded.
const MAX_MEGAPIXELS: usize = 120;

#[derive(Debug, Default)]
pub struct Options {
    pub width: Option<usize>,
    pub height: Option<usize>,
    pub coverage: bool,
}

/// The names are those of `ramwr::smooth::Encoding`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Rgb565Be,
    Rgb565LeA8,
    A8,
}

pub struct Bitmap {
    pub bytes: Vec<u8>,
    pub width: usize,
    pub height: usize,
    pub encoding: Encoding,
}

/// Width and height.
type Size = (usize, usize);

/// Rows of RGBA pixels. The colours are not premultiplied.
struct Picture {
    pixels: Vec<[u8; 4]>,
    size: Size,
}

/// What a file's header says.
#[derive(Clone, Copy)]
struct Header {
    size: Size,
    orientation: Orientation,
    /// How many times the decoder shrank each side.
    shrunk: usize,
}

pub fn convert(bytes: &[u8], options: &Options) -> Result<Bitmap> {
    let (header, mut picture) = match file::format(bytes, "a PNG, JPEG, BMP or GIF file")? {
        Format::Png => decode::png(bytes, options)?,
        Format::Jpeg => jpeg::decode(bytes, options)?,
        Format::Gif => decode::gif(bytes, options)?,
        Format::Bmp => decode::bmp(bytes, options)?,
        Format::Font => return Err("is a font. Use `font!`".into()),
    };
    if options.coverage && picture.is_opaque() {
        coverage::from_colors(&mut picture)?;
    }
    let extent = [header.size.0, header.size.1].map(|side| side as f64 / header.shrunk as f64);
    let picture = resize::resize(picture, extent, header.target(options)?);
    Ok(encode(&header.orientation.apply(picture), options))
}

fn encode(picture: &Picture, options: &Options) -> Bitmap {
    let alphas = picture.pixels.iter().map(|pixel| pixel[3]);
    let colors = || dither::rgb565(picture).into_iter();
    let (encoding, bytes) = if options.coverage {
        (Encoding::A8, alphas.collect())
    } else if picture.is_opaque() {
        (
            Encoding::Rgb565Be,
            colors().flat_map(u16::to_be_bytes).collect(),
        )
    } else {
        let bytes = colors().flat_map(u16::to_le_bytes).chain(alphas);
        (Encoding::Rgb565LeA8, bytes.collect())
    };
    let (width, height) = picture.size;
    Bitmap {
        bytes,
        width,
        height,
        encoding,
    }
}

impl Header {
    fn upright(size: Size) -> Self {
        Self {
            size,
            orientation: Orientation::default(),
            shrunk: 1,
        }
    }

    /// The size to resize to, before the picture is turned. Each decoder calls this as soon as it
    /// has read the header, so that a picture over the limits is never decoded.
    fn target(&self, options: &Options) -> Result<Size> {
        let (width, height) = self.orientation.turn(self.size);
        if width == 0 || height == 0 {
            return Err(format!("is {width}x{height}, and has no pixels"));
        }
        if width.saturating_mul(height) > MAX_MEGAPIXELS * 1_000_000 {
            return Err(format!(
                "is {width}x{height}, over the limit of {MAX_MEGAPIXELS} megapixels"
            ));
        }
        let scaled = |side: usize, new: usize, old: usize| {
            ((side as f64 * new as f64 / old as f64).round() as usize).max(1)
        };
        let (width, height) = match (options.width, options.height) {
            (Some(width), Some(height)) => (width, height),
            (Some(new), None) => (new, scaled(height, new, width)),
            (None, Some(new)) => (scaled(width, new, height), new),
            (None, None) => (width, height),
        };
        if width.max(height) > MAX_SIDE {
            return Err(format!(
                "would be {width}x{height}, but a side can be at most {MAX_SIDE}. \
                Shrink it with `width` or `height`"
            ));
        }
        Ok(self.orientation.turn((width, height)))
    }
}

impl Picture {
    /// `samples` are grey, grey and alpha, RGB or RGBA, as `channels` is 1, 2, 3 or 4.
    fn new(samples: &[u8], channels: usize, size: Size) -> Self {
        let count = size.0 * size.1;
        let mut pixels = vec![[0; 4]; count];
        let (slice, mut index) = (&mut pixels[..], 0);
        let step = usize::from(channels > 2);
        while index < count {
            let at = index * channels;
            let alpha = if channels & 1 == 0 {
                samples[at + channels - 1]
            } else {
                255
            };
            slice[index] = [
                samples[at],
                samples[at + step],
                samples[at + 2 * step],
                alpha,
            ];
            index += 1;
        }
        Self { pixels, size }
    }

    fn is_opaque(&self) -> bool {
        self.pixels.iter().all(|pixel| pixel[3] == 255)
    }
}

/// The largest difference between two colours in any one of red, green and blue.
fn distance(a: [u8; 4], b: [u8; 4]) -> u8 {
    a[0].abs_diff(b[0])
        .max(a[1].abs_diff(b[1]))
        .max(a[2].abs_diff(b[2]))
}

fn damaged(format: &str, error: impl std::fmt::Display) -> String {
    format!("is a {format} file that is damaged or cut short: {error}")
}
