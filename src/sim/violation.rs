//! Breaches of the datasheets, and the log that keeps them.

use core::fmt;
use std::{string::String, vec::Vec};

/// One breach of a datasheet or of a rule that real silicon enforces.
///
/// Its `Display` form says what happened and what to do instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    kind: ViolationKind,
    message: String,
}

impl Violation {
    pub(super) fn new(kind: ViolationKind, message: String) -> Self {
        Self { kind, message }
    }

    /// The rule that was broken.
    pub fn kind(&self) -> ViolationKind {
        self.kind
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Violation {}

/// Builds a [`Violation`] from the name of its kind and a format string.
macro_rules! violation {
    ($kind:ident, $($message:tt)+) => {
        $crate::sim::Violation::new($crate::sim::ViolationKind::$kind, std::format!($($message)+))
    };
}
pub(super) use violation;

/// The rule that a [`Violation`] broke.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A command came with too few or too many parameters, or data came with no command.
    ParameterCount,
    /// A command needs the chip to be unlocked first. It was ignored.
    LockedCommand,
    /// The chip has no such command or register.
    UnknownOpcode,
    /// A field holds a value that the datasheet prohibits.
    ProhibitedValue,
    /// A reset pulse, or the wait after a reset or a command, was too short.
    WaitTooShort,
    /// A window lies outside RAM or ends before it starts, or the address is not inside it.
    WindowOutOfRange,
    /// GC9A01A, GC9308: a stream of pixels stopped short of its window.
    WindowNotFilled,
    /// GC9A01A, GC9308: a stream had more pixels than its window.
    WindowOverrun,
    /// 2Ah and 2Bh did not go as a pair in that order (GC9A01A, GC9308), or only one of R20h and
    /// R21h was set when both were needed (GC9201).
    UnpairedAddress,
    /// A stream ended inside a pixel.
    IncompletePixel,
    /// GC9A01A, GC9308: command 00h.
    Nop,
    /// GC9A01A, GC9308: pixels went into an open stream after a pause or in many tiny writes.
    TrickledPixels,
    /// The display went on while the glass covered RAM that had never been written.
    UnclearedRam,
    /// The pixel format does not exist on this bus.
    UnsupportedFormat,
    /// SSD1355: bit A5 of 36h was set, whose effect the datasheet leaves unsettled.
    VerticalIncrement,
    /// GC9201: a RAM address or pixels were written in standby.
    AddressInStandby,
    /// GC9201: the upper and lower halves of a word are out of step on an 8 or 9-bit bus.
    OutOfStep,
    /// SSD1355: the sequence for burning OTP was not followed.
    OtpSequence,
    /// A command came in a state or an order that the datasheet rules out.
    WrongOrder,
    /// The chip has nothing to answer a read with.
    InvalidRead,
    /// The serial clock is over the chip's limit.
    ClockTooFast,
    /// The chip lacks this wiring or glass, or the traffic belongs to another wiring.
    WrongWiring,
}

#[derive(Default)]
pub(super) struct Log {
    reported: Vec<Violation>,
    /// Pending violations that were taken, and so are not news when their command ends.
    taken: Vec<Violation>,
}

impl Log {
    const LIMIT: usize = 100;

    pub fn report(&mut self, violation: Violation) {
        if self.reported.len() < Self::LIMIT && !self.reported.contains(&violation) {
            self.reported.push(violation);
        }
    }

    /// Reports what a command left unfinished, now that it has ended.
    pub fn close(&mut self, unfinished: Vec<Violation>) {
        for violation in unfinished {
            if !self.taken.contains(&violation) {
                self.report(violation);
            }
        }
        self.taken.clear();
    }

    pub fn list(&self, pending: &[Violation]) -> Vec<Violation> {
        let news = pending
            .iter()
            .filter(|v| !self.taken.contains(v) && !self.reported.contains(v));
        self.reported
            .iter()
            .chain(news)
            .take(Self::LIMIT)
            .cloned()
            .collect()
    }

    pub fn take(&mut self, pending: Vec<Violation>) -> Vec<Violation> {
        let list = self.list(&pending);
        self.reported.clear();
        self.taken = pending;
        list
    }
}
