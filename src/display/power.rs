//! Starting, sleeping and waking.

use super::Display;
use crate::{Power, ResetPin, controller::HasDeepSleep};

impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Whether the chip is running.
    pub const fn power(&self) -> Power {
        self.link.state.settings.power
    }
}

both_forms! {
    /// Resets the chip, tunes it, clears it to black and switches it on.
    ///
    /// Call it again after a failure, a brown-out or a reset from outside. The chip then gets the
    /// current orientation and modes and ends up awake, and renderers and framebuffers send
    /// everything again. Tuning that went through [`send`](Self::send) may be lost: put it in the
    /// chip's start-up table.
    pub fn init / init_async(&mut self, delay: &mut impl DelayNs) where [R: ResetPin] {
        io::init(&mut self.link, self.buffer.as_mut(), &mut self.reset, delay)
    }

    /// Puts the chip to sleep, with every wait that it needs. RAM is kept.
    ///
    /// A chip that cannot be drawn on in its sleep says so with
    /// [`Error::Asleep`](crate::Error::Asleep), and gets changes of mode when it wakes.
    pub fn sleep / sleep_async(&mut self, delay: &mut impl DelayNs) {
        io::change_power(&mut self.link, Power::Asleep, C::sleep, delay)
    }

    /// Wakes the chip from any sleep, with every wait that it needs.
    pub fn wake / wake_async(&mut self, delay: &mut impl DelayNs) {
        io::change_power(&mut self.link, Power::Awake, C::wake, delay)
    }

    /// Puts the chip to sleep with its regulator off. RAM is kept, but cannot be written.
    pub fn deep_sleep / deep_sleep_async(&mut self, delay: &mut impl DelayNs) where [C: HasDeepSleep] {
        io::change_power(&mut self.link, Power::DeepSleep, C::deep_sleep, delay)
    }

    /// Powers off in the datasheet's order: sleep, then `panel_supply_off`, which switches VCC
    /// off, then a wait. When it returns, the logic supply may go. [`init`](Self::init) starts over.
    pub fn power_off / power_off_async<E>(
        &mut self,
        panel_supply_off: impl FnOnce() -> Result<(), E>,
        delay: &mut impl DelayNs
    ) where [C: HasDeepSleep] {
        io::power_off(&mut self.link, panel_supply_off, delay)
    }
}
