//! Puts a framebuffer's unsent tiles in the order of the chip's scan.

use core::iter;

use super::Place;
use crate::{display::Scan, geometry::Window, render::tiles::Tiles};

/// The lines of a strip, and the step along it. It divides both sides of every tile. A GC9A01A
/// gives 8 lines' time after its pulse, so a bus that is as fast as the scan sends the first strip
/// just in time.
const STEP: u16 = 8;

/// The windows that cover the marked tiles on the screen, strip by strip. They count from the
/// framebuffer's corner.
pub(super) fn windows<'a>(
    scan: Scan,
    unsent: &'a Tiles<'_>,
    place: Place,
) -> impl Iterator<Item = Window> + 'a {
    let stretches = scan.stretches.into_iter().flatten();
    let runs = stretches
        .filter_map(move |stretch| place.part_in(scan.turn(stretch)))
        .flat_map(move |part| strips(scan, scan.turn(part)))
        .flat_map(move |strip| runs(scan, unsent, strip));
    stacked(runs)
}

/// Cuts `stretch` along the edges of the tiles, or into single lines.
fn strips(scan: Scan, stretch: Window) -> impl Iterator<Item = Window> {
    let spare = if scan.line_by_line { 0 } else { STEP - 1 };
    let mut rest = Some(stretch);
    iter::from_fn(move || {
        let (mut strip, mut others) = (rest?, rest?);
        if scan.backward {
            strip.top = strip.top.max(strip.bottom & !spare);
            others.bottom = strip.top.wrapping_sub(1);
        } else {
            strip.bottom = strip.bottom.min(strip.top | spare);
            others.top = strip.bottom.wrapping_add(1);
        }
        rest = Some(others).filter(|_| Some(strip) != rest);
        Some(strip)
    })
}

/// The runs of marked tiles in `strip`, in the framebuffer's axes.
fn runs<'a>(scan: Scan, unsent: &'a Tiles<'_>, strip: Window) -> impl Iterator<Item = Window> + 'a {
    let is_marked = move |left: &u16| {
        let corner = scan.turn(Window {
            left: *left,
            ..strip
        });
        let (column, row) = unsent.size.tile_of(corner.left.into(), corner.top.into());
        let mask = unsent.masks.get(row).copied().unwrap_or_default();
        mask.wrapping_shr(column as u32) & 1 != 0
    };
    let mut steps = (strip.left / STEP..strip.right / STEP + 1).map(|step| step * STEP);
    iter::from_fn(move || {
        let first = steps.find(is_marked)?;
        let last = steps.by_ref().take_while(is_marked).last().unwrap_or(first);
        Some(scan.turn(Window {
            left: first.max(strip.left),
            right: (last | (STEP - 1)).min(strip.right),
            ..strip
        }))
    })
}

/// Joins each window to the one before if it lies right below it. That saves a window, and leaves
/// the pixels in the same order.
fn stacked(mut windows: impl Iterator<Item = Window>) -> impl Iterator<Item = Window> {
    // `Peekable::next_if` would link a panic.
    let mut pending = None;
    iter::from_fn(move || {
        let mut window = pending.take().or_else(|| windows.next())?;
        for next in windows.by_ref() {
            if (next.left, next.right, next.top) != (window.left, window.right, window.bottom + 1) {
                pending = Some(next);
                break;
            }
            window.bottom = next.bottom;
        }
        Some(window)
    })
}
