//! Parallel buses of any width, strobe by strobe.

use super::{
    Wired,
    blocking::Transfer,
    framing::Lines,
    limits::Limits,
    sealed::Sealed,
    wiring::{Framing, Wiring},
};
use crate::{BusError, pixel::Format};

/// The hardware of a parallel bus. Implement it for what `display-interface` cannot describe: 9 or
/// 18 lines, 6800 strobes, or reads. Bit 0 of a word is the lowest data line in use.
pub trait Port {
    /// [`I8080`](super::wiring::I8080) or [`M6800`](super::wiring::M6800), with the number of lines.
    type Wiring: Wiring;

    /// Writes a word with the data/command line low.
    fn write_command(&mut self, word: u32) -> Result<(), BusError>;

    /// Writes each word with the data/command line high.
    fn write_data(&mut self, words: impl Iterator<Item = u32>) -> Result<(), BusError>;
}

/// A [`Port`] that can read.
pub trait ReadPort: Port {
    /// Reads a word with the data/command line high, within the chip's read timing.
    fn read_data(&mut self) -> Result<u32, BusError>;
}

/// A parallel bus on any [`Port`].
#[derive(Debug)]
pub struct Parallel<P>(pub P);

impl<P> Sealed for Parallel<P> {}

impl<P: Port> Wired for Parallel<P> {
    type Wiring = P::Wiring;
}

impl<P: Port> Transfer for Parallel<P> {
    fn limits(&self) -> Limits {
        Limits::NONE
    }

    fn command(&mut self, framing: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        let lines = Lines(P::Wiring::INTERFACE, framing);
        lines
            .command(opcode)
            .try_for_each(|word| self.0.write_command(word))?;
        if parameters.is_empty() {
            return Ok(());
        }
        self.0.write_data(lines.parameters(parameters))
    }

    fn parameters(&mut self, framing: Framing, bytes: &[u8]) -> Result<(), BusError> {
        self.0
            .write_data(Lines(P::Wiring::INTERFACE, framing).parameters(bytes))
    }

    fn pixels(&mut self, framing: Framing, format: Format, bytes: &[u8]) -> Result<(), BusError> {
        self.0
            .write_data(Lines(P::Wiring::INTERFACE, framing).pixels(format, bytes))
    }
}
