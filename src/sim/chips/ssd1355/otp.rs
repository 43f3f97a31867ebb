//! The SSD1355's one-time programmable memory (section 9.3.32).

use crate::sim::{MILLISECOND, Violation, chips::Core, violation::violation};

#[derive(Clone, Copy, Default, PartialEq)]
enum Step {
    #[default]
    Idle,
    /// B1h and 2Bh have come.
    Armed,
    Burning {
        bytes: [u8; 2],
        since: u64,
    },
    /// Only 01h is left.
    Done,
}

#[derive(Clone, Copy, Default)]
pub struct Otp {
    pub burnt: [u8; 2],
    pub vpp: bool,
    emulated: Option<[u8; 2]>,
    step: Step,
}

fn breach(what: &str) -> Violation {
    violation!(
        OtpSequence,
        "{what}; to burn OTP: hardware reset, FDh B3h, D2h 67h, B1h 2Bh, raise VPP, two bytes, wait 1 ms, lower VPP, 01h"
    )
}

impl Otp {
    pub fn contents(&self) -> [u8; 2] {
        self.emulated.unwrap_or(self.burnt)
    }

    pub fn reset(&mut self) {
        (self.emulated, self.step) = (None, Step::Idle);
    }

    /// Parameter `count` of B1h has come. `fresh` is set from a hardware reset until sleep out.
    pub fn parameter(&mut self, core: &mut Core, count: usize, fresh: bool) {
        let [function, bytes @ ..] = [0, 1, 2].map(|position| core.registers.byte(0xB1, position));
        match (function, count) {
            (0x2E, 3) => self.emulated = Some(bytes),
            (0x2B, 1) => {
                self.step = Step::Armed;
                if !fresh {
                    core.log
                        .report(breach("a burn began without a hardware reset"));
                }
                if core.registers.byte(0xD2, 0) != 0x67 {
                    core.log
                        .report(breach("a burn began without the 9 kHz display clock"));
                }
            }
            (0x2B, 2 | 3) if !self.vpp => {
                self.step = Step::Done;
                core.log
                    .report(breach("the bytes to burn came while VPP was low"));
            }
            (0x2B, 3) if self.step == Step::Armed => {
                self.step = Step::Burning {
                    bytes,
                    since: core.now,
                }
            }
            _ => {}
        }
    }

    pub fn set_vpp(&mut self, core: &mut Core, high: bool) {
        match (core::mem::replace(&mut self.vpp, high), high, self.step) {
            (false, true, Step::Armed) => {}
            (false, true, _) => core.log.report(breach("VPP rose at the wrong time")),
            (true, false, Step::Burning { bytes, since }) => {
                self.step = Step::Done;
                if core.now.saturating_sub(since) < MILLISECOND {
                    return core
                        .log
                        .report(breach("VPP fell less than 1 ms after the bytes"));
                }
                // A burnt bit stays set.
                self.burnt =
                    (u16::from_be_bytes(self.burnt) | u16::from_be_bytes(bytes)).to_be_bytes();
            }
            _ => {}
        }
    }

    pub fn unfinished(&self, next: Option<u8>) -> Option<Violation> {
        if self.vpp {
            Some(breach("VPP was left high"))
        } else {
            (self.step != Step::Idle && next != Some(0x01))
                .then(|| breach("a burn was not ended with 01h"))
        }
    }

    /// Any command ends the sequence.
    pub fn interrupt(&mut self) {
        self.step = Step::Idle;
    }
}
