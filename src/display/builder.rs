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
    /// The pin wired to the chip's reset input. Without one, start-up sets each mode by command.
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

    /// A [`Rotation`](crate::Rotation) or an [`Orientation`]. Default: upright.
    #[inline]
    pub fn orientation(mut self, orientation: impl Into<Orientation>) -> Self {
        let state = &mut self.display.link.state;
        state.settings.orientation = state.through_glass(orientation.into());
        self
    }

    /// Says that the glass is wired in reverse, so that it shows the upright picture mirrored. Every
    /// orientation, and scrolling, then look as on the usual glass. Default: `false`.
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

    /// The part of RAM that the glass shows, in upright coordinates. Default: all of it, or what
    /// the chip's preset says.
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

    /// The chip's colour order bit, for a module on which red and blue come out swapped. Default:
    /// `Rgb` on the GC9308, `Bgr` on the others, or what a vendor table says.
    #[inline]
    pub fn color_order(mut self, order: ColorOrder) -> Self {
        self.display.link.state.settings.color_order = order;
        self
    }

    /// The chip's inversion, for a module on which the picture comes out as a negative.
    /// Default: off on the SSD1355, and **on** on the LCDs, which need it for a normal picture.
    /// A vendor table sets its own default.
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

    /// The staging buffer, owned or borrowed, of at least 16 bytes. Default: 512 owned bytes. A
    /// larger one means fewer, longer transfers.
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

    /// Says that the glass is the circle inscribed in the panel area, so that the corners need not
    /// be sent. Every pixel that touches the circle still is.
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
    /// Scrolling and the other modes go on as they were: set again those that were in use, so that
    /// the display knows of them. It ends any others when it next restores its modes, after a
    /// failure or a change of orientation.
    pub fn attach(self, power: Power) -> Result<Display<B, C, R, P, BUF>, Error>
    where
        C: Accepts<B::Wiring, P>,
    {
        let mut display = self.build()?;
        display.reset.set(true)?;
        display.link.state.settings.power = power;
        display.link.state.unsettled = power == Power::Unknown;
        Ok(display)
    }
}
