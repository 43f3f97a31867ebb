//! The 8080 write timing of the GC9A01A and GC9308 (their datasheets' AC characteristics). The
//! simulator's pins have no timing of their own.

const CYCLE_NS: u64 = 66;
const PULSE_NS: u64 = 15;
const SETUP_NS: u64 = 10;
const HOLD_NS: u64 = 10;

/// When each line last changed.
#[derive(Default)]
pub struct StrobeTiming {
    fell: Option<u64>,
    rose: Option<u64>,
    data_valid: Option<u64>,
    violation: Option<String>,
}

impl StrobeTiming {
    pub fn wr_changes(&mut self, now: u64, high: bool) {
        if high {
            self.require(self.fell, now, PULSE_NS, "WR low time");
            self.require(
                self.data_valid.or(Some(now)),
                now,
                SETUP_NS,
                "data set-up time",
            );
            self.rose = Some(now);
        } else {
            self.require(self.rose, now, PULSE_NS, "WR high time");
            self.require(self.fell, now, CYCLE_NS, "write cycle");
            self.fell = Some(now);
        }
    }

    pub fn data_changes(&mut self, now: u64, valid: bool) {
        self.require(self.rose, now, HOLD_NS, "data hold time");
        self.data_valid = valid.then_some(now);
    }

    /// The first violation since the last call.
    pub fn take_violation(&mut self) -> Option<String> {
        self.violation.take()
    }

    fn require(&mut self, since: Option<u64>, now: u64, least: u64, what: &str) {
        if let Some(took) = since.map(|since| now - since).filter(|&took| took < least) {
            let complaint = || format!("the {what} was {took} ns, and the chip needs {least}");
            self.violation.get_or_insert_with(complaint);
        }
    }
}
