//! PNG, GIF and BMP files.

use std::{io::Cursor, num::NonZero};

use image::{ImageDecoder, ImageError, codecs::bmp::BmpDecoder};

use super::{Header, MAX_MEGAPIXELS, Options, Orientation, Picture, damaged};
use crate::Result;

pub fn png(bytes: &[u8], options: &Options) -> Result<(Header, Picture)> {
    let explain = |error| damaged("PNG", error);
    let header = |info: &png::Info| Header {
        size: (info.width as usize, info.height as usize),
        orientation: Orientation::from_exif(info.exif_metadata.as_deref()),
        shrunk: 1,
    };
    // Apple's tools put this chunk first, and then break the standard.
    if bytes.get(12..16) == Some(b"CgBI") {
        return Err("is a PNG in Apple's own variant, CgBI. Save it again as a plain PNG".into());
    }
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let mut reader = decoder.read_info().map_err(explain)?;
    header(reader.info()).target(options)?;

    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(explain)?;
    // Exif may follow the pixels. Damage after them does no harm.
    reader.finish().ok();
    let size = (frame.width as usize, frame.height as usize);
    Ok((
        header(reader.info()),
        Picture::new(&samples, frame.color_type.samples(), size),
    ))
}

/// The first frame, in its place on a transparent screen.
pub fn gif(bytes: &[u8], options: &Options) -> Result<(Header, Picture)> {
    const LIMIT: NonZero<u64> = NonZero::new(MAX_MEGAPIXELS as u64 * 4_000_000).unwrap();
    let explain = |error| damaged("GIF", error);
    let mut settings = gif::DecodeOptions::new();
    settings.set_color_output(gif::ColorOutput::RGBA);
    settings.set_memory_limit(gif::MemoryLimit::Bytes(LIMIT));
    let mut decoder = settings.read_info(bytes).map_err(explain)?;
    let size @ (width, height) = (usize::from(decoder.width()), usize::from(decoder.height()));
    let header = Header::upright(size);
    header.target(options)?;

    let frame = decoder.read_next_frame().map_err(explain)?;
    let frame = frame.ok_or("is a GIF file without a frame")?;
    let (left, top) = (usize::from(frame.left), usize::from(frame.top));
    let frame_width = usize::from(frame.width);
    let mut screen = vec![0; 4 * width * height];
    for y in top..height.min(top + usize::from(frame.height)) {
        let length = 4 * frame_width.min(width.saturating_sub(left));
        let row = &frame.buffer[4 * (y - top) * frame_width..][..length];
        screen[4 * (y * width + left.min(width))..][..length].copy_from_slice(row);
    }
    Ok((header, Picture::new(&screen, 4, size)))
}

pub fn bmp(bytes: &[u8], options: &Options) -> Result<(Header, Picture)> {
    let explain = |error| match error {
        ImageError::Unsupported(error) => {
            format!("is a kind of BMP that is not supported: {error}")
        }
        _ => damaged("BMP", error),
    };
    let decoder = BmpDecoder::new(Cursor::new(bytes)).map_err(explain)?;
    let (width, height) = decoder.dimensions();
    let header = Header::upright((width as usize, height as usize));
    header.target(options)?;

    let channels = usize::from(decoder.color_type().channel_count());
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(explain)?;
    let mut picture = Picture::new(&samples, channels, header.size);
    // Some programs declare an alpha channel and leave it at zero.
    if picture.pixels.iter().all(|pixel| pixel[3] == 0) {
        picture.pixels.iter_mut().for_each(|pixel| pixel[3] = 255);
    }
    Ok((header, picture))
}
