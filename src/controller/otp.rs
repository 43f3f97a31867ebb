//! Burning one-time programmable memory.

use super::{Controller, Script, TimedScript};
use crate::Error;

/// One-time programmable (OTP) memory, burnt while the caller raises a programming voltage, VPP.
///
/// The display burns it in this order:
///
/// 1. a pulse on the reset pin;
/// 2. [`before_burn`](Self::before_burn);
/// 3. VPP up;
/// 4. the [`otp_bytes`](Self::otp_bytes), as further parameters of the last command;
/// 5. a wait of [`BURN_MS`](Self::BURN_MS);
/// 6. VPP down;
/// 7. [`after_burn`](Self::after_burn).
///
/// [`Controller::observe`] must refuse the command that starts a burn.
#[diagnostic::on_unimplemented(message = "`{Self}` has no OTP memory that can be burnt")]
pub trait HasOtp: Controller {
    /// What the memory holds.
    type Otp;

    /// How long VPP stays up after the bytes, in milliseconds.
    const BURN_MS: u16;

    /// The bytes to burn, or which field is out of range.
    fn otp_bytes(&self, contents: &Self::Otp) -> Result<impl AsRef<[u8]>, Error>;

    /// Takes a chip that was just reset to where VPP has to rise.
    fn before_burn(&self, script: &mut Script<'_>);

    /// Ends the burn, whatever part of it arrived.
    fn after_burn(&self, script: &mut TimedScript<'_>);
}
