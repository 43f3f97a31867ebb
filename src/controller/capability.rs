//! A trait for each thing that only some chips can do. Each method applies its part of
//! `settings.modes`, which already holds the new value.

use super::{Controller, Script, Settings, TimedScript, Video};
use crate::Error;

/// Hardware scrolling.
#[diagnostic::on_unimplemented(message = "`{Self}` has no hardware scrolling")]
pub trait HasScroll: Controller {
    /// Applies the region and the offset; with no scroll set, returns to an unscrolled picture.
    fn scroll_area(&self, settings: &Settings, script: &mut Script<'_>);

    /// Applies the offset alone.
    fn scroll_offset(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Scrolling across the lines.
#[diagnostic::on_unimplemented(message = "`{Self}` has no horizontal scrolling")]
pub trait HasHorizontalScroll: Controller {
    /// Applies the offset, which is less than the width of RAM.
    fn horizontal_scroll(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Partial display. It is never used together with scrolling.
#[diagnostic::on_unimplemented(message = "`{Self}` has no partial display mode")]
pub trait HasPartial: Controller {
    /// Applies the partial area, or returns to the whole screen.
    fn partial(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Idle (eight-colour) mode.
#[diagnostic::on_unimplemented(message = "`{Self}` has no idle (eight-colour) mode")]
pub trait HasIdle: Controller {
    /// Applies idle mode.
    fn idle(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Lighting every pixel.
#[diagnostic::on_unimplemented(message = "`{Self}` has no all-pixels-on mode")]
pub trait HasAllPixelsOn: Controller {
    /// Applies all-pixels-on.
    fn all_pixels_on(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Brightness control.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no brightness control",
    note = "drive the backlight from a PWM pin of the microcontroller"
)]
pub trait HasBrightness: Controller {
    /// Applies the brightness and, if the chip has it, dimming.
    fn brightness(&self, settings: &Settings, script: &mut Script<'_>);
}

/// Brightness that fades from one value to the next.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot fade its brightness")]
pub trait HasDimming: HasBrightness {}

/// A tearing effect output.
#[diagnostic::on_unimplemented(message = "`{Self}` has no tearing effect output")]
pub trait HasTearing: Controller {
    /// Applies whether the output is on and, if the chip has it, its mode.
    fn tearing(&self, settings: &Settings, script: &mut Script<'_>);

    /// Whether the chip scans the screen's lines from the last to the first. They are rows at 0 and
    /// 180 degrees and columns at 90 and 270. The default suits a chip that applies the orientation as
    /// it writes, and scans RAM from its first row.
    fn scans_backward(&self, settings: &Settings) -> bool {
        settings.orientation.axes().flip_y
    }
}

/// A tearing effect output that can pulse for each line too.
#[diagnostic::on_unimplemented(message = "the tearing effect output of `{Self}` has only one mode")]
pub trait HasTearMode: HasTearing {}

/// A tearing effect pulse that can be placed and shaped.
#[diagnostic::on_unimplemented(message = "the tearing effect pulse of `{Self}` cannot be adjusted")]
pub trait HasTearPulse: HasTearing {
    /// The greatest scan line.
    const MAX_SCANLINE: u16;
    /// The greatest width in line times.
    const MAX_WIDTH: u8;

    /// Applies the scan line.
    fn tear_scanline(&self, settings: &Settings, script: &mut Script<'_>);

    /// Applies the width and polarity.
    fn tear_pulse(&self, settings: &Settings, script: &mut Script<'_>);
}

/// A sleep with the regulator off, and an order for powering off. [`Controller::wake`] and
/// [`Controller::sleep`] must work from a deep sleep, and from an unknown state.
#[diagnostic::on_unimplemented(message = "`{Self}` has no deep sleep or power-off sequence")]
pub trait HasDeepSleep: Controller {
    /// The wait between switching off the panel's supply and the logic's, in milliseconds.
    const POWER_OFF_MS: u16;

    /// Puts the chip into its deep sleep.
    fn deep_sleep(&self, settings: &Settings, script: &mut TimedScript<'_>);
}

/// A way to bring the upper and lower transfers of a narrow bus `W` back into step, which
/// [`Controller::recover`] describes.
#[diagnostic::on_unimplemented(message = "`{Self}` has nothing to resynchronise on a `{W}` bus")]
pub trait HasResync<W>: Controller {}

/// Frames clocked from outside the chip.
#[diagnostic::on_unimplemented(message = "`{Self}` has no RGB or VSYNC interface")]
pub trait HasVideo: Controller {
    /// Switches from `previous` to `settings.modes.video`, or says which value is out of range.
    fn video(
        &self,
        settings: &Settings,
        previous: Video,
        script: &mut TimedScript<'_>,
    ) -> Result<(), Error>;
}

/// An RGB interface with a data enable signal, while commands come over the wiring `W`.
#[diagnostic::on_unimplemented(message = "`{Self}` has no RGB interface beside a `{W}` bus")]
pub trait HasRgb<W>: HasVideo {}

/// An RGB interface without a data enable signal, while commands come over the wiring `W`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no RGB interface in SYNC mode beside a `{W}` bus"
)]
pub trait HasRgbSync<W>: HasVideo {}

/// A VSYNC interface, with pixels over the wiring `W`.
#[diagnostic::on_unimplemented(message = "`{Self}` has no VSYNC interface beside a `{W}` bus")]
pub trait HasVsync<W>: HasVideo {}
