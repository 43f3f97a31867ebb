//! Sets a display up.

use core::{fmt, marker::PhantomData};

use embedded_graphics_core::{pixelcolor::Rgb565, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{Link, state::State};
use crate::{
    Color, ColorOrder, Display, Error, NoReset, Orientation, Power, ResetPin,
    bus::{Bus, Wired, wiring::Wiring},
    controller::{Accepts, Controller, Settings},
    geometry::{Window, round::first_strip},
    pixel::Format,
};

/// Anything smaller would trickle pixels to the chip.
const MIN_BUFFER_BYTES: usize = 16;

/// Sets a [`Display`] up. The defaults suit the usual module of each chip.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use embedded_graphics::{pixelcolor::Rgb666, prelude::*};
/// use ramwr::{Builder, Rotation, bus, chips::Gc9a01a};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let (spi_device, dc, reset, mut delay) = (panel.spi(), panel.dc(), panel.reset(), panel.delay());
///
/// let mut display = Builder::new(Gc9a01a::default(), bus::spi(spi_device, dc))
///     .reset_pin(reset)
///     .orientation(Rotation::Deg90)
///     .color::<Rgb666>()
///     .round()
///     .init(&mut delay)?;
///
/// display.clear(Rgb666::BLUE)?;
/// # }
/// # Ok::<(), ramwr::Error>(())
/// ```
#[must_use]
pub struct Builder<B, C, R = NoReset, P = Rgb565, BUF = [u8; 512]> {
    display: Display<B, C, R, P, BUF>,
    area_fits: bool,
}

impl<B, C: fmt::Debug, R, P, BUF> fmt::Debug for Builder<B, C, R, P, BUF> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Builder").field(&self.display).finish()
    }
}

impl<B: Wired, C: Controller> Builder<B, C> {
    /// Starts with a chip from [`chips`](crate::chips) and a bus from [`bus`](crate::bus).
    #[inline]
    pub fn new(chip: C, bus: B) -> Self {
        const {
            assert!(
                C::RAM.width <= Window::MAX_SIDE && C::RAM.height <= Window::MAX_SIDE,
                "RAM is too large"
            );
        }
        let mut settings = Settings::new(C::RAM, B::Wiring::INTERFACE, Format::Rgb565);
        chip.defaults(&mut settings);
        let link = Link {
            state: State::new(chip, settings),
            bus,
            color: PhantomData,
        };
        Self {
            display: Display {
                link,
                buffer: [0; 512],
                reset: NoReset,
            },
            area_fits: true,
        }
    }
}

impl<B: Wired, C: Controller, R: ResetPin, P: Color, BUF: AsMut<[u8]>> Builder<B, C, R, P, BUF> {
    /// Gives the driver the pin that is wired to the chip's reset input. Without one, start-up
    /// resets the chip with commands.
    #[inline]
    pub fn reset_pin<PIN: OutputPin>(self, pin: PIN) -> Builder<B, C, PIN, P, BUF> {
        let Display { link, buffer, .. } = self.display;
        Builder {
            display: Display {
                link,
                buffer,
                reset: pin,
            },
            area_fits: self.area_fits,
        }
    }

    /// Turns or mirrors the picture. It takes a [`Rotation`](crate::Rotation) or an [`Orientation`].
    /// The default is upright.
    #[inline]
    pub fn orientation(mut self, orientation: impl Into<Orientation>) -> Self {
        let state = &mut self.display.link.state;
        state.settings.orientation = state.through_glass(orientation.into());
        self
    }

    /// Use this if the glass shows everything mirrored. The driver then makes up for it in every
    /// orientation, and when it scrolls. The default is `false`.
    ///
    /// The [panel area](Self::panel_area) names the same part of RAM with and without this.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, Rotation, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a).mirrored();
    /// # let (bus, mut delay) = (bus::spi(panel.spi(), panel.dc()), panel.delay());
    ///
    /// let mut display = Builder::new(Gc9a01a::default(), bus).mirrored_glass(true).init(&mut delay)?;
    /// display.set_orientation(Rotation::Deg90)?;
    /// assert_eq!(display.orientation(), Rotation::Deg90.into());
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    #[inline]
    pub fn mirrored_glass(mut self, mirrored: bool) -> Self {
        let orientation = self.display.orientation();
        self.display.link.state.mirrored_glass = mirrored;
        self.orientation(orientation)
    }

    /// Use this if the glass is smaller than the chip's RAM. `area` is the part of RAM that the
    /// glass shows when it is upright. The default is all of RAM, or what the chip's preset says.
    ///
    /// The SSD1355 always scans RAM from its first row, so there the area's `y` has no effect.
    #[inline]
    pub fn panel_area(mut self, area: Rectangle) -> Self {
        let window = Window::of_size(C::RAM).enclose(&area);
        self.area_fits = window.is_some();
        self.display.link.state.settings.area =
            window.unwrap_or(self.display.link.state.settings.area);
        self
    }

    /// Use this if red and blue are swapped. It sets the chip's colour order bit, which by default
    /// is `Rgb` on the GC9308 and `Bgr` on the others. A vendor table sets its own default.
    #[inline]
    pub fn color_order(mut self, order: ColorOrder) -> Self {
        self.display.link.state.settings.color_order = order;
        self
    }

    /// Use this if the picture is a negative. It sets the chip's inversion. That is **on** by
    /// default for the LCDs, which need it for a normal picture, and off for the SSD1355. A vendor
    /// table sets its own default.
    #[inline]
    pub fn inverted(mut self, inverted: bool) -> Self {
        self.display.link.state.settings.inverted = inverted;
        self
    }

    /// The colour type: `Rgb565` (the default), `Rgb666` or [`Rgb444`](crate::Rgb444).
    #[inline]
    pub fn color<COLOR: Color>(mut self) -> Builder<B, C, R, COLOR, BUF> {
        self.display.link.state.settings.format = COLOR::FORMAT;
        let Display {
            link: Link { state, bus, .. },
            buffer,
            reset,
        } = self.display;
        let link = Link {
            state,
            bus,
            color: PhantomData,
        };
        Builder {
            display: Display {
                link,
                buffer,
                reset,
            },
            area_fits: self.area_fits,
        }
    }

    /// Replaces the staging buffer, in which the driver gathers pixels before it sends them. It can
    /// be owned or borrowed, and needs at least 16 bytes. The default is 512 owned bytes. A larger
    /// one means fewer, longer transfers.
    #[inline]
    pub fn buffer<BUFFER: AsMut<[u8]>>(self, buffer: BUFFER) -> Builder<B, C, R, P, BUFFER> {
        let Display { link, reset, .. } = self.display;
        Builder {
            display: Display {
                link,
                buffer,
                reset,
            },
            area_fits: self.area_fits,
        }
    }

    /// Use this for round glass, so that the driver does not send the corners. It still sends every
    /// pixel that touches the largest circle in the panel area.
    #[inline]
    pub fn round(mut self) -> Self {
        self.display.link.state.round = Some(first_strip);
        self
    }

    /// Checks the configuration and makes the display, without touching the chip. Start it with
    /// [`Display::init`], which can be tried again after a failure.
    #[inline]
    pub fn build(mut self) -> Result<Display<B, C, R, P, BUF>, Error>
    where
        C: Accepts<B::Wiring, P>,
    {
        self.finish()?;
        Ok(self.display)
    }

    #[inline]
    fn finish(&mut self) -> Result<(), Error> {
        let Display { link, buffer, .. } = &mut self.display;
        if !self.area_fits {
            return Err(Error::OutOfBounds { bounds: C::RAM });
        }
        let given = buffer.as_mut().len();
        if given < MIN_BUFFER_BYTES {
            return Err(Error::TooLittleMemory {
                needed: MIN_BUFFER_BYTES,
                given,
            });
        }
        link.bus.check()?;
        link.state.chip.check(&link.state.settings)?;
        link.state.locate();
        Ok(())
    }

    /// Resets the chip, tunes it, clears it to black and switches it on.
    ///
    /// A failure drops the bus and the pins. To keep them, use [`build`](Self::build).
    #[inline]
    pub fn init(mut self, delay: &mut impl DelayNs) -> Result<Display<B, C, R, P, BUF>, Error>
    where
        B: Bus,
        C: Accepts<B::Wiring, P>,
    {
        self.finish()?;
        self.display.init(delay)?;
        Ok(self.display)
    }

    /// The async form of [`init`](Self::init).
    #[cfg(feature = "async")]
    // An `async fn` would hold two copies of the builder, and with them of the buffer.
    #[allow(clippy::manual_async_fn)]
    pub fn init_async(
        mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> impl Future<Output = Result<Display<B, C, R, P, BUF>, Error>>
    where
        B: crate::bus::AsyncBus,
        C: Accepts<B::Wiring, P>,
    {
        async move {
            self.finish()?;
            self.display.init_async(delay).await?;
            Ok(self.display)
        }
    }

    /// Takes over a chip that was started before the microcontroller's deep sleep, without a reset
    /// and without touching its picture. `power` is the state that it was left in; if you do not
    /// know, pass [`Power::Unknown`] and call [`wake`](Display::wake).
    ///
    /// Create the reset pin high. The first call that uses the chip sends this builder's settings.
    /// If reset may have fallen or the chip lost power meanwhile, call
    /// [`recover`](Display::recover) first: otherwise the chip runs without its start-up table.
    ///
    /// The chip keeps scrolling and its other modes, but the display does not know of them. So set
    /// again each mode that you still want. The display ends the others after the next failure or
    /// change of orientation.
    pub fn attach(self, power: Power) -> Result<Display<B, C, R, P, BUF>, Error>
    where
        C: Accepts<B::Wiring, P>,
    {
        let mut display = self.build()?;
        display.reset.set(true)?;
        let state = &mut display.link.state;
        (state.settings.power, state.unsettled) = (power, power == Power::Unknown);
        state.goal = if state.unsettled { Power::Awake } else { power };
        Ok(display)
    }
}
