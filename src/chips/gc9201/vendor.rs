//! A seller's start-up table.

use super::{Gc9201, registers::*};
use crate::{
    Step::{self, Write},
    chips::vendor::{self, Refusal},
};

/// How a module shows an upright picture in the right colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Glass {
    /// SS and GS of R01h, when R03h counts both addresses up.
    pub scan: u16,
    /// R03h, for its BGR.
    pub entry: u16,
    /// R07h, for its REV and TEMON.
    pub display: u16,
}

impl Glass {
    pub const USUAL: Self = Self {
        scan: SS,
        entry: 0x1030,
        display: 0x1017,
    };
}

impl Gc9201 {
    /// Replaces the tuning with a seller's start-up table, pasted whole. Each register takes two
    /// bytes, the high one first.
    ///
    /// `Deg0` is the picture that the table gives on its glass: the direction and colour order are
    /// those of its R01h and R03h, and the inversion and tearing effect those of its last R07h. What
    /// it does not write is as after a reset. R07h and R22h are left out, so that the glass stays dark
    /// until RAM is clear.
    ///
    /// Building the display fails with [`Error::Conflict`](crate::Error::Conflict) if the table
    /// has a register of another length, or leaves any of these on: AM, the RGB interface, a scroll,
    /// idle mode, read mode, standby or a stopped oscillator.
    ///
    /// ```
    /// use ramwr::{Step::{Wait, Write}, chips::Gc9201};
    ///
    /// const CHIP: Gc9201 = Gc9201::h20tm114a().with_vendor_table(&[
    ///     Write(0x01, &[0x01, 0x1C]),
    ///     Write(0x03, &[0x10, 0x30]),
    ///     Write(0x11, &[0x10, 0x3B]),
    ///     Wait(50),
    ///     Write(0x07, &[0x10, 0x17]),
    /// ]);
    /// ```
    #[must_use]
    pub const fn with_vendor_table(self, table: &'static [Step<'static>]) -> Self {
        let entry = last(table, ENTRY, ID1 | ID0);
        // An address that counts down mirrors the picture, as a reversed scan does.
        let counted_down = flag(entry & ID0 == 0, SS) | flag(entry & ID1 == 0, GS);
        Self {
            vendor: true,
            refusal: refusal(table),
            glass: Glass {
                scan: (last(table, OUTPUT, 0) & (SS | GS)) ^ counted_down,
                entry,
                display: last(table, DISPLAY, 0),
            },
            ..Self::of(table)
        }
    }

    /// Whether `step` of the table goes out. Start-up itself draws and switches on.
    pub(super) fn sends(&self, step: &Step<'_>) -> bool {
        !(self.vendor && matches!(step, Write(DISPLAY | RAM, _)))
    }
}

/// The value that `steps` leave in a register which held `value`.
const fn last(mut steps: &[Step<'_>], index: u8, mut value: u16) -> u16 {
    while let [step, rest @ ..] = steps {
        match *step {
            Write(written, &[high, low]) if written == index => {
                value = u16::from_be_bytes([high, low]);
            }
            _ => {}
        }
        steps = rest;
    }
    value
}

const fn refusal(table: &[Step<'_>]) -> Refusal {
    let mut steps = table;
    while let [step, rest @ ..] = steps {
        match step {
            Write(RAM, _) | Write(DEVICE_CODE, []) | Write(_, [_, _]) | Step::Wait(_) => {}
            Write(..) => return vendor::WRONG_LENGTH,
        }
        steps = rest;
    }
    if last(table, ENTRY, 0) & AM != 0 {
        vendor::EXCHANGES_AXES
    } else if last(table, INTERFACE, 0) & (RM | DM) != 0 {
        vendor::CHANGES_INTERFACE
    } else if last(table, DISPLAY, 0) & CL != 0 || last(table, SCROLL_OFFSET, 0) != 0 {
        vendor::STARTS_A_MODE
    } else if last(table, READ_MODE, 0) & 1 != 0 {
        vendor::READS
    } else if last(table, STANDBY, 0) & STB != 0 || last(table, OSCILLATOR, OSC_EN) & OSC_EN == 0 {
        Some("the vendor table leaves the chip in standby, or its oscillator stopped")
    } else {
        None
    }
}
