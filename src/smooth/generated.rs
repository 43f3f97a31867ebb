//! What the macros of ramwr-assets expand to. It is not part of the API: the two crates change it
//! together, and refuse to work with another version of each other.

use embedded_graphics_core::geometry::Size;

pub use super::font::{FontData, Glyph};
use super::{Bitmap, Encoding, Font};

/// The crate's version, and the number of the format that this module takes.
const STAMP: &str = concat!(env!("CARGO_PKG_VERSION"), "/1");

/// Stops the build unless ramwr-assets has the same `stamp`. Only the compiler runs it.
pub const fn check_version(stamp: &str) {
    let (mut ours, mut theirs) = (STAMP.as_bytes(), stamp.as_bytes());
    while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
        if *a != *b {
            break;
        }
        (ours, theirs) = (our_rest, their_rest);
    }
    assert!(
        ours.is_empty() && theirs.is_empty(),
        concat!(
            "ramwr-assets must have the same version as ramwr, which is ",
            env!("CARGO_PKG_VERSION")
        )
    );
}

/// The font with this data.
pub const fn font(data: FontData) -> Font {
    Font::new(data)
}

/// The constant bitmap with these bytes. Only the compiler runs it.
#[allow(clippy::panic)]
pub const fn bitmap(
    bytes: &'static [u8],
    width: u32,
    height: u32,
    encoding: Encoding,
) -> Bitmap<'static> {
    match Bitmap::new(bytes, Size::new(width, height), encoding) {
        Ok(bitmap) => bitmap.constant(),
        Err(_) => panic!("the bytes do not fit the size"),
    }
}
