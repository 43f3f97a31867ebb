//! The tearing effect output as a function of the virtual clock.

/// A running scan. Frames start at whole multiples of the frame time.
pub(super) struct Tearing {
    /// Nanoseconds a frame.
    pub frame: u64,
    /// Lines a frame, blanking included.
    pub lines: u64,
    /// The line at which the vertical pulse starts, and its length in lines.
    pub pulse: (u64, u64),
    /// Whether every other line ends with a pulse too.
    pub horizontal: bool,
    pub active_low: bool,
}

impl Tearing {
    /// The output changes only between ticks, and a horizontal pulse lasts one.
    const TICKS_A_LINE: u64 = 4;

    fn tick(&self) -> u64 {
        (self.frame / (self.lines * Self::TICKS_A_LINE)).max(1)
    }

    pub fn line(&self, now: u64) -> u64 {
        now / self.tick() / Self::TICKS_A_LINE % self.lines
    }

    pub fn level(&self, now: u64) -> bool {
        let (start, length) = self.pulse;
        let vertical =
            start < self.lines && (self.line(now) + self.lines - start) % self.lines < length;
        let horizontal =
            self.horizontal && now / self.tick() % Self::TICKS_A_LINE == Self::TICKS_A_LINE - 1;
        (vertical || horizontal) != self.active_low
    }

    /// The time of the next edge, if there ever is one.
    #[cfg(feature = "async")]
    pub fn next_edge(&self, now: u64) -> Option<u64> {
        let (tick, level) = (self.tick(), self.level(now));
        (1..=self.lines * Self::TICKS_A_LINE)
            .map(|n| (now / tick + n).saturating_mul(tick))
            .find(|&time| self.level(time) != level)
    }
}
