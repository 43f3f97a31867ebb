//! Addresses, pixels and how they are laid in RAM. Each chip declares its own addresses.

use crate::{
    ColorOrder, Error,
    chips::{
        Gc9a01a, Gc9308,
        galaxycore::opcode::{MEMORY_CONTINUE, MEMORY_WRITE},
    },
    controller::Script,
};

/// Pixels for the window of the last `ColumnAddress` and `RowAddress`: 2Ch, section 6.2.13. Both
/// addresses are sent again first.
///
/// The chip loses pixels if a window is not filled exactly, so any other length is an error. Only
/// 4-wire SPI, 3-wire SPI and the 8-bit bus carry pixels as parameters. The display's `write_bytes`
/// has none of these limits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MemoryWrite<'a> {
    /// At most 128 bytes in wire order.
    pub pixels: &'a [u8],
}

/// Pixels that continue a [`MemoryWrite`]: 3Ch, section 6.2.23.
///
/// No window stays open between calls, so the addresses and a 2Ch without pixels go first. These
/// pixels then fill the window, within the limits of a `MemoryWrite`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MemoryWriteContinue<'a> {
    /// At most 128 bytes in wire order.
    pub pixels: &'a [u8],
}

encode!(MemoryWrite<'_>, |command, script| {
    write_pixels(MEMORY_WRITE, command.pixels, script)?;
});

encode!(MemoryWriteContinue<'_>, |command, script| {
    write_pixels(MEMORY_CONTINUE, command.pixels, script)?;
});

fn write_pixels(opcode: u8, pixels: &[u8], script: &mut Script<'_>) -> Result<(), Error> {
    let length = i32::try_from(pixels.len()).unwrap_or(i32::MAX);
    Error::check_range("the length of pixels", length, 1, 128)?;
    script.write(opcode, pixels);
    Ok(())
}

command! {
    /// How pixels are laid in RAM and scanned out: 36h, section 6.2.18.
    ///
    /// The display's orientation and colour order follow it. Later changes of orientation keep the
    /// refresh directions, and allow for ML.
    pub struct MemoryAccess(0x36, bytes 1) for Gc9a01a, Gc9308 {
        /// Rows of RAM are written from the last (MY).
        flip_rows: bool = false, bit 7;
        /// Columns of RAM are written from the last (MX).
        flip_columns: bool = false, bit 6;
        /// Rows and columns are exchanged (MV).
        exchange: bool = false, bit 5;
        /// The glass is refreshed from the last row, from which the scrolling and partial commands
        /// then count too (ML). Going by the drivers that set it, it also turns the picture upside
        /// down, and `flip_rows` turns it back. The GC9308's presets set both.
        refresh_upward: bool = false, bit 4;
        /// The order of the subpixels (BGR).
        color_order: ColorOrder = ColorOrder::Rgb, bit 3;
        /// Each line is refreshed from the right (MH).
        refresh_leftward: bool = false, bit 2;
    }
}

/// The bits of a pixel on the bus, in [`PixelFormat`]: section 6.2.22.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusDepth {
    /// RGB444, on the serial buses.
    Bits12 = 3,
    /// RGB565.
    Bits16 = 5,
    /// RGB666.
    Bits18 = 6,
}

/// The bits of a pixel on the RGB interface, in [`PixelFormat`]: section 6.2.22.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RgbDepth {
    /// RGB565, on 16 lines.
    Bits16 = 5,
    /// RGB666, on 6 or 18 lines.
    Bits18 = 6,
}

command! {
    /// The formats of pixels: 3Ah, section 6.2.22. A format other than the one in use is refused.
    pub struct PixelFormat(0x3A, bytes 1) for Gc9a01a, Gc9308 {
        /// On the RGB interface (DPI).
        rgb: RgbDepth = RgbDepth::Bits18, bit 4;
        /// On the bus (DBI).
        bus: BusDepth = BusDepth::Bits18, bit 0;
    }
}
