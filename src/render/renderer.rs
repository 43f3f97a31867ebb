use core::{convert::Infallible, fmt};

use embedded_graphics_core::{geometry::Size, primitives::Rectangle};

use super::{
    Canvas,
    frame::Frame,
    patch::row_words,
    plan::{self, Plan, Scene},
    tiling::Buffering,
};
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::Controller,
    display::{Screen, io::BlockingIo},
    geometry::Window,
};

/// Draws whole frames without flicker, in whatever memory the firmware can spare.
///
/// It runs your closure several times a frame, and keeps a part of the picture each time. Only
/// finished pixels are sent.
///
/// All that it knows of the last frame is in the memory. So a struct can own the memory, and make a
/// new `Renderer` over it for each frame.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Circle, PrimitiveStyle}};
/// use ramwr::Renderer;
/// # use ramwr::{Builder, bus, chips::Gc9a01a};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let bus = bus::spi(panel.spi(), panel.dc());
/// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
///
/// let mut memory = [0u32; 2560];
/// let mut renderer = Renderer::new(&mut memory).skip_unchanged();
/// for x in 0..10 {
///     let ball = Circle::new(Point::new(x, 100), 40).into_styled(PrimitiveStyle::with_fill(Rgb565::RED));
///     renderer.render(&mut display, |canvas| ball.draw(canvas))?;
/// }
/// # }
/// # Ok::<(), ramwr::Error>(())
/// ```
pub struct Renderer<'a> {
    memory: &'a mut [u32],
    skip_unchanged: bool,
    pub(super) area: Option<Rectangle>,
}

impl fmt::Debug for Renderer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("words", &self.memory.len())
            .field("skip_unchanged", &self.skip_unchanged)
            .field("area", &self.area)
            .finish_non_exhaustive()
    }
}

impl<'a> Renderer<'a> {
    /// The words of memory for bands of `rows` rows on a screen or area that is `width` pixels wide.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::Size};
    /// use ramwr::Renderer;
    ///
    /// const WORDS: usize = Renderer::words::<Rgb565>(240, 16) + Renderer::hash_words(Size::new(240, 240));
    /// assert_eq!(WORDS, 1920 + 480);
    /// ```
    pub const fn words<P: Color>(width: u16, rows: u16) -> usize {
        row_words(P::FORMAT, width).saturating_mul(rows as usize)
    }

    /// The words to add for [`skip_unchanged`](Self::skip_unchanged) on a screen or area of this size.
    pub const fn hash_words(screen: Size) -> usize {
        plan::hash_words(Window::of_size(screen))
    }

    /// A renderer in `memory`, which needs room for one row at least.
    pub const fn new(memory: &'a mut [u32]) -> Self {
        Self {
            memory,
            skip_unchanged: false,
            area: None,
        }
    }

    /// Keeps a hash of each tile of 128 pixels in the memory, and paints and sends only the tiles
    /// that differ from the last frame.
    ///
    /// The renderer runs the closure once to find those tiles. It then paints them in batches that
    /// fit its memory, and runs the closure once for each batch. With memory for a whole frame, a
    /// scene runs once if it has neither groups nor smooth graphics, and otherwise twice.
    ///
    /// The next frame is sent whole if anything else draws in the renderer's area. It is also sent
    /// whole after [`init`](Display::init), a failed transfer, or a change of orientation or scroll.
    ///
    /// About one change of a tile in 2³² leaves its hash the same, and the tile then stays as it was
    /// until it changes again. That is once in 80 days with 20 tiles changing 30 times a second.
    #[must_use]
    pub const fn skip_unchanged(mut self) -> Self {
        self.skip_unchanged = true;
        self
    }

    /// Draws only in `area`, and leaves the rest of the screen alone. Coordinates stay the screen's,
    /// and what lies off the screen is left out.
    ///
    /// Up to eight renderers on separate areas of a display can each skip unchanged tiles.
    ///
    /// ```
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    ///
    /// let mut memory = [0u32; 1024];
    /// let graph = Rectangle::new(Point::new(20, 60), Size::new(200, 120));
    /// let renderer = ramwr::Renderer::new(&mut memory).skip_unchanged().area(graph);
    /// ```
    #[must_use]
    pub const fn area(mut self, area: Rectangle) -> Self {
        self.area = Some(area);
        self
    }

    /// Draws a frame. `draw` may be called several times, and must draw the same whole frame every
    /// time. What it leaves out is black.
    pub fn render<B: Bus, C: Controller, R, P: Color, BUF: AsMut<[u8]>, T>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let area = self.clipped(screen.outline().screen);
        self.draw_frame(screen, area, &mut |canvas| drop(draw(canvas)))
    }

    /// The async form of [`render`](Self::render). If the future is dropped, the next frame goes
    /// out whole.
    ///
    /// On a bus that is wrapped in [`Dma`](crate::bus::Dma), it may halve the memory, and draw in one
    /// half while the other is sent. It does so when most of a frame has to be sent.
    #[cfg(feature = "async")]
    pub async fn render_async<
        B: crate::bus::AsyncBus,
        C: Controller,
        R,
        P: Color,
        BUF: AsMut<[u8]>,
        T,
    >(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let area = self.clipped(screen.outline().screen);
        self.draw_frame_async(screen, area, |canvas| drop(draw(canvas)))
            .await
    }

    /// The part of `window` that lies in the renderer's area.
    fn clipped(&self, window: Window) -> Option<Window> {
        self.area.map_or(Some(window), |area| window.clip(&area))
    }

    /// How a frame of `area` is laid out in the memory.
    pub(super) fn plan<B, C: Controller, P: Color>(
        &self,
        screen: &Screen<'_, B, C, P>,
        area: Window,
    ) -> Result<Plan, Error> {
        Plan::new(
            P::FORMAT,
            area,
            screen.outline(),
            self.memory.len(),
            self.skip_unchanged,
        )
    }

    /// Draws a frame of `area`, if any of that is on the screen.
    pub(super) fn draw_frame<B: Bus, C: Controller, P: Color>(
        &mut self,
        screen: &mut Screen<'_, B, C, P>,
        area: Option<Window>,
        scene: Scene<'_, P>,
    ) -> Result<(), Error> {
        let Some(area) = area else { return Ok(()) };
        let plan = self.plan(screen, area)?;
        BlockingIo::prepare(screen)?;
        let (hashes, words) = plan.split(self.memory);
        let mut frame = Frame::new(plan, hashes, screen.ledger().begin_frame(area));
        while frame.step(words, Buffering::Single, scene) {
            while let Some((window, patch)) = frame.next_part() {
                BlockingIo::show(screen, window, patch.source(P::FORMAT, words, window))?;
            }
        }
        if let Some(note) = frame.note() {
            screen.ledger().end_frame(area, note);
        }
        Ok(())
    }

    /// The async form of [`draw_frame`](Self::draw_frame).
    #[cfg(feature = "async")]
    pub(super) async fn draw_frame_async<B: crate::bus::AsyncBus, C: Controller, P: Color>(
        &mut self,
        screen: &mut Screen<'_, B, C, P>,
        area: Option<Window>,
        mut scene: impl FnMut(&mut Canvas<'_, P>),
    ) -> Result<(), Error> {
        use crate::display::io::AsyncIo;

        let Some(area) = area else { return Ok(()) };
        let plan = self.plan(screen, area)?;
        AsyncIo::prepare(screen).await?;
        let (hashes, words) = plan.split(self.memory);
        let mut frame = Frame::new(plan, hashes, screen.ledger().begin_frame(area));
        loop {
            let part = frame.double_buffered_part(words.len() / 2);
            if part.is_some_and(|part| screen.sends_in_background(part)) {
                super::overlap::finish(screen, &mut frame, words, &mut scene).await?;
                break;
            }
            if !frame.step(words, Buffering::Single, &mut scene) {
                break;
            }
            while let Some((window, patch)) = frame.next_part() {
                AsyncIo::show(screen, window, patch.source(P::FORMAT, words, window)).await?;
            }
        }
        if let Some(note) = frame.note() {
            screen.ledger().end_frame(area, note);
        }
        Ok(())
    }
}
