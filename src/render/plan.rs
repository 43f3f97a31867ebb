//! What stays the same during a frame: its area, its tiles, and how the memory is divided.

use core::{marker::PhantomData, ops::Range};

use super::{
    Canvas,
    canvas::Task,
    method::Needs,
    painter::{Background, Painter},
    patch::{Layout, row_words},
    sheet::Sheet,
    survey::Survey,
    tiles::{MAX_TILE_ROWS, TileSize, Tiles},
    view::View,
};
use crate::{
    Color, Error,
    geometry::{Window, round::Outline},
    pixel::Format,
};

/// The user's closure.
pub(super) type Scene<'a, P> = &'a mut dyn FnMut(&mut Canvas<'_, P>);

/// Tiles have 128 pixels: 16x8, or flatter if the memory holds fewer than eight rows.
const fn tile_size(height_log: u8, area: Window) -> TileSize {
    TileSize::new(7 - height_log, height_log, area.width())
}

/// The most words that the hashes of `area` take, whichever size the tiles get.
pub(super) const fn hash_words(area: Window) -> usize {
    let (mut most, mut height_log) = (0, 0);
    while height_log <= 3 {
        let count = tile_size(height_log, area).count(area);
        most = if count > most { count } else { most };
        height_log += 1;
    }
    most
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub area: Window,
    pub outline: Outline,
    pub tile: TileSize,
    /// The words of one row of the area.
    pub row_words: usize,
    /// The words that hold the tiles' hashes. There are none unless unchanged tiles are skipped.
    pub hash_words: usize,
}

impl Plan {
    /// The plan with the tallest tiles of which a row fits in `words` words.
    #[inline(never)]
    pub(super) fn new(
        format: Format,
        area: Window,
        outline: Outline,
        words: usize,
        skip_unchanged: bool,
    ) -> Result<Self, Error> {
        let mut needed = usize::MAX;
        for height_log in (0..if skip_unchanged { 4 } else { 1 }).rev() {
            let tile = tile_size(height_log, area);
            let plan = Self {
                area,
                outline,
                tile,
                row_words: row_words(format, area.width()),
                hash_words: usize::from(skip_unchanged) * tile.count(area),
            };
            needed = needed.min(plan.hash_words + plan.least_words());
            if needed <= words {
                return Ok(plan);
            }
        }
        Err(Error::TooLittleMemory {
            needed,
            given: words,
        })
    }

    /// The fewest words that a pass needs: those of one row of tiles.
    pub(super) fn least_words(&self) -> usize {
        self.row_words * usize::from(self.tile.height())
    }

    /// Divides `memory` into the hashes and the words for the passes.
    pub(super) fn split<'a>(&self, memory: &'a mut [u32]) -> (&'a mut [u32], &'a mut [u32]) {
        memory
            .split_at_mut_checked(self.hash_words)
            .unwrap_or_default()
    }

    /// Up to `rows` rows of the area from `top` on.
    pub(super) fn rows(&self, top: u16, rows: usize) -> Window {
        let bottom = (usize::from(top) + rows.max(1) - 1).min(self.area.bottom.into()) as u16;
        Window {
            top,
            bottom,
            ..self.area
        }
    }

    /// The band from row `top` on that `words` words hold.
    pub(super) fn band(&self, words: usize, top: u16) -> Window {
        let (mut rows, tile) = (
            words / self.row_words.max(1),
            usize::from(self.tile.height()),
        );
        if rows < self.area.height().into() {
            rows &= !(tile - 1);
        }
        if self.hash_words > 0 {
            rows = rows.min(MAX_TILE_ROWS * tile);
        }
        self.rows(top, rows)
    }

    /// The numbers of the tiles of `rows`, which starts with a row of them.
    pub(super) fn tiles_of(&self, rows: Window) -> Range<usize> {
        let first = self.tile.rows(rows.top - self.area.top) * self.tile.columns(rows.width());
        first..first + self.tile.count(rows)
    }

    /// Runs the scene to paint `layout` in `words`. `drawn` gets the tiles that it draws on, and its
    /// area must hold the layout's patches.
    pub(super) fn paint<P: Color>(
        &self,
        layout: &Layout,
        words: &mut [u32],
        drawn: Tiles<'_>,
        band: Window,
        scene: Scene<'_, P>,
    ) -> Needs {
        let view = View::of(drawn.area);
        let painter = Painter {
            sheet: Sheet {
                words: words.get_mut(..layout.words).unwrap_or_default(),
                patches: layout.patches(),
                color: PhantomData,
            },
            drawn,
            background: Background::Unwritten,
        };
        let mut canvas = Canvas::new(Task::Paint(painter), view, band, self.outline.screen);
        scene(&mut canvas);
        if let Task::Paint(painter) = &mut canvas.task {
            painter.start();
        }
        canvas.needs()
    }

    /// Runs the scene to hash the tiles of `rows` into `words`. Also returns the survey's work.
    pub(super) fn survey<P: Color>(
        &self,
        rows: Window,
        words: &mut [u32],
        scene: Scene<'_, P>,
    ) -> (Needs, u32) {
        let band = self.band(words.len(), self.area.top);
        let hashes = words.get_mut(..self.tile.count(rows)).unwrap_or_default();
        let task = Task::Survey(Survey::new(hashes, rows, self.tile));
        let mut canvas = Canvas::new(task, View::of(rows), band, self.outline.screen);
        scene(&mut canvas);
        match &canvas.task {
            Task::Survey(survey) => (canvas.needs(), survey.work),
            Task::Paint(_) => (canvas.needs(), 0),
        }
    }
}
