//! Breaches of the datasheets, and the log that keeps them.

mod kind;

use core::{fmt, time::Duration};
use std::{string::String, vec::Vec};

pub use kind::ViolationKind;

/// One breach of a datasheet or of a rule that drivers on real panels keep.
///
/// Its `Display` form says how grave it is, when it happened and after which command, what happened
/// and what to do instead.
///
/// ```
/// use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
/// use ramwr::sim::{Model, Panel, Severity};
///
/// let panel = Panel::new(Model::Gc9a01a);
/// panel.interface().send_commands(U8(&[0x35]))?;
///
/// let violation = &panel.violations()[0];
/// assert_eq!(violation.severity(), Severity::Caution);
/// assert_eq!(
///     violation.to_string(),
///     "caution at 0ns, after command 35h: 35h takes 1 parameter bytes but got 0",
/// );
/// # Ok::<(), display_interface::DisplayError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    kind: ViolationKind,
    severity: Severity,
    message: String,
    time: Duration,
    /// The last command that the chip had received since its reset.
    command: Option<u8>,
}

/// How grave a [`Violation`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It is outside the datasheet or this crate's rules, but drivers that work do it.
    Caution,
    /// The picture is lost or the chip is at risk. A breach of the datasheet that no working driver
    /// is known to make counts as this too.
    Fault,
}

impl Violation {
    /// A fault. The log adds when it happened.
    pub(super) fn new(kind: ViolationKind, message: String) -> Self {
        Self {
            kind,
            severity: Severity::Fault,
            message,
            time: Duration::ZERO,
            command: None,
        }
    }

    /// Makes it a caution, if drivers that work do the same.
    pub(super) fn caution_if(mut self, seen_working: bool) -> Self {
        if seen_working {
            self.severity = Severity::Caution;
        }
        self
    }

    pub(super) fn caution(self) -> Self {
        self.caution_if(true)
    }

    /// The rule that was broken.
    pub fn kind(&self) -> ViolationKind {
        self.kind
    }

    /// Whether it is a fault, or only a caution.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Whether `list` has the same breach, at whatever time.
    fn is_in(&self, list: &[Self]) -> bool {
        list.iter()
            .any(|other| other.severity == self.severity && other.message == self.message)
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = match self.severity {
            Severity::Caution => "caution",
            Severity::Fault => "fault",
        };
        write!(f, "{severity} at {:?}, ", self.time)?;
        match self.command {
            Some(opcode) => write!(f, "after command {opcode:02X}h: {}", self.message),
            None => write!(f, "before any command: {}", self.message),
        }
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

#[derive(Clone, Default)]
pub(super) struct Log {
    /// The virtual time.
    pub now: u64,
    /// The last command since the reset, and when it came.
    pub command: Option<(u8, u64)>,
    reported: Vec<Violation>,
    /// Pending violations that were taken, and so are not news when their command ends.
    taken: Vec<Violation>,
}

impl Log {
    const LIMIT: usize = 100;

    pub fn report(&mut self, violation: Violation) {
        self.keep(violation, self.now);
    }

    fn keep(&mut self, mut violation: Violation, time: u64) {
        if violation.is_in(&self.reported) {
            return;
        }
        if self.reported.len() == Self::LIMIT {
            // Cautions must not crowd out a fault.
            let milder = |other: &Violation| other.severity < violation.severity;
            let Some(last) = self.reported.iter().rposition(milder) else {
                return;
            };
            self.reported.remove(last);
        }
        violation.time = Duration::from_nanos(time);
        violation.command = self.command.map(|(opcode, _)| opcode);
        self.reported.push(violation);
    }

    /// Reports what a command left unfinished, now that it has ended. It gets that command's time.
    pub fn close(&mut self, unfinished: Vec<Violation>) {
        for violation in unfinished {
            if !violation.is_in(&self.taken) {
                self.keep(violation, self.command.map_or(self.now, |(_, time)| time));
            }
        }
        self.taken.clear();
    }

    pub fn list(&self, pending: &[Violation]) -> Vec<Violation> {
        let mut ended = self.clone();
        ended.close(pending.to_vec());
        ended.reported
    }

    pub fn take(&mut self, pending: Vec<Violation>) -> Vec<Violation> {
        let list = self.list(&pending);
        self.reported.clear();
        self.taken = pending;
        list
    }
}
