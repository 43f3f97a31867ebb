//! The modes. A7 of 36h turns the scan and not the write, so in every orientation a line of the
//! screen is the row of RAM with the same number.

use super::{
    Ssd1355,
    controller::{shows_ram, unlock},
    opcode::*,
};
use crate::controller::{
    Controller, HasAllPixelsOn, HasBrightness, HasHorizontalScroll, HasPartial, HasScroll,
    HasTearMode, HasTearing, Script, Settings,
};

impl HasScroll for Ssd1355 {
    fn scroll_area(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Some(scroll) = settings.modes.scroll {
            let length = scroll.length(settings.area.height());
            let rows = [scroll.leading as u8, length as u8, scroll.trailing as u8];
            script.write(SCROLL_DEFINITION, &rows);
            self.scroll_offset(settings, script);
        } else if settings.modes.partial.is_none() {
            script.write(NORMAL_MODE, &[]);
        }
    }

    fn scroll_offset(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Some(scroll) = settings.modes.scroll {
            let row = scroll.leading.wrapping_add(scroll.offset);
            script.write(SCROLL_START, &[row as u8]);
        }
    }
}

impl HasHorizontalScroll for Ssd1355 {
    fn horizontal_scroll(&self, settings: &Settings, script: &mut Script<'_>) {
        // The parameter is a column of RAM (section 9.3.40), and those run from the screen's origin.
        unlock(script);
        script.write(
            HORIZONTAL_SCROLL,
            &[settings.modes.horizontal_scroll.unwrap_or(0)],
        );
        self.lock(script);
    }
}

impl HasPartial for Ssd1355 {
    fn partial(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Some(partial) = settings.modes.partial {
            script.write(PARTIAL_AREA, &[partial.first as u8, partial.last as u8]);
            script.write(PARTIAL_MODE, &[]);
            // 12h brings RAM back to the glass (section 9.3.15).
            if !shows_ram(settings) {
                self.set_display(settings, script);
            }
        } else if settings.modes.scroll.is_none() {
            script.write(NORMAL_MODE, &[]);
        }
    }
}

impl HasAllPixelsOn for Ssd1355 {
    fn all_pixels_on(&self, settings: &Settings, script: &mut Script<'_>) {
        self.set_display(settings, script);
    }
}

impl HasBrightness for Ssd1355 {
    fn brightness(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Some(brightness) = settings.modes.brightness {
            self.drop_protection(settings, script);
            script.write(LUMINANCE, &[brightness & 0xF0]);
        }
    }
}

impl HasTearing for Ssd1355 {
    fn tearing(&self, settings: &Settings, script: &mut Script<'_>) {
        let tearing = settings.modes.tearing;
        if tearing.on {
            script.write(TEARING_ON, &[tearing.mode as u8]);
        } else {
            script.write(TEARING_OFF, &[]);
        }
    }

    // A7 reverses the COM lines, and RAM is taken to be read from its first row either way.
    fn scans_backward(&self, _settings: &Settings) -> bool {
        false
    }
}

impl HasTearMode for Ssd1355 {}
