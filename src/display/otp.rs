//! Burns one-time programmable memory.

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Display, io::BlockingIo as Io, state::SCRIPT_BYTES};
use crate::{
    BusError, Error,
    bus::Bus,
    controller::{HasOtp, Script, TimedScript},
};

/// Tells [`Display::burn_otp`] that you mean to change the chip for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct IrreversiblyBurnOtp;

/// # One-time programming
impl<B: Bus, C: HasOtp, R: OutputPin, P, BUF> Display<B, C, R, P, BUF> {
    /// Burns `contents` into the chip's one-time programmable memory. **This cannot be undone**: try
    /// the values by emulation first. It needs a reset pin, and the display need not be started.
    ///
    /// `vpp` switches the programming voltage on (`true`) and off (`false`), and returns once the
    /// voltage has settled. Unless `contents` are refused, its last call is with `false`, whatever
    /// fails. After an error, read the memory before you try again: some of it may be burnt.
    ///
    /// The chip is left stopped. Switch its supplies off and on, then call [`init`](Self::init).
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use embedded_hal::digital::OutputPin;
    /// use ramwr::{Builder, IrreversiblyBurnOtp, bus, chips::{Ssd1355, ssd1355::Otp}};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Ssd1355);
    /// # let (spi_device, dc, reset, mut delay) = (panel.spi(), panel.dc(), panel.reset(), panel.delay());
    /// # let (mut vpp_switch, mut settle) = (panel.vpp(), || {});
    ///
    /// let bus = bus::spi(spi_device, dc);
    /// let mut display = Builder::new(Ssd1355::default(), bus).reset_pin(reset).build()?;
    ///
    /// let contents = Otp { id: 3, trim_a: -2, ..Otp::default() };
    /// let vpp = |on: bool| vpp_switch.set_state(on.into()).map(|()| settle());
    /// display.burn_otp(contents, IrreversiblyBurnOtp, vpp, &mut delay)?;
    /// # assert_eq!(panel.otp(), Some([0x0A, 0x30]));
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn burn_otp<E>(
        &mut self,
        contents: C::Otp,
        _confirmation: IrreversiblyBurnOtp,
        mut vpp: impl FnMut(bool) -> Result<(), E>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        let chip = self.link.state.chip.clone();
        let bytes = chip.otp_bytes(&contents)?;
        let mut vpp = |on| vpp(on).map_err(|_| Error::Bus(BusError::Supply));
        self.link.state.mark_off();

        let burnt = self.prepare_burn(delay).and_then(|()| {
            vpp(true)?;
            self.link.bus.parameters(chip.framing(), bytes.as_ref())?;
            delay.delay_ms(C::BURN_MS.into());
            Ok(())
        });
        // While VPP may be up, any byte could be burnt: send nothing, and report that above all.
        vpp(false)?;

        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        chip.after_burn(&mut script);
        let ended = Io::run_timed(&mut self.link, &script, delay).map_err(Error::from);
        burnt.and(ended)
    }

    fn prepare_burn(&mut self, delay: &mut impl DelayNs) -> Result<(), Error> {
        Io::pulse_reset(&mut self.link.state, &mut self.reset, delay)?;
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = Script::new(&mut memory);
        self.link.state.chip.before_burn(&mut script);
        Ok(Io::run(&mut self.link, &script)?)
    }
}
