//! Pictures in flash or RAM.

mod placed;
mod read;
mod resampled;

use core::convert::Infallible;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    pixelcolor::{IntoStorage, Rgb565},
    primitives::Rectangle,
};

use self::{placed::Placed, resampled::Resampled};
use super::{Position, Surface};
use crate::{Error, Framebuffer};

/// The longest side of a bitmap.
const MAX_SIDE: i32 = 4096;

const WHITE: u16 = 0xFFFF;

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
    /// A byte of alpha for each pixel, and no colours. It is white unless it is
    /// [tinted](Bitmap::tinted).
    A8,
}

impl Encoding {
    /// The bytes of a pixel in the rows that come first.
    const fn first_plane_bytes(self) -> usize {
        if matches!(self, Self::A8) { 1 } else { 2 }
    }
}

/// An RGB565 picture that is drawn straight from a slice. It draws on a surface of any colour type.
///
/// `bitmap!` of the ramwr-assets crate makes one from a picture file. This one is made from bytes:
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
    /// Empty if the encoding has no colours.
    colors: &'a [u8],
    /// Empty unless the encoding has alpha.
    alphas: &'a [u8],
    size: Size,
    /// The bytes from one row to the next, of the colours and of the alphas.
    strides: [usize; 2],
    big_endian: bool,
    key: Option<u16>,
    /// The colour that replaces the bitmap's own.
    tint: Option<u16>,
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
            (size.width as usize).saturating_mul(encoding.first_plane_bytes()),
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

    /// A bitmap whose rows of colours start `stride` bytes apart, because they are padded. What
    /// follows the last row's pixels is ignored.
    ///
    /// The alphas start after `size.height` rows of colours. So for a part of a larger picture, make
    /// the whole bitmap and take its [`part`](Self::part).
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
        check_range!(
            "stride",
            given,
            (encoding.first_plane_bytes() * width) as i32,
            i32::MAX
        );

        let before_last = gaps.saturating_mul(stride);
        let (colors, alphas, strides) = match encoding {
            Encoding::Rgb565Be | Encoding::Rgb565Le => {
                (before_last.saturating_add(2 * width), 0, [stride, 0])
            }
            Encoding::Rgb565BeA8 | Encoding::Rgb565LeA8 => (
                before_last.saturating_add(stride),
                gaps.saturating_mul(stride / 2).saturating_add(width),
                [stride, stride / 2],
            ),
            Encoding::A8 => (0, before_last.saturating_add(width), [stride, stride]),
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
        Ok(Self::of_planes(colors, alphas, size, strides, encoding))
    }

    const fn of_planes(
        colors: &'a [u8],
        alphas: &'a [u8],
        size: Size,
        strides: [usize; 2],
        encoding: Encoding,
    ) -> Self {
        Self {
            colors,
            alphas,
            size,
            strides,
            big_endian: matches!(encoding, Encoding::Rgb565Be | Encoding::Rgb565BeA8),
            key: None,
            tint: if colors.is_empty() { Some(WHITE) } else { None },
            opacity: 255,
            constant: false,
        }
    }

    /// The bitmap within `area`, alpha included, such as one sprite of a sheet. As with
    /// embedded-graphics' `sub_image`, what lies outside the bitmap is cut off.
    ///
    /// ```
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// use ramwr::smooth::Bitmap;
    ///
    /// fn walker(canvas: &mut ramwr::Canvas, sheet: &Bitmap, step: i32) -> Result<(), core::convert::Infallible> {
    ///     let sprite = sheet.part(&Rectangle::new(Point::new(32 * step, 0), Size::new(32, 32)));
    ///     sprite.draw(Point::new(104, 104), canvas)
    /// }
    /// ```
    #[must_use]
    pub const fn part(&self, area: &Rectangle) -> Self {
        /// The first of `count` places from `start` on that lie in `0..all`, and how many do.
        const fn clip(start: i32, count: u32, all: u32) -> (usize, u32) {
            let before = if start < 0 { start.unsigned_abs() } else { 0 };
            let first = start.wrapping_add_unsigned(before) as u32;
            let (count, room) = (count.saturating_sub(before), all.saturating_sub(first));
            (first as usize, if count < room { count } else { room })
        }
        const fn from(bytes: &[u8], first: usize) -> &[u8] {
            match bytes.split_at_checked(first) {
                Some((_, rest)) => rest,
                None => &[],
            }
        }
        let (x, width) = clip(area.top_left.x, area.size.width, self.size.width);
        let (y, height) = clip(area.top_left.y, area.size.height, self.size.height);
        if width == 0 || height == 0 {
            return Self {
                size: Size::zero(),
                ..*self
            };
        }
        Self {
            colors: from(self.colors, y * self.strides[0] + 2 * x),
            alphas: from(self.alphas, y * self.strides[1] + x),
            size: Size::new(width, height),
            ..*self
        }
    }

    /// Draws it in this colour in place of its own. That is how an icon of [`A8`](Encoding::A8) gets
    /// its colour, and how any other bitmap casts a shadow.
    #[must_use]
    pub fn tinted(mut self, color: Rgb565) -> Self {
        self.tint = Some(color.into_storage());
        self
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
        let bounds = Rectangle::new(top_left, self.size);
        surface.with_canvas(|canvas| {
            canvas.add(
                &bounds,
                &Placed {
                    bitmap: self,
                    top_left,
                },
            )
        });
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
        self.draw_scaled(pivot, at, degrees, 1.0, surface)
    }

    /// As [`draw_rotated`](Self::draw_rotated), and `scale` times as large. It draws nothing unless
    /// the scale is from 1/64 to 64. Below 1/8, fine detail may shimmer.
    ///
    /// ```
    /// use ramwr::smooth::Bitmap;
    ///
    /// fn eye(canvas: &mut ramwr::Canvas, pupil: &Bitmap, wide: f32) -> Result<(), core::convert::Infallible> {
    ///     // The middle of the 32x32 picture stays in the middle of the screen.
    ///     pupil.draw_scaled((15.5, 15.5), (119.5, 119.5), 0.0, wide, canvas)
    /// }
    /// ```
    pub fn draw_scaled(
        &self,
        pivot: impl Into<Position>,
        at: impl Into<Position>,
        degrees: f32,
        scale: f32,
        surface: &mut impl Surface,
    ) -> Result<(), Infallible> {
        if let Some(layer) = Resampled::new(self, pivot.into(), at.into(), degrees, scale) {
            surface.with_canvas(|canvas| canvas.add(&layer.bounds(), &layer));
        }
        Ok(())
    }
}

impl Framebuffer<'_, Rgb565> {
    /// Its picture, to blend, turn or scale into a canvas or another framebuffer. The bitmap's
    /// (0, 0) is the framebuffer's corner.
    ///
    /// ```
    /// fn zoom(canvas: &mut ramwr::Canvas, map: &ramwr::Framebuffer) -> Result<(), core::convert::Infallible> {
    ///     map.as_bitmap().draw_scaled((31.5, 31.5), (119.5, 119.5), 0.0, 3.0, canvas)
    /// }
    /// ```
    pub fn as_bitmap(&self) -> Bitmap<'_> {
        let (colors, size, stride) = self.bytes();
        Bitmap::of_planes(colors, &[], size, [stride, 0], Encoding::Rgb565Be)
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
