//! Plans the passes of one frame. Nothing here does I/O.
//!
//! A frame is drawn in one of two ways:
//!
//! - **Bands.** Each pass paints whole rows. Their tiles are then hashed by their pixels.
//! - **Tiles.** A survey hashes the drawing calls. Each further pass paints tiles that changed.
//!
//! Tiles are the rule. Bands remain for a renderer without hashes, for a closure that asks for
//! `band`, and for a plain scene in memory that holds all of it. A frame that has to go out whole
//! starts with one band, which shows what kind of closure it has.

use core::{marker::PhantomData, ops::Range};

use super::{
    Canvas,
    canvas::Task,
    hash,
    patch::{Layout, Patch, row_words},
    sheet::Sheet,
    survey::Survey,
    tiles::{Shape, Tiles},
};
use crate::{
    Color, Error,
    geometry::{Window, round::Outline},
    pixel::Format,
};

/// Tiles have 128 pixels: 16x8, or flatter if the memory holds fewer than eight rows.
const fn shape(height_log: u8, area: Window) -> Shape {
    Shape::new(7 - height_log, height_log, area.width())
}

/// The most words that the hashes of `area` take, whichever shape the tiles get.
pub(super) const fn hash_words(area: Window) -> usize {
    let (mut most, mut height_log) = (0, 0);
    while height_log <= 3 {
        let count = shape(height_log, area).count(area);
        most = if count > most { count } else { most };
        height_log += 1;
    }
    most
}

/// The most rows of tiles in a band or a survey.
const MAX_TILE_ROWS: usize = 40;

/// How a frame is drawn, and so what its hashes were taken of.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Bands,
    Tiles,
}

type Scene<'a, P> = &'a mut dyn FnMut(&mut Canvas<'_, P>);

/// The state of the frame that is being rendered.
pub(super) struct Frame<'a> {
    area: Window,
    outline: Outline,
    shape: Shape,
    /// Empty unless unchanged tiles are skipped.
    hashes: &'a mut [u32],
    method: Method,
    /// Whether the hashes describe the screen.
    known: bool,
    /// The first row that no band has had, and the first that no survey has.
    next_band: u16,
    next_survey: u16,
    band_asked: bool,
    structured: bool,
    /// Whether the last pass was a band of which only the marked tiles have to be sent.
    sends_marks: bool,
    /// Whether passes alternate with transfers. Only one patch of each is sent in the background, so
    /// a pass is then not topped up with small ones.
    pub halved: bool,
    /// How much the scene did in the last survey.
    work: u32,
    changed_pixels: u32,
    /// The last band or survey, and its tiles that changed and have not been dealt with.
    marked_area: Window,
    masks: &'a mut [u32; MAX_TILE_ROWS],
    layout: &'a mut Layout,
}

/// The large parts of a frame. The caller keeps them, so that they are never moved.
pub(super) struct Scratch([u32; MAX_TILE_ROWS], Layout);

impl Scratch {
    pub(super) const EMPTY: Self = Self([0; MAX_TILE_ROWS], Layout::EMPTY);
}

impl<'a> Frame<'a> {
    /// Divides `memory` into hashes and the words for passes, which it returns.
    pub(super) fn new(
        memory: &'a mut [u32],
        Scratch(masks, layout): &'a mut Scratch,
        format: Format,
        area: Window,
        outline: Outline,
        skip_unchanged: bool,
    ) -> Result<(Self, &'a mut [u32]), Error> {
        let shapes =
            [3, 2, 1, 0].map(|height_log| shape(if skip_unchanged { height_log } else { 0 }, area));
        let hashes = |shape: Shape| usize::from(skip_unchanged) * shape.count(area);
        let needs = |shape: Shape| {
            hashes(shape) + row_words(format, area.width()) * usize::from(shape.height())
        };
        let given = memory.len();
        let too_little = || Error::TooLittleMemory {
            needed: shapes.map(needs).into_iter().min().unwrap_or_default(),
            given,
        };
        let shape = shapes
            .into_iter()
            .find(|shape| needs(*shape) <= given)
            .ok_or_else(too_little)?;
        let (hashes, words) = memory
            .split_at_mut_checked(hashes(shape))
            .ok_or_else(too_little)?;
        let frame = Self {
            area,
            outline,
            shape,
            hashes,
            method: Method::Bands,
            known: false,
            next_band: area.top,
            next_survey: area.top,
            band_asked: false,
            structured: false,
            sends_marks: false,
            halved: false,
            work: 0,
            changed_pixels: 0,
            marked_area: area,
            masks,
            layout,
        };
        Ok((frame, words))
    }

    pub(super) const fn area(&self) -> Window {
        self.area
    }

    /// Trusts the hashes if `note` is the one that the frame that made them left with the display.
    pub(super) fn resume(&mut self, note: Option<u32>) {
        let Some(note) = note else { return };
        let digest = self.digest();
        for method in [Method::Bands, Method::Tiles] {
            if !self.hashes.is_empty() && note == hash::mix(digest, method as u32) {
                (self.method, self.known) = (method, true);
            }
        }
    }

    /// The note for the display to keep after the last pass, if there are hashes.
    pub(super) fn note(&self) -> Option<u32> {
        (!self.hashes.is_empty()).then(|| hash::mix(self.digest(), self.method as u32))
    }

    fn digest(&self) -> u32 {
        hash::extend(
            hash::mix(hash::SEED, self.shape.height().into()),
            self.hashes,
        )
    }

    /// Whether the hashes were known, and most of the area changed all the same.
    pub(super) fn is_busy(&self) -> bool {
        self.known && self.changed_pixels > self.area.pixel_count() / 2
    }

    /// Runs the scene once more, in `words`, or returns `false` if the frame is complete. Send each
    /// [`next_part`](Self::next_part) before the next step.
    pub(super) fn step<P: Color>(&mut self, words: &mut [u32], scene: Scene<'_, P>) -> bool {
        self.layout.clear();
        self.sends_marks = false;
        if self.method == Method::Bands {
            if self.next_band > self.area.bottom {
                return false;
            }
            self.paint_band(words, scene);
        } else if self.choose_tiles(P::FORMAT, words.len()) {
            self.paint_tiles(words, scene);
        } else if self.next_survey <= self.area.bottom {
            self.survey(words, scene);
        } else {
            return false;
        }
        true
    }

    /// A window of the last pass that has to be sent, and the patch that it lies in.
    pub(super) fn next_part(&mut self) -> Option<(Window, Patch)> {
        if !self.sends_marks {
            return self.layout.pop().map(|patch| (patch.window, patch));
        }
        let window = self.marked().first()?;
        self.marked().unmark(window);
        Some((window, *self.layout.patches().first()?))
    }

    fn marked(&mut self) -> Tiles<'_> {
        Tiles {
            masks: self.masks,
            area: self.marked_area,
            shape: self.shape,
        }
    }

    /// Up to `rows` rows of the area from `top` on.
    fn rows(&self, top: u16, rows: usize) -> Window {
        let bottom = (usize::from(top) + rows.max(1) - 1).min(self.area.bottom.into()) as u16;
        Window {
            top,
            bottom,
            ..self.area
        }
    }

    /// The band from row `top` on that `words` words hold.
    fn band(&self, format: Format, words: usize, top: u16) -> Window {
        let (fit, tile) = (
            words / row_words(format, self.area.width()).max(1),
            usize::from(self.shape.height()),
        );
        let rows = if fit >= self.area.height().into() {
            fit
        } else {
            fit & !(tile - 1)
        };
        self.rows(
            top,
            if self.hashes.is_empty() {
                rows
            } else {
                rows.min(MAX_TILE_ROWS * tile)
            },
        )
    }

    /// The numbers of the tiles of `rows`, which starts with a row of them.
    fn tiles_of(&self, rows: Window) -> Range<usize> {
        let first = self.shape.rows(rows.top - self.area.top) * self.shape.columns(rows.width());
        first..first + self.shape.count(rows)
    }

    /// Paints the layout, whose patches lie within `bounds`.
    fn paint<P: Color>(
        &mut self,
        words: &mut [u32],
        bounds: Window,
        band: Window,
        scene: Scene<'_, P>,
    ) {
        let marks = self.method == Method::Bands && !self.hashes.is_empty();
        let masks = if marks { &mut self.masks[..] } else { &mut [] };
        let sheet = Sheet {
            words: words.get_mut(..self.layout.words).unwrap_or_default(),
            patches: self.layout.patches(),
            touched: Tiles {
                masks,
                area: bounds,
                shape: self.shape,
            },
            unwritten: true,
            color: PhantomData,
        };
        let mut canvas = Canvas::new(Task::Paint(sheet), bounds, band, self.outline.screen);
        scene(&mut canvas);
        if let Task::Paint(sheet) = &mut canvas.task {
            sheet.start();
        }
        self.band_asked |= canvas.band_asked();
        self.structured |= canvas.structured;
    }

    fn paint_band<P: Color>(&mut self, words: &mut [u32], scene: Scene<'_, P>) {
        let band = self.band(P::FORMAT, words.len(), self.next_band);
        (self.marked_area, self.next_band) = (band, band.bottom + 1);
        self.layout.push(P::FORMAT, band);
        self.paint(words, band, band, scene);
        if self.hashes.is_empty() {
            return;
        }
        let suits_tiles = !self.band_asked && (band != self.area || self.structured);
        if self.known || !suits_tiles {
            let (shape, tiles) = (self.shape, self.tiles_of(band));
            let touched = Tiles {
                masks: self.masks,
                area: band,
                shape,
            };
            let words = words.get(..self.layout.words).unwrap_or_default();
            let stored = self.hashes.get_mut(tiles).unwrap_or_default();
            hash::compare_pixels(P::FORMAT, words, touched, stored);
        }
        self.sends_marks = self.known;
        if self.known {
            self.changed_pixels += self.marked().pixel_count();
        } else {
            self.masks.fill(0);
        }
        // Hashes of pixels serve to the end of the frame. Then a survey replaces them.
        if suits_tiles && (!self.known || band.bottom == self.area.bottom) {
            (self.method, self.known) = (Method::Tiles, false);
        }
    }

    /// Surveys as many rows of tiles as `words` has hashes for, and marks the tiles that changed.
    fn survey<P: Color>(&mut self, words: &mut [u32], scene: Scene<'_, P>) {
        let (shape, columns) = (self.shape, self.shape.columns(self.area.width()).max(1));
        let tile_rows = (words.len() / columns).min(MAX_TILE_ROWS);
        let rows = self.rows(self.next_survey, tile_rows * usize::from(shape.height()));
        (self.marked_area, self.next_survey) = (rows, rows.bottom + 1);

        let band = self.band(P::FORMAT, words.len(), self.area.top);
        let new = words.get_mut(..shape.count(rows)).unwrap_or_default();
        let mut canvas = Canvas::new(
            Task::Survey(Survey::new(new, rows, shape)),
            rows,
            band,
            self.outline.screen,
        );
        scene(&mut canvas);
        if canvas.band_asked() {
            return self.restart_in_bands();
        }
        if let Task::Survey(survey) = canvas.task {
            self.work = survey.work;
        }

        let tiles = self.tiles_of(rows);
        let stored = self.hashes.get_mut(tiles).unwrap_or_default();
        for (mask, (stored, new)) in self
            .masks
            .iter_mut()
            .zip(stored.chunks_mut(columns).zip(new.chunks(columns)))
        {
            *mask = hash::replace(stored, new.iter().copied());
        }
        if !self.known {
            // Everything changed, but the bands at the top are on the screen already.
            self.masks.fill(0);
            let unsent = Window {
                top: self.next_band,
                ..self.area
            };
            if let Some(unsent) = rows.intersection(unsent) {
                self.marked().mark(unsent);
            }
        }
        self.changed_pixels += self.marked().pixel_count();
    }

    /// Lays out the topmost marked tiles that fit in `words` words. Says whether there were any.
    fn choose_tiles(&mut self, format: Format, words: usize) -> bool {
        let tile_words = |width| row_words(format, width) * usize::from(self.shape.height());
        let tile = tile_words(self.shape.width().min(self.area.width())).max(1);
        // A pass that stays within few rows runs few of the scene's groups.
        let lowest = self.marked().row_after(words / tile);
        let enough = if self.halved { words / 2 } else { words };
        while !self.layout.is_full() && self.layout.words <= enough {
            let Some(run) = self.marked().first() else {
                break;
            };
            let lowest = lowest.max(run.top + self.shape.height() - 1);
            let run = Window {
                bottom: run.bottom.min(lowest),
                ..run
            };
            let Some(window) = self.shape.cut(run, format, words - self.layout.words) else {
                break;
            };
            self.marked().unmark(window);
            if let Some(visible) = self.outline.visible(window) {
                self.layout.push(format, visible);
            }
        }
        self.layout.words > 0
    }

    fn paint_tiles<P: Color>(&mut self, words: &mut [u32], scene: Scene<'_, P>) {
        let windows = self.layout.patches().iter().map(|patch| patch.window);
        let bounds = windows.reduce(Window::union).unwrap_or(self.area);
        self.paint(
            words,
            bounds,
            self.band(P::FORMAT, words.len(), self.area.top),
            scene,
        );
        if self.band_asked {
            self.restart_in_bands();
        }
    }

    /// Drops a pass in which the closure asked for `band`: it may have drawn nothing else.
    fn restart_in_bands(&mut self) {
        self.layout.clear();
        (self.method, self.known, self.band_asked) = (Method::Bands, false, true);
        self.next_band = self.area.top;
    }

    /// The largest part that a pass in `words` words can have, if the rest of the frame is worth
    /// drawing in two such halves: twice as many passes, each hidden behind a transfer.
    #[cfg(feature = "async")]
    pub(super) fn half(&mut self, format: Format, words: usize, was_busy: bool) -> Option<Window> {
        let band = self.band(format, words, self.area.top);
        let least = row_words(format, self.area.width()) * usize::from(self.shape.height());
        let worthwhile = match self.method {
            Method::Bands if self.band(format, 2 * words + 1, self.area.top) == self.area => false,
            Method::Bands if self.hashes.is_empty() => true,
            Method::Bands if self.known => was_busy,
            Method::Bands => self.band_asked,
            // A drawing call takes about as long as two words do on the wire.
            Method::Tiles => {
                self.work as usize <= words / 2
                    && self.marked().pixel_count() > self.area.pixel_count() / 2
            }
        };
        (worthwhile && words >= least).then_some(band)
    }
}
