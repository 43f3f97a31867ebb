//! Transfers over buses that wrap another.

use super::{super::io, Transfer};
use crate::{
    BusError,
    bus::{CHUNK_BYTES, Limited, limits::Limits, wiring::Framing},
    pixel::{Format, packing::copy_bytes},
};

#[io(AFIT)]
impl<B: Transfer> Transfer for &mut B {
    const TAKES_WORDS: bool = B::TAKES_WORDS;
    const PASSES_SLICES: bool = B::PASSES_SLICES;

    fn limits(&self) -> Limits {
        B::limits(self)
    }

    async fn command(
        &mut self,
        framing: Framing,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), BusError> {
        B::command(self, framing, opcode, parameters).await
    }

    async fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
        B::parameters(self, framing, bytes).await
    }

    async fn pixels(
        &mut self,
        framing: Framing,
        format: Format,
        bytes: &[u8],
    ) -> Result<(), BusError> {
        B::pixels(self, framing, format, bytes).await
    }

    async fn words(&mut self, words: &[u16]) -> Result<(), BusError> {
        B::words(self, words).await
    }
}

#[io(AFIT)]
impl<B: Transfer> Transfer for Limited<B> {
    const TAKES_WORDS: bool = B::TAKES_WORDS;
    const PASSES_SLICES: bool = B::PASSES_SLICES;

    fn limits(&self) -> Limits {
        let mut limits = self.bus.limits();
        if let Some(bytes) = self.max_transfer {
            limits.bytes = if limits.stated {
                bytes.min(limits.bytes)
            } else {
                bytes
            };
            limits.stated = true;
        }
        limits.copies = limits.copies.max(self.copies);
        limits
    }

    async fn command(
        &mut self,
        framing: Framing,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), BusError> {
        let mut copy = [0; CHUNK_BYTES];
        let copy = copy.get_mut(..parameters.len()).ok_or(BusError::Format)?;
        copy_bytes(copy, parameters);
        self.bus.command(framing, opcode, copy).await
    }

    async fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
        let mut copy = [0; CHUNK_BYTES];
        let copy = copy.get_mut(..bytes.len()).ok_or(BusError::Format)?;
        copy_bytes(copy, bytes);
        self.bus.parameters(framing, copy).await
    }

    async fn pixels(
        &mut self,
        framing: Framing,
        format: Format,
        bytes: &[u8],
    ) -> Result<(), BusError> {
        self.bus.pixels(framing, format, bytes).await
    }

    async fn words(&mut self, words: &[u16]) -> Result<(), BusError> {
        self.bus.words(words).await
    }
}
