use core::{convert::Infallible, fmt};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};
use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{
    Canvas,
    canvas::row_words,
    tiles::{Shape, Tiles},
};
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::{Controller, HasTearing},
    display::{forms::Blocking, state::State},
    geometry::Window,
};

/// The whole screen, or a part of it, kept in the caller's memory and drawn on at any time.
///
/// It is drawn on in the screen's coordinates. [`flush`](Self::flush) sends the tiles of 8x8 pixels
/// (16x8 beyond a width of 256) that were drawn on since the last one. After
/// [`init`](Display::init) or a change of orientation it sends everything.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
/// use ramwr::Framebuffer;
/// # use ramwr::{Builder, bus, chips::Gc9a01a};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let bus = bus::spi(panel.spi(), panel.dc());
/// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
///
/// const CHART: Rectangle = Rectangle::new(Point::new(60, 100), Size::new(120, 40));
/// let mut memory = [0u32; Framebuffer::<Rgb565>::words(CHART.size)];
/// let mut chart = Framebuffer::new(&mut memory, CHART)?;
///
/// let Ok(()) = Pixel(Point::new(70, 120), Rgb565::GREEN).draw(&mut chart);
/// chart.flush(&mut display)?;
/// # }
/// # Ok::<(), ramwr::Error>(())
/// ```
pub struct Framebuffer<'a, P = Rgb565> {
    /// Its touched tiles are those that have not arrived.
    pub(super) canvas: Canvas<'a, P>,
    /// The display's count of lost pictures at the last flush.
    generation: u32,
}

impl<P> fmt::Debug for Framebuffer<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framebuffer")
            .field("area", &self.canvas.touched.area)
            .finish_non_exhaustive()
    }
}

const fn shape(area: Window) -> Shape {
    Shape::new(3, 3, area.width())
}

impl<'a, P: Color> Framebuffer<'a, P> {
    /// The words of memory for an area of this size.
    pub const fn words(size: Size) -> usize {
        let area = Window::of_size(size);
        let pixels = row_words(P::FORMAT, area.width()).saturating_mul(area.height() as usize);
        pixels.saturating_add(shape(area).rows(area.height()))
    }

    /// A black framebuffer for `area` of the screen, all of which the first flush sends.
    pub fn new(memory: &'a mut [u32], area: Rectangle) -> Result<Self, Error> {
        let bounds = Size::new_equal(Window::MAX_SIDE);
        let window = Window::of_size(bounds)
            .enclose(&area)
            .ok_or(Error::OutOfBounds { bounds })?;
        let (needed, given, shape) = (Self::words(area.size), memory.len(), shape(window));
        let (masks, words) = memory
            .get_mut(..needed)
            .and_then(|memory| memory.split_at_mut_checked(shape.rows(window.height())))
            .ok_or(Error::TooLittleMemory { needed, given })?;
        masks.fill(0);
        let mut canvas = Canvas::new(
            words,
            window,
            Tiles {
                masks,
                area: window,
                shape,
            },
        );
        canvas.start();
        let mut framebuffer = Self {
            canvas,
            generation: 0,
        };
        framebuffer.invalidate();
        Ok(framebuffer)
    }

    /// Makes the next flush send everything: after drawing over its area in another way, or before
    /// flushing it to another display or one that was built anew.
    pub fn invalidate(&mut self) {
        self.canvas.touched.mark(self.canvas.touched.area);
    }

    /// Whether anything has been drawn that has not arrived.
    pub fn is_dirty(&self) -> bool {
        self.canvas.touched.first().is_some()
    }

    /// Sends what was drawn since the last flush. The area must lie on the screen. After a failure,
    /// the next flush sends what did not arrive.
    pub fn flush<B: Bus, C: Controller, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
    ) -> Result<(), Error> {
        Blocking::flush(&mut display.link, display.buffer.as_mut(), self)
    }

    /// The async form of [`flush`](Self::flush).
    #[cfg(feature = "async")]
    pub async fn flush_async<B: AsyncBus, C: Controller, R, BUF: AsMut<[u8]>>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
    ) -> Result<(), Error> {
        crate::display::forms::Async::flush(&mut display.link, display.buffer.as_mut(), self).await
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

    /// Checks that the area is on the screen, and marks all of it if the display lost its picture.
    pub(super) fn follow<C: Controller>(&mut self, state: &mut State<C>) -> Result<(), Error> {
        state.window(&self.canvas.touched.area.into())?;
        if state.generation == 0 {
            // A display that was never flushed to must not pass for the one it replaces.
            state.generation = self.generation.wrapping_add(1).max(1);
        }
        if core::mem::replace(&mut self.generation, state.generation) != state.generation {
            self.invalidate();
        }
        Ok(())
    }
}

impl<P> Dimensions for Framebuffer<'_, P> {
    fn bounding_box(&self) -> Rectangle {
        self.canvas.touched.area.into()
    }
}

impl<P: Color> DrawTarget for Framebuffer<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.canvas.draw_iter(pixels)
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.canvas.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        if let Some(window) = self.canvas.touched.area.clip(area) {
            self.canvas.fill(window, color.wire());
            // The canvas takes a fill of everything for a clean slate.
            self.canvas.touched.mark(window);
        }
        Ok(())
    }
}
