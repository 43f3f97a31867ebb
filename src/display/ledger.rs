//! Says whether the glass still shows what a renderer or a framebuffer sent.

use core::sync::atomic::{AtomicUsize, Ordering};

use crate::geometry::Window;

/// What renderers and framebuffers have sent to one display.
///
/// A renderer owns its area, so anything else that is drawn there cancels its note. A framebuffer
/// leaves alone what is drawn over it. Only another framebuffer of the same area takes its place.
#[derive(Debug)]
pub(crate) struct Ledger {
    /// Tells this picture from every other display's, and from the one before the last loss. The
    /// first flush sets it.
    picture: Option<u32>,
    /// A checksum of each renderer's tile hashes, by its area.
    rendered: Notes<Window, 8>,
    /// The address of the framebuffer that was flushed last, by a hash of the area.
    flushed: Notes<u32, 12>,
}

/// What a framebuffer keeps of its last flush: which picture it went to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Receipt(u32);

impl Ledger {
    pub(super) const EMPTY: Self = Self {
        picture: None,
        rendered: Notes::none(Window::ORIGIN),
        flushed: Notes::none(0),
    };

    /// Records that RAM is lost, or that it is now shown in another way.
    pub(super) fn lose_picture(&mut self) {
        self.picture = None;
        self.overwrite_all();
    }

    /// Records that anything may have been drawn over.
    pub(super) fn overwrite_all(&mut self) {
        self.rendered.count = 0;
    }

    /// Records that `window` is being drawn over.
    #[inline]
    pub(super) fn overwrite(&mut self, window: &Window) {
        if self.rendered.count > 0 {
            while self
                .rendered
                .remove(&|area| area.overlaps(*window))
                .is_some()
            {}
        }
    }

    /// Takes back the note of the last frame in `area`, if that frame is still there.
    pub(crate) fn begin_frame(&mut self, area: Window) -> Option<u32> {
        self.rendered.remove(&|other| other == area)
    }

    /// Keeps the note of a frame that has arrived in `area`.
    pub(crate) fn end_frame(&mut self, area: Window, note: u32) {
        self.rendered.push(area, note);
    }

    /// Records a framebuffer's flush to `area`, and renews its `receipt`. Returns whether the glass
    /// still shows its last flush. `address` is that of its memory.
    pub(crate) fn begin_flush(
        &mut self,
        area: Window,
        receipt: &mut Option<Receipt>,
        address: usize,
    ) -> bool {
        let new = Receipt(*self.picture.get_or_insert_with(|| unique_number(address)));
        let corner = |x: u16, y: u16| u32::from(y) << 16 | u32::from(x);
        let area =
            corner(area.left, area.top).wrapping_mul(SPREAD) ^ corner(area.right, area.bottom);
        // With too many areas a note may be gone. Most framebuffers have their area to themselves.
        let last = self.flushed.remove(&|other| other == area);
        let replaced = last.is_some_and(|last| last != address as u32);
        self.flushed.push(area, address as u32);
        receipt.replace(new) == Some(new) && !replaced
    }
}

/// An odd multiplier that spreads a number over the word, so that a small change of another number
/// cannot cancel it.
const SPREAD: u32 = 0x9E37_79B1;

/// A number that no other call returns. Addresses alone would not do, because locals reuse them.
fn unique_number(address: usize) -> u32 {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    // A Cortex-M0 cannot add atomically. Two callers that race still differ in their addresses.
    let count = COUNT.load(Ordering::Relaxed).wrapping_add(1);
    COUNT.store(count, Ordering::Relaxed);
    (count as u32).wrapping_mul(SPREAD) ^ address as u32
}

/// A word for each of up to `N` areas, the oldest first.
#[derive(Debug)]
struct Notes<A, const N: usize> {
    count: u8,
    /// Whether the oldest note was the oldest already when the list last overflowed.
    oldest_is_idle: bool,
    notes: [(A, u32); N],
}

impl<A: Copy, const N: usize> Notes<A, N> {
    const fn none(unused: A) -> Self {
        Self {
            count: 0,
            oldest_is_idle: false,
            notes: [(unused, 0); N],
        }
    }

    /// Adds a note. In a full list it replaces the newest: if areas take turns, one too many then
    /// costs only one of them its note. But a note that is no longer used goes first.
    #[inline(never)]
    fn push(&mut self, area: A, word: u32) {
        if usize::from(self.count) >= N {
            if self.oldest_is_idle {
                self.remove(&|_| true);
            } else {
                (self.count, self.oldest_is_idle) = (self.count - 1, true);
            }
        }
        if let Some(note) = self.notes.get_mut(usize::from(self.count)) {
            (*note, self.count) = ((area, word), self.count + 1);
        }
    }

    /// Removes the oldest note whose area `matches`.
    #[inline(never)]
    fn remove(&mut self, matches: &dyn Fn(A) -> bool) -> Option<u32> {
        let notes = self.notes.get_mut(..self.count.into())?;
        let index = notes.iter().position(|(area, _)| matches(*area))?;
        let mut moving = *notes.last()?;
        for note in notes.iter_mut().skip(index).rev() {
            moving = core::mem::replace(note, moving);
        }
        self.count -= 1;
        self.oldest_is_idle &= index > 0;
        Some(moving.1)
    }
}
