//! The watch face and the gauge that the examples draw. Both fit a screen of any size.

#![no_std]

mod gauge;
mod watch;

use core::convert::Infallible;

use embedded_graphics::{
    image::{Image, ImageRaw},
    pixelcolor::{Gray8, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::smooth::{Bitmap, Mask, Position, Surface};

pub use self::{gauge::gauge, watch::watch};

type Drawn = Result<(), Infallible>;

/// The pictures that build.rs has converted.
pub mod assets {
    use embedded_graphics::{image::ImageRaw, pixelcolor::Gray8, prelude::Size};
    use ramwr::smooth::{Bitmap, Encoding};

    /// Bytes that do not fit their size stop the build here.
    const fn bitmap(bytes: &'static [u8], size: Size, encoding: Encoding) -> Bitmap<'static> {
        match Bitmap::new(bytes, size, encoding) {
            Ok(bitmap) => bitmap.constant(),
            Err(_) => panic!("the bytes do not fit the size"),
        }
    }

    include!(concat!(env!("OUT_DIR"), "/assets.rs"));
}

/// Lays a face out in 240ths of the screen's shorter side.
struct Dial {
    center: Position,
    scale: f32,
}

impl Dial {
    fn of(surface: &impl Dimensions) -> Self {
        let Size { width, height } = surface.bounding_box().size;
        Self {
            center: Position::new((width as f32 - 1.0) / 2.0, (height as f32 - 1.0) / 2.0),
            scale: width.min(height) as f32 / 240.0,
        }
    }

    fn at(&self, degrees: f32, distance: f32) -> Position {
        self.center.toward(degrees, distance * self.scale)
    }
}

fn draw_centered(bitmap: &Bitmap, center: Point, surface: &mut impl Surface) -> Drawn {
    bitmap.draw(center - bitmap.size() / 2, surface)
}

/// The glyphs in a strip of digits, from top to bottom.
const GLYPHS: &[u8] = b"0123456789%";

/// Draws white text, centred. A font crate such as mplusfonts draws on a `Mask` in the same way.
pub fn label(
    text: &[u8],
    strip: &ImageRaw<Gray8>,
    center: Point,
    surface: &mut impl Surface<Color = Rgb565>,
) -> Drawn {
    let cell = Size::new(
        strip.size().width,
        strip.size().height / GLYPHS.len() as u32,
    );
    let mut corner = center - Size::new(cell.width * text.len() as u32, cell.height) / 2;
    let mut mask = Mask::new(surface, Rgb565::WHITE);
    for index in text
        .iter()
        .filter_map(|byte| GLYPHS.iter().position(|glyph| glyph == byte))
    {
        let glyph = Rectangle::new(Point::new(0, index as i32 * cell.height as i32), cell);
        Image::new(&strip.sub_image(&glyph), corner).draw(&mut mask)?;
        corner.x += cell.width as i32;
    }
    Ok(())
}

/// Writes a number at the end of `buffer`, and says where it starts.
fn digits(mut number: u32, buffer: &mut [u8]) -> usize {
    for (index, digit) in buffer.iter_mut().enumerate().rev() {
        (*digit, number) = (b'0' + (number % 10) as u8, number / 10);
        if number == 0 {
            return index;
        }
    }
    0
}
