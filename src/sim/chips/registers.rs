//! The parameters that a chip has stored.

use std::{vec, vec::Vec};

/// Opcodes with their parameters after reset. The rest are zero.
pub type ResetValues = &'static [(u8, &'static [u8])];

pub struct Registers {
    reset_values: ResetValues,
    /// By opcode. Parameters that were not sent keep their earlier values.
    written: Vec<Vec<u8>>,
}

impl Registers {
    pub fn new(reset_values: ResetValues) -> Self {
        Self {
            reset_values,
            written: vec![Vec::new(); 256],
        }
    }

    pub fn reset(&mut self, mut affected: impl FnMut(u8) -> bool) {
        for (opcode, bytes) in (0..=u8::MAX).zip(&mut self.written) {
            if affected(opcode) {
                bytes.clear();
            }
        }
    }

    /// Parameters are stored in order, so `position` is never past the end of those written.
    pub fn store(&mut self, opcode: u8, position: usize, byte: u8) {
        if let Some(bytes) = self.written.get_mut(usize::from(opcode)) {
            match bytes.get_mut(position) {
                Some(old) => *old = byte,
                None => bytes.push(byte),
            }
        }
    }

    pub fn written(&self, opcode: u8) -> Option<&[u8]> {
        self.written
            .get(usize::from(opcode))
            .map(Vec::as_slice)
            .filter(|bytes| !bytes.is_empty())
    }

    pub fn byte(&self, opcode: u8, position: usize) -> u8 {
        let after_reset = || {
            self.reset_values
                .iter()
                .find(|r| r.0 == opcode)?
                .1
                .get(position)
        };
        let written = self.written(opcode).and_then(|bytes| bytes.get(position));
        written.or_else(after_reset).copied().unwrap_or(0)
    }

    /// Bit `n` of the parameter at `position`.
    pub fn bit(&self, opcode: u8, position: usize, n: u8) -> bool {
        self.byte(opcode, position) >> n & 1 == 1
    }

    /// The 16-bit value whose high byte is at `position`.
    pub fn word(&self, opcode: u8, position: usize) -> usize {
        usize::from(self.byte(opcode, position)) << 8 | usize::from(self.byte(opcode, position + 1))
    }
}
