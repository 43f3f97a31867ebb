//! A panel's tuning, and the calls that every firmware links: start-up, orientation and windows.

use super::{
    encoding::{
        INTERNAL, LINES, SIGNALS_AT_RESET, addresses, pixel_format, set_pulse, tear_mode, unlock,
    },
    masks::{Masks, bit},
    opcode::*,
};
use crate::{
    ColorOrder, Step, TearMode,
    bus::wiring::Interface,
    chips::vendor::Refusal,
    controller::{Script, Settings, Sink, TimedScript, Video, Window, table::Table},
};

/// The wait between sleep in and sleep out, in either order (section 6.2.3), and after a reset.
const SETTLE_MS: u8 = 120;

/// One panel's tuning, and the registers that the chip cannot be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(in crate::chips) struct State {
    pub(crate) table: Table,
    /// Whether the table is a seller's, from which some commands are left out.
    pub(super) vendor: bool,
    /// Why that table cannot be followed.
    pub refusal: Refusal,
    /// The enable masks as the table and the user's commands leave them.
    pub(super) masks: Masks,
    /// The colour order that the module needs.
    pub(super) color_order: ColorOrder,
    /// Whether the module needs inversion.
    pub inverted: bool,
    /// Whether the chip is strapped for 8080-II.
    pub shifted: bool,
    /// The wait after the sleep out of start-up.
    pub wake_ms: u8,
    /// 36h for an upright picture: ML and MH as sent, MY and MX as the glass, B6h and ML need them.
    pub(super) upright: u8,
    /// B6h's second byte.
    pub(super) scan: u8,
    /// B6h's third byte, or 0, which is prohibited, if it is not sent.
    pub(super) lines: u8,
    /// Whether the table may leave B6h at another value.
    pub(super) restates_scan: bool,
    /// Whether the table switches the display on.
    pub(super) table_lights: bool,
    /// The tearing effect output as the table leaves it.
    pub(super) table_tearing: Option<TearMode>,
    /// 44h as the table leaves it.
    pub(super) table_scanline: u16,
    /// BAh as the table leaves it.
    pub(super) table_pulse: u8,
    /// 53h's BCTRL and BL, for when a brightness is set.
    pub(super) backlight: u8,
    /// B0h outside RGB mode, where it still gives the polarity of VSYNC.
    pub(super) signals: u8,
    /// The rows for a 12h that the user sends.
    pub(super) partial: [u8; 2],
    /// The 2Ah and the 2Bh that the user sent last. One that does not fit RAM stands for all of it.
    pub(super) addresses: [[u16; 2]; 2],
}

impl State {
    /// A module that is upright with B6h at `scan` and `lines`, and with MY and ML if
    /// `upward`.
    pub const fn new(upward: bool, color_order: ColorOrder, scan: u8, lines: u8) -> Self {
        Self {
            table: Table {
                steps: &[],
                packed: &[],
            },
            vendor: false,
            refusal: None,
            masks: Masks::NONE,
            color_order,
            inverted: true,
            shifted: false,
            wake_ms: SETTLE_MS,
            upright: if upward { MY | ML } else { 0 },
            scan,
            lines,
            restates_scan: false,
            table_lights: false,
            table_tearing: None,
            table_scanline: 0,
            table_pulse: 0,
            backlight: BCTRL | BL,
            signals: SIGNALS_AT_RESET,
            partial: [0, LINES as u8 - 1],
            addresses: [[0, u16::MAX]; 2],
        }
    }

    /// Takes `table`, and from it what the driver has to know.
    pub const fn with_table(mut self, table: &'static [Step<'static>]) -> Self {
        self.table.steps = table;
        let mut steps = table;
        while let [step, rest @ ..] = steps {
            if let Step::Write(opcode, parameters) = *step {
                self.masks.follow(opcode, parameters);
            }
            match *step {
                Step::Write(DISPLAY_FUNCTION, [_, scan]) => self.set_scan(*scan, self.lines),
                Step::Write(DISPLAY_FUNCTION, [_, scan, lines, ..]) => self.set_scan(*scan, *lines),
                Step::Write(DISPLAY_ON, _) => self.table_lights = true,
                Step::Write(TEARING_OFF, _) => self.table_tearing = None,
                Step::Write(TEARING_ON, [mode, ..]) => self.table_tearing = Some(tear_mode(*mode)),
                Step::Write(TEARING_ON, []) => self.table_tearing = Some(TearMode::Frames),
                // 44h switches the output on too (section 6.2.24).
                Step::Write(TEAR_SCANLINE, [high, low, ..]) => {
                    self.table_scanline = u16::from_be_bytes([*high, *low]);
                    if self.table_tearing.is_none() {
                        self.table_tearing = Some(TearMode::Frames);
                    }
                }
                Step::Write(RGB_SIGNALS, [signals, ..]) => self.signals = *signals,
                Step::Write(TEAR_PULSE, [pulse, ..]) => self.table_pulse = *pulse,
                _ => {}
            }
            steps = rest;
        }
        self
    }

    /// Replaces the table with its packed form.
    pub(crate) const fn packed(mut self, table: Table) -> Self {
        self.table = table;
        self
    }

    /// Says whether start-up sends B6h after the table.
    pub const fn restating_scan(mut self, restates: bool) -> Self {
        self.restates_scan = restates;
        self
    }

    /// Follows a B6h. SS and GS mirror the glass, so MX and MY mirror it back.
    pub(super) const fn set_scan(&mut self, scan: u8, lines: u8) {
        self.upright ^= ((self.scan ^ scan) & (GS | SS)) << 1;
        self.scan = scan;
        self.lines = lines;
        self.restates_scan = true;
    }

    /// Whether the chip counts its gate lines from the bottom of the upright glass.
    pub const fn scans_upward(&self) -> bool {
        (self.upright & MY != 0) != (self.upright & ML != 0)
    }

    /// Enables these `bits` of B0h to B7h, and those that are in use. The chip must be unlocked.
    #[inline]
    pub(super) fn enable_b0_to_b7(&self, bits: u8, video: Video, script: &mut Script<'_>) {
        let scan = u8::from(self.restates_scan) * bit(DISPLAY_FUNCTION);
        self.masks.enable_b0_to_b7(bits | scan, video, script);
    }

    /// Sends B6h, unlocked and enabled.
    #[inline]
    pub(super) fn write_scan(&self, video: Video, script: &mut Script<'_>) {
        unlock(script);
        self.enable_b0_to_b7(bit(DISPLAY_FUNCTION), video, script);
        self.write_enabled_scan(script);
    }

    fn write_enabled_scan(&self, script: &mut Script<'_>) {
        let all = &[0, self.scan, self.lines];
        let [short @ .., _] = all;
        script.write(DISPLAY_FUNCTION, if self.lines == 0 { short } else { all });
    }

    #[inline]
    pub fn defaults(&self, settings: &mut Settings) {
        settings.color_order = self.color_order;
        settings.inverted = self.inverted;
        let tearing = &mut settings.modes.tearing;
        tearing.on = self.table_tearing.is_some();
        tearing.mode = self.table_tearing.unwrap_or_default();
        tearing.scanline = self.table_scanline;
        set_pulse(tearing, self.table_pulse);
    }

    pub fn soft_reset(&self, script: &mut TimedScript<'_>) {
        // Nobody has shown that 01h works, so every mode follows at its reset value.
        const MODES: &[(u8, &[u8])] = &[
            (INTERFACE, &[INTERNAL]),
            (RGB_SIGNALS, &[SIGNALS_AT_RESET]),
            (DUAL_LANE, &[0]),
            (TEAR_PULSE, &[0]),
            (TEAR_SCANLINE, &[0, 0]),
            (TEARING_OFF, &[]),
            (IDLE_OFF, &[]),
            (BRIGHTNESS, &[0]),
            (BRIGHTNESS_CONTROL, &[0]),
            // Partial mode ignores 37h, and 37h starts scrolling mode: hence 13h on both sides.
            (NORMAL_ON, &[]),
            (SCROLL_DEFINITION, &[0, 0, 0, LINES as u8, 0, 0]),
            (SCROLL_START, &[0, 0]),
            (NORMAL_ON, &[]),
        ];
        script.wait(SETTLE_MS.into());
        script.write(SOFTWARE_RESET, &[]);
        script.wait(SETTLE_MS.into());
        script.write(DISPLAY_OFF, &[]);
        unlock(script);
        let bits = bit(RGB_SIGNALS) | bit(DISPLAY_FUNCTION);
        self.masks.enable_b0_to_b7(bits, Video::Internal, script);
        self.masks.enable_lanes(script);
        self.masks.enable_interface(script);
        for (opcode, parameters) in MODES {
            script.write(*opcode, parameters);
        }
        self.write_enabled_scan(script);
    }

    pub fn start(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        if self.table_lights {
            script.write(DISPLAY_OFF, &[]);
        }
        if self.restates_scan {
            // An RGB or VSYNC mode is restored only after RAM is clear.
            self.write_scan(Video::Internal, script);
        }
        self.select_lanes(settings, script);
        self.configure(settings, script);
        Self::set_inversion(settings, script);
        self.first_wake(script);
    }

    /// Switches the second lane on, if the bus has one.
    #[inline]
    pub(super) fn select_lanes(&self, settings: &Settings, script: &mut Script<'_>) {
        if settings.interface == Interface::DualLane {
            unlock(script);
            self.masks.enable_lanes(script);
            script.write(DUAL_LANE, &[TWO_LANES]);
        }
    }

    /// Wakes a chip that may have been reset.
    #[inline]
    pub(super) fn first_wake(&self, script: &mut TimedScript<'_>) {
        script.write(SLEEP_OUT, &[]);
        script.wait(self.wake_ms.into());
    }

    pub fn switch_on(settings: &Settings, script: &mut TimedScript<'_>) {
        Self::set_display(settings, script);
        script.wait(20);
    }

    pub fn configure(&self, settings: &Settings, script: &mut Script<'_>) {
        let axes = settings.orientation.axes();
        let access = (u8::from(axes.flip_y) * MY)
            | (u8::from(axes.flip_x) * MX)
            | (u8::from(axes.swap) * MV)
            | (u8::from(settings.color_order == ColorOrder::Bgr) * BGR);
        script.write(MEMORY_ACCESS, &[access ^ self.upright]);
        script.write(PIXEL_FORMAT, &[pixel_format(settings)]);
    }

    pub fn set_inversion(settings: &Settings, script: &mut Script<'_>) {
        script.write(INVERSION_OFF | u8::from(settings.inverted), &[]);
    }

    pub fn set_display(settings: &Settings, script: &mut Script<'_>) {
        script.write(DISPLAY_OFF | u8::from(settings.display_on), &[]);
    }

    #[inline]
    pub fn window(window: Window, script: &mut impl Sink) {
        addresses(window, script);
        script.write(MEMORY_WRITE, &[]);
    }

    pub fn set_awake(awake: bool, script: &mut TimedScript<'_>) {
        script.write(SLEEP_IN | u8::from(awake), &[]);
        script.wait(SETTLE_MS.into());
    }
}
