//! A seller's start-up table.

use super::{encoding::LINES, opcode::*, state::State};
use crate::{
    ColorOrder,
    Step::{self, Write},
    chips::vendor::{self, Refusal},
};

/// The wait between 11h and the next command (section 6.2.4).
const SLEEP_OUT_MS: u16 = 5;

impl State {
    /// Takes `table`, and from it the direction, colour order and inversion of its glass.
    pub const fn with_vendor_table(mut self, table: &'static [Step<'static>]) -> Self {
        // What the table does not write is as after a reset.
        self.scan = 0;
        self = self.with_table(table);
        (self.vendor, self.table_lights, self.inverted) = (true, false, false);
        self.refusal = vendor::late_reset(table, SOFTWARE_RESET);
        let mut access = 0;
        let mut steps = table;
        while let [step, rest @ ..] = steps {
            match *step {
                Write(MEMORY_ACCESS, [value]) => access = *value,
                Write(INVERSION_OFF, _) => self.inverted = false,
                Write(INVERSION_ON, _) => self.inverted = true,
                _ if self.refusal.is_none() => self.refusal = refusal(*step),
                _ => {}
            }
            steps = rest;
        }
        if access & MV != 0 {
            self.refusal = vendor::EXCHANGES_AXES;
        }
        self.upright = access & (MY | MX | ML | MH);
        self.color_order = match access & BGR {
            0 => ColorOrder::Rgb,
            _ => ColorOrder::Bgr,
        };
        self
    }

    /// The table as it goes out. A seller's is without what start-up does itself, and in its own
    /// order: resetting, drawing and switching on.
    #[inline]
    pub fn steps<'a>(&self) -> impl Iterator<Item = Step<'a>> {
        let (mut table, vendor, mut woke) = (self.table, self.vendor, false);
        core::iter::from_fn(move || {
            if core::mem::take(&mut woke) {
                return Some(Step::Wait(SLEEP_OUT_MS));
            }
            loop {
                let step = table.next()?;
                match step {
                    _ if !vendor => {}
                    Write(NOP | SOFTWARE_RESET | SLEEP_IN | MEMORY_CONTINUE, _) => continue,
                    Write(DISPLAY_ON..=MEMORY_WRITE, _) => continue,
                    Write(TEARING_ON, []) => return Some(Write(TEARING_ON, &[0])),
                    Write(opcode, _) => woke = opcode == SLEEP_OUT,
                    Step::Wait(_) => {}
                }
                return Some(step);
            }
        })
    }
}

const fn refusal(step: Step<'_>) -> Refusal {
    match step {
        Write(MEMORY_ACCESS, _) | Write(DISPLAY_FUNCTION, [] | [_]) => vendor::WRONG_LENGTH,
        Write(SCROLL_START, [0, 0]) => None,
        Write(PARTIAL_ON | IDLE_ON | SCROLL_START, _) => vendor::STARTS_A_MODE,
        Write(INTERFACE, [bits, ..]) if *bits & 0x0E != 0 => vendor::CHANGES_INTERFACE,
        Write(DUAL_LANE, [bits, ..]) if *bits & TWO_LANES != 0 => vendor::CHANGES_INTERFACE,
        Write(READ_ID | READ_STATUS | READ_SCANLINE | READ_ID1..=READ_ID3, _) => vendor::READS,
        Write(DISPLAY_FUNCTION, [_, scan, lines, ..])
            if *scan & GS != 0 && ((*lines & 0x3F) as u16 + 1) * 8 < LINES =>
        {
            Some("the vendor table's B6h reverses fewer than 240 lines, which moves the picture")
        }
        _ => None,
    }
}
