//! Follows the commands that a user sends, typed or raw.

use super::{
    Ssd1355,
    controller::{BURN_REFUSED, bus_width, color_order, last_row, pixel_format},
    opcode::*,
};
use crate::{
    Error, Power, TearMode,
    controller::{Axes, Controller, Partial, Restate, Scroll, Settings},
};

const SCROLL_AND_PARTIAL: Error =
    Error::Conflict("scrolling and partial mode exclude each other; send NormalModeOn first");

impl Ssd1355 {
    pub(super) fn follow(
        &mut self,
        settings: &mut Settings,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<Restate, Error> {
        // Even B3h is refused: the regulator needs a wait, which only `sleep` and `wake` can make.
        if settings.power == Power::DeepSleep {
            return Err(Error::Asleep);
        }
        let mut at_odds = false;
        match opcode {
            SOFTWARE_RESET => settings.power = Power::Off,
            SLEEP_IN => settings.power = Power::Asleep,
            SLEEP_OUT => settings.power = Power::Awake,
            PARTIAL_MODE => at_odds = self.enter_partial(settings)?,
            NORMAL_MODE => {
                if let Some(Partial { first, last }) = settings.modes.partial.take() {
                    self.partial_rows = [first as u8, last as u8];
                }
                settings.modes.scroll = None;
            }
            INVERSION_OFF | INVERSION_ON => settings.inverted = opcode == INVERSION_ON,
            ALL_PIXELS_ON | DISPLAY_OFF | DISPLAY_ON => {
                settings.display_on = opcode != DISPLAY_OFF;
                settings.modes.all_pixels_on = opcode == ALL_PIXELS_ON;
            }
            PARTIAL_AREA => self.define_partial(settings, exactly(parameters)?)?,
            SCROLL_DEFINITION => at_odds = define_scroll(settings, exactly(parameters)?)?,
            TEARING_OFF => settings.modes.tearing.on = false,
            TEARING_ON => {
                settings.modes.tearing.mode = match single(parameters)? & 1 {
                    0 => TearMode::Frames,
                    _ => TearMode::FramesAndLines,
                };
                settings.modes.tearing.on = true;
            }
            MEMORY_ACCESS => at_odds = self.set_access(settings, exactly(parameters)?)?,
            SCROLL_START => start_scroll(settings, single(parameters)?)?,
            PIXEL_FORMAT if single(parameters)? & 7 != pixel_format(settings) => {
                return Err(Error::Conflict(
                    "the pixel format is the display's colour type; choose it with Builder::color",
                ));
            }
            // Sixteen levels, spread over 0 to 255.
            LUMINANCE => settings.modes.brightness = Some((single(parameters)? >> 4) * 17),
            OTP_WRITE if !matches!(parameters, [OTP_EMULATE, _, _]) => return Err(BURN_REFUSED),
            FUNCTIONS => self.select_functions(settings, single(parameters)?)?,
            DISPLAY_OFFSET => {
                self.com_offset = single(parameters)?;
                let height = i32::from(settings.area.height());
                if height > self.most_rows() {
                    Error::check_range("rows", self.com_offset.into(), 0, 160 - height)?;
                }
            }
            HORIZONTAL_SCROLL => {
                settings.modes.horizontal_scroll = Some(single(parameters)? & 0x7F);
            }
            MUX_RATIO => self.set_mux_ratio(settings, single(parameters)?)?,
            LOCK => match single(parameters)? {
                UNLOCK_BASIC => {}
                LOCK_ALL => return Ok(Restate::Later),
                LOCK_SUPPLEMENTARY => self.relock = true,
                UNLOCK_SUPPLEMENTARY => self.relock = false,
                _ => return Err(Error::Conflict("FDh takes 12h, 16h, B0h or B3h")),
            },
            _ => {}
        }
        self.check_turned_offset(settings)?;
        Ok(if at_odds { Restate::Yes } else { Restate::No })
    }

    fn define_partial(&mut self, settings: &mut Settings, rows: [u8; 2]) -> Result<(), Error> {
        let [first, last] = rows.map(u16::from);
        if first.max(last) >= settings.area.height() {
            return Err(Error::Conflict(
                "the partial area must lie in the rows of the panel area",
            ));
        }
        self.partial_rows = rows;
        if let Some(partial) = &mut settings.modes.partial {
            *partial = Partial { first, last };
        }
        Ok(())
    }

    /// Says whether the chip may hold another area: the display's own calls send 30h too.
    fn enter_partial(&self, settings: &mut Settings) -> Result<bool, Error> {
        if settings.modes.scroll.is_some() {
            return Err(SCROLL_AND_PARTIAL);
        }
        if settings.modes.partial.is_some() {
            // The datasheet says both that 12h then has no effect and that it ends all pixels on.
            return Ok(core::mem::take(&mut settings.modes.all_pixels_on));
        }
        let end = last_row(settings);
        let [first, last] = self.partial_rows.map(|row| row.min(end).into());
        settings.modes.partial = Some(Partial { first, last });
        settings.modes.all_pixels_on = false;
        Ok(true)
    }

    /// Says whether the scan has turned over, so that the display offset has to follow.
    fn set_access(&mut self, settings: &mut Settings, bytes: [u8; 2]) -> Result<bool, Error> {
        let [scan, wiring] = bytes;
        if scan & VERTICAL_INCREMENT != 0 {
            return Err(Error::Conflict(
                "vertical increment (A5) must stay off; rotate with set_orientation",
            ));
        }
        if wiring & BUS_WIDTH != bus_width(settings) {
            return Err(Error::Conflict(
                "the bus width (BS3 and BS2) must be that of the display's bus",
            ));
        }
        let (turn, before) = (scan ^ self.upright, settings.orientation.axes());
        let axes = Axes {
            flip_x: turn & REVERSE_COLUMNS != 0,
            flip_y: turn & REVERSE_ROWS != 0,
            ..before
        };
        settings.orientation = axes.into();
        settings.color_order = color_order(scan);
        self.com_wiring = wiring & COM_WIRING;
        Ok(self.com_offset != 0 && axes.flip_y != before.flip_y)
    }

    fn select_functions(&mut self, settings: &Settings, functions: u8) -> Result<(), Error> {
        if functions & PROTECTION != 0 && settings.modes.brightness.is_some() {
            return Err(Error::Conflict(
                "high power protection must stay off once the brightness is set",
            ));
        }
        // Taken for an external VDD, this would have `wake` leave the chip without one.
        let stops_regulator = self.functions(settings) & !functions & REGULATOR != 0;
        if stops_regulator && settings.power != Power::Awake {
            return Err(Error::Conflict(
                "call deep_sleep to stop the regulator in sleep, or select an external VDD while awake",
            ));
        }
        self.functions = Some(functions);
        Ok(())
    }

    fn set_mux_ratio(&self, settings: &mut Settings, last: u8) -> Result<(), Error> {
        if last == last_row(settings) {
            return Ok(());
        }
        Error::check_range("last_row", last.into(), 15, self.most_rows() - 1)?;
        let (last, modes) = (u16::from(last), settings.modes);
        let cut_off = |partial: Partial| partial.first.max(partial.last) > last;
        if modes.scroll.is_some() || modes.partial.is_some_and(cut_off) {
            return Err(Error::Conflict(
                "the scroll or partial area does not fit that MUX ratio; send NormalModeOn first",
            ));
        }
        // The top has no effect on this chip, but the area has to stay in RAM.
        let area = &mut settings.area;
        area.top = area.top.min(Self::RAM.height as u16 - 1 - last);
        area.bottom = area.top + last;
        Ok(())
    }
}

/// Says whether the chip still needs a 37h: it is not scrolling yet, or its start row is now fixed.
fn define_scroll(settings: &mut Settings, rows: [u8; 3]) -> Result<bool, Error> {
    let [leading, length, trailing] = rows.map(u16::from);
    if settings.modes.partial.is_some() {
        return Err(SCROLL_AND_PARTIAL);
    }
    if length == 0 || leading + length + trailing != settings.area.height() {
        return Err(Error::Conflict(
            "the three scroll areas must add up to the panel area's height, and some rows must scroll",
        ));
    }
    let start = settings.modes.scroll;
    let kept = start
        .and_then(|old| old.leading.saturating_add(old.offset).checked_sub(leading))
        .filter(|offset| *offset < length);
    settings.modes.scroll = Some(Scroll {
        leading,
        trailing,
        offset: kept.unwrap_or(0),
    });
    Ok(kept.is_none())
}

fn start_scroll(settings: &mut Settings, row: u8) -> Result<(), Error> {
    let Some(scroll) = &mut settings.modes.scroll else {
        return Err(Error::Conflict(
            "no region scrolls; send ScrollDefinition or call set_scroll_area first",
        ));
    };
    let first = i32::from(scroll.leading);
    let last = first + i32::from(scroll.length(settings.area.height())) - 1;
    Error::check_range("row", row.into(), first, last)?;
    scroll.offset = u16::from(row) - scroll.leading;
    Ok(())
}

fn exactly<const N: usize>(parameters: &[u8]) -> Result<[u8; N], Error> {
    parameters
        .try_into()
        .map_err(|_| Error::Conflict("the command has the wrong number of parameters"))
}

fn single(parameters: &[u8]) -> Result<u8, Error> {
    exactly(parameters).map(|[byte]| byte)
}
