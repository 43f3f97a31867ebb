//! Commands for standby and the panel's voltages.

use super::{Gc9201, registers::*};
use crate::{
    Error,
    chips::units::nearest,
    controller::{Command, Script},
};

/// R10h with STB set: standby. Section 6.2.11.
///
/// Prefer `sleep`. Before this command you owe the chip: display off, 50 ms, [`Boosters`] off,
/// 50 ms. It is refused while the display is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SleepIn;

impl Command<Gc9201> for SleepIn {
    fn encode(&self, chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
        put(script, STANDBY, chip.register(STANDBY) | STB);
        Ok(())
    }
}

/// R10h with STB clear: the end of standby. Section 6.2.11.
///
/// Prefer `wake`. The display starts the boosters again after this command; wait 50 ms before the
/// next call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SleepOut;

impl Command<Gc9201> for SleepOut {
    fn encode(&self, chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
        put(script, STANDBY, chip.register(STANDBY));
        Ok(())
    }
}

command! {
    /// R11h: the boosters that make the panel's voltages. Section 6.2.12.
    pub struct Boosters(0x11, bytes 2, keep 0xEFFF) for Gc9201 {
        /// APON: they start, one after the other. Waking starts them too.
        on: bool = false, bit 12;
    }
}

command! {
    /// R12h: the step-up factor. Section 6.2.13.
    pub struct StepUp(0x12, bytes 2, keep 0x8FFF) for Gc9201 {
        /// BT. The datasheet's table gives the same voltages for every value.
        factor: u8 = 2, bit 12, range 0..=7;
    }
}

command! {
    /// R13h: GVDD, the voltage that the grey levels and VCOM derive from. Section 6.2.14.
    pub struct GammaVoltage(0x13, bytes 2, keep 0xFF80) for Gc9201 {
        /// GVD. Levels 0 to 9 are the highest voltages.
        level: u8 = 0x66, bit 0, range 0..=127;
    }
}

impl GammaVoltage {
    /// The level nearest to `millivolts`, of 2,660 to 5,500.
    pub fn from_millivolts(millivolts: i32) -> Result<Self, Error> {
        Error::check_range("millivolts", millivolts, 2660, 5500)?;
        let level = nearest(0..=127, millivolts, |level| Self { level }.millivolts());
        Ok(Self { level })
    }

    /// GVDD, if the level is in range.
    pub fn millivolts(self) -> Option<i32> {
        match i32::from(self.level) {
            level @ 0..=9 => Some(5050 + 50 * level),
            level @ 10..=127 => Some(2460 + 20 * level),
            _ => None,
        }
    }

    /// GVDD times `factor` ten-thousandths, in millivolts.
    fn times(self, factor: i32) -> Option<i32> {
        Some((self.millivolts()? * factor + 5000) / 10_000)
    }
}

command! {
    /// R14h: the common electrode's voltage, as multiples of GVDD. Section 6.2.15.
    ///
    /// The datasheet asks for an amplitude under 6 V. That is left to you, because the usual
    /// module's own values come to 6.15 V.
    pub struct Vcom(0x14, bytes 2, keep 0x0080) for Gc9201 {
        /// VCOMG: the low level is ground, whatever the amplitude.
        low_grounded: bool = false, bit 15;
        /// VCM: the high level is GVDD x (0.4015 + 0.0055 x this).
        high: u8 = 0x51, bit 8, range 0..=127;
        /// VML: the amplitude is GVDD x (0.534 + 0.006 x (this - 16)).
        amplitude: u8 = 0x69, bit 0, range 16..=127;
    }
}

impl Vcom {
    /// The values nearest to a high level and an amplitude in millivolts, at `gvdd`.
    pub fn from_millivolts(gvdd: GammaVoltage, high: i32, amplitude: i32) -> Result<Self, Error> {
        Error::check_range("level", gvdd.level.into(), 0, 127)?;
        let code = |field, first, wanted: i32, factor: fn(u8) -> i32| {
            let value = |code| gvdd.times(factor(code));
            let [min, max] = [first, 127].map(|code| value(code).unwrap_or(0));
            Error::check_range(field, wanted, min, max)?;
            Ok::<_, Error>(nearest(first..=127, wanted, value))
        };
        Ok(Self {
            low_grounded: false,
            high: code("high", 0, high, Self::high_factor)?,
            amplitude: code("amplitude", 16, amplitude, Self::amplitude_factor)?,
        })
    }

    /// The high level at `gvdd`, if the fields are in range.
    pub fn high_millivolts(self, gvdd: GammaVoltage) -> Option<i32> {
        gvdd.times(Self::high_factor(self.high))
            .filter(|_| self.high <= 127)
    }

    /// The amplitude at `gvdd`, if the fields are in range.
    pub fn amplitude_millivolts(self, gvdd: GammaVoltage) -> Option<i32> {
        match self.amplitude {
            _ if self.low_grounded => self.high_millivolts(gvdd),
            16..=127 => gvdd.times(Self::amplitude_factor(self.amplitude)),
            _ => None,
        }
    }

    fn high_factor(code: u8) -> i32 {
        4015 + 55 * i32::from(code)
    }

    fn amplitude_factor(code: u8) -> i32 {
        4380 + 60 * i32::from(code)
    }
}
