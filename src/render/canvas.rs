//! A part of the screen in RAM.

use core::{convert::Infallible, fmt, marker::PhantomData};

use byte_slice_cast::{AsByteSlice, AsMutByteSlice};
use embedded_graphics_core::{
    Drawable, Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

use crate::{
    Color,
    geometry::Window,
    pixel::{ColorReader, Colors, Format, Source, packing},
};

/// The fewest pixels that fill whole words, and those words.
const fn group(format: Format) -> (usize, usize) {
    match format {
        Format::Rgb444 => (8, 3),
        Format::Rgb565 => (2, 1),
        Format::Rgb666 => (4, 3),
    }
}

/// The words of a row of `width` pixels. Each row starts on a word.
pub(super) const fn row_words(format: Format, width: u16) -> usize {
    let (pixels, words) = group(format);
    (width as usize).div_ceil(pixels) * words
}

/// What a [`Renderer`](crate::Renderer) gives its closure to draw on. It has the size of the screen
/// and keeps the pixels that fall in the current band.
pub struct Canvas<'a, P = Rgb565> {
    /// The band's rows, in wire order.
    words: &'a mut [u32],
    bounds: Window,
    band: Window,
    /// Whether `words` has yet to be cleared. A scene that starts with `clear` makes that needless.
    unwritten: bool,
    color: PhantomData<P>,
}

impl<P> fmt::Debug for Canvas<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("band", &self.band)
            .finish_non_exhaustive()
    }
}

impl<'a, P: Color> Canvas<'a, P> {
    /// The part of the screen that is being drawn now.
    pub fn band(&self) -> Rectangle {
        self.band.into()
    }

    /// Draws `drawable`, unless it lies outside the current band. In a small memory that spares
    /// most of the work of a frame.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Line, PrimitiveStyle}};
    ///
    /// fn hand(canvas: &mut ramwr::Canvas, tip: Point) -> Result<(), core::convert::Infallible> {
    ///     let style = PrimitiveStyle::with_stroke(Rgb565::WHITE, 4);
    ///     canvas.draw_visible(&Line::new(Point::new(120, 120), tip).into_styled(style))
    /// }
    /// ```
    pub fn draw_visible(
        &mut self,
        drawable: &(impl Drawable<Color = P> + Dimensions),
    ) -> Result<(), Infallible> {
        if self.band.clip(&drawable.bounding_box()).is_some() {
            drawable.draw(self)?;
        }
        Ok(())
    }

    /// A canvas on the pixels that `words` holds.
    pub(super) fn new(words: &'a mut [u32], bounds: Window, band: Window) -> Self {
        Self {
            words,
            bounds,
            band,
            unwritten: false,
            color: PhantomData,
        }
    }

    /// A canvas on which `draw` has drawn, from black.
    pub(super) fn draw_band(
        words: &'a mut [u32],
        bounds: Window,
        band: Window,
        draw: &mut impl FnMut(&mut Canvas<'_, P>),
    ) -> Self {
        let mut canvas = Self {
            unwritten: true,
            ..Self::new(words, bounds, band)
        };
        draw(&mut canvas);
        canvas.start();
        canvas
    }

    pub(super) const fn window(&self) -> Window {
        self.band
    }

    /// The pixels from one row to the next.
    const fn stride(&self) -> usize {
        (self.band.width() as usize).next_multiple_of(group(P::FORMAT).0)
    }

    /// The number of the pixel at `x`, `y` in the band.
    fn index(&self, x: u16, y: u16) -> usize {
        usize::from(y - self.band.top) * self.stride() + usize::from(x - self.band.left)
    }

    /// The pixels of the band from the corner of `window` on.
    pub(super) fn source(&self, window: Window) -> Source<'_, u8> {
        Source::new(P::FORMAT, self.words.as_byte_slice(), self.stride()).at(
            P::FORMAT,
            self.index(window.left, window.top),
            0,
        )
    }

    /// The words of the rows that `window` touches.
    pub(super) fn rows(&self, window: Window) -> &[u32] {
        let row = row_words(P::FORMAT, self.band.width());
        let start = usize::from(window.top - self.band.top) * row;
        self.words
            .get(start..start + usize::from(window.height()) * row)
            .unwrap_or_default()
    }

    /// Moves the rows of `window` together, which spoils the rest of the band. Does nothing if they
    /// are not whole bytes.
    #[cfg(feature = "async")]
    pub(super) fn compact(&mut self, window: Window) -> Option<&[u8]> {
        let nibbles = P::FORMAT.nibbles();
        let (start, width) = (
            self.index(window.left, window.top) * nibbles,
            usize::from(window.width()) * nibbles,
        );
        if (start | width) % 2 == 1 {
            return None;
        }
        let (width, stride, height) = (
            width / 2,
            self.stride() * nibbles / 2,
            usize::from(window.height()),
        );
        let bytes = self.words.as_mut_byte_slice().get_mut(start / 2..)?;
        if width < stride {
            for row in 1..height {
                let moving = bytes.get_mut(row * width..row * stride + width)?;
                if let Some(gap) = moving.len().checked_sub(width) {
                    moving.copy_within(gap.., 0);
                }
            }
        }
        bytes.get(..height * width)
    }

    /// Makes the band black if nothing has been drawn on it.
    #[inline]
    fn start(&mut self) {
        if self.unwritten {
            self.fill(self.band, P::BLACK.wire());
        }
    }

    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        if window == self.band {
            self.unwritten = false;
        }
        self.start();
        let (first, stride, height) = (
            self.index(window.left, window.top),
            self.stride(),
            window.height().into(),
        );
        if window.width() == self.band.width() {
            self.fill_run(first, stride * height, wire);
        } else {
            (0..height)
                .for_each(|row| self.fill_run(first + row * stride, window.width().into(), wire));
        }
    }

    /// Fills `count` pixels from number `first` on: whole words at a time, and the ends by pixel.
    #[inline]
    fn fill_run(&mut self, first: usize, count: usize, wire: u32) {
        let (pixels, words) = group(P::FORMAT);
        let head = (first.wrapping_neg() % pixels).min(count);
        let (groups, tail) = ((count - head) / pixels, (count - head) % pixels);
        let bytes = self.words.as_mut_byte_slice();
        packing::repeat(P::FORMAT, bytes, first, head, wire);
        packing::repeat(P::FORMAT, bytes, first + count - tail, tail, wire);

        let mut pattern = [0u32; 3];
        packing::repeat(P::FORMAT, pattern.as_mut_byte_slice(), 0, pixels, wire);
        let start = (first + head) / pixels * words;
        let middle = self
            .words
            .get_mut(start..start + groups * words)
            .unwrap_or_default();
        if words == 1 {
            middle.fill(pattern[0]);
        } else {
            middle
                .iter_mut()
                .zip(pattern.iter().cycle())
                .for_each(|(word, value)| *word = *value);
        }
    }

    /// Draws the pixels that lie in the band, and reports where each went.
    #[inline]
    pub(super) fn put_pixels(
        &mut self,
        pixels: impl IntoIterator<Item = Pixel<P>>,
        mut drawn: impl FnMut(u16, u16),
    ) {
        self.start();
        let (band, stride) = (self.band, self.stride());
        let bytes = self.words.as_mut_byte_slice();
        for Pixel(point, color) in pixels {
            let y = (point.y as u32).wrapping_sub(band.top.into());
            let x = (point.x as u32).wrapping_sub(band.left.into());
            if y < band.height().into() && x < band.width().into() {
                packing::put(
                    P::FORMAT,
                    bytes,
                    y as usize * stride + x as usize,
                    color.wire(),
                );
                drawn(point.x as u16, point.y as u16);
            }
        }
    }

    /// Draws the colours of `area` that lie in the band, and returns the part of it that they may
    /// have reached.
    pub(super) fn put_colors(
        &mut self,
        area: &Rectangle,
        colors: &mut dyn Colors,
    ) -> Option<Window> {
        let window = self.band.clip(area)?;
        let mut reader = ColorReader::new(colors, area, self.bounds.clip(area)?).ok()?;
        self.start();
        let width = window.width().into();
        for y in window.top..window.bottom + 1 {
            let first = self.index(window.left, y);
            if reader.read(window.left, y, self.words.as_mut_byte_slice(), first, width) < width {
                return Some(Window {
                    bottom: y,
                    ..window
                });
            }
        }
        Some(window)
    }
}

impl<P> OriginDimensions for Canvas<'_, P> {
    fn size(&self) -> Size {
        self.bounds.size()
    }
}

impl<P: Color> DrawTarget for Canvas<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.put_pixels(pixels, |_, _| {});
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.put_colors(area, &mut colors.into_iter());
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        if let Some(window) = self.band.clip(area) {
            self.fill(window, color.wire());
        }
        Ok(())
    }

    fn clear(&mut self, color: P) -> Result<(), Infallible> {
        self.fill(self.band, color.wire());
        Ok(())
    }
}
