//! The fast path: slices of pixels.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Link,
    io::{BlockingIo, both_forms, io},
    state::State,
};
use crate::{
    BusError, Color, DrawError, Error,
    bus::{
        Bus,
        wiring::{Interface, Wiring},
    },
    controller::Controller,
    geometry::Window,
    pixel::{Element, Format, NativeColor, Payload, Source, packing},
};

/// Rows shorter than this are gathered in the staging buffer: copying them costs less than a
/// transfer each, and a stream of small transfers upsets the GalaxyCore chips.
const DIRECT_ROW_BYTES: usize = 128;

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
    //! # Sending pixels

    /// Sends pixels that are in wire order, row by row: for `Rgb565` two bytes, the high one first;
    /// for `Rgb666` three, with each channel in the upper six bits; for `Rgb444` three nibbles,
    /// with no gap between rows.
    ///
    /// On 4-wire SPI and 8-bit buses they go out without a copy. `area` must lie on the screen and
    /// `bytes` must fit it exactly.
    ///
    /// Rows with gaps between them, in a strided image or on round glass, are gathered in the
    /// staging buffer where that is quicker: if they are under 128 bytes long, or if the call is
    /// async, the bus is wrapped in `bus::Dma` and the buffer has 4 KiB. The driver then fills one
    /// half of the buffer while DMA sends the other half.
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
        Io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }

    /// As [`write_bytes`](Self::write_bytes), for a part of a larger image: `bytes` starts at the
    /// part's first pixel, and its rows start `stride` bytes apart. What follows the last row's
    /// pixels is ignored.
    pub fn write_bytes_strided / write_bytes_strided_async(&mut self, area: &Rectangle, bytes: &[u8], stride: usize) {
        let image = locate(&self.link.state, P::FORMAT, area, bytes, Some(stride))?;
        Io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }

    /// As [`write_bytes`](Self::write_bytes), for RGB565 pixels in the microcontroller's own byte
    /// order. On a 16-bit bus they go out without a copy; on others, through the staging buffer.
    pub fn write_pixels / write_pixels_async(&mut self, area: &Rectangle, pixels: &[u16]) where [P: NativeColor] {
        let image = locate(&self.link.state, P::FORMAT, area, pixels, None)?;
        Io::write_any(&mut self.link, self.buffer.as_mut(), image)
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
        Io::write_any(&mut self.link, self.buffer.as_mut(), image)
    }
}

impl BlockingIo {
    /// Sends the pixels of a slice to what can be seen of `area`. The async form is in `overlap`.
    pub(super) fn write<B: Bus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        area: Window,
        source: Source<'_, T>,
    ) -> Result<(), DrawError> {
        Self::write_rows(link, buffer, area, source)
    }
}

io!(
    /// As [`write`](Self::write), for an image that may be empty.
    async fn write_any<B: Bus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        image: Option<(Window, Source<'_, T>)>,
    ) -> Result<(), DrawError> {
        match image {
            Some((area, source)) => Io::write(link, buffer, area, source).await,
            None => Ok(()),
        }
    }

    /// Sends the pixels of a slice to what can be seen of `area`, long rows from where they are.
    pub(super) async fn write_rows<B: Bus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        area: Window,
        source: Source<'_, T>,
    ) -> Result<(), DrawError> {
        for strip in link.state.strips(area) {
            for window in strip.pieces(u16::MAX, link.state.rows_at_once(strip)) {
                let source = source.at(
                    P::FORMAT,
                    (window.left - area.left).into(),
                    (window.top - area.top).into(),
                );
                Io::open(link, &window).await?;
                Io::stream(
                    link,
                    buffer,
                    source,
                    window.width().into(),
                    window.height().into(),
                )
                .await?;
                link.state.health.confirm_pixels();
            }
        }
        Ok(())
    }

    /// Sends `height` rows of `width` pixels into an open window.
    async fn stream<B: Bus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        source: Source<'_, T>,
        width: usize,
        height: usize,
    ) -> Result<(), BusError> {
        let format = P::FORMAT;
        let (width, height) = if source.is_contiguous(format, width) {
            (width * height, 1)
        } else {
            (width, height)
        };
        let shares_words = matches!(
            (format, B::Wiring::INTERFACE),
            (Format::Rgb444, _) | (Format::Rgb666, Interface::Parallel16)
        );
        let rows_stand_alone =
            format.bytes(width) >= DIRECT_ROW_BYTES && (width % 2 == 0 || !shares_words);
        let row = |y| {
            source
                .at(format, 0, y)
                .payload(format, width, B::TAKES_WORDS)
        };
        let readable = link.bus.limits().sends_in_place(source.is_in_ram());
        if readable && row(0).is_some() && (height == 1 || rows_stand_alone && row(1).is_some()) {
            for payload in (0..height).filter_map(row) {
                match payload {
                    Payload::Bytes(bytes) => Io::send_bytes(link, bytes).await?,
                    Payload::Words(words) => Io::send_words(link, words).await?,
                }
            }
            return Ok(());
        }
        let mut place = (0, 0);
        while place.1 < height {
            let count = source.gather(format, (width, height), &mut place, buffer);
            Io::send_bytes(link, packing::align(format, buffer, 0, count)).await?;
        }
        Ok(())
    }
);
