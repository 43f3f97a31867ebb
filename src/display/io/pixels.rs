//! Sends pixels. Every window is filled exactly, by transfers that follow each other at once.

use super::{Bus, io, open};
use crate::{
    BusError, Color, Error,
    bus::wiring::{Interface, Wiring},
    controller::Controller,
    display::{Link, state::Health},
    geometry::Window,
    pixel::{Element, Format, Payload, Source, packing},
};

/// Rows shorter than this are gathered in the staging buffer: copying them costs less than a
/// transfer each, and a stream of small transfers upsets the GalaxyCore chips.
const DIRECT_ROW_BYTES: usize = 128;

#[io(AFIT)]
#[inline]
pub(crate) async fn send_bytes<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    bytes: &[u8],
) -> Result<(), BusError> {
    if bytes.is_empty() {
        return Err(BusError::Format);
    }
    link.bus
        .pixels(link.state.chip.framing(), P::FORMAT, bytes)
        .await
}

/// Fills what can be seen of `area` with one colour.
#[io(AFIT)]
#[inline]
pub(crate) async fn fill<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: Option<Window>,
    wire: u32,
) -> Result<(), Error> {
    let Some(area) = area else { return Ok(()) };
    for strip in link.state.strips(area) {
        fill_window(link, buffer, strip, wire).await?;
    }
    if link.state.cutter.is_some() && area == link.state.screen {
        link.state.backdrop = Some(wire);
    }
    Ok(())
}

/// Fills all of `window` with one colour.
#[io(AFIT)]
pub(crate) async fn fill_window<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    window: Window,
    wire: u32,
) -> Result<(), Error> {
    let mut left = window.pixel_count();
    let staged = left.min(P::FORMAT.even_pixels(buffer.len()) as u32);
    packing::repeat(P::FORMAT, buffer, 0, staged as usize, wire);
    open(link, window).await?;
    while left > 0 {
        let count = left.min(staged);
        send_bytes(link, packing::align(P::FORMAT, buffer, 0, count as usize)).await?;
        left -= count;
    }
    link.state.health = Health::Ready;
    Ok(())
}

/// Sends the pixels of a slice to what can be seen of `area`.
#[io(AFIT)]
pub(crate) async fn write<B: Bus, C: Controller, P: Color, T: Element>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: Window,
    source: Source<'_, T>,
) -> Result<(), Error> {
    for strip in link.state.strips(area) {
        for window in strip.pieces(u16::MAX, link.state.rows_at_once(strip)) {
            let source = source.at(
                P::FORMAT,
                (window.left - area.left).into(),
                (window.top - area.top).into(),
            );
            open(link, window).await?;
            stream(
                link,
                buffer,
                source,
                window.width().into(),
                window.height().into(),
            )
            .await?;
            link.state.health = Health::Ready;
        }
    }
    Ok(())
}

/// As [`write`], for an image that may be empty.
#[io(AFIT)]
pub(crate) async fn write_any<B: Bus, C: Controller, P: Color, T: Element>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    image: Option<(Window, Source<'_, T>)>,
) -> Result<(), Error> {
    match image {
        Some((area, source)) => write(link, buffer, area, source).await,
        None => Ok(()),
    }
}

/// Sends `height` rows of `width` pixels into an open window.
#[io(AFIT)]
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
    let capacity = format.even_pixels(buffer.len()).max(1);
    let mut staged = 0;
    for y in 0..height {
        let row = source.at(format, 0, y);
        let direct = staged == 0 && (height == 1 || rows_stand_alone);
        match row
            .payload(format, width, B::TAKES_WORDS)
            .filter(|_| direct)
        {
            Some(Payload::Bytes(bytes)) => send_bytes(link, bytes).await?,
            Some(Payload::Words(words)) => link.bus.words(words).await?,
            None => {
                let mut x = 0;
                while x < width {
                    let count = (width - x).min(capacity - staged);
                    row.at(format, x, 0).stage(format, buffer, staged, count);
                    (x, staged) = (x + count, staged + count);
                    if staged == capacity || (x, y + 1) == (width, height) {
                        send_bytes(link, packing::align(format, buffer, 0, staged)).await?;
                        staged = 0;
                    }
                }
            }
        }
    }
    Ok(())
}

/// Sends `count` pixels to `area` from its pixel number `first` on, in windows of their own.
#[io(AFIT)]
pub(crate) async fn write_part<B: Bus, C: Controller, P: Color, T: Element>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: Option<Window>,
    first: u32,
    count: u32,
    elements: &[T],
) -> Result<(), Error> {
    let Some(area) = area else { return Ok(()) };
    let mut source = Source::new(P::FORMAT, elements, area.width().into());
    for window in area.cover(first, count, u16::MAX) {
        write(link, buffer, window, source).await?;
        source = source.at(P::FORMAT, window.pixel_count() as usize, 0);
    }
    Ok(())
}
