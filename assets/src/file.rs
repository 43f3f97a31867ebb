//! Finds and reads a file, and tells its format from its first bytes.

use std::{env, fs, io, path::Path};

use crate::Result;

/// A BMP of 120 megapixels with alpha has 480 MB.
const MAX_MEGABYTES: u64 = 500;

/// The absolute path, as text for `include_bytes!`.
pub fn locate(path: &str) -> Result<String> {
    if Path::new(path).is_absolute() {
        return Ok(path.into());
    }
    let folder = env::var("CARGO_MANIFEST_DIR")
        .map_err(|error| format!("is relative to CARGO_MANIFEST_DIR: {error}"))?;
    Ok(Path::new(&folder).join(path).display().to_string())
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let explain = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => format!("does not exist: there is no {}", path.display()),
        _ => format!("cannot be read: {error}"),
    };
    let metadata = fs::metadata(path).map_err(explain)?;
    match metadata.len() {
        _ if metadata.is_dir() => Err("is a folder, not a file".into()),
        0 => Err("is empty".into()),
        length if length > MAX_MEGABYTES * 1_000_000 => {
            Err(format!("is over the limit of {MAX_MEGABYTES} MB"))
        }
        _ => fs::read(path).map_err(explain),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Png,
    Jpeg,
    Gif,
    Bmp,
    Font,
}

/// The file's format, or else what it is and what to do about it. `expected` lists the formats
/// that the caller reads.
pub fn format(bytes: &[u8], expected: &str) -> Result<Format> {
    let at = |offset: usize, magic: &[u8]| {
        bytes
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(magic))
    };
    let any = |magics: &[&[u8]]| magics.iter().any(|magic| at(0, magic));
    // Without its zeros, ASCII in UTF-16 reads as it does in UTF-8.
    let text: Vec<u8> = bytes
        .iter()
        .take(4096)
        .copied()
        .filter(|byte| *byte != 0)
        .collect();
    let text = String::from_utf8_lossy(&text).to_lowercase();

    let other = match () {
        () if at(0, b"\x89PNG") => return Ok(Format::Png),
        () if at(0, b"\xFF\xD8") => return Ok(Format::Jpeg),
        () if at(0, b"GIF8") => return Ok(Format::Gif),
        () if at(0, b"BM") => return Ok(Format::Bmp),
        () if any(&[b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"]) => return Ok(Format::Font),
        () if at(0, b"wOF2") => "a WOFF2 web font",
        () if at(0, b"wOFF") => "a WOFF web font",
        () if at(0, b"RIFF") && at(8, b"WEBP") => "a WebP picture",
        () if at(4, b"ftypavi") => "an AVIF picture",
        () if at(4, b"ftyphei") || at(4, b"ftypmif1") => "a HEIC picture",
        () if any(&[b"II*\0", b"MM\0*"]) => "a TIFF picture",
        () if at(0, b"\0\0\x01\0") => "an ICO file",
        () if at(0, b"8BPS") => "a Photoshop document",
        () if at(0, b"%PDF") => "a PDF document",
        () if at(0, b"PK\x03\x04") => return Err("is a ZIP archive. Unpack it first".into()),
        () if at(0, b"version https://git-lfs") => {
            return Err("is a Git LFS pointer. Run `git lfs pull`".into());
        }
        () if text.contains("<html") || text.contains("<!doctype html") => {
            return Err("is a web page. Download the file that the page shows".into());
        }
        () if text.contains("<svg") => "an SVG drawing",
        () => return Err(format!("is not {expected}")),
    };
    Err(format!("is {other}. Convert it to {expected}"))
}
