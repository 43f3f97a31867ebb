//! A picture that is kept in RAM.

use core::{convert::Infallible, fmt, marker::PhantomData};

use byte_slice_cast::AsByteSlice;
use embedded_graphics_core::{
    Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, Point, Size},
    image::{GetPixel, ImageDrawable},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

use super::{
    Canvas,
    canvas::Task,
    painter::{Background, Painter},
    patch::{Patch, row_words},
    picture::Picture,
    sheet::Sheet,
    tiles::{TileSize, Tiles},
    view::View,
};
use crate::{Color, Error, display::Receipt, geometry::Window};

/// The whole screen, or a part of it, kept in the caller's memory and drawn on at any time.
///
/// It is drawn on in the screen's coordinates. [`flush`](Self::flush) sends the tiles of 8x8 pixels
/// (16x8 beyond a width of 256) that were drawn on since the last one. It sends everything
/// after [`init`](crate::Display::init) or a change of orientation, and when scrolling starts or ends.
/// It also does when its last flush went to another display, or another framebuffer of the same area
/// was flushed in between. A display notices the latter only for the last twelve areas that it was sent.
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
    pub(super) patch: Patch,
    pub(super) words: &'a mut [u32],
    /// The tiles that have not arrived.
    pub(super) unsent: Tiles<'a>,
    pub(super) last_flush: Option<Receipt>,
    color: PhantomData<P>,
}

impl<P> fmt::Debug for Framebuffer<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framebuffer")
            .field("area", &self.bounding_box())
            .finish_non_exhaustive()
    }
}

const fn tile_size(area: Window) -> TileSize {
    TileSize::new(3, 3, area.width())
}

impl<'a, P: Color> Framebuffer<'a, P> {
    /// The words of memory for an area of this size.
    pub const fn words(size: Size) -> usize {
        let area = Window::of_size(size);
        let pixels = row_words(P::FORMAT, area.width()).saturating_mul(area.height() as usize);
        pixels.saturating_add(tile_size(area).rows(area.height()))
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
        let (needed, given, size) = (Self::words(area.size), memory.len(), tile_size(window));
        let (masks, words) = memory
            .get_mut(..needed)
            .and_then(|memory| memory.split_at_mut_checked(size.rows(window.height())))
            .ok_or(Error::TooLittleMemory { needed, given })?;
        let mut framebuffer = Self {
            origin: area.top_left,
            patch: Patch::new(P::FORMAT, window),
            words,
            unsent: Tiles {
                masks,
                area: window,
                size,
            },
            last_flush: None,
            color: PhantomData,
        };
        framebuffer.words.fill(0);
        framebuffer.unsent.masks.fill(0);
        framebuffer.invalidate();
        Ok(framebuffer)
    }

    /// Runs `draw` once, on a [`Canvas`] over the framebuffer. So a function that has groups or
    /// viewports serves a renderer and a framebuffer alike. Unlike a renderer's frame, the picture
    /// does not start black: `draw` draws over what is there.
    ///
    /// ```
    /// use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    ///
    /// let (mut memory, area) = ([0; 33], Rectangle::new(Point::zero(), Size::new(8, 8)));
    /// let mut framebuffer = ramwr::Framebuffer::new(&mut memory, area)?;
    /// framebuffer.paint(|canvas| {
    ///     canvas.viewport(&area, Point::new(3, 4), |canvas| Pixel(Point::zero(), Rgb565::RED).draw(canvas))
    /// })?;
    /// assert_eq!(framebuffer.pixel(Point::new(3, 4)), Some(Rgb565::RED));
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn paint<T>(
        &mut self,
        draw: impl FnOnce(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        let Some(view) = self.view() else {
            return Ok(());
        };
        let painter = Painter {
            sheet: Sheet {
                words: self.words,
                patches: core::slice::from_ref(&self.patch),
                color: PhantomData,
            },
            drawn: Tiles {
                masks: self.unsent.masks,
                ..self.unsent
            },
            background: Background::Kept,
        };
        let mut canvas = Canvas::new(Task::Paint(painter), view, view.window, view.window);
        // A canvas starts at (0, 0), so it reaches from there to the framebuffer's far corner.
        let (Point { x, y }, Size { width, height }) = (self.origin, view.window.size());
        canvas.size = Size::new(
            width.saturating_add_signed(x),
            height.saturating_add_signed(y),
        );
        draw(&mut canvas)?;
        if matches!(&canvas.task, Task::Paint(painter) if painter.background == Background::Cleared)
        {
            self.invalidate();
        }
        Ok(())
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
    /// area in another way.
    pub fn invalidate(&mut self) {
        self.unsent.mark(self.unsent.area);
    }

    /// Whether anything was drawn that the display has not yet received.
    pub fn is_dirty(&self) -> bool {
        self.unsent.first().is_some()
    }

    /// Its pixels in wire order, their size, and the bytes from one row to the next.
    pub(crate) fn bytes(&self) -> (&[u8], Size, usize) {
        let stride = P::FORMAT.bytes(self.patch.stride());
        (self.words.as_byte_slice(), self.unsent.area.size(), stride)
    }

    /// Where it lies in the screen's coordinates.
    pub(super) fn view(&self) -> Option<View> {
        View::placed(self.unsent.area, self.origin.x.into(), self.origin.y.into())
    }

    pub(super) fn image(&self) -> Picture<'_, P> {
        Picture {
            patch: self.patch,
            words: self.words,
            color: PhantomData,
        }
    }
}

impl<P> Dimensions for Framebuffer<'_, P> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.origin, self.unsent.area.size())
    }
}

/// Points are in the screen's coordinates.
impl<P: Color> GetPixel for Framebuffer<'_, P> {
    type Color = P;

    fn pixel(&self, point: Point) -> Option<P> {
        let pixel = self.view()?.clip(&Rectangle::new(point, Size::new(1, 1)))?;
        Some(self.image().color(pixel.left, pixel.top))
    }
}

impl<P: Color> DrawTarget for Framebuffer<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.paint(|canvas| canvas.draw_iter(pixels))
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.paint(|canvas| canvas.fill_contiguous(area, colors))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        self.paint(|canvas| canvas.fill_solid(area, color))
    }
}
