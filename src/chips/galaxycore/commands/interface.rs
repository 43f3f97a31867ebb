//! The RGB, VSYNC and two-lane interfaces, and the lock.

use crate::chips::{Gc9a01a, Gc9308};

/// What marks valid pixels on the RGB interface, in [`RgbSignalControl`]: section 6.3.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RgbMode {
    /// The interface is not selected.
    Off = 0,
    /// The data enable signal.
    DataEnable = 2,
    /// The porches.
    Sync = 3,
}

command! {
    /// The signals of the RGB interface: B0h, section 6.3.1. While that interface runs, another
    /// `mode` is refused.
    pub struct RgbSignalControl(0xB0, bytes 1) for Gc9a01a, Gc9308 {
        /// What marks valid pixels (RCM).
        mode: RgbMode = RgbMode::Off, bit 5;
        /// VSYNC's pulse is high (VSPL).
        vsync_high: bool = false, bit 3;
        /// HSYNC's pulse is high (HSPL).
        hsync_high: bool = false, bit 2;
        /// Pixels are sampled on the falling edge of the clock (DPL).
        falling_edge: bool = false, bit 1;
        /// Data enable is low while pixels are valid (EPL).
        data_enable_low: bool = true, bit 0;
    }
}

/// What clocks the frames, in [`InterfaceControl`]: section 6.3.5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameClock {
    /// The chip's oscillator.
    Internal = 0,
    /// The RGB interface.
    Rgb = 1,
    /// The VSYNC pin.
    Vsync = 2,
}

command! {
    /// Selects the frame clock and the source of pixels: F6h, section 6.3.5.
    ///
    /// It can select the internal clock or VSYNC. The RGB interface has to be set up before it
    /// starts, which the display's `use_rgb` and `use_rgb_sync` do.
    pub struct InterfaceControl(0xF6, bytes 1, fixed 0xC0) for Gc9a01a, Gc9308 {
        /// What clocks the frames (DM).
        clock: FrameClock = FrameClock::Internal, bit 2;
        /// RAM is written from the RGB interface and not from the bus (RM).
        rgb_pixels: bool = false, bit 1;
        /// The RGB interface has 6 lines (RIM).
        six_lines: bool = false, bit 0;
    }
}

/// How pixels lie on two lanes, in [`DualLaneControl`]: section 6.4.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LaneFormat {
    /// RGB565, a pixel in each transfer. The only one that the driver sends.
    Rgb565 = 0,
    /// RGB666, a pixel in each transfer.
    Rgb666 = 1,
    /// RGB666, two pixels in three transfers.
    Rgb666Packed = 2,
    /// RGB888, a pixel in each transfer.
    Rgb888 = 4,
    /// RGB888, two pixels in three transfers.
    Rgb888Packed = 6,
}

command! {
    /// Two-lane SPI: E9h, section 6.4.2. Start-up sends it on a two-lane bus; a value that does not
    /// fit the display's bus is refused.
    pub struct DualLaneControl(0xE9, bytes 1) for Gc9a01a, Gc9308 {
        /// Pixels come on two lanes (2DATA_EN).
        enabled: bool = false, bit 3;
        /// How they lie on them (2DATA_MDT).
        format: LaneFormat = LaneFormat::Rgb565, bit 0;
    }
}

command! {
    /// The first half of the unlock: FEh, section 6.4.8 (GC9308: 6.4.9). The display sends both
    /// halves before each command that needs them.
    pub struct InterRegisterEnable1(0xFE) for Gc9a01a, Gc9308;
}

command! {
    /// The second half of the unlock: EFh, section 6.4.9 (GC9308: 6.4.10).
    pub struct InterRegisterEnable2(0xEF) for Gc9a01a, Gc9308;
}
