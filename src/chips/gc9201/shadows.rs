//! The driver's copy of the registers that hold several things.

use super::{Gc9201, registers::*};
use crate::{Step, controller::Script};

/// The registers that have a shadow, and their values after a reset.
const INDEXES: [u8; 14] = [
    0x01, 0x02, 0x03, 0x07, 0x08, 0x0B, 0x0C, 0x0F, 0x10, 0x11, 0x12, 0x13, 0x14, 0x30,
];
const RESET: [u16; 14] = [
    0x001C, 0x0100, 0, 0, 0x0808, 0x3000, 0, 0x0701, 0, 0, 0x2000, 0x0066, 0x5169, 0,
];

impl Gc9201 {
    /// The shadow of a register, from which a command takes the bits that it has no field for.
    pub(super) fn register(&self, index: u8) -> u16 {
        self.shadows.at(slot(index))
    }
}

/// What the registers hold, without the bits that follow from the display's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Shadows {
    values: [u16; INDEXES.len()],
    /// A bit for each value that the start-up table does not leave in the chip.
    changed: u16,
}

impl Shadows {
    /// The registers after a reset and `table`.
    pub(super) const fn after(mut table: &[Step<'_>]) -> Self {
        let mut shadows = Self {
            values: RESET,
            changed: 0,
        };
        while let [step, rest @ ..] = table {
            if let Step::Write(index, &[.., high, low]) = *step {
                let value = u16::from_be_bytes([high, low]);
                // Standby and the RGB interface would keep the first pixels out of RAM.
                let undo = matches!(index, STANDBY | INTERFACE) && own_bits(index, value) != value;
                shadows.set(index, value, undo);
            }
            table = rest;
        }
        shadows
    }

    /// Notes a write. If `changed`, [`replay`](Self::replay) repeats it.
    pub(super) const fn set(&mut self, index: u8, value: u16, changed: bool) {
        let slot = slot(index);
        if let Some((_, [shadow, ..])) = self.values.split_at_mut_checked(slot) {
            *shadow = own_bits(index, value);
            self.changed = self.changed & !(1 << slot) | flag(changed, 1 << slot);
        }
    }

    /// The shadow of register `INDEX`, found at compile time.
    #[inline]
    pub(super) fn get<const INDEX: u8>(&self) -> u16 {
        self.at(const { slot(INDEX) })
    }

    #[inline]
    fn at(&self, slot: usize) -> u16 {
        self.values.get(slot).copied().unwrap_or_default()
    }

    /// Makes the shadows true of a chip that has just had the start-up table.
    pub(super) fn replay(&self, script: &mut Script<'_>) {
        for (slot, (index, value)) in INDEXES.iter().zip(&self.values).enumerate() {
            if self.changed >> slot & 1 != 0 {
                put(script, *index, *value);
            }
        }
    }

    /// As [`replay`](Self::replay), without the registers that would disturb a picture.
    pub(super) fn replay_tuning(mut self, script: &mut Script<'_>) {
        self.changed &= TUNING
            .iter()
            .fold(0, |bits, index| bits | 1 << slot(*index));
        self.replay(script);
    }
}

/// The place of `index` among the shadows, or their number if it has none.
const fn slot(index: u8) -> usize {
    let mut indexes = INDEXES.as_slice();
    while let [first, rest @ ..] = indexes {
        if *first == index {
            break;
        }
        indexes = rest;
    }
    INDEXES.len() - indexes.len()
}

/// `value` without the bits that follow from the display's settings.
const fn own_bits(index: u8, value: u16) -> u16 {
    value
        & !match index {
            ENTRY => BGR | MDT | ID1 | ID0 | AM,
            // There are several ways to be dark, and the one chosen is kept.
            DISPLAY => TEMON | CL | REV | flag(value & LIT == LIT, LIT),
            INTERFACE => RM | DM,
            STANDBY => STB,
            _ => 0,
        }
}
