//! What following a seller's start-up table has in common on every chip.

use crate::{Error, Step};

/// Why the driver cannot follow a table, if it cannot.
pub(super) type Refusal = Option<&'static str>;

pub(super) const EXCHANGES_AXES: Refusal = Some(
    "the vendor table exchanges rows and columns; clear that bit, and rotate with Builder::orientation",
);
pub(super) const WRONG_LENGTH: Refusal =
    Some("a command in the vendor table has the wrong number of parameters");
pub(super) const STARTS_A_MODE: Refusal = Some(
    "the vendor table starts scrolling, partial or idle mode; take that out, and use the display's call",
);
pub(super) const CHANGES_INTERFACE: Refusal = Some(
    "the vendor table selects the RGB, VSYNC or two-lane interface; take that out, and let the display do it",
);
pub(super) const READS: Refusal = Some("the vendor table has a read command; take it out");

/// The error for a table that was refused.
#[inline]
pub(super) fn check(refusal: Refusal) -> Result<(), Error> {
    refusal.map_or(Ok(()), |reason| Err(Error::Conflict(reason)))
}

/// Refuses a `reset` that comes after another command: it is not known what that leaves.
pub(super) const fn late_reset(mut steps: &[Step<'_>], reset: u8) -> Refusal {
    let mut begun = false;
    while let [step, rest @ ..] = steps {
        match *step {
            Step::Write(opcode, _) if opcode != reset => begun = true,
            Step::Write(..) if begun => {
                return Some("the vendor table resets the chip halfway; begin it after that reset");
            }
            _ => {}
        }
        steps = rest;
    }
    None
}
