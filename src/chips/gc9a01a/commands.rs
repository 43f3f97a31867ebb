//! The commands whose fields, ranges or reset values are the GC9A01A's own.

use super::{DotInversion, Gc9a01a};

command! {
    /// The columns of the window for [`MemoryWrite`](super::MemoryWrite): 2Ah, section 6.2.11.
    ///
    /// The chip needs both addresses at once, so the last [`RowAddress`] follows, or all rows.
    pub struct ColumnAddress(0x2A, bytes 4) for Gc9a01a {
        /// The first column (SC).
        first: u16 = 0, bit 16, range 0..=239;
        /// The last column, not before the first (EC).
        last: u16 = 239, bit 0, range 0..=239;
    }
}

command! {
    /// The rows of the window for [`MemoryWrite`](super::MemoryWrite): 2Bh, section 6.2.12.
    ///
    /// The chip needs both addresses at once, so the last [`ColumnAddress`] goes first, or all
    /// columns.
    pub struct RowAddress(0x2B, bytes 4) for Gc9a01a {
        /// The first row (SP).
        first: u16 = 0, bit 16, range 0..=239;
        /// The last row, not before the first (EP).
        last: u16 = 239, bit 0, range 0..=239;
    }
}

command! {
    /// The blanking around a frame: B5h, section 6.3.2.
    pub struct BlankingPorch(0xB5, bytes 3) for Gc9a01a {
        /// The vertical front porch in lines (VFP).
        vertical_front: u8 = 8, bit 16, range 2..=127;
        /// The vertical back porch in lines (VBP).
        vertical_back: u8 = 8, bit 8, range 2..=127;
        /// The horizontal back porch in pixel clocks (HBP). The datasheet says that this byte has
        /// to be sent but "is not valid", so it may have no effect.
        horizontal_back: u8 = 20, bit 0, range 2..=31;
    }
}

command! {
    /// The direction of the scan: B6h, section 6.3.3.
    ///
    /// Reversing a direction mirrors what the glass shows. The driver allows for it from then on,
    /// so the picture is upright once it is drawn again.
    pub struct DisplayFunction(0xB6, bytes 2) for Gc9a01a {
        /// The gates are scanned from the last (GS).
        reverse_gates: bool = false, bit 6;
        /// The sources are driven from the last, as the presets have it (SS).
        reverse_sources: bool = false, bit 5;
        /// The other arrangement of the gate pins, for a module that is wired so (SM).
        alternate_gates: bool = false, bit 4;
    }
}

command! {
    /// The inversion pattern: E8h, section 6.4.1. The command's page gives this chip no field for
    /// the rate itself, so those bits keep their reset value.
    pub struct FrameRate(0xE8, bytes 1, fixed 0x04) for Gc9a01a {
        /// The pattern (DINV). The presets have [`DotInversion::Four`].
        inversion: DotInversion = DotInversion::One, bit 4;
    }
}
