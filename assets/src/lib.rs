//! Turns font and picture files into `ramwr::smooth`'s `Font` and `Bitmap` at compile time.
//!
//! The firmware holds only the finished pixels. A path is absolute, or relative to your
//! `Cargo.toml`. Editing the file rebuilds your crate. Your crate must depend on `ramwr`, under
//! that name and at this crate's version.

mod arguments;
mod bitmap;
mod cache;
mod expand;
mod file;
mod font;
mod source;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// The error is a sentence about a file, without its subject: "is empty".
type Result<T> = std::result::Result<T, String>;

/// A `Font` from a TTF, OTF or TTC file. Without a path it is Noto Sans.
///
/// | Option | Meaning | Default |
/// | --- | --- | --- |
/// | `size = 22` | Pixels to the em, as in CSS, from 4 to 1,024 | required |
/// | `chars = "0123456789"` | The only characters to keep | printable ASCII |
/// | `extra = "°€"` | Characters to keep beside those | |
/// | `weight = 700` | The weight of a variable font. Noto Sans has 400 and 700 | the font's own |
/// | `index = 1` | Which font of a collection | 0 |
/// | `tabular = true` | Gives all digits one width, so that a clock does not shift | `false` |
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ramwr::smooth::{Font, Label, Shape};
/// use ramwr_assets::font;
///
/// static TEXT: Font = font!(size = 20, extra = "°");
/// // Both characters are narrower than the box that a missing one would get.
/// let width = |text| Label::new(text, &TEXT, Point::zero()).width();
/// assert!(width("°") < width("€") && width("i") < width("€"));
///
/// static CLOCK: Font = font!(size = 48, weight = 700, chars = "0123456789:", tabular = true);
///
/// let draw = |canvas: &mut ramwr::Canvas| {
///     Label::new("10:09", &CLOCK, Point::new(60, 140)).filled(Rgb565::WHITE).draw(canvas)
/// };
/// ```
#[proc_macro]
pub fn font(input: TokenStream) -> TokenStream {
    tokens(expand::font_macro(input.into()))
}

/// A constant `Bitmap` from a PNG, JPEG, BMP or GIF file.
///
/// A PNG may have any depth and colour type, be interlaced or have tRNS. A JPEG may be baseline or
/// progressive, in colour, grey or CMYK. A BMP may have 1 to 32 bits, run lengths or alpha.
///
/// The encoding is `Rgb565Be` if every pixel is opaque, `Rgb565LeA8` if not, and `A8` with `coverage`.
///
/// | Option | Meaning |
/// | --- | --- |
/// | `width = 48`, `height = 48` | Resizes, up to 4,096. One alone keeps the aspect ratio |
/// | `coverage = true` | Keeps only an icon's shape, at a byte a pixel, to draw with `tinted` |
///
/// The shape is the picture's alpha. In an opaque picture, it is whatever differs from the colour
/// in its corners, so black on white and white on black give the same icon. If the corners differ,
/// the background is the median colour of the border.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ramwr::smooth::Bitmap;
/// use ramwr_assets::bitmap;
///
/// static CARD: Bitmap = bitmap!("../docs/images/test-card.png", height = 120);
/// static RING: Bitmap = bitmap!("../docs/images/smooth-ring.png", width = 24, coverage = true);
///
/// let draw = |canvas: &mut ramwr::Canvas| {
///     CARD.draw(Point::zero(), canvas)?;
///     RING.tinted(Rgb565::YELLOW).draw(Point::new(108, 20), canvas)
/// };
/// ```
#[proc_macro]
pub fn bitmap(input: TokenStream) -> TokenStream {
    tokens(expand::bitmap_macro(input.into()))
}

fn tokens(source: syn::Result<String>) -> TokenStream {
    match source {
        // The compiler's own lexer reads megabytes at once. That of `proc_macro2` is unoptimised.
        Ok(source) => source.parse().expect("the expansion is valid Rust"),
        Err(error) => error.into_compile_error().into(),
    }
}
