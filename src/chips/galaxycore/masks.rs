//! The enable masks. 84h to 8Fh are not in the datasheets, but in working start-up tables they hold
//! a bit for each register that the table writes.

use super::opcode::*;
use crate::controller::{Script, Video};

/// The bit of `register` in its mask.
pub const fn bit(register: u8) -> u8 {
    1 << (register & 7)
}

/// The masks of the registers that the driver writes. A mask that nobody has written counts as 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Masks {
    b0: u8,
    e8: u8,
    f0: u8,
}

impl Masks {
    pub const NONE: Self = Self {
        b0: 0,
        e8: 0,
        f0: 0,
    };

    /// Follows a command of a table's, or of the user's.
    pub const fn follow(&mut self, opcode: u8, parameters: &[u8]) {
        match (opcode, parameters) {
            (MASK_B0, [mask, ..]) => self.b0 = *mask,
            (MASK_E8, [mask, ..]) => self.e8 = *mask,
            (MASK_F0, [mask, ..]) => self.f0 = *mask,
            // A register may need its bit for as long as its value is in use.
            (RGB_SIGNALS | PORCHES | DISPLAY_FUNCTION, _) => self.b0 |= bit(opcode),
            _ => {}
        }
    }

    /// Enables these `bits` of B0h to B7h, and those that `video` needs. The chip must be unlocked.
    #[inline]
    pub(super) fn enable_b0_to_b7(&self, bits: u8, video: Video, script: &mut Script<'_>) {
        let signals = match video {
            Video::Internal => 0,
            Video::Vsync | Video::Rgb(_) => bit(RGB_SIGNALS),
            Video::RgbSync(..) => bit(RGB_SIGNALS) | bit(PORCHES),
        };
        script.write(MASK_B0, &[self.b0 | signals | bits]);
    }

    /// Enables E9h. The chip must be unlocked.
    #[inline]
    pub(super) fn enable_lanes(&self, script: &mut Script<'_>) {
        script.write(MASK_E8, &[self.e8 | bit(DUAL_LANE)]);
    }

    /// Enables F6h. The chip must be unlocked.
    pub(super) fn enable_interface(&self, script: &mut Script<'_>) {
        script.write(MASK_F0, &[self.f0 | bit(INTERFACE)]);
    }
}
