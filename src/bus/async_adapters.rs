//! Wrappers that say how a bus makes its async transfers.

use super::{
    AsyncBus, Bus, Wired, asynch, blocking, limits::Limits, read::Receive, sealed::Sealed,
    wiring::Framing,
};
use crate::{BusError, Error, pixel::Format};

/// Lets a blocking bus take async calls too. Waits yield to other tasks; transfers do not.
#[derive(Debug)]
pub struct Blocking<B>(pub B);

/// Sends commands blocking and pixels async, on a bus that can do both, as the SPI of most Embassy
/// HALs can.
///
/// Setting DMA up and waking the task takes far longer than sending a command's few bytes, and each
/// window takes five such transfers. This saves most of that time.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ramwr::{Builder, bus, chips::Gc9a01a};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (spi_device, dc, mut delay) = (panel.spi(), panel.dc(), panel.delay());
/// # embassy_futures::block_on(async {
///
/// let bus = bus::Mixed(bus::spi(spi_device, dc));
/// let display = Builder::new(Gc9a01a::default(), bus).init_async(&mut delay).await?;
/// # Ok::<(), ramwr::Error>(()) }).unwrap();
/// # }
/// ```
#[derive(Debug)]
pub struct Mixed<B>(pub B);

/// Says that the HAL finishes an async write by itself once it has started, as DMA does. The driver
/// then draws the next part of a frame, or fills the other half of its buffer, during a write.
///
/// Do not use it where a write needs a poll for every few bytes: on an ESP32 without DMA, or on an
/// nRF52832. The chip would wait in the middle of a window, which can corrupt a GC9A01A's picture.
/// If the HAL needs a poll every `n` bytes, as esp-idf-hal and several nRF chips do, put
/// `Limited::new(bus).max_transfer(n)` inside it.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ramwr::bus;
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (spi_device, dc) = (panel.spi(), panel.dc());
///
/// let bus = bus::Dma(bus::Mixed(bus::spi(spi_device, dc)));
/// # }
/// ```
#[derive(Debug)]
pub struct Dma<B>(pub B);

/// esp-hal needs a poll after this many bytes, even with DMA.
const UNATTENDED_BYTES: usize = 32_736;

/// Implements what a wrapper passes on unchanged.
macro_rules! wrapper {
    ($($wrapper:ident),+) => {$(
        impl<B: Sealed> Sealed for $wrapper<B> {
            fn check(&self) -> Result<(), Error> {
                self.0.check()
            }
        }

        impl<B: Wired> Wired for $wrapper<B> {
            type Wiring = B::Wiring;
        }

        impl<B: Receive> Receive for $wrapper<B> {
            fn receive(&mut self, framing: Framing, opcode: u8, dummy: u8, to: &mut [u32]) -> Result<(), BusError> {
                self.0.receive(framing, opcode, dummy, to)
            }
        }

        transfer!([blocking] for $wrapper: Bus, commands: [blocking], pixels: [blocking]);
    )+};
}

/// Implements one form of `Transfer`, with the forms of the inner bus that send commands and pixels.
macro_rules! transfer {
    (
        [$form:ident $($async:tt)?] for $wrapper:ident: $($bound:ident)+,
        commands: [$commands:ident $($await_commands:tt)*],
        pixels: [$pixels:ident $($await_pixels:tt)*]
        $(, unattended: $unattended:expr)?
    ) => {
        impl<B: $($bound +)+> $form::Transfer for $wrapper<B> {
            const TAKES_WORDS: bool = <B as $pixels::Transfer>::TAKES_WORDS;
            const PASSES_SLICES: bool = <B as $pixels::Transfer>::PASSES_SLICES;

            fn limits(&self) -> Limits {
                Limits { $(unattended: $unattended,)? ..$pixels::Transfer::limits(&self.0) }
            }

            $($async)? fn command(&mut self, framing: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
                $commands::Transfer::command(&mut self.0, framing, opcode, parameters)$($await_commands)*
            }

            $($async)? fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
                $commands::Transfer::parameters(&mut self.0, framing, bytes)$($await_commands)*
            }

            $($async)? fn pixels(&mut self, framing: Framing, format: Format, bytes: &[u8]) -> Result<(), BusError> {
                $pixels::Transfer::pixels(&mut self.0, framing, format, bytes)$($await_pixels)*
            }

            $($async)? fn words(&mut self, words: &[u16]) -> Result<(), BusError> {
                $pixels::Transfer::words(&mut self.0, words)$($await_pixels)*
            }
        }
    };
}

wrapper!(Blocking, Mixed, Dma);
transfer!([asynch async] for Blocking: Bus, commands: [blocking], pixels: [blocking]);
transfer!([asynch async] for Mixed: Bus AsyncBus, commands: [blocking], pixels: [asynch.await]);
transfer!([asynch async] for Dma: AsyncBus, commands: [asynch.await], pixels: [asynch.await], unattended: UNATTENDED_BYTES);
