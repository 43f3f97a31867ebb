//! The 8080 write timing of each chip, from its datasheet's AC characteristics. The simulator's pins
//! have no timing of their own.

use ramwr::sim::Model;

/// Times in nanoseconds. All are minimums but `longest_low`.
#[derive(Default)]
struct Limits {
    cycle: u64,
    pulse: u64,
    longest_low: Option<u64>,
    setup: u64,
    hold: u64,
}

/// When each line last changed.
#[derive(Default)]
pub struct StrobeTiming {
    limits: Limits,
    fell: Option<u64>,
    rose: Option<u64>,
    data_valid: Option<u64>,
    violation: Option<String>,
}

impl StrobeTiming {
    pub fn new(model: Model) -> Self {
        let (cycle, pulse, longest_low, setup, hold) = match model {
            Model::Ssd1355 => (300, 60, None, 40, 7),
            Model::Gc9201 => (66, 35, Some(500), 10, 15),
            _ => (66, 15, None, 10, 10),
        };
        Self {
            limits: Limits {
                cycle,
                pulse,
                longest_low,
                setup,
                hold,
            },
            ..Self::default()
        }
    }

    pub fn wr_changes(&mut self, now: u64, high: bool) {
        let Limits {
            cycle,
            pulse,
            longest_low,
            setup,
            ..
        } = self.limits;
        if high {
            let low = self.fell.map(|fell| now - fell);
            if let Some((took, most)) = low.zip(longest_low).filter(|(took, most)| took > most) {
                let complaint = format!("WR was low for {took} ns, and the chip allows {most}");
                self.violation.get_or_insert(complaint);
            }
            self.require(self.fell, now, pulse, "WR low time");
            self.require(
                self.data_valid.or(Some(now)),
                now,
                setup,
                "data set-up time",
            );
            self.rose = Some(now);
        } else {
            self.require(self.rose, now, pulse, "WR high time");
            self.require(self.fell, now, cycle, "write cycle");
            self.fell = Some(now);
        }
    }

    pub fn data_changes(&mut self, now: u64, valid: bool) {
        self.require(self.rose, now, self.limits.hold, "data hold time");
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
