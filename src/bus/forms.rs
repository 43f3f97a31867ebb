//! Buses that mix blocking and async transfers.

use super::{
    AsyncBus, Bus, Wired, asynch, blocking, read::Receive, sealed::Sealed, wiring::Framing,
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

/// Implements a wrapper that sends commands blocking, and pixels with the trait in `$pixels`.
macro_rules! wrapper {
    ($wrapper:ident: $($bound:ident)+, $pixels:ident $(.$await:tt)?) => {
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

        wrapper!(@transfer $wrapper: Bus, blocking, blocking, [], []);
        wrapper!(@transfer $wrapper: $($bound)+, asynch, $pixels, [async], [$(.$await)?]);
    };
    (@transfer $wrapper:ident: $($bound:ident)+, $form:ident, $pixels:ident, [$($async:tt)?], [$($await:tt)*]) => {
        impl<B: $($bound +)+> $form::Transfer for $wrapper<B> {
            const TAKES_WORDS: bool = <B as $pixels::Transfer>::TAKES_WORDS;

            fn sends_at_once(&self, bytes: usize) -> bool {
                const IN_BACKGROUND: bool = !stringify!($($await)*).is_empty();
                IN_BACKGROUND && $pixels::Transfer::sends_at_once(&self.0, bytes)
            }

            $($async)? fn command(&mut self, framing: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
                blocking::Transfer::command(&mut self.0, framing, opcode, parameters)
            }

            $($async)? fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
                blocking::Transfer::parameters(&mut self.0, framing, bytes)
            }

            $($async)? fn pixels(&mut self, framing: Framing, format: Format, bytes: &[u8]) -> Result<(), BusError> {
                $pixels::Transfer::pixels(&mut self.0, framing, format, bytes)$($await)*
            }

            $($async)? fn words(&mut self, words: &[u16]) -> Result<(), BusError> {
                $pixels::Transfer::words(&mut self.0, words)$($await)*
            }
        }
    };
}

wrapper!(Blocking: Bus, blocking);
wrapper!(Mixed: Bus AsyncBus, asynch.await);
