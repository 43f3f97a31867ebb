//! What goes out around a command of the user's, so that it is unlocked and breaks no silicon rule.

use embedded_graphics_core::geometry::Size;

use super::{
    encoding::{addresses, range, scroll_definition, unlock},
    masks::bit,
    opcode::*,
    state::State,
};
use crate::controller::{Script, Scroll, Settings, Window};

/// All of RAM, in the addresses that 2Ah and 2Bh take.
pub fn whole_ram(settings: &Settings, ram: Size) -> Window {
    settings.orientation.axes().turn(Window::of_size(ram), ram)
}

impl State {
    /// The window that the user's 2Ah and 2Bh describe.
    pub(super) fn user_window(&self, settings: &Settings, ram: Size) -> Window {
        let all = whole_ram(settings, ram);
        let fit = |[first, last]: [u16; 2], end| if last <= end { [first, last] } else { [0, end] };
        let [columns, rows] = self.addresses;
        let ([left, right], [top, bottom]) = (fit(columns, all.right), fit(rows, all.bottom));
        Window {
            left,
            top,
            right,
            bottom,
        }
    }

    pub fn send(
        &self,
        settings: &Settings,
        ram: Size,
        opcode: u8,
        parameters: &[u8],
        script: &mut Script<'_>,
    ) {
        let window = self.user_window(settings, ram);
        match opcode {
            ROWS => script.write(COLUMNS, &range(window.left, window.right)),
            // Drawing may have moved the chip's window since the user set it.
            MEMORY_WRITE => addresses(window, script),
            MEMORY_CONTINUE => Self::window(window, script),
            PARTIAL_ON if settings.modes.partial.is_some() => {
                return self.partial(settings, script);
            }
            PARTIAL_ON => {
                let [first, last] = self.partial;
                script.write(PARTIAL_AREA, &[0, first, 0, last]);
            }
            // The region is all of RAM, whatever an earlier 33h left.
            SCROLL_START if settings.modes.scroll.is_none() => {
                script.write(SCROLL_DEFINITION, &scroll_definition(Scroll::default()));
            }
            // Until a brightness is first set, 53h holds the output off.
            BRIGHTNESS if settings.modes.brightness.is_none() => self.brightness(settings, script),
            // 44h switches the output on, in a mode that the sheets do not give.
            TEAR_SCANLINE if !settings.modes.tearing.on => {
                script.write(TEARING_ON, &[settings.modes.tearing.mode as u8]);
            }
            // 35h has no effect while the output is on (section 6.2.17).
            TEARING_ON => script.write(TEARING_OFF, &[]),
            SOFTWARE_RESET | SLEEP_IN | SLEEP_OUT | NORMAL_ON | INVERSION_OFF | INVERSION_ON
            | DISPLAY_OFF | DISPLAY_ON | COLUMNS | PARTIAL_AREA | SCROLL_DEFINITION
            | TEARING_OFF | MEMORY_ACCESS | SCROLL_START | IDLE_OFF | IDLE_ON | PIXEL_FORMAT
            | TEAR_SCANLINE | BRIGHTNESS | BRIGHTNESS_CONTROL | UNLOCK_1 | UNLOCK_2 | LOCK => {}
            _ => unlock(script),
        }
        let mut masks = self.masks;
        masks.follow(opcode, parameters);
        match (opcode, masks.unstated(opcode)) {
            (RGB_SIGNALS | PORCHES | DISPLAY_FUNCTION, _) | (_, Some(MASK_B0)) => {
                self.enable_b0_to_b7(bit(opcode), settings.modes.video, script);
            }
            (DUAL_LANE, _) | (_, Some(MASK_E8)) => masks.enable_lanes(script),
            (INTERFACE, _) | (_, Some(MASK_F0)) => masks.enable_interface(script),
            _ => {}
        }
        script.write(opcode, parameters);
        match (opcode, parameters) {
            (COLUMNS, _) => script.write(ROWS, &range(window.top, window.bottom)),
            // The old start row may lie outside the new region.
            (SCROLL_DEFINITION, [high, low, ..]) => script.write(SCROLL_START, &[*high, *low]),
            _ => {}
        }
    }
}
