//! The GC9201's RAM port, R22h.

use super::table::{field, flag};
use crate::sim::{
    Violation,
    chips::Core,
    glass::flip,
    ram::{Axis, Cursor, Format, Unpacker, check_range},
    violation::violation,
};

/// Section 6.2.5.
pub fn format(core: &Core) -> Result<Format, Violation> {
    match (core.wiring.width(), field(core, 0x03, 8, 2)) {
        (9 | 18, _) => Ok(Format::Rgb666),
        (_, 0) => Ok(Format::Rgb565),
        (8, 2) => Ok(Format::Rgb666InBytes),
        (16, 3) => Ok(Format::Rgb666InWords),
        (_, mdt) => Err(violation!(
            UnsupportedFormat,
            "MDT = {mdt} is not defined on {:?}: use 0, or for 18-bit pixels 2 on serial and 8-bit buses and 3 on 16-bit",
            core.wiring
        )),
    }
}

/// The address counter.
#[derive(Default)]
pub struct Address {
    pub column: usize,
    pub row: usize,
    /// Whether R20h or R21h was written since the counter last moved.
    pub set: bool,
}

impl Address {
    /// Section 6.2.3: SS and BGR act as pixels are written. RAM is kept as the usual module, which
    /// sets both, would show it.
    pub fn read(&self, core: &Core, format: Format) -> u32 {
        let x = flip(self.column, core.ram.width, !flag(core, 0x01, 8));
        core.ram
            .get(x, self.row)
            .map_or(0, |cell| format.encode(cell.swapped()))
    }
}

pub struct Stream {
    cursor: Cursor,
    pub unpacker: Unpacker,
    mirrored: bool,
    swapped: bool,
}

impl Stream {
    /// Starts at the address counter, which R22h does not move.
    pub fn open(core: &mut Core, address: &mut Address) -> Result<Self, Violation> {
        if flag(core, 0x10, 0) {
            return Err(violation!(
                AddressInStandby,
                "pixels came in standby and were lost: wake the chip first"
            ));
        }
        if flag(core, 0x0C, 8) {
            return Err(violation!(
                WrongOrder,
                "pixels came over the command bus while RM gave RAM to the RGB interface: clear RM in R0Ch first"
            ));
        }
        let value = |index| core.registers.word(index, 0);
        let axis = |what: &str, end: u8, size, at, increments| {
            let (first, last) = (value(end + 1), value(end));
            check_range(what, (first, last), size).map_or(Ok(()), Err)?;
            if at < first || at > last {
                return Err(violation!(
                    WindowOutOfRange,
                    "the address counter is at {at}, outside the window's {what}, {first} to {last}: \
                     set R20h and R21h to the starting corner"
                ));
            }
            let (first, last) = if increments {
                (first, last)
            } else {
                (last, first)
            };
            Ok(Axis { first, last, at })
        };
        let cursor = Cursor {
            column: axis(
                "columns (R37h, R36h)",
                0x36,
                core.ram.width,
                address.column,
                flag(core, 0x03, 4),
            )?,
            row: axis(
                "rows (R39h, R38h)",
                0x38,
                core.ram.height,
                address.row,
                flag(core, 0x03, 5),
            )?,
            rows_first: flag(core, 0x03, 3),
        };
        let written = (field(core, 0x20, 0, 8), field(core, 0x21, 0, 8));
        if core::mem::take(&mut address.set) && written != (address.column, address.row) {
            core.log.report(violation!(
                UnpairedAddress,
                "only one of R20h and R21h was set, and the counter has left the other's value; \
                 the datasheet does not say which the chip then uses: set both"
            ));
        }
        Ok(Self {
            cursor,
            unpacker: Unpacker::new(format(core)?, core.wiring.width()),
            mirrored: !flag(core, 0x01, 8),
            swapped: !flag(core, 0x03, 12),
        })
    }

    #[inline]
    pub fn push(&mut self, core: &mut Core, address: &mut Address, word: u32) {
        if let Some(cell) = self.unpacker.push(word) {
            let (x, y) = self.cursor.advance();
            let cell = if self.swapped { cell.swapped() } else { cell };
            core.ram
                .set(flip(x, core.ram.width, self.mirrored), y, cell);
            core.history.pixel();
            (address.column, address.row) = (self.cursor.column.at, self.cursor.row.at);
        }
    }
}
