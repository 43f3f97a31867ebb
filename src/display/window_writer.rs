//! An area that is filled chunk by chunk.

use core::fmt;

use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};

#[cfg(feature = "async")]
use super::io::AsyncIo;
use super::{
    Display, Link,
    io::{BlockingIo, io},
};
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, DrawError, Error,
    bus::Bus,
    controller::Controller,
    geometry::Window,
    pixel::{Element, Format, NativeColor, Source},
};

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
                BlockingIo::write_part(self.link, self.buffer, self.area, self.written, count, chunk)?;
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
                AsyncIo::write_part(self.link, self.buffer, self.area, self.written, count, chunk).await?;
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

io!(
    /// Sends `count` pixels to `area` from its pixel number `first` on, in windows of their own.
    async fn write_part<B: Bus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        area: Option<Window>,
        first: u32,
        count: u32,
        elements: &[T],
    ) -> Result<(), DrawError> {
        let Some(area) = area else { return Ok(()) };
        let mut source = Source::new(P::FORMAT, elements, area.width().into());
        for window in area.cover(first, count) {
            Io::write(link, buffer, window, source).await?;
            source = source.at(P::FORMAT, window.pixel_count() as usize, 0);
        }
        Ok(())
    }
);
