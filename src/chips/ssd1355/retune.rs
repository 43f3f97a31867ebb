//! Sends the table again under a picture.
//!
//! 12h ends the all-pixels-on mode, so in partial mode RAM may show until the 23h that follows.

use super::{Ssd1355, opcode::*};
use crate::{
    Power,
    Step::Write,
    controller::{Controller, HasDeepSleep, Settings, TimedScript},
};

/// 51h after a reset (section 9.3.29).
const FULL_LUMINANCE: u8 = 0xF0;

impl Ssd1355 {
    /// The parameters of the table's last `opcode`.
    fn last_in_table(&self, opcode: u8) -> Option<&[u8]> {
        self.table.iter().rev().find_map(|step| match *step {
            Write(written, parameters) if written == opcode => Some(parameters),
            _ => None,
        })
    }

    /// Whether a command of the table leaves a sound picture as it is.
    pub(super) fn keeps_picture(&self, settings: &Settings, opcode: u8, bytes: &[u8]) -> bool {
        let is_last = || self.last_in_table(opcode) == Some(bytes);
        match opcode {
            LUMINANCE => settings.modes.brightness.is_none() && is_last(),
            // The pins may switch the panel's supply, and a table may switch it off first.
            GPIO => is_last(),
            // The settings decide all other basic commands, and these supplementary ones.
            ..LUMINANCE | FUNCTIONS | DISPLAY_OFFSET | HORIZONTAL_SCROLL | MUX_RATIO => false,
            _ => true,
        }
    }

    /// Sends all settings, so that a dark glass lights with them, and goes to `settings.power`.
    pub(super) fn resume(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        // The regulator is running.
        let asleep = &settings.in_state(Power::Asleep);
        self.recover(asleep, script);
        self.configure(asleep, script);
        self.restore(asleep, script);
        if settings.modes.brightness.is_none() && self.last_in_table(LUMINANCE).is_none() {
            script.write(LUMINANCE, &[FULL_LUMINANCE]);
        }
        match settings.power {
            Power::Awake => self.wake(asleep, script),
            Power::DeepSleep => self.deep_sleep(asleep, script),
            _ => self.sleep(asleep, script),
        }
        settings.power
    }
}
