//! The supplementary commands that shape the driving waveform (sections 8.5 to 8.7).

use super::{MuxRatio, Ssd1355, opcode::*};
use crate::{
    Error,
    chips::units::nearest,
    controller::{Command, Script},
};

/// The current of each colour's segments, in 256ths of the most. The chip takes the three only
/// together. Commands BAh to BCh, section 9.3.36.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Contrast {
    /// The A segments.
    pub a: u8,
    /// The B segments.
    pub b: u8,
    /// The C segments.
    pub c: u8,
}

impl Default for Contrast {
    /// The value after a reset.
    fn default() -> Self {
        Self {
            a: 0x80,
            b: 0x80,
            c: 0x80,
        }
    }
}

impl Command<Ssd1355> for Contrast {
    fn encode(&self, _chip: &Ssd1355, script: &mut Script<'_>) -> Result<(), Error> {
        script.write(CONTRAST_A, &[self.a]);
        script.write(CONTRAST_B, &[self.b]);
        script.write(CONTRAST_C, &[self.c]);
        Ok(())
    }
}

command! {
    /// The voltage of the first pre-charge. Command BDh, section 9.3.37.
    pub struct PrechargeVoltage(0xBD, bytes 1) for Ssd1355 {
        /// The ends are 20% and 60% of VCC. The datasheet does not give the steps between.
        level: u8 = 0x17, bit 0, range 0..=31;
    }
}

command! {
    /// The lengths of a row's discharge and first pre-charge. Command CDh, section 9.3.42.
    ///
    /// ```
    /// use ramwr::chips::ssd1355::PhaseLength;
    ///
    /// assert_eq!(PhaseLength::from_clocks(9, 7)?, PhaseLength::default());
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub struct PhaseLength(0xCD, bytes 1) for Ssd1355 {
        /// The discharge takes `2 * phase1 + 1` display clocks.
        phase1: u8 = 4, bit 0, range 2..=15;
        /// The display clocks of the first pre-charge.
        phase2: u8 = 7, bit 4, range 3..=15;
    }
}

impl PhaseLength {
    /// Phase 1 of 5 to 31 display clocks, rounded up to an odd number, and phase 2 of 3 to 15.
    pub fn from_clocks(phase1: u8, phase2: u8) -> Result<Self, Error> {
        Error::check_range("the clocks of phase 1", phase1.into(), 5, 31)?;
        Error::check_range("the clocks of phase 2", phase2.into(), 3, 15)?;
        Ok(Self {
            phase1: phase1 / 2,
            phase2,
        })
    }

    /// The display clocks of phase 1 and of phase 2.
    pub const fn clocks(self) -> (u16, u16) {
        (2 * self.phase1 as u16 + 1, self.phase2 as u16)
    }
}

command! {
    /// The length of the second pre-charge. Command CEh, section 9.3.43.
    pub struct SecondPrechargePeriod(0xCE, bytes 1) for Ssd1355 {
        /// Display clocks.
        clocks: u8 = 7, bit 0, range 0..=15;
    }
}

/// How fast the second pre-charge is, in [`SecondPrechargeSpeed`]. Section 9.3.44.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PrechargeSpeed {
    /// The slowest.
    Slowest = 0,
    /// Slow.
    Slow = 1,
    /// Normal.
    Normal = 2,
    /// Fast.
    Fast = 3,
}

command! {
    /// The speed of the second pre-charge. Command CFh, section 9.3.44.
    pub struct SecondPrechargeSpeed(0xCF, bytes 1) for Ssd1355 {
        /// The speed.
        speed: PrechargeSpeed = PrechargeSpeed::Normal, bit 0;
    }
}

command! {
    /// The oscillator, and the divider that makes the display clock from it. Command D2h, section
    /// 9.3.45.
    ///
    /// ```
    /// use ramwr::chips::ssd1355::{FrameRate, MuxRatio, PhaseLength};
    ///
    /// let (phases, rows) = (PhaseLength::default(), MuxRatio::default());
    /// assert_eq!(FrameRate::default().hz(phases, rows), Some(98));
    /// assert_eq!(FrameRate::from_hz(50, phases, rows)?.divider_log2, 1);
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub struct FrameRate(0xD2, bytes 1) for Ssd1355 {
        /// Higher is faster. The datasheet gives the frequency at 12 alone: typically 1.43 MHz.
        oscillator: u8 = 12, bit 4, range 0..=15;
        /// The divider is 2 to this power.
        divider_log2: u8 = 0, bit 0, range 0..=10;
    }
}

/// The oscillator at its reset setting, typically (table 12-1).
const OSCILLATOR_HZ: u32 = 1_430_000;

impl FrameRate {
    /// The divider that comes nearest to `hz` frames a second, with the oscillator as after a
    /// reset.
    pub fn from_hz(hz: u16, phases: PhaseLength, rows: MuxRatio) -> Result<Self, Error> {
        let most = Self::default().hz(phases, rows).unwrap_or(1);
        Error::check_range("hz", hz.into(), 1, most.into())?;
        let undivided = undivided_millihertz(phases, rows);
        let millihertz = |power| i32::try_from(undivided >> power).ok();
        Ok(Self {
            divider_log2: nearest(0..=10, i32::from(hz) * 1000, millihertz),
            ..Self::default()
        })
    }

    /// Typical frames a second, to the nearest (section 8.5.1). `None` unless `oscillator` is 12
    /// and the divider is in range.
    pub fn hz(self, phases: PhaseLength, rows: MuxRatio) -> Option<u16> {
        (self.oscillator == Self::default().oscillator && self.divider_log2 <= 10).then(|| {
            let millihertz = undivided_millihertz(phases, rows) >> self.divider_log2;
            ((millihertz + 500) / 1000) as u16
        })
    }
}

fn undivided_millihertz(phases: PhaseLength, rows: MuxRatio) -> u32 {
    let (phase1, phase2) = phases.clocks();
    let clocks = (u32::from(phase1) + u32::from(phase2) + 75) * (u32::from(rows.last_row) + 1);
    (OSCILLATOR_HZ * 1000).checked_div(clocks).unwrap_or(0)
}

command! {
    /// The voltage of the rows that are not being scanned. Command D3h, section 9.3.46.
    pub struct Vcomh(0xD3, bytes 1) for Ssd1355 {
        /// VCOMH is `72 + 2 * level` percent of VCC.
        level: u8 = 4, bit 0, range 0..=7;
    }
}

impl Vcomh {
    /// 72 to 86 percent of VCC, rounded down to an even number.
    pub fn from_percent(percent: u8) -> Result<Self, Error> {
        Error::check_range("percent", percent.into(), 72, 86)?;
        Ok(Self {
            level: (percent - 72) / 2,
        })
    }

    /// The percentage of VCC, if the level is in range.
    pub const fn percent(self) -> Option<u8> {
        match self.level {
            0..=7 => Some(72 + 2 * self.level),
            _ => None,
        }
    }
}
