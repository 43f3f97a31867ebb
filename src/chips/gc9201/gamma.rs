//! The gamma registers.

use super::{Gc9201, registers::*};
use crate::{
    Error,
    controller::{Command, Script},
};

/// The grey levels of one polarity. Section 9 gives the voltage of each value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GammaCurve {
    /// KP0 to KP5 (KN): grey levels 1, 8, 20, 43, 55 and 62. Each from 0 to 15.
    pub fine: [u8; 6],
    /// RP0 and RP1 (RN): the slopes at the two ends. Each from 0 to 15.
    pub gradient: [u8; 2],
    /// VRP0 (VRN0): grey level 0. From 0 to 31.
    pub amplitude: u8,
    /// VRP1 (VRN1): grey level 63. From 0 to 31.
    pub reference: u8,
}

impl GammaCurve {
    /// The four registers of the curve's shape, and the one of its ends.
    fn registers(&self) -> Result<([u16; 4], u16), Error> {
        let pair = |low, high| u16::from_be_bytes([high, low]);
        let fields: [(_, &[u8], _); 4] = [
            ("fine", &self.fine, 15),
            ("gradient", &self.gradient, 15),
            ("amplitude", &[self.amplitude], 31),
            ("reference", &[self.reference], 31),
        ];
        for (field, values, max) in fields {
            for &value in values {
                Error::check_range(field, value.into(), 0, max)?;
            }
        }
        let ([k0, k1, k2, k3, k4, k5], [r0, r1]) = (self.fine, self.gradient);
        let shape = [pair(k0, k1), pair(k2, k3), pair(k4, k5), pair(r0, r1)];
        Ok((shape, pair(self.amplitude, self.reference)))
    }
}

/// R50h to R59h: the gamma curves. Section 6.2.24.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gamma {
    /// The curve of the positive polarity.
    pub positive: GammaCurve,
    /// The curve of the negative polarity.
    pub negative: GammaCurve,
}

impl Default for Gamma {
    /// The values after a reset.
    fn default() -> Self {
        let curve = |fine, gradient| GammaCurve {
            fine,
            gradient,
            amplitude: 16,
            reference: 7,
        };
        Self {
            positive: curve([0, 0, 8, 8, 10, 8], [10, 0]),
            negative: curve([8, 10, 8, 8, 0, 0], [0, 10]),
        }
    }
}

impl Command<Gc9201> for Gamma {
    fn encode(&self, _chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
        let (positive, positive_ends) = self.positive.registers()?;
        let (negative, negative_ends) = self.negative.registers()?;
        let values = positive
            .into_iter()
            .chain(negative)
            .chain([positive_ends, negative_ends]);
        for (index, value) in (GAMMA..=0x59).zip(values) {
            put(script, index, value);
        }
        Ok(())
    }
}
