//! Follows the commands that the user sends, and refuses those that the driver cannot work with.

use embedded_graphics_core::geometry::Size;

use super::{
    encoding::{self, LINES, active_high, region, set_pulse, tear_mode},
    opcode::*,
    send::whole_ram,
    state::State,
};
use crate::{
    ColorOrder, Error, Porches, Power,
    bus::wiring::Interface,
    controller::{Axes, Partial, Restate, Scroll, Settings, Video},
};

const COUNT: Error = Error::Conflict("this command takes another number of parameters");

/// The parameters of a command that takes exactly `N`.
fn exactly<const N: usize>(parameters: &[u8]) -> Result<[u8; N], Error> {
    parameters.try_into().map_err(|_| COUNT)
}

/// The parameters of a command that takes two 16-bit numbers.
fn pair(parameters: &[u8]) -> Result<[u16; 2], Error> {
    let [a, b, c, d] = exactly(parameters)?;
    Ok([u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d])])
}

fn require(condition: bool, reason: &'static str) -> Result<(), Error> {
    condition.then_some(()).ok_or(Error::Conflict(reason))
}

fn restate_if(condition: bool) -> Result<Restate, Error> {
    Ok(if condition { Restate::Yes } else { Restate::No })
}

impl State {
    pub fn observe(
        &mut self,
        settings: &mut Settings,
        ram: Size,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<Restate, Error> {
        self.masks.follow(opcode, parameters);
        let modes = &mut settings.modes;
        match opcode {
            NOP => {
                return Err(Error::Conflict(
                    "00h blanks this chip's panel; leave it out",
                ));
            }
            READ_ID | READ_STATUS | READ_SCANLINE | READ_ID1..=READ_ID3 => {
                return Err(Error::Conflict("the chip answers this opcode; call read"));
            }
            SOFTWARE_RESET => settings.power = Power::Off,
            SLEEP_IN => settings.power = Power::Asleep,
            SLEEP_OUT => settings.power = Power::Awake,
            INVERSION_OFF | INVERSION_ON => settings.inverted = opcode == INVERSION_ON,
            DISPLAY_OFF | DISPLAY_ON => settings.display_on = opcode == DISPLAY_ON,
            IDLE_OFF | IDLE_ON => modes.idle = opcode == IDLE_ON,
            TEARING_OFF => modes.tearing.on = false,
            TEARING_ON => {
                let [mode] = exactly(parameters)?;
                (modes.tearing.on, modes.tearing.mode) = (true, tear_mode(mode));
            }
            TEAR_SCANLINE => {
                modes.tearing.scanline = u16::from_be_bytes(exactly(parameters)?) & 0x1FF;
                modes.tearing.on = true;
            }
            TEAR_PULSE => set_pulse(&mut modes.tearing, u8::from_be_bytes(exactly(parameters)?)),
            BRIGHTNESS => modes.brightness = Some(u8::from_be_bytes(exactly(parameters)?)),
            BRIGHTNESS_CONTROL => {
                let [control] = exactly(parameters)?;
                (self.backlight, modes.dimming) = (control & (BCTRL | BL), control & DD != 0);
            }
            COLUMNS | ROWS | MEMORY_WRITE | MEMORY_CONTINUE
                if encoding::rgb(modes.video).is_some() =>
            {
                return Err(Error::Conflict(
                    "the RGB interface has the RAM; call use_internal_clock first",
                ));
            }
            COLUMNS | ROWS => self.address(settings, ram, opcode, pair(parameters)?)?,
            MEMORY_WRITE | MEMORY_CONTINUE => self.check_pixels(settings, ram, parameters.len())?,
            MEMORY_ACCESS => return self.memory_access(settings, exactly(parameters)?),
            DISPLAY_FUNCTION => return self.display_function(settings, ram, parameters),
            PIXEL_FORMAT => check_format(settings, exactly(parameters)?)?,
            DUAL_LANE => check_lanes(settings, exactly(parameters)?)?,
            PARTIAL_AREA => self.partial_area(settings, pair(parameters)?)?,
            PARTIAL_ON => self.partial_on(settings)?,
            NORMAL_ON => return self.normal_on(settings),
            SCROLL_DEFINITION => self.scroll_definition(settings, parameters)?,
            SCROLL_START => self.scroll_start(settings, exactly(parameters)?)?,
            RGB_SIGNALS => self.rgb_signals(&mut modes.video, exactly(parameters)?)?,
            PORCHES => {
                let [vertical_front, vertical_back, horizontal_back] = exactly(parameters)?;
                if let Video::RgbSync(_, porches) = &mut modes.video {
                    *porches = Porches {
                        vertical_front,
                        vertical_back,
                        horizontal_back,
                    };
                }
            }
            INTERFACE => return interface(settings, exactly(parameters)?),
            _ => {}
        }
        Ok(Restate::No)
    }

    fn address(
        &mut self,
        settings: &Settings,
        ram: Size,
        opcode: u8,
        [first, last]: [u16; 2],
    ) -> Result<(), Error> {
        let all = whole_ram(settings, ram);
        let [columns, rows] = &mut self.addresses;
        let (held, end) = match opcode {
            COLUMNS => (columns, all.right),
            _ => (rows, all.bottom),
        };
        Error::check_range("first", first.into(), 0, end.into())?;
        Error::check_range("last", last.into(), first.into(), end.into())?;
        *held = [first, last];
        Ok(())
    }

    fn check_pixels(&self, settings: &Settings, ram: Size, actual: usize) -> Result<(), Error> {
        require(
            matches!(
                settings.interface,
                Interface::Spi4 | Interface::Spi3 | Interface::Parallel8
            ),
            "this bus does not carry pixels as it does parameters; call write_bytes",
        )?;
        let pixels = self.user_window(settings, ram).pixel_count();
        let expected = settings.format.bytes(pixels as usize);
        if actual == expected {
            Ok(())
        } else {
            Err(Error::Length { expected, actual })
        }
    }

    fn memory_access(
        &mut self,
        settings: &mut Settings,
        [access]: [u8; 1],
    ) -> Result<Restate, Error> {
        let before = settings.orientation;
        // ML turns over what the glass shows, so from now on MY turns it back.
        let turns_over = (access ^ self.upright) & ML != 0;
        let directions = (self.upright & (MY | MX)) ^ (u8::from(turns_over) * MY);
        self.upright = directions | (access & (ML | MH));
        let turn = access ^ self.upright;
        let axes = Axes {
            swap: turn & MV != 0,
            flip_x: turn & MX != 0,
            flip_y: turn & MY != 0,
        };
        settings.orientation = axes.into();
        settings.color_order = match access & BGR {
            0 => ColorOrder::Rgb,
            _ => ColorOrder::Bgr,
        };
        restate_if(turns_over || (uses_lines(settings) && before != settings.orientation))
    }

    fn display_function(
        &mut self,
        settings: &Settings,
        ram: Size,
        parameters: &[u8],
    ) -> Result<Restate, Error> {
        let (scan, lines) = match *parameters {
            [_, scan] => (scan, self.lines),
            [_, scan, lines] => (scan, lines),
            _ => return Err(COUNT),
        };
        let before = self.upright;
        self.set_scan(scan, lines);
        if parameters.len() == 3 || lines != 0 {
            let driven = (u16::from(lines & 0x3F) + 1) * 8;
            Error::check_range("lines", driven.into(), 16, LINES.into())?;
            // GS reverses only the lines that are driven, which would move the picture.
            require(
                driven == LINES || scan & GS == 0,
                "the gate scan can be reversed only while all 240 lines are driven",
            )?;
            let glass = settings.area.flipped(false, self.scans_upward(), ram);
            require(
                glass.bottom < driven,
                "the lines that are driven must cover the panel area",
            )?;
        }
        restate_if(before != self.upright)
    }

    /// Rows of RAM as lines of the screen.
    fn partial_lines(&self, settings: &Settings) -> Result<Partial, Error> {
        let [first, last] = self.partial.map(u16::from);
        let lines = self
            .rows(settings)
            .partial_from_ram(Partial { first, last });
        lines.ok_or(Error::Conflict(
            "PartialArea must start and end in rows that the glass shows",
        ))
    }

    fn partial_area(
        &mut self,
        settings: &mut Settings,
        [first, last]: [u16; 2],
    ) -> Result<(), Error> {
        Error::check_range("first", first.into(), 0, (LINES - 1).into())?;
        Error::check_range("last", last.into(), 0, (LINES - 1).into())?;
        self.partial = [first as u8, last as u8];
        let lines = self.partial_lines(settings)?;
        settings.modes.partial = settings.modes.partial.and(Some(lines));
        Ok(())
    }

    fn partial_on(&self, settings: &mut Settings) -> Result<(), Error> {
        require(
            settings.modes.scroll.is_none() && settings.modes.video != Video::Vsync,
            "partial mode cannot be used with scrolling or the VSYNC interface; end that first",
        )?;
        if settings.modes.partial.is_none() {
            settings.modes.partial = Some(self.partial_lines(settings)?);
        }
        Ok(())
    }

    fn normal_on(&mut self, settings: &mut Settings) -> Result<Restate, Error> {
        if let Some(partial) = settings.modes.partial.take() {
            let rows = self.rows(settings).partial_to_ram(partial);
            self.partial = [rows.first as u8, rows.last as u8];
        }
        // In standard DCS 13h ends scrolling too. These sheets don't say, so the driver sees to it.
        restate_if(settings.modes.scroll.take().is_some())
    }

    fn scroll_definition(&self, settings: &mut Settings, parameters: &[u8]) -> Result<(), Error> {
        let (head, tail) = parameters.split_at_checked(4).ok_or(COUNT)?;
        let [leading, length] = pair(head)?;
        let scroll = region(leading, length)?;
        require(
            tail.is_empty() || u16::from_be_bytes(exactly(tail)?) == scroll.trailing,
            "the fixed and the scrolling rows must add up to 240",
        )?;
        self.set_scroll(settings, scroll)
    }

    fn scroll_start(&self, settings: &mut Settings, row: [u8; 2]) -> Result<(), Error> {
        let row = u16::from_be_bytes(row);
        let mut scroll = self.ram_scroll(settings);
        let last = (LINES - 1).saturating_sub(scroll.trailing);
        Error::check_range("row", row.into(), scroll.leading.into(), last.into())?;
        scroll.offset = row - scroll.leading;
        self.set_scroll(settings, scroll)
    }

    /// Takes a scroll of RAM into the settings.
    fn set_scroll(&self, settings: &mut Settings, scroll: Scroll) -> Result<(), Error> {
        require(
            settings.modes.partial.is_none() && settings.modes.video != Video::Vsync,
            "scrolling cannot be used with partial mode or the VSYNC interface; end that first",
        )?;
        settings.modes.scroll = self.rows(settings).scroll_from_ram(scroll);
        require(
            settings.modes.scroll.is_some(),
            "ScrollDefinition must keep the rows that the glass does not show fixed",
        )
    }

    fn rgb_signals(&mut self, video: &mut Video, [bits]: [u8; 1]) -> Result<(), Error> {
        let (signals, mode) = match video {
            Video::Rgb(signals) => (signals, encoding::DE_MODE),
            Video::RgbSync(signals, _) => (signals, encoding::SYNC_MODE),
            Video::Internal | Video::Vsync => {
                self.signals = bits;
                return Ok(());
            }
        };
        signals.vsync = active_high(bits & 0x08 != 0);
        signals.hsync = active_high(bits & 0x04 != 0);
        signals.falling_edge = bits & 0x02 != 0;
        signals.data_enable = active_high(bits & 0x01 == 0);
        require(
            bits & encoding::SYNC_MODE == mode,
            "call use_rgb, use_rgb_sync or use_internal_clock to change the RGB mode",
        )
    }
}

fn uses_lines(settings: &Settings) -> bool {
    settings.modes.scroll.is_some() || settings.modes.partial.is_some()
}

fn check_format(settings: &Settings, [format]: [u8; 1]) -> Result<(), Error> {
    let changed = format ^ encoding::pixel_format(settings);
    require(
        changed & 0x07 == 0,
        "the pixel format follows the display's colour type; choose it with Builder::color",
    )?;
    require(
        changed & 0x70 == 0 || encoding::rgb(settings.modes.video).is_none(),
        "call use_rgb or use_rgb_sync to change the width of the RGB interface",
    )
}

fn check_lanes(settings: &Settings, [lanes]: [u8; 1]) -> Result<(), Error> {
    let fits = match settings.interface {
        Interface::DualLane => lanes & 0x0F == TWO_LANES,
        _ => lanes & TWO_LANES == 0,
    };
    require(
        fits,
        "the data lanes follow the display's bus, and two lanes carry only RGB565",
    )
}

/// Follows F6h. RIM, its lowest bit, means nothing outside RGB mode.
fn interface(settings: &mut Settings, [bits]: [u8; 1]) -> Result<Restate, Error> {
    let bits = encoding::INTERNAL | (bits & 0x0F);
    let before = settings.modes.video;
    if bits & !1 == encoding::INTERNAL {
        settings.modes.video = Video::Internal;
    } else if bits & !1 == encoding::VSYNC {
        require(
            !settings.interface.is_serial(),
            "the VSYNC interface needs a parallel bus",
        )?;
        require(
            !uses_lines(settings),
            "the VSYNC interface cannot be used with scrolling or partial mode; end that first",
        )?;
        settings.modes.video = Video::Vsync;
    } else {
        require(
            bits == encoding::interface(before),
            "call use_rgb or use_rgb_sync, which set up the RGB interface before they start it",
        )?;
    }
    // B0h still selects the RGB interface.
    restate_if(encoding::rgb(before).is_some() && before != settings.modes.video)
}
