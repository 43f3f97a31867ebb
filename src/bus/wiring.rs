//! The ways a chip can be wired, as types, so that a bus that a chip lacks does not compile.
//!
//! Only the driver of a chip, or an implementation of a port, names them.

/// A way to wire a chip.
#[diagnostic::on_unimplemented(
    message = "there is no `{Self}` bus",
    note = "a parallel bus has 8, 9, 16 or 18 data lines"
)]
pub trait Wiring: sealed::Sealed {
    /// The wiring as a value.
    const INTERFACE: Interface;
}

mod sealed {
    pub trait Sealed {}
}

/// A [`Wiring`] as a value. 8080 and 6800 buses differ only in their strobes, so both are parallel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Interface {
    /// [`Spi4`].
    Spi4,
    /// [`Spi3`].
    Spi3,
    /// [`StartByte`].
    StartByte,
    /// [`DualLane`].
    DualLane,
    /// 8 data lines.
    Parallel8,
    /// 9 data lines.
    Parallel9,
    /// 16 data lines.
    Parallel16,
    /// 18 data lines.
    Parallel18,
}

impl Interface {
    /// Whether it is one of the SPI wirings.
    pub const fn is_serial(self) -> bool {
        matches!(
            self,
            Self::Spi4 | Self::Spi3 | Self::StartByte | Self::DualLane
        )
    }
}

/// How a chip expects commands to be laid on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Framing {
    /// A byte a transfer, on the lowest data lines. On 16 lines, two RGB666 pixels take three words.
    Dcs,
    /// As `Dcs`, but on 9 and 18 lines the bytes leave out the lowest one: the 8080-II interface.
    DcsShifted,
    /// A 16-bit index (one byte on 3-wire and 4-wire SPI) and 16-bit registers. On 9 and 18 lines
    /// each byte takes the upper eight of nine. On 16 lines an RGB666 pixel is 2 bits, then 16.
    Indexed,
}

/// 4-wire SPI, with a data/command pin.
#[derive(Debug)]
pub enum Spi4 {}

/// 3-wire SPI, with a data/command bit before each byte.
#[derive(Debug)]
pub enum Spi3 {}

/// SPI with a start byte before each transfer.
#[derive(Debug)]
pub enum StartByte {}

/// 3-wire SPI that sends pixels on two data lanes.
#[derive(Debug)]
pub enum DualLane {}

/// An 8080 parallel bus (write and read strobes) of `LINES` data lines.
#[derive(Debug)]
pub enum I8080<const LINES: usize> {}

/// A 6800 parallel bus (enable and read/write) of `LINES` data lines.
#[derive(Debug)]
pub enum M6800<const LINES: usize> {}

macro_rules! wirings {
    ($($interface:ident: $($wiring:ty),+;)+) => {$($(
        impl sealed::Sealed for $wiring {}
        impl Wiring for $wiring {
            const INTERFACE: Interface = Interface::$interface;
        }
    )+)+};
}

wirings! {
    Spi4: Spi4;
    Spi3: Spi3;
    StartByte: StartByte;
    DualLane: DualLane;
    Parallel8: I8080<8>, M6800<8>;
    Parallel9: I8080<9>, M6800<9>;
    Parallel16: I8080<16>, M6800<16>;
    Parallel18: I8080<18>, M6800<18>;
}
