//! Gathers the pixels of one `draw_iter` call into few windows.
//!
//! Runs of one colour collect in [`Spans`], in any order. Runs of several colours collect in the
//! staging buffer for as long as each continues the last. Whatever is held goes out before anything
//! of another kind or colour is taken, so a later pixel wins.

use super::{Link, contiguous::send_staged, io::BlockingIo as Io, spans::Spans};
use crate::{Color, DrawError, bus::Bus, controller::Controller, geometry::Window, pixel::packing};

/// Pixels of one colour in the columns `start..end` of row `y`.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub start: u32,
    pub end: u32,
    pub y: u32,
    pub wire: u32,
}

impl Run {
    /// No pixel continues it.
    const EMPTY: Self = Self {
        start: 0,
        end: 0,
        y: u32::MAX,
        wire: 0,
    };

    const fn len(&self) -> usize {
        (self.end - self.start) as usize
    }
}

/// Pixels that fill the columns `start..end` of the rows `top..=bottom` in reading order, up to
/// column `next` of the last row.
#[derive(Default)]
struct Block {
    start: u32,
    end: u32,
    top: u32,
    bottom: u32,
    next: u32,
    /// Where they are in the staging buffer. A block that grows backwards starts at its far end.
    first: usize,
    count: usize,
}

impl Block {
    fn of(run: &Run) -> Self {
        Self {
            start: run.start,
            end: run.end,
            top: run.y,
            bottom: run.y,
            next: run.end,
            first: 0,
            count: run.len(),
        }
    }

    fn window(&self) -> Window {
        Window {
            left: self.start as u16,
            top: self.top as u16,
            right: (self.end - 1) as u16,
            bottom: self.bottom as u16,
        }
    }

    /// Takes in `run` if it continues the block, and says where in the buffer it belongs.
    fn extend(&mut self, run: &Run, capacity: usize) -> Option<usize> {
        let same_row = (run.y, run.y) == (self.top, self.bottom);
        let next = if self.next == self.end && !same_row {
            (self.bottom + 1, self.start)
        } else {
            (self.bottom, self.next)
        };
        let follows = (run.y, run.start) == next && (same_row || run.end <= self.end);
        let leftwards = same_row && run.end == self.start;
        let upwards = (run.y + 1, run.start, run.end) == (self.top, self.start, self.end);

        let mut at = self.first + self.count;
        if follows && at + run.len() <= capacity {
            (self.bottom, self.next, self.end) = (run.y, run.end, run.end.max(self.end));
        } else if leftwards || upwards {
            at = self.first.checked_sub(run.len())?;
            (self.top, self.start, self.first) = (run.y, run.start, at);
        } else {
            return None;
        }
        self.count += run.len();
        Some(at)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Held {
    Nothing,
    /// One run, in `block` but not staged: the next run decides what becomes of it.
    Run,
    Spans,
    Block,
}

pub(super) struct Batch<'a, B, C, P> {
    held: Held,
    result: Result<(), DrawError>,
    /// The run that the caller is making.
    pub run: Run,
    /// The colour of the run or the spans that are held.
    wire: u32,
    block: Block,
    link: &'a mut Link<B, C, P>,
    buffer: &'a mut [u8],
    /// Set up when first needed, so that a single pixel or run does not pay for it.
    spans: Option<Spans>,
}

// The working memory of `draw_iter` is at most 1 KiB.
const _: () = assert!(size_of::<Batch<'_, (), (), ()>>() <= 1024);

impl<'a, B: Bus, C: Controller, P: Color> Batch<'a, B, C, P> {
    #[inline(never)]
    pub(super) fn new(link: &'a mut Link<B, C, P>, buffer: &'a mut [u8]) -> Self {
        let (held, run, block) = (Held::Nothing, Run::EMPTY, Block::default());
        Self {
            held,
            result: Ok(()),
            run,
            wire: 0,
            block,
            link,
            buffer,
            spans: None,
        }
    }

    /// Takes the caller's run and begins another. Says whether all has gone well so far.
    #[inline(never)]
    pub(super) fn begin(&mut self, x: u32, y: u32, wire: u32) -> bool {
        if self.run.start < self.run.end && !self.join() {
            self.flush();
            (self.held, self.wire, self.block) = (Held::Run, self.run.wire, Block::of(&self.run));
        }
        self.run = Run {
            start: x,
            end: x,
            y,
            wire,
        };
        self.result.is_ok()
    }

    /// Takes the caller's last run, and sends everything.
    #[inline(never)]
    pub(super) fn finish(&mut self) -> Result<(), DrawError> {
        if self.result.is_ok() && self.begin(0, 0, 0) {
            self.flush();
        }
        self.result
    }

    /// Adds the caller's run to what is held, if it goes with it.
    #[inline]
    fn join(&mut self) -> bool {
        if self.held == Held::Run {
            self.promote();
        }
        let Run {
            start,
            end,
            y,
            wire,
        } = self.run;
        match (self.held, &mut self.spans) {
            (Held::Spans, Some(spans)) => wire == self.wire && spans.insert(y, start, end),
            (Held::Block, _) => {
                let at = self
                    .block
                    .extend(&self.run, P::FORMAT.even_pixels(self.buffer.len()));
                at.map(|at| stage::<P>(self.buffer, at, self.run.len(), wire))
                    .is_some()
            }
            _ => false,
        }
    }

    /// Makes spans or a block of the run that is held, whichever suits the caller's.
    fn promote(&mut self) {
        let block = &mut self.block;
        if self.wire == self.run.wire {
            self.spans
                .get_or_insert(Spans::EMPTY)
                .insert(block.top, block.start, block.end);
            self.held = Held::Spans;
        } else if let Some(room) = P::FORMAT
            .even_pixels(self.buffer.len())
            .checked_sub(block.count)
        {
            if self.run.y < block.top || self.run.end == block.start {
                block.first = room;
            }
            stage::<P>(self.buffer, block.first, block.count, self.wire);
            self.held = Held::Block;
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        let Self {
            link,
            buffer,
            block,
            wire,
            ..
        } = self;
        let window = || block.window();
        self.result = match core::mem::replace(&mut self.held, Held::Nothing) {
            Held::Nothing => Ok(()),
            Held::Run => Io::fill_window(link, buffer, &window(), *wire),
            Held::Spans => core::iter::from_fn(|| self.spans.as_mut()?.pop())
                .try_for_each(|window| Io::fill_window(link, buffer, &window, *wire)),
            Held::Block => send_staged(link, buffer, &window(), block.first, block.count),
        };
    }
}

#[inline(never)]
fn stage<P: Color>(buffer: &mut [u8], first: usize, count: usize, wire: u32) {
    packing::repeat(P::FORMAT, buffer, first, count, wire);
}
