//! What a panel can tell about its traffic and its state.

use core::time::Duration;
use std::{collections::VecDeque, vec::Vec};

/// How much went over a panel's wires, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Serial clocks, or parallel strobes times the bus width, divided by 8 and rounded up.
    pub bytes: u64,
    /// Falls of chip select, and calls of a parallel [`Interface`](super::Interface).
    pub transactions: u64,
}

/// A command, or on the GC9201 a register index, as the chip received it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Received {
    /// The opcode or index.
    pub opcode: u8,
    /// The first 256 parameter bytes. A 16-bit value is two, high byte first.
    pub parameters: Vec<u8>,
    /// The number of whole pixels that followed.
    pub pixels: usize,
    /// The virtual time of arrival.
    pub time: Duration,
}

/// The interface that paces the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActiveInterface {
    /// The internal clock, with pixels from the command bus.
    Internal,
    /// The RGB interface's pixel clock.
    Rgb,
    /// The VSYNC pin, with pixels from the command bus.
    Vsync,
}

/// The latest commands.
#[derive(Default)]
pub(super) struct History(VecDeque<Received>);

impl History {
    const COMMANDS: usize = 4096;
    const PARAMETERS: usize = 256;

    pub fn command(&mut self, opcode: u8, now: u64) {
        if self.0.len() == Self::COMMANDS {
            self.0.pop_front();
        }
        self.0.push_back(Received {
            opcode,
            parameters: Vec::new(),
            pixels: 0,
            time: Duration::from_nanos(now),
        });
    }

    pub fn parameter(&mut self, byte: u8) {
        if let Some(last) = self
            .0
            .back_mut()
            .filter(|c| c.parameters.len() < Self::PARAMETERS)
        {
            last.parameters.push(byte);
        }
    }

    #[inline]
    pub fn pixel(&mut self) {
        if let Some(last) = self.0.back_mut() {
            last.pixels += 1;
        }
    }

    pub fn take(&mut self) -> Vec<Received> {
        self.0.drain(..).collect()
    }
}
