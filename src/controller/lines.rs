//! Modes that act on whole lines. A line of the screen is a row of RAM: it is horizontal at 0 and
//! 180 degrees and vertical at 90 and 270.

/// A scrolling region and its position, in lines of the screen or in rows of RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll {
    /// The fixed lines before the region.
    pub leading: u16,
    /// The fixed lines after it.
    pub trailing: u16,
    /// How far the region has moved towards the leading edge. Less than its length.
    pub offset: u16,
}

impl Scroll {
    /// The length of the region among `total` lines.
    pub const fn length(self, total: u16) -> u16 {
        total
            .saturating_sub(self.leading)
            .saturating_sub(self.trailing)
    }

    /// The same scroll seen from the other end of `total` lines.
    const fn reversed(self, total: u16) -> Self {
        let offset = if self.offset == 0 {
            0
        } else {
            self.length(total).saturating_sub(self.offset)
        };
        Self {
            leading: self.trailing,
            trailing: self.leading,
            offset,
        }
    }
}

/// The lines that show in partial mode, of the screen or of RAM. If `last` is less than `first`,
/// they wrap round the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Partial {
    /// The first line that shows.
    pub first: u16,
    /// The last line that shows.
    pub last: u16,
}

/// Translates between lines of the screen and rows of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RowMap {
    /// RAM rows before and after those that the glass shows.
    before: u16,
    after: u16,
    lines: u16,
    reversed: bool,
}

impl RowMap {
    /// A screen of `lines` lines in the rows from `first` on, of `total` rows. If `reversed`, line 0
    /// is in the last of them.
    pub const fn new(first: u16, lines: u16, total: u16, reversed: bool) -> Self {
        let after = total.saturating_sub(first).saturating_sub(lines);
        Self {
            before: first,
            after,
            lines,
            reversed,
        }
    }

    /// A scroll of the screen as a scroll of RAM. Rows that the glass does not show stay fixed.
    pub const fn scroll_to_ram(self, scroll: Scroll) -> Scroll {
        let scroll = self.orient_scroll(scroll);
        Scroll {
            leading: scroll.leading.saturating_add(self.before),
            trailing: scroll.trailing.saturating_add(self.after),
            offset: scroll.offset,
        }
    }

    /// A scroll of RAM as a scroll of the screen, unless it moves rows that the glass does not show.
    pub fn scroll_from_ram(self, scroll: Scroll) -> Option<Scroll> {
        Some(self.orient_scroll(Scroll {
            leading: scroll.leading.checked_sub(self.before)?,
            trailing: scroll.trailing.checked_sub(self.after)?,
            offset: scroll.offset,
        }))
    }

    /// Lines of the screen as rows of RAM.
    pub const fn partial_to_ram(self, partial: Partial) -> Partial {
        let Partial { first, last } = self.orient_partial(partial);
        Partial {
            first: first.saturating_add(self.before),
            last: last.saturating_add(self.before),
        }
    }

    /// Rows of RAM as lines of the screen, unless an end is in a row that the glass does not show.
    pub fn partial_from_ram(self, partial: Partial) -> Option<Partial> {
        let line = |row: u16| {
            row.checked_sub(self.before)
                .filter(|line| *line < self.lines)
        };
        Some(self.orient_partial(Partial {
            first: line(partial.first)?,
            last: line(partial.last)?,
        }))
    }

    const fn orient_scroll(self, scroll: Scroll) -> Scroll {
        if self.reversed {
            scroll.reversed(self.lines)
        } else {
            scroll
        }
    }

    const fn orient_partial(self, partial: Partial) -> Partial {
        if !self.reversed {
            return partial;
        }
        let end = self.lines.saturating_sub(1);
        Partial {
            first: end.saturating_sub(partial.last),
            last: end.saturating_sub(partial.first),
        }
    }
}
