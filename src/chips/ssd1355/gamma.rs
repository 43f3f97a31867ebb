//! Gamma tables (section 8.8).

use super::{Ssd1355, opcode::GAMMA};
use crate::{
    Error,
    controller::{Command, Script},
};

command! {
    /// Returns to the built-in linear gamma table. Command B9h, section 9.3.35.
    pub struct LinearGamma(0xB9) for Ssd1355;
}

/// A gamma table: for each of the colours A, B and C, the settings of grey levels 1, 3, 5 and so on
/// to 63. The chip puts the even levels halfway between. Command BEh, section 9.3.38.
///
/// ```
/// use ramwr::chips::ssd1355::Gamma;
///
/// let curve = core::array::from_fn(|i| (1 + 2 * i + i * i / 16) as u8);
/// assert_eq!(Gamma::new([curve; 3])?.curves(), [curve; 3]);
/// assert!(Gamma::new([[7; 32]; 3]).is_err());
/// # Ok::<(), ramwr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gamma([[u8; 32]; 3]);

impl Gamma {
    /// A table by the datasheet's rule: each curve starts at 1 or more, rises by 2 or more at each
    /// entry, and ends at 127 or less. The error gives the range of the first entry that breaks it.
    pub fn new(curves: [[u8; 32]; 3]) -> Result<Self, Error> {
        let fields = [
            "a gamma setting of colour A",
            "a gamma setting of colour B",
            "a gamma setting of colour C",
        ];
        for (curve, field) in curves.iter().zip(fields) {
            let mut least = 1;
            // The upper limit leaves room for the entries that follow.
            for (&setting, most) in curve.iter().zip((65..).step_by(2)) {
                Error::check_range(field, setting.into(), least, most)?;
                least = i32::from(setting) + 2;
            }
        }
        Ok(Self(curves))
    }

    /// A table that is sent as it is. Curves with flat starts break the rule, and ChaN's driver
    /// uses one. The chip ignores bit 7 of each setting.
    pub const fn new_unchecked(curves: [[u8; 32]; 3]) -> Self {
        Self(curves)
    }

    /// The curves of the colours A, B and C.
    pub const fn curves(&self) -> [[u8; 32]; 3] {
        self.0
    }
}

impl Default for Gamma {
    /// The odd levels of the linear table that a reset sets.
    fn default() -> Self {
        Self([core::array::from_fn(|i| (2 + 4 * i + i / 16) as u8); 3])
    }
}

impl Command<Ssd1355> for Gamma {
    fn encode(&self, _chip: &Ssd1355, script: &mut Script<'_>) -> Result<(), Error> {
        script.write(GAMMA, self.0.as_flattened());
        Ok(())
    }
}
