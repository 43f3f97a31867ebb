//! Draws one band while DMA sends another.

use core::{future::poll_fn, mem, pin::pin, task::Poll};

use super::{
    asynch::send_all_but_last,
    frame::{Frame, Memory},
};
use crate::{
    Canvas, Color, Error,
    bus::AsyncBus,
    controller::Controller,
    display::{
        Link,
        asynch::{open, send_bytes, write},
        state::Health,
    },
    geometry::Window,
};

/// Whether a band of `rows` rows goes out in one transfer. If it took several, drawing would stall
/// the stream in the middle of a window.
pub(super) fn is_possible<B: AsyncBus, C: Controller, P: Color>(
    link: &Link<B, C, P>,
    rows: u16,
) -> bool {
    let screen = link.state.screen;
    let bytes = P::FORMAT.bytes(usize::from(rows) * usize::from(screen.width()));
    link.state.rows_at_once(screen) >= rows && link.bus.sends_at_once(bytes)
}

/// Draws a frame in bands that alternate between two halves of the memory.
pub(super) async fn render<B: AsyncBus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    frame: &mut Frame<'_>,
    [front, back]: [Memory<'_>; 2],
    draw: &mut impl FnMut(&mut Canvas<'_, P>),
) -> Result<(), Error> {
    let screen = link.state.screen;
    let mut bands = screen.pieces(u16::MAX, front.rows);
    let (mut front, mut back) = (front.words, back.words);
    let mut draw_next = |words: &mut [u32]| {
        bands
            .next()
            .map(|band| Canvas::draw_band(words, screen, band, draw).window())
    };

    let mut drawn = draw_next(front);
    while let Some(band) = drawn {
        let mut canvas = Canvas::<P>::new(front, screen, band);
        let last = send_all_but_last(link, buffer, frame, &canvas).await?;
        let last = last.and_then(|window| link.state.strips(window).reduce(Window::union));
        drawn = match last.map(|window| (window, canvas.compact(window))) {
            Some((window, Some(bytes))) => {
                send_during(link, window, bytes, || draw_next(back)).await?
            }
            Some((window, None)) => {
                write(link, buffer, window, canvas.source(window)).await?;
                draw_next(back)
            }
            None => draw_next(back),
        };
        mem::swap(&mut front, &mut back);
    }
    Ok(())
}

/// Starts the transfer of `bytes`, does `work`, and waits for the transfer to end.
async fn send_during<B: AsyncBus, C: Controller, P: Color, T>(
    link: &mut Link<B, C, P>,
    window: Window,
    bytes: &[u8],
    work: impl FnOnce() -> T,
) -> Result<T, Error> {
    open(link, window).await?;
    let output = {
        let mut transfer = pin!(send_bytes(link, bytes));
        let started = poll_fn(|context| Poll::Ready(transfer.as_mut().poll(context))).await;
        let output = work();
        match started {
            Poll::Ready(result) => result?,
            Poll::Pending => transfer.await?,
        }
        output
    };
    link.state.health = Health::Ready;
    Ok(output)
}
