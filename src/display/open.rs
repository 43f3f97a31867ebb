//! Opens a window and sends pixels into it. Every window is filled exactly, by transfers that
//! follow each other at once.

use super::{
    Link,
    io::{BlockingIo, io},
};
use crate::{
    BusError, Color, DrawError,
    bus::{
        Bus,
        wiring::{Framing, Interface, Wiring},
    },
    controller::{Controller, Sink},
    geometry::Window,
};

/// Six bytes are an even number of pixels in `Rgb444` and `Rgb666`, and whole ones in `Rgb565`.
const PIXEL_GROUP: usize = 6;

io!(
    /// Makes sure that the chip takes pixels, and agrees with the settings.
    #[cold]
    pub(super) async fn make_ready<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
    ) -> Result<(), DrawError> {
        link.state.check_drawable()?;
        Io::repair(link).await?;
        link.state.health.confirm_pixels();
        Ok(())
    }

    /// Opens a window of the screen. The caller fills it, and then marks the chip as ready.
    #[inline]
    pub(super) async fn open<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        window: &Window,
    ) -> Result<(), DrawError> {
        // Whatever fills the window may have used the staging buffer, or will.
        link.state.pattern.bytes = 0;
        if !link.state.health.takes_pixels() {
            Io::make_ready(link).await?;
        }
        let state = &mut link.state;
        state.ledger.overwrite(window);
        let window = window.moved(state.origin.0, state.origin.1);
        let held = state.held.replace(window);
        state.health.doubt();
        Io::send_window(link, window, held).await
    }

    /// How many of `bytes` bytes of pixels go in the next write.
    #[inline]
    pub(super) fn next_write<B: Bus>(bus: &B, bytes: usize) -> usize {
        // A start byte is part of the same write.
        let limit = bus.limits().bytes - usize::from(B::Wiring::INTERFACE == Interface::StartByte);
        if bytes <= limit {
            bytes
        } else {
            limit - limit % PIXEL_GROUP
        }
    }

    /// Sends pixels into the open window, in writes that the bus can take.
    #[inline]
    pub(super) async fn send_bytes<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        mut bytes: &[u8],
    ) -> Result<(), BusError> {
        if bytes.is_empty() {
            return Err(BusError::Format);
        }
        while !bytes.is_empty() {
            let (write, rest) = bytes
                .split_at_checked(Io::next_write(&link.bus, bytes.len()))
                .ok_or(BusError::Format)?;
            link.bus
                .pixels(link.state.chip.framing(), P::FORMAT, write)
                .await?;
            bytes = rest;
        }
        Ok(())
    }

    /// As [`send_bytes`](Self::send_bytes), for native pixels on a bus that takes them.
    pub(super) async fn send_words<B: Bus, C, P>(
        link: &mut Link<B, C, P>,
        words: &[u16],
    ) -> Result<(), BusError> {
        for write in words.chunks((link.bus.limits().bytes / 2).max(1)) {
            link.bus.words(write).await?;
        }
        Ok(())
    }
);

impl BlockingIo {
    /// Sends a window's commands as the chip names them. Small shapes spend most of their time here,
    /// and writing a script down and reading it back would triple it.
    #[inline]
    fn send_window<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        window: Window,
        held: Option<Window>,
    ) -> Result<(), DrawError> {
        let (chip, settings) = (&link.state.chip, &link.state.settings);
        let mut direct = Direct {
            bus: &mut link.bus,
            framing: chip.framing(),
            result: Ok(()),
        };
        chip.window(settings, window, held, &mut direct);
        Ok(direct.result?)
    }
}

/// Sends commands until one fails.
struct Direct<'a, B> {
    bus: &'a mut B,
    framing: Framing,
    result: Result<(), BusError>,
}

impl<B: Bus> Sink for Direct<'_, B> {
    #[inline(always)]
    fn write(&mut self, opcode: u8, parameters: &[u8]) {
        if self.result.is_ok() {
            self.result = self.bus.command(self.framing, opcode, parameters);
        }
    }
}

#[cfg(feature = "async")]
impl super::io::AsyncIo {
    async fn send_window<B: crate::bus::AsyncBus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        window: Window,
        held: Option<Window>,
    ) -> Result<(), DrawError> {
        // As much as `Script` promises for a window.
        let mut memory = [0; 32];
        let mut script = crate::controller::Script::new(&mut memory);
        link.state
            .chip
            .window(&link.state.settings, window, held, &mut script);
        Self::run(link, &script).await
    }
}
