//! JPEG files.

use jpeg_decoder::{CodingProcess, Decoder, Error, PixelFormat};

use super::{Header, Options, Orientation, Picture, damaged};
use crate::Result;

pub fn decode(bytes: &[u8], options: &Options) -> Result<(Header, Picture)> {
    let mut decoder = Decoder::new(bytes);
    decoder.read_info().map_err(explain)?;
    let info = decoder.info().ok_or("is a JPEG file without a picture")?;
    if info.coding_process == CodingProcess::Lossless {
        return Err(unsupported("lossless"));
    }
    let mut header = Header {
        size: (info.width.into(), info.height.into()),
        orientation: Orientation::from_exif(decoder.exif_data()),
        shrunk: 1,
    };
    let target = header.target(options)?;

    // The decoder skips much of its work if it shrinks by 2, 4 or 8. Its filter is coarse, and
    // colour is often stored at half the size, so the last halving is left to `resize`.
    let room = (header.size.0 / target.0).min(header.size.1 / target.1) / 2;
    header.shrunk = [8, 4, 2].into_iter().find(|by| *by <= room).unwrap_or(1);
    let size = (
        header.size.0.div_ceil(header.shrunk),
        header.size.1.div_ceil(header.shrunk),
    );
    if header.shrunk > 1 {
        decoder
            .scale(size.0 as u16, size.1 as u16)
            .map_err(explain)?;
    }

    let samples = decoder.decode().map_err(explain)?;
    let picture = match info.pixel_format {
        PixelFormat::L8 => Picture::new(&samples, 1, size),
        PixelFormat::RGB24 => Picture::new(&samples, 3, size),
        PixelFormat::CMYK32 => from_inks(Picture::new(&samples, 4, size)),
        PixelFormat::L16 => return Err(unsupported("more than 8 bits a sample")),
    };
    Ok((header, picture))
}

/// CMYK to RGB. The decoder has already undone Adobe's inversion, so 0 is no ink.
fn from_inks(mut picture: Picture) -> Picture {
    for pixel in &mut picture.pixels {
        let [cyan, magenta, yellow, black] = *pixel;
        let light = |ink: u8| (((255 - ink) as u32 * (255 - black) as u32 + 127) / 255) as u8;
        *pixel = [light(cyan), light(magenta), light(yellow), 255];
    }
    picture
}

fn explain(error: Error) -> String {
    match error {
        Error::Unsupported(feature) => unsupported(&format!("{feature:?}")),
        _ => damaged("JPEG", error),
    }
}

fn unsupported(feature: &str) -> String {
    format!("is a kind of JPEG that is not supported ({feature}). Save it again as a plain JPEG")
}
