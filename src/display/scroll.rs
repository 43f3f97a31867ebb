//! Hardware scrolling.

use super::{
    Display, Link, Screen,
    io::{both_forms, io},
    state::{Encoder, State, check_modes, scrolls},
};
use crate::{
    Color, Error,
    controller::{Controller, HasHorizontalScroll, HasScroll, Scroll, Settings, Window},
};

both_forms! {
    //! # Scrolling

    /// Keeps `leading` lines at the top fixed, and `trailing` at the bottom, lets the rest scroll,
    /// and sets the offset to 0. At 90 and 270 degrees the lines are columns, from the left.
    ///
    /// Scrolling brings the corners of a round glass into view, so from now on they are sent too.
    /// They start in the colour of the last `clear`: draw again whatever else belongs in them.
    /// Painting them needs a chip that can be drawn on.
    pub fn set_scroll_area / set_scroll_area_async(&mut self, leading: u16, trailing: u16) where [C: HasScroll] {
        let next = self.with(|settings| settings.modes.scroll = Some(Scroll { leading, trailing, offset: 0 }));
        Io::change_scroll(&mut self.link, self.buffer.as_mut(), next, C::scroll_area)
    }

    /// Moves the region `offset` lines towards the leading edge, from where it started. It wraps.
    /// Without a [scroll area](Self::set_scroll_area) the whole screen scrolls.
    pub fn set_scroll_offset / set_scroll_offset_async(&mut self, offset: u16) where [C: HasScroll] {
        let scroll = Scroll { offset: offset % self.scroll_length().max(1), ..self.scroll() };
        let defined = self.link.state.settings.modes.scroll.is_some();
        let next = self.with(|settings| settings.modes.scroll = Some(scroll));
        let encode = if defined { C::scroll_offset } else { C::scroll_area };
        Io::change_scroll(&mut self.link, self.buffer.as_mut(), next, encode)
    }

    /// Ends scrolling on both axes, so that every pixel shows where it was drawn. It forgets the
    /// [scroll area](Self::set_scroll_area) too.
    pub fn reset_scroll / reset_scroll_async(&mut self) where [C: HasScroll] {
        let modes = self.link.state.settings.modes;
        let next = self.with(|settings| (settings.modes.scroll, settings.modes.horizontal_scroll) = (None, None));
        // Ending the scroll alone would also end partial display, and leave the other axis.
        let encode = if modes.partial.is_some() || modes.horizontal_scroll.is_some() { C::restore } else { C::scroll_area };
        Io::change_mode(&mut self.link, next, encode)
    }

    /// Moves the picture `offset` pixels along the other axis, towards the origin: left at 0 and
    /// 180 degrees, up at 90 and 270. It wraps at the width of RAM, so on a narrower glass black
    /// comes between the picture's two ends.
    pub fn set_horizontal_scroll / set_horizontal_scroll_async(&mut self, offset: u16) where [C: HasHorizontalScroll] {
        let offset = u32::from(offset) % C::RAM.width.clamp(1, 256);
        let next = self.with(|settings| settings.modes.horizontal_scroll = Some(offset as u8));
        Io::change_scroll(&mut self.link, self.buffer.as_mut(), next, C::horizontal_scroll)
    }
}

impl<B, C: HasScroll, R, P, BUF> Display<B, C, R, P, BUF> {
    fn scroll(&self) -> Scroll {
        self.link.state.settings.modes.scroll.unwrap_or_default()
    }

    fn scroll_length(&self) -> u16 {
        self.scroll().length(self.link.state.settings.area.height())
    }

    /// The fixed lines before and after the region that scrolls.
    pub fn scroll_area(&self) -> (u16, u16) {
        (self.scroll().leading, self.scroll().trailing)
    }

    /// How far the region has moved, wrapped to its length.
    pub fn scroll_offset(&self) -> u16 {
        self.scroll().offset
    }

    /// The line to draw on so that it shows at `screen_line` now. Drawing always addresses RAM, as
    /// if nothing had scrolled. A line outside the region is its own answer.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use ramwr::{Builder, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    /// display.set_scroll_area(20, 0)?;
    /// display.set_scroll_offset(10)?;
    ///
    /// // The ten lines that left at the top have come back at the bottom.
    /// assert_eq!(display.ram_line(230), 20);
    /// assert_eq!(display.ram_line(5), 5);
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn ram_line(&self, screen_line: u16) -> u16 {
        let (
            Scroll {
                leading, offset, ..
            },
            length,
        ) = (self.scroll(), self.scroll_length());
        match screen_line.checked_sub(leading) {
            Some(line) if line < length => leading + (line + offset) % length,
            _ => screen_line,
        }
    }
}

impl<B, C: HasScroll, P> Screen<'_, B, C, P> {
    /// The lines that scroll, in screen coordinates, and whether they are columns.
    pub(crate) fn scroll_region(&self) -> (Window, bool) {
        let State {
            screen, settings, ..
        } = &self.link.state;
        let scroll = settings.modes.scroll.unwrap_or_default();
        let sideways = settings.orientation.axes().swap;
        let mut region = screen.transposed_if(sideways);
        (region.top, region.bottom) = (
            scroll.leading,
            region.bottom.saturating_sub(scroll.trailing),
        );
        (region.transposed_if(sideways), sideways)
    }
}

io!(
    /// Scrolls to `offset`, unless the chip is there already. RAM stays as it is, so renderers go
    /// on skipping. Fails unless the chip takes pixels.
    pub(crate) async fn scroll_to<B: Bus, C: HasScroll, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        offset: u16,
    ) -> Result<(), Error> {
        screen.link.state.check_drawable()?;
        let mut next = screen.link.state.settings;
        let before = next.modes.scroll;
        next.modes.scroll.get_or_insert_default().offset = offset;
        match before {
            None => Io::change_scroll(screen.link, screen.buffer, next, C::scroll_area).await,
            Some(scroll) if scroll.offset == offset => Ok(()),
            Some(_) => Io::change_mode(screen.link, next, C::scroll_offset).await,
        }
    }

    /// As [`change_mode`](Self::change_mode), for a mode that may bring corners into view.
    async fn change_scroll<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        next: Settings,
        encode: Encoder<C>,
    ) -> Result<(), Error> {
        check_modes(&next)?;
        Io::paint_corners(link, buffer, &next).await?;
        if next.modes != link.state.settings.modes {
            link.state.ledger.overwrite_all();
        }
        Io::change_mode(link, next, encode).await
    }

    /// Gives the corners of a round glass the colour of the last `clear`, if `next` will show them.
    pub(super) async fn paint_corners<B: Bus, C: Controller, P: Color>(
        link: &mut Link<B, C, P>,
        buffer: &mut [u8],
        next: &Settings,
    ) -> Result<(), Error> {
        let Some(wire) = link.state.backdrop.filter(|_| scrolls(&next.modes)) else {
            return Ok(());
        };
        let screen = link.state.screen;
        for corner in link.state.strips(screen).complement(screen) {
            Io::fill_window(link, buffer, &corner, wire).await?;
        }
        link.state.backdrop = None;
        Ok(())
    }
);
