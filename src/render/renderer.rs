use core::{convert::Infallible, fmt};

use embedded_graphics_core::geometry::Size;

use super::{
    Canvas,
    canvas::row_words,
    frame::{self, Frame, Memory},
};
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::Controller,
    display::{forms::Blocking, state::State},
    geometry::Window,
};

/// Draws whole frames without flicker, in whatever memory the firmware can spare.
///
/// The frame is drawn in horizontal bands, as tall as the memory allows, and each pixel is sent at
/// most once.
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
    /// Whether most of the last frame changed.
    busy: bool,
}

impl fmt::Debug for Renderer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("words", &self.memory.len())
            .field("skip_unchanged", &self.skip_unchanged)
            .finish_non_exhaustive()
    }
}

impl<'a> Renderer<'a> {
    /// The words of memory for bands of `rows` rows on a screen that is `width` pixels wide.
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

    /// The words to add for [`skip_unchanged`](Self::skip_unchanged) on a screen of this size.
    pub const fn hash_words(screen: Size) -> usize {
        frame::hash_words(Window::of_size(screen))
    }

    /// A renderer in `memory`, which needs room for one row at least.
    pub const fn new(memory: &'a mut [u32]) -> Self {
        Self {
            memory,
            skip_unchanged: false,
            busy: false,
        }
    }

    /// Keeps a hash of each tile of 128 pixels in the memory, and sends only the tiles that differ
    /// from the last frame. Bands are then whole tiles: 8 rows high, or fewer if that is all that fits.
    ///
    /// Anything else that touches the picture (direct drawing, another renderer, a change of
    /// orientation or scroll, [`init`](Display::init), a failed transfer) makes the next frame go
    /// out whole.
    ///
    /// A tile whose change leaves its 32-bit hash the same stays as it was until it changes again.
    /// That never happens to a change of one `Rgb565` pixel, and to about one in 2³² others: once
    /// in 80 days with 20 tiles changing 30 times a second.
    #[must_use]
    pub const fn skip_unchanged(mut self) -> Self {
        self.skip_unchanged = true;
        self
    }

    /// Draws a frame. `draw` is called once for each band, and must draw the same whole frame every
    /// time. What it leaves out is black.
    pub fn render<B: Bus, C: Controller, R, P: Color, BUF: AsMut<[u8]>, T>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Error> {
        let (link, buffer) = (&mut display.link, display.buffer.as_mut());
        let (mut frame, memory) = begin::<C, P>(self.memory, self.skip_unchanged, &link.state)?;
        Blocking::make_ready(link)?;
        link.state.content = 0;
        Blocking::render(link, buffer, &mut frame, memory, &mut |canvas| {
            drop(draw(canvas))
        })?;
        self.busy = end(&frame, &mut link.state);
        Ok(())
    }

    /// The async form of [`render`](Self::render).
    ///
    /// While most of a frame has to be sent, it halves the memory and draws each band while DMA
    /// sends the one before. While little changes there is little to wait for, and it uses all the
    /// memory for fewer bands. If the future is dropped, the next frame goes out whole.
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
        use super::overlap;
        use crate::display::{forms::Async, overlap::is_possible};

        let (link, buffer) = (&mut display.link, display.buffer.as_mut());
        let (mut frame, memory) = begin::<C, P>(self.memory, self.skip_unchanged, &link.state)?;
        Async::make_ready(link).await?;
        link.state.content = 0;

        let mut draw = |canvas: &mut Canvas<'_, P>| drop(draw(canvas));
        let worthwhile = memory.rows < link.state.screen.height() && (self.busy || !frame.known);
        let half = frame
            .half(memory.rows)
            .filter(|rows| worthwhile && is_possible(link, link.state.screen, *rows));
        if let Some(rows) = half {
            let (front, back) = memory.words.split_at_mut(memory.words.len() / 2);
            let halves = [front, back].map(|words| Memory { words, rows });
            overlap::render(link, buffer, &mut frame, halves, &mut draw).await?;
        } else {
            Async::render(link, buffer, &mut frame, memory, &mut draw).await?;
        }
        self.busy = end(&frame, &mut link.state);
        Ok(())
    }
}

fn begin<'a, C, P: Color>(
    memory: &'a mut [u32],
    skip_unchanged: bool,
    state: &State<C>,
) -> Result<(Frame<'a>, Memory<'a>), Error> {
    Frame::new(
        memory,
        P::FORMAT,
        state.screen,
        skip_unchanged,
        state.content,
    )
}

/// Notes what the screen shows, and says whether most of it changed.
fn end<C>(frame: &Frame<'_>, state: &mut State<C>) -> bool {
    state.content = frame.content();
    frame.known && frame.changed_pixels > state.screen.pixel_count() / 2
}
