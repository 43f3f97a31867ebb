//! The colours that `fill_contiguous` is given.

use embedded_graphics_core::primitives::Rectangle;

use super::{Color, packing};
use crate::{Error, geometry::Window};

/// The most colours that `fill_contiguous` skips because they lie off the screen: as many as an
/// image of 4096x4096 has.
///
/// An iterator may have to produce each colour that is skipped, so without a limit a huge area that
/// barely touches the screen would stall the firmware. Colours after the last visible one are never
/// asked for, and do not count. Over the limit a display fails with
/// [`Error::TooManyHiddenColors`], and a canvas or framebuffer, which cannot fail, draws nothing.
pub const MAX_HIDDEN_COLORS: u32 = 1 << 24;

/// An iterator of colours. Its two methods are all that is compiled for each kind of drawable.
pub(crate) trait Colors {
    /// Drops `last + 1` colours, and says whether there were that many.
    fn discard(&mut self, last: usize) -> bool;

    /// Writes up to `count` colours in wire order from pixel `first` on. Returns how many.
    fn stage(&mut self, bytes: &mut [u8], first: usize, count: usize) -> usize;
}

impl<P: Color, I: Iterator<Item = P>> Colors for I {
    fn discard(&mut self, last: usize) -> bool {
        self.nth(last).is_some()
    }

    fn stage(&mut self, bytes: &mut [u8], first: usize, count: usize) -> usize {
        packing::put_each(P::FORMAT, bytes, first, count, || self.next().map(P::wire))
    }
}

/// Picks the visible colours of an area out of an iterator, from top to bottom.
pub(crate) struct ColorReader<'a> {
    colors: &'a mut dyn Colors,
    area: Rectangle,
    /// How many colours have been taken.
    position: u32,
}

impl<'a> ColorReader<'a> {
    /// A reader for `area`, of which `visible` is the part on the screen.
    #[inline]
    pub(crate) fn new(
        colors: &'a mut dyn Colors,
        area: &Rectangle,
        visible: Window,
    ) -> Result<Self, Error> {
        let reader = Self {
            colors,
            area: *area,
            position: 0,
        };
        let (columns, rows) = reader.offset(visible.right, visible.bottom);
        let last = u64::from(rows) * u64::from(area.size.width) + u64::from(columns);
        if last >= u64::from(MAX_HIDDEN_COLORS + visible.pixel_count()) {
            return Err(Error::TooManyHiddenColors);
        }
        Ok(reader)
    }

    /// Where a point of the screen is in the area.
    fn offset(&self, x: u16, y: u16) -> (u32, u32) {
        let corner = self.area.top_left;
        (
            u32::from(x).wrapping_sub(corner.x as u32),
            u32::from(y).wrapping_sub(corner.y as u32),
        )
    }

    /// Whether the rows of `window` follow each other without a colour between.
    pub(crate) fn spans(&self, window: Window) -> bool {
        u32::from(window.width()) == self.area.size.width
    }

    /// Writes up to `count` colours, from that of the point `x`, `y` on, to pixel `first` of
    /// `bytes`. Returns how many; after fewer than `count` the reader must not be used again.
    #[inline]
    pub(crate) fn read(
        &mut self,
        x: u16,
        y: u16,
        bytes: &mut [u8],
        first: usize,
        count: usize,
    ) -> usize {
        let (columns, rows) = self.offset(x, y);
        let index = rows * self.area.size.width + columns;
        if index > self.position && !self.colors.discard((index - self.position - 1) as usize) {
            return 0;
        }
        self.position = index + count as u32;
        self.colors.stage(bytes, first, count)
    }
}
