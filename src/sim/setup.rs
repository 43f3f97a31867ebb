//! Which chip a panel has, and how its interface pins are strapped.

use super::{MICROSECOND, MILLISECOND, chips::Wait};

/// A display controller that the simulator has a model of.
///
/// Each one lists what its model assumes where the datasheet is silent. In all of them, a line that
/// no chip drives reads high on SPI, undriven glass is black, and a 3-wire word that chip select cuts
/// short is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// GalaxyCore GC9A01A, 240x240.
    ///
    /// - 01h resets nothing, and locks the tuning registers. B5h, B6h and F6h need unlocking too.
    /// - ML turns the picture over, and scroll and partial lines then count from the bottom of RAM.
    ///   MY moves writes only. 12h and 13h end scrolling.
    /// - A register takes its value even if its enable bit is clear.
    /// - A serial answer of more than one byte follows one dummy clock, in the same transaction as
    ///   its command.
    /// - 18-bit pixels on a 16-bit bus are packed two to three words. A packed pixel is stored once
    ///   its last bit is in.
    /// - Two-lane mode needs 3-wire SPI and has formats 0 (RGB565) and 1 (RGB666, 9 bits a lane),
    ///   with 3Ah to match.
    /// - A frame is 248 lines, 60 a second on the GC9A01A. The TE pulse is as wide as BAh says: one
    ///   line after reset.
    Gc9a01a,
    /// GalaxyCore GC9308, 320x240. The assumptions are those of the GC9A01A.
    Gc9308,
    /// GalaxyCore GC9201, 176x220.
    ///
    /// - As on the ILI9225, register bytes are on DB17-10 and DB8-1, and the index after a start byte
    ///   is two bytes.
    /// - SS and BGR act on writes, so with BGR set a read gives red and blue exchanged. Reads leave
    ///   the address alone.
    /// - A parallel RAM read starts with one dummy word, a register read with none. Serial reads
    ///   start with 16 dummy clocks.
    /// - On 8 and 9 bits, one counter pairs all transfers until four index bytes of 00h reset it. The
    ///   glass needs APON.
    Gc9201,
    /// Solomon Systech SSD1355, 128x160.
    ///
    /// - The glass is on the first COM lines, with COM0 at the bottom. As in figure 9-13, only RAM
    ///   rows below the MUX ratio are scanned, and C8h moves them over the COM lines: the other way
    ///   if A7 is set.
    /// - With A7 clear, a C8h of the MUX ratio or more is allowed, even where the two add up to more
    ///   than the datasheet's 160. The driver sends such a value to turn an offset picture. With A7
    ///   set it is a fault, if it still holds when pixels come or traffic ends.
    /// - C9h shifts RAM columns before A6 reverses them. Emulated OTP bytes can be read back. The TE
    ///   pulse is one row.
    Ssd1355,
}

impl Model {
    /// Columns and rows of RAM.
    pub(super) fn ram_size(self) -> (usize, usize) {
        match self {
            Self::Gc9a01a => (240, 240),
            Self::Gc9308 => (320, 240),
            Self::Gc9201 => (176, 220),
            Self::Ssd1355 => (128, 160),
        }
    }

    /// How long reset must stay low, and how long the chip needs after it.
    pub(super) fn reset_times(self) -> [Wait; 2] {
        match self {
            // The sheets give no figures. Most drivers on real panels wait this long, and some less.
            Self::Gc9a01a | Self::Gc9308 => [
                Wait::advised(10 * MILLISECOND, 10 * MICROSECOND),
                Wait::advised(120 * MILLISECOND, 5 * MILLISECOND),
            ],
            // Section 11.3.
            Self::Gc9201 => [
                Wait::required(10 * MICROSECOND),
                Wait::advised(50 * MILLISECOND, 5 * MILLISECOND),
            ],
            // Section 8.9.
            Self::Ssd1355 => [Wait::required(2 * MICROSECOND); 2],
        }
    }

    /// The fastest serial clock for writes and for reads, in hertz.
    pub(super) fn clock_limits(self) -> (u32, u32) {
        match self {
            Self::Gc9a01a | Self::Gc9308 => (100_000_000, 6_666_666),
            // With IOVCC at 2.8 V or more.
            Self::Gc9201 => (40_000_000, 5_000_000),
            Self::Ssd1355 => (20_000_000, 0),
        }
    }

    pub(super) fn offers(self, wiring: Wiring) -> bool {
        use Wiring::{I8080, I8080TypeII, M6800, Spi3, Spi4, SpiStartByte};
        matches!(
            (self, wiring),
            (_, Spi4 | Spi3 | I8080(8 | 16 | 18))
                | (
                    Self::Gc9a01a | Self::Gc9308,
                    I8080(9) | I8080TypeII(8 | 9 | 16 | 18)
                )
                | (Self::Gc9201, SpiStartByte { .. } | I8080(9) | M6800(9))
                | (Self::Gc9201 | Self::Ssd1355, M6800(8 | 16 | 18))
        )
    }
}

/// The interface that the chip's IM or BS pins select.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wiring {
    /// 4-wire SPI: 8-bit words and a D/C pin.
    #[default]
    Spi4,
    /// 3-wire SPI: 9-bit words that begin with the D/C bit. Two-data-lane mode starts from here.
    Spi3,
    /// The GC9201's SPI with a start byte in each transaction.
    SpiStartByte {
        /// The level of the ID pin.
        id: bool,
    },
    /// An 8080 bus of 8, 9, 16 or 18 bits. On the GC9A01A and GC9308, type I.
    I8080(u8),
    /// The GC9A01A's and GC9308's 8080-II bus. At 9 and 18 bits, its commands and parameters are
    /// in bits 8 to 1 of the word.
    I8080TypeII(u8),
    /// A 6800 bus of 8, 9, 16 or 18 bits.
    M6800(u8),
}

impl Wiring {
    pub(super) fn is_serial(self) -> bool {
        matches!(self, Self::Spi4 | Self::Spi3 | Self::SpiStartByte { .. })
    }

    /// The bits of payload in one transfer.
    pub(super) fn width(self) -> u32 {
        match self {
            Self::Spi4 | Self::Spi3 | Self::SpiStartByte { .. } => 8,
            Self::I8080(n) | Self::I8080TypeII(n) | Self::M6800(n) => u32::from(n).min(18),
        }
    }
}
