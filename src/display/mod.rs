//! The display: the only layer that does I/O and waits.
//!
//! Each file has its public calls first, and below them the I/O that they end in. Commands leave
//! through `script`, and pixels through `open`.

mod batch;
mod builder;
mod contiguous;
mod draw;
mod fill;
pub(crate) mod forms;
mod modes;
mod notes;
mod open;
mod otp;
#[cfg(feature = "async")]
mod overlap;
mod power;
mod read;
mod reset;
mod screen;
mod script;
mod scroll;
mod send;
mod spans;
mod state;
mod tearing;
mod touch;
mod video;
mod window_writer;
mod write;

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    pixelcolor::Rgb565,
};

pub(crate) use self::screen::Screen;
use self::state::State;
pub use self::{
    builder::Builder,
    otp::IrreversiblyBurnOtp,
    reset::{NoReset, ResetPin},
    window_writer::WindowWriter,
};

/// A display on the bus `B` with the chip `C`, the reset pin `R`, the colour type `P` and the
/// staging buffer `BUF`. [`Builder`](crate::Builder) makes one.
///
/// Draw on it with `embedded-graphics`, send it slices with [`write_bytes`](Self::write_bytes), or
/// animate it with a [`Renderer`](crate::Renderer).
///
/// # Failures
///
/// After a bus error, or an async call that was dropped halfway, repeat the call. The display
/// reports a setting as changed only once the change has arrived, and sends all its settings again
/// before it next uses the chip.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Circle, PrimitiveStyle}};
/// use ramwr::{Builder, Rotation, bus, chips::Gc9308};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9308);
/// # let (spi_device, dc, mut delay) = (panel.spi(), panel.dc(), panel.delay());
///
/// let mut display = Builder::new(Gc9308::default(), bus::spi(spi_device, dc)).init(&mut delay)?;
/// display.set_orientation(Rotation::Deg90)?;
/// assert_eq!(display.size(), Size::new(240, 320));
///
/// Circle::new(Point::new(20, 60), 200)
///     .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
///     .draw(&mut display)?;
/// # }
/// # Ok::<(), ramwr::Error>(())
/// ```
#[repr(C)]
pub struct Display<B, C, R = NoReset, P = Rgb565, BUF = [u8; 512]> {
    link: Link<B, C, P>,
    buffer: BUF,
    reset: R,
}

/// The part of a display that I/O needs, so that it can be borrowed beside the staging buffer.
struct Link<B, C, P> {
    state: State<C>,
    bus: B,
    color: PhantomData<P>,
}

impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Returns the bus and the reset pin. The chip goes on as it is.
    pub fn release(self) -> (B, R) {
        (self.link.bus, self.reset)
    }
}

impl<B, C, R, P, BUF> OriginDimensions for Display<B, C, R, P, BUF> {
    fn size(&self) -> Size {
        self.link.state.screen.size()
    }
}

impl<B, C: fmt::Debug, R, P, BUF> fmt::Debug for Display<B, C, R, P, BUF> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let State { chip, settings, .. } = &self.link.state;
        f.debug_struct("Display")
            .field("chip", chip)
            .field("settings", settings)
            .finish_non_exhaustive()
    }
}
