//! What a renderer's closure draws on.

use core::{
    convert::Infallible,
    fmt,
    hash::Hash,
    mem,
    sync::atomic::{AtomicBool, Ordering},
};

use embedded_graphics_core::{
    Drawable, Pixel,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

use super::{
    hash,
    layer::{Composite, Layer, Surface},
    sheet::Sheet,
    survey::Survey,
};
use crate::{Color, geometry::Window, pixel::Cursor};

/// What a pass does with the drawing calls.
pub(super) enum Task<'a, P> {
    Survey(Survey<'a>),
    Paint(Sheet<'a, P>),
}

/// What a [`Renderer`](crate::Renderer) gives its closure to draw on. It has the size of the screen,
/// and keeps only what the renderer needs from this call of the closure.
pub struct Canvas<'a, P = Rgb565> {
    /// Nothing outside it matters to this pass, or may be drawn on by the group that is running.
    clip: Window,
    pub(super) task: Task<'a, P>,
    screen: Window,
    band: Window,
    /// Whether the closure has called `band`. It is atomic only so that a canvas is `Sync`.
    band_asked: AtomicBool,
    /// Whether the scene has parts that a survey can skip.
    pub(super) structured: bool,
}

impl<P> fmt::Debug for Canvas<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("clip", &self.clip)
            .finish_non_exhaustive()
    }
}

impl<'a, P: Color> Canvas<'a, P> {
    /// Draws something costly, such as a decoded picture, an arc or a line of text, only when it
    /// has to be painted.
    ///
    /// What `draw` draws is clipped to `area`, and must depend on nothing but `key` and `area`. So
    /// put every value that it reads into the key, and give different content different keys. While
    /// both stay the same, `draw` runs only if something else changes in a tile that `area`
    /// touches. Groups nest: the outer key then has to cover the inner ones.
    ///
    /// When the key changes, every tile that `area` touches is sent again. So keep a group that
    /// changes small.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Arc, PrimitiveStyle}};
    ///
    /// fn gauge(canvas: &mut ramwr::Canvas, degrees: u16) -> Result<(), core::convert::Infallible> {
    ///     let arc = Arc::new(Point::new(20, 20), 200, 135.0.deg(), f32::from(degrees).deg())
    ///         .into_styled(PrimitiveStyle::with_stroke(Rgb565::GREEN, 12));
    ///     canvas.group(degrees, &arc.bounding_box(), |canvas| arc.draw(canvas))
    /// }
    /// ```
    pub fn group<T>(
        &mut self,
        key: impl Hash,
        area: &Rectangle,
        draw: impl FnOnce(&mut Self) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        self.structured = true;
        let Some(window) = self.clip.clip(area) else {
            return Ok(());
        };
        match &mut self.task {
            Task::Survey(survey) => {
                let digest = hash::of((key, area));
                survey.put_digests(window, window.pixel_count(), |_| Some(digest));
            }
            Task::Paint(sheet) if sheet.keeps(window) => {
                let outer = mem::replace(&mut self.clip, window);
                draw(self)?;
                self.clip = outer;
            }
            Task::Paint(_) => {}
        }
        Ok(())
    }

    /// Draws `drawable`, unless it lies away from what is being painted now.
    ///
    /// It is right for all of embedded-graphics' own drawables. For any other it trusts
    /// `bounding_box`: a pixel outside that box may be lost.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Line, PrimitiveStyle}};
    ///
    /// fn hand(canvas: &mut ramwr::Canvas, tip: Point) -> Result<(), core::convert::Infallible> {
    ///     let style = PrimitiveStyle::with_stroke(Rgb565::WHITE, 4);
    ///     canvas.draw_visible(&Line::new(Point::new(120, 120), tip).into_styled(style))
    /// }
    /// ```
    pub fn draw_visible(
        &mut self,
        drawable: &(impl Drawable<Color = P> + Dimensions),
    ) -> Result<(), Infallible> {
        if self.wants(&with_margin(drawable.bounding_box())) {
            drawable.draw(self)?;
        }
        Ok(())
    }

    /// The rows that are being drawn now. They are never more than the renderer's memory holds, so
    /// a closure can size a buffer of its own by them.
    ///
    /// A closure that asks is run for every band of every frame, because it may have left out what
    /// lies elsewhere. Prefer [`group`](Self::group) and [`draw_visible`](Self::draw_visible).
    pub fn band(&self) -> Rectangle {
        self.band_asked.store(true, Ordering::Relaxed);
        self.band.into()
    }

    pub(super) fn new(task: Task<'a, P>, clip: Window, band: Window, screen: Window) -> Self {
        Self {
            clip,
            task,
            screen,
            band,
            band_asked: AtomicBool::new(false),
            structured: false,
        }
    }

    pub(super) fn band_asked(&self) -> bool {
        self.band_asked.load(Ordering::Relaxed)
    }

    #[inline(never)]
    fn fill_line(&mut self, x: i32, width: u32, y: u32, wire: u32) {
        let Some((left, right)) = self.clip.clip_columns(x, width) else {
            return;
        };
        let (left, right) = (left.into(), right.into());
        match &mut self.task {
            Task::Survey(survey) => survey.fill_line(left, right, y, wire),
            Task::Paint(sheet) => sheet.fill_line(left, right, y, wire),
        }
    }

    #[inline(never)]
    fn fill(&mut self, area: &Rectangle, wire: u32) {
        let Some(window) = self.clip.clip(area) else {
            return;
        };
        match &mut self.task {
            Task::Survey(survey) => survey.fill(window, wire),
            Task::Paint(sheet) if window == sheet.touched.area => sheet.clear(wire),
            Task::Paint(sheet) => sheet.fill(window, wire),
        }
    }

    /// The part of `area` that matters, and a cursor for its colours.
    #[inline(never)]
    fn seek_colors(&self, area: &Rectangle) -> Option<(Window, Cursor)> {
        Some((
            self.clip.clip(area)?,
            Cursor::new(area, self.screen.clip(area)?).ok()?,
        ))
    }
}

/// Widens a box to what embedded-graphics may draw around it. A thick polyline can reach a pixel
/// beyond its box, and the box of underlined text ends at the underline, above the descenders.
fn with_margin(area: Rectangle) -> Rectangle {
    let Point { x, y } = area.top_left;
    let descenders = (area.size.height / 2).min(32);
    Rectangle::new(
        Point::new(x.saturating_sub(2), y.saturating_sub(2)),
        area.size.saturating_add(Size::new(4, 4 + descenders)),
    )
}

impl<P> OriginDimensions for Canvas<'_, P> {
    fn size(&self) -> Size {
        self.screen.size()
    }
}

impl<P: Color> DrawTarget for Canvas<'_, P> {
    type Color = P;
    type Error = Infallible;

    /// Always drains `pixels`.
    #[inline(never)]
    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let (clip, pixels) = (self.clip, pixels.into_iter());
        let (left, top) = (u32::from(clip.left), u32::from(clip.top));
        let (width, height) = (u32::from(clip.width()), u32::from(clip.height()));
        let inside = pixels.filter_map(|Pixel(point, color)| {
            let (x, y) = (
                (point.x as u32).wrapping_sub(left),
                (point.y as u32).wrapping_sub(top),
            );
            (y < height && x < width).then_some((x, y, color))
        });
        // One loop serves every task, so that the iterator is compiled once, and into it.
        let mut pen = match &mut self.task {
            Task::Paint(sheet) if sheet.is_just(clip) => Ok(sheet.pen()),
            task => Err(task),
        };
        inside.for_each(|(x, y, color)| match &mut pen {
            Ok(pen) => pen.put(x, y, color),
            Err(Task::Survey(survey)) => survey.put(left + x, top + y, color.wire()),
            Err(Task::Paint(sheet)) => sheet.put(left + x, top + y, color.wire()),
        });
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let colors = colors.into_iter();
        match (self.seek_colors(area), &mut self.task) {
            (None, _) => {}
            (Some((window, cursor)), Task::Survey(survey)) => {
                survey.put_colors(window, cursor, colors)
            }
            (Some((window, cursor)), Task::Paint(sheet)) => {
                sheet.put_colors(window, cursor, colors)
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        // Shapes come as scan lines, and most miss the pass: they are turned away without a call.
        if area.size.height != 1 {
            self.fill(area, color.wire());
        } else if self.clip.has_row(area.top_left.y) {
            self.fill_line(
                area.top_left.x,
                area.size.width,
                area.top_left.y as u32,
                color.wire(),
            );
        }
        Ok(())
    }

    fn clear(&mut self, color: P) -> Result<(), Infallible> {
        self.fill(&self.clip.into(), color.wire());
        Ok(())
    }
}

impl<P: Color> Surface for Canvas<'_, P> {}

impl<P: Color> Composite for Canvas<'_, P> {
    fn wants(&self, area: &Rectangle) -> bool {
        self.clip.clip(area).is_some_and(|window| match &self.task {
            Task::Survey(_) => true,
            Task::Paint(sheet) => sheet.keeps(window),
        })
    }

    fn add(&mut self, layer: &impl Layer<P>) {
        // Setting a layer up takes about as long as this many drawing calls.
        const WORK: u32 = 20;
        self.structured = true;
        let Some(window) = self.clip.clip(&layer.bounds()) else {
            return;
        };
        match &mut self.task {
            Task::Survey(survey) => survey.put_digests(window, WORK, |part| layer.digest(part)),
            Task::Paint(sheet) => sheet.add(window, Point::zero(), layer),
        }
    }

    #[inline]
    fn change_pixel(
        &mut self,
        Point { x, y }: Point,
        digest: u32,
        change: impl FnOnce(u32) -> u32,
    ) {
        if self.clip.has_row(y) && self.clip.has_column(x) {
            match &mut self.task {
                Task::Survey(survey) => survey.change_pixel(x as u32, y as u32, digest),
                Task::Paint(sheet) => sheet.change_pixel(x as u16, y as u16, change),
            }
        }
    }
}
