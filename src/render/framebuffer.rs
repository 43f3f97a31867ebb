//! A picture that is kept in RAM.

use core::{convert::Infallible, fmt, marker::PhantomData};

use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};
use embedded_hal::{delay::DelayNs, digital::InputPin};

use super::{
    hash,
    layer::{Composite, Layer, Surface},
    patch::{Patch, row_words},
    picture::Picture,
    sheet::Sheet,
    tiles::{Shape, Tiles},
};
#[cfg(feature = "async")]
use crate::bus::AsyncBus;
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::{Controller, HasTearing},
    display::{
        Screen,
        io::{BlockingIo, io},
    },
    geometry::Window,
    pixel::Cursor,
};

/// The whole screen, or a part of it, kept in the caller's memory and drawn on at any time.
///
/// It is drawn on in the screen's coordinates. [`flush`](Self::flush) sends the tiles of 8x8 pixels
/// (16x8 beyond a width of 256) that were drawn on since the last one. After
/// [`init`](Display::init) or a change of orientation it sends everything, and so it does when the
/// last flush went to another display.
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
    /// Its corner on the screen. The fields below count from there.
    origin: Point,
    patch: [Patch; 1],
    words: &'a mut [u32],
    /// The tiles that have not arrived.
    unsent: Tiles<'a>,
    /// The identity of the display at the last flush, and how many displays got theirs from here.
    display: Option<u32>,
    displays_named: u32,
    color: PhantomData<P>,
}

impl<P> fmt::Debug for Framebuffer<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framebuffer")
            .field("area", &self.bounding_box())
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

    /// A black framebuffer for `area`, all of which the first flush sends. The area may hang over
    /// the screen's edges.
    pub fn new(memory: &'a mut [u32], area: Rectangle) -> Result<Self, Error> {
        for (side, length) in [
            ("the width", area.size.width),
            ("the height", area.size.height),
        ] {
            let length = i32::try_from(length).unwrap_or(i32::MAX);
            Error::check_range(side, length, 1, Window::MAX_SIDE as i32)?;
        }
        let window = Window::of_size(area.size);
        let (needed, given, shape) = (Self::words(area.size), memory.len(), shape(window));
        let (masks, words) = memory
            .get_mut(..needed)
            .and_then(|memory| memory.split_at_mut_checked(shape.rows(window.height())))
            .ok_or(Error::TooLittleMemory { needed, given })?;
        let mut framebuffer = Self {
            origin: area.top_left,
            patch: [Patch::new(P::FORMAT, window)],
            words,
            unsent: Tiles {
                masks,
                area: window,
                shape,
            },
            display: None,
            displays_named: 0,
            color: PhantomData,
        };
        framebuffer.sheet().clear(P::BLACK.wire());
        framebuffer.invalidate();
        Ok(framebuffer)
    }

    /// Moves it, with its picture, so that its corner is at `top_left`. The next flush sends all of
    /// it, and leaves the screen as it is where the framebuffer was.
    pub fn move_to(&mut self, top_left: Point) {
        if core::mem::replace(&mut self.origin, top_left) != top_left {
            self.invalidate();
        }
    }

    /// Its picture, for embedded-graphics' `Image` to draw anywhere.
    ///
    /// ```
    /// use embedded_graphics::{image::{GetPixel, Image}, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    /// use ramwr::Framebuffer;
    ///
    /// let (mut small, mut large) = ([0; 33], [0; 132]);
    /// let mut sprite = Framebuffer::new(&mut small, Rectangle::new(Point::zero(), Size::new(8, 8)))?;
    /// let mut scene = Framebuffer::new(&mut large, Rectangle::new(Point::zero(), Size::new(16, 16)))?;
    ///
    /// sprite.clear(Rgb565::RED)?;
    /// Image::new(&sprite.as_image(), Point::new(4, 4)).draw(&mut scene)?;
    /// assert_eq!(scene.pixel(Point::new(11, 11)), Some(Rgb565::RED));
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn as_image(&self) -> impl ImageDrawable<Color = P> {
        self.image()
    }

    /// Makes the next flush send everything. Call it after you have drawn over the framebuffer's
    /// area in another way, or have replaced its display with a newly built one.
    pub fn invalidate(&mut self) {
        self.unsent.mark(self.unsent.area);
    }

    /// Whether anything was drawn that the display has not yet received.
    pub fn is_dirty(&self) -> bool {
        self.unsent.first().is_some()
    }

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

    /// Marks everything unless `screen` still shows the last flush.
    fn follow<B, C: Controller>(&mut self, screen: &mut Screen<'_, B, C, P>) {
        let identity = screen.identity(|address| {
            self.displays_named = self.displays_named.wrapping_add(1);
            hash::of((address, self.words.as_ptr(), self.displays_named))
        });
        if self.display.replace(identity) != Some(identity) {
            self.invalidate();
        }
    }

    fn image(&self) -> Picture<'_, P> {
        Picture {
            patch: self.patch[0],
            words: self.words,
            color: PhantomData,
        }
    }

    fn sheet(&mut self) -> Sheet<'_, P> {
        Sheet {
            words: self.words,
            patches: &self.patch,
            touched: Tiles {
                masks: self.unsent.masks,
                ..self.unsent
            },
            unwritten: false,
            color: PhantomData,
        }
    }

    /// The pixel that a point of the screen is.
    fn locate(&self, point: Point) -> Option<Window> {
        self.unsent
            .area
            .clip(&self.local(&Rectangle::new(point, Size::new(1, 1))))
    }

    /// `area` of the screen, counted from the framebuffer's corner.
    fn local(&self, area: &Rectangle) -> Rectangle {
        // What would start before the least coordinate is cut off there.
        let axis = |start: i32, length: u32, origin: i32| {
            let moved = start.saturating_sub(origin);
            let lost = moved.wrapping_sub(start.wrapping_sub(origin)) as u32;
            (moved, length.saturating_sub(lost))
        };
        let (x, width) = axis(area.top_left.x, area.size.width, self.origin.x);
        let (y, height) = axis(area.top_left.y, area.size.height, self.origin.y);
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }
}

io!(
    async fn flush<B: Bus, C: Controller, P: Color>(
        screen: &mut Screen<'_, B, C, P>,
        framebuffer: &mut Framebuffer<'_, P>,
    ) -> Result<(), Error> {
        framebuffer.follow(screen);
        Io::prepare(screen).await?;
        let on_screen = framebuffer.local(&screen.outline().screen.into());
        let ([patch], Point { x, y }) = (framebuffer.patch, framebuffer.origin);
        while let Some(tiles) = framebuffer.unsent.first() {
            if let Some(part) = tiles.clip(&on_screen) {
                let source = patch.source(P::FORMAT, framebuffer.words, part);
                Io::show(screen, part.moved(x as u16, y as u16), source).await?;
            }
            framebuffer.unsent.unmark(tiles);
        }
        Ok(())
    }
);

impl<P> Dimensions for Framebuffer<'_, P> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.origin, self.unsent.area.size())
    }
}

/// Points are in the screen's coordinates.
impl<P: Color> GetPixel for Framebuffer<'_, P> {
    type Color = P;

    fn pixel(&self, point: Point) -> Option<P> {
        let pixel = self.locate(point)?;
        Some(self.image().color(pixel.left, pixel.top))
    }
}

impl<P: Color> DrawTarget for Framebuffer<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        // No pixel lies beyond the greatest coordinate, so none wraps round into the area.
        let reach = |last: u16, start: i32| u32::from(last).min(i32::MAX.abs_diff(start));
        let (origin, area) = (self.origin, self.unsent.area);
        let (right, bottom) = (reach(area.right, origin.x), reach(area.bottom, origin.y));
        let mut sheet = self.sheet();
        let mut pen = sheet.pen();
        for Pixel(point, color) in pixels {
            let (x, y) = (
                point.x.wrapping_sub(origin.x) as u32,
                point.y.wrapping_sub(origin.y) as u32,
            );
            if y <= bottom && x <= right {
                pen.put(x, y, color);
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let area = self.local(area);
        if let Some(window) = self.unsent.area.clip(&area) {
            if let Ok(cursor) = Cursor::new(&area, window) {
                self.sheet().put_colors(window, cursor, colors.into_iter());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        if let Some(window) = self.unsent.area.clip(&self.local(area)) {
            self.sheet().fill(window, color.wire());
        }
        Ok(())
    }
}

impl<P: Color> Surface for Framebuffer<'_, P> {}

impl<P: Color> Composite for Framebuffer<'_, P> {
    fn wants(&self, area: &Rectangle) -> bool {
        self.unsent.area.clip(&self.local(area)).is_some()
    }

    fn add(&mut self, layer: &impl Layer<P>) {
        let origin = self.origin;
        if let Some(window) = self.unsent.area.clip(&self.local(&layer.bounds())) {
            self.sheet().add(window, origin, layer);
        }
    }

    fn change_pixel(&mut self, point: Point, _: u32, change: impl FnOnce(u32) -> u32) {
        if let Some(pixel) = self.locate(point) {
            self.sheet().change_pixel(pixel.left, pixel.top, change);
        }
    }
}
