//! The one-time programmable memory (sections 9.3.32 and 9.3.33).

use super::{Ssd1355, controller::unlock, opcode::*};
use crate::{
    Error,
    controller::{Command, HasOtp, Reading, Script, TimedScript},
};

/// What the OTP memory holds; the default is a blank one. Read it with the display's `read`, try it
/// with [`OtpEmulation`], and burn it with the display's `burn_otp`. Command B1h and read B2h,
/// sections 9.3.32 and 9.3.33.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Otp {
    /// The module's [`Id`](super::Id), from 0 to 15.
    pub id: u8,
    /// The trim of colour A's contrast in 32nds, from -7 to 7.
    pub trim_a: i8,
    /// The same for colour B.
    pub trim_b: i8,
    /// The same for colour C.
    pub trim_c: i8,
}

impl Otp {
    fn bytes(self) -> Result<[u8; 2], Error> {
        // Table 9-2: a sign and a magnitude.
        let trim = |field, trim: i8| {
            Error::check_range(field, trim.into(), -7, 7)
                .map(|()| u8::from(trim < 0) << 3 | trim.unsigned_abs())
        };
        Error::check_range("id", self.id.into(), 0, 15)?;
        Ok([
            trim("trim_a", self.trim_a)? | trim("trim_b", self.trim_b)? << 4,
            trim("trim_c", self.trim_c)? | self.id << 4,
        ])
    }
}

impl Reading<Ssd1355> for Otp {
    const OPCODE: u8 = 0xB2;
    const BYTES: u8 = 2;

    fn decode(answer: u32) -> Self {
        let trim = |nibble: u32| {
            let magnitude = (nibble & 7) as i8;
            if nibble & 8 == 0 {
                magnitude
            } else {
                -magnitude
            }
        };
        Self {
            id: (answer >> 4 & 15) as u8,
            trim_a: trim(answer >> 8),
            trim_b: trim(answer >> 12),
            trim_c: trim(answer),
        }
    }
}

/// Makes the chip act as if its OTP memory held these contents, until a reset. It burns nothing.
/// Command B1h, section 9.3.32.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OtpEmulation(pub Otp);

impl Command<Ssd1355> for OtpEmulation {
    fn encode(&self, _chip: &Ssd1355, script: &mut Script<'_>) -> Result<(), Error> {
        let [first, second] = self.0.bytes()?;
        script.write(OTP_WRITE, &[OTP_EMULATE, first, second]);
        Ok(())
    }
}

impl HasOtp for Ssd1355 {
    type Otp = Otp;

    // The datasheet asks for 1 or more. A burn cannot be repeated, so leave a margin.
    const BURN_MS: u16 = 2;

    fn otp_bytes(&self, contents: &Otp) -> Result<impl AsRef<[u8]>, Error> {
        contents.bytes()
    }

    fn before_burn(&self, script: &mut Script<'_>) {
        unlock(script);
        // A display clock of 9 kHz.
        script.write(CLOCK, &[0x67]);
        script.write(OTP_WRITE, &[OTP_BURN]);
    }

    fn after_burn(&self, script: &mut TimedScript<'_>) {
        script.write(SOFTWARE_RESET, &[]);
        script.wait(1);
    }
}
