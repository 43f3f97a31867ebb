//! Gathers the pixels of one `draw_iter` call into few windows.
//!
//! Runs of one colour collect in [`Spans`], in any order. Runs of several colours collect in the
//! staging buffer for as long as each continues the last. Whatever is held goes out before anything
//! of another kind or colour is taken, so a later pixel wins.

use super::{Link, blocking as io, draw::send_staged, spans::Spans};
use crate::{Color, Error, bus::Bus, controller::Controller, geometry::Window, pixel::packing};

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
    pub(super) const EMPTY: Self = Self {
        start: 0,
        end: 0,
        y: u32::MAX,
        wire: 0,
    };

    const fn len(&self) -> usize {
        (self.end - self.start) as usize
    }

    const fn window(&self) -> Window {
        Window {
            left: self.start as u16,
            top: self.y as u16,
            right: (self.end - 1) as u16,
            bottom: self.y as u16,
        }
    }
}

/// Pixels of any colours that fill `area` in reading order, up to column `end` of its last row.
#[derive(Clone, Copy)]
struct Block {
    area: Window,
    end: u16,
    /// Where they are in the staging buffer. A block that grows backwards starts at its far end.
    first: usize,
    count: usize,
}

impl Block {
    /// Takes in `run` if it continues the block, and says where in the buffer it belongs.
    fn extend(&mut self, run: &Run, capacity: usize) -> Option<usize> {
        let (area, next) = (self.area, run.window());
        let one_row = area.top == area.bottom;
        let continues_row = (next.top, next.left) == (area.bottom, self.end)
            && (one_row || next.right <= area.right);
        let starts_row = (next.top, next.left) == (area.bottom + 1, area.left)
            && self.end > area.right
            && next.right <= area.right;
        let leftwards = one_row && (next.top, next.right + 1) == (area.top, area.left);
        let upwards = (next.top + 1, next.left, next.right) == (area.top, area.left, area.right);

        let at = if continues_row || starts_row {
            let at = self.first + self.count;
            (at + run.len() <= capacity).then(|| self.end = next.right + 1)?;
            at
        } else if leftwards || upwards {
            self.first = self.first.checked_sub(run.len())?;
            self.first
        } else {
            return None;
        };
        self.area = area.union(next);
        self.count += run.len();
        Some(at)
    }
}

#[derive(Clone, Copy)]
enum Held {
    Nothing,
    /// One run, which the next decides what to do with.
    Run(Run),
    /// Spans of this colour.
    Spans(u32),
    Block(Block),
}

pub(super) struct Batch<'a, B, C, P> {
    link: &'a mut Link<B, C, P>,
    buffer: &'a mut [u8],
    result: Result<(), Error>,
    held: Held,
    /// Set up when first needed, so that a single pixel or run does not pay for it.
    spans: Option<Spans>,
}

// The working memory of `draw_iter` is at most 1 KiB.
const _: () = assert!(size_of::<Batch<'_, (), (), ()>>() <= 1024);

impl<'a, B: Bus, C: Controller, P: Color> Batch<'a, B, C, P> {
    #[inline]
    pub(super) fn new(link: &'a mut Link<B, C, P>, buffer: &'a mut [u8]) -> Self {
        Self {
            link,
            buffer,
            result: Ok(()),
            held: Held::Nothing,
            spans: None,
        }
    }

    /// Takes a run, which may be empty. Says whether all has gone well so far.
    #[inline(never)]
    pub(super) fn add(&mut self, run: &Run) -> bool {
        if run.start < run.end && !self.join(run) {
            self.flush();
            self.held = Held::Run(*run);
        }
        self.result.is_ok()
    }

    /// Takes the last run, and sends everything.
    #[inline(never)]
    pub(super) fn finish(&mut self, last: &Run) -> Result<(), Error> {
        if self.result.is_ok() && self.add(last) {
            self.flush();
        }
        self.result
    }

    /// Adds `run` to what is held, if it goes with it.
    #[inline]
    fn join(&mut self, run: &Run) -> bool {
        if let Held::Run(first) = self.held {
            self.promote(&first, run);
        }
        match (&mut self.held, &mut self.spans) {
            (Held::Spans(wire), Some(spans)) => {
                *wire == run.wire && spans.insert(run.y as u16, run.start as u16, run.end as u16)
            }
            (Held::Block(block), _) => {
                let at = block.extend(run, P::FORMAT.even_pixels(self.buffer.len()));
                at.map(|at| packing::repeat(P::FORMAT, self.buffer, at, run.len(), run.wire))
                    .is_some()
            }
            _ => false,
        }
    }

    /// Makes spans or a block of the `first` run, whichever suits the `second`.
    fn promote(&mut self, first: &Run, second: &Run) {
        if first.wire == second.wire {
            self.spans.get_or_insert(Spans::EMPTY).insert(
                first.y as u16,
                first.start as u16,
                first.end as u16,
            );
            self.held = Held::Spans(first.wire);
        } else if let Some(room) = P::FORMAT
            .even_pixels(self.buffer.len())
            .checked_sub(first.len())
        {
            let backwards = (second.y, second.start) < (first.y, first.start);
            let at = if backwards { room } else { 0 };
            packing::repeat(P::FORMAT, self.buffer, at, first.len(), first.wire);
            self.held = Held::Block(Block {
                area: first.window(),
                end: first.end as u16,
                first: at,
                count: first.len(),
            });
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        let Self { link, buffer, .. } = self;
        self.result = match core::mem::replace(&mut self.held, Held::Nothing) {
            Held::Nothing => Ok(()),
            Held::Run(run) => io::fill_window(link, buffer, run.window(), run.wire),
            Held::Spans(wire) => core::iter::from_fn(|| self.spans.as_mut()?.pop())
                .try_for_each(|window| io::fill_window(link, buffer, window, wire)),
            Held::Block(block) => send_staged(link, buffer, block.area, block.first, block.count),
        };
    }
}
