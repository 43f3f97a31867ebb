//! Fills of one colour.

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Link,
    io::{BlockingIo, io},
};
use crate::{BusError, Color, DrawError, bus::Bus, controller::Controller, geometry::Window};

io!(
    /// Fills what can be seen of `area` with one colour.
    #[inline(never)]
    pub(super) async fn fill<B: Bus, C: Controller, P: Color>(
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
            Some(area) if link.state.corner_clip.is_none() => {
                Io::fill_window_inline(link, buffer, &area, wire).await
            }
            Some(area) => Io::fill_round(link, buffer, &area, wire).await,
        }
    }

    #[inline(never)]
    async fn fill_round<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        area: &Window,
        wire: u32,
    ) -> Result<(), DrawError> {
        for strip in link.state.strips(*area) {
            Io::fill_window(link, buffer, &strip, wire).await?;
        }
        link.state.note_fill(area, wire);
        Ok(())
    }

    /// Fills all of `window` with one colour. `fill` has a copy of its own, because a filled shape is
    /// hundreds of short fills.
    #[inline(always)]
    async fn fill_window_inline<B: Bus, C: Controller, P: Color>(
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
        Io::open(link, window).await?;
        let longest = Io::next_write(&link.bus, pattern.bytes as usize);
        let staged = buffer
            .get(..longest)
            .filter(|staged| !staged.is_empty())
            .ok_or(BusError::Format)?;
        loop {
            let bytes = staged.get(..left as usize).unwrap_or(staged);
            link.bus
                .pixels(link.state.chip.framing(), P::FORMAT, bytes)
                .await?;
            left -= bytes.len() as u32;
            if left == 0 {
                link.state.health.confirm_pixels();
                link.state.pattern = pattern;
                return Ok(());
            }
        }
    }
);

impl BlockingIo {
    /// The copy of `fill_window_inline` that all other callers share.
    #[inline(never)]
    pub(super) fn fill_window<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        window: &Window,
        wire: u32,
    ) -> Result<(), DrawError> {
        Self::fill_window_inline(link, buffer, window, wire)
    }
}

#[cfg(feature = "async")]
impl super::io::AsyncIo {
    /// This one may be inlined. Otherwise its large future would be made on the stack, and copied.
    pub(super) async fn fill_window<B: crate::bus::AsyncBus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        window: &Window,
        wire: u32,
    ) -> Result<(), DrawError> {
        Self::fill_window_inline(link, buffer, window, wire).await
    }
}
