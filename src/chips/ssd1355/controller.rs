//! Start-up, windows, sleep and the command lock.

use embedded_graphics_core::geometry::Size;

use super::{Ssd1355, opcode::*, startup::RESET_VALUES};
use crate::{
    ColorOrder, Error, Power, Step,
    bus::wiring::Interface,
    chips::vendor,
    controller::{
        Controller, Format, HasAllPixelsOn, HasBrightness, HasDeepSleep, HasHorizontalScroll,
        HasPartial, HasScroll, HasTearing, Restate, Script, Settings, Sink, TimedScript, Window,
    },
};

/// For the regulator's output to settle (section 8.9, t0).
const REGULATOR_MS: u16 = 1;
/// From sleep out to light (section 8.9, tAF).
const LIGHT_MS: u16 = 200;

impl Controller for Ssd1355 {
    const RAM: Size = Size::new(128, 160);
    // Section 8.9 asks for 1 ms, 2 us and 2 us; the rest is for a capacitor on the line.
    const RESET_MS: [u16; 3] = [10, 10, 10];
    // The datasheet says both that A5 of 36h exchanges the address ranges and that it does not.
    const SWAPS_AXES: bool = false;
    const SETTLE_MS: u16 = LIGHT_MS;

    fn defaults(&self, settings: &mut Settings) {
        settings.color_order = color_order(self.upright);
        settings.inverted = self.inverted;
        settings.area.bottom = self.last_row.min(159).into();
    }

    fn check(&self, settings: &Settings) -> Result<(), Error> {
        if self.table_burns {
            return Err(BURN_REFUSED);
        }
        vendor::check(self.refusal)?;
        let height = settings.area.height().into();
        Error::check_range("the panel area's height", height, 16, self.most_rows())?;
        self.check_turned_offset(settings)
    }

    fn soft_reset(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        let functions = self.functions(settings);
        unlock_all(script);
        // This ends a deep sleep, and prepares for the luminance (section 9.3.29).
        script.write(FUNCTIONS, &[functions & !PROTECTION]);
        script.wait(REGULATOR_MS);
        // Nothing else ends OTP emulation.
        script.write(SOFTWARE_RESET, &[]);
        script.wait(1);
        for opcode in [SLEEP_IN, NORMAL_MODE, TEARING_OFF, LINEAR_GAMMA] {
            script.write(opcode, &[]);
        }
        for [opcode, value] in &RESET_VALUES {
            script.write(*opcode, &[*value]);
        }
        script.write(FUNCTIONS, &[functions]);
    }

    fn table(&self) -> impl Iterator<Item = Step<'_>> {
        self.table.iter().copied().filter(|step| self.sends(step))
    }

    fn start(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.set_supplementary(settings, script);
        // RAM is writable in sleep, but a user's table may have ended that.
        script.write(DISPLAY_OFF, &[]);
        self.configure(settings, script);
    }

    fn switch_on(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.set_display(settings, script);
        script.write(SLEEP_OUT, &[]);
        script.wait(LIGHT_MS);
    }

    fn configure(&self, settings: &Settings, script: &mut Script<'_>) {
        let axes = settings.orientation.axes();
        let bit = |set: bool, bit: u8| if set { bit } else { 0 };
        let turn = bit(axes.flip_y, REVERSE_ROWS) | bit(axes.flip_x, REVERSE_COLUMNS);
        let scan = (self.upright ^ turn) & (REVERSE_ROWS | REVERSE_COLUMNS)
            | bit(settings.color_order == ColorOrder::Bgr, REVERSE_COLORS);
        script.write(
            MEMORY_ACCESS,
            &[scan, bus_width(settings) | self.com_wiring],
        );
        script.write(PIXEL_FORMAT, &[pixel_format(settings)]);
        if self.com_offset != 0 {
            unlock(script);
            script.write(DISPLAY_OFFSET, &[turned_offset(settings, self.com_offset)]);
            self.lock(script);
        }
    }

    fn set_inversion(&self, settings: &Settings, script: &mut Script<'_>) {
        // 21h has no effect while all pixels are on or off (section 9.3.14): it follows 29h then.
        if !settings.inverted {
            script.write(INVERSION_OFF, &[]);
        } else if shows_ram(settings) {
            script.write(INVERSION_ON, &[]);
        }
    }

    fn set_display(&self, settings: &Settings, script: &mut Script<'_>) {
        let opcode = match (settings.display_on, settings.modes.all_pixels_on) {
            (false, _) => DISPLAY_OFF,
            (true, true) => ALL_PIXELS_ON,
            (true, false) => DISPLAY_ON,
        };
        script.write(opcode, &[]);
        self.set_inversion(settings, script);
    }

    fn screen(&self, settings: &Settings) -> Window {
        // The chip scans the rows from 0, and A7 reverses them within the MUX ratio.
        let mut axes = settings.orientation.axes();
        axes.flip_y = false;
        let area = Window {
            top: 0,
            bottom: last_row(settings).into(),
            ..settings.area
        };
        axes.turn(area, Self::RAM)
    }

    #[inline]
    fn window(
        &self,
        settings: &Settings,
        window: Window,
        held: Option<Window>,
        script: &mut impl Sink,
    ) {
        address(settings, window, held, script);
        script.write(MEMORY_WRITE, &[]);
    }

    fn sleep(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.leave_deep_sleep(settings, script);
        script.write(SLEEP_IN, &[]);
    }

    fn wake(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.leave_deep_sleep(settings, script);
        script.write(SLEEP_OUT, &[]);
        script.wait(LIGHT_MS);
    }

    fn listens(&self, power: Power) -> bool {
        power != Power::DeepSleep
    }

    fn recover(&self, settings: &Settings, script: &mut Script<'_>) {
        // From the other states, `sleep` and `wake` have to start the regulator first.
        if matches!(settings.power, Power::Awake | Power::Asleep) {
            self.set_supplementary(settings, script);
        }
    }

    fn restore(&self, settings: &Settings, script: &mut Script<'_>) {
        if settings.modes.scroll.is_some() {
            self.scroll_area(settings, script);
        } else {
            self.partial(settings, script);
        }
        self.horizontal_scroll(settings, script);
        self.all_pixels_on(settings, script);
        self.brightness(settings, script);
        self.tearing(settings, script);
    }

    fn before_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        // The chip needs no wait between 10h and 11h, only the one after its supply comes up.
        script.wait(REGULATOR_MS);
        self.leave_deep_sleep(&settings.in_state(Power::Unknown), script);
    }

    fn retunes(&self, settings: &Settings, opcode: u8, parameters: &[u8]) -> bool {
        self.keeps_picture(settings, opcode, parameters)
    }

    fn after_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        self.resume(settings, script)
    }

    fn send(&self, settings: &Settings, opcode: u8, parameters: &[u8], script: &mut Script<'_>) {
        if opcode == LUMINANCE {
            self.drop_protection(settings, script);
        }
        // Nothing may come between the three contrast commands (section 9.3.36).
        let locked = needs_unlock(opcode);
        if locked && !matches!(opcode, CONTRAST_B | CONTRAST_C) {
            unlock(script);
        }
        match (opcode, parameters) {
            (DISPLAY_OFFSET, &[rows]) => script.write(opcode, &[turned_offset(settings, rows)]),
            _ => script.write(opcode, parameters),
        }
        // The chip missed an inversion that was asked for while all pixels were on or off.
        if opcode == DISPLAY_ON && settings.inverted && !shows_ram(settings) {
            script.write(INVERSION_ON, &[]);
        }
        if locked && !matches!(opcode, CONTRAST_A | CONTRAST_B) {
            self.lock(script);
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

impl HasDeepSleep for Ssd1355 {
    // Section 8.9, the typical tOFF.
    const POWER_OFF_MS: u16 = 100;

    fn deep_sleep(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        self.sleep(settings, script);
        // The lock stays open, so that B3h is all that the chip has to take without its regulator.
        unlock(script);
        script.write(FUNCTIONS, &[self.functions(settings) & !REGULATOR]);
    }
}

impl Ssd1355 {
    /// B3h outside a deep sleep. High power protection is off once the brightness is set.
    pub(super) fn functions(&self, settings: &Settings) -> u8 {
        let functions = self.functions.unwrap_or(REGULATOR | PROTECTION);
        match settings.modes.brightness {
            Some(_) => functions & !PROTECTION,
            None => functions,
        }
    }

    /// The greatest MUX ratio that the display offset allows. Section 9.3.39 has the two add up to
    /// 160 at most. With A7 clear, the rows also stay together up to a ratio that equals the offset.
    pub(super) fn most_rows(&self) -> i32 {
        let offset = i32::from(self.com_offset);
        if self.upright & REVERSE_ROWS == 0 && offset < 160 {
            offset.max(160 - offset)
        } else {
            160 - offset
        }
    }

    /// Refuses an orientation that needs A7 set and an offset past the limit of section 9.3.39.
    pub(super) fn check_turned_offset(&self, settings: &Settings) -> Result<(), Error> {
        let sets_a7 = settings.orientation.axes().flip_y && self.upright & REVERSE_ROWS == 0;
        if sets_a7 && (1..=last_row(settings)).contains(&self.com_offset) {
            return Err(Error::Conflict(
                "the picture cannot be turned over: C8h must be 0, or at least the panel area's height",
            ));
        }
        Ok(())
    }

    /// What section 9.3.29 asks for before the luminance is written.
    pub(super) fn drop_protection(&self, settings: &Settings, script: &mut Script<'_>) {
        unlock(script);
        script.write(FUNCTIONS, &[self.functions(settings) & !PROTECTION]);
        self.lock(script);
    }

    /// Locks the supplementary commands again, if the user had.
    pub(super) fn lock(&self, script: &mut Script<'_>) {
        if self.relock {
            script.write(LOCK, &[LOCK_SUPPLEMENTARY]);
        }
    }

    /// From any state of the lock, sets the supplementary registers that the driver depends on.
    fn set_supplementary(&self, settings: &Settings, script: &mut Script<'_>) {
        unlock_all(script);
        if self.functions.is_some() {
            script.write(FUNCTIONS, &[self.functions(settings)]);
        }
        script.write(MUX_RATIO, &[last_row(settings)]);
        script.write(DISPLAY_OFFSET, &[turned_offset(settings, self.com_offset)]);
        self.lock(script);
    }

    /// Switches the regulator on if it may be off: it has to be before 11h (section 8.11.1).
    fn leave_deep_sleep(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        match settings.power {
            Power::Awake | Power::Asleep => return,
            Power::DeepSleep => {}
            Power::Off | Power::Unknown => unlock_all(script),
        }
        script.write(FUNCTIONS, &[self.functions(settings)]);
        script.wait(REGULATOR_MS);
        self.lock(script);
    }
}

pub(super) const BURN_REFUSED: Error =
    Error::Conflict("B1h may only emulate (2Eh); burning the OTP is for burn_otp alone");

/// Whether `opcode` may be a supplementary command. The basic ones are those of section 9.3.48.
pub(super) fn needs_unlock(opcode: u8) -> bool {
    !matches!(opcode, 0x00..=0x52 | 0xDA | LOCK)
}

/// Unlocks the supplementary commands.
pub(super) fn unlock(script: &mut Script<'_>) {
    script.write(LOCK, &[UNLOCK_SUPPLEMENTARY]);
}

fn unlock_all(script: &mut Script<'_>) {
    script.write(LOCK, &[UNLOCK_BASIC]);
    unlock(script);
}

/// Sets each range of `window` that differs from `held`.
#[inline]
pub(super) fn address(
    settings: &Settings,
    window: Window,
    held: Option<Window>,
    script: &mut impl Sink,
) {
    let swap = settings.orientation.axes().swap;
    let in_ram = |window: Window| window.transposed_if(swap);
    let (new, held) = (in_ram(window), held.map(in_ram));
    if held.is_none_or(|held| (held.left, held.right) != (new.left, new.right)) {
        script.write(COLUMN_ADDRESS, &[new.left as u8, new.right as u8]);
    }
    if held.is_none_or(|held| (held.top, held.bottom) != (new.top, new.bottom)) {
        script.write(ROW_ADDRESS, &[new.top as u8, new.bottom as u8]);
    }
}

/// C8h for the COM lines that `upright` lights when the picture is upright. The offset counts in the
/// direction of the scan, so with A7 reversed it has to go the other way round the 160 lines.
fn turned_offset(settings: &Settings, upright: u8) -> u8 {
    if settings.orientation.axes().flip_y && upright != 0 {
        160u8.saturating_sub(upright)
    } else {
        upright
    }
}

/// The colour order in the first parameter of 36h.
pub(super) fn color_order(scan: u8) -> ColorOrder {
    match scan & REVERSE_COLORS {
        0 => ColorOrder::Rgb,
        _ => ColorOrder::Bgr,
    }
}

/// Whether the glass shows RAM while the chip is awake.
pub(super) fn shows_ram(settings: &Settings) -> bool {
    settings.display_on && !settings.modes.all_pixels_on
}

/// The last row that the chip scans, which is the parameter of CAh.
pub(super) fn last_row(settings: &Settings) -> u8 {
    settings.area.bottom.wrapping_sub(settings.area.top) as u8
}

/// BS3 and BS2, in their place in the second parameter of 36h.
pub(super) fn bus_width(settings: &Settings) -> u8 {
    match settings.interface {
        Interface::Parallel16 => 0x10,
        Interface::Parallel18 => 0x30,
        _ => 0x00,
    }
}

/// The parameter of 3Ah.
pub(super) fn pixel_format(settings: &Settings) -> u8 {
    match settings.format {
        Format::Rgb565 => 0x05,
        _ => 0x06,
    }
}
