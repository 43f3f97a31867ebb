//! How the chip is wired.
//!
//! | Wiring | From pins | From any `display-interface` bus |
//! | --- | --- | --- |
//! | 4-wire SPI | [`spi`], [`spi_readable`] | [`Serial`] |
//! | 8080, any width | [`i8080`], [`i8080_readable`] | [`Parallel8`], [`Parallel16`] |
//! | 8080, on pins of different types | [`parallel8`], [`parallel16`], which are slower | |
//! | 6800, any width | [`m6800`], [`m6800_readable`] | |
//! | 3-wire SPI | [`spi3`], [`spi3_9bit`] | |
//! | Start-byte SPI | [`spi_start_byte`] | |
//! | Two-lane SPI | [`dual_lane`] | |
//!
//! For a peripheral that `display-interface` cannot describe, implement [`Port`] or [`Lanes`].
//! A bus can be lent too: `&mut bus` is a bus.
//!
//! | To | Wrap the bus or pin in |
//! | --- | --- |
//! | Change the longest write, or keep flash, PSRAM or CCM away from DMA | [`Limited`] |
//! | Draw while DMA sends | `Dma` |
//! | Send commands without DMA | `Mixed` |
//! | Make async calls on a blocking bus | `Blocking` |
//! | Keep a parallel bus within the chip's write cycle | [`PacedPin`] |
//! | Share a data/command pin between displays | [`SharedPin`] |
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! use ramwr::{Builder, bus, chips::Gc9a01a};
//! # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
//! # let (spi_device, dc, mut delay) = (panel.spi(), panel.dc(), panel.delay());
//!
//! let display = Builder::new(Gc9a01a::default(), bus::spi(spi_device, dc)).init(&mut delay)?;
//!
//! let (bus, _no_reset_pin) = display.release();
//! let (spi_device, dc) = bus.0.release();
//! # }
//! # Ok::<(), ramwr::Error>(())
//! ```

mod adapters;
#[cfg(feature = "async")]
mod async_adapters;
#[cfg(feature = "async")]
pub(crate) mod asynch;
pub(crate) mod blocking;
mod framing;
mod gpio;
mod interface;
mod lanes;
mod limits;
mod port;
pub(crate) mod read;
mod spi;
#[cfg(test)]
mod tests;
pub mod wiring;

pub use display_interface;
pub use display_interface_parallel_gpio::{
    Generic8BitBus, Generic16BitBus, OutputBus, PGPIO8BitInterface, PGPIO16BitInterface,
};
pub use display_interface_spi::SPIInterface;

pub use self::{
    adapters::{Limited, PacedPin, SharedPin},
    gpio::{
        FlexPin, Gpio6800, Gpio8080, Reads, WriteOnly, i8080, i8080_readable, m6800, m6800_readable,
    },
    interface::{Parallel8, Parallel16, Pins, Serial, Spi, parallel8, parallel16, spi},
    lanes::{DualLaneSpi, GpioLanes, Lanes, dual_lane},
    port::{Parallel, Port, ReadPort},
    spi::{
        ReadableSpi, StartByteSpi, ThreeWireSpi, ThreeWireSpi9, spi_readable, spi_start_byte, spi3,
        spi3_9bit,
    },
};
#[cfg(feature = "async")]
pub use self::{
    async_adapters::{Blocking, Dma, Mixed},
    lanes::AsyncLanes,
};
use crate::Error;

/// A bus of any kind, with the way that it is wired. Only this module's types implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a display bus",
    note = "make one with `ramwr::bus::spi` or its neighbours, or wrap a `display-interface` bus in `bus::Serial`, `bus::Parallel8` or `bus::Parallel16`"
)]
pub trait Wired: sealed::Sealed {
    /// How the chip is wired.
    type Wiring: wiring::Wiring;
}

/// A bus for blocking calls.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking display bus",
    note = "an SPI bus needs an `SpiDevice`; `embedded_hal_bus::spi::ExclusiveDevice` makes one from an `SpiBus` and a chip select pin",
    note = "an async bus takes the calls that end in `_async`, and draws through `Renderer` or `Framebuffer`"
)]
pub trait Bus: Wired + blocking::Transfer {}

#[diagnostic::do_not_recommend]
impl<B: Wired + blocking::Transfer> Bus for B {}

/// A bus for the calls that end in `_async`.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async display bus",
    label = "calls that end in `_async` need an async bus",
    note = "with a blocking device, use the call without `_async`, or wrap the bus in `ramwr::bus::Blocking`",
    note = "async SPI needs an `embedded_hal_async::spi::SpiDevice`"
)]
pub trait AsyncBus: Wired + asynch::Transfer {}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<B: Wired + asynch::Transfer> AsyncBus for B {}

/// A bus that can read from the chip.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is a write-only bus",
    note = "`bus::spi_readable`, `bus::i8080_readable` and `bus::m6800_readable` can read"
)]
pub trait ReadBus: Bus + read::Receive {}

#[diagnostic::do_not_recommend]
impl<B: Bus + read::Receive> ReadBus for B {}

pub(crate) mod sealed {
    pub trait Sealed {
        /// Refuses a bus that is set up wrongly.
        #[doc(hidden)]
        fn check(&self) -> Result<(), super::Error> {
            Ok(())
        }
    }
}

/// Implements [`Wired`] for a bus with one type parameter.
macro_rules! wired {
    ($bus:ident: $wiring:ty) => {
        impl<T> super::sealed::Sealed for $bus<T> {}

        impl<T> super::Wired for $bus<T> {
            type Wiring = $wiring;
        }
    };
}
use wired;

/// The most bytes in a transfer that a bus has to convert on the stack.
const CHUNK_BYTES: usize = 128;
