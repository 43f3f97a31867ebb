//! What renderers know of the screen.

use crate::geometry::Window;

/// The areas that can have a note at once.
const CAPACITY: usize = 8;

/// A word for each area that a renderer has drawn, and that nothing else has touched since. A
/// renderer that finds its word here knows that its hashes still describe the screen.
#[derive(Debug)]
pub(super) struct Notes {
    count: usize,
    notes: [(Window, u32); CAPACITY],
}

impl Notes {
    pub(super) const NONE: Self = Self {
        count: 0,
        notes: [(Window::ORIGIN, 0); CAPACITY],
    };

    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// Drops the notes of the areas that `window` touches.
    #[inline]
    pub(super) fn forget(&mut self, window: &Window) {
        if self.count > 0 {
            while self.remove(|area| area.overlaps(*window)).is_some() {}
        }
    }

    pub(super) fn take(&mut self, window: Window) -> Option<u32> {
        self.remove(|area| area == window)
    }

    /// Adds a note. If there are too many, it replaces the last, so that the others keep working.
    pub(super) fn leave(&mut self, area: Window, word: u32) {
        self.count = self.count.min(CAPACITY - 1);
        if let Some(note) = self.notes.get_mut(self.count) {
            (*note, self.count) = ((area, word), self.count + 1);
        }
    }

    #[inline(never)]
    fn remove(&mut self, matches: impl Fn(Window) -> bool) -> Option<u32> {
        let notes = self.notes.get_mut(..self.count)?;
        let last = *notes.last()?;
        let found = notes.iter_mut().find(|(area, _)| matches(*area))?;
        self.count -= 1;
        Some(core::mem::replace(found, last).1)
    }
}
