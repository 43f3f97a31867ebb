//! The enable masks. 84h to 8Fh are not in the datasheets, but in working start-up tables they hold
//! a bit for each register that the table writes.

use super::opcode::*;
use crate::controller::{Script, Video};

/// The bit of `register` in its mask.
pub const fn bit(register: u8) -> u8 {
    1 << (register & 7)
}

/// The mask of eight registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Mask {
    bits: u8,
    /// Whether the table or the user has written the mask. Until then, `bits` has the bit of each
    /// register that they have written.
    stated: bool,
}

impl Mask {
    const UNSTATED: Self = Self {
        bits: 0,
        stated: false,
    };

    const fn stated(bits: u8) -> Self {
        Self { bits, stated: true }
    }
}

/// The masks that the driver writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Masks {
    b0: Mask,
    e8: Mask,
    f0: Mask,
}

impl Masks {
    pub const NONE: Self = Self {
        b0: Mask::UNSTATED,
        e8: Mask::UNSTATED,
        f0: Mask::UNSTATED,
    };

    /// The opcode and the value of the mask that `register` may depend on. EEh and EFh are the
    /// lock, and working tables write F0h to F3h with their bits clear.
    const fn of(&mut self, register: u8) -> Option<(u8, &mut Mask)> {
        match register {
            0xB0..=0xB7 => Some((MASK_B0, &mut self.b0)),
            0xE8..=0xED => Some((MASK_E8, &mut self.e8)),
            0xF4..=0xF7 => Some((MASK_F0, &mut self.f0)),
            _ => None,
        }
    }

    /// Follows a command of a table's, or of the user's.
    pub const fn follow(&mut self, opcode: u8, parameters: &[u8]) {
        match (opcode, parameters) {
            (MASK_B0, [bits, ..]) => self.b0 = Mask::stated(*bits),
            (MASK_E8, [bits, ..]) => self.e8 = Mask::stated(*bits),
            (MASK_F0, [bits, ..]) => self.f0 = Mask::stated(*bits),
            // A register may need its bit for as long as its value is in use.
            (RGB_SIGNALS | PORCHES | DISPLAY_FUNCTION, _) => self.b0.bits |= bit(opcode),
            _ => match self.of(opcode) {
                Some((_, mask)) if !mask.stated => mask.bits |= bit(opcode),
                _ => {}
            },
        }
    }

    /// The mask that the driver has to write before `register`, because nobody else has written it.
    pub(super) fn unstated(mut self, register: u8) -> Option<u8> {
        let (opcode, mask) = self.of(register)?;
        (!mask.stated).then_some(opcode)
    }

    /// Enables these `bits` of B0h to B7h, and those that `video` needs. The chip must be unlocked.
    #[inline]
    pub(super) fn enable_b0_to_b7(&self, bits: u8, video: Video, script: &mut Script<'_>) {
        let signals = match video {
            Video::Internal => 0,
            Video::Vsync | Video::Rgb(_) => bit(RGB_SIGNALS),
            Video::RgbSync(..) => bit(RGB_SIGNALS) | bit(PORCHES),
        };
        script.write(MASK_B0, &[self.b0.bits | signals | bits]);
    }

    /// Enables E9h, and the other registers in use. The chip must be unlocked.
    #[inline]
    pub(super) fn enable_lanes(&self, script: &mut Script<'_>) {
        script.write(MASK_E8, &[self.e8.bits | bit(DUAL_LANE)]);
    }

    /// Enables F6h, and the other registers in use. The chip must be unlocked.
    pub(super) fn enable_interface(&self, script: &mut Script<'_>) {
        script.write(MASK_F0, &[self.f0.bits | bit(INTERFACE)]);
    }
}
