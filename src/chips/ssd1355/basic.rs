//! The basic commands (section 9.1).

use super::Ssd1355;
use crate::{ColorOrder, Error, TearMode};

command! {
    /// Does nothing but end a write to RAM. Command 00h, section 9.3.1.
    pub struct Nop(0x00) for Ssd1355;
}

command! {
    /// Resets the basic commands and ends OTP emulation. The display needs `init` afterwards.
    /// Command 01h, section 9.3.2.
    pub struct SoftwareReset(0x01) for Ssd1355;
}

command! {
    /// Switches the panel off and keeps RAM. Prefer the display's `sleep`. Command 10h, section
    /// 9.3.9.
    pub struct SleepIn(0x10) for Ssd1355;
}

command! {
    /// Switches the panel on. It lights 200 ms later: prefer the display's `wake`, which waits.
    /// Command 11h, section 9.3.10.
    pub struct SleepOut(0x11) for Ssd1355;
}

command! {
    /// Shows only the [`PartialArea`], and ends [`AllPixelsOn`]. Command 12h, section 9.3.11.
    pub struct PartialModeOn(0x12) for Ssd1355;
}

command! {
    /// Ends partial mode and vertical scrolling. Command 13h, section 9.3.12.
    pub struct NormalModeOn(0x13) for Ssd1355;
}

command! {
    /// Shows colours as they are in RAM. Command 20h, section 9.3.13.
    pub struct InversionOff(0x20) for Ssd1355;
}

command! {
    /// Shows colours inverted. Command 21h, section 9.3.14.
    pub struct InversionOn(0x21) for Ssd1355;
}

command! {
    /// Lights every pixel, until [`DisplayOn`] or [`DisplayOff`]. Command 23h, section 9.3.15.
    pub struct AllPixelsOn(0x23) for Ssd1355;
}

command! {
    /// Darkens every pixel: the datasheet's "All Pixels OFF". Command 28h, section 9.3.16.
    pub struct DisplayOff(0x28) for Ssd1355;
}

command! {
    /// Shows RAM: the datasheet's "Disable All Pixels ON/OFF". Command 29h, section 9.3.17.
    pub struct DisplayOn(0x29) for Ssd1355;
}

command! {
    /// The columns of the window. Command 2Ah, section 9.3.18.
    pub struct ColumnAddress(0x2A, bytes 2, check columns_in_order) for Ssd1355 {
        /// The first column.
        first: u8 = 0, bit 8, range 0..=127;
        /// The last column, not before the first.
        last: u8 = 127, bit 0;
    }
}

fn columns_in_order(columns: &ColumnAddress) -> Result<(), Error> {
    Error::check_range("last", columns.last.into(), columns.first.into(), 127)
}

command! {
    /// The rows of the window. Command 2Bh, section 9.3.19.
    pub struct RowAddress(0x2B, bytes 2, check rows_in_order) for Ssd1355 {
        /// The first row.
        first: u8 = 0, bit 8, range 0..=159;
        /// The last row, not before the first.
        last: u8 = 159, bit 0;
    }
}

fn rows_in_order(rows: &RowAddress) -> Result<(), Error> {
    Error::check_range("last", rows.last.into(), rows.first.into(), 159)
}

command! {
    /// Starts a write to the window. Command 2Ch, section 9.3.20.
    pub struct MemoryWrite(0x2C) for Ssd1355;
}

command! {
    /// The rows that show in partial mode. Both must be among those scanned. Command 30h, section
    /// 9.3.22.
    pub struct PartialArea(0x30, bytes 2) for Ssd1355 {
        /// The first row.
        first: u8 = 0, bit 8, range 0..=159;
        /// The last row. If it is before the first, the area wraps round the end.
        last: u8 = 159, bit 0, range 0..=159;
    }
}

command! {
    /// The region that scrolls. The three must add up to the [`MuxRatio`](super::MuxRatio). Command
    /// 33h, section 9.3.23.
    pub struct ScrollDefinition(0x33, bytes 3) for Ssd1355 {
        /// The fixed rows before the region.
        top_fixed: u8 = 0, bit 16, range 0..=160;
        /// The rows of the region.
        scrolling: u8 = 160, bit 8, range 0..=160;
        /// The fixed rows after it.
        bottom_fixed: u8 = 0, bit 0, range 0..=160;
    }
}

command! {
    /// Holds the TE pin low. Command 34h, section 9.3.24.
    pub struct TearingOff(0x34) for Ssd1355;
}

command! {
    /// Makes the TE pin pulse. Command 35h, section 9.3.25.
    pub struct TearingOn(0x35, bytes 1) for Ssd1355 {
        /// What it pulses for.
        mode: TearMode = TearMode::Frames, bit 0;
    }
}

/// The data lines in use: BS3 and BS2, in [`MemoryAccess`]. Section 9.3.26.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusWidth {
    /// SPI, or 8 lines.
    Bits8 = 0,
    /// 16 lines.
    Bits16 = 1,
    /// 18 lines.
    Bits18 = 3,
}

command! {
    /// Scan directions, colour order, bus width and COM wiring. Command 36h, section 9.3.26.
    ///
    /// The display follows the new orientation. One that was a quarter turn stays so, because the
    /// driver makes that turn and not the chip.
    pub struct MemoryAccess(0x36, bytes 2) for Ssd1355 {
        /// A7: scans from the last COM pin in use to COM0. Upright, it is set.
        reverse_rows: bool = false, bit 15;
        /// A6: shows column 127 on SEG0.
        reverse_columns: bool = false, bit 14;
        /// A5: fills a window column by column. The display refuses it.
        vertical_increment: bool = false, bit 13;
        /// A3: the order of the subpixels.
        color_order: ColorOrder = ColorOrder::Rgb, bit 11;
        /// It must be that of the display's bus.
        bus_width: BusWidth = BusWidth::Bits8, bit 4;
        /// A1: exchanges the left and right halves of the COM pins.
        swap_com_halves: bool = false, bit 1;
        /// A0: even rows are on one half of the COM pins and odd rows on the other.
        split_com: bool = true, bit 0;
    }
}

command! {
    /// Scrolls the region of an earlier [`ScrollDefinition`]. Command 37h, section 9.3.27.
    pub struct ScrollStart(0x37, bytes 1) for Ssd1355 {
        /// The row of RAM that shows first in the region. It must lie in the region.
        row: u8 = 0, bit 0, range 0..=159;
    }
}

/// The bits of a pixel on the bus, in [`PixelFormat`]. Section 9.3.28.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusDepth {
    /// RGB565.
    Bits16 = 5,
    /// RGB666.
    Bits18 = 6,
}

command! {
    /// The format of pixels. Command 3Ah, section 9.3.28.
    pub struct PixelFormat(0x3A, bytes 1) for Ssd1355 {
        /// On the bus. It must be that of the display's colour type.
        bus: BusDepth = BusDepth::Bits18, bit 0;
    }
}

command! {
    /// The scale of every segment's current: the datasheet's "Luminance". The driver switches high
    /// power protection off first, and leaves it off. Command 51h and read 52h, sections 9.3.29 and
    /// 9.3.30.
    #[doc(alias = "Luminance")]
    pub struct Brightness(0x51, bytes 1) for Ssd1355 {
        /// The current is `level + 1` sixteenths of the full one.
        level: u8 = 15, bit 4, range 0..=15;
    }
}
