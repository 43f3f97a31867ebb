//! Presets and start-up tables.

use super::{Ssd1355, opcode::*};
use crate::Step::{self, Write};

const UNLOCK: Step<'_> = Write(LOCK, &[UNLOCK_SUPPLEMENTARY]);

/// ChaN's curve, for each colour. Its first entries break the rule of section 9.3.38, and it works.
#[rustfmt::skip]
const GAMMA_128X128: [u8; 96] = [
    0x00, 0x00, 0x00, 0x01, 0x03, 0x04, 0x06, 0x08, 0x0A, 0x0D, 0x0F, 0x12, 0x15, 0x19, 0x1C, 0x20,
    0x24, 0x28, 0x2D, 0x32, 0x36, 0x3B, 0x41, 0x46, 0x4C, 0x52, 0x58, 0x5E, 0x64, 0x6B, 0x71, 0x78,
    0x00, 0x00, 0x00, 0x01, 0x03, 0x04, 0x06, 0x08, 0x0A, 0x0D, 0x0F, 0x12, 0x15, 0x19, 0x1C, 0x20,
    0x24, 0x28, 0x2D, 0x32, 0x36, 0x3B, 0x41, 0x46, 0x4C, 0x52, 0x58, 0x5E, 0x64, 0x6B, 0x71, 0x78,
    0x00, 0x00, 0x00, 0x01, 0x03, 0x04, 0x06, 0x08, 0x0A, 0x0D, 0x0F, 0x12, 0x15, 0x19, 0x1C, 0x20,
    0x24, 0x28, 0x2D, 0x32, 0x36, 0x3B, 0x41, 0x46, 0x4C, 0x52, 0x58, 0x5E, 0x64, 0x6B, 0x71, 0x78,
];

const TABLE_128X128: &[Step<'_>] = &[
    UNLOCK,
    Write(CLOCK, &[0xA1]),
    Write(DISPLAY_OFFSET, &[0x00]),
    Write(VCOMH, &[0x04]),
    Write(MUX_RATIO, &[0x7F]),
    Write(PHASE_LENGTH, &[0x74]),
    Write(PRECHARGE_PERIOD, &[0x07]),
    Write(PRECHARGE_SPEED, &[0x02]),
    Write(CONTRAST_A, &[0x40]),
    Write(CONTRAST_B, &[0x48]),
    Write(CONTRAST_C, &[0x46]),
    Write(PRECHARGE_VOLTAGE, &[0x08]),
    Write(GAMMA, &GAMMA_128X128),
];

/// Registers of one byte with their reset values, for a start without a reset pin. The GPIO pins
/// are left alone: they may be switching the panel's supply.
pub(super) const RESET_VALUES: [[u8; 2]; 12] = [
    [LUMINANCE, 0xF0],
    [CONTRAST_A, 0x80],
    [CONTRAST_B, 0x80],
    [CONTRAST_C, 0x80],
    [PRECHARGE_VOLTAGE, 0x17],
    [DISPLAY_OFFSET, 0x00],
    [HORIZONTAL_SCROLL, 0x00],
    [PHASE_LENGTH, 0x74],
    [PRECHARGE_PERIOD, 0x07],
    [PRECHARGE_SPEED, 0x02],
    [CLOCK, 0xC0],
    [VCOMH, 0x04],
];

impl Ssd1355 {
    /// 128x160 glass at the chip's reset values: no tuned set is known for it.
    pub const fn glass_128x160() -> Self {
        Self::preset(&[UNLOCK], 159)
    }

    /// 128x128 glass, with the values of ChaN's driver. It sets the panel area.
    pub const fn glass_128x128() -> Self {
        Self::preset(TABLE_128X128, 127)
    }

    /// The chip with another start-up table, which is sent as it is after the reset. It has to
    /// unlock the supplementary commands itself, with FDh B3h.
    ///
    /// The driver keeps the table's COM wiring (36h), functions (B3h), display offset (C8h) and lock
    /// on the supplementary commands. Its MUX ratio (CAh) becomes the default height of the panel
    /// area. A table that would burn the OTP makes `init` fail before anything is sent.
    #[must_use]
    pub const fn with_table(self, table: &'static [Step<'static>]) -> Self {
        let mut chip = Self::preset(table, self.last_row);
        let mut steps = table;
        while let [step, rest @ ..] = steps {
            match *step {
                Write(MEMORY_ACCESS, &[_, wiring, ..]) => chip.com_wiring = wiring & COM_WIRING,
                Write(OTP_WRITE, &[OTP_EMULATE, ..]) => {}
                Write(OTP_WRITE, _) => chip.table_burns = true,
                Write(FUNCTIONS, &[functions, ..]) => chip.functions = Some(functions),
                Write(DISPLAY_OFFSET, &[offset, ..]) => chip.com_offset = offset,
                Write(MUX_RATIO, &[last_row, ..]) => chip.last_row = last_row,
                Write(LOCK, &[LOCK_SUPPLEMENTARY, ..]) => chip.relock = true,
                Write(LOCK, &[UNLOCK_SUPPLEMENTARY, ..]) => chip.relock = false,
                _ => {}
            }
            steps = rest;
        }
        chip
    }

    /// The chip with a table that leaves alone what the driver keeps track of.
    const fn preset(table: &'static [Step<'static>], last_row: u8) -> Self {
        Self {
            table,
            table_burns: false,
            vendor: false,
            refusal: None,
            // The usual glass has COM0 at the bottom.
            upright: REVERSE_ROWS | REVERSE_COLORS,
            inverted: false,
            last_row,
            com_wiring: 0x01,
            com_offset: 0,
            functions: None,
            relock: false,
            partial_rows: [0, 159],
        }
    }
}

impl Default for Ssd1355 {
    fn default() -> Self {
        Self::glass_128x160()
    }
}
