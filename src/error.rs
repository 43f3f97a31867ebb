//! What can go wrong.

use core::{convert::Infallible, fmt};

use display_interface::DisplayError;
use embedded_graphics_core::geometry::Size;

/// Why a call failed.
///
/// After [`Bus`](Self::Bus), part of the call may have reached the chip: repeat it. Every error
/// about an argument or the display's state is found before anything is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The bus or a pin failed.
    Bus(BusError),
    /// A slice of pixels does not fit its area. Both lengths count elements of the slice.
    Length {
        /// The length that the area calls for.
        expected: usize,
        /// The length that was given.
        actual: usize,
    },
    /// An area is empty where it may not be, or does not lie within the screen (for a panel area,
    /// within the chip's RAM).
    OutOfBounds {
        /// The size of what the area has to lie in.
        bounds: Size,
    },
    /// A value is outside its range.
    OutOfRange {
        /// The argument, or the field of a command.
        field: &'static str,
        /// The least value allowed.
        min: i32,
        /// The greatest value allowed.
        max: i32,
    },
    /// The memory given is too small. Both lengths count elements of that memory: bytes for the
    /// staging buffer, words for a renderer or framebuffer.
    TooLittleMemory {
        /// The least that works.
        needed: usize,
        /// What was given.
        given: usize,
    },
    /// `fill_contiguous` would have to skip more than
    /// [`MAX_HIDDEN_COLORS`](crate::MAX_HIDDEN_COLORS) colours that lie off the screen.
    TooManyHiddenColors,
    /// The call or command cannot be combined with the display's configuration, for the reason
    /// given.
    Conflict(&'static str),
    /// The chip is in a sleep state in which it cannot do this. Call `wake`.
    Asleep,
    /// The chip has not been started. Call `init`.
    NotStarted,
    /// Going to sleep or waking was cut short, so the chip may be in a wait that forbids commands.
    /// Call `sleep`, `wake` or `recover`.
    Interrupted,
    /// No tearing effect pulse came in time. Many modules leave the TE pin unconnected.
    Timeout,
}

impl Error {
    /// Checks that `value` is in `min..=max`, for the commands of a chip.
    ///
    /// ```
    /// use ramwr::Error;
    ///
    /// let error = Error::check_range("porch", 1, 2, 127).unwrap_err();
    /// assert_eq!(error.to_string(), "porch must be from 2 to 127");
    /// ```
    pub const fn check_range(
        field: &'static str,
        value: i32,
        min: i32,
        max: i32,
    ) -> Result<(), Self> {
        if min <= value && value <= max {
            Ok(())
        } else {
            Err(Self::OutOfRange { field, min, max })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Bus(error) => error.fmt(f),
            Self::Length { expected, actual } => {
                write!(f, "expected a length of {expected}, got {actual}")
            }
            Self::OutOfBounds { bounds } => {
                write!(
                    f,
                    "the area must lie within {}x{} pixels",
                    bounds.width, bounds.height
                )
            }
            Self::OutOfRange {
                field,
                min,
                max: i32::MAX,
            } => write!(f, "{field} must be at least {min}"),
            Self::OutOfRange { field, min, max } => {
                write!(f, "{field} must be from {min} to {max}")
            }
            Self::TooLittleMemory { needed, given } => {
                write!(
                    f,
                    "too little memory: {needed} needed, {given} given. A renderer or a framebuffer counts \
                     u32 words, and its `words` function gives the size. A buffer counts bytes"
                )
            }
            Self::TooManyHiddenColors => {
                f.write_str("too much of the area is off the screen; crop the image first")
            }
            Self::Conflict(reason) => f.write_str(reason),
            Self::Asleep => f.write_str("the chip cannot do this while asleep; call wake"),
            Self::NotStarted => f.write_str("the chip has not been started; call init"),
            Self::Interrupted => f.write_str("sleep or wake was cut short; call either again"),
            Self::Timeout => f.write_str("no tearing effect pulse came; is the TE pin wired?"),
        }
    }
}

impl core::error::Error for Error {}

/// Lets `?` take the result of drawing on a canvas or a framebuffer.
impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<BusError> for Error {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}

/// Why drawing with `embedded-graphics` failed. `?` turns it into an [`Error`].
///
/// It is a type of its own because it fits a register, which makes the code of every drawable
/// smaller and quicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// See [`Error::Bus`].
    Bus(BusError),
    /// See [`Error::TooManyHiddenColors`].
    TooManyHiddenColors,
    /// See [`Error::Asleep`].
    Asleep,
    /// See [`Error::NotStarted`].
    NotStarted,
    /// See [`Error::Interrupted`].
    Interrupted,
    /// The RGB interface owns RAM.
    RgbInterface,
    /// The driver of the chip asked for more commands than a
    /// [`Script`](crate::controller::Script) holds.
    ScriptTooLong,
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Error::from(*self).fmt(f)
    }
}

impl core::error::Error for DrawError {}

impl From<BusError> for DrawError {
    fn from(error: BusError) -> Self {
        Self::Bus(error)
    }
}

impl From<DrawError> for Error {
    #[cold]
    #[inline(never)]
    fn from(error: DrawError) -> Self {
        match error {
            DrawError::Bus(error) => Self::Bus(error),
            DrawError::TooManyHiddenColors => Self::TooManyHiddenColors,
            DrawError::Asleep => Self::Asleep,
            DrawError::NotStarted => Self::NotStarted,
            DrawError::Interrupted => Self::Interrupted,
            DrawError::RgbInterface => Self::Conflict("the RGB interface owns RAM"),
            DrawError::ScriptTooLong => Self::Conflict("the chip's commands exceed their script"),
        }
    }
}

/// Which part of the wiring failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusError {
    /// The bus does not take data in this form.
    Format,
    /// A write failed.
    Write,
    /// The data/command pin failed.
    DataCommandPin,
    /// The chip select pin failed.
    ChipSelectPin,
    /// The reset pin failed.
    ResetPin,
    /// A read failed.
    Read,
    /// The tearing effect pin failed.
    TearPin,
    /// The switch of a supply voltage failed.
    Supply,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Format => "the bus does not take data in this form",
            Self::Write => "a bus write failed; docs/troubleshooting.md lists the causes",
            Self::DataCommandPin => "the data/command pin failed",
            Self::ChipSelectPin => "the chip select pin failed",
            Self::ResetPin => "the reset pin failed",
            Self::Read => "a bus read failed",
            Self::TearPin => "the tearing effect pin failed",
            Self::Supply => "the switch of a supply voltage failed",
        })
    }
}

impl core::error::Error for BusError {}

impl From<DisplayError> for BusError {
    #[inline]
    fn from(error: DisplayError) -> Self {
        match error {
            DisplayError::InvalidFormatError | DisplayError::DataFormatNotImplemented => {
                Self::Format
            }
            DisplayError::DCError => Self::DataCommandPin,
            DisplayError::CSError => Self::ChipSelectPin,
            DisplayError::RSError => Self::ResetPin,
            _ => Self::Write,
        }
    }
}
