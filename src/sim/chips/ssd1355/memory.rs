//! Writing and reading the SSD1355's RAM (section 8.3).

use std::collections::VecDeque;

use super::table::value;
use crate::sim::{
    Violation,
    chips::Core,
    ram::{Axis, Cursor, Format, Unpacker, check_range},
    violation::violation,
};

/// The range that 2Ah or 2Bh holds.
pub fn range(core: &Core, opcode: u8) -> Result<(usize, usize), Violation> {
    let range = (value(core, opcode, 0), value(core, opcode, 1));
    let (what, size) = if opcode == 0x2A {
        ("columns (2Ah)", 128)
    } else {
        ("rows (2Bh)", 160)
    };
    check_range(what, range, size).map_or(Ok(range), Err)
}

/// Section 8.11.1: without VDD, the chip can only stay asleep.
pub fn check_vdd(core: &Core) -> Result<(), Violation> {
    match core.external_vdd || core.registers.bit(0xB3, 0, 0) {
        true => Ok(()),
        false => Err(violation!(
            WrongOrder,
            "the chip was awake or RAM was used with the VDD regulator off: set bit A0 of B3h first \
             (or use Panel::external_vdd if the module supplies VDD)"
        )),
    }
}

pub struct Stream {
    cursor: Cursor,
    pub unpacker: Unpacker,
    /// The bytes of pixels that a read has begun.
    outgoing: VecDeque<u8>,
}

impl Stream {
    pub fn open(core: &Core, reading: bool) -> Result<Self, Violation> {
        check_vdd(core)?;
        let cursor = Cursor {
            column: Axis::new(range(core, 0x2A)?),
            row: Axis::new(range(core, 0x2B)?),
            rows_first: core.registers.bit(0x36, 0, 5),
        };
        let (wiring, width) = (core.wiring, core.wiring.width());
        let select = match width {
            8 => 0,
            16 => 1,
            _ => 3,
        };
        if core.registers.byte(0x36, 1) >> 4 & 3 != select {
            return Err(violation!(
                UnsupportedFormat,
                "the chip is set to another bus width than {wiring:?}: set BS3:2 in the second byte of 36h to {select}"
            ));
        }
        // Table 8-9: reads have 18 bits whatever the format.
        let format = match (
            if reading {
                6
            } else {
                core.registers.byte(0x3A, 0) & 7
            },
            width,
        ) {
            (5, 8 | 16) => Format::Rgb565,
            (6, 8 | 16) => Format::Rgb666InBytes,
            (6, _) => Format::Rgb666,
            (depth, _) => {
                return Err(violation!(
                    UnsupportedFormat,
                    "{wiring:?} has no pixel format {depth}: choose another with 3Ah"
                ));
            }
        };
        Ok(Self {
            cursor,
            unpacker: Unpacker::new(format, width),
            outgoing: VecDeque::new(),
        })
    }

    #[inline]
    pub fn push(&mut self, core: &mut Core, word: u32) {
        if let Some(cell) = self.unpacker.push(word) {
            let (x, y) = self.cursor.advance();
            core.ram.set(x, y, cell);
            core.history.pixel();
        }
    }

    pub fn pull(&mut self, core: &Core) -> Option<u32> {
        let mut next = |format: Format| {
            let (x, y) = self.cursor.advance();
            core.ram.get(x, y).map(|cell| format.encode(cell))
        };
        let bytes = match core.wiring.width() {
            18 => return next(Format::Rgb666),
            width => width as usize / 8,
        };
        if self.outgoing.len() < bytes {
            let [_, pixel @ ..] = next(Format::Rgb666InBytes)?.to_be_bytes();
            self.outgoing.extend(pixel);
        }
        Some(
            self.outgoing
                .drain(..bytes)
                .fold(0, |word, byte| word << 8 | u32::from(byte)),
        )
    }
}
