//! Pictures in flash or RAM.

use core::{
    convert::Infallible,
    hash::{Hash, Hasher},
};

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    pixelcolor::{IntoStorage, Rgb565, raw::RawU16},
    primitives::Rectangle,
};

use super::{
    Position, Surface,
    blend::{over, times},
    blocks::rows,
    rotated::Rotated,
};
use crate::{
    Color, Error,
    pixel::Format,
    render::{
        hash::Mixer,
        layer::{Layer, Pixels},
    },
};

/// The longest side of a bitmap.
const MAX_SIDE: i32 = 4096;

/// How the bytes of a [`Bitmap`] are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Encoding {
    /// RGB565, high byte first. This is the display's own order, and the quickest to draw.
    Rgb565Be,
    /// RGB565, low byte first.
    Rgb565Le,
    /// All rows of `Rgb565Be`, and then rows of a byte of alpha for each pixel, at half the stride.
    Rgb565BeA8,
    /// The same after rows of `Rgb565Le`. This is LVGL's RGB565A8.
    Rgb565LeA8,
}

/// An RGB565 picture that is drawn straight from a slice. It draws on a surface of any colour type.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use ramwr::smooth::{Bitmap, Encoding};
///
/// // Two red pixels. The second is half transparent.
/// static BYTES: [u8; 6] = [0x00, 0xF8, 0x00, 0xF8, 255, 128];
/// let icon = Bitmap::new(&BYTES, Size::new(2, 1), Encoding::Rgb565LeA8)?.constant();
///
/// let draw = |canvas: &mut ramwr::Canvas| icon.draw(Point::new(100, 40), canvas);
/// # Ok::<(), ramwr::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bitmap<'a> {
    colors: &'a [u8],
    /// Empty unless the encoding has alpha.
    alphas: &'a [u8],
    size: Size,
    stride: usize,
    big_endian: bool,
    key: Option<u16>,
    opacity: u8,
    constant: bool,
}

impl core::fmt::Debug for Bitmap<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Bitmap")
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}

/// `?`, for a `const fn`.
macro_rules! check_range {
    ($($argument:expr),+) => {
        if let Err(error) = Error::check_range($($argument),+) {
            return Err(error);
        }
    };
}

impl<'a> Bitmap<'a> {
    /// A bitmap whose rows follow each other without a gap. `bytes` must fit `size` exactly, and
    /// neither side may be over 4,096.
    pub const fn new(bytes: &'a [u8], size: Size, encoding: Encoding) -> Result<Self, Error> {
        match Self::with_stride(
            bytes,
            size,
            (size.width as usize).saturating_mul(2),
            encoding,
        ) {
            Ok(bitmap) if bitmap.colors.len() + bitmap.alphas.len() < bytes.len() => {
                Err(Error::Length {
                    expected: bitmap.colors.len() + bitmap.alphas.len(),
                    actual: bytes.len(),
                })
            }
            result => result,
        }
    }

    /// A bitmap whose rows of colours start `stride` bytes apart, such as a part of a larger
    /// picture. What follows the last row's pixels is ignored.
    pub const fn with_stride(
        bytes: &'a [u8],
        size: Size,
        stride: usize,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        check_range!("the width", size.width as i32, 1, MAX_SIDE);
        check_range!("the height", size.height as i32, 1, MAX_SIDE);
        let (width, gaps) = (size.width as usize, size.height as usize - 1);
        let given = if stride as u64 > i32::MAX as u64 {
            -1
        } else {
            stride as i32
        };
        check_range!("stride", given, 2 * width as i32, i32::MAX);

        let before_last = gaps.saturating_mul(stride);
        let (colors, alphas) = match encoding {
            Encoding::Rgb565Be | Encoding::Rgb565Le => (before_last.saturating_add(2 * width), 0),
            _ => (
                before_last.saturating_add(stride),
                gaps.saturating_mul(stride / 2).saturating_add(width),
            ),
        };
        let too_short = Error::Length {
            expected: colors.saturating_add(alphas),
            actual: bytes.len(),
        };
        let Some((colors, rest)) = bytes.split_at_checked(colors) else {
            return Err(too_short);
        };
        let Some((alphas, _)) = rest.split_at_checked(alphas) else {
            return Err(too_short);
        };
        let big_endian = matches!(encoding, Encoding::Rgb565Be | Encoding::Rgb565BeA8);
        Ok(Self {
            colors,
            alphas,
            size,
            stride,
            big_endian,
            key: None,
            opacity: 255,
            constant: false,
        })
    }

    /// Leaves out the pixels of this colour.
    #[must_use]
    pub fn color_key(mut self, color: Rgb565) -> Self {
        self.key = Some(color.into_storage());
        self
    }

    /// Lets what is behind show through: 0 is invisible, and 255, the default, is solid.
    #[must_use]
    pub const fn opacity(mut self, opacity: u8) -> Self {
        self.opacity = opacity;
        self
    }

    /// Draws the bitmap on a canvas or a framebuffer.
    pub fn draw(&self, top_left: Point, surface: &mut impl Surface) -> Result<(), Infallible> {
        let mut placed = Placed {
            bitmap: self,
            top_left,
            digest: None,
        };
        placed.digest = self
            .constant
            .then(|| placed.hash(&Rectangle::new(top_left, self.size)));
        surface.add(&placed);
        Ok(())
    }

    /// Draws the bitmap turned clockwise by `degrees`, with smooth edges, as for a needle. Its
    /// pixel `pivot` comes to lie at `at` on the screen.
    pub fn draw_rotated(
        &self,
        pivot: impl Into<Position>,
        at: impl Into<Position>,
        degrees: f32,
        surface: &mut impl Surface,
    ) -> Result<(), Infallible> {
        if let Some(rotated) = Rotated::new(self, pivot.into(), at.into(), degrees) {
            surface.add(&rotated);
        }
        Ok(())
    }

    /// The colours and the alphas of `count` pixels from `start` on.
    #[inline]
    fn run(&self, start: Point, count: usize) -> (&'a [u8], &'a [u8]) {
        let (x, y) = (start.x as usize, start.y as usize);
        let (color, alpha) = (y * self.stride + 2 * x, y * (self.stride / 2) + x);
        (
            self.colors
                .get(color..color + 2 * count)
                .unwrap_or_default(),
            self.alphas.get(alpha..alpha + count).unwrap_or_default(),
        )
    }

    /// A pixel in the wire form of `P`, and its alpha.
    #[inline(always)]
    fn decode<P: Color>(&self, bytes: [u8; 2], alpha: u8) -> (u32, u8) {
        let raw = if self.big_endian {
            u16::from_be_bytes(bytes)
        } else {
            u16::from_le_bytes(bytes)
        };
        let alpha = if Some(raw) == self.key {
            0
        } else {
            times(self.opacity, alpha)
        };
        (wire::<P>(raw), alpha)
    }

    /// The same for any point. Those outside the bitmap are transparent.
    #[inline]
    pub(super) fn pixel<P: Color>(&self, point: Point) -> (u32, u8) {
        if point.x as u32 >= self.size.width || point.y as u32 >= self.size.height {
            return (0, 0);
        }
        match self.run(point, 1) {
            (&[first, second], alpha) => {
                self.decode::<P>([first, second], alpha.first().map_or(255, |alpha| *alpha))
            }
            _ => (0, 0),
        }
    }

    /// Hashes how `part` of the bitmap looks.
    pub(super) fn hash_part(&self, part: &Rectangle, mixer: &mut Mixer) {
        (
            self.big_endian,
            self.key,
            self.opacity,
            self.alphas.is_empty(),
        )
            .hash(mixer);
        if self.constant {
            return (
                self.colors.as_ptr(),
                self.colors.len(),
                self.stride,
                part.top_left,
            )
                .hash(mixer);
        }
        for start in rows(part) {
            let (colors, alphas) = self.run(start, part.size.width as usize);
            mixer.write(colors);
            mixer.write(alphas);
        }
    }
}

impl Bitmap<'static> {
    /// Lets a renderer know the bitmap by its address. Without this, it reads all the bytes in
    /// every frame to see whether they have changed. Bytes that are `'static` cannot.
    #[must_use]
    pub const fn constant(mut self) -> Self {
        self.constant = true;
        self
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

#[inline(always)]
fn wire<P: Color>(raw: u16) -> u32 {
    P::from_rgb565(RawU16::new(raw).into()).wire()
}

struct Placed<'a> {
    bitmap: &'a Bitmap<'a>,
    top_left: Point,
    /// A constant bitmap has one for all its parts.
    digest: Option<u32>,
}

impl Placed<'_> {
    #[inline(never)]
    fn hash(&self, part: &Rectangle) -> u32 {
        let mut mixer = Mixer::new();
        part.hash(&mut mixer);
        self.bitmap.hash_part(
            &Rectangle::new(self.local(part.top_left), part.size),
            &mut mixer,
        );
        mixer.0
    }

    /// Where a point of the screen is in the bitmap.
    fn local(&self, point: Point) -> Point {
        Point::new(
            point.x.wrapping_sub(self.top_left.x),
            point.y.wrapping_sub(self.top_left.y),
        )
    }
}

impl<P: Color> Layer<P> for Placed<'_> {
    fn bounds(&self) -> Rectangle {
        Rectangle::new(self.top_left, self.bitmap.size)
    }

    fn crosses(&self, _: &Rectangle) -> bool {
        true
    }

    fn digest(&self, part: &Rectangle) -> Option<u32> {
        Some(self.digest.unwrap_or_else(|| self.hash(part)))
    }

    fn paint(&self, pixels: &mut Pixels<'_, P>) {
        let bitmap = self.bitmap;
        let plain = bitmap.key.is_none() && bitmap.opacity == 255;
        let visible = |(front, alpha): (u32, u8)| (alpha > 0).then_some((front, alpha));
        let blend = |(front, alpha), back| {
            if alpha == 255 {
                front
            } else {
                over(P::FORMAT, front, back, alpha)
            }
        };
        let little = |pair| wire::<P>(u16::from_le_bytes(pair));
        for start in rows(&pixels.area) {
            let (colors, alphas) = bitmap.run(self.local(start), pixels.area.size.width as usize);
            let pairs = colors
                .chunks_exact(2)
                .map(|pair| pair.try_into().unwrap_or_default());
            // The usual kinds of bitmap get loops of their own.
            match (plain, bitmap.big_endian, alphas) {
                (true, true, []) if P::FORMAT == Format::Rgb565 => pixels.copy(start, colors),
                (true, false, []) => pixels.change(start, pairs.map(Some), |pair, _| little(pair)),
                (true, false, _) => {
                    let fronts = pairs
                        .zip(alphas)
                        .map(|(pair, alpha)| visible((little(pair), *alpha)));
                    pixels.change(start, fronts, blend);
                }
                _ => {
                    let alpha = |index| alphas.get(index).map_or(255, |alpha| *alpha);
                    let fronts = pairs
                        .enumerate()
                        .map(|(index, pair)| visible(bitmap.decode::<P>(pair, alpha(index))));
                    pixels.change(start, fronts, blend);
                }
            }
        }
    }
}
