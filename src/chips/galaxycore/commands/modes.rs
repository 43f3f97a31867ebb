//! Sleep, display modes, the tearing effect and brightness.

use crate::{
    Error, Polarity, TearMode,
    chips::{
        Gc9a01a, Gc9308,
        galaxycore::{
            encoding::{LINES, pulse, region, scroll_definition},
            opcode::{SCROLL_DEFINITION, TEAR_PULSE},
        },
    },
};

command! {
    /// Enters sleep mode: 10h, section 6.2.3.
    ///
    /// Prefer the display's `sleep`, which waits. With this command you owe the chip 5 ms before
    /// any other, and 120 ms between it and [`SleepOut`].
    pub struct SleepIn(0x10) for Gc9a01a, Gc9308;
}

command! {
    /// Leaves sleep mode: 11h, section 6.2.4.
    ///
    /// Prefer the display's `wake`, which waits. With this command you owe the chip 5 ms before any
    /// other, and 120 ms between it and [`SleepIn`].
    pub struct SleepOut(0x11) for Gc9a01a, Gc9308;
}

command! {
    /// Shows only the rows of the last [`PartialArea`]: 12h, section 6.2.5.
    pub struct PartialModeOn(0x12) for Gc9a01a, Gc9308;
}

command! {
    /// Ends partial mode and scrolling: 13h, section 6.2.6.
    pub struct NormalModeOn(0x13) for Gc9a01a, Gc9308;
}

command! {
    /// Switches inversion off: 20h, section 6.2.7.
    pub struct InversionOff(0x20) for Gc9a01a, Gc9308;
}

command! {
    /// Switches inversion on, which most modules need for true colours: 21h, section 6.2.8.
    pub struct InversionOn(0x21) for Gc9a01a, Gc9308;
}

command! {
    /// Blanks the glass and keeps RAM: 28h, section 6.2.9.
    pub struct DisplayOff(0x28) for Gc9a01a, Gc9308;
}

command! {
    /// Shows RAM: 29h, section 6.2.10.
    pub struct DisplayOn(0x29) for Gc9a01a, Gc9308;
}

command! {
    /// The rows of RAM that partial mode shows: 30h, section 6.2.14. If `last` is less than
    /// `first`, they wrap round the end.
    pub struct PartialArea(0x30, bytes 4) for Gc9a01a, Gc9308 {
        /// The first row (SR).
        first: u16 = 0, bit 16, range 0..=239;
        /// The last row (ER).
        last: u16 = 239, bit 0, range 0..=239;
    }
}

/// The rows of RAM that scroll: 33h, section 6.2.15. Those after them are fixed.
///
/// It goes out with the six bytes of standard DCS, and a [`ScrollStart`] follows that leaves the
/// new region unscrolled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ScrollDefinition {
    /// The fixed rows before the region (TFA). From 0 to 239.
    pub top_fixed: u16,
    /// The rows in the region (VSA). From 1 to 240 less `top_fixed`.
    pub scrolling: u16,
}

impl Default for ScrollDefinition {
    /// The value after a reset.
    fn default() -> Self {
        Self {
            top_fixed: 0,
            scrolling: LINES,
        }
    }
}

encode!(ScrollDefinition, |command, script| {
    let scroll = region(command.top_fixed, command.scrolling)?;
    script.write(SCROLL_DEFINITION, &scroll_definition(scroll));
});

command! {
    /// Scrolls: 37h, section 6.2.19.
    pub struct ScrollStart(0x37, bytes 2) for Gc9a01a, Gc9308 {
        /// The row of RAM that shows first in the region, where it must lie (VSP).
        row: u16 = 0, bit 0, range 0..=239;
    }
}

command! {
    /// Returns to full colour: 38h, section 6.2.20.
    pub struct IdleOff(0x38) for Gc9a01a, Gc9308;
}

command! {
    /// Shows eight colours: 39h, section 6.2.21.
    pub struct IdleOn(0x39) for Gc9a01a, Gc9308;
}

command! {
    /// Switches the tearing effect output off: 34h, section 6.2.16.
    pub struct TearingOff(0x34) for Gc9a01a, Gc9308;
}

command! {
    /// Switches the tearing effect output on: 35h, section 6.2.17. The chip ignores it while the
    /// output is on, so a [`TearingOff`] goes first.
    pub struct TearingOn(0x35, bytes 1) for Gc9a01a, Gc9308 {
        /// What the pin pulses for (M).
        mode: TearMode = TearMode::Frames, bit 0;
    }
}

command! {
    /// Places the tearing effect pulse and switches the output on: 44h, section 6.2.24.
    pub struct TearScanline(0x44, bytes 2) for Gc9a01a, Gc9308 {
        /// The scan line (STS). Lines 8 to 247 are the glass's.
        line: u16 = 0, bit 0, range 0..=511;
    }
}

/// Shapes the tearing effect pulse: BAh, section 6.3.4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TearControl {
    /// The level of the pulse.
    pub polarity: Polarity,
    /// Its width in line times. From 1 to 128.
    pub width: u8,
}

impl Default for TearControl {
    /// The value after a reset.
    fn default() -> Self {
        Self {
            polarity: Polarity::ActiveHigh,
            width: 1,
        }
    }
}

encode!(TearControl, |command, script| {
    Error::check_range("width", command.width.into(), 1, 128)?;
    script.write(TEAR_PULSE, &[pulse(command.width, command.polarity)]);
});

command! {
    /// Sets the duty of the LEDPWM pin: 51h, section 6.2.26. The first one switches the output on,
    /// unless a [`BrightnessControl`] has switched it off.
    pub struct Brightness(0x51, bytes 1) for Gc9a01a, Gc9308 {
        /// The duty in 255ths (DBV).
        level: u8 = 0, bit 0;
    }
}

command! {
    /// Switches the LEDPWM output: 53h, section 6.2.27. Later changes of brightness keep `enabled`
    /// and `backlight`.
    pub struct BrightnessControl(0x53, bytes 1) for Gc9a01a, Gc9308 {
        /// Whether [`Brightness`] counts; if not, the duty is 0 (BCTRL).
        enabled: bool = false, bit 5;
        /// Whether changes fade (DD).
        dimming: bool = false, bit 3;
        /// Whether the backlight circuit runs (BL).
        backlight: bool = false, bit 2;
    }
}

/// How often the polarity of the liquid crystal's drive alternates, in each chip's `FrameRate`:
/// section 6.4.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DotInversion {
    /// From column to column.
    Column = 0,
    /// At each dot.
    One = 1,
    /// Every two dots.
    Two = 2,
    /// Every four dots.
    Four = 3,
    /// Every eight dots.
    Eight = 4,
}
