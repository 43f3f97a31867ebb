//! A command that is taking its parameters.

use std::{string::ToString, vec::Vec};

use super::Core;
use crate::sim::{
    Model,
    violation::{Violation, violation},
};

/// The numbers of parameter bytes that a command may have, smallest first.
pub type Counts = &'static [usize];

/// The parameter bytes that a command which is not listed is taken to have, at most.
const UNLISTED_BYTES: usize = 32;

fn memory_write(model: Model) -> &'static str {
    match model {
        Model::Gc9201 => "index 22h",
        _ => "2Ch",
    }
}

/// Which of the DCS-like chips' exclusive display modes is on.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mode {
    #[default]
    Normal,
    Partial,
    Scrolling,
}

#[derive(Default)]
pub struct Command {
    /// `None` until the first command after reset.
    pub opcode: Option<u8>,
    /// `None` if the chip ignores the command.
    counts: Option<Counts>,
    pub received: usize,
}

impl Command {
    pub fn new(opcode: u8, counts: Option<Counts>) -> Self {
        Self {
            opcode: Some(opcode),
            counts,
            received: 0,
        }
    }

    /// The opcode, unless the chip ignores the command.
    pub fn accepted(&self) -> Option<u8> {
        self.counts.and(self.opcode)
    }

    /// Stores a parameter at once, so that a command which is cut off keeps those that arrived.
    /// Returns the opcode if the command is now complete.
    pub fn parameter(&mut self, core: &mut Core, byte: u8) -> Option<u8> {
        let Some(opcode) = self.opcode else {
            core.log.report(violation!(
                ParameterCount,
                "data came before any command: send a command first, with D/C low, and before pixels {}",
                memory_write(core.model)
            ));
            return None;
        };
        core.history.parameter(byte);
        let position = self.received;
        self.received += 1;
        let counts = self.counts?;
        if position < *counts.last()? {
            core.registers.store(opcode, position, byte);
            core.changed = true;
        }
        counts.contains(&self.received).then_some(opcode)
    }

    /// Data that is too much to be a miscount: a pixel after an address, or four after anything else.
    pub fn stray_pixels(&self, model: Model) -> Option<Violation> {
        let opcode = self.opcode?;
        let is_address = match model {
            Model::Gc9201 => matches!(opcode, 0x20 | 0x21 | 0x36..=0x39),
            _ => matches!(opcode, 0x2A | 0x2B),
        };
        let taken = match self.counts {
            Some(counts) => counts.last()?,
            // A command that is ignored may still be one with a long table.
            None if model == Model::Ssd1355 && opcode == 0xBE => return None,
            None => &UNLISTED_BYTES,
        };
        let spare = self.received.saturating_sub(*taken);
        (spare >= if is_address { 2 } else { 8 }).then(|| {
            violation!(
                MissingMemoryWrite,
                "{} bytes followed {opcode:02X}h, which looks like pixels with no {} before them: they never reach RAM",
                self.received,
                memory_write(model)
            )
        })
    }

    pub fn miscount(&self) -> Option<Violation> {
        let (opcode, counts, received) = (self.opcode?, self.counts?, self.received);
        (!counts.contains(&received)).then(|| {
            let expected = counts
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join(" or ");
            violation!(
                ParameterCount,
                "{opcode:02X}h takes {expected} parameter bytes but got {received}"
            )
        })
    }
}
