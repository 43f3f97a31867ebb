//! The phases of a frame that find changed tiles by a survey, and paint them.

use super::{
    hash,
    method::Needs,
    patch::{Layout, row_words},
    plan::{Plan, Scene},
    tiles::{MAX_TILE_ROWS, TileRows, Tiles},
};
use crate::{Color, geometry::Window, pixel::Format};

/// How passes and transfers share the memory.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffering {
    /// They take turns in all of it.
    Single,
    /// A pass is painted in one half while the last pass is sent from the other.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    Double,
}

/// Which tiles a survey has to find.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// Those whose hashes differ from the last frame's.
    Changed,
    /// All from this row down. The old hashes mean nothing, and bands have sent the rows above.
    From(u16),
}

/// The rows of the area that have not been surveyed.
#[derive(Clone, Copy)]
pub(super) struct Surveying {
    pub next_row: u16,
    pub wanted: Wanted,
}

/// The tiles that the last survey found.
pub(super) struct Painting {
    /// Those that have not been painted yet.
    pub unsent: TileRows,
    /// What each pass costs before it paints anything, in drawing calls.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    pub work: u32,
    /// What follows when all are sent.
    pub then: Surveying,
}

impl Surveying {
    /// Surveys as many rows of tiles as `words` has hashes for. Returns those rows, what the closure
    /// needs, and its work.
    #[inline(never)]
    pub(super) fn survey<P: Color>(
        self,
        plan: &Plan,
        words: &mut [u32],
        scene: Scene<'_, P>,
    ) -> (Window, Needs, u32) {
        let tile_rows =
            (words.len() / plan.tile.columns(plan.area.width()).max(1)).min(MAX_TILE_ROWS);
        let rows = plan.rows(self.next_row, tile_rows * usize::from(plan.tile.height()));
        let (needs, work) = plan.survey(rows, words, scene);
        (rows, needs, work)
    }

    /// Stores the `new` hashes of `rows` in `hashes`, and finds the tiles that have to be painted.
    #[inline]
    pub(super) fn compare(
        self,
        plan: &Plan,
        rows: Window,
        work: u32,
        new: &[u32],
        hashes: &mut [u32],
    ) -> Painting {
        let columns = plan.tile.columns(plan.area.width()).max(1);
        let mut unsent = TileRows::new(rows, plan.tile);
        let stored = hashes.get_mut(plan.tiles_of(rows)).unwrap_or_default();
        let pairs = stored.chunks_mut(columns).zip(new.chunks(columns));
        for (mask, (stored, new)) in unsent.masks.iter_mut().zip(pairs) {
            let changed = hash::replace(stored, new.iter().copied());
            *mask = if matches!(self.wanted, Wanted::Changed) {
                changed
            } else {
                0
            };
        }
        if let Wanted::From(top) = self.wanted {
            if let Some(rest) = rows.intersection(Window { top, ..plan.area }) {
                unsent.tiles().mark(rest);
            }
        }
        let then = Self {
            next_row: rows.bottom + 1,
            ..self
        };
        Painting { unsent, work, then }
    }
}

impl Painting {
    /// Moves the topmost unsent tiles that fit in `words` words into `layout`.
    #[inline(never)]
    pub(super) fn lay_out(
        &mut self,
        plan: &Plan,
        format: Format,
        words: usize,
        buffering: Buffering,
        layout: &mut Layout,
    ) {
        let (size, mut unsent) = (plan.tile, self.unsent.tiles());
        let width = size.width().min(plan.area.width());
        let tile_words = row_words(format, width) * usize::from(size.height());
        // A pass that stays within few rows runs few of the scene's groups.
        let lowest = unsent.row_after(words / tile_words.max(1));
        // Only one patch of a pass is sent in the background, so small ones are not worth adding.
        let enough = if buffering == Buffering::Double {
            words / 2
        } else {
            words
        };
        while !layout.is_full(format) && layout.words <= enough {
            let Some(run) = unsent.first() else { break };
            let bottom = run.bottom.min(lowest.max(run.top + size.height() - 1));
            let Some(window) = size.cut(Window { bottom, ..run }, format, words - layout.words)
            else {
                break;
            };
            unsent.unmark(window);
            if let Some(visible) = plan.outline.visible(window) {
                layout.push(format, visible);
            }
        }
    }

    /// Paints the patches of `layout` in `words`.
    #[inline(never)]
    pub(super) fn paint<P: Color>(
        plan: &Plan,
        layout: &Layout,
        words: &mut [u32],
        scene: Scene<'_, P>,
    ) -> Needs {
        let windows = layout.patches().iter().map(|patch| patch.window);
        let unmarked = Tiles {
            masks: &mut [],
            area: windows.reduce(Window::union).unwrap_or(plan.area),
            size: plan.tile,
        };
        let band = plan.band(words.len(), plan.area.top);
        plan.paint(layout, words, unmarked, band, scene)
    }
}
