//! Exif orientation: a camera stores its sensor's rows, and notes how to turn them.

use super::{Picture, Size};

/// The stored picture is mirrored first, and transposed after that.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Orientation {
    mirror_x: bool,
    mirror_y: bool,
    transpose: bool,
}

impl Orientation {
    /// Exif that is missing or damaged leaves the picture as it is, as in a browser.
    pub fn from_exif(exif: Option<&[u8]>) -> Self {
        let value = exif.and_then(orientation_tag).unwrap_or(1);
        Self {
            mirror_x: matches!(value, 2 | 3 | 7 | 8),
            mirror_y: matches!(value, 3 | 4 | 6 | 7),
            transpose: matches!(value, 5..=8),
        }
    }

    pub fn turn(self, (width, height): Size) -> Size {
        if self.transpose {
            (height, width)
        } else {
            (width, height)
        }
    }

    pub(super) fn apply(self, picture: Picture) -> Picture {
        if self == Self::default() {
            return picture;
        }
        let (width, height) = picture.size;
        let size = self.turn(picture.size);
        let pixel = |index: usize| {
            let (x, y) = self.turn((index % size.0, index / size.0));
            let x = if self.mirror_x { width - 1 - x } else { x };
            let y = if self.mirror_y { height - 1 - y } else { y };
            picture.pixels[y * width + x]
        };
        Picture {
            pixels: (0..width * height).map(pixel).collect(),
            size,
        }
    }
}

/// Tag 112h of the first directory of a TIFF structure.
fn orientation_tag(exif: &[u8]) -> Option<usize> {
    // Some programs copy JPEG's prefix into a PNG's chunk.
    let tiff = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
    let number = |at: usize, length: usize| {
        let bytes = tiff.get(at..)?.get(..length)?.iter();
        let append = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
        Some(if tiff.starts_with(b"II") {
            bytes.rfold(0, append)
        } else {
            bytes.fold(0, append)
        })
    };
    let directory = number(4, 4)?;
    // An entry has 12 bytes: the tag, the type, a count and the value. Type 4 has 32 bits.
    let mut entries = (0..number(directory, 2)?).map(|index| directory + 2 + 12 * index);
    let entry = entries.find(|entry| number(*entry, 2) == Some(0x112))?;
    number(entry + 8, if number(entry + 2, 2)? == 4 { 4 } else { 2 })
}
