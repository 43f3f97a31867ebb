//! The SSD1355's command lists (sections 9.1 and 9.2), and the limits of their fields.

use crate::sim::chips::{Core, command::Counts, registers::ResetValues};

pub const RESET_VALUES: ResetValues = &[
    (0x2A, &[0x00, 0x7F]),
    (0x2B, &[0x00, 0x9F]),
    (0x30, &[0x00, 0x9F]),
    (0x33, &[0x00, 0xA0, 0x00]),
    (0x36, &[0x00, 0x01]),
    (0x3A, &[0x06]),
    (0x51, &[0xF0]),
    (0xB3, &[0x03]),
    (0xCA, &[0x9F]),
    (0xCD, &[0x74]),
    (0xD2, &[0xC0]),
];

pub fn basic_command(opcode: u8) -> Option<Counts> {
    Some(match opcode {
        0x00 | 0x01 | 0x10..=0x13 | 0x20 | 0x21 | 0x23 | 0x28 | 0x29 | 0x2C | 0x34 => &[0],
        0x04 | 0x0A..=0x0E | 0x2E | 0x52 | 0xDA => &[0],
        0x35 | 0x37 | 0x3A | 0x51 => &[1],
        0x2A | 0x2B | 0x30 | 0x36 => &[2],
        0x33 => &[3],
        _ => return None,
    })
}

pub fn supplementary_command(opcode: u8) -> Option<Counts> {
    Some(match opcode {
        0xB2 | 0xB9 => &[0],
        0xB3 | 0xBA..=0xBD | 0xC8..=0xCA | 0xCD..=0xCF | 0xD2 | 0xD3 | 0xD7 => &[1],
        0xB1 => &[3],
        0xBE => &[96],
        _ => return None,
    })
}

pub fn value(core: &Core, opcode: u8, position: usize) -> usize {
    core.registers.byte(opcode, position).into()
}

pub fn mux_ratio(core: &Core) -> usize {
    (value(core, 0xCA, 0) + 1).min(160)
}

/// The rule for gamma tables is not checked: curves that break it work on real panels.
pub fn check_values(core: &mut Core, opcode: u8) {
    let [a, b, c] = [0, 1, 2].map(|position| value(core, opcode, position));
    let (allowed, rule) = match opcode {
        0x30 => (
            a < 160 && b < 160,
            "the partial area's rows must be below 160",
        ),
        0x33 => (
            a + b + c <= 160,
            "the three areas must add up to the MUX ratio",
        ),
        0x36 => (b >> 4 & 3 != 2, "BS3:2 must be 0, 1 or 3"),
        0x37 => {
            let [top, height, bottom] = [0, 1, 2].map(|position| value(core, 0x33, position));
            (
                top + height + bottom == mux_ratio(core) && (top..top + height.max(1)).contains(&a),
                "the start row must be in the scrolling area, and the areas of 33h must add up to the MUX ratio",
            )
        }
        0x3A => (matches!(a & 7, 5 | 6), "the format must be 5 or 6"),
        0xB1 => (
            matches!(a, 0x2B | 0x2E),
            "the first byte must be 2Bh to burn or 2Eh to emulate",
        ),
        0xC8 => (a < 160, "the offset must be below 160"),
        0xCA => (
            matches!(a, 15..=159),
            "the MUX ratio less one must be 15 to 159",
        ),
        0xCD => (
            a & 15 >= 2 && a >> 4 >= 3,
            "phase 1 must be 2 or more, and phase 2 must be 3 or more",
        ),
        0xD2 => (a & 15 <= 10, "the divider must be 0 to 10"),
        0xFD => (
            matches!(a, 0x12 | 0x16 | 0xB0 | 0xB3),
            "the lock takes 12h, 16h, B0h or B3h",
        ),
        _ => return,
    };
    core.require(opcode, allowed, rule);
}
