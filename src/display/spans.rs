//! Covers pixels of one colour with few windows.

use crate::geometry::Window;

/// The rows that can be held at once, and the spans.
const ROWS: usize = 128;
const SPANS: usize = 128;

/// Ends a list. Links below `ROWS` are heads, so no link points at one.
const END: usize = 0;

/// A set of pixels, as a sorted list of spans for each row. Touching spans are joined as they come,
/// so the order and direction in which pixels are drawn do not matter.
pub(super) struct Spans {
    used: usize,
    /// The rows in use, if `used` is not 0.
    top: u32,
    bottom: u32,
    /// The first span of each row (modulo `ROWS`), and then the successor of each span.
    links: [u8; ROWS + SPANS],
    /// The first column of each span, and the one after its last.
    columns: [[u16; 2]; SPANS],
}

// Each index is reduced to the length of its array.
#[allow(clippy::indexing_slicing)]
impl Spans {
    pub(super) const EMPTY: Self = Self {
        used: 0,
        top: 0,
        bottom: 0,
        links: [0; ROWS + SPANS],
        columns: [[0; 2]; SPANS],
    };

    fn next(&self, link: usize) -> usize {
        self.links[link % (ROWS + SPANS)].into()
    }

    fn set_next(&mut self, link: usize, span: usize) {
        self.links[link % (ROWS + SPANS)] = span as u8;
    }

    fn span(&self, span: usize) -> (u32, u32) {
        let [start, end] = self.columns[span % SPANS];
        (start.into(), end.into())
    }

    fn set_span(&mut self, span: usize, start: u32, end: u32) {
        self.columns[span % SPANS] = [start as u16, end as u16];
    }

    /// The link to the first span of row `y` that ends at `column` or later, and that span.
    #[inline]
    fn find(&self, y: u32, column: u32) -> (usize, usize) {
        let mut link = y as usize % ROWS;
        loop {
            let span = self.next(link);
            if span == END || self.span(span).1 >= column {
                return (link, span);
            }
            link = span;
        }
    }

    /// Adds the columns `start..end` of row `y`, unless there is no room.
    #[inline(never)]
    pub(super) fn insert(&mut self, y: u32, mut start: u32, mut end: u32) -> bool {
        let (top, bottom) = if self.used == 0 {
            (y, y)
        } else {
            (self.top.min(y), self.bottom.max(y))
        };
        if bottom - top >= ROWS as u32 {
            return false;
        }
        // The spans that it touches give way to it, and it takes the place of one.
        let (link, mut next) = self.find(y, start);
        let mut span = END;
        while next != END && self.span(next).0 <= end {
            let (other_start, other_end) = self.span(next);
            (start, end) = (start.min(other_start), end.max(other_end));
            (span, next) = (next, self.next(next));
        }
        if span == END {
            if self.used == SPANS {
                return false;
            }
            span = ROWS + self.used;
            self.used += 1;
        }
        (self.top, self.bottom) = (top, bottom);
        self.set_next(link, span);
        self.set_next(span, next);
        self.set_span(span, start, end);
        true
    }

    /// Removes the first span, grown downwards as far as the rows below hold it.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Window> {
        while self.top <= self.bottom {
            let span = self.next(self.top as usize % ROWS);
            if span != END {
                let ((start, end), mut below) = (self.span(span), self.top);
                while below <= self.bottom && self.remove(below, start, end) {
                    below += 1;
                }
                return Some(Window {
                    left: start as u16,
                    top: self.top as u16,
                    right: (end - 1) as u16,
                    bottom: (below - 1) as u16,
                });
            }
            self.top += 1;
        }
        self.used = 0;
        None
    }

    /// Removes the columns `start..end` from row `y`, if they are a span or one end of one.
    #[inline]
    fn remove(&mut self, y: u32, start: u32, end: u32) -> bool {
        let (link, span) = self.find(y, end);
        match self.span(span) {
            _ if span == END => return false,
            whole if whole == (start, end) => self.set_next(link, self.next(span)),
            (first, last) if first == start => self.set_span(span, end, last),
            (first, last) if last == end && first < start => self.set_span(span, first, start),
            _ => return false,
        }
        true
    }
}

#[cfg(test)]
mod tests;
