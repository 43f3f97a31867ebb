//! Keeps the settings and the shadows true of a chip that the user sends commands to.

use super::{Gc9201, controller::transfer_bits, registers::*};
use crate::{
    ColorOrder, Error, Polarity, Power, RgbSignals, RgbWidth,
    controller::{Axes, Controller, Partial, Restate, Scroll, Settings, Video},
};

impl Gc9201 {
    pub(super) fn follow(
        &mut self,
        settings: &mut Settings,
        index: u8,
        parameters: &[u8],
    ) -> Result<Restate, Error> {
        if matches!(index, COLUMN | ROW | RAM) && settings.power != Power::Awake {
            // Section 6.2.16, note 1.
            return Err(Error::Asleep);
        }
        if index == RAM || parameters.is_empty() {
            return Ok(Restate::No);
        }
        // Half a value would put the two transfers of a narrow bus out of step.
        let value = word(parameters).filter(|_| parameters.len() == 2);
        let value = value.ok_or(Error::Conflict("a GC9201 register takes two bytes"))?;

        let flips = self.flips();
        // Stopping the boosters is a step into standby, which waking has to undo.
        if index != BOOSTERS || value & APON != 0 {
            self.shadows.set(index, value, true);
        }
        self.check_tuning(settings, index, value)?;
        let at_odds = match index {
            OUTPUT => {
                if let Video::Rgb(signals) = &mut settings.modes.video {
                    set_polarities(signals, value);
                }
                self.flips() != flips
            }
            ENTRY => self.follow_entry(settings, value)?,
            DISPLAY => {
                settings.display_on = value & LIT == LIT;
                settings.inverted = value & REV != 0;
                settings.modes.idle = value & CL != 0;
                settings.modes.tearing.on = value & TEMON != 0;
                false
            }
            INTERFACE => self.follow_interface(settings, value)?,
            STANDBY => follow_standby(settings, value)?,
            SCROLL_LAST | SCROLL_FIRST => self.follow_region(settings, index, value)?,
            SCROLL_OFFSET => self.follow_offset(settings, value)?,
            PARTIAL_LAST | PARTIAL_FIRST => self.follow_partial(settings, index, value)?,
            _ => false,
        };
        self.check(settings)?;
        Ok(if at_odds { Restate::Yes } else { Restate::No })
    }

    /// The rules that tie the register just written to others.
    fn check_tuning(&self, settings: &Settings, index: u8, value: u16) -> Result<(), Error> {
        match index {
            // Section 6.2.19.
            OUTPUT | GATE_SCAN => {
                let lines = (8 * (self.shadows.get::<OUTPUT>() & 0x1F)).min(END + 1);
                let skipped = 8 * (self.shadows.get::<GATE_SCAN>() & 0x1F);
                require(
                    skipped + lines <= END + 1,
                    "the gates skipped and the lines driven must not exceed 220 together",
                )
            }
            // Section 6.2.7.
            WAVEFORM | PORCHES => {
                self.check_clock(settings)?;
                require(
                    !self.is_interlaced() || self.shadows.get::<PORCHES>() & 0x0F0F == 0x0503,
                    "interlaced scanning needs a front porch of 5 and a back porch of 3",
                )
            }
            FRAME_CYCLE => self.check_clock(settings),
            OSCILLATOR => require(value & OSC_EN != 0, "to stop the oscillator, call sleep"),
            READ_MODE => require(value & 1 == 0, "R66h is set by read and read_ram only"),
            _ => Ok(()),
        }
    }

    // Each of these says whether the chip is left at odds with the settings.

    fn follow_entry(&self, settings: &mut Settings, value: u16) -> Result<bool, Error> {
        require(
            value & MDT == transfer_bits(settings),
            "the transfer format (MDT) must fit the display's colour type and bus",
        )?;
        let axes = Axes {
            swap: value & AM != 0,
            flip_x: value & ID0 == 0,
            flip_y: value & ID1 == 0,
        };
        let (x, y) = self.flips();
        let before = settings.orientation;
        settings.orientation = axes.flipped(x, y).into();
        settings.color_order = if value & BGR == 0 {
            ColorOrder::Rgb
        } else {
            ColorOrder::Bgr
        };
        // These are kept in the screen's terms, so they turn with it.
        let modes = &settings.modes;
        let turning =
            modes.scroll.is_some() || modes.partial.is_some() || modes.video != Video::Internal;
        Ok(turning && settings.orientation != before)
    }

    fn follow_interface(&self, settings: &mut Settings, value: u16) -> Result<bool, Error> {
        let width = [RgbWidth::Bits18, RgbWidth::Bits16, RgbWidth::Bits6]
            .into_iter()
            .find(|width| width_bits(*width) == value & RIM)
            .ok_or(Error::Conflict("RIM must be 0, 1 or 2"))?;
        settings.modes.video = if value & DM == 0 {
            require(value & RM == 0, "RGB pixels (RM) need the RGB clock (DM)")?;
            Video::Internal
        } else {
            let mut signals = RgbSignals::new(width);
            set_polarities(&mut signals, self.output(settings));
            signals.clock_only = value & RM == 0;
            Video::Rgb(signals)
        };
        self.check_clock(settings)?;
        Ok(false)
    }

    /// The first and last rows of RAM that the glass shows.
    fn glass_rows(&self, settings: &Settings) -> (u16, u16) {
        let all = self.rows(settings).scroll_to_ram(Scroll::default());
        (all.leading, END.saturating_sub(all.trailing))
    }

    fn follow_region(&self, settings: &mut Settings, index: u8, row: u16) -> Result<bool, Error> {
        let rows = self.rows(settings);
        let held = self.scroll_in_ram(settings);
        // With no region yet, the end that is not written is taken at the edge of the glass.
        let old = rows.scroll_to_ram(settings.modes.scroll.unwrap_or_default());
        let ends = (old.leading, END.saturating_sub(old.trailing));
        let (first, last) = move_end(ends, index == SCROLL_LAST, row)?;
        let new = Scroll {
            leading: first,
            trailing: END - last,
            offset: if old.offset <= last - first {
                old.offset
            } else {
                0
            },
        };
        let scroll = rows.scroll_from_ram(new).ok_or(OFF_THE_GLASS)?;
        settings.modes.scroll = (new != Scroll::default()).then_some(scroll);
        let other_end_moved = match index {
            SCROLL_LAST => new.leading != held.leading,
            _ => new.trailing != held.trailing,
        };
        Ok(other_end_moved || new.offset != held.offset)
    }

    fn follow_offset(&self, settings: &mut Settings, offset: u16) -> Result<bool, Error> {
        if offset != 0 || settings.modes.scroll.is_some() {
            let held = self.scroll_in_ram(settings);
            let length = held.length(END + 1);
            Error::check_range("offset", offset.into(), 0, i32::from(length) - 1)?;
            let scroll = self
                .rows(settings)
                .scroll_from_ram(Scroll { offset, ..held });
            settings.modes.scroll = Some(scroll.ok_or(OFF_THE_GLASS)?);
        }
        Ok(false)
    }

    fn follow_partial(&self, settings: &mut Settings, index: u8, row: u16) -> Result<bool, Error> {
        let (rows, glass) = (self.rows(settings), self.glass_rows(settings));
        let held = settings
            .modes
            .partial
            .map(|lines| rows.partial_to_ram(lines));
        let held = held.map_or((0, END), |rows| (rows.first, rows.last));
        let ends = move_end(held, index == PARTIAL_LAST, row)?;
        // Rows that the glass does not show make no difference.
        let (first, last) = (ends.0.max(glass.0), ends.1.min(glass.1));
        let lines = rows.partial_from_ram(Partial { first, last });
        let lines = lines.ok_or(Error::Conflict("the partial area must reach the glass"))?;
        settings.modes.partial = ((first, last) != glass).then_some(lines);
        Ok(ends.0 != held.0 && ends.1 != held.1)
    }
}

const OFF_THE_GLASS: Error = Error::Conflict("the rows that scroll must all be on the glass");

fn require(allowed: bool, reason: &'static str) -> Result<(), Error> {
    allowed.then_some(()).ok_or(Error::Conflict(reason))
}

/// Sets one end of a range of rows. The ends are written one by one, so they may cross on the way
/// to a valid range: the other end then moves along.
fn move_end((first, last): (u16, u16), is_last: bool, row: u16) -> Result<(u16, u16), Error> {
    Error::check_range(
        if is_last { "last" } else { "first" },
        row.into(),
        0,
        END.into(),
    )?;
    Ok(if is_last {
        (first.min(row), row)
    } else {
        (row, last.max(row))
    })
}

fn set_polarities(signals: &mut RgbSignals, output: u16) {
    let polarity = |bit| match output & bit {
        0 => Polarity::ActiveLow,
        _ => Polarity::ActiveHigh,
    };
    signals.vsync = polarity(VSPL);
    signals.hsync = polarity(HSPL);
    signals.data_enable = polarity(EPL);
    signals.falling_edge = output & DPL != 0;
}

fn follow_standby(settings: &mut Settings, value: u16) -> Result<bool, Error> {
    let was_awake = settings.power == Power::Awake;
    if value & STB == 0 {
        settings.power = Power::Awake;
        // `sleep` cleared R07h.
        return Ok(!was_awake);
    }
    require(
        !(was_awake && settings.display_on),
        "standby needs the display off first; sleep does both",
    )?;
    settings.power = Power::Asleep;
    Ok(false)
}
