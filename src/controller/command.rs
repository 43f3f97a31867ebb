use super::{Controller, Script, Settings, Window};
use crate::Error;

/// A command of the chip `C`, for [`Display::send`](crate::Display::send).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command of `{C}`",
    label = "not one of this chip's commands",
    note = "each chip's commands are in its module under `ramwr::chips`; `ramwr::Raw` sends any other"
)]
pub trait Command<C> {
    /// Writes the command down, or says which field is out of range.
    fn encode(&self, chip: &C, script: &mut Script<'_>) -> Result<(), Error>;
}

#[diagnostic::do_not_recommend]
impl<C, T: Command<C>> Command<C> for &T {
    fn encode(&self, chip: &C, script: &mut Script<'_>) -> Result<(), Error> {
        T::encode(self, chip, script)
    }
}

/// An opcode or register index and up to 128 bytes of parameters, for undocumented registers.
///
/// It is unlocked and followed by the driver as a typed command is, but its values are not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Raw<'a>(pub u8, pub &'a [u8]);

impl<C> Command<C> for Raw<'_> {
    fn encode(&self, _chip: &C, script: &mut Script<'_>) -> Result<(), Error> {
        let count = i32::try_from(self.1.len()).unwrap_or(i32::MAX);
        Error::check_range("the number of parameters", count, 0, 128)?;
        script.write(self.0, self.1);
        Ok(())
    }
}

/// Whether a command leaves the chip at odds with the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Restate {
    /// It does not.
    No,
    /// It may: the display sends all settings again.
    Yes,
    /// It is meant to: the display sends all settings again only before it next uses the chip.
    Later,
}

/// Something that can be read from the chip `C`, with [`Display::read`](crate::Display::read).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from `{C}`",
    note = "what a chip can be asked is in its module under `ramwr::chips`"
)]
pub trait Reading<C> {
    /// The opcode or register index.
    const OPCODE: u8;
    /// The length of the answer without dummy data: 1 to 4 bytes.
    const BYTES: u8;

    /// Decodes the answer, whose last byte is in the low bits.
    fn decode(answer: u32) -> Self;
}

/// What comes before the answer to a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dummy {
    /// Clocks on a serial bus: at most 32.
    pub clocks: u8,
    /// Strobes on a parallel bus.
    pub strobes: u8,
}

/// Who answered [`Display::identify`](crate::Display::identify).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Identity {
    /// The chip that the display was built for.
    Expected,
    /// Another chip, with this ID.
    Other(u32),
    /// Every bit was the same: nothing drove the data lines.
    NoAnswer,
}

/// A chip that answers reads over the wiring `W`.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read over a `{W}` bus")]
pub trait Readable<W>: Controller {
    /// The read that tells this chip from others. Its right answer has both zeros and ones.
    type Id: Reading<Self>;

    /// Whether `id` is what this chip answers.
    fn recognizes(&self, settings: &Settings, id: Self::Id) -> bool;

    /// What precedes the answer to `opcode`.
    fn dummy(&self, settings: &Settings, opcode: u8) -> Dummy;

    /// What has to be sent before `opcode` is read.
    fn before_read(&self, _settings: &Settings, _opcode: u8, _script: &mut Script<'_>) {}

    /// What has to be sent after.
    fn after_read(&self, _settings: &Settings, _opcode: u8, _script: &mut Script<'_>) {}
}

/// A chip whose RAM can be read over the wiring `W`. The display reads a pixel at a time, because
/// not every chip's address advances on a read.
#[diagnostic::on_unimplemented(message = "the RAM of `{Self}` cannot be read over a `{W}` bus")]
pub trait ReadableRam<W>: Readable<W> {
    /// The opcode or register index that reads RAM.
    const READ_RAM: u8;

    /// Points the chip at `pixel`, a one-pixel window in RAM turned like the screen.
    fn address(&self, settings: &Settings, pixel: Window, script: &mut Script<'_>);

    /// How many transfers a pixel takes: bytes on a serial bus, strobes on a parallel one. At most 4.
    fn transfers(&self, settings: &Settings) -> u8;

    /// The red, green and blue that were written, 6 bits each, from the transfers of a pixel.
    fn decode_pixel(&self, settings: &Settings, transfers: &[u32]) -> [u8; 3];
}
