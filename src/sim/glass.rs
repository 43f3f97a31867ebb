//! From RAM to what a viewer sees.

use core::ops::Range;
use embedded_graphics_core::{pixelcolor::Rgb888, prelude::*};
use std::vec::Vec;

use super::{
    Picture,
    ram::{Cell, Ram},
};

/// The glass that is bonded to the chip, as it differs from the usual module's.
#[derive(Clone)]
pub(super) struct Glass {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    pub round: bool,
    pub mirrored: bool,
    pub swapped: bool,
    pub inverted: bool,
}

/// What the chip puts on the glass.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Light {
    Dark,
    White,
    Ram,
}

/// How the chip scans RAM out to the usual module's glass.
pub(super) struct Scan {
    /// The RAM column under each column of the glass, from the left.
    pub columns: Vec<usize>,
    /// The RAM row under each row of the glass, from the top, if that row is driven.
    pub rows: Vec<Option<usize>>,
    pub swapped: bool,
    pub inverted: bool,
    pub eight_colors: bool,
    /// Brightness in sixteenths.
    pub level: u16,
}

impl Glass {
    pub fn new((width, height): (usize, usize)) -> Self {
        Self {
            columns: 0..width,
            rows: 0..height,
            round: false,
            mirrored: false,
            swapped: false,
            inverted: false,
        }
    }

    fn covers(&self, x: usize, y: usize) -> bool {
        !self.round || super::picture::in_circle(x, y, self.columns.len(), self.rows.len())
    }

    /// Visits every pixel of the glass that is driven, with the cell of RAM behind it.
    fn visit(&self, scan: &Scan, ram: &Ram, mut visitor: impl FnMut(usize, usize, Cell)) {
        for (y, row) in scan.rows.iter().enumerate() {
            let Some(row) = *row else { continue };
            for (x, &column) in scan.columns.iter().enumerate() {
                if let Some(cell) = ram.get(column, row).filter(|_| self.covers(x, y)) {
                    visitor(flip(x, scan.columns.len(), self.mirrored), y, cell);
                }
            }
        }
    }

    pub fn noisy_pixels(&self, scan: &Scan, ram: &Ram) -> usize {
        let mut count = 0;
        self.visit(scan, ram, |_, _, cell| {
            count += usize::from(cell.is_noise())
        });
        count
    }

    pub fn picture(&self, light: Light, scan: &Scan, ram: &Ram) -> Picture {
        let mut picture =
            Picture::new(Size::new(self.columns.len() as u32, self.rows.len() as u32));
        if light == Light::Dark {
            return picture;
        }
        let shade = |value: u8| {
            let value = if scan.inverted == self.inverted {
                value
            } else {
                !value
            };
            let value = match light {
                Light::White => 255,
                _ if scan.eight_colors => u16::from(value >> 7) * 255,
                _ => u16::from(value),
            };
            (value * scan.level / 16) as u8
        };
        self.visit(scan, ram, |x, y, cell| {
            let cell = if scan.swapped == self.swapped {
                cell
            } else {
                cell.swapped()
            };
            let [r, g, b] = cell.channels();
            picture.set(
                Point::new(x as i32, y as i32),
                Rgb888::new(shade(r), shade(g), shade(b)),
            );
        });
        picture
    }
}

/// Line `at` of `count`, counted from the other end if `flipped`.
#[inline]
pub(super) fn flip(at: usize, count: usize, flipped: bool) -> usize {
    if flipped {
        count.saturating_sub(at + 1)
    } else {
        at
    }
}

/// When in the scan a gate line has its turn, if all odd lines go before all even ones.
pub(super) fn odd_lines_first(line: usize, count: usize) -> usize {
    line / 2 + line % 2 * (count / 2)
}

/// The RAM line that shows at `line` when `area` is scrolled so that it begins with line `start`.
pub(super) fn scrolled(line: usize, area: Range<usize>, start: usize) -> usize {
    if !area.contains(&line) {
        return line;
    }
    let distance = (line + start) as isize - 2 * area.start as isize;
    area.start + distance.rem_euclid(area.len() as isize) as usize
}

/// Whether `line` is in a partial area, which wraps round the edge if it ends before it starts.
pub(super) fn in_partial_area(line: usize, (start, end): (usize, usize)) -> bool {
    match start <= end {
        true => start <= line && line <= end,
        false => start <= line || line <= end,
    }
}
