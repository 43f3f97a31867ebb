//! What the chip models have in common.

mod command;
mod galaxy;
mod gc9201;
mod registers;
mod ssd1355;

use core::time::Duration;
use std::{boxed::Box, vec::Vec};

use super::{
    ActiveInterface, Model, Violation, Wiring,
    answer::Answer,
    glass::{Glass, Light, Scan},
    ram::Ram,
    record::History,
    tearing::Tearing,
    violation::{Log, violation},
};
use registers::Registers;

/// What a dummy read puts on a parallel bus.
const DUMMY: u32 = 0x5A;

/// A wait in nanoseconds.
#[derive(Clone, Copy)]
pub(super) struct Wait {
    length: u64,
    /// A shorter wait than this is a fault, and not only a caution.
    least: u64,
}

impl Wait {
    pub const fn required(length: u64) -> Self {
        Self::advised(length, length)
    }

    pub const fn advised(length: u64, least: u64) -> Self {
        Self { length, least }
    }
}

/// A chip behind its bus interface.
pub(super) trait Chip: Send {
    /// One transfer: a byte on a serial bus, a word of the bus's width on a parallel one.
    fn write(&mut self, core: &mut Core, data: bool, word: u32);

    /// The word for one parallel read strobe.
    fn read(&mut self, core: &mut Core) -> Option<u32>;

    /// What the last command makes the chip shift out on a serial bus.
    fn serial_answer(&mut self, core: &mut Core) -> Option<Answer>;

    /// The breaches if the present command ended here, followed by `next` or by nothing.
    fn unfinished(&self, core: &Core, next: Option<u8>) -> Vec<Violation>;

    fn hardware_reset(&mut self);

    fn power_cycle(&mut self) {
        self.hardware_reset();
    }

    fn is_asleep(&self, core: &Core) -> bool;

    fn light(&self, core: &Core) -> Light;

    /// Whether the glass is still dark, but will show RAM with no further command.
    fn is_warming_up(&self, _core: &Core) -> bool {
        false
    }

    fn scan(&self, core: &Core) -> Scan;

    /// `None` while the TE pin is still.
    fn tearing(&self, core: &Core) -> Option<Tearing>;

    /// Chip select rose, or a call of a parallel interface returned.
    fn end_of_burst(&mut self, _core: &mut Core) {}

    /// The bits of a pixel on each lane, while a two-lane stream is open.
    fn lane_bits(&self) -> Option<u32> {
        None
    }

    fn brightness(&self, _core: &Core) -> Option<u8> {
        None
    }

    fn active_interface(&self, _core: &Core) -> ActiveInterface {
        ActiveInterface::Internal
    }

    fn set_vpp(&mut self, _core: &mut Core, _high: bool) {}

    fn vpp(&self) -> bool {
        false
    }

    fn otp(&self) -> Option<[u8; 2]> {
        None
    }
}

pub(super) fn new(model: Model) -> Box<dyn Chip> {
    match model {
        Model::Gc9a01a | Model::Gc9308 => Box::<galaxy::Galaxy>::default(),
        Model::Gc9201 => Box::<gc9201::Gc9201>::default(),
        Model::Ssd1355 => Box::<ssd1355::Ssd1355>::default(),
    }
}

/// The state that every model works on.
pub(super) struct Core {
    pub model: Model,
    pub wiring: Wiring,
    pub glass: Glass,
    pub external_vdd: bool,
    pub clock: Option<u32>,
    pub now: u64,
    pub ram: Ram,
    pub registers: Registers,
    pub log: Log,
    pub history: History,
    /// Set by a transfer that may have switched the display on.
    pub changed: bool,
    /// A wait that the next command must have made: its start, its length and its name.
    hold: Option<(u64, Wait, &'static str)>,
}

impl Core {
    pub fn new(model: Model) -> Self {
        Self {
            model,
            wiring: Wiring::default(),
            glass: Glass::new(model.ram_size()),
            external_vdd: false,
            clock: None,
            now: 0,
            ram: Ram::new(model.ram_size()),
            registers: Registers::new(match model {
                Model::Gc9a01a => galaxy::GC9A01A_RESET_VALUES,
                Model::Gc9308 => galaxy::GC9308_RESET_VALUES,
                Model::Gc9201 => gc9201::RESET_VALUES,
                Model::Ssd1355 => ssd1355::RESET_VALUES,
            }),
            log: Log::default(),
            history: History::default(),
            changed: false,
            hold: None,
        }
    }

    pub fn reset(&mut self) {
        self.registers.reset(|_| true);
        self.hold = None;
        self.log.command = None;
    }

    /// Ends the last command, which left `unfinished`, and notes the arrival of the next.
    fn begin(&mut self, opcode: u8, unfinished: Vec<Violation>) {
        self.log.close(unfinished);
        self.log.command = Some((opcode, self.now));
        self.history.command(opcode, self.now);
        self.changed = true;
        if let Some((since, wait, when)) = self.hold.take() {
            self.require_wait(since, wait, when);
        }
    }

    /// The next command may come no sooner than `wait` from now.
    pub fn hold_off(&mut self, wait: Wait, when: &'static str) {
        self.hold = Some((self.now, wait, when));
    }

    pub fn require_wait(&mut self, since: u64, wait: Wait, when: &str) {
        let waited = self.now.saturating_sub(since);
        if waited < wait.length {
            let tolerated = waited >= wait.least;
            let [waited, length] = [waited, wait.length].map(Duration::from_nanos);
            let violation = violation!(
                WaitTooShort,
                "only {waited:?} passed {when}: wait {length:?}"
            );
            self.log.report(violation.caution_if(tolerated));
        }
    }

    pub fn check_clock(&mut self, limit: u32, what: &str) {
        if let Some(hz) = self.clock.filter(|&hz| hz > limit) {
            self.log.report(violation!(
                ClockTooFast,
                "the serial clock is {hz} Hz: keep it to {limit} Hz for {what}"
            ));
        }
    }

    /// Reports the value of a register unless it is `allowed`.
    fn require(&mut self, opcode: u8, allowed: bool, rule: &str) {
        if !allowed {
            self.log.report(self.prohibited(opcode, rule));
        }
    }

    fn prohibited(&self, opcode: u8, rule: &str) -> Violation {
        let value = self.registers.written(opcode).unwrap_or_default();
        violation!(
            ProhibitedValue,
            "{opcode:02X}h was given {value:02X?}: {rule}"
        )
    }
}
