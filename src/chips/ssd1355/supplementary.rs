//! The supplementary commands (section 9.2) that select functions and lay out the scan.

use super::Ssd1355;

command! {
    /// The regulator, the current reference and high power protection. Command B3h, section 9.3.34.
    pub struct FunctionSelection(0xB3, bytes 1) for Ssd1355 {
        /// A6: the segments' reference current is made inside, and not by a resistor on IREF.
        internal_reference: bool = false, bit 6;
        /// A1. It must stay off once the brightness has been set.
        high_power_protection: bool = true, bit 1;
        /// A0: VDD is made inside. Clear it only if the board supplies VDD; to save power, call the
        /// display's `deep_sleep`.
        internal_regulator: bool = true, bit 0;
    }
}

command! {
    /// Moves the scanned rows over the COM lines, for glass that is not wired from COM0. Command
    /// C8h, section 9.3.39.
    ///
    /// Give the value for the upright picture. Where the orientation reverses the scan, the driver
    /// sends 160 less that value, so that the same lines light.
    pub struct DisplayOffset(0xC8, bytes 1) for Ssd1355 {
        /// With the [`MuxRatio`], it must add up to 160 at most.
        rows: u8 = 0, bit 0, range 0..=144;
    }
}

command! {
    /// Scrolls the picture towards column 0 of RAM, wrapping at 128 columns. Command C9h, section
    /// 9.3.40.
    pub struct HorizontalScroll(0xC9, bytes 1) for Ssd1355 {
        /// How far.
        columns: u8 = 0, bit 0, range 0..=127;
    }
}

command! {
    /// How many rows are scanned. It becomes the height of the panel area. Command CAh, section
    /// 9.3.41.
    pub struct MuxRatio(0xCA, bytes 1) for Ssd1355 {
        /// One less than the number of rows.
        last_row: u8 = 159, bit 0, range 15..=159;
    }
}

/// What a GPIO pin does, in [`Gpio`]. Section 9.3.47.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GpioMode {
    /// High impedance, and it may float.
    Disabled = 0,
    /// High impedance, with the input enabled.
    Input = 1,
    /// It drives low.
    Low = 2,
    /// It drives high.
    High = 3,
}

command! {
    /// The two general purpose pins. Command D7h, section 9.3.47.
    pub struct Gpio(0xD7, bytes 1) for Ssd1355 {
        /// GPIO0.
        gpio0: GpioMode = GpioMode::Disabled, bit 0;
        /// GPIO1.
        gpio1: GpioMode = GpioMode::Disabled, bit 2;
    }
}

/// A change of the lock, in [`CommandLock`]. Section 9.3.48.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LockAction {
    /// Undoes [`LockAll`](Self::LockAll).
    UnlockBasic = 0x12,
    /// Locks every command, until the display next uses the chip.
    LockAll = 0x16,
    /// Locks the supplementary commands. The display unlocks them for as long as it needs them.
    LockSupplementary = 0xB0,
    /// Unlocks the supplementary commands, as start-up does.
    UnlockSupplementary = 0xB3,
}

command! {
    /// Guards the chip against stray traffic. Command FDh, section 9.3.48.
    pub struct CommandLock(0xFD, bytes 1) for Ssd1355 {
        /// What to lock or unlock.
        action: LockAction = LockAction::LockSupplementary, bit 0;
    }
}
