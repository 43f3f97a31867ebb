//! Where rectangles of the screen lie in a renderer's or a framebuffer's memory.

use byte_slice_cast::AsByteSlice;

use crate::{
    geometry::Window,
    pixel::{Format, Source},
};

/// The fewest pixels that fill whole words, and those words.
pub(super) const fn word_group(format: Format) -> (usize, usize) {
    match format {
        Format::Rgb444 => (8, 3),
        Format::Rgb565 => (2, 1),
        Format::Rgb666 => (4, 3),
    }
}

/// The words of a row of `width` pixels. Each row starts on a word.
pub(super) const fn row_words(format: Format, width: u16) -> usize {
    let (pixels, words) = word_group(format);
    (width as usize).div_ceil(pixels) * words
}

/// A rectangle whose rows follow each other in memory, in wire order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub window: Window,
    /// The pairs of pixels before it in the memory. This and `stride` are short, because a frame keeps
    /// many patches.
    pairs_before: u16,
    stride: u16,
}

impl Patch {
    /// A patch at the start of the memory.
    pub(super) const fn new(format: Format, window: Window) -> Self {
        let stride = (window.width() as usize).next_multiple_of(word_group(format).0) as u16;
        Self {
            window,
            pairs_before: 0,
            stride,
        }
    }

    /// The pixels from one row to the next.
    #[inline(always)]
    pub(super) const fn stride(&self) -> usize {
        self.stride as usize
    }

    /// The number in the memory of the pixel at `x`, `y` of the screen.
    #[inline]
    pub(super) fn index(&self, x: u16, y: u16) -> usize {
        2 * usize::from(self.pairs_before)
            + usize::from(y - self.window.top) * self.stride()
            + usize::from(x - self.window.left)
    }

    /// Its pixels from the corner of `part` on.
    pub(super) fn source<'a>(
        &self,
        format: Format,
        words: &'a [u32],
        part: Window,
    ) -> Source<'a, u8> {
        let first = self.index(part.left, part.top);
        Source::new(format, words.as_byte_slice(), self.stride()).at(format, first, 0)
    }

    /// Moves the rows of `part` together, which spoils the rest of the patch. Does nothing if they
    /// are not whole bytes.
    #[cfg(feature = "async")]
    #[inline(never)]
    pub(super) fn compact<'a>(
        &self,
        format: Format,
        words: &'a mut [u32],
        part: Window,
    ) -> Option<&'a [u8]> {
        use byte_slice_cast::AsMutByteSlice;

        let nibbles = format.nibbles();
        let start = self.index(part.left, part.top) * nibbles;
        let width = usize::from(part.width()) * nibbles;
        if (start | width) % 2 == 1 {
            return None;
        }
        let (width, stride) = (width / 2, self.stride() * nibbles / 2);
        let height = usize::from(part.height());
        let bytes = words.as_mut_byte_slice().get_mut(start / 2..)?;
        if width < stride {
            for row in 1..height {
                let moving = bytes.get_mut(row * width..row * stride + width)?;
                if let Some(gap) = moving.len().checked_sub(width) {
                    moving.copy_within(gap.., 0);
                }
            }
        }
        bytes.get(..height * width)
    }
}

/// Each drawing call looks through the patches, so a pass has no more than this.
const MAX_PATCHES: usize = 32;

/// The patches of one pass. They do not overlap, and are sorted from left to right.
pub(super) struct Layout {
    count: usize,
    /// The words that they take.
    pub words: usize,
    patches: [Patch; MAX_PATCHES],
}

impl Layout {
    pub(super) const EMPTY: Self = Self {
        count: 0,
        words: 0,
        patches: [Patch {
            window: Window::ORIGIN,
            pairs_before: 0,
            stride: 0,
        }; MAX_PATCHES],
    };

    pub(super) fn patches(&self) -> &[Patch] {
        self.patches.get(..self.count).unwrap_or_default()
    }

    /// Whether there are too many patches for another, or too many pixels before it.
    pub(super) fn is_full(&self, format: Format) -> bool {
        let (pixels, words) = word_group(format);
        self.count == MAX_PATCHES || self.words > 2 * usize::from(u16::MAX) / pixels * words
    }

    pub(super) fn clear(&mut self) {
        (self.count, self.words) = (0, 0);
    }

    /// Gives `window` the next free words.
    pub(super) fn push(&mut self, format: Format, window: Window) {
        let (pixels, words) = word_group(format);
        let pairs_before = (self.words / words * pixels / 2) as u16;
        let mut moving = Patch {
            pairs_before,
            ..Patch::new(format, window)
        };
        let Some((last, others)) = self
            .patches
            .get_mut(..=self.count)
            .and_then(<[_]>::split_last_mut)
        else {
            return;
        };
        for patch in others
            .iter_mut()
            .skip_while(|patch| patch.window.left <= window.left)
        {
            moving = core::mem::replace(patch, moving);
        }
        *last = moving;
        self.count += 1;
        self.words += row_words(format, window.width()) * usize::from(window.height());
    }

    /// Takes out the smallest patch. The largest so goes last, when DMA may send it in the
    /// background.
    pub(super) fn pop(&mut self) -> Option<Patch> {
        let (last, others) = self.patches.get_mut(..self.count)?.split_last_mut()?;
        for patch in others {
            if patch.window.pixel_count() <= last.window.pixel_count() {
                core::mem::swap(patch, last);
            }
        }
        self.count -= 1;
        Some(*last)
    }
}
