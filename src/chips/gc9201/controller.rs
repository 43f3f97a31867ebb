//! Start-up, windows and standby.

use embedded_graphics_core::geometry::Size;

use super::{Gc9201, registers::*};
use crate::{
    ColorOrder, Error, Power, Step,
    bus::wiring::{Framing, Interface},
    chips::vendor,
    controller::{
        Axes, Controller, Format, Restate, Script, Settings, Sink, TimedScript, Video, Window,
    },
};

/// The wait after a reset (section 11.3), and after each step into or out of standby.
const STEP_MS: u16 = 50;

/// The reset values of the modes that a start-up table may leave alone.
const RESET_MODES: [(u8, u16); 9] = [
    (INTERFACE, 0),
    (WAVEFORM, 0x0100),
    (PORCHES, 0x0808),
    (GATE_SCAN, 0),
    (SCROLL_OFFSET, 0),
    (PARTIAL_FIRST, 0),
    (PARTIAL_LAST, END),
    (SCROLL_FIRST, 0),
    (SCROLL_LAST, END),
];

impl Gc9201 {
    /// Whether the module shows RAM flipped in x and in y.
    #[inline]
    pub(super) fn flips(&self) -> (bool, bool) {
        let reversed = self.shadows.get::<OUTPUT>() ^ self.glass.scan;
        (reversed & SS != 0, reversed & GS != 0)
    }

    /// How the screen lies in RAM.
    #[inline]
    fn axes(&self, settings: &Settings) -> Axes {
        let (x, y) = self.flips();
        settings.orientation.axes().flipped(x, y)
    }

    /// R07h for a dark glass.
    fn dark(&self, settings: &Settings) -> u16 {
        self.shadows.get::<DISPLAY>()
            | flag(settings.modes.tearing.on, TEMON)
            | flag(settings.modes.idle, CL)
            | flag(settings.inverted, REV)
    }
}

/// The MDT bits of R03h (section 6.2.5). 9 and 18 lines carry 18 bits as they are.
pub(super) fn transfer_bits(settings: &Settings) -> u16 {
    match (settings.format, settings.interface) {
        (Format::Rgb565, _) | (_, Interface::Parallel9 | Interface::Parallel18) => 0,
        (_, Interface::Parallel16) => 0x0300,
        _ => 0x0200,
    }
}

/// Whether reads need R66h. A start byte has a bit for the direction instead.
pub(super) fn has_read_mode(settings: &Settings) -> bool {
    matches!(settings.interface, Interface::Spi3 | Interface::Spi4)
}

/// The RGB interface reaches RAM only while the index is R22h (section 5.4.3).
pub(super) fn resume_video(settings: &Settings, script: &mut Script<'_>) {
    if matches!(settings.modes.video, Video::Rgb(_)) {
        script.write(RAM, &[]);
    }
}

/// Writes the ends of an axis that differ from `held`, so that they never cross.
#[inline]
fn ends(script: &mut impl Sink, last_index: u8, ends: (u16, u16), held: (u16, u16)) {
    let mut writes = [
        (last_index + 1, ends.0, held.0),
        (last_index, ends.1, held.1),
    ];
    if ends.0 > held.1 {
        writes.reverse();
    }
    for (index, value, held) in writes {
        if value != held {
            put(script, index, value);
        }
    }
}

impl Controller for Gc9201 {
    const RAM: Size = Size::new(176, 220);
    const RESET_MS: [u16; 3] = [10, 30, STEP_MS];
    const SETTLE_MS: u16 = STEP_MS;

    fn framing(&self) -> Framing {
        Framing::Indexed
    }

    fn defaults(&self, settings: &mut Settings) {
        settings.color_order = match self.glass.entry & BGR {
            0 => ColorOrder::Rgb,
            _ => ColorOrder::Bgr,
        };
        settings.inverted = self.glass.display & REV != 0;
        settings.modes.tearing.on = self.glass.display & TEMON != 0;
    }

    fn check(&self, settings: &Settings) -> Result<(), Error> {
        vendor::check(self.refusal)?;
        let modes = &settings.modes;
        // Section 5.4.6, note 1. Each line of the signals drives a gate line, so it is a row of RAM.
        let lines = modes.scroll.is_some() || modes.partial.is_some();
        if matches!(modes.video, Video::Rgb(_)) && (lines || settings.orientation.axes().swap) {
            return Err(Error::Conflict(
                "RGB mode excludes scrolling, partial mode and quarter turns",
            ));
        }
        Ok(())
    }

    fn soft_reset(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        // The chip may have just been powered, or be between two steps of standby.
        script.wait(STEP_MS);
        self.recover(settings, script);
        put(script, DISPLAY, 0);
        put(script, STANDBY, 0);
        put(script, OSCILLATOR, 0x0701);
        script.wait(STEP_MS);
        for (index, value) in &RESET_MODES {
            put(script, *index, *value);
        }
    }

    fn table(&self) -> impl Iterator<Item = Step<'_>> {
        self.table.iter().copied().filter(|step| self.sends(step))
    }

    fn start(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.shadows.replay(script);
        put(script, DISPLAY, self.dark(settings));
        self.configure(settings, script);
    }

    fn switch_on(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.set_display(settings, script);
    }

    fn configure(&self, settings: &Settings, script: &mut Script<'_>) {
        let axes = self.axes(settings);
        let entry = self.shadows.get::<ENTRY>()
            | flag(settings.color_order == ColorOrder::Bgr, BGR)
            | transfer_bits(settings)
            | flag(!axes.flip_y, ID1)
            | flag(!axes.flip_x, ID0)
            | flag(axes.swap, AM);
        put(script, OUTPUT, self.output(settings));
        put(script, ENTRY, entry);
        resume_video(settings, script);
    }

    fn set_inversion(&self, settings: &Settings, script: &mut Script<'_>) {
        self.set_display(settings, script);
    }

    fn set_display(&self, settings: &Settings, script: &mut Script<'_>) {
        let lit = flag(settings.display_on, LIT);
        put(script, DISPLAY, self.dark(settings) | lit);
        resume_video(settings, script);
    }

    #[inline]
    fn window(
        &self,
        settings: &Settings,
        window: Window,
        held: Option<Window>,
        script: &mut impl Sink,
    ) {
        const UNKNOWN: Window = Window {
            left: u16::MAX,
            top: u16::MAX,
            right: u16::MAX,
            bottom: u16::MAX,
        };
        // The window registers do not turn with R03h.
        let axes = self.axes(settings);
        let new = axes.turn_back(window, Self::RAM);
        let old = held.map_or(UNKNOWN, |held| axes.turn_back(held, Self::RAM));
        let (columns, rows) = ((new.left, new.right), (new.top, new.bottom));
        ends(script, LAST_COLUMN, columns, (old.left, old.right));
        ends(script, LAST_ROW, rows, (old.top, old.bottom));
        // R22h leaves the address counter where it was.
        let column = if axes.flip_x { new.right } else { new.left };
        let row = if axes.flip_y { new.bottom } else { new.top };
        put(script, COLUMN, column);
        put(script, ROW, row);
        script.write(RAM, &[]);
    }

    // The text of the datasheet gives no order for standby: both sequences are the ILI9225's.
    fn sleep(&self, _settings: &Settings, script: &mut TimedScript<'_>) {
        put(script, DISPLAY, 0);
        script.wait(STEP_MS);
        put(script, BOOSTERS, 0x0007);
        script.wait(STEP_MS);
        put(script, STANDBY, self.shadows.get::<STANDBY>() | STB);
    }

    fn wake(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        put(script, STANDBY, self.shadows.get::<STANDBY>());
        put(script, BOOSTERS, self.shadows.get::<BOOSTERS>());
        script.wait(STEP_MS);
        self.set_display(settings, script);
    }

    fn listens(&self, power: Power) -> bool {
        power == Power::Awake
    }

    fn recover(&self, settings: &Settings, script: &mut Script<'_>) {
        if let Interface::Parallel8 | Interface::Parallel9 = settings.interface {
            // Exactly four transfers of 00h with RS low (section 5.2.4): a fifth would begin a word.
            // The last transfer to arrive may have been such a zero, so an index ends that run first.
            script.write(RAM, &[]);
            script.write(DEVICE_CODE, &[]);
            script.write(DEVICE_CODE, &[]);
        } else if has_read_mode(settings) {
            put(script, READ_MODE, 0);
        }
    }

    fn restore(&self, settings: &Settings, script: &mut Script<'_>) {
        self.restore_modes(settings, script);
    }

    fn before_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.start_clock(settings, script);
    }

    fn retunes(&self, settings: &Settings, opcode: u8, parameters: &[u8]) -> bool {
        self.keeps_picture(settings, opcode, parameters)
    }

    fn after_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        self.resume(settings, script)
    }

    fn send(&self, settings: &Settings, opcode: u8, parameters: &[u8], script: &mut Script<'_>) {
        script.write(opcode, parameters);
        let value = word(parameters);
        let asleep = settings.power != Power::Awake;
        if asleep && opcode == STANDBY && value.is_some_and(|value| value & STB == 0) {
            // Going into standby stopped them.
            put(script, BOOSTERS, self.shadows.get::<BOOSTERS>());
        }
        match (opcode, value) {
            (INTERFACE, Some(value)) if value & RM != 0 => script.write(RAM, &[]),
            (INTERFACE | RAM, _) => {}
            _ => resume_video(settings, script),
        }
    }

    fn observe(
        &mut self,
        settings: &mut Settings,
        opcode: u8,
        parameters: &[u8],
    ) -> Result<Restate, Error> {
        self.follow(settings, opcode, parameters)
    }
}
