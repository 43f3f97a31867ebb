//! Takes a frame from phase to phase, one run of the closure at a time. Nothing here does I/O.
//!
//! | The last frame | The phases |
//! | --- | --- |
//! | Was drawn in tiles | `Surveying`, then `Painting` until no changed tile is left |
//! | Was drawn in bands | `Bands`. If the closure now suits tiles, `Surveying` replaces the hashes |
//! | Is not on the glass | One band, which shows what the closure needs. Then the method that suits it |
//!
//! A closure that asks for the band while it is being drawn in tiles starts again in `Bands`.

use super::{
    bands::Bands,
    hash,
    method::{Method, Needs, Note},
    patch::{Layout, Patch},
    plan::{Plan, Scene},
    tiling::{Buffering, Painting, Surveying, Wanted},
};
use crate::{Color, geometry::Window};

enum Phase {
    Bands(Bands),
    Surveying(Surveying),
    Painting(Painting),
    Done(Method),
}

impl Phase {
    /// The phase that a frame starts in, after a frame that left this note.
    #[inline(never)]
    fn first(plan: &Plan, last: Option<Note>) -> Self {
        match last.map(|note| note.method) {
            Some(Method::Tiles) => Self::surveying(plan, Wanted::Changed),
            method => Self::Bands(Bands::new(plan, Needs::default(), method.is_some())),
        }
    }

    /// Goes on from a survey of `rows`, whose hashes are `new`. Returns how many pixels changed.
    #[inline(never)]
    fn start_painting(
        &mut self,
        plan: &Plan,
        rows: Window,
        work: u32,
        new: &[u32],
        hashes: &mut [u32],
    ) -> u32 {
        let Self::Surveying(surveying) = self else {
            return 0;
        };
        let mut painting = surveying.compare(plan, rows, work, new, hashes);
        let pixels = painting.unsent.tiles().pixel_count();
        *self = Self::Painting(painting);
        pixels
    }

    fn surveying(plan: &Plan, wanted: Wanted) -> Self {
        let next_row = plan.area.top;
        Self::Surveying(Surveying { next_row, wanted })
    }
}

/// The frame that is being rendered.
pub(super) struct Frame<'a> {
    plan: Plan,
    hashes: &'a mut [u32],
    /// The last frame's note, if the hashes describe the glass.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    last: Option<Note>,
    phase: Phase,
    /// The patches of the last pass.
    layout: Layout,
    /// The pixels that have been found to differ from the last frame.
    changed_pixels: u32,
}

impl<'a> Frame<'a> {
    /// `note` is what the display has kept for the area. It counts only if it belongs to `hashes`.
    #[inline(always)]
    pub(super) fn new(plan: Plan, hashes: &'a mut [u32], note: Option<u32>) -> Self {
        let last = note.and_then(|note| Note::unpack(note, checksum(&plan, hashes)?));
        Self {
            plan,
            hashes,
            last,
            phase: Phase::first(&plan, last),
            layout: Layout::EMPTY,
            changed_pixels: 0,
        }
    }

    /// The note for the display to keep, if the frame is complete and has hashes.
    #[inline(never)]
    pub(super) fn note(&self) -> Option<u32> {
        let Phase::Done(method) = self.phase else {
            return None;
        };
        let busy = self.changed_pixels > self.plan.area.pixel_count() / 2;
        Some(Note { method, busy }.pack(checksum(&self.plan, self.hashes)?))
    }

    /// Runs the scene once more, in `words`, or returns `false` if the frame is complete. Send each
    /// [`next_part`](Self::next_part) before the next step.
    pub(super) fn step<P: Color>(
        &mut self,
        words: &mut [u32],
        buffering: Buffering,
        scene: Scene<'_, P>,
    ) -> bool {
        let (plan, layout) = (&self.plan, &mut self.layout);
        layout.clear();
        let needs = loop {
            self.phase = match &mut self.phase {
                Phase::Bands(bands)
                    if bands.may_hand_over(plan)
                        && bands.method(plan, words.len()) == Method::Tiles =>
                {
                    Phase::surveying(plan, Wanted::From(bands.next_row))
                }
                Phase::Bands(bands) if bands.is_done(plan) => Phase::Done(Method::Bands),
                Phase::Bands(bands) => {
                    self.changed_pixels += bands.paint(plan, layout, self.hashes, words, scene);
                    return true;
                }
                Phase::Surveying(rest) if rest.next_row > plan.area.bottom => {
                    Phase::Done(Method::Tiles)
                }
                Phase::Surveying(rest) => {
                    let (rows, needs, work) = rest.survey(plan, words, scene);
                    self.changed_pixels +=
                        self.phase
                            .start_painting(plan, rows, work, words, self.hashes);
                    break needs;
                }
                Phase::Painting(painting) => {
                    painting.lay_out(plan, P::FORMAT, words.len(), buffering, layout);
                    if layout.words > 0 {
                        break Painting::paint(plan, layout, words, scene);
                    }
                    Phase::Surveying(painting.then)
                }
                Phase::Done(_) => return false,
            };
        };
        if needs.bands {
            // The closure may have drawn only the band that it was told, so this pass is dropped.
            layout.clear();
            self.phase = Phase::Bands(Bands::new(plan, needs, false));
        }
        true
    }

    /// A window of the last pass that has to be sent, and the patch that it lies in.
    #[inline(never)]
    pub(super) fn next_part(&mut self) -> Option<(Window, Patch)> {
        let Phase::Bands(Bands {
            changed: Some(changed),
            ..
        }) = &mut self.phase
        else {
            return self.layout.pop().map(|patch| (patch.window, patch));
        };
        let window = changed.tiles().first()?;
        changed.tiles().unmark(window);
        Some((window, *self.layout.patches().first()?))
    }

    /// Prepares for double buffering. Only one window of a pass is sent in the background, so a few
    /// unchanged tiles cost less time than a second window.
    #[cfg(feature = "async")]
    pub(super) fn join_windows(&mut self) {
        if let Phase::Painting(painting) = &mut self.phase {
            painting.unsent.tiles().close_gaps();
        }
    }

    /// The largest part that a pass in `words` words can have, if the rest of the frame is worth
    /// drawing in two such halves. That takes twice the passes, but each runs during a transfer.
    #[cfg(feature = "async")]
    #[inline(never)]
    pub(super) fn double_buffered_part(&mut self, words: usize) -> Option<Window> {
        let plan = &self.plan;
        let worthwhile = match &mut self.phase {
            Phase::Bands(_) if plan.band(2 * words + 1, plan.area.top) == plan.area => false,
            Phase::Bands(_) if plan.hash_words == 0 => true,
            Phase::Bands(Bands {
                changed: Some(_), ..
            }) => self.last.is_some_and(|note| note.busy),
            Phase::Bands(bands) => bands.needs.bands,
            // A drawing call takes about as long as two words do on the wire.
            Phase::Painting(painting) => {
                painting.work as usize <= words / 2
                    && painting.unsent.tiles().pixel_count() > plan.area.pixel_count() / 2
            }
            Phase::Surveying(_) | Phase::Done(_) => false,
        };
        (worthwhile && words >= plan.least_words()).then(|| plan.band(words, plan.area.top))
    }
}

/// Tells these hashes from any others. Without hashes there is nothing to tell.
#[inline(never)]
fn checksum(plan: &Plan, hashes: &[u32]) -> Option<u32> {
    let start = hash::mix(hash::SEED, plan.tile.height().into());
    (!hashes.is_empty()).then(|| hash::extend(start, hashes))
}
