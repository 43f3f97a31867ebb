//! The register map (section 6.2), and the driver's copy of the registers that hold several things.

use core::ops::RangeInclusive;

use super::Gc9201;
use crate::{
    RgbWidth, Step,
    controller::{Script, Sink},
};

pub(super) const DEVICE_CODE: u8 = 0x00;
pub(super) const OUTPUT: u8 = 0x01;
pub(super) const WAVEFORM: u8 = 0x02;
pub(super) const ENTRY: u8 = 0x03;
pub(super) const DISPLAY: u8 = 0x07;
pub(super) const PORCHES: u8 = 0x08;
pub(super) const FRAME_CYCLE: u8 = 0x0B;
pub(super) const INTERFACE: u8 = 0x0C;
pub(super) const OSCILLATOR: u8 = 0x0F;
pub(super) const STANDBY: u8 = 0x10;
pub(super) const BOOSTERS: u8 = 0x11;
pub(super) const COLUMN: u8 = 0x20;
pub(super) const ROW: u8 = 0x21;
pub(super) const RAM: u8 = 0x22;
pub(super) const GATE_SCAN: u8 = 0x30;
pub(super) const SCROLL_LAST: u8 = 0x31;
pub(super) const SCROLL_FIRST: u8 = 0x32;
pub(super) const SCROLL_OFFSET: u8 = 0x33;
pub(super) const PARTIAL_LAST: u8 = 0x34;
pub(super) const PARTIAL_FIRST: u8 = 0x35;
/// Like every pair of ends, this is followed by the register of the first one.
pub(super) const LAST_COLUMN: u8 = 0x36;
pub(super) const LAST_ROW: u8 = 0x38;
pub(super) const GAMMA: u8 = 0x50;
/// Turns SDA round on 3-wire and 4-wire SPI (section 5.3.1).
pub(super) const READ_MODE: u8 = 0x66;

// R01h.
pub(super) const VSPL: u16 = 1 << 15;
pub(super) const HSPL: u16 = 1 << 14;
pub(super) const DPL: u16 = 1 << 13;
pub(super) const EPL: u16 = 1 << 12;
pub(super) const GS: u16 = 1 << 9;
pub(super) const SS: u16 = 1 << 8;
// R03h.
pub(super) const BGR: u16 = 1 << 12;
pub(super) const MDT: u16 = 3 << 8;
pub(super) const ID1: u16 = 1 << 5;
pub(super) const ID0: u16 = 1 << 4;
pub(super) const AM: u16 = 1 << 3;
// R07h.
pub(super) const TEMON: u16 = 1 << 12;
pub(super) const CL: u16 = 1 << 3;
pub(super) const REV: u16 = 1 << 2;
/// GON, D1 and D0: the picture shows only with all three.
pub(super) const LIT: u16 = 0x0013;
// R0Ch.
pub(super) const RM: u16 = 1 << 8;
pub(super) const DM: u16 = 1 << 4;
pub(super) const RIM: u16 = 3;
// R0Fh, R10h and R11h.
pub(super) const OSC_EN: u16 = 1;
pub(super) const STB: u16 = 1;
pub(super) const APON: u16 = 1 << 12;

/// The last row of RAM.
pub(super) const END: u16 = 219;

/// The registers that have a shadow, and their values after a reset.
const INDEXES: [u8; 14] = [
    0x01, 0x02, 0x03, 0x07, 0x08, 0x0B, 0x0C, 0x0F, 0x10, 0x11, 0x12, 0x13, 0x14, 0x30,
];
const RESET: [u16; 14] = [
    0x001C, 0x0100, 0, 0, 0x0808, 0x3000, 0, 0x0701, 0, 0, 0x2000, 0x0066, 0x5169, 0,
];

/// Writes a register.
#[inline]
pub(super) fn put(script: &mut impl Sink, index: u8, value: u16) {
    script.write(index, &value.to_be_bytes());
}

/// The value that a register is left with by `parameters`.
pub(super) const fn word(parameters: &[u8]) -> Option<u16> {
    match *parameters {
        [.., high, low] => Some(u16::from_be_bytes([high, low])),
        _ => None,
    }
}

/// `bits` if `set`.
#[inline]
pub(super) const fn flag(set: bool, bits: u16) -> u16 {
    if set { bits } else { 0 }
}

/// The RIM bits of R0Ch.
pub(super) const fn width_bits(width: RgbWidth) -> u16 {
    match width {
        RgbWidth::Bits18 => 0,
        RgbWidth::Bits16 => 1,
        RgbWidth::Bits6 => 2,
    }
}

/// The first of `codes` whose `value` is nearest to `wanted`.
pub(super) fn nearest(
    codes: RangeInclusive<u8>,
    wanted: u16,
    value: impl Fn(u8) -> Option<u16>,
) -> u8 {
    let distance = |code: &u8| value(*code).map_or(u16::MAX, |value| value.abs_diff(wanted));
    codes.min_by_key(distance).unwrap_or_default()
}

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
