//! Sends a framebuffer's unsent tiles.

mod order;

use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::Framebuffer;
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::{Controller, HasTearing},
    display::{
        Scan, Screen,
        io::{BlockingIo, io},
    },
    geometry::Window,
    pixel::Source,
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

    /// Flushes on the next tearing effect pulse, in the order in which the chip scans. The picture
    /// does not tear, in any orientation, if the bus carries a line in less time than the chip takes
    /// to scan one: on a GC9A01A that takes about 66 MHz. The direction of the scan is inferred from
    /// the datasheets.
    ///
    /// It waits as [`Display::wait_for_tear`] does. After a failure, the next flush sends every
    /// changed tile again.
    pub fn flush_on_tear<B: Bus, C: HasTearing, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        te: &mut impl InputPin,
        delay: &mut impl DelayNs,
        timeout_ms: u16,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let place = self.begin_flush(screen);
        let parts = self.parts_in_order(screen.scan(), place);
        display.wait_for_tear(te, delay, timeout_ms)?;
        BlockingIo::show_all(&mut Screen::of(display), parts)?;
        self.unsent.unmark(self.unsent.area);
        Ok(())
    }

    /// The async form of [`flush_on_tear`](Self::flush_on_tear), without a time-out.
    #[cfg(feature = "async")]
    pub async fn flush_on_tear_async<B: AsyncBus, C: HasTearing, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        te: &mut impl embedded_hal_async::digital::Wait,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let place = self.begin_flush(screen);
        let parts = self.parts_in_order(screen.scan(), place);
        display.wait_for_tear_async(te).await?;
        crate::display::io::AsyncIo::show_all(&mut Screen::of(display), parts).await?;
        self.unsent.unmark(self.unsent.area);
        Ok(())
    }

    /// Finds its place on the screen, and marks everything unless the glass still shows its last
    /// flush there.
    fn begin_flush<B, C: Controller>(&mut self, screen: &mut Screen<'_, B, C, P>) -> Option<Place> {
        let place = self.view().and_then(|view| {
            let visible = view.clip(&screen.outline().screen.into())?;
            let (x, y) = (view.shift().x as u16, view.shift().y as u16);
            Some(Place { visible, x, y })
        });
        let Some(place) = place else {
            // Off the screen now, but another display or orientation may show it.
            self.last_flush = None;
            return None;
        };
        let (area, address) = (place.to_screen(place.visible), self.words.as_ptr().addr());
        if !screen
            .ledger()
            .begin_flush(area, &mut self.last_flush, address)
        {
            self.invalidate();
        }
        Some(place)
    }

    /// The unsent windows of the screen and their pixels, in the order of `scan`.
    fn parts_in_order(
        &self,
        scan: Scan,
        place: Option<Place>,
    ) -> impl Iterator<Item = (Window, Source<'_, u8>)> {
        let parts = place.into_iter().flat_map(move |place| {
            order::windows(scan, &self.unsent, place).map(move |part| {
                let source = self.patch.source(P::FORMAT, self.words, part);
                (place.to_screen(part), source)
            })
        });
        // Finding the first may take a look at every tile, and time is short after the pulse.
        let mut parts = parts.peekable();
        parts.peek();
        parts
    }
}

/// Where a framebuffer is on the screen.
#[derive(Clone, Copy)]
struct Place {
    /// The part of it that is on the screen, counted from its own corner.
    visible: Window,
    /// Its corner on the screen. These wrap if it hangs over the left or the top.
    x: u16,
    y: u16,
}

impl Place {
    fn to_screen(self, part: Window) -> Window {
        part.moved(self.x, self.y)
    }

    /// The part of the framebuffer that lies in `window` of the screen.
    fn part_in(self, window: Window) -> Option<Window> {
        let part = window.intersection(self.to_screen(self.visible))?;
        Some(part.moved(self.x.wrapping_neg(), self.y.wrapping_neg()))
    }
}

io!(
    async fn flush<B: Bus, C: Controller, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        framebuffer: &mut Framebuffer<'_, P>,
    ) -> Result<(), Error> {
        Io::prepare(screen).await?;
        let Some(place) = framebuffer.begin_flush(screen) else {
            framebuffer.unsent.unmark(framebuffer.unsent.area);
            return Ok(());
        };
        while let Some(tiles) = framebuffer.unsent.first() {
            if let Some(part) = tiles.intersection(place.visible) {
                let source = framebuffer.patch.source(P::FORMAT, framebuffer.words, part);
                Io::show(screen, place.to_screen(part), source).await?;
            }
            framebuffer.unsent.unmark(tiles);
        }
        Ok(())
    }

    async fn show_all<'a, B: Bus, C: Controller, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        parts: impl Iterator<Item = (Window, Source<'a, u8>)>,
    ) -> Result<(), Error> {
        Io::prepare(screen).await?;
        for (window, source) in parts {
            Io::show(screen, window, source).await?;
        }
        Ok(())
    }
);
