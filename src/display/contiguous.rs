//! Sends the colours of one `fill_contiguous` call.
//!
//! Each buffer of staged colours gets a window of its own. So no window is opened for pixels that
//! may never come, and none waits for a slow iterator.

use embedded_graphics_core::primitives::Rectangle;

use super::{Link, io::BlockingIo as Io};
use crate::{
    Color, DrawError,
    bus::Bus,
    controller::Controller,
    geometry::{Pieces, Window, round::Strips},
    pixel::{Cursor, packing},
};

/// Tells the caller which colours to stage next, and sends them. The caller keeps the iterator, so
/// that only its loop is compiled for each kind of drawable.
pub(super) struct Contiguous<'a, B, C, P> {
    link: &'a mut Link<B, C, P>,
    /// The colours to drop, and then to stage from pixel `staged` of the buffer on.
    pub skip: usize,
    pub wanted: usize,
    pub staged: usize,
    pub buffer: &'a mut [u8],
    pub result: Result<(), DrawError>,
    pub cursor: Cursor,
    /// The window that is being staged, and the row of it that is wanted.
    piece: Window,
    row: u16,
    pieces: Pieces,
    strips: Strips,
}

impl<'a, B: Bus, C: Controller, P: Color> Contiguous<'a, B, C, P> {
    #[inline(never)]
    pub(super) fn new(link: &'a mut Link<B, C, P>, buffer: &'a mut [u8], area: &Rectangle) -> Self {
        let screen = link.state.screen;
        let mut fill = Self {
            skip: 0,
            wanted: 0,
            staged: 0,
            result: Ok(()),
            cursor: Cursor::default(),
            piece: screen,
            row: screen.bottom,
            pieces: Pieces::NONE,
            strips: Strips {
                rest: None,
                ..link.state.strips(screen)
            },
            link,
            buffer,
        };
        if let Some(visible) = screen.clip(area) {
            fill.result = Cursor::new(area, visible)
                .map(|cursor| (fill.cursor, fill.strips.rest) = (cursor, Some(visible)));
        }
        fill
    }

    /// Takes note that `count` of the wanted colours came, and says whether more are wanted.
    #[inline(never)]
    pub(super) fn advance(&mut self, count: usize) -> bool {
        self.staged += count;
        let ran_out = count < self.wanted;
        if ran_out || self.row == self.piece.bottom {
            self.result = self.result.and(send_staged(
                self.link,
                self.buffer,
                &self.piece,
                0,
                self.staged,
            ));
            let Some(piece) = self
                .next_piece()
                .filter(|_| self.result.is_ok() && !ran_out)
            else {
                return false;
            };
            (self.piece, self.row, self.staged) = (piece, piece.top, 0);
        } else {
            self.row += 1;
        }
        let row = self.row;
        self.wanted = self.piece.width().into();
        if self.cursor.spans(self.piece) {
            (self.wanted, self.row) = (self.piece.pixel_count() as usize, self.piece.bottom);
        }
        self.skip = self.cursor.seek(self.piece.left, row, self.wanted);
        true
    }

    /// The next part of the area that fits the buffer.
    fn next_piece(&mut self) -> Option<Window> {
        loop {
            if let Some(piece) = self.pieces.next() {
                return Some(piece);
            }
            let strip = self.strips.next()?;
            let capacity = P::FORMAT
                .even_pixels(self.buffer.len())
                .min(u16::MAX.into()) as u16;
            self.pieces = strip.pieces(capacity, capacity / strip.width().max(1));
        }
    }
}

/// Sends `count` pixels of the staging buffer, from its pixel `first` on, to the start of `area`.
pub(super) fn send_staged<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: &Window,
    mut first: usize,
    mut count: usize,
) -> Result<(), DrawError> {
    let (mut window, max_rows) = (*area, link.state.rows_at_once(*area));
    while count > 0 {
        // Whole rows, and then the beginning of one.
        let columns = count.min(area.width().max(1).into());
        let rows = (count / columns).min(max_rows.into());
        (window.right, window.bottom) = (
            window.left + columns as u16 - 1,
            window.top + rows as u16 - 1,
        );
        Io::open(link, &window)?;
        Io::send_bytes(
            link,
            packing::align(P::FORMAT, buffer, first, columns * rows),
        )?;
        link.state.health.confirm_pixels();
        (window.top, first, count) = (
            window.bottom + 1,
            first + columns * rows,
            count - columns * rows,
        );
    }
    Ok(())
}
