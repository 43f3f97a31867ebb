//! The register map (section 6.2).

use crate::{RgbWidth, controller::Sink};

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
pub(super) const STEP_UP: u8 = 0x12;
pub(super) const GAMMA_VOLTAGE: u8 = 0x13;
pub(super) const VCOM: u8 = 0x14;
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
pub(super) const FIRST_ROW: u8 = 0x39;
pub(super) const GAMMA: u8 = 0x50;
/// Turns SDA round on 3-wire and 4-wire SPI (section 5.3.1).
pub(super) const READ_MODE: u8 = 0x66;

/// The registers that have a shadow, and in which neither the settings nor standby have a part.
pub(super) const TUNING: [u8; 8] = [
    WAVEFORM,
    PORCHES,
    FRAME_CYCLE,
    OSCILLATOR,
    STEP_UP,
    GAMMA_VOLTAGE,
    VCOM,
    GATE_SCAN,
];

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
