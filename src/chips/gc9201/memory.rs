//! Commands for addressing RAM, and for which of its rows show where.
//!
//! Rows and columns are RAM's own: they do not turn with the orientation.

use super::{Gc9201, registers::*};
use crate::{
    ColorOrder, Error,
    controller::{Command, Script},
};

/// How a pixel is split into transfers: MDT, in [`EntryMode`]. Section 6.2.5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Transfer {
    /// RGB565, or on 9 and 18 lines RGB666.
    Plain = 0,
    /// RGB666 in three bytes, on 8 lines and on SPI.
    ThreeBytes = 2,
    /// RGB666 in two words, on 16 lines.
    TwoWords = 3,
}

command! {
    /// R03h: the colour order, the pixel format, and how the address moves. Section 6.2.5.
    ///
    /// The display takes its orientation and colour order from it.
    pub struct EntryMode(0x03, bytes 2, keep 0xECC7) for Gc9201 {
        /// BGR: the order of the subpixels, which acts as pixels are written.
        color_order: ColorOrder = ColorOrder::Rgb, bit 12;
        /// MDT. It must fit the display's colour type and bus.
        transfer: Transfer = Transfer::Plain, bit 8;
        /// I/D1: the row counts up.
        increment_row: bool = true, bit 5;
        /// I/D0: the column counts up.
        increment_column: bool = true, bit 4;
        /// AM: the address moves along a column.
        vertical_increment: bool = false, bit 3;
    }
}

/// R20h and R21h: where the next pixel goes, which must be in the window. Section 6.2.16.
///
/// It is refused in standby.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamAddress {
    /// The column of RAM. From 0 to 175.
    pub column: u8,
    /// The row of RAM. From 0 to 219.
    pub row: u8,
}

impl Command<Gc9201> for RamAddress {
    fn encode(&self, _chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
        Error::check_range("column", self.column.into(), 0, 175)?;
        Error::check_range("row", self.row.into(), 0, END.into())?;
        put(script, COLUMN, self.column.into());
        put(script, ROW, self.row.into());
        Ok(())
    }
}

command! {
    /// The index R22h, which opens RAM for pixels at the [`RamAddress`]. Section 6.2.17.
    pub struct MemoryWrite(0x22) for Gc9201;
}

/// Declares a pair of registers that hold the last and then the first of a range.
macro_rules! range {
    ($(#[$doc:meta])* $name:ident($last_index:expr, $end:literal)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name {
            #[doc = concat!("The first. From 0 to ", $end, ".")]
            pub first: u8,
            #[doc = concat!("The last. From `first` to ", $end, ".")]
            pub last: u8,
        }

        impl Default for $name {
            /// The value after a reset.
            fn default() -> Self {
                Self { first: 0, last: $end }
            }
        }

        impl Command<Gc9201> for $name {
            fn encode(&self, _chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
                Error::check_range("first", self.first.into(), 0, $end)?;
                Error::check_range("last", self.last.into(), self.first.into(), $end)?;
                put(script, $last_index, self.last.into());
                put(script, $last_index + 1, self.first.into());
                Ok(())
            }
        }
    };
}

range! {
    /// R31h and R32h: the rows that scroll, which must be on the glass. Section 6.2.20.
    ///
    /// Follow it with [`ScrollStart`]: an offset that does not fit goes back to 0.
    ScrollDefinition(SCROLL_LAST, 219)
}

command! {
    /// R33h: how far the rows have scrolled. Section 6.2.21.
    pub struct ScrollStart(0x33, bytes 2) for Gc9201 {
        /// SST: rows from the first of the [`ScrollDefinition`], fewer than that holds.
        offset: u8 = 0, bit 0, range 0..=219;
    }
}

range! {
    /// R34h and R35h: the rows that show. The default ends partial mode. Section 6.2.22.
    PartialArea(PARTIAL_LAST, 219)
}

range! {
    /// R36h and R37h: the window's columns. Section 6.2.23.
    ColumnAddress(LAST_COLUMN, 175)
}

range! {
    /// R38h and R39h: the window's rows. Section 6.2.23.
    RowAddress(LAST_ROW, 219)
}
