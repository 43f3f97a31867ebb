//! Clips the caller's coordinates, and translates them into those of the pixels that are stored.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use crate::geometry::Window;

/// A window of stored pixels, and where the caller sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub window: Window,
    /// The window's corner in the caller's coordinates. The far corner fits an `i32` too.
    pub corner: Point,
}

impl View {
    /// A window that the caller sees where it is.
    pub(super) fn of(window: Window) -> Self {
        let corner = Point::new(window.left.into(), window.top.into());
        Self { window, corner }
    }

    /// A window whose corner the caller sees at `x`, `y`. What no `Point` can reach is cut off.
    pub(super) fn placed(window: Window, x: i64, y: i64) -> Option<Self> {
        let axis = |first: u16, last: u16, at: i64| {
            let start = at.max(i32::MIN.into());
            let end = (at + i64::from(last - first)).min(i32::MAX.into());
            let stored = |place: i64| first + (place - at) as u16;
            (start <= end).then(|| (stored(start), stored(end), start as i32))
        };
        let (left, right, x) = axis(window.left, window.right, x)?;
        let (top, bottom, y) = axis(window.top, window.bottom, y)?;
        let window = Window {
            left,
            top,
            right,
            bottom,
        };
        let corner = Point::new(x, y);
        Some(Self { window, corner })
    }

    /// Any `window`, seen by a caller whose (0, 0) is this caller's `x`, `y`.
    pub(super) fn reframed(&self, window: Window, [x, y]: [i64; 2]) -> Option<Self> {
        let axis = |corner: i32, from: u16, to: u16, origin: i64| {
            i64::from(corner) + i64::from(to) - i64::from(from) - origin
        };
        Self::placed(
            window,
            axis(self.corner.x, self.window.left, window.left, x),
            axis(self.corner.y, self.window.top, window.top, y),
        )
    }

    /// A `part` of the window, in the same coordinates.
    #[inline]
    pub(super) fn narrowed(&self, part: Window) -> Self {
        Self {
            window: part,
            corner: self.locate(part).top_left,
        }
    }

    /// What to add to a stored pixel's coordinates to get the caller's. It wraps.
    #[inline(always)]
    pub(super) fn shift(&self) -> Point {
        Point::new(
            self.corner.x.wrapping_sub(self.window.left.into()),
            self.corner.y.wrapping_sub(self.window.top.into()),
        )
    }

    /// Where the caller sees some stored pixels.
    #[inline(always)]
    pub(super) fn locate(&self, part: Window) -> Rectangle {
        let Point { x, y } = self.shift();
        let corner = Point::new(
            x.wrapping_add(part.left.into()),
            y.wrapping_add(part.top.into()),
        );
        Rectangle::new(corner, part.size())
    }

    /// The caller's `area` in stored coordinates, unclipped. Its corner wraps.
    #[inline(always)]
    pub(super) fn store(&self, area: &Rectangle) -> Rectangle {
        let (Point { x, y }, shift) = (area.top_left, self.shift());
        let corner = Point::new(x.wrapping_sub(shift.x), y.wrapping_sub(shift.y));
        Rectangle::new(corner, area.size)
    }

    /// The stored row that is the caller's row `y`, if it is in the window.
    #[inline(always)]
    pub(super) fn row(&self, y: i32) -> Option<u32> {
        let (top, bottom) = (u32::from(self.window.top), u32::from(self.window.bottom));
        let below = y.wrapping_sub(self.corner.y) as u32;
        (below <= bottom - top).then(|| top + below)
    }

    /// The first and the last stored column of `width` columns from the caller's `x` on.
    #[inline(always)]
    pub(super) fn columns(&self, x: i32, width: u32) -> Option<(u16, u16)> {
        axis(x, width, self.corner.x, self.window.left, self.window.right)
    }

    /// The part of the window that the caller's `area` covers.
    #[inline]
    pub(super) fn clip(&self, area: &Rectangle) -> Option<Window> {
        let (Point { x, y }, size, all) = (area.top_left, area.size, self.window);
        // Rows first: they are what a pass rejects most.
        let (top, bottom) = axis(y, size.height, self.corner.y, all.top, all.bottom)?;
        let (left, right) = self.columns(x, size.width)?;
        Some(Window {
            left,
            top,
            right,
            bottom,
        })
    }
}

/// Clips `length` places from `start` on to `first..=last`, which the caller sees from `corner` on.
#[inline(always)]
fn axis(start: i32, length: u32, corner: i32, first: u16, last: u16) -> Option<(u16, u16)> {
    let from = start.max(corner);
    let before = from.wrapping_sub(corner) as u32;
    let room = u32::from(last.wrapping_sub(first)).checked_sub(before)?;
    let skipped = from.wrapping_sub(start) as u32;
    let first = u32::from(first) + before;
    (length > skipped).then(|| {
        (
            first as u16,
            (first + room.min(length - skipped - 1)) as u16,
        )
    })
}
