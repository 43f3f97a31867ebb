//! Sends pixels. Every window is filled exactly, by transfers that follow each other at once.

use embedded_graphics_core::primitives::Rectangle;

use super::{Bus, io, open, write};
use crate::{
    BusError, Color, DrawError,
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
#[inline(never)]
pub(crate) async fn fill<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: &Rectangle,
    wire: u32,
) -> Result<(), DrawError> {
    let screen = Window {
        left: 0,
        top: 0,
        ..link.state.screen
    };
    match screen.clip(area) {
        None => Ok(()),
        Some(area) if link.state.cutter.is_none() => fill_inline(link, buffer, &area, wire).await,
        Some(area) => fill_round(link, buffer, &area, wire).await,
    }
}

#[io(AFIT)]
#[inline(never)]
async fn fill_round<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: &Window,
    wire: u32,
) -> Result<(), DrawError> {
    for strip in link.state.strips(*area) {
        fill_window(link, buffer, &strip, wire).await?;
    }
    link.state.note_fill(area, wire);
    Ok(())
}

/// Fills all of `window` with one colour.
#[io(AFIT)]
pub(crate) async fn fill_window<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    window: &Window,
    wire: u32,
) -> Result<(), DrawError> {
    fill_inline(link, buffer, window, wire).await
}

/// The body of [`fill_window`]. The scan lines of shapes are so short that one call more shows.
#[io(AFIT)]
#[inline(always)]
async fn fill_inline<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    window: &Window,
    wire: u32,
) -> Result<(), DrawError> {
    // Neighbouring fills mostly have one colour, which is then staged already.
    let mut left = (window.pixel_count() * P::FORMAT.nibbles() as u32).div_ceil(2);
    let mut pattern = link.state.pattern;
    if pattern.wire != wire || pattern.bytes < left {
        pattern.stage(P::FORMAT, buffer, wire, left);
    }
    open(link, window).await?;
    loop {
        let bytes = left.min(pattern.bytes);
        send_bytes(link, buffer.get(..bytes as usize).ok_or(BusError::Format)?).await?;
        left -= bytes;
        if left == 0 {
            (link.state.health, link.state.pattern) = (Health::Ready, pattern);
            return Ok(());
        }
    }
}

/// Sends the pixels of a slice to what can be seen of `area`, long rows from where they are.
#[io(AFIT)]
pub(crate) async fn write_rows<B: Bus, C: Controller, P: Color, T: Element>(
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
            open(link, &window).await?;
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
) -> Result<(), DrawError> {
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
    let row = |y| {
        source
            .at(format, 0, y)
            .payload(format, width, B::TAKES_WORDS)
    };
    if row(0).is_some() && (height == 1 || rows_stand_alone && row(1).is_some()) {
        for payload in (0..height).filter_map(row) {
            match payload {
                Payload::Bytes(bytes) => send_bytes(link, bytes).await?,
                Payload::Words(words) => link.bus.words(words).await?,
            }
        }
        return Ok(());
    }
    let mut place = (0, 0);
    while place.1 < height {
        let count = source.gather(format, (width, height), &mut place, buffer);
        send_bytes(link, packing::align(format, buffer, 0, count)).await?;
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
) -> Result<(), DrawError> {
    let Some(area) = area else { return Ok(()) };
    let mut source = Source::new(P::FORMAT, elements, area.width().into());
    for window in area.cover(first, count) {
        write(link, buffer, window, source).await?;
        source = source.at(P::FORMAT, window.pixel_count() as usize, 0);
    }
    Ok(())
}
