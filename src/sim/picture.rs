//! Pictures to compare and to save.

use core::{convert::Infallible, fmt};
use embedded_graphics_core::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use std::{fs, io, path::Path, vec, vec::Vec};

/// A plain array of pixels: what the glass shows, or what a test expects it to.
///
/// ```
/// use embedded_graphics::{pixelcolor::{Rgb565, Rgb888}, prelude::*};
/// use ramwr::sim::Picture;
///
/// let mut picture = Picture::new(Size::new(4, 4));
/// Pixel(Point::new(1, 2), Rgb565::RED).draw(&mut picture.color_converted())?;
///
/// let difference = picture.diff(&Picture::new(Size::new(4, 4))).unwrap();
/// assert_eq!(difference.to_string(), "1 pixel differs, first at (1, 2): #FF0000 against #000000");
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    size: Size,
    pixels: Vec<Rgb888>,
}

impl Picture {
    const LONGEST_SIDE: u32 = 8192;

    /// A black picture. Neither side is made longer than 8,192 pixels.
    pub fn new(size: Size) -> Self {
        let size = Size::new(
            size.width.min(Self::LONGEST_SIDE),
            size.height.min(Self::LONGEST_SIDE),
        );
        let pixels = vec![Rgb888::BLACK; (size.width * size.height) as usize];
        Self { size, pixels }
    }

    /// The width and height.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The colour at `point`, or `None` outside the picture.
    pub fn pixel(&self, point: Point) -> Option<Rgb888> {
        self.pixels.get(self.index(point)?).copied()
    }

    /// How this picture differs from `other`, or `None` if they are equal.
    ///
    /// A pixel that only one of them has counts as different.
    pub fn diff(&self, other: &Self) -> Option<Difference> {
        if self == other {
            return None;
        }
        let size = Size::new(
            self.size.width.max(other.size.width),
            self.size.height.max(other.size.height),
        );
        let mut differing = Rectangle::new(Point::zero(), size)
            .points()
            .filter(|&point| self.pixel(point) != other.pixel(point));
        let first = differing.next();
        let count = usize::from(first.is_some()) + differing.count();
        let first = first.unwrap_or_default();
        Some(Difference {
            count,
            first,
            colors: (self.pixel(first), other.pixel(first)),
            sizes: (self.size, other.size),
        })
    }

    /// The red, green and blue byte of each pixel, row by row.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.pixels
            .iter()
            .flat_map(|c| [c.r(), c.g(), c.b()])
            .collect()
    }

    /// Writes the picture as a PNG file.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size.width, self.size.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.to_bytes())?;
        writer.finish()?;
        fs::write(path, file)
    }

    /// Reads a PNG file. Transparency is ignored.
    pub fn from_png(path: impl AsRef<Path>) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(io::Cursor::new(fs::read(path)?));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let size = Size::from(reader.info().size());
        let length = reader
            .output_buffer_size()
            .filter(|_| size.width.max(size.height) <= Self::LONGEST_SIDE)
            .ok_or_else(|| {
                io::Error::new(
                    io::ErrorKind::InvalidData,
                    "a side of the PNG is over 8192 pixels",
                )
            })?;
        let mut bytes = vec![0; length];
        let samples = reader.next_frame(&mut bytes)?.color_type.samples();
        let pixels = bytes.chunks_exact(samples).map(|pixel| match *pixel {
            [r, g, b, ..] => Rgb888::new(r, g, b),
            [gray, ..] => Rgb888::new(gray, gray, gray),
            [] => Rgb888::BLACK,
        });
        Ok(Self {
            size,
            pixels: pixels.collect(),
        })
    }

    /// The picture as a [round](super::Panel::round) glass shows it: black outside the circle.
    #[must_use]
    pub fn round(mut self) -> Self {
        let (width, height) = (self.size.width as usize, self.size.height as usize);
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        for ((x, y), pixel) in places.zip(&mut self.pixels) {
            if !in_circle(x, y, width, height) {
                *pixel = Rgb888::BLACK;
            }
        }
        self
    }

    #[inline]
    fn index(&self, point: Point) -> Option<usize> {
        let (x, y) = (u32::try_from(point.x).ok()?, u32::try_from(point.y).ok()?);
        (x < self.size.width && y < self.size.height).then(|| (y * self.size.width + x) as usize)
    }

    #[inline]
    pub(super) fn set(&mut self, point: Point, color: Rgb888) {
        if let Some(pixel) = self.index(point).and_then(|i| self.pixels.get_mut(i)) {
            *pixel = color;
        }
    }
}

/// Whether a pixel is in the circle inscribed in `width` by `height`.
pub(super) fn in_circle(x: usize, y: usize, width: usize, height: usize) -> bool {
    // In half pixels, so that centres are whole numbers.
    let (dx, dy) = ((2 * x + 1).abs_diff(width), (2 * y + 1).abs_diff(height));
    dx * dx + dy * dy < width.min(height).pow(2)
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Picture {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            self.set(point, color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let columns = clip(area.top_left.x, area.size.width, self.size.width as usize);
        for y in clip(area.top_left.y, area.size.height, self.size.height as usize) {
            for x in columns.clone() {
                self.set(Point::new(x as i32, y as i32), color);
            }
        }
        Ok(())
    }
}

/// Lets embedded-graphics' `Image` draw the picture, in a window for example.
///
/// ```
/// use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*};
/// use ramwr::sim::Picture;
///
/// let (mut small, mut large) = (Picture::new(Size::new(1, 1)), Picture::new(Size::new(2, 1)));
/// small.clear(Rgb888::CYAN)?;
/// Image::new(&small, Point::new(1, 0)).draw(&mut large)?;
/// assert_eq!(large.to_bytes(), [0, 0, 0, 0, 255, 255]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
impl ImageDrawable for Picture {
    type Color = Rgb888;

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = Rgb888>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let fits = |start: i32, length: u32, limit: u32| {
            clip(start, length, limit as usize).len() as u64 == length.into()
        };
        // Like embedded-graphics' own images, it draws nothing of an area that reaches outside it.
        if !fits(area.top_left.x, area.size.width, self.size.width)
            || !fits(area.top_left.y, area.size.height, self.size.height)
            || area.is_zero_sized()
        {
            return Ok(());
        }
        let colors = area.points().filter_map(|point| self.pixel(point));
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

/// The part of `length` lines from `start` that lies in `0..limit`.
pub(super) fn clip(start: i32, length: u32, limit: usize) -> core::ops::Range<usize> {
    let bound = |at: i64| at.clamp(0, limit as i64) as usize;
    bound(start.into())..bound(i64::from(start) + i64::from(length))
}

/// The size and a checksum, so that a failed `assert_eq!` stays readable.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let checksum = self.pixels.iter().fold(0x811C_9DC5_u32, |sum, color| {
            (sum.rotate_left(5) ^ color.into_storage()).wrapping_mul(0x0100_0193)
        });
        write!(
            f,
            "Picture({}x{}, {checksum:08x})",
            self.size.width, self.size.height
        )
    }
}

/// How two [`Picture`]s differ.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The number of pixels that differ.
    pub count: usize,
    /// The first of them in reading order.
    pub first: Point,
    /// Its colour in each picture.
    pub colors: (Option<Rgb888>, Option<Rgb888>),
    /// The size of each picture.
    pub sizes: (Size, Size),
}

/// In words, so that a failed `assert_eq!` reads well.
impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Point { x, y } = self.first;
        let verb = if self.count == 1 {
            "pixel differs"
        } else {
            "pixels differ"
        };
        write!(f, "{} {verb}, first at ({x}, {y})", self.count)?;
        for (lead, color) in [(":", self.colors.0), (" against", self.colors.1)] {
            match color {
                Some(color) => write!(f, "{lead} #{:06X}", color.into_storage())?,
                None => write!(f, "{lead} nothing")?,
            }
        }
        let (a, b) = self.sizes;
        if a != b {
            write!(
                f,
                "; the sizes are {}x{} and {}x{}",
                a.width, a.height, b.width, b.height
            )?;
        }
        Ok(())
    }
}
