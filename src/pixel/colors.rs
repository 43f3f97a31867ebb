//! The colours that `fill_contiguous` is given.

use embedded_graphics_core::primitives::Rectangle;

use super::{Color, packing};
use crate::{DrawError, geometry::Window};

/// The most colours that `fill_contiguous` skips because they lie off the screen: as many as an
/// image of 4096x4096 has.
///
/// An iterator may have to produce each colour that is skipped, so without a limit a huge area that
/// barely touches the screen would stall the firmware. Colours after the last visible one do
/// not count. Over the limit a display fails with [`DrawError::TooManyHiddenColors`], and a canvas or
/// framebuffer, which cannot fail, draws nothing.
///
/// An area of one row has all its colours taken, visible or not, if it has no more than this many
/// left. Some decoders share one iterator between the rows of a picture, and rely on that.
pub const MAX_HIDDEN_COLORS: u32 = 1 << 24;

/// Finds the colours of an area in their iterator, from top to bottom.
#[derive(Default)]
pub(crate) struct Cursor {
    /// The number of the colour that the screen's origin has, or would have.
    origin: u32,
    width: u32,
    /// How many colours have been taken.
    position: u32,
}

impl Cursor {
    /// A cursor for `area`, of which `visible` is the part on the screen.
    #[inline]
    pub(crate) fn new(area: &Rectangle, visible: Window) -> Result<Self, DrawError> {
        let (x, y, width) = (
            area.top_left.x as u32,
            area.top_left.y as u32,
            area.size.width,
        );
        let (columns, rows) = (
            u32::from(visible.right).wrapping_sub(x),
            u32::from(visible.bottom).wrapping_sub(y),
        );
        let last = u64::from(rows) * u64::from(width) + u64::from(columns);
        if last >= u64::from(MAX_HIDDEN_COLORS + visible.pixel_count()) {
            return Err(DrawError::TooManyHiddenColors);
        }
        Ok(Self {
            origin: y.wrapping_mul(width).wrapping_add(x).wrapping_neg(),
            width,
            position: 0,
        })
    }

    /// How many colours have been taken or skipped.
    pub(crate) fn taken(&self) -> u32 {
        self.position
    }

    /// How many more colours of `area` to use up once `taken` are gone. See [`MAX_HIDDEN_COLORS`].
    #[inline]
    pub(crate) fn rest_of_row(area: &Rectangle, taken: u32) -> usize {
        let rest = area.size.width.wrapping_sub(taken);
        if area.size.height == 1 && rest <= MAX_HIDDEN_COLORS {
            rest as usize
        } else {
            0
        }
    }

    /// Whether the rows of `window` follow each other without a colour between.
    pub(crate) fn spans(&self, window: Window) -> bool {
        u32::from(window.width()) == self.width
    }

    /// Moves on past `count` colours from that of a visible point, and says how many come before it.
    #[inline]
    pub(crate) fn seek(&mut self, x: u16, y: u16, count: usize) -> usize {
        let index = self
            .origin
            .wrapping_add(u32::from(y).wrapping_mul(self.width))
            .wrapping_add(x.into());
        (index - core::mem::replace(&mut self.position, index + count as u32)) as usize
    }
}

/// Drops `count` items, and says whether there were that many.
#[inline(always)]
pub(crate) fn skip(items: &mut impl Iterator, count: usize) -> bool {
    count == 0 || items.nth(count - 1).is_some()
}

/// Drops `hidden` colours, and writes up to `count` in wire order from pixel `first` of `bytes` on.
/// Returns how many it wrote.
#[inline(always)]
pub(crate) fn drain<P: Color>(
    colors: &mut impl Iterator<Item = P>,
    hidden: usize,
    bytes: &mut [u8],
    first: usize,
    count: usize,
) -> usize {
    if !skip(colors, hidden) {
        return 0;
    }
    packing::put_each(P::FORMAT, bytes, first, count, || {
        colors.next().map(P::wire)
    })
}
