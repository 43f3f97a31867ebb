//! A seller's start-up table.

use super::{Ssd1355, opcode::*};
use crate::{
    Step::{self, Write},
    chips::vendor::{self, Refusal},
};

impl Ssd1355 {
    /// Replaces the tuning with a seller's start-up table, pasted whole.
    ///
    /// `Deg0` is the picture that the table gives on its glass: the direction and colour order are
    /// those of its 36h, and the inversion that of its 20h or 21h. Without them they are as after a
    /// reset. The driver leaves out 11h, 23h, 29h, 2Ah to 2Ch and a 01h at the start, so that the glass
    /// stays dark until RAM is clear. It also keeps what [`with_table`](Self::with_table) keeps.
    ///
    /// Building the display fails with [`Error::Conflict`](crate::Error::Conflict) if the table
    /// sets A5 of 36h, scrolls, starts partial mode, reads, resets the chip halfway or burns the OTP,
    /// or if its 36h has the wrong length.
    ///
    /// ```
    /// use ramwr::{Step::Write, chips::Ssd1355};
    ///
    /// const CHIP: Ssd1355 = Ssd1355::glass_128x128().with_vendor_table(&[
    ///     Write(0xFD, &[0xB3]),
    ///     Write(0x11, &[]),
    ///     Write(0x36, &[0x88, 0x01]),
    ///     Write(0xCA, &[0x7F]),
    /// ]);
    /// ```
    #[must_use]
    pub const fn with_vendor_table(self, table: &'static [Step<'static>]) -> Self {
        let mut chip = self.with_table(table);
        (chip.vendor, chip.upright) = (true, 0);
        chip.refusal = vendor::late_reset(table, SOFTWARE_RESET);
        let mut steps = table;
        while let [step, rest @ ..] = steps {
            match *step {
                Write(MEMORY_ACCESS, &[scan, _]) => chip.upright = scan,
                Write(INVERSION_OFF, _) => chip.inverted = false,
                Write(INVERSION_ON, _) => chip.inverted = true,
                _ if chip.refusal.is_none() => chip.refusal = refusal(*step),
                _ => {}
            }
            steps = rest;
        }
        if chip.upright & VERTICAL_INCREMENT != 0 {
            chip.refusal = vendor::EXCHANGES_AXES;
        }
        chip
    }

    /// Whether `step` of the table goes out. Start-up itself resets, draws and switches on.
    pub(super) fn sends(&self, step: &Step<'_>) -> bool {
        let left_out = matches!(
            step,
            Write(
                SOFTWARE_RESET | SLEEP_OUT | ALL_PIXELS_ON | DISPLAY_ON..=MEMORY_WRITE,
                _
            )
        );
        !(self.vendor && left_out)
    }
}

const fn refusal(step: Step<'_>) -> Refusal {
    match step {
        Write(MEMORY_ACCESS, _) => vendor::WRONG_LENGTH,
        Write(SCROLL_START | HORIZONTAL_SCROLL, [0]) => None,
        Write(PARTIAL_MODE | SCROLL_START | HORIZONTAL_SCROLL, _) => vendor::STARTS_A_MODE,
        Write(0x04 | 0x0A..=0x0E | 0x2E | 0x52 | 0xB2 | 0xDA, _) => vendor::READS,
        _ => None,
    }
}
