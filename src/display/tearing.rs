//! The tearing effect (TE) output.

use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{
    Display,
    io::{BlockingIo, both_forms},
};
use crate::{
    BusError, Error, Polarity, Power, TearMode,
    bus::Bus,
    controller::{HasTearMode, HasTearPulse, HasTearing},
};

/// No chip scans a line in less, in microseconds.
const SHORTEST_LINE_US: u32 = 25;

both_forms! {
    //! # Drawing without tearing

    /// Switches the tearing effect output on or off. It pulses between frames: see
    /// [`wait_for_tear`](Self::wait_for_tear).
    pub fn set_tearing_effect / set_tearing_effect_async(&mut self, on: bool) where [C: HasTearing] {
        let next = self.with(|settings| settings.modes.tearing.on = on);
        Io::change_mode(&mut self.link, next, C::tearing)
    }

    /// Chooses what the tearing effect output pulses for.
    pub fn set_tear_mode / set_tear_mode_async(&mut self, mode: TearMode) where [C: HasTearMode] {
        let next = self.with(|settings| settings.modes.tearing.mode = mode);
        Io::change_mode(&mut self.link, next, C::tearing)
    }

    /// Moves the pulse to one of the chip's own scan lines, which do not follow the orientation.
    pub fn set_tear_scanline / set_tear_scanline_async(&mut self, scanline: u16) where [C: HasTearPulse] {
        Error::check_range("scanline", scanline.into(), 0, C::MAX_SCANLINE.into())?;
        let next = self.with(|settings| settings.modes.tearing.scanline = scanline);
        Io::change_mode(&mut self.link, next, C::tear_scanline)
    }

    /// Sets the width of the pulse, in line times, and its level.
    pub fn set_tear_pulse / set_tear_pulse_async(&mut self, width: u8, polarity: Polarity) where [C: HasTearPulse] {
        Error::check_range("width", width.into(), 1, C::MAX_WIDTH.into())?;
        let next = self.with(|settings| {
            settings.modes.tearing.width = width;
            settings.modes.tearing.polarity = polarity;
        });
        Io::change_mode(&mut self.link, next, C::tear_pulse)
    }
}

impl<B, C: HasTearing, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Whether a frame's pulse is high, or why there is none to wait for.
    fn pulse_is_high(&self) -> Result<bool, Error> {
        let state = &self.link.state;
        let tearing = state.settings.modes.tearing;
        state.check_listening()?;
        if state.settings.power != Power::Awake {
            Err(Error::Asleep)
        } else if !tearing.on {
            Err(Error::Conflict(
                "the tearing effect output is off; call set_tearing_effect",
            ))
        } else if tearing.mode != TearMode::Frames {
            Err(Error::Conflict(
                "the tearing effect output pulses for every line; use TearMode::Frames",
            ))
        } else {
            Ok(tearing.polarity == Polarity::ActiveHigh)
        }
    }

    /// Returns within a line of the start of the next tearing effect pulse. A pixel shows in the
    /// frame that follows if it arrives before the scan reaches its line. The scan does not turn with
    /// the orientation, so a large change needs
    /// [`Framebuffer::flush_on_tear`](crate::Framebuffer::flush_on_tear), which sends in its order.
    ///
    /// It fails with [`Error::Timeout`] after about `timeout_ms`, as it will on the many modules
    /// that do not wire the pin.
    ///
    /// A pulse may last only some tens of microseconds, so `delay` has to busy-wait. One that sleeps
    /// until the next tick, as on Linux or FreeRTOS, misses pulses. It also stretches the time-out,
    /// which is about 900 delays for 50 ms. There, wait for the pin's interrupt with
    /// `wait_for_tear_async`.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
    /// # use ramwr::{Builder, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let (bus, mut te, mut delay) = (bus::spi(panel.spi(), panel.dc()), panel.te(), panel.delay());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut delay)?;
    /// display.set_tearing_effect(true)?;
    /// display.wait_for_tear(&mut te, &mut delay, 50)?;
    /// display.clear(Rgb565::RED)?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn wait_for_tear(
        &mut self,
        te: &mut impl InputPin,
        delay: &mut impl DelayNs,
        timeout_ms: u16,
    ) -> Result<(), Error>
    where
        B: Bus,
    {
        let active = self.pulse_is_high()?;
        // A failed transfer may have left the output off.
        BlockingIo::repair(&mut self.link)?;
        // A pulse that is under way may be nearly over, so it has to end first.
        let mut was_active = true;
        let (limit, lines) = (u32::from(timeout_ms) * 1000, (C::RAM.height * 5 / 4).max(1));
        let mut waited = 0;
        while waited < limit {
            let is_active = te.is_high().map_err(|_| BusError::TearPin)? == active;
            if is_active && !was_active {
                return Ok(());
            }
            was_active = is_active;
            // Few delays keep the time-out short where each is rounded up. The longer no pulse has
            // come, the slower the chip must scan, and so the longer a line of it must take.
            let pause = (waited / lines).max(SHORTEST_LINE_US).min(limit - waited);
            delay.delay_us(pause);
            waited += pause;
        }
        Err(Error::Timeout)
    }

    /// The async form of [`wait_for_tear`](Self::wait_for_tear). It has no time-out: wrap it in
    /// your executor's if the pin may not be wired.
    #[cfg(feature = "async")]
    pub async fn wait_for_tear_async(
        &mut self,
        te: &mut impl embedded_hal_async::digital::Wait,
    ) -> Result<(), Error>
    where
        B: crate::bus::AsyncBus,
    {
        let high = self.pulse_is_high()?;
        super::io::AsyncIo::repair(&mut self.link).await?;
        let edge = if high {
            te.wait_for_rising_edge().await
        } else {
            te.wait_for_falling_edge().await
        };
        Ok(edge.map_err(|_| BusError::TearPin)?)
    }
}
