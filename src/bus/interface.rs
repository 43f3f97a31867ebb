//! Buses on `display-interface`.

use display_interface_parallel_gpio::{
    Generic8BitBus, Generic16BitBus, OutputBus, PGPIO8BitInterface, PGPIO16BitInterface,
};
use display_interface_spi::SPIInterface;
use embedded_hal::digital::OutputPin;

use super::{
    wired,
    wiring::{I8080, Spi4},
};

/// A `display-interface` bus, blocking or async, that is 4-wire SPI.
#[derive(Debug)]
pub struct Serial<DI>(pub DI);

/// A `display-interface` bus, blocking or async, that is an 8080 bus of 8 data lines.
#[derive(Debug)]
pub struct Parallel8<DI>(pub DI);

/// A `display-interface` bus, blocking or async, that is an 8080 bus of 16 data lines, such as an
/// STM32's FSMC. It is given only `DataFormat::U16` slices, a word for each strobe.
#[derive(Debug)]
pub struct Parallel16<DI>(pub DI);

wired!(Serial: Spi4);
wired!(Parallel8: I8080<8>);
wired!(Parallel16: I8080<16>);

/// What [`spi`] returns.
pub type Spi<SPI, DC> = Serial<SPIInterface<SPI, DC>>;

/// 4-wire SPI on a blocking or async `SpiDevice` and a data/command pin.
///
/// The futures of a `display-interface` bus are not `Send`: run them on a local executor.
pub fn spi<SPI, DC: OutputPin>(device: SPI, dc: DC) -> Spi<SPI, DC> {
    Serial(SPIInterface::new(device, dc))
}

/// An 8080 bus on 8 data pins, D0 first, in a tuple, an array or a `Generic8BitBus`. Tie chip
/// select low and RD high.
///
/// [`i8080`](super::i8080) is much faster, and keeps the GC9201's strobe short enough. Prefer it
/// if your HAL can put the pins in an array.
pub fn parallel8<PINS: Pins<u8>, DC: OutputPin, WR: OutputPin>(
    pins: PINS,
    dc: DC,
    wr: WR,
) -> Parallel8<PGPIO8BitInterface<PINS::Bus, DC, WR>> {
    Parallel8(PGPIO8BitInterface::new(pins.into_bus(), dc, wr))
}

/// An 8080 bus on 16 data pins, D0 first, in a tuple, an array or a `Generic16BitBus`. Tie chip
/// select low and RD high. As with [`parallel8`], prefer [`i8080`](super::i8080).
pub fn parallel16<PINS: Pins<u16>, DC: OutputPin, WR: OutputPin>(
    pins: PINS,
    dc: DC,
    wr: WR,
) -> Parallel16<PGPIO16BitInterface<PINS::Bus, DC, WR>> {
    Parallel16(PGPIO16BitInterface::new(pins.into_bus(), dc, wr))
}

/// The data pins of a bus with words of type `Word`: a tuple, an array or a generic bus of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set of data pins for `{Word}` words",
    note = "give a tuple or an array of 8 or 16 `OutputPin`s, D0 first"
)]
pub trait Pins<Word> {
    /// The pins as `display-interface-parallel-gpio` takes them.
    type Bus: OutputBus<Word = Word>;

    /// Makes that of them.
    fn into_bus(self) -> Self::Bus;
}

macro_rules! pins {
    (@same $_pin:ident $same:ty) => { $same };
    ($bus:ident, $word:ty, $($pin:ident)+) => {
        impl<P: OutputPin> Pins<$word> for [P; <$word>::BITS as usize] {
            type Bus = $bus<$(pins!(@same $pin P)),+>;

            #[allow(non_snake_case)]
            fn into_bus(self) -> Self::Bus {
                let [$($pin),+] = self;
                $bus::new(($($pin),+))
            }
        }

        impl<$($pin: OutputPin),+> Pins<$word> for ($($pin),+) {
            type Bus = $bus<$($pin),+>;

            fn into_bus(self) -> Self::Bus {
                $bus::new(self)
            }
        }

        impl<$($pin: OutputPin),+> Pins<$word> for $bus<$($pin),+> {
            type Bus = Self;

            fn into_bus(self) -> Self {
                self
            }
        }
    };
}

pins!(Generic8BitBus, u8, P0 P1 P2 P3 P4 P5 P6 P7);
pins!(Generic16BitBus, u16, P0 P1 P2 P3 P4 P5 P6 P7 P8 P9 P10 P11 P12 P13 P14 P15);
