//! Wrappers round a bus or a pin.

use core::cell::RefCell;

use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorKind, ErrorType, OutputPin},
};

use super::{CHUNK_BYTES, Wired, limits::Copies, sealed::Sealed};
use crate::Error;

impl<B: Sealed> Sealed for &mut B {
    fn check(&self) -> Result<(), Error> {
        B::check(self)
    }
}

impl<B: Wired> Wired for &mut B {
    type Wiring = B::Wiring;
}

/// A bus with other limits than the usual ones.
///
/// Without it, a blocking SPI write is at most 4,096 bytes, and an async write at most 65,535. No
/// write is empty, and whatever the driver itself supplies is in RAM.
///
/// Commands on it may have up to 128 bytes of parameters.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ramwr::bus::{self, Limited};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (spi_device, dc) = (panel.spi(), panel.dc());
///
/// // The DMA of an nRF or an ESP32 cannot read flash.
/// let bus = Limited::new(bus::spi(spi_device, dc)).ram_only();
/// # }
/// ```
#[derive(Debug)]
pub struct Limited<B> {
    pub(super) bus: B,
    pub(super) max_transfer: Option<usize>,
    pub(super) copies: Copies,
}

impl<B> Limited<B> {
    /// Wraps `bus`, with the usual limits.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            max_transfer: None,
            copies: Copies::None,
        }
    }

    /// Splits writes so that none is longer than `bytes`, which must be at least 128. It may be
    /// more than the usual limit.
    #[must_use]
    pub const fn max_transfer(mut self, bytes: usize) -> Self {
        self.max_transfer = Some(bytes);
        self
    }

    /// Copies the slices that you send through the staging buffer, because they may be in flash.
    /// Renderers and framebuffers are in RAM, and are still sent without a copy.
    ///
    /// This cures embassy-nrf's panic "range end index … out of range for slice of length 512".
    #[must_use]
    pub const fn ram_only(mut self) -> Self {
        if let Copies::None = self.copies {
            self.copies = Copies::Slices;
        }
        self
    }

    /// Copies every pixel through the staging buffer, a renderer's and a framebuffer's too. Use it
    /// if their memory is where DMA cannot read it, such as PSRAM or an STM32's CCM. It includes
    /// [`ram_only`](Self::ram_only).
    ///
    /// DMA has to be able to read the staging buffer. That is a part of the display, unless you lend
    /// one to [`Builder::buffer`](crate::Builder::buffer). Commands are sent from the stack or the
    /// future: if DMA cannot read those either, send them without it, through `Mixed`.
    ///
    /// With `Dma`, a renderer no longer draws during a write. If the staging buffer has 4 KiB, the
    /// driver fills one half of it while DMA sends the other half.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::bus::{self, Limited};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let (spi_device, dc) = (panel.spi(), panel.dc());
    ///
    /// let bus = Limited::new(bus::spi(spi_device, dc)).copy_all();
    /// # }
    /// ```
    #[must_use]
    pub const fn copy_all(mut self) -> Self {
        self.copies = Copies::All;
        self
    }

    /// Returns the bus.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B: Sealed> Sealed for Limited<B> {
    fn check(&self) -> Result<(), Error> {
        let limit = self
            .max_transfer
            .map_or(i32::MAX, |bytes| i32::try_from(bytes).unwrap_or(i32::MAX));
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

/// A strobe pin that waits after each change, to keep a parallel bus within the chip's write cycle.
///
/// | Chip | `low_ns` | `high_ns` |
/// | --- | --- | --- |
/// | GC9A01A, GC9308 | 15 | 51 |
/// | GC9201 | 35 | 35 |
/// | SSD1355 | 60 | 240 |
///
/// The delay should count cycles: many round up to a microsecond. The GC9201 needs WR low for at
/// least 35 ns and allows at most 500 ns, so such a delay does not suit it. A wait of 0 is left out,
/// but a `low_ns` of 0 is enough only if the core takes 35 ns from one change of the pin to the
/// next. A fast core does not: give it a delay that counts cycles.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use ramwr::bus::{self, PacedPin};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Ssd1355);
/// # let data: [_; 8] = core::array::from_fn(|line| panel.data(line));
/// # let (dc, wr, delay) = (panel.dc(), panel.wr(), panel.delay());
///
/// let bus = bus::i8080(data, dc, PacedPin::new(wr, delay, 60, 240));
/// # }
/// ```
#[derive(Debug)]
pub struct PacedPin<P, D> {
    pin: P,
    delay: D,
    low_ns: u32,
    high_ns: u32,
}

impl<P: OutputPin, D: DelayNs> PacedPin<P, D> {
    /// A pin that stays low for `low_ns` at least, and high for `high_ns`.
    pub const fn new(pin: P, delay: D, low_ns: u32, high_ns: u32) -> Self {
        Self {
            pin,
            delay,
            low_ns,
            high_ns,
        }
    }

    /// Returns the pin and the delay.
    pub fn release(self) -> (P, D) {
        (self.pin, self.delay)
    }

    fn wait(&mut self, nanoseconds: u32) {
        if nanoseconds > 0 {
            self.delay.delay_ns(nanoseconds);
        }
    }
}

impl<P: ErrorType, D> ErrorType for PacedPin<P, D> {
    type Error = P::Error;
}

impl<P: OutputPin, D: DelayNs> OutputPin for PacedPin<P, D> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.pin.set_low().map(|()| self.wait(self.low_ns))
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.pin.set_high().map(|()| self.wait(self.high_ns))
    }
}
