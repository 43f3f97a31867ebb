//! Sends the table again under a picture.

use super::{opcode::*, state::State};
use crate::{
    Power,
    controller::{Settings, TimedScript, Video},
};

impl State {
    /// Whether a command of the table leaves a sound picture as it is.
    pub fn retunes(&self, settings: &Settings, opcode: u8, parameters: &[u8]) -> bool {
        let modes = &settings.modes;
        match (opcode, parameters) {
            // It has no effect on a chip that is awake. On one that is not, it loads factory values
            // (section 6.2.4), so it keeps its place in the table.
            (SLEEP_OUT, _) => settings.power == Power::Awake,
            // The settings decide all other standard commands, and these registers.
            (NOP..=READ_SCANLINE | RGB_SIGNALS | TEAR_PULSE | DUAL_LANE | INTERFACE, _) => false,
            (BRIGHTNESS, _) => modes.brightness.is_none(),
            (BRIGHTNESS_CONTROL, _) => modes.brightness.is_none() && !modes.dimming,
            (PORCHES, _) => !matches!(modes.video, Video::RgbSync(..)),
            (DISPLAY_FUNCTION, [_, scan]) => *scan == self.scan,
            (DISPLAY_FUNCTION, [_, scan, lines, ..]) => (*scan, *lines) == (self.scan, self.lines),
            _ => true,
        }
    }

    pub fn after_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        self.select_lanes(settings, script);
        if settings.power == Power::Awake {
            self.first_wake(script);
            Power::Awake
        } else {
            Self::set_awake(false, script);
            Power::Asleep
        }
    }
}
