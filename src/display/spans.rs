//! Covers pixels of one colour with few windows.

use crate::geometry::Window;

/// The rows that can be held at once, and the spans.
const ROWS: u16 = 128;
const SPANS: u8 = 128;

/// Ends a list. Links below `ROWS` are heads, so no link points at one.
const END: u8 = 0;

/// A set of pixels, as a sorted list of spans for each row. Touching spans are joined as they come,
/// so the order and direction in which pixels are drawn do not matter.
pub(super) struct Spans {
    /// The first span of each row (modulo `ROWS`), and then the successor of each span.
    links: [u8; ROWS as usize + SPANS as usize],
    /// The first column of each span, and the one after its last.
    columns: [[u16; 2]; SPANS as usize],
    used: u8,
    /// The rows in use, if `used` is not 0.
    top: u16,
    bottom: u16,
}

// The indices are bytes, or reduced to the length of their array.
#[allow(clippy::indexing_slicing)]
impl Spans {
    pub(super) const EMPTY: Self = Self {
        links: [END; 256],
        columns: [[0; 2]; 128],
        used: 0,
        top: 0,
        bottom: 0,
    };

    fn link(&mut self, link: u8) -> &mut u8 {
        &mut self.links[usize::from(link)]
    }

    fn span(&mut self, span: u8) -> &mut [u16; 2] {
        &mut self.columns[usize::from(span % SPANS)]
    }

    /// The link to the first span of row `y` that ends at `column` or later, and that span.
    #[inline]
    fn find(&mut self, y: u16, column: u16) -> (u8, u8) {
        let mut link = (y % ROWS) as u8;
        loop {
            let span = *self.link(link);
            if span == END || self.span(span)[1] >= column {
                return (link, span);
            }
            link = span;
        }
    }

    /// Adds the columns `start..end` of row `y`, unless there is no room.
    #[inline]
    pub(super) fn insert(&mut self, y: u16, start: u16, end: u16) -> bool {
        let (top, bottom) = if self.used == 0 {
            (y, y)
        } else {
            (self.top.min(y), self.bottom.max(y))
        };
        if bottom - top >= ROWS {
            return false;
        }
        let (link, span) = self.find(y, start);
        if span != END && self.span(span)[0] <= end {
            let [old_start, old_end] = *self.span(span);
            let mut end = end.max(old_end);
            let mut next = *self.link(span);
            while next != END && self.span(next)[0] <= end {
                end = end.max(self.span(next)[1]);
                next = *self.link(next);
            }
            *self.link(span) = next;
            *self.span(span) = [start.min(old_start), end];
        } else if self.used < SPANS {
            let new = ROWS as u8 + self.used;
            self.used += 1;
            *self.link(link) = new;
            *self.link(new) = span;
            *self.span(new) = [start, end];
        } else {
            return false;
        }
        (self.top, self.bottom) = (top, bottom);
        true
    }

    /// Removes the first span, grown downwards as far as the rows below hold it.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Window> {
        while self.used > 0 {
            let (top, head) = (self.top, (self.top % ROWS) as u8);
            let span = *self.link(head);
            if span != END {
                *self.link(head) = *self.link(span);
                let [start, end] = *self.span(span);
                let mut bottom = top;
                while bottom < self.bottom && self.remove(bottom + 1, start, end) {
                    bottom += 1;
                }
                return Some(Window {
                    left: start,
                    top,
                    right: end - 1,
                    bottom,
                });
            }
            if top == self.bottom {
                self.used = 0;
            }
            self.top += 1;
        }
        None
    }

    /// Removes the columns `start..end` from row `y`, if they are a span or one end of one.
    #[inline]
    fn remove(&mut self, y: u16, start: u16, end: u16) -> bool {
        let (link, span) = self.find(y, end);
        if span == END {
            return false;
        }
        match *self.span(span) {
            whole if whole == [start, end] => *self.link(link) = *self.link(span),
            [first, _] if first == start => self.span(span)[0] = end,
            [first, last] if last == end && first < start => self.span(span)[1] = start,
            _ => return false,
        }
        true
    }
}
