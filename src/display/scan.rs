//! The order in which the chip reads the screen's lines.

use super::state::State;
use crate::controller::{HasTearing, Window};

/// A line is a row of RAM. The windows here have lines for rows, so at 90 and 270 degrees they are
/// the screen's, transposed.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    /// Whether lines are the screen's columns.
    pub sideways: bool,
    /// Whether the chip goes through each stretch from its last line to its first.
    pub backward: bool,
    /// Whether a window of several lines would have to be opened again for each row of the screen.
    pub line_by_line: bool,
    /// The stretches of consecutive lines, in the order of the scan. A scroll makes up to four.
    pub stretches: [Option<Window>; 4],
}

impl Scan {
    pub(super) fn of<C: HasTearing>(state: &State<C>) -> Self {
        let State { chip, settings, .. } = state;
        let sideways = settings.orientation.axes().swap;
        let backward = chip.scans_backward(settings);
        let screen = state.screen.transposed_if(sideways);
        let stretch = |top: u16, end: u16| {
            let bottom = end.checked_sub(1).filter(|bottom| *bottom >= top)?;
            Some(Window {
                top,
                bottom,
                ..screen
            })
        };
        // The region that scrolls shows RAM from `seam` on, and then wraps round.
        let scroll = settings.modes.scroll.unwrap_or_default();
        let seam = scroll.leading.saturating_add(scroll.offset);
        let end = screen.height().saturating_sub(scroll.trailing);
        let mut stretches = [
            stretch(0, scroll.leading),
            stretch(seam, end),
            stretch(scroll.leading, seam),
            stretch(end, screen.height()),
        ];
        if backward {
            stretches.reverse();
        }
        Self {
            sideways,
            backward,
            line_by_line: sideways && !C::SWAPS_AXES,
            stretches,
        }
    }

    /// Takes a window from the screen's axes to those of the scan, or back.
    pub(crate) fn turn(&self, window: Window) -> Window {
        window.transposed_if(self.sideways)
    }
}
