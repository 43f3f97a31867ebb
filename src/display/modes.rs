//! The settings of the picture. The display takes on new ones only once they have arrived.

use core::ops::Range;

use super::{
    Display, Link,
    io::{both_forms, io},
    state::{Encoder, SCRIPT_BYTES, check_modes},
};
use crate::{
    ColorOrder, DrawError, Error, Orientation,
    controller::{
        Controller, HasAllPixelsOn, HasBrightness, HasDimming, HasIdle, HasPartial, HasResync,
        Partial, Script, Settings,
    },
};

both_forms! {
    //! # Orientation, colours and modes

    /// Turns or mirrors what is drawn from now on. Draw the whole screen again afterwards: some
    /// chips leave the old picture as it is and some flip it.
    ///
    /// Scrolling and partial display keep their values in the new coordinates.
    pub fn set_orientation / set_orientation_async(&mut self, orientation: impl Into<Orientation>) {
        let next = self.with(|settings| settings.orientation = self.link.state.through_glass(orientation.into()));
        Io::change(&mut self.link, next, C::configure)
    }

    /// Sets the chip's colour order bit. On some chips it acts only on what is drawn from now on.
    pub fn set_color_order / set_color_order_async(&mut self, order: ColorOrder) {
        let next = self.with(|settings| settings.color_order = order);
        Io::change(&mut self.link, next, C::configure)
    }

    /// Sets the chip's inversion. Many LCDs need it on for a normal picture, so to invert what the
    /// viewer sees, pass the opposite of [`is_inverted`](Self::is_inverted).
    pub fn set_inverted / set_inverted_async(&mut self, inverted: bool) {
        let next = self.with(|settings| settings.inverted = inverted);
        Io::change(&mut self.link, next, C::set_inversion)
    }

    /// Shows or blanks the picture. RAM is kept and can be drawn on.
    pub fn set_display_on / set_display_on_async(&mut self, on: bool) {
        let next = self.with(|settings| settings.display_on = on);
        Io::change(&mut self.link, next, C::set_display)
    }

    /// Drives only these lines, to save power. They are rows at 0 and 180 degrees and columns at 90
    /// and 270. It cannot be combined with scrolling.
    pub fn set_partial_area / set_partial_area_async(&mut self, lines: Range<u16>) where [C: HasPartial] {
        let total = i32::from(self.link.state.settings.area.height());
        Error::check_range("the start of the lines", lines.start.into(), 0, total - 1)?;
        Error::check_range("the end of the lines", lines.end.into(), i32::from(lines.start) + 1, total)?;
        let partial = Partial { first: lines.start, last: lines.end - 1 };
        let next = self.with(|settings| settings.modes.partial = Some(partial));
        Io::change_mode(&mut self.link, next, C::partial)
    }

    /// Drives the whole screen again.
    pub fn reset_partial_area / reset_partial_area_async(&mut self) where [C: HasPartial] {
        let next = self.with(|settings| settings.modes.partial = None);
        // Leaving partial mode ends scrolling too, so a scrolled chip is left alone.
        let encode = if next.modes.scroll.is_some() { C::restore } else { C::partial };
        Io::change_mode(&mut self.link, next, encode)
    }

    /// Shows only eight colours, by the top bit of each channel, to save power.
    pub fn set_idle / set_idle_async(&mut self, idle: bool) where [C: HasIdle] {
        let next = self.with(|settings| settings.modes.idle = idle);
        Io::change_mode(&mut self.link, next, C::idle)
    }

    /// Lights every pixel, whatever is in RAM.
    pub fn set_all_pixels_on / set_all_pixels_on_async(&mut self, on: bool) where [C: HasAllPixelsOn] {
        let next = self.with(|settings| settings.modes.all_pixels_on = on);
        Io::change_mode(&mut self.link, next, C::all_pixels_on)
    }

    /// Sets the brightness, from 0 to 255: the luminance of an OLED, or the duty cycle of an LCD's
    /// LEDPWM pin, which many modules do not wire to the backlight.
    pub fn set_brightness / set_brightness_async(&mut self, brightness: u8) where [C: HasBrightness] {
        let next = self.with(|settings| settings.modes.brightness = Some(brightness));
        Io::change_mode(&mut self.link, next, C::brightness)
    }

    /// Makes changes of brightness fade.
    pub fn set_dimming / set_dimming_async(&mut self, fade: bool) where [C: HasDimming] {
        let next = self.with(|settings| settings.modes.dimming = fade);
        Io::change_mode(&mut self.link, next, C::brightness)
    }

    /// Brings the upper and lower transfers of an 8-bit or 9-bit bus back into step after noise,
    /// and sends the settings again. After a failed transfer the display does this by itself.
    pub fn resynchronize / resynchronize_async(&mut self) where [C: HasResync<B::Wiring>] {
        self.link.state.check_listening()?;
        self.link.state.health.doubt();
        Io::repair(&mut self.link)
    }
}

impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// The current settings with one change.
    pub(super) fn with(&self, change: impl FnOnce(&mut Settings)) -> Settings {
        let mut settings = self.link.state.settings;
        change(&mut settings);
        settings
    }

    /// How the picture lies on the glass.
    pub const fn orientation(&self) -> Orientation {
        let state = &self.link.state;
        state.through_glass(state.settings.orientation)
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

io!(
    /// Applies `next` with `encode`. A chip that is not listening gets it when it starts or wakes.
    pub(super) async fn change<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        next: Settings,
        encode: Encoder<C>,
    ) -> Result<(), Error> {
        link.state.chip.check(&next)?;
        if link.state.check_listening().is_err() {
            link.state.health.doubt();
        } else {
            let mut memory = [0; SCRIPT_BYTES];
            let mut script = Script::new(&mut memory);
            let state = &link.state;
            encode(&state.chip, &next, &mut script);
            if let Some(restore) = state
                .restore
                .filter(|_| next.orientation != state.settings.orientation)
            {
                restore(&state.chip, &next, &mut script);
            }
            Io::repair(link).await?;
            Io::run(link, &script).await?;
        }
        link.state.commit(next);
        Ok(())
    }

    /// As [`change`](Self::change), for a mode that not every chip has.
    pub(super) async fn change_mode<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        next: Settings,
        encode: Encoder<C>,
    ) -> Result<(), Error> {
        check_modes(&next)?;
        link.state.chip.check(&next)?;
        Io::use_modes(link).await?;
        Io::change(link, next, encode).await
    }

    /// From now on, restores the optional modes along with the other settings. A chip that was taken
    /// over gets those first, so that it keeps the modes that it is in.
    pub(super) async fn use_modes<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
    ) -> Result<(), DrawError> {
        if link.state.check_listening().is_ok() {
            Io::repair(link).await?;
        }
        link.state.restore = Some(C::restore);
        Ok(())
    }
);
