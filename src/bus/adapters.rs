//! Wrappers round a bus or a pin.

use core::cell::RefCell;

use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};

use super::{CHUNK_BYTES, Wired, sealed::Sealed};
use crate::Error;

impl<B: Sealed> Sealed for &mut B {
    fn check(&self) -> Result<(), Error> {
        B::check(self)
    }
}

impl<B: Wired> Wired for &mut B {
    type Wiring = B::Wiring;
}

/// A bus whose DMA engine has limits. No bus is ever given an empty slice, with or without this.
///
/// Commands on it may have up to 128 bytes of parameters.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ramwr::bus::{self, Limited};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (spi_device, dc) = (panel.spi(), panel.dc());
///
/// // The EasyDMA of an nRF52840 counts in 16 bits and cannot read flash.
/// let bus = Limited::new(bus::spi(spi_device, dc)).max_transfer(65_535).ram_only();
/// # }
/// ```
#[derive(Debug)]
pub struct Limited<B> {
    pub(super) bus: B,
    pub(super) max_transfer: usize,
    pub(super) ram_only: bool,
}

impl<B> Limited<B> {
    /// Wraps `bus`, with no limit yet.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            max_transfer: usize::MAX,
            ram_only: false,
        }
    }

    /// Splits writes so that none is longer than `bytes`, which must be at least 128.
    #[must_use]
    pub const fn max_transfer(mut self, bytes: usize) -> Self {
        self.max_transfer = bytes;
        self
    }

    /// Copies everything through the stack, 126 bytes at a time, so that no slice is in flash.
    #[must_use]
    pub const fn ram_only(mut self) -> Self {
        self.ram_only = true;
        self
    }

    /// Returns the bus.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B: Sealed> Sealed for Limited<B> {
    fn check(&self) -> Result<(), Error> {
        let limit = i32::try_from(self.max_transfer).unwrap_or(i32::MAX);
        Error::check_range("max_transfer", limit, CHUNK_BYTES as i32, i32::MAX)?;
        self.bus.check()
    }
}

impl<B: Wired> Wired for Limited<B> {
    type Wiring = B::Wiring;
}

/// One output pin for several displays, such as the data/command pin of a shared SPI bus.
///
/// Use the displays from one task, a call at a time: the pin is set before the bus is locked. Give
/// a shared reset pin to the display that starts first, and none to the others.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use core::cell::RefCell;
/// use ramwr::bus::{self, SharedPin};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (left_device, right_device, dc) = (panel.spi(), panel.spi(), panel.dc());
///
/// let dc = RefCell::new(dc);
/// let left = bus::spi(left_device, SharedPin::new(&dc));
/// let right = bus::spi(right_device, SharedPin::new(&dc));
/// # }
/// ```
#[derive(Debug)]
pub struct SharedPin<'a, P>(&'a RefCell<P>);

impl<'a, P: OutputPin> SharedPin<'a, P> {
    /// Another handle on `pin`. It fails while the cell is borrowed elsewhere.
    pub const fn new(pin: &'a RefCell<P>) -> Self {
        Self(pin)
    }

    fn set(&mut self, high: bool) -> Result<(), ErrorKind> {
        let mut pin = self.0.try_borrow_mut().map_err(|_| ErrorKind::Other)?;
        pin.set_state(high.into()).map_err(|_| ErrorKind::Other)
    }
}

impl<P> ErrorType for SharedPin<'_, P> {
    type Error = ErrorKind;
}

impl<P: OutputPin> OutputPin for SharedPin<'_, P> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}
