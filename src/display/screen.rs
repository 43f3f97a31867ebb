//! All that `render` can do with a display.

use super::{Display, Link, Scan, io::io, ledger::Ledger};
use crate::{
    Color, DrawError,
    controller::{Controller, HasTearing},
    geometry::{Window, round::Outline},
    pixel::Source,
};

/// A display, as a renderer or a framebuffer sees it.
pub(crate) struct Screen<'a, B, C, P> {
    pub(super) link: &'a mut Link<B, C, P>,
    pub(super) buffer: &'a mut [u8],
}

impl<'a, B, C: Controller, P: Color> Screen<'a, B, C, P> {
    pub(crate) fn of<R, BUF: AsMut<[u8]>>(display: &'a mut Display<B, C, R, P, BUF>) -> Self {
        Self {
            link: &mut display.link,
            buffer: display.buffer.as_mut(),
        }
    }

    pub(crate) fn outline(&self) -> Outline {
        self.link.state.outline()
    }

    pub(crate) fn scan(&self) -> Scan
    where
        C: HasTearing,
    {
        Scan::of(&self.link.state)
    }

    /// What the display knows of earlier frames and flushes.
    pub(crate) fn ledger(&mut self) -> &mut Ledger {
        &mut self.link.state.ledger
    }
}

io!(
    /// Fails unless the chip takes pixels.
    pub(crate) async fn prepare<B: Bus, C: Controller, P>(
        screen: &mut Screen<'_, B, C, P>,
    ) -> Result<(), DrawError> {
        Io::make_ready(screen.link).await
    }

    /// Sends pixels to what can be seen of `window`.
    pub(crate) async fn show<B: Bus, C: Controller, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        window: Window,
        source: Source<'_, u8>,
    ) -> Result<(), DrawError> {
        Io::write(screen.link, screen.buffer, window, source.in_ram()).await
    }
);

#[cfg(feature = "async")]
impl<B: crate::bus::AsyncBus, C: Controller, P: Color> Screen<'_, B, C, P> {
    /// Whether [`show_during`](Self::show_during) may be used for `window`.
    pub(crate) fn sends_in_background(&self, window: Window) -> bool {
        super::overlap::is_possible(self.link, window, window.height())
    }

    /// Sends `bytes` to all of `window`, and does `work` meanwhile.
    pub(crate) async fn show_during<T>(
        &mut self,
        window: Window,
        bytes: &[u8],
        work: impl FnOnce() -> T,
    ) -> Result<T, DrawError> {
        super::overlap::send_during(self.link, window, bytes, work).await
    }
}
