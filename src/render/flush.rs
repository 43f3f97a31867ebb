//! Sends a framebuffer's unsent tiles.

use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::Framebuffer;
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::{Controller, HasTearing},
    display::{
        Screen,
        io::{BlockingIo, io},
    },
    geometry::Window,
};

impl<P: Color> Framebuffer<'_, P> {
    /// Sends what was drawn since the last flush. What lies off the screen is left out. After a
    /// failure, the next flush sends what did not arrive.
    pub fn flush<B: Bus, C: Controller, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
    ) -> Result<(), Error> {
        BlockingIo::flush(&mut Screen::of(display), self)
    }

    /// The async form of [`flush`](Self::flush).
    #[cfg(feature = "async")]
    pub async fn flush_async<B: AsyncBus, C: Controller, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
    ) -> Result<(), Error> {
        crate::display::io::AsyncIo::flush(&mut Screen::of(display), self).await
    }

    /// Flushes on the next tearing effect pulse. See [`Display::wait_for_tear`].
    pub fn flush_on_tear<B: Bus, C: HasTearing, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        te: &mut impl InputPin,
        delay: &mut impl DelayNs,
        timeout_ms: u16,
    ) -> Result<(), Error> {
        display.wait_for_tear(te, delay, timeout_ms)?;
        self.flush(display)
    }

    /// The async form of [`flush_on_tear`](Self::flush_on_tear), without a time-out.
    #[cfg(feature = "async")]
    pub async fn flush_on_tear_async<B: AsyncBus, C: HasTearing, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        te: &mut impl embedded_hal_async::digital::Wait,
    ) -> Result<(), Error> {
        display.wait_for_tear_async(te).await?;
        self.flush_async(display).await
    }
}

io!(
    async fn flush<B: Bus, C: Controller, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        framebuffer: &mut Framebuffer<'_, P>,
    ) -> Result<(), Error> {
        Io::prepare(screen).await?;
        let visible = framebuffer.view().and_then(|view| {
            let part = view.clip(&screen.outline().screen.into())?;
            Some((part, view.shift()))
        });
        let Some((visible, shift)) = visible else {
            // Off the screen now, but another display or orientation may show it.
            framebuffer.last_flush = None;
            framebuffer.unsent.unmark(framebuffer.unsent.area);
            return Ok(());
        };
        let on_screen = |part: Window| part.moved(shift.x as u16, shift.y as u16);
        let (receipt, address) = (
            &mut framebuffer.last_flush,
            framebuffer.words.as_ptr().addr(),
        );
        if !screen
            .ledger()
            .begin_flush(on_screen(visible), receipt, address)
        {
            framebuffer.invalidate();
        }
        while let Some(tiles) = framebuffer.unsent.first() {
            if let Some(part) = tiles.intersection(visible) {
                let source = framebuffer.patch.source(P::FORMAT, framebuffer.words, part);
                Io::show(screen, on_screen(part), source).await?;
            }
            framebuffer.unsent.unmark(tiles);
        }
        Ok(())
    }
);
