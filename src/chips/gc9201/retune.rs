//! Sends the table again under a picture.

use super::{Gc9201, registers::*};
use crate::{
    Power,
    controller::{Controller, Settings, TimedScript},
};

/// The wait after the oscillator starts (section 6.2.10).
const OSCILLATOR_MS: u16 = 10;

impl Gc9201 {
    /// Ends standby, in which the chip takes no tuning. The boosters and the glass stay as they are.
    pub(super) fn start_clock(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        script.wait(Self::SETTLE_MS);
        self.recover(settings, script);
        put(script, STANDBY, self.shadows.get::<STANDBY>());
        put(script, OSCILLATOR, self.shadows.get::<OSCILLATOR>());
        script.wait(OSCILLATOR_MS);
    }

    /// Whether a write of the table leaves a sound picture as it is.
    pub(super) fn keeps_picture(&self, settings: &Settings, index: u8, bytes: &[u8]) -> bool {
        // Sellers' tables stop the boosters and raise the voltages in steps. Only the last step goes.
        let is_current = word(bytes) == Some(self.register(index));
        match index {
            BOOSTERS => is_current && settings.power == Power::Awake,
            _ if TUNING.contains(&index) => is_current,
            OUTPUT | ENTRY | DISPLAY | INTERFACE | STANDBY | READ_MODE => false,
            COLUMN..=FIRST_ROW => false,
            _ => true,
        }
    }

    /// Sends the tuning that the user has changed, and goes to `settings.power`.
    pub(super) fn resume(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        self.shadows.replay_tuning(script);
        if settings.power == Power::Awake {
            // Waking lights the glass, so the scan has to be right first.
            self.configure(settings, script);
            self.wake(settings, script);
            Power::Awake
        } else {
            self.sleep(settings, script);
            Power::Asleep
        }
    }
}
