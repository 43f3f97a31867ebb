//! The display: the only layer that does I/O and waits.
//!
//! Each file has its public calls first, and below them the I/O that they end in. Commands leave
//! through `script`, and pixels through `open`.

// The API page shows the methods in this order. The blank lines keep rustfmt from sorting it.
mod power;

mod recover;

mod write;

#[cfg(feature = "async")]
mod overlap;

mod window_writer;

mod modes;

mod touch;

mod scroll;

mod tearing;

mod send;

mod read;

mod video;

mod otp;

// No methods of their own.
mod batch;
mod builder;
mod contiguous;
mod draw;
mod fill;
mod health;
pub(crate) mod io;
mod ledger;
mod open;
mod reset;
mod scan;
mod screen;
mod script;
mod spans;
mod state;

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::{
    geometry::{OriginDimensions, Size},
    pixelcolor::Rgb565,
};

use self::state::State;
pub use self::{
    builder::Builder,
    otp::IrreversiblyBurnOtp,
    reset::{NoReset, ResetPin},
    window_writer::WindowWriter,
};
pub(crate) use self::{ledger::Receipt, scan::Scan, screen::Screen};

/// A display that you can draw on. [`Builder`](crate::Builder) makes one.
///
/// `B` is its bus, `C` its chip, `R` its reset pin and `P` its colour type. `BUF` is the staging
/// buffer, in which the driver gathers pixels before it sends them.
///
/// Draw on it with `embedded-graphics`, send it slices with [`write_bytes`](Self::write_bytes), or
/// animate it with a [`Renderer`](crate::Renderer).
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
///
/// # Methods, in the order of need
///
/// | To | See |
/// | --- | --- |
/// | Start, sleep and wake | [`init`](Self::init), [`sleep`](Self::sleep), [`wake`](Self::wake) |
/// | Mend the chip after noise or a brown-out | [`recover`](Self::recover) |
/// | Send pixels from a slice or a file | [`write_bytes`](Self::write_bytes), [`window`](Self::window) |
/// | Turn the picture, or change a mode | [`set_orientation`](Self::set_orientation), [`set_brightness`](Self::set_brightness) |
/// | Map a touch to the screen | [`screen_point`](Self::screen_point) |
/// | Scroll | [`set_scroll_offset`](Self::set_scroll_offset) |
/// | Draw without tearing | [`wait_for_tear`](Self::wait_for_tear) |
/// | Send any command of the datasheet | [`send`](Self::send) |
/// | Read from the chip | [`identify`](Self::identify), [`read`](Self::read) |
///
/// # Failures
///
/// If a call fails with a bus error, or its future is dropped halfway, repeat the call. The display
/// then sends all its settings again before it uses the chip. A getter shows a new setting only once
/// the chip has received it.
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
