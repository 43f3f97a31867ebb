//! Transfers over `display-interface`.

use display_interface::DataFormat;

use super::{
    super::{PARALLEL_LIMITS, WriteOnlyDataCommand, io, send},
    Transfer,
};
use crate::{
    BusError,
    bus::{
        CHUNK_BYTES, Parallel8, Parallel16, Serial,
        framing::{Lines, take_words},
        limits::Limits,
        wiring::{Framing, Interface},
    },
    pixel::Format,
};

#[io(AFIT)]
#[inline(always)]
async fn command_bytes(
    bus: &mut impl WriteOnlyDataCommand,
    command: &[u8],
    parameters: &[u8],
) -> Result<(), BusError> {
    send(bus, false, command).await?;
    if !parameters.is_empty() {
        send(bus, true, parameters).await?;
    }
    Ok(())
}

#[io(AFIT)]
impl<DI: WriteOnlyDataCommand> Transfer for Serial<DI> {
    const PASSES_SLICES: bool = true;

    #[inline]
    async fn command(&mut self, _: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        command_bytes(&mut self.0, &[opcode], parameters).await
    }

    #[inline]
    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        send(&mut self.0, true, bytes).await
    }
}

#[io(AFIT)]
impl<DI: WriteOnlyDataCommand> Transfer for Parallel8<DI> {
    const PASSES_SLICES: bool = true;

    fn limits(&self) -> Limits {
        PARALLEL_LIMITS
    }

    async fn command(
        &mut self,
        framing: Framing,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), BusError> {
        match framing {
            Framing::Indexed => command_bytes(&mut self.0, &[0, opcode], parameters).await,
            _ => command_bytes(&mut self.0, &[opcode], parameters).await,
        }
    }

    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        send(&mut self.0, true, bytes).await
    }
}

/// Sends `words` as data, a slice at a time.
#[io(AFIT)]
async fn send_words(
    bus: &mut impl WriteOnlyDataCommand,
    words: impl Iterator<Item = u32>,
) -> Result<(), BusError> {
    let mut words = words.map(|word| word as u16);
    let mut chunk = [0; CHUNK_BYTES / 2];
    loop {
        match take_words(&mut words, &mut chunk) {
            [] => return Ok(()),
            taken => bus.send_data(DataFormat::U16(taken)).await?,
        }
    }
}

// Everything goes as `U16`: not every 16-bit bus widens a `U8` byte to a word.
#[io(AFIT)]
impl<DI: WriteOnlyDataCommand> Transfer for Parallel16<DI> {
    const TAKES_WORDS: bool = true;

    fn limits(&self) -> Limits {
        PARALLEL_LIMITS
    }

    async fn command(
        &mut self,
        framing: Framing,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<(), BusError> {
        self.0
            .send_commands(DataFormat::U16(&[opcode.into()]))
            .await?;
        self.parameters(framing, parameters).await
    }

    async fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
        send_words(
            &mut self.0,
            Lines(Interface::Parallel16, framing).parameters(bytes),
        )
        .await
    }

    async fn pixels(
        &mut self,
        framing: Framing,
        format: Format,
        bytes: &[u8],
    ) -> Result<(), BusError> {
        send_words(
            &mut self.0,
            Lines(Interface::Parallel16, framing).pixels(format, bytes),
        )
        .await
    }

    async fn words(&mut self, words: &[u16]) -> Result<(), BusError> {
        Ok(self.0.send_data(DataFormat::U16(words)).await?)
    }
}
