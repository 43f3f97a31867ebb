//! The traits that say what a chip can do.
//!
//! A function that takes any display names [`Controller`] in its bounds. If it uses a mode that only
//! some chips have, it names that mode's trait too, such as [`HasScroll`]. You need the rest of this
//! module only to add a chip.
//!
//! A [`Controller`] describes and does no I/O: each method turns the display's [`Settings`] into
//! commands and waits in a [`Script`]. The display sends them, blocking or async.

mod capability;
pub(crate) mod command;
mod lines;
pub(crate) mod modes;
mod otp;
pub(crate) mod script;
pub(crate) mod settings;
pub(crate) mod table;

use embedded_graphics_core::geometry::Size;

pub use self::{
    capability::*,
    command::{Command, Dummy, Readable, ReadableRam, Reading, Restate},
    lines::{Partial, RowMap, Scroll},
    modes::{Modes, Tearing, Video},
    otp::HasOtp,
    script::{Script, Sink, TimedScript},
    settings::Settings,
};
use crate::{Error, Power, Step, bus::wiring::Framing};
pub use crate::{
    geometry::{Axes, Window},
    pixel::Format,
};

/// A display controller chip. A value of it carries one panel's tuning.
///
/// The display starts a chip in this order:
///
/// 1. a pulse on the reset pin, or [`soft_reset`](Self::soft_reset) if there is none;
/// 2. the [`table`](Self::table);
/// 3. [`start`](Self::start);
/// 4. black to the whole of RAM;
/// 5. [`restore`](Self::restore), if a mode is in use;
/// 6. [`switch_on`](Self::switch_on).
///
/// After a failed transfer it sends [`recover`](Self::recover), [`configure`](Self::configure),
/// [`set_inversion`](Self::set_inversion), [`set_display`](Self::set_display) and `restore` before
/// anything else. So each method must give the right result whatever part of an earlier script
/// arrived, and must not disturb a picture whose settings it only repeats.
///
/// [`Display::recover`](crate::Display::recover) mends a chip in any state, which may be showing a
/// sound picture. It sends:
///
/// 1. [`before_retuning`](Self::before_retuning);
/// 2. the waits of the table, and those of its commands that the chip [`retunes`](Self::retunes);
/// 3. [`after_retuning`](Self::after_retuning);
/// 4. what follows a failed transfer, if the chip [`listens`](Self::listens).
pub trait Controller: Clone {
    /// The columns and rows of RAM.
    const RAM: Size;

    /// Milliseconds that the reset pin is held high, then low, and then the wait after it rises.
    const RESET_MS: [u16; 3] = [10, 10, 120];

    /// Whether the chip can fill a window column by column. If not, at 90 and 270 degrees the
    /// display opens a window for each row of the screen.
    const SWAPS_AXES: bool = true;

    /// How commands are laid on the bus.
    fn framing(&self) -> Framing {
        Framing::Dcs
    }

    /// Sets what this module needs for a right picture: colour order, inversion, area.
    fn defaults(&self, _settings: &mut Settings) {}

    /// Refuses settings that the chip cannot take, when the display is built and before each
    /// change. The area is known to lie in RAM.
    fn check(&self, _settings: &Settings) -> Result<(), Error> {
        Ok(())
    }

    /// Brings a chip in any state to where a reset would, as far as the driver depends on it.
    fn soft_reset(&self, settings: &Settings, script: &mut TimedScript<'_>);

    /// The panel's tuning, sent as it is.
    fn table(&self) -> impl Iterator<Item = Step<'_>> {
        core::iter::empty()
    }

    /// Applies the basic settings and makes RAM writable, while the glass stays dark.
    fn start(&self, settings: &Settings, script: &mut TimedScript<'_>);

    /// Ends start-up: leaves the chip awake, and showing RAM if `settings.display_on`.
    fn switch_on(&self, settings: &Settings, script: &mut TimedScript<'_>);

    /// Applies the format, orientation and colour order.
    fn configure(&self, settings: &Settings, script: &mut Script<'_>);

    /// Applies `settings.inverted`.
    fn set_inversion(&self, settings: &Settings, script: &mut Script<'_>);

    /// Applies `settings.display_on`.
    fn set_display(&self, settings: &Settings, script: &mut Script<'_>);

    /// Where the screen is in RAM, when RAM is turned like the screen (see [`Axes::turn`]).
    fn screen(&self, settings: &Settings) -> Window {
        settings.orientation.axes().turn(settings.area, Self::RAM)
    }

    /// Opens `window` for pixels, which will fill it exactly, row by row. It is in RAM turned like
    /// the screen. `held` is the window opened last, if the chip is known to hold it still.
    fn window(
        &self,
        settings: &Settings,
        window: Window,
        held: Option<Window>,
        script: &mut impl Sink,
    );

    /// Puts the chip to sleep, with every wait that must pass before it can be woken.
    fn sleep(&self, settings: &Settings, script: &mut TimedScript<'_>);

    /// Wakes the chip, with every wait that must pass before it can sleep again.
    fn wake(&self, settings: &Settings, script: &mut TimedScript<'_>);

    /// The longest that a change of power state may have to wait for the one before, in
    /// milliseconds. The display waits this long first if it did not see the last one through.
    const SETTLE_MS: u16 = 120;

    /// Whether the chip takes pixels and settings in `power`, a sleep state.
    fn listens(&self, _power: Power) -> bool {
        true
    }

    /// Makes the chip take commands again after a transfer was cut short.
    fn recover(&self, _settings: &Settings, _script: &mut Script<'_>) {}

    /// Applies all of `settings.modes`. A chip with a capability trait must implement this.
    fn restore(&self, _settings: &Settings, _script: &mut Script<'_>) {}

    /// Makes a chip in any state take its table, without a reset and without disturbing a sound
    /// picture. It may have been reset or put to sleep a moment ago. Here and in the next two methods,
    /// `settings.power` is the state that the chip is meant to be in.
    fn before_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) {
        let [_, _, after_reset] = Self::RESET_MS;
        script.wait(Self::SETTLE_MS.max(after_reset));
        self.recover(settings, script);
    }

    /// Whether a command of the table can be sent again under a sound picture. A table that resets,
    /// sleeps, draws or writes what the settings decide must have those commands left out here.
    fn retunes(&self, _settings: &Settings, _opcode: u8, _parameters: &[u8]) -> bool {
        true
    }

    /// Takes a chip that has had its table again from any power state to `settings.power`, and returns
    /// the state that it reaches. It also repeats whatever [`start`](Self::start) sends besides the
    /// settings. The default takes a chip that was in a deep sleep only as far as sleep.
    fn after_retuning(&self, settings: &Settings, script: &mut TimedScript<'_>) -> Power {
        let unknown = settings.in_state(Power::Unknown);
        if settings.power == Power::Awake {
            self.wake(&unknown, script);
            Power::Awake
        } else {
            self.sleep(&unknown, script);
            Power::Asleep
        }
    }

    /// Surrounds a command that the user sends with whatever unlocks it and locks it again.
    fn send(&self, _settings: &Settings, opcode: u8, parameters: &[u8], script: &mut Script<'_>) {
        script.write(opcode, parameters);
    }

    /// Works out what a command that the user sends does to the chip and the settings, or refuses
    /// it. This runs on copies, which the display keeps once the command has arrived.
    fn observe(
        &mut self,
        _settings: &mut Settings,
        _opcode: u8,
        _parameters: &[u8],
    ) -> Result<Restate, Error> {
        Ok(Restate::Yes)
    }
}

/// Says that a chip takes pixels of colour type `C` over the [`Wiring`](crate::bus::wiring) `W`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not take `{C}` pixels over a `{W}` bus",
    label = "this chip lacks the bus, or the colour format on it",
    note = "the chip's documentation lists its buses and their colour formats"
)]
pub trait Accepts<W, C>: Controller {}
