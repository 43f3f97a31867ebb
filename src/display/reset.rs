use embedded_hal::digital::OutputPin;

use crate::BusError;

/// The reset pin of a display that has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoReset;

/// Any `OutputPin`, or [`NoReset`].
pub trait ResetPin: sealed::Line {}

impl<R: sealed::Line> ResetPin for R {}

mod sealed {
    pub trait Line {
        const WIRED: bool;

        fn set(&mut self, high: bool) -> Result<(), crate::BusError>;
    }
}

impl sealed::Line for NoReset {
    const WIRED: bool = false;

    fn set(&mut self, _high: bool) -> Result<(), BusError> {
        Ok(())
    }
}

impl<R: OutputPin> sealed::Line for R {
    const WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), BusError> {
        self.set_state(high.into()).map_err(|_| BusError::ResetPin)
    }
}
