//! Scrolling, partial display, idle mode, the tearing effect output and the RGB interface.

use super::{Gc9201, controller::resume_video, registers::*};
use crate::{
    Error, Polarity,
    bus::wiring::{I8080, M6800, Spi3, Spi4, StartByte},
    controller::{
        Controller, HasIdle, HasPartial, HasResync, HasRgb, HasScroll, HasTearing, HasVideo,
        Partial, RowMap, Script, Scroll, Settings, TimedScript, Video,
    },
};

/// More than a frame at the slowest oscillator and the longest line (sections 6.2.8 and 6.2.10).
const FRAME_MS: u16 = 60;

impl Gc9201 {
    /// Where the screen's lines are in RAM.
    pub(super) fn rows(&self, settings: &Settings) -> RowMap {
        settings.rows(Self::RAM, self.flips().1)
    }

    /// R01h, with the polarities of the RGB interface if that is in use.
    pub(super) fn output(&self, settings: &Settings) -> u16 {
        let output = self.shadows.get::<OUTPUT>();
        let Video::Rgb(signals) = settings.modes.video else {
            return output;
        };
        output & !(VSPL | HSPL | DPL | EPL)
            | flag(signals.vsync == Polarity::ActiveHigh, VSPL)
            | flag(signals.hsync == Polarity::ActiveHigh, HSPL)
            | flag(signals.falling_edge, DPL)
            | flag(signals.data_enable == Polarity::ActiveHigh, EPL)
    }

    pub(super) fn restore_modes(&self, settings: &Settings, script: &mut Script<'_>) {
        // Scrolling and partial mode end before the RGB interface starts, and start after it ends.
        let rgb = matches!(settings.modes.video, Video::Rgb(_));
        if !rgb {
            self.interface(settings, script);
        }
        self.partial(settings, script);
        self.scroll_area(settings, script);
        if rgb {
            self.interface(settings, script);
        }
        self.set_display(settings, script);
    }

    /// Selects the source of clock and pixels.
    fn interface(&self, settings: &Settings, script: &mut Script<'_>) {
        let mut interface = self.shadows.get::<INTERFACE>();
        if let Video::Rgb(signals) = settings.modes.video {
            interface =
                interface & !RIM | flag(!signals.clock_only, RM) | DM | width_bits(signals.width);
            put(script, OUTPUT, self.output(settings));
            // Each frame fills the window from the address in R20h and R21h (section 5.4.1).
            self.window(settings, self.screen(settings), None, script);
        }
        put(script, INTERFACE, interface);
    }

    /// Whether R02h selects three fields. With INV = 11, FLD is a polarity instead (section 6.2.4).
    pub(super) fn is_interlaced(&self) -> bool {
        self.shadows.get::<WAVEFORM>() & 0x0301 == 0x0001
    }

    /// Refuses a clock that the chip lacks, or that its tuning rules out (sections 5.4.6 and 6.2.8).
    pub(super) fn check_clock(&self, settings: &Settings) -> Result<(), Error> {
        Err(Error::Conflict(match settings.modes.video {
            Video::Rgb(_) if self.is_interlaced() => "RGB mode excludes interlaced scanning",
            Video::Internal if self.shadows.get::<FRAME_CYCLE>() >> 12 > 10 => {
                "a gate gap of more than 10 needs RGB mode"
            }
            Video::Internal | Video::Rgb(_) => return Ok(()),
            _ => "the GC9201 has no VSYNC or SYNC mode",
        }))
    }

    pub(super) fn scroll_in_ram(&self, settings: &Settings) -> Scroll {
        let scroll = settings.modes.scroll;
        scroll.map_or_else(Scroll::default, |s| self.rows(settings).scroll_to_ram(s))
    }
}

impl HasScroll for Gc9201 {
    fn scroll_area(&self, settings: &Settings, script: &mut Script<'_>) {
        let scroll = self.scroll_in_ram(settings);
        put(script, SCROLL_LAST, END.saturating_sub(scroll.trailing));
        put(script, SCROLL_FIRST, scroll.leading);
        put(script, SCROLL_OFFSET, scroll.offset);
        resume_video(settings, script);
    }

    fn scroll_offset(&self, settings: &Settings, script: &mut Script<'_>) {
        put(script, SCROLL_OFFSET, self.scroll_in_ram(settings).offset);
    }
}

impl HasPartial for Gc9201 {
    fn partial(&self, settings: &Settings, script: &mut Script<'_>) {
        let Partial { first, last } = match settings.modes.partial {
            Some(lines) => self.rows(settings).partial_to_ram(lines),
            None => Partial {
                first: 0,
                last: END,
            },
        };
        put(script, PARTIAL_LAST, last);
        put(script, PARTIAL_FIRST, first);
        resume_video(settings, script);
    }
}

impl HasIdle for Gc9201 {
    fn idle(&self, settings: &Settings, script: &mut Script<'_>) {
        self.set_display(settings, script);
    }
}

impl HasTearing for Gc9201 {
    fn tearing(&self, settings: &Settings, script: &mut Script<'_>) {
        self.set_display(settings, script);
    }

    // With either GS, the gate that is driven first shows the first row of RAM (section 6.2.3).
    fn scans_backward(&self, settings: &Settings) -> bool {
        settings.orientation.axes().flip_y != self.flips().1
    }
}

impl HasVideo for Gc9201 {
    fn video(
        &self,
        settings: &Settings,
        _previous: Video,
        script: &mut TimedScript<'_>,
    ) -> Result<(), Error> {
        self.check(settings)?;
        self.check_clock(settings)?;
        self.interface(settings, script);
        resume_video(settings, script);
        // The old clock finishes the frame that it began.
        script.wait(FRAME_MS);
        Ok(())
    }
}

// Any system interface sets the registers meanwhile; a parallel one shares the data lines
// (sections 5.4.3 and 5.4.4).
impl HasRgb<Spi4> for Gc9201 {}
impl HasRgb<Spi3> for Gc9201 {}
impl HasRgb<StartByte> for Gc9201 {}
impl<const LINES: usize> HasRgb<I8080<LINES>> for Gc9201 {}
impl<const LINES: usize> HasRgb<M6800<LINES>> for Gc9201 {}

impl HasResync<I8080<8>> for Gc9201 {}
impl HasResync<I8080<9>> for Gc9201 {}
impl HasResync<M6800<8>> for Gc9201 {}
impl HasResync<M6800<9>> for Gc9201 {}
