//! The GC9201's registers (section 6.2), and the limits of their fields.

use std::vec::Vec;

use crate::sim::{
    Violation,
    chips::{Core, registers::ResetValues},
    violation::violation,
};

pub const RESET_VALUES: ResetValues = &[
    (0x00, &[0x92, 0x01]),
    (0x01, &[0x00, 0x1C]),
    (0x02, &[0x01, 0x00]),
    (0x03, &[0x00, 0x30]),
    (0x08, &[0x08, 0x08]),
    (0x0B, &[0x30, 0x00]),
    (0x0F, &[0x07, 0x01]),
    (0x12, &[0x20, 0x00]),
    (0x13, &[0x00, 0x66]),
    (0x14, &[0x51, 0x69]),
    (0x31, &[0x00, 0xDB]),
    (0x34, &[0x00, 0xDB]),
    (0x36, &[0x00, 0xAF]),
    (0x38, &[0x00, 0xDB]),
    (0x51, &[0x08, 0x08]),
    (0x52, &[0x08, 0x0A]),
    (0x53, &[0x00, 0x0A]),
    (0x54, &[0x0A, 0x08]),
    (0x55, &[0x08, 0x08]),
    (0x57, &[0x0A, 0x00]),
    (0x58, &[0x07, 0x10]),
    (0x59, &[0x07, 0x10]),
];

/// Section 6.2.10, in hertz.
pub const FRAME_RATES: [u64; 15] = [
    33, 41, 46, 50, 56, 62, 66, 71, 76, 81, 88, 96, 106, 118, 132,
];

pub fn exists(index: u8) -> bool {
    let documented = matches!(
        index,
        0x00..=0x03 | 0x07 | 0x08 | 0x0B | 0x0C | 0x0F..=0x14 | 0x20..=0x22 | 0x30..=0x39 | 0x50..=0x59 | 0x66
    );
    // The one known driver writes these as well.
    documented || matches!(index, 0xF0 | 0xF1 | 0xF5 | 0xF8 | 0xFC | 0xFE | 0xFF)
}

/// `width` bits of a register, from bit `low` up.
pub fn field(core: &Core, index: u8, low: u32, width: u32) -> usize {
    core.registers.word(index, 0) >> low & ((1 << width) - 1)
}

pub fn flag(core: &Core, index: u8, bit: u32) -> bool {
    field(core, index, bit, 1) == 1
}

/// The number of gate lines that NL drives.
pub fn driven_lines(core: &Core) -> usize {
    (8 * field(core, 0x01, 0, 5)).min(220)
}

/// Bits that the sheet shows as zero are not checked, as working start-up values set them.
pub fn check_value(core: &mut Core, index: u8) {
    let bits = |low, width| field(core, index, low, width);
    let (allowed, rule) = match index {
        0x01 => (matches!(bits(0, 5), 0x01..=0x1C), "NL must be 01h to 1Ch"),
        0x02 => (
            bits(0, 1) == 0 || matches!(bits(8, 2), 0 | 3),
            "FLD cannot be set with line inversion",
        ),
        0x08 => (
            bits(8, 4) >= 2 && bits(0, 4) >= 2 && bits(8, 4) + bits(0, 4) <= 16,
            "each porch must be 2 lines or more, and both together 16 or less",
        ),
        // The table also rules out SDT = 0, which is the reset value.
        0x0B => (
            bits(12, 4) >= 1 && (bits(12, 4) <= 10 || flag(core, 0x0C, 4)) && bits(8, 4) <= 6,
            "NO must be 1 to 10 (to 15 on the RGB interface), and SDT 6 or less",
        ),
        0x0C => (bits(0, 2) != 3, "RIM must be 0, 1 or 2"),
        0x0F => (bits(8, 4) != 15, "FOSC must be 0 to 14"),
        0x14 => (bits(0, 7) >= 0x10, "VML must be 10h or more"),
        0x30 => (bits(0, 5) <= 27, "SCN must be 0 to 27"),
        0x31..=0x35 => (bits(0, 16) <= 219, "the last line is 219"),
        _ => return,
    };
    if !allowed {
        // Drivers of the ILI9225 clear R14h while the boosters are off.
        let unused = index == 0x14 && !flag(core, 0x11, 12);
        core.log
            .report(core.prohibited(index, rule).caution_if(unused));
    }
}

/// Rules between two registers, which may be broken between the writes of one and the other.
pub fn conflicts(core: &Core) -> Vec<Violation> {
    let mut list = Vec::new();
    let (first, last) = (field(core, 0x35, 0, 8), field(core, 0x34, 0, 8));
    if first > last {
        list.push(violation!(
            ProhibitedValue,
            "the partial area runs from line {first} (R35h) to {last} (R34h): it must not end before it starts"
        ));
    }
    let end = 8 * field(core, 0x30, 0, 5) + driven_lines(core);
    if end > 220 {
        list.push(violation!(
            ProhibitedValue,
            "SCN (R30h) and NL (R01h) end the scan at gate {end}: the last is 220"
        ));
    }
    list
}
