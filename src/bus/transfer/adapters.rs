//! Transfers over buses that wrap another.

use super::{super::io, Transfer};
use crate::{
    BusError,
    bus::{CHUNK_BYTES, Limited, wiring::Framing},
    pixel::{Format, packing::copy_bytes},
};

#[io(AFIT)]
impl<B: Transfer> Transfer for &mut B {
    const TAKES_WORDS: bool = B::TAKES_WORDS;

    fn sends_at_once(&self, bytes: usize) -> bool {
        B::sends_at_once(self, bytes)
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

/// Six bytes are an even number of pixels in `Rgb444` and `Rgb666`, and whole ones in `Rgb565`.
const PIXEL_GROUP: usize = 6;

#[io(AFIT)]
impl<B: Transfer> Transfer for Limited<B> {
    fn sends_at_once(&self, bytes: usize) -> bool {
        !self.ram_only && bytes + PIXEL_GROUP <= self.max_transfer && self.bus.sends_at_once(bytes)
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
        let mut copy = [0; CHUNK_BYTES];
        let limit = if self.ram_only {
            CHUNK_BYTES
        } else {
            self.max_transfer
        };
        for mut chunk in bytes.chunks((limit / PIXEL_GROUP * PIXEL_GROUP).max(PIXEL_GROUP)) {
            if let (true, Some(copy)) = (self.ram_only, copy.get_mut(..chunk.len())) {
                copy_bytes(copy, chunk);
                chunk = copy;
            }
            self.bus.pixels(framing, format, chunk).await?;
        }
        Ok(())
    }
}
