//! The command lists of the GC9A01A and GC9308 (section 6.1), and the limits of their fields.

use crate::sim::{
    Model,
    chips::{Core, command::Counts, registers::ResetValues},
    violation::violation,
};

pub const GC9A01A_RESET_VALUES: ResetValues = &[
    (0x2A, &[0x00, 0x00, 0x00, 0xEF]),
    (0x2B, &[0x00, 0x00, 0x00, 0xEF]),
    (0x30, &[0x00, 0x00, 0x00, 0xEF]),
    (0x33, &[0x00, 0x00, 0x00, 0xF0]),
    (0x3A, &[0x66]),
    (0xB6, &[0x00, 0x00, 0x1D]),
];

pub const GC9308_RESET_VALUES: ResetValues = &[
    (0x2A, &[0x00, 0x00, 0x01, 0x3F]),
    (0x2B, &[0x00, 0x00, 0x00, 0xEF]),
    (0x30, &[0x00, 0x00, 0x00, 0xEF]),
    (0x33, &[0x00, 0x00, 0x00, 0xF0]),
    (0x3A, &[0x66]),
    (0xB6, &[0x00, 0x00, 0x1D]),
    (0xE8, &[0x11, 0x40]),
];

/// A command that works at any time.
pub fn open_command(opcode: u8) -> Option<Counts> {
    Some(match opcode {
        // 01h and EEh are not listed, but drivers on real panels send them.
        0x01 | 0xEE | 0xEF | 0xFE => &[0],
        0x04 | 0x09 | 0x45 | 0xDA..=0xDC => &[0],
        0x10..=0x13 | 0x20 | 0x21 | 0x28 | 0x29 | 0x2C | 0x34 | 0x38 | 0x39 | 0x3C => &[0],
        0x35 | 0x36 | 0x3A | 0x51 | 0x53 | 0xB0 | 0xBA => &[1],
        0x37 | 0x44 => &[2],
        0x2A | 0x2B | 0x30 => &[4],
        0x33 => &[4, 6],
        _ => return None,
    })
}

/// A command that needs FEh, EFh first.
pub fn guarded_command(model: Model, opcode: u8) -> Option<Counts> {
    let gc9308 = model == Model::Gc9308;
    Some(match opcode {
        // These three need "EXTC", which no pin or command sets unless FEh, EFh does.
        0xB5 => &[3],
        0xB6 if gc9308 => &[3],
        0xB6 => &[2, 3],
        0xF6 => &[1],
        0xE8 if gc9308 => &[2],
        0xA7 | 0xC1 | 0xC3 | 0xC4 | 0xC9 | 0xE8 | 0xE9 => &[1],
        0xEC => &[3],
        0xF0..=0xF3 => &[6],
        _ => return vendor_register(model, opcode),
    })
}

/// Undocumented, with the lengths that the vendor's start-up code sends.
pub fn vendor_register(model: Model, opcode: u8) -> Option<Counts> {
    match model {
        Model::Gc9308 => gc9308_vendor_register(opcode),
        _ => gc9a01a_vendor_register(opcode),
    }
}

fn gc9a01a_vendor_register(opcode: u8) -> Option<Counts> {
    Some(match opcode {
        0x84..=0x8F | 0xAE | 0xBC..=0xBE | 0xCD | 0xEB => &[1],
        0x98 | 0xE1 | 0xED => &[2],
        0xDF | 0xFF => &[3],
        0x90 => &[4],
        0x64 | 0x74 => &[7],
        0x70 => &[9],
        0x66 | 0x67 => &[10],
        0x62 | 0x63 => &[12],
        _ => return None,
    })
}

fn gc9308_vendor_register(opcode: u8) -> Option<Counts> {
    Some(match opcode {
        0x84..=0x8B | 0x8D | 0x8E | 0x98 | 0x99 | 0x9B..=0x9F => &[1],
        0xBD | 0xBE | 0xCB | 0xCD | 0xFF => &[1],
        0xE1 => &[2],
        _ => return None,
    })
}

/// Checks the bit that working tables set before they write `opcode`. The write takes effect anyway.
pub fn check_enabled(core: &mut Core, opcode: u8) {
    let (mask, bit) = match opcode {
        0xB0 => (0x84, 0),
        0xB5 => (0x84, 5),
        // Several working tables have a B6h and no masks at all.
        0xB6 if core.registers.written(0x84).is_some() => (0x84, 6),
        0xE9 => (0x89, 1),
        0xF6 => (0x8A, 6),
        _ => return,
    };
    if !core.registers.bit(mask, 0, bit) {
        let violation = violation!(
            MissingEnableBit,
            "{opcode:02X}h may have no effect: {mask:02X}h looks like an enable mask, and working tables set its bit {bit} first"
        );
        core.log.report(violation.caution());
    }
}

/// Checks a command that has just received `count` parameters.
pub fn check_values(core: &mut Core, opcode: u8, count: usize) {
    let byte = |position| core.registers.byte(opcode, position);
    let word = |position| core.registers.word(opcode, position);
    let (allowed, rule) = match (opcode, count) {
        (0x30, _) => (
            word(0) < 240 && word(2) < 240,
            "the partial area's rows must be below 240",
        ),
        (0x33, 4) => (
            word(0) + word(2) <= 240,
            "the fixed and scrolling areas must fit in 240 lines",
        ),
        (0x33, _) => (
            // Too large a sum was reported at the fourth byte.
            word(0) + word(2) > 240 || word(0) + word(2) + word(4) == 240,
            "the three areas must add up to 240 lines",
        ),
        (0x37, _) => {
            let (top, height) = (core.registers.word(0x33, 0), core.registers.word(0x33, 2));
            (
                (top..top + height.max(1)).contains(&word(0)),
                "the start line must be in the scrolling area of 33h",
            )
        }
        (0x3A, _) => (matches!(byte(0) & 7, 3 | 5 | 6), "DBI must be 3, 5 or 6"),
        (0x44, _) => (word(0) < 512, "the scanline has 9 bits"),
        (0xA7, _) => (
            !matches!(byte(0) & 15, 9..=12),
            "levels 9 to 12 are above VCORE's absolute maximum rating of 2.0 V",
        ),
        (0xB5, _) => (
            byte(0) & 0x7F >= 2 && byte(1) & 0x7F >= 2 && byte(2) & 0x1F >= 2,
            "each porch must be 2 or more",
        ),
        (0xB6, 3) => (
            matches!(byte(2) & 0x3F, 0x01..=0x1D),
            "NL must be 01h to 1Dh",
        ),
        (0xE8, _) => (byte(0) >> 4 <= 4, "DINV must be 0 to 4"),
        (0xE9, _) => (
            matches!(byte(0) & 7, 0 | 1 | 2 | 4 | 6),
            "the two-lane format must be 0, 1, 2, 4 or 6",
        ),
        (0xF6, _) => (byte(0) >> 2 & 3 != 3, "DM must be 0, 1 or 2"),
        _ => return,
    };
    core.require(opcode, allowed, rule);
}
