//! Sends commands and pixels on each kind of bus. `blocking` and `asynch` both compile this source:
//! `#[io]` keeps or strips `async`, and the traits come from the parent module.

mod adapters;
mod interface;
mod spi;

use super::{SERIAL_LIMITS, io};
use crate::{
    BusError,
    bus::{limits::Limits, wiring::Framing},
    pixel::Format,
};

/// What the display needs of a bus. No method is given an empty slice of pixels.
#[io(AFIT)]
#[allow(async_fn_in_trait)]
pub trait Transfer {
    /// Whether [`words`](Self::words) works.
    const TAKES_WORDS: bool = false;

    /// Whether a slice of pixels goes to the hardware as it is, in one call.
    const PASSES_SLICES: bool = false;

    /// The display splits pixels so that no slice breaks these.
    #[inline]
    fn limits(&self) -> Limits {
        SERIAL_LIMITS
    }

    /// Sends a command and its parameters, if it has any.
    async fn command(
        &mut self,
        framing: Framing,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), BusError>;

    /// Sends further parameters of the last command. The default suits a bus on which they look
    /// like the bytes of pixels.
    async fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
        self.pixels(framing, Format::Rgb565, bytes).await
    }

    /// Sends pixels in wire order. Where pixels share bytes or words, their number is even unless
    /// they end a window.
    async fn pixels(
        &mut self,
        framing: Framing,
        format: Format,
        bytes: &[u8],
    ) -> Result<(), BusError>;

    /// Sends native RGB565 pixels.
    async fn words(&mut self, _words: &[u16]) -> Result<(), BusError> {
        Err(BusError::Format)
    }
}
