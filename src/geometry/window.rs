use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// A block of pixels by its inclusive corners, as the chips take it. It is never empty:
/// `left <= right` and `top <= bottom`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Word alignment lets a Cortex-M0 copy it without calling `memcpy`.
#[repr(align(4))]
pub struct Window {
    /// The first column.
    pub left: u16,
    /// The first row.
    pub top: u16,
    /// The last column.
    pub right: u16,
    /// The last row.
    pub bottom: u16,
}

impl Window {
    /// The longest side of RAM that the window and circle arithmetic has room for.
    pub(crate) const MAX_SIDE: u32 = 16_384;

    /// The pixel at the origin.
    pub(crate) const ORIGIN: Self = Self::of_size(Size::new(1, 1));

    /// The window of `size` at the origin. Each side is brought into 1 to 65,535.
    pub const fn of_size(size: Size) -> Self {
        const fn last(length: u32) -> u16 {
            if length > 0xFFFF {
                0xFFFE
            } else {
                length.saturating_sub(1) as u16
            }
        }
        Self {
            left: 0,
            top: 0,
            right: last(size.width),
            bottom: last(size.height),
        }
    }

    /// The number of columns.
    pub const fn width(self) -> u16 {
        self.right.wrapping_sub(self.left).wrapping_add(1)
    }

    /// The number of rows.
    pub const fn height(self) -> u16 {
        self.bottom.wrapping_sub(self.top).wrapping_add(1)
    }

    /// The window with columns and rows exchanged.
    #[must_use]
    pub const fn transposed(self) -> Self {
        Self {
            left: self.top,
            top: self.left,
            right: self.bottom,
            bottom: self.right,
        }
    }

    pub(crate) const fn transposed_if(self, swap: bool) -> Self {
        if swap { self.transposed() } else { self }
    }

    /// The window mirrored left to right and top to bottom, as asked, inside `bounds`.
    #[must_use]
    pub const fn flipped(mut self, x: bool, y: bool, bounds: Size) -> Self {
        let all = Self::of_size(bounds);
        if x {
            (self.left, self.right) = (
                all.right.wrapping_sub(self.right),
                all.right.wrapping_sub(self.left),
            );
        }
        if y {
            (self.top, self.bottom) = (
                all.bottom.wrapping_sub(self.bottom),
                all.bottom.wrapping_sub(self.top),
            );
        }
        self
    }

    pub(crate) const fn size(self) -> Size {
        Size::new(self.width() as u32, self.height() as u32)
    }

    pub(crate) const fn pixel_count(self) -> u32 {
        self.width() as u32 * self.height() as u32
    }

    /// The window moved right by `x` and down by `y`.
    pub(crate) const fn moved(self, x: u16, y: u16) -> Self {
        Self {
            left: self.left.wrapping_add(x),
            top: self.top.wrapping_add(y),
            right: self.right.wrapping_add(x),
            bottom: self.bottom.wrapping_add(y),
        }
    }

    /// The smallest window that holds both.
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    #[inline]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.top <= other.bottom
            && other.top <= self.bottom
            && self.left <= other.right
            && other.left <= self.right
    }

    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        self.overlaps(other).then(|| Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        })
    }

    #[inline]
    pub(crate) fn has_row(&self, y: i32) -> bool {
        i32::from(self.top) <= y && y <= self.bottom.into()
    }

    #[inline]
    pub(crate) fn has_column(&self, x: i32) -> bool {
        i32::from(self.left) <= x && x <= self.right.into()
    }

    #[inline]
    pub(crate) fn contains(&self, x: u16, y: u16) -> bool {
        self.has_row(y.into()) && self.has_column(x.into())
    }

    /// The window cut into pieces of at most `columns` by `rows`, in reading order.
    pub(crate) const fn pieces(self, columns: u16, rows: u16) -> Pieces {
        Pieces {
            rest: self,
            left: self.left,
            columns,
            rows,
        }
    }

    /// The windows that `count` pixels fill from pixel number `first` on, in reading order: the
    /// rest of a row, whole rows, and the beginning of a row.
    pub(crate) fn cover(self, first: u32, count: u32) -> impl Iterator<Item = Self> {
        let width = u32::from(self.width()).max(1);
        let (mut column, mut row, mut count) = (first % width, first / width, count);
        core::iter::from_fn(move || {
            let columns = count.min(width - column);
            let rows = if columns == width {
                count.checked_div(width)?
            } else {
                1
            };
            let piece = Self {
                left: column as u16,
                top: row as u16,
                right: (column + columns.checked_sub(1)?) as u16,
                bottom: (row + rows - 1) as u16,
            };
            (column, row, count) = (0, row + rows, count - columns * rows);
            Some(piece.moved(self.left, self.top))
        })
    }

    /// The part of `area` that lies in this window.
    #[inline]
    pub(crate) fn clip(self, area: &Rectangle) -> Option<Self> {
        // Rows first: they are what a band rejects.
        let (top, bottom) = axis(area.top_left.y, area.size.height, self.top, self.bottom)?;
        let (left, right) = self.clip_columns(area.top_left.x, area.size.width)?;
        Some(Self {
            left,
            top,
            right,
            bottom,
        })
    }

    /// The first and the last of `width` columns from `x` on that lie in this window.
    #[inline(always)]
    pub(crate) fn clip_columns(self, x: i32, width: u32) -> Option<(u16, u16)> {
        axis(x, width, self.left, self.right)
    }

    /// `area` as a window, if it has pixels and all of them lie in this one.
    pub(crate) fn enclose(self, area: &Rectangle) -> Option<Self> {
        self.clip(area).filter(|window| window.size() == area.size)
    }
}

/// The first and the last of `length` places from `start` on that lie in `first..=last`.
#[inline(always)]
fn axis(start: i32, length: u32, first: u16, last: u16) -> Option<(u16, u16)> {
    let from = start.max(first.into()) as u32;
    let room = u32::from(last).checked_sub(from)?;
    let skipped = from.wrapping_sub(start as u32);
    (length > skipped).then(|| (from as u16, (from + room.min(length - skipped - 1)) as u16))
}

/// See [`Window::pieces`].
pub(crate) struct Pieces {
    /// The rows that are not done, and where the next piece starts in them.
    rest: Window,
    left: u16,
    columns: u16,
    rows: u16,
}

impl Pieces {
    pub(crate) const NONE: Self = Window {
        left: 0,
        top: 1,
        right: 0,
        bottom: 0,
    }
    .pieces(0, 0);
}

impl Iterator for Pieces {
    type Item = Window;

    #[inline]
    fn next(&mut self) -> Option<Window> {
        let (left, top) = (self.left, self.rest.top);
        let bottom = top
            + self
                .rest
                .bottom
                .checked_sub(top)?
                .min(self.rows.saturating_sub(1));
        let right = left + (self.rest.right - left).min(self.columns.saturating_sub(1));
        (self.left, self.rest.top) = if right < self.rest.right {
            (right + 1, top)
        } else {
            (self.rest.left, bottom + 1)
        };
        Some(Window {
            left,
            top,
            right,
            bottom,
        })
    }
}

impl From<Window> for Rectangle {
    fn from(window: Window) -> Self {
        Self::new(
            Point::new(window.left.into(), window.top.into()),
            window.size(),
        )
    }
}
