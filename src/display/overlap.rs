//! Work that is done while DMA sends.

use core::{future::poll_fn, mem, pin::pin, task::Poll};

use embedded_graphics_core::primitives::Rectangle;

use super::{Link, io::AsyncIo};
use crate::{
    Color, DrawError,
    bus::AsyncBus,
    controller::Controller,
    geometry::Window,
    pixel::{Element, Source, packing},
};

/// With less than this in each half of the staging buffer, the extra windows cost more than
/// staging in the background saves.
const MIN_HALF_BYTES: usize = 2048;

/// Whether this many bytes go out in one write that ends without being polled again.
#[inline]
fn is_unattended<B: AsyncBus>(bus: &B, bytes: usize) -> bool {
    let limits = bus.limits();
    B::PASSES_SLICES && limits.unattended > 0 && bytes <= limits.unattended.min(limits.bytes)
}

/// Whether `rows` rows of `area` go out from a renderer's own memory, in one transfer. If they took
/// several, work that is done during the first would stall the stream in the middle of a window.
pub(super) fn is_possible<B: AsyncBus, C: Controller, P: Color>(
    link: &Link<B, C, P>,
    area: Window,
    rows: u16,
) -> bool {
    let bytes = P::FORMAT.bytes(usize::from(rows) * usize::from(area.width()));
    link.bus.limits().sends_in_place(true)
        && link.state.rows_at_once(area) >= rows
        && is_unattended(&link.bus, bytes)
}

/// Starts the transfer of `bytes` to `window`, does `work`, and waits for the transfer to end.
pub(super) async fn send_during<B: AsyncBus, C: Controller, P: Color, T>(
    link: &mut Link<B, C, P>,
    window: Window,
    bytes: &[u8],
    work: impl FnOnce() -> T,
) -> Result<T, DrawError> {
    AsyncIo::open(link, &window).await?;
    let output = {
        let mut transfer = pin!(AsyncIo::send_bytes(link, bytes));
        let started = poll_fn(|context| Poll::Ready(transfer.as_mut().poll(context))).await;
        let output = work();
        match started {
            Poll::Ready(result) => result?,
            Poll::Pending => transfer.await?,
        }
        output
    };
    link.state.health.confirm_pixels();
    Ok(output)
}

impl AsyncIo {
    /// Sends the pixels of a slice to what can be seen of `area`.
    pub(super) async fn write<B: AsyncBus, C: Controller, P: Color, T: Element>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        area: Window,
        source: Source<'_, T>,
    ) -> Result<(), DrawError> {
        let format = P::FORMAT;
        let in_one_piece = link.state.corner_clip.is_none()
            && link.bus.limits().sends_in_place(source.is_in_ram())
            && source.is_contiguous(format, area.width().into())
            && source
                .payload(format, area.pixel_count() as usize, B::TAKES_WORDS)
                .is_some();
        if in_one_piece || !can_alternate(link, buffer, area) {
            return Self::write_rows(link, buffer, area, source).await;
        }
        alternate(link, buffer, area, |piece, half| {
            let source = source.at(
                format,
                (piece.left - area.left).into(),
                (piece.top - area.top).into(),
            );
            source.gather(
                format,
                (piece.width().into(), piece.height().into()),
                &mut (0, 0),
                half,
            );
        })
        .await
    }
}

/// Fills what can be seen of `area` with one colour.
pub(super) async fn fill<B: AsyncBus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: &Rectangle,
    wire: u32,
) -> Result<(), DrawError> {
    let Some(window) = link
        .state
        .screen
        .clip(area)
        .filter(|window| can_alternate(link, buffer, *window))
    else {
        return AsyncIo::fill(link, buffer, area, wire).await;
    };
    let stage = |piece: Window, half: &mut [u8]| {
        packing::repeat(P::FORMAT, half, 0, piece.pixel_count() as usize, wire)
    };
    alternate(link, buffer, window, stage).await?;
    link.state.note_fill(&window, wire);
    Ok(())
}

fn can_alternate<B: AsyncBus, C: Controller, P: Color>(
    link: &Link<B, C, P>,
    buffer: &[u8],
    area: Window,
) -> bool {
    let half = buffer.len() / 2;
    half >= MIN_HALF_BYTES
        && link.state.rows_at_once(area) >= area.height()
        && is_unattended(&link.bus, half)
}

/// Sends what can be seen of `area` piece by piece. `stage` puts each in one half of `buffer` while
/// the one before is sent from the other.
async fn alternate<B: AsyncBus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    area: Window,
    stage: impl Fn(Window, &mut [u8]),
) -> Result<(), DrawError> {
    let (mut front, mut back) = buffer.split_at_mut(buffer.len() / 2);
    let capacity = P::FORMAT.even_pixels(front.len()).min(u16::MAX.into()) as u16;
    let mut pieces = link
        .state
        .strips(area)
        .flat_map(|strip| strip.pieces(capacity, capacity / strip.width().max(1)));
    let mut stage_next = |half: &mut [u8]| pieces.next().inspect(|piece| stage(*piece, half));
    let mut staged = stage_next(front);
    while let Some(piece) = staged {
        let bytes = packing::align(P::FORMAT, front, 0, piece.pixel_count() as usize);
        staged = send_during(link, piece, bytes, || stage_next(back)).await?;
        mem::swap(&mut front, &mut back);
    }
    Ok(())
}
