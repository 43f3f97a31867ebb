//! A part of the screen in RAM.

use core::{convert::Infallible, fmt, marker::PhantomData};

use byte_slice_cast::{AsByteSlice, AsMutByteSlice};
use embedded_graphics_core::{
    Drawable, Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

use super::tiles::Tiles;
use crate::{
    Color,
    geometry::Window,
    pixel::{Cursor, Format, Source, drain, packing},
};

/// Up to this many pixels, finding the whole words of a run takes longer than it saves, and
/// the run touches two tiles at most.
const SHORT_RUN: u32 = 8;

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

/// In blocks and in a function of its own, so that a Cortex-M0 spends its time on stores.
#[inline(never)]
fn fill_words(words: &mut [u32], value: u32) {
    let mut blocks = words.chunks_exact_mut(16);
    blocks.by_ref().for_each(|block| block.fill(value));
    blocks.into_remainder().fill(value);
}

/// What a [`Renderer`](crate::Renderer) gives its closure to draw on. It has the size of the screen
/// and keeps the pixels that fall in the current band.
pub struct Canvas<'a, P = Rgb565> {
    /// The band's rows, in wire order.
    words: &'a mut [u32],
    /// The pixels from one row to the next.
    stride: usize,
    bounds: Window,
    /// The band, and its tiles that were drawn on since it was last all of one colour.
    pub(super) touched: Tiles<'a>,
    /// Whether `words` has yet to be cleared. A scene that starts with `clear` makes that needless.
    unwritten: bool,
    color: PhantomData<P>,
}

impl<P> fmt::Debug for Canvas<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("band", &self.touched.area)
            .finish_non_exhaustive()
    }
}

impl<'a, P: Color> Canvas<'a, P> {
    /// The part of the screen that is being drawn now.
    pub fn band(&self) -> Rectangle {
        self.touched.area.into()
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
        if self.touched.area.clip(&drawable.bounding_box()).is_some() {
            drawable.draw(self)?;
        }
        Ok(())
    }

    /// A black canvas.
    pub(super) fn new(words: &'a mut [u32], bounds: Window, touched: Tiles<'a>) -> Self {
        Self {
            words,
            stride: usize::from(touched.area.width()).next_multiple_of(group(P::FORMAT).0),
            bounds,
            touched,
            unwritten: true,
            color: PhantomData,
        }
    }

    /// Moves on to `band`, as wide as the last and no taller than `words` has room for,
    /// and lets `draw` draw on it, from black.
    pub(super) fn draw_band(&mut self, band: Window, draw: &mut impl FnMut(&mut Canvas<'_, P>)) {
        (self.touched.area, self.unwritten) = (band, true);
        draw(self);
        self.start();
    }

    pub(super) const fn window(&self) -> Window {
        self.touched.area
    }

    /// The number of the pixel at `x`, `y` in the band.
    fn index(&self, x: u16, y: u16) -> usize {
        usize::from(y - self.touched.area.top) * self.stride
            + usize::from(x - self.touched.area.left)
    }

    /// The pixels of the band from the corner of `window` on.
    pub(super) fn source(&self, window: Window) -> Source<'_, u8> {
        Source::new(P::FORMAT, self.words.as_byte_slice(), self.stride).at(
            P::FORMAT,
            self.index(window.left, window.top),
            0,
        )
    }

    /// The words of the rows that `window` touches.
    pub(super) fn rows(&self, window: Window) -> &[u32] {
        let row = row_words(P::FORMAT, self.touched.area.width());
        let start = usize::from(window.top - self.touched.area.top) * row;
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
            self.stride * nibbles / 2,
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
    pub(super) fn start(&mut self) {
        if self.unwritten {
            self.fill(self.touched.area, P::BLACK.wire());
        }
    }

    /// Fills a scan line in `row` of the band. Those of outlines are many, and mostly short.
    #[inline(never)]
    fn fill_line(&mut self, x: i32, width: u32, row: u32, wire: u32) {
        let band = self.touched.area;
        let first = (x as u32).wrapping_sub(band.left.into());
        let inside = first < band.width().into()
            && (1..=SHORT_RUN).contains(&width)
            && first + width <= band.width().into();
        if inside && !self.unwritten {
            self.touched.mark_run(first, first + width - 1, row);
            let start = row as usize * self.stride + first as usize;
            return packing::repeat(
                P::FORMAT,
                self.words.as_mut_byte_slice(),
                start,
                width as usize,
                wire,
            );
        }
        let line = Rectangle::new(
            Point::new(x, i32::from(band.top) + row as i32),
            Size::new(width, 1),
        );
        if let Some(window) = band.clip(&line) {
            self.fill(window, wire);
        }
    }

    #[inline(never)]
    pub(super) fn fill(&mut self, window: Window, wire: u32) {
        if window == self.touched.area {
            self.unwritten = false;
            self.touched.unmark(window);
        } else {
            self.start();
            self.touched.mark(window);
        }
        let (first, stride) = (self.index(window.left, window.top), self.stride);
        let (width, height) = (usize::from(window.width()), usize::from(window.height()));
        let (count, runs) = if window.width() == self.touched.area.width() {
            (stride * height, 1)
        } else {
            (width, height)
        };
        (0..runs).for_each(|run| self.fill_run(first + run * stride, count, wire));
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
            fill_words(middle, pattern[0]);
        } else {
            middle
                .iter_mut()
                .zip(pattern.iter().cycle())
                .for_each(|(word, value)| *word = *value);
        }
    }

    /// Draws the pixels that lie in the band.
    #[inline]
    fn put_pixels(&mut self, pixels: impl IntoIterator<Item = Pixel<P>>) {
        self.start();
        let (band, stride) = (self.touched.area, self.stride);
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
                self.touched.mark_run(x, x, y);
            }
        }
    }

    /// Draws the colours of `area` that lie in the band.
    #[inline]
    fn put_colors(&mut self, area: &Rectangle, mut colors: impl Iterator<Item = P>) {
        let Some((window, mut cursor)) = self.seek_colors(area) else {
            return;
        };
        let width = window.width().into();
        for y in window.top..window.bottom + 1 {
            let (skip, first) = (
                cursor.seek(window.left, y, width),
                self.index(window.left, y),
            );
            if drain(
                &mut colors,
                skip,
                self.words.as_mut_byte_slice(),
                first,
                width,
            ) < width
            {
                break;
            }
        }
    }

    /// The part of `area` in the band, and a cursor for its colours.
    fn seek_colors(&mut self, area: &Rectangle) -> Option<(Window, Cursor)> {
        let window = self.touched.area.clip(area)?;
        let cursor = Cursor::new(area, self.bounds.clip(area)?).ok()?;
        self.start();
        self.touched.mark(window);
        Some((window, cursor))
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
        self.put_pixels(pixels);
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.put_colors(area, colors.into_iter());
        Ok(())
    }

    #[inline(always)]
    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        // Shapes come as scan lines, and most miss the band: they are turned away without a call.
        let band = &self.touched.area;
        let row = (area.top_left.y as u32).wrapping_sub(band.top.into());
        if area.size.height == 1 {
            if row < band.height().into() {
                self.fill_line(area.top_left.x, area.size.width, row, color.wire());
            }
        } else if let Some(window) = band.clip(area) {
            self.fill(window, color.wire());
        }
        Ok(())
    }

    fn clear(&mut self, color: P) -> Result<(), Infallible> {
        self.fill(self.touched.area, color.wire());
        Ok(())
    }
}
