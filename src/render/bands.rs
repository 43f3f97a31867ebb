//! The phase of a frame that paints whole rows.

use super::{
    hash,
    method::Needs,
    patch::Layout,
    plan::{Plan, Scene},
    tiles::{TileRows, Tiles},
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

    /// Paints the next band in `words`, and returns the tiles that were drawn on.
    pub(super) fn paint<P: Color>(
        &mut self,
        plan: &Plan,
        layout: &mut Layout,
        words: &mut [u32],
        scene: Scene<'_, P>,
    ) -> TileRows {
        let band = plan.band(words.len(), self.next_row);
        self.next_row = band.bottom + 1;
        layout.push(P::FORMAT, band);
        let mut drawn = TileRows::new(band, plan.tile);
        let mut tiles = drawn.tiles();
        if plan.hash_words == 0 {
            tiles = Tiles {
                masks: &mut [],
                ..tiles
            };
        }
        self.needs = self.needs | plan.paint(layout, words, tiles, band, scene);
        drawn
    }

    /// Hashes the band that was just painted in `words`, and returns how many pixels changed.
    pub(super) fn hash<P: Color>(
        &mut self,
        plan: &Plan,
        drawn: &Tiles<'_>,
        words: &[u32],
        hashes: &mut [u32],
    ) -> u32 {
        let stored = hashes
            .get_mut(plan.tiles_of(drawn.area))
            .unwrap_or_default();
        let mut changed = TileRows::new(drawn.area, plan.tile);
        hash::compare_pixels(P::FORMAT, words, drawn, stored, &mut changed.masks);
        self.changed.as_mut().map_or(0, |unsent| {
            *unsent = changed;
            unsent.tiles().pixel_count()
        })
    }
}
