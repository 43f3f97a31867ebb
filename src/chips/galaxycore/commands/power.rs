//! Voltages and charge pumps.

use crate::{
    Error,
    chips::{Gc9a01a, Gc9308, units::nearest},
};

/// The step of every VREG level, in millivolts.
const STEP: i32 = 20;

/// VREG1B and VREG2B at level 0, in millivolts.
const LOWEST_B: i32 = 300;

/// The level nearest to `millivolts`, where level 0 is `lowest`.
fn level(millivolts: i32, lowest: i32, max_level: i32) -> Result<u8, Error> {
    Error::check_range("millivolts", millivolts, lowest, lowest + max_level * STEP)?;
    Ok(((millivolts - lowest + STEP / 2) / STEP) as u8)
}

/// The voltage of `level`, if it is in range, where level 0 is `lowest`.
const fn voltage(level: u8, lowest: i32, max_level: u8) -> Option<i32> {
    if level <= max_level {
        Some(lowest + STEP * level as i32)
    } else {
        None
    }
}

command! {
    /// Power control 1, the reference voltage: C1h, section 6.4.3.
    pub struct VoltageReference(0xC1, bytes 1) for Gc9a01a, Gc9308 {
        /// VCI is the reference, and not the internal 2.5 V (VCIRE).
        external: bool = false, bit 1;
    }
}

command! {
    /// Power control 2, the ends of the positive grey scale: C3h, section 6.4.4.
    ///
    /// ```
    /// use ramwr::chips::gc9a01a::{Vreg1, VregSpan};
    ///
    /// let vreg1 = Vreg1::from_millivolts(680)?;
    /// assert_eq!(vreg1.level, 0x13);
    /// assert_eq!(vreg1.a_millivolts(VregSpan::default()), Some(5180));
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub struct Vreg1(0xC3, bytes 1) for Gc9a01a, Gc9308 {
        /// Raises VREG1A and VREG1B in steps of 20 mV (vreg1_vbp_d).
        level: u8 = 0x3C, bit 0, range 0..=127;
    }
}

impl Vreg1 {
    /// The level nearest to a VREG1B of 300 to 2,840 mV.
    pub fn from_millivolts(millivolts: i32) -> Result<Self, Error> {
        level(millivolts, LOWEST_B, 127).map(|level| Self { level })
    }

    /// VREG1B, if the level is in range.
    pub const fn millivolts(self) -> Option<i32> {
        voltage(self.level, LOWEST_B, 127)
    }

    /// VREG1A, which depends on `span` too, if both levels are in range.
    pub fn a_millivolts(self, span: VregSpan) -> Option<i32> {
        Some(self.millivolts()? + span.millivolts()?)
    }
}

command! {
    /// Power control 3, the ends of the negative grey scale: C4h, section 6.4.5.
    pub struct Vreg2(0xC4, bytes 1) for Gc9a01a, Gc9308 {
        /// Raises VREG2A and VREG2B in steps of 20 mV (vreg1_vbn_d).
        level: u8 = 0x3C, bit 0, range 0..=127;
    }
}

impl Vreg2 {
    /// The level nearest to a VREG2B of 300 to 2,840 mV.
    pub fn from_millivolts(millivolts: i32) -> Result<Self, Error> {
        level(millivolts, LOWEST_B, 127).map(|level| Self { level })
    }

    /// VREG2B, if the level is in range.
    pub const fn millivolts(self) -> Option<i32> {
        voltage(self.level, LOWEST_B, 127)
    }

    /// VREG2A, which depends on `span` too, if both levels are in range.
    pub fn a_millivolts(self, span: VregSpan) -> Option<i32> {
        Some(self.millivolts()? - span.millivolts()?)
    }
}

command! {
    /// Power control 4, the span of both grey scales: C9h, section 6.4.6.
    pub struct VregSpan(0xC9, bytes 1) for Gc9a01a, Gc9308 {
        /// Raises VREG1A and lowers VREG2A in steps of 20 mV (vrh).
        level: u8 = 0x28, bit 0, range 0..=63;
    }
}

impl VregSpan {
    /// The span at level 0: the sheet's formula for an A voltage less that for its B voltage.
    const LOWEST: i32 = 3700;

    /// The level nearest to a span of 3,700 to 4,960 mV.
    pub fn from_millivolts(millivolts: i32) -> Result<Self, Error> {
        level(millivolts, Self::LOWEST, 63).map(|level| Self { level })
    }

    /// How far VREG1A is above VREG1B, and VREG2A below VREG2B, if the level is in range.
    pub const fn millivolts(self) -> Option<i32> {
        voltage(self.level, Self::LOWEST, 63)
    }
}

command! {
    /// Power control 7, the logic's supply VCORE: A7h, section 6.4.7 (GC9308: 6.4.8).
    pub struct CoreVoltage(0xA7, bytes 1, fixed 0x40, check CoreVoltage::check) for Gc9a01a, Gc9308 {
        /// The row of the datasheet's table (vdd_ad). Rows 9 to 12 are refused: they are above the
        /// absolute maximum rating of 2.0 V.
        level: u8 = 8, bit 0, range 0..=15;
    }
}

impl CoreVoltage {
    /// The absolute maximum rating of VCORE.
    const MAX_MILLIVOLTS: i32 = 2000;

    fn check(&self) -> Result<(), Error> {
        match self.millivolts() {
            Some(millivolts) if millivolts > Self::MAX_MILLIVOLTS => Err(Error::Conflict(
                "levels 9 to 12 are above VCORE's absolute maximum rating of 2.0 V",
            )),
            _ => Ok(()),
        }
    }

    /// The level nearest to 1,483 to 2,000 mV, among those whose voltage is known. More is above the
    /// absolute maximum rating.
    pub fn from_millivolts(millivolts: i32) -> Result<Self, Error> {
        Error::check_range("millivolts", millivolts, 1483, Self::MAX_MILLIVOLTS)?;
        let level = nearest(0..=8, millivolts, |level| Self { level }.millivolts());
        Ok(Self { level })
    }

    /// VCORE. `None` for a level out of range, and for level 5: the sheet's 1.279 V, between
    /// 1.714 V and 1.859 V, looks misprinted.
    pub const fn millivolts(self) -> Option<i32> {
        Some(match self.level {
            0 => 1483,
            1 => 1545,
            2 => 1590,
            3 => 1638,
            4 => 1714,
            6 => 1859,
            7 => 1925,
            8 => 1994,
            9 => 2109,
            10 => 2193,
            11 => 2286,
            12 => 2385,
            13..=15 => 1713,
            _ => return None,
        })
    }
}

command! {
    /// Power control 6, the clocks of the charge pumps: ECh, section 6.4.7 of the GC9308. The
    /// GC9A01A's datasheet has the same fields in section 6.1, without their factors.
    pub struct ChargePumps(0xEC, bytes 3) for Gc9a01a, Gc9308 {
        /// AVDD's: (n + 2) / 4 times the oscillator.
        avdd: u8 = 3, bit 20, range 0..=7;
        /// AVEE's: (n + 2) / 4 times the oscillator.
        avee: u8 = 3, bit 16, range 0..=7;
        /// VCL's: (n + 3) / 4 times the oscillator.
        vcl: u8 = 2, bit 8, range 0..=7;
        /// VGH's: 5/4 times the oscillator for 0, (n + 2) / 2 up to 13, then 10 and 12.5 times.
        vgh: u8 = 8, bit 4, range 0..=15;
        /// VGL's, as for `vgh`.
        vgl: u8 = 8, bit 0, range 0..=15;
    }
}
