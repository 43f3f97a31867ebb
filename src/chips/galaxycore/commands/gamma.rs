//! Gamma. A field `vN` is the datasheet's `vrN`, which adjusts the curve at level N of 63.

use crate::chips::{Gc9a01a, Gc9308};

/// Declares the command for one polarity's levels up to 20, given the reset values that differ.
macro_rules! low_levels {
    (
        $(#[$doc:meta])* $name:ident($opcode:literal):
        $j0:literal, $v6:literal, $v13:literal, $v20:literal
    ) => {
        command! {
            $(#[$doc])*
            pub struct $name($opcode, bytes 6) for Gc9a01a, Gc9308 {
                /// The first gradient adjustment (dig2j0).
                j0: u8 = $j0, bit 46, range 0..=3;
                /// The second gradient adjustment (dig2j1).
                j1: u8 = 0, bit 38, range 0..=3;
                /// Level 0.
                v0: u8 = 0, bit 12, range 0..=15;
                /// Level 1.
                v1: u8 = 0, bit 40, range 0..=63;
                /// Level 2.
                v2: u8 = 3, bit 32, range 0..=63;
                /// Level 4.
                v4: u8 = 8, bit 24, range 0..=31;
                /// Level 6.
                v6: u8 = $v6, bit 16, range 0..=31;
                /// Level 13.
                v13: u8 = $v13, bit 8, range 0..=15;
                /// Level 20.
                v20: u8 = $v20, bit 0, range 0..=127;
            }
        }
    };
}

/// Declares the command for the levels from 27 of one polarity, given the reset values that differ.
macro_rules! high_levels {
    (
        $(#[$doc:meta])* $name:ident($opcode:literal):
        $v36:literal, $v43:literal, $v57:literal, $v59:literal, $v61:literal, $v62:literal
    ) => {
        command! {
            $(#[$doc])*
            pub struct $name($opcode, bytes 6) for Gc9a01a, Gc9308 {
                /// Level 27.
                v27: u8 = 4, bit 37, range 0..=7;
                /// Level 36.
                v36: u8 = $v36, bit 29, range 0..=7;
                /// Level 43.
                v43: u8 = $v43, bit 40, range 0..=127;
                /// Level 50.
                v50: u8 = 0x0C, bit 4, range 0..=15;
                /// Level 57.
                v57: u8 = $v57, bit 32, range 0..=31;
                /// Level 59.
                v59: u8 = $v59, bit 24, range 0..=31;
                /// Level 61.
                v61: u8 = $v61, bit 16, range 0..=63;
                /// Level 62.
                v62: u8 = $v62, bit 8, range 0..=63;
                /// Level 63.
                v63: u8 = 0x0D, bit 0, range 0..=15;
            }
        }
    };
}

low_levels! {
    /// Negative gamma, levels 0 to 20: F0h (SET_GAMMA1), section 6.4.10 (GC9308: 6.4.11).
    NegativeGammaLow(0xF0): 2, 0x06, 0x05, 0x2B
}

high_levels! {
    /// Negative gamma, levels 27 to 63: F1h (SET_GAMMA2), section 6.4.11 (GC9308: 6.4.12).
    NegativeGammaHigh(0xF1): 4, 0x41, 0x17, 0x18, 0x13, 0x17
}

low_levels! {
    /// Positive gamma, levels 0 to 20: F2h (SET_GAMMA3), section 6.4.12 (GC9308: 6.4.13).
    PositiveGammaLow(0xF2): 1, 0x0B, 0x08, 0x2E
}

high_levels! {
    /// Positive gamma, levels 27 to 63: F3h (SET_GAMMA4), section 6.4.13 (GC9308: 6.4.14).
    PositiveGammaHigh(0xF3): 5, 0x3F, 0x18, 0x14, 0x14, 0x18
}
