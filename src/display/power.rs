//! Starting, sleeping and waking.

use super::{
    Display, Link,
    io::{both_forms, io},
    state::{SCRIPT_BYTES, State},
};
use crate::{
    BusError, Color, DrawError, Error, Power, ResetPin,
    controller::{Controller, HasDeepSleep, Settings, TimedScript},
    geometry::Window,
};

both_forms! {
    //! # Starting, sleeping and waking

    /// Resets the chip, tunes it, clears it to black and switches it on.
    ///
    /// Call it again after a failure, a brown-out or a reset from outside. The chip then gets the
    /// current orientation and modes and ends up awake, and renderers and framebuffers send
    /// everything again. Tuning that went through [`send`](Self::send) may be lost: put it in the
    /// chip's start-up table. To keep the picture lit, call [`recover`](Self::recover) instead.
    pub fn init / init_async(&mut self, delay: &mut impl DelayNs) where [R: ResetPin] {
        Io::init(&mut self.link, self.buffer.as_mut(), &mut self.reset, || Ok(()), delay)
    }

    /// Puts the chip to sleep, with every wait that it needs. RAM is kept.
    ///
    /// A chip that cannot be drawn on in its sleep says so with
    /// [`Error::Asleep`](crate::Error::Asleep), and gets changes of mode when it wakes.
    pub fn sleep / sleep_async(&mut self, delay: &mut impl DelayNs) {
        Io::change_power(&mut self.link, Power::Asleep, C::sleep, delay)
    }

    /// Wakes the chip from any sleep, with every wait that it needs.
    pub fn wake / wake_async(&mut self, delay: &mut impl DelayNs) {
        Io::change_power(&mut self.link, Power::Awake, C::wake, delay)
    }

    /// Puts the chip to sleep with its regulator off. RAM is kept, but cannot be written.
    pub fn deep_sleep / deep_sleep_async(&mut self, delay: &mut impl DelayNs) where [C: HasDeepSleep] {
        Io::change_power(&mut self.link, Power::DeepSleep, C::deep_sleep, delay)
    }

    /// As [`init`](Self::init), for a board that switches the panel's supply. It keeps the
    /// datasheet's order: the reset, then `panel_supply_on`, then the rest of start-up.
    ///
    /// `panel_supply_on` switches VCC on, and returns once VCC is stable. If a later step fails, VCC
    /// stays on: try again, or call [`power_off`](Self::power_off).
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, bus, chips::Ssd1355};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Ssd1355);
    /// # let (bus, reset, mut delay) = (bus::spi(panel.spi(), panel.dc()), panel.reset(), panel.delay());
    /// # let switch_vcc = |_: bool| Ok::<(), ()>(());
    ///
    /// let mut display = Builder::new(Ssd1355::default(), bus).reset_pin(reset).build()?;
    /// display.power_on(|| switch_vcc(true), &mut delay)?;
    /// display.power_off(|| switch_vcc(false), &mut delay)?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn power_on / power_on_async<E>(
        &mut self,
        panel_supply_on: impl FnOnce() -> Result<(), E>,
        delay: &mut impl DelayNs
    ) where [C: HasDeepSleep, R: ResetPin] {
        let supply_on = || panel_supply_on().map_err(|_| BusError::Supply);
        Io::init(&mut self.link, self.buffer.as_mut(), &mut self.reset, supply_on, delay)
    }

    /// Powers off in the datasheet's order: sleep, then `panel_supply_off`, which switches VCC
    /// off, then a wait. That holds after a start-up that was cut short too. When it returns, the
    /// logic supply may go. [`power_on`](Self::power_on) starts over.
    pub fn power_off / power_off_async<E>(
        &mut self,
        panel_supply_off: impl FnOnce() -> Result<(), E>,
        delay: &mut impl DelayNs
    ) where [C: HasDeepSleep] {
        Io::power_off(&mut self.link, panel_supply_off, delay)
    }
}

impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Whether the chip is running.
    pub const fn power(&self) -> Power {
        self.link.state.settings.power
    }

    /// Returns the bus and the reset pin. The chip goes on as it is.
    pub fn release(self) -> (B, R) {
        (self.link.bus, self.reset)
    }
}

type TimedEncoder<C> = fn(&C, &Settings, &mut TimedScript<'_>);

io!(
    /// Starts the chip in the order that [`Controller`] lays down.
    async fn init<B: Bus, C: Controller, P: Color, R: ResetPin>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        reset: &mut R,
        after_reset: impl FnOnce() -> Result<(), BusError>,
        delay: &mut impl DelayNs,
    ) -> Result<(), DrawError> {
        let state = &mut link.state;
        state.mark_off();
        (state.held, state.backdrop) = (None, None);
        state.forget_picture();

        if R::WIRED {
            // A start-up that was cut short may have left the pin low a moment ago.
            if core::mem::replace(&mut state.unsettled, true) {
                let [_, low, _] = C::RESET_MS;
                Io::wait(delay, low).await;
            }
            Io::pulse_reset(state, reset, delay).await?;
        } else {
            Io::perform(link, C::soft_reset, delay).await?;
        }
        link.state.goal = Power::Awake;
        after_reset()?;
        for step in link.state.chip.table() {
            Io::take_step(&mut link.bus, &link.state.chip, step, delay).await?;
        }
        Io::perform(link, C::start, delay).await?;

        // Windows are moved to the screen's origin, so this one starts that far before it.
        let (x, y) = link.state.origin;
        let ram = link
            .state
            .settings
            .orientation
            .axes()
            .turn(Window::of_size(C::RAM), C::RAM);
        link.state.health.confirm_pixels();
        Io::fill_window(
            link,
            buffer,
            &ram.moved(x.wrapping_neg(), y.wrapping_neg()),
            P::BLACK.wire(),
        )
        .await?;

        let state = &mut link.state;
        state.health.doubt();
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        if let Some(restore) = state.restore {
            restore(&state.chip, &state.settings, &mut script);
        }
        state.chip.switch_on(&state.settings, &mut script);
        Io::run_timed(link, &script, delay).await?;
        let state = &mut link.state;
        state.settings.power = Power::Awake;
        state.health.confirm_settings();
        (state.held, state.unsettled) = (None, false);
        Ok(())
    }

    /// Takes the reset pin high, low and high again, with the chip's wait after each.
    pub(super) async fn pulse_reset<C: Controller>(
        state: &mut State<C>,
        reset: &mut impl ResetPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), BusError> {
        for (phase, milliseconds) in C::RESET_MS.iter().enumerate() {
            reset.set(phase != 1)?;
            if phase == 1 {
                state.goal = Power::Off;
            }
            Io::wait(delay, *milliseconds).await;
        }
        Ok(())
    }

    async fn perform<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        encode: TimedEncoder<C>,
        delay: &mut impl DelayNs,
    ) -> Result<(), DrawError> {
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        encode(&link.state.chip, &link.state.settings, &mut script);
        Io::run_timed(link, &script, delay).await
    }

    /// Takes the chip to the power state `target` with `encode`.
    async fn change_power<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        target: Power,
        encode: TimedEncoder<C>,
        delay: &mut impl DelayNs,
    ) -> Result<(), DrawError> {
        let power = link.state.settings.power;
        if power == Power::Off {
            return Err(DrawError::NotStarted);
        }
        link.state.goal = target;
        if link.state.unsettled {
            Io::wait(delay, C::SETTLE_MS).await;
        }
        if power != target {
            let state = &mut link.state;
            let mut memory = [0; SCRIPT_BYTES];
            let mut script = TimedScript::new(&mut memory);
            if state.health.is_stale() {
                state.chip.recover(&state.settings, &mut script);
            }
            encode(&state.chip, &state.settings, &mut script);
            (state.settings.power, state.unsettled, state.held) = (Power::Unknown, true, None);
            Io::run_timed(link, &script, delay).await?;
            link.state.settings.power = target;
        }
        link.state.unsettled = false;
        if link.state.check_listening().is_ok() {
            Io::repair(link).await?;
        }
        Ok(())
    }

    async fn power_off<B: Bus, C: HasDeepSleep, P, E>(
        link: &mut Link<B, C, P>,
        panel_supply_off: impl FnOnce() -> Result<(), E>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        if link.state.settings.power != Power::Off {
            Io::change_power(link, Power::Asleep, C::sleep, delay).await?;
        } else if link.state.goal != Power::Off {
            // A start-up that was cut short may have woken the chip.
            let sleep: TimedEncoder<C> = |chip, settings, script| {
                let settings = settings.in_state(Power::Unknown);
                script.wait(C::SETTLE_MS);
                chip.recover(&settings, script);
                chip.sleep(&settings, script);
            };
            Io::perform(link, sleep, delay).await?;
        }
        link.state.mark_off();
        link.state.goal = Power::Off;
        panel_supply_off().map_err(|_| BusError::Supply)?;
        Io::wait(delay, C::POWER_OFF_MS).await;
        Ok(())
    }
);
