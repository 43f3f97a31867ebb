//! Mends a chip that noise or a loss of power has upset.

use super::{
    Link,
    io::{both_forms, io},
    state::SCRIPT_BYTES,
};
use crate::{
    DrawError, Power, Step,
    controller::{Controller, TimedScript},
};

both_forms! {
    //! # Mending an upset

    /// Sends the start-up table and every setting again, without a reset and without clearing RAM.
    /// Renderers and framebuffers then send everything. Draw anything else again yourself.
    ///
    /// It cures a mode that noise has set, a brown-out, and a reset before
    /// [`attach`](crate::Builder::attach). After a brown-out the glass shows noise until you have
    /// drawn. A display that is meant to sleep ends up asleep, and one that has not been started gives
    /// [`Error::NotStarted`](crate::Error::NotStarted).
    ///
    /// A sound picture stays lit, so firmware can call this every minute. Two pictures may change
    /// for a frame: a scrolled one on a GC9A01A or GC9308, and all pixels on in partial mode on an
    /// SSD1355. Tuning that went through [`send`](Self::send) may be lost: put it in the chip's
    /// start-up table.
    ///
    /// It waits up to 320 ms, and as long as the table does. If it is cut short, call it again. Until
    /// then [`power`](Self::power) may be [`Unknown`](Power::Unknown), as after a `wake` that was cut
    /// short. From that state it finishes the last `sleep` or `wake`, and wakes a chip that was
    /// attached so.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use embedded_graphics::prelude::*;
    /// # use ramwr::{Builder, TestCard, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let (bus, mut delay) = (bus::spi(panel.spi(), panel.dc()), panel.delay());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut delay)?;
    /// TestCard::new().draw(&mut display)?;
    /// let picture = panel.picture();
    ///
    /// panel.power_cycle();
    /// display.recover(&mut delay)?;
    /// TestCard::new().draw(&mut display)?;
    /// assert_eq!(panel.picture().diff(&picture), None);
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn recover / recover_async(&mut self, delay: &mut impl DelayNs) {
        Io::recover(&mut self.link, delay)
    }
}

io!(
    /// Mends the chip in the order that [`Controller`] lays down.
    async fn recover<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        delay: &mut impl DelayNs,
    ) -> Result<(), DrawError> {
        let state = &mut link.state;
        state.goal = match state.settings.power {
            Power::Off => return Err(DrawError::NotStarted),
            Power::Unknown => state.goal,
            known => known,
        };
        let meant = state.settings.in_state(state.goal);
        state.health.doubt();
        state.unsettled = true;
        state.forget_picture();
        // Noise may have set a mode that the firmware never uses.
        state.restore = Some(C::restore);
        // A chip that is meant to sleep may have to be stirred before it takes its table.
        if meant.power != Power::Awake {
            state.settings.power = Power::Unknown;
        }

        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        state.chip.before_retuning(&meant, &mut script);
        Io::run_timed(link, &script, delay).await?;

        let chip = &link.state.chip;
        for step in chip.table() {
            if !matches!(step, Step::Write(opcode, bytes) if !chip.retunes(&meant, opcode, bytes)) {
                Io::take_step(&mut link.bus, chip, step, delay).await?;
            }
        }

        let mut script = TimedScript::new(&mut memory);
        let reached = chip.after_retuning(&meant, &mut script);
        link.state.settings.power = Power::Unknown;
        Io::run_timed(link, &script, delay).await?;
        let state = &mut link.state;
        (state.settings.power, state.goal, state.unsettled) = (reached, reached, false);
        if state.check_listening().is_ok() {
            Io::repair(link).await?;
        }
        Ok(())
    }
);
