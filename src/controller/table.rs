//! Start-up tables in a third of the flash that a slice of steps takes.

use super::script::{Step, Steps};

/// A user's table as it is, or a built-in one in the form that a script has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Table {
    pub steps: &'static [Step<'static>],
    pub packed: &'static [u8],
}

impl Iterator for Table {
    type Item = Step<'static>;

    fn next(&mut self) -> Option<Self::Item> {
        if let [step, rest @ ..] = self.steps {
            self.steps = rest;
            return Some(*step);
        }
        let mut packed = Steps(self.packed);
        let step = packed.next();
        self.packed = packed.0;
        step
    }
}

/// The [`Table`] of a constant slice of steps, packed at compile time.
macro_rules! packed {
    ($steps:expr) => {
        $crate::controller::table::Table {
            steps: &[],
            packed: &const {
                $crate::controller::table::pack::<{ $crate::controller::table::length($steps) }>(
                    $steps,
                )
            },
        }
    };
}
pub(crate) use packed;

pub(crate) const fn length(steps: &[Step<'_>]) -> usize {
    match steps {
        [Step::Write(_, parameters), rest @ ..] => 2 + parameters.len() + length(rest),
        _ => 0,
    }
}

// It runs only at compile time, where a panic is a build error.
#[allow(clippy::indexing_slicing)]
pub(crate) const fn pack<const LENGTH: usize>(mut steps: &[Step<'_>]) -> [u8; LENGTH] {
    let (mut bytes, mut at) = ([0; LENGTH], 0);
    while let [Step::Write(opcode, parameters), rest @ ..] = steps {
        (bytes[at], bytes[at + 1]) = (parameters.len() as u8, *opcode);
        at += 2;
        let mut tail = *parameters;
        while let [byte, others @ ..] = tail {
            bytes[at] = *byte;
            (at, tail) = (at + 1, others);
        }
        steps = rest;
    }
    assert!(steps.is_empty(), "a packed table cannot wait");
    bytes
}
