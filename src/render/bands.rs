//! The phase of a frame that paints whole rows.

use super::{
    hash,
    method::{Method, Needs},
    patch::Layout,
    plan::{Plan, Scene},
    tiles::TileRows,
};
use crate::Color;

pub(super) struct Bands {
    /// The next row to paint.
    pub next_row: u16,
    /// What the bands so far have shown of the closure.
    pub needs: Needs,
    /// The tiles of the last band that changed and have not been sent. Without a last frame to
    /// compare with, there is no such set, and each band is sent whole.
    pub changed: Option<TileRows>,
}

impl Bands {
    /// Starts at the top. `compare` says that the hashes are those of the pixels on the glass.
    pub(super) fn new(plan: &Plan, needs: Needs, compare: bool) -> Self {
        Self {
            next_row: plan.area.top,
            needs,
            changed: compare.then_some(TileRows::new(plan.area, plan.tile)),
        }
    }

    pub(super) fn is_done(&self, plan: &Plan) -> bool {
        self.next_row > plan.area.bottom
    }

    /// Whether a survey could take over. One band has to show the closure's needs first. And as
    /// long as the hashes tell what changed, the bands go on to the end of the frame.
    pub(super) fn may_hand_over(&self, plan: &Plan) -> bool {
        self.is_done(plan) || (self.changed.is_none() && self.next_row > plan.area.top)
    }

    /// The method that suits the closure, as far as the bands have shown.
    pub(super) fn method(&self, plan: &Plan, words: usize) -> Method {
        let holds_area = plan.band(words, plan.area.top) == plan.area;
        Method::choose(plan.hash_words > 0, holds_area, self.needs)
    }

    /// Paints the next band in `words` and hashes it. Returns how many pixels changed.
    #[inline(never)]
    pub(super) fn paint<P: Color>(
        &mut self,
        plan: &Plan,
        layout: &mut Layout,
        hashes: &mut [u32],
        words: &mut [u32],
        scene: Scene<'_, P>,
    ) -> u32 {
        let band = plan.band(words.len(), self.next_row);
        self.next_row = band.bottom + 1;
        layout.push(P::FORMAT, band);
        let mut drawn = TileRows::new(band, plan.tile);
        let mut tiles = drawn.tiles();
        if hashes.is_empty() {
            tiles.masks = &mut [];
        }
        self.needs = self.needs | plan.paint(layout, words, tiles, band, scene);

        // Hashes that a survey is about to replace are not worth taking.
        if self.changed.is_none() && self.method(plan, words.len()) == Method::Tiles {
            return 0;
        }
        let words = words.get(..layout.words).unwrap_or_default();
        let stored = hashes.get_mut(plan.tiles_of(band)).unwrap_or_default();
        let Some(changed) = &mut self.changed else {
            hash::compare_pixels(P::FORMAT, words, &drawn.tiles(), stored, &mut []);
            return 0;
        };
        changed.area = band;
        hash::compare_pixels(P::FORMAT, words, &drawn.tiles(), stored, &mut changed.masks);
        changed.tiles().pixel_count()
    }
}
