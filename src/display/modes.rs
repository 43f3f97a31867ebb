//! The settings of the picture, and the user's own commands.

use core::ops::Range;

use super::{Display, state::Health};
use crate::{
    ColorOrder, Error, Orientation,
    controller::{
        Command, HasAllPixelsOn, HasBrightness, HasDimming, HasIdle, HasPartial, HasResync,
        Partial, Settings,
    },
};

impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// The current settings with one change.
    pub(super) fn with(&self, change: impl FnOnce(&mut Settings)) -> Settings {
        let mut settings = self.link.state.settings;
        change(&mut settings);
        settings
    }

    /// How the picture lies on the glass.
    pub const fn orientation(&self) -> Orientation {
        self.link.state.settings.orientation
    }

    /// The chip's colour order bit.
    pub const fn color_order(&self) -> ColorOrder {
        self.link.state.settings.color_order
    }

    /// Whether the chip's inversion is on.
    pub const fn is_inverted(&self) -> bool {
        self.link.state.settings.inverted
    }

    /// Whether the picture shows while the chip is awake.
    pub const fn is_display_on(&self) -> bool {
        self.link.state.settings.display_on
    }
}

both_forms! {
    /// Turns or mirrors what is drawn from now on. Draw the whole screen again afterwards: some
    /// chips leave the old picture as it is and some flip it.
    ///
    /// Scrolling and partial display keep their values in the new coordinates.
    pub fn set_orientation / set_orientation_async(&mut self, orientation: impl Into<Orientation>) {
        let next = self.with(|settings| settings.orientation = orientation.into());
        io::change(&mut self.link, next, C::configure)
    }

    /// Sets the chip's colour order bit. On some chips it acts only on what is drawn from now on.
    pub fn set_color_order / set_color_order_async(&mut self, order: ColorOrder) {
        let next = self.with(|settings| settings.color_order = order);
        io::change(&mut self.link, next, C::configure)
    }

    /// Sets the chip's inversion. Many LCDs need it on for a normal picture, so to invert what the
    /// viewer sees, pass the opposite of [`is_inverted`](Self::is_inverted).
    pub fn set_inverted / set_inverted_async(&mut self, inverted: bool) {
        let next = self.with(|settings| settings.inverted = inverted);
        io::change(&mut self.link, next, C::set_inversion)
    }

    /// Shows or blanks the picture. RAM is kept and can be drawn on.
    pub fn set_display_on / set_display_on_async(&mut self, on: bool) {
        let next = self.with(|settings| settings.display_on = on);
        io::change(&mut self.link, next, C::set_display)
    }

    /// Drives only these lines, to save power. They are rows at 0 and 180 degrees and columns at 90
    /// and 270. It cannot be combined with scrolling.
    pub fn set_partial_area / set_partial_area_async(&mut self, lines: Range<u16>) where [C: HasPartial] {
        let total = i32::from(self.link.state.settings.area.height());
        Error::check_range("the start of the lines", lines.start.into(), 0, total - 1)?;
        Error::check_range("the end of the lines", lines.end.into(), i32::from(lines.start) + 1, total)?;
        let partial = Partial { first: lines.start, last: lines.end - 1 };
        let next = self.with(|settings| settings.modes.partial = Some(partial));
        io::change_mode(&mut self.link, next, C::partial)
    }

    /// Drives the whole screen again.
    pub fn reset_partial_area / reset_partial_area_async(&mut self) where [C: HasPartial] {
        let next = self.with(|settings| settings.modes.partial = None);
        // Leaving partial mode ends scrolling too, so a scrolled chip is left alone.
        let encode = if next.modes.scroll.is_some() { C::restore } else { C::partial };
        io::change_mode(&mut self.link, next, encode)
    }

    /// Shows only eight colours, by the top bit of each channel, to save power.
    pub fn set_idle / set_idle_async(&mut self, idle: bool) where [C: HasIdle] {
        let next = self.with(|settings| settings.modes.idle = idle);
        io::change_mode(&mut self.link, next, C::idle)
    }

    /// Lights every pixel, whatever is in RAM.
    pub fn set_all_pixels_on / set_all_pixels_on_async(&mut self, on: bool) where [C: HasAllPixelsOn] {
        let next = self.with(|settings| settings.modes.all_pixels_on = on);
        io::change_mode(&mut self.link, next, C::all_pixels_on)
    }

    /// Sets the brightness, from 0 to 255: the luminance of an OLED, or the duty cycle of an LCD's
    /// LEDPWM pin, which many modules do not wire to the backlight.
    pub fn set_brightness / set_brightness_async(&mut self, brightness: u8) where [C: HasBrightness] {
        let next = self.with(|settings| settings.modes.brightness = Some(brightness));
        io::change_mode(&mut self.link, next, C::brightness)
    }

    /// Makes changes of brightness fade.
    pub fn set_dimming / set_dimming_async(&mut self, fade: bool) where [C: HasDimming] {
        let next = self.with(|settings| settings.modes.dimming = fade);
        io::change_mode(&mut self.link, next, C::brightness)
    }

    /// Brings the upper and lower transfers of an 8-bit or 9-bit bus back into step after noise,
    /// and sends the settings again. After a failed transfer the display does this by itself.
    pub fn resynchronize / resynchronize_async(&mut self) where [C: HasResync<B::Wiring>] {
        self.link.state.check_listening()?;
        self.link.state.health = Health::Stale;
        io::repair(&mut self.link)
    }

    /// Sends one of the chip's commands, or a [`Raw`](crate::Raw) one, unlocking it if need be.
    ///
    /// The display follows what the command does: after one that rotates or scrolls, drawing and
    /// the getters agree with the chip. It refuses a command that it could not work with, such as
    /// another pixel format. It makes no waits, so prefer [`sleep`](Self::sleep) and
    /// [`wake`](Self::wake) to their commands: after those, the wait is yours to make, and the
    /// picture may return only with the next call.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, Raw, bus, chips::{Gc9a01a, gc9a01a}};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    ///
    /// display.send(gc9a01a::InversionOff)?;
    /// assert!(!display.is_inverted());
    /// display.send(Raw(0xBE, &[0x11]))?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn send / send_async(&mut self, command: impl Command<C>) {
        io::send(&mut self.link, self.buffer.as_mut(), command)
    }
}
