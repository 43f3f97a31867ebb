//! The fast path: slices of pixels.

use core::fmt;

use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};

#[cfg(feature = "async")]
use super::asynch;
use super::{Display, Link, blocking, state::State};
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, Error,
    bus::Bus,
    controller::Controller,
    geometry::Window,
    pixel::{Element, Format, NativeColor, Source},
};

/// The window of `area` and its rows in `elements`; nothing if there is nothing to send.
fn locate<'a, C: Controller, T: Element>(
    state: &State<C>,
    format: Format,
    area: &Rectangle,
    elements: &'a [T],
    stride: Option<usize>,
) -> Result<Option<(Window, Source<'a, T>)>, Error> {
    let window = state.window(area)?;
    let (width, height) = window.map_or((0, 0), |window| {
        (window.width().into(), window.height().into())
    });
    let source = match stride {
        Some(stride) => Source::strided(format, elements, width, height, stride)?,
        None => Source::exact(format, elements, width, height)?,
    };
    Ok(window.map(|window| (window, source)))
}

both_forms! {
    /// Sends pixels that are in wire order, row by row: for `Rgb565` two bytes, the high one first;
    /// for `Rgb666` three, with each channel in the upper six bits; for `Rgb444` three nibbles,
    /// with no gap between rows.
    ///
    /// On 4-wire SPI and 8-bit buses they go out without a copy. `area` must lie on the screen and
    /// `bytes` must fit it exactly.
    ///
    /// Rows with gaps between them, in a strided image or on round glass, are gathered in the
    /// staging buffer where that is quicker: if they are under 128 bytes long, or if the call is
    /// async and the buffer has 4 KiB, so that one half fills while DMA sends the other.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// # use ramwr::{Builder, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    /// let red_and_blue = [0xF8, 0x00, 0x00, 0x1F];
    /// display.write_bytes(&Rectangle::new(Point::new(119, 120), Size::new(2, 1)), &red_and_blue)?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn write_bytes / write_bytes_async(&mut self, area: &Rectangle, bytes: &[u8]) {
        let image = locate(&self.link.state, P::FORMAT, area, bytes, None)?;
        io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }

    /// As [`write_bytes`](Self::write_bytes), for a part of a larger image: `bytes` starts at the
    /// part's first pixel, and its rows start `stride` bytes apart. What follows the last row's
    /// pixels is ignored.
    pub fn write_bytes_strided / write_bytes_strided_async(&mut self, area: &Rectangle, bytes: &[u8], stride: usize) {
        let image = locate(&self.link.state, P::FORMAT, area, bytes, Some(stride))?;
        io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }

    /// As [`write_bytes`](Self::write_bytes), for RGB565 pixels in the microcontroller's own byte
    /// order. On a 16-bit bus they go out without a copy; on others, through the staging buffer.
    pub fn write_pixels / write_pixels_async(&mut self, area: &Rectangle, pixels: &[u16]) where [P: NativeColor] {
        let image = locate(&self.link.state, P::FORMAT, area, pixels, None)?;
        io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }

    /// As [`write_pixels`](Self::write_pixels), for a part of a larger image whose rows start
    /// `stride` pixels apart.
    pub fn write_pixels_strided / write_pixels_strided_async(
        &mut self,
        area: &Rectangle,
        pixels: &[u16],
        stride: usize
    ) where [P: NativeColor] {
        let image = locate(&self.link.state, P::FORMAT, area, pixels, Some(stride))?;
        io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }
}

impl<B, C: Controller, R, P, BUF: AsMut<[u8]>> Display<B, C, R, P, BUF> {
    /// Opens `area`, which must lie on the screen, to be filled chunk by chunk.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use embedded_graphics::{prelude::*, primitives::Rectangle};
    /// # use ramwr::{Builder, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    /// # let file = [0u8; 100 * 100 * 2];
    /// let mut window = display.window(&Rectangle::new(Point::new(70, 70), Size::new(100, 100)))?;
    /// for sector in file.chunks(512) {
    ///     window.write_bytes(sector)?;
    /// }
    /// window.finish()?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn window(&mut self, area: &Rectangle) -> Result<WindowWriter<'_, B, C, P>, Error> {
        let area = self.link.state.window(area)?;
        Ok(WindowWriter {
            link: &mut self.link,
            buffer: self.buffer.as_mut(),
            area,
            written: 0,
        })
    }
}

/// An area that is being filled chunk by chunk, in reading order. See [`Display::window`].
///
/// Each chunk goes out in windows that it fills exactly, so the chip never waits in an open stream:
/// take as long as you like between chunks. Chunks of whole rows cost the least.
#[must_use]
pub struct WindowWriter<'a, B, C, P = Rgb565> {
    link: &'a mut Link<B, C, P>,
    buffer: &'a mut [u8],
    area: Option<Window>,
    written: u32,
}

impl<B, C, P> fmt::Debug for WindowWriter<'_, B, C, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WindowWriter")
            .field("area", &self.area)
            .field("written", &self.written)
            .finish()
    }
}

impl<B, C, P: Color> WindowWriter<'_, B, C, P> {
    /// How many pixels are still to come.
    pub fn remaining(&self) -> usize {
        (self.area.map_or(0, Window::pixel_count) - self.written) as usize
    }

    /// Checks that the area is full. The error's lengths count pixels.
    pub fn finish(self) -> Result<(), Error> {
        let actual = self.written as usize;
        match self.remaining() {
            0 => Ok(()),
            missing => Err(Error::Length {
                expected: actual + missing,
                actual,
            }),
        }
    }

    /// The pixels in `chunk`, if they are whole and there is room for them.
    fn count<T: Element>(&self, chunk: &[T]) -> Result<u32, Error> {
        let mut pixels = Source::capacity(P::FORMAT, chunk).min(self.remaining());
        // Half a byte of padding is far more likely to be half of the next pixel, unless a row ends.
        let width = self.area.map_or(1, Window::width).into();
        if P::FORMAT == Format::Rgb444 && (self.remaining() - pixels).checked_rem(width) != Some(0)
        {
            pixels &= !1;
        }
        let expected = Source::<T>::length(P::FORMAT, pixels);
        if expected == chunk.len() {
            Ok(pixels as u32)
        } else {
            Err(Error::Length {
                expected,
                actual: chunk.len(),
            })
        }
    }
}

macro_rules! write_chunk {
    ($(#[$doc:meta])* $name:ident / $name_async:ident, $element:ty, $color:path) => {
        impl<B, C: Controller, P: $color> WindowWriter<'_, B, C, P> {
            $(#[$doc])*
            pub fn $name(&mut self, chunk: &[$element]) -> Result<(), Error>
            where
                B: Bus,
            {
                let count = self.count(chunk)?;
                blocking::write_part(self.link, self.buffer, self.area, self.written, count, chunk)?;
                self.written += count;
                Ok(())
            }

            #[doc = concat!("The async form of [`", stringify!($name), "`](Self::", stringify!($name), ").")]
            #[cfg(feature = "async")]
            pub async fn $name_async(&mut self, chunk: &[$element]) -> Result<(), Error>
            where
                B: AsyncBus,
            {
                let count = self.count(chunk)?;
                asynch::write_part(self.link, self.buffer, self.area, self.written, count, chunk).await?;
                self.written += count;
                Ok(())
            }
        }
    };
}

write_chunk! {
    /// Sends the next pixels, in the wire order of [`Display::write_bytes`]. A chunk holds whole
    /// pixels, and in `Rgb444` an even number unless it ends a row.
    /// After a bus error, send the same chunk again.
    write_bytes / write_bytes_async, u8, Color
}

write_chunk! {
    /// Sends the next RGB565 pixels, in the microcontroller's own byte order.
    write_pixels / write_pixels_async, u16, NativeColor
}
