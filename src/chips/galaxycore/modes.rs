//! Scrolling, partial and idle mode, brightness and the tearing effect.

use embedded_graphics_core::geometry::Size;

use super::{
    encoding::{LINES, pulse, range, scroll_definition, unlock},
    opcode::*,
    state::State,
};
use crate::controller::{RowMap, Script, Scroll, Settings, Video, Window};

impl State {
    /// Rows as 30h, 33h and 37h count them: from the bottom of RAM if ML is set (section 6.2.15).
    pub(super) fn rows(&self, settings: &Settings) -> RowMap {
        // The width plays no part in where rows are.
        settings.rows(Size::new(1, LINES.into()), self.scans_upward())
    }

    /// The scroll as the chip holds it.
    pub(super) fn ram_scroll(&self, settings: &Settings) -> Scroll {
        let to_ram = |scroll| self.rows(settings).scroll_to_ram(scroll);
        settings.modes.scroll.map(to_ram).unwrap_or_default()
    }

    pub fn scroll_area(&self, settings: &Settings, script: &mut Script<'_>) {
        // These modes have no scrolling, so there is none to end.
        if settings.modes.partial.is_some() || settings.modes.video == Video::Vsync {
            return;
        }
        let scroll = self.ram_scroll(settings);
        script.write(SCROLL_DEFINITION, &scroll_definition(scroll));
        self.scroll_offset(settings, script);
        if settings.modes.scroll.is_none() {
            script.write(NORMAL_ON, &[]);
        }
    }

    pub fn scroll_offset(&self, settings: &Settings, script: &mut Script<'_>) {
        let scroll = self.ram_scroll(settings);
        let row = scroll.leading.saturating_add(scroll.offset);
        script.write(SCROLL_START, &row.to_be_bytes());
    }

    pub fn partial(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Some(partial) = settings.modes.partial {
            let rows = self.rows(settings).partial_to_ram(partial);
            script.write(PARTIAL_AREA, &range(rows.first, rows.last));
            script.write(PARTIAL_ON, &[]);
        } else {
            script.write(NORMAL_ON, &[]);
        }
    }

    pub fn idle(settings: &Settings, script: &mut Script<'_>) {
        script.write(IDLE_OFF | u8::from(settings.modes.idle), &[]);
    }

    pub fn brightness(&self, settings: &Settings, script: &mut Script<'_>) {
        let dimming = u8::from(settings.modes.dimming) * DD;
        script.write(BRIGHTNESS_CONTROL, &[self.backlight | dimming]);
        if let Some(level) = settings.modes.brightness {
            script.write(BRIGHTNESS, &[level]);
        }
    }

    pub fn tearing(settings: &Settings, script: &mut Script<'_>) {
        let tearing = settings.modes.tearing;
        // 35h could not change the mode of an output that is on (section 6.2.17).
        script.write(TEARING_OFF, &[]);
        if tearing.on {
            script.write(TEARING_ON, &[tearing.mode as u8]);
        }
    }

    pub fn tear_scanline(settings: &Settings, script: &mut Script<'_>) {
        let tearing = settings.modes.tearing;
        script.write(TEAR_SCANLINE, &tearing.scanline.to_be_bytes());
        // 44h also switches the output on (section 6.2.24).
        if !tearing.on {
            script.write(TEARING_OFF, &[]);
        }
    }

    pub fn tear_pulse(settings: &Settings, script: &mut Script<'_>) {
        let tearing = settings.modes.tearing;
        unlock(script);
        script.write(TEAR_PULSE, &[pulse(tearing.width, tearing.polarity)]);
    }

    pub fn restore(&self, settings: &Settings, screen: Window, script: &mut Script<'_>) {
        // A B6h of the user's may have arrived although its transfer failed. But no GC9308 product
        // sends that command, so there it is left alone until the user has chosen a value.
        if self.lines == 0 || self.restates_scan {
            self.write_scan(settings.modes.video, script);
        } else {
            unlock(script);
        }
        self.write_video(settings, screen, script);
        // The chip may be in partial mode, where it ignores 37h, and only 13h ends that. In standard
        // DCS 13h ends a scroll too, so a frame that starts before the 37h may be unscrolled.
        self.partial(settings, script);
        self.scroll_area(settings, script);
        Self::idle(settings, script);
        if settings.modes.brightness.is_some() || settings.modes.dimming {
            self.brightness(settings, script);
        }
        Self::tear_pulse(settings, script);
        Self::tearing(settings, script);
        Self::tear_scanline(settings, script);
    }
}
