//! What a renderer's closure draws on.

use core::{
    convert::Infallible,
    fmt,
    hash::Hash,
    mem,
    sync::atomic::{AtomicBool, Ordering},
};

use embedded_graphics_core::{
    Drawable,
    geometry::{Dimensions, OriginDimensions, Point, Size},
    pixelcolor::Rgb565,
    primitives::Rectangle,
};

use super::{hash, layer::Layer, method::Needs, painter::Painter, survey::Survey, view::View};
use crate::{Color, geometry::Window};

/// What a pass does with the drawing calls.
pub(super) enum Task<'a, P> {
    Survey(Survey<'a>),
    Paint(Painter<'a, P>),
}

/// What a [`Renderer`](crate::Renderer) or [`Framebuffer::paint`](crate::Framebuffer::paint) gives
/// its closure to draw on. It has the size of the screen. A renderer's canvas keeps only what the
/// renderer needs from this call of the closure.
pub struct Canvas<'a, P = Rgb565> {
    /// What can be drawn on now: the pass, clipped by the groups and viewports that are running.
    pub(super) view: View,
    pub(super) task: Task<'a, P>,
    /// All that any pass may draw on.
    pub(super) whole: Window,
    pub(super) size: Size,
    band: Window,
    /// Whether the closure has called `band`. It is atomic only so that a canvas is `Sync`.
    band_asked: AtomicBool,
    /// Whether the closure has drawn a group or a layer.
    has_parts: bool,
}

impl<P> fmt::Debug for Canvas<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas")
            .field("clip", &self.view.locate(self.view.window))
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
        self.has_parts = true;
        let Some(window) = self.kept(area) else {
            return Ok(());
        };
        match &mut self.task {
            Task::Survey(survey) => {
                let key = hash::of((key, area));
                // What a group draws is not known, so each of its pixels counts as work.
                survey.put_key(window, &self.view, window.pixel_count(), key);
                Ok(())
            }
            Task::Paint(_) => self.within(self.view.narrowed(window), draw),
        }
    }

    /// Moves and clips all that `draw` draws: embedded-graphics, smooth graphics, groups and other
    /// viewports. Use it to slide a finished screen in, or to let a list pass under a header.
    ///
    /// `draw` is clipped to `area`, and has its (0, 0) at `origin`. Both are in the caller's
    /// coordinates. Inside, `clear` fills `area`, and the canvas keeps the size of the screen. A pass
    /// that misses `area` does not run `draw`.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
    /// use ramwr::smooth::{RoundedRectangle, Shape};
    ///
    /// fn list(canvas: &mut ramwr::Canvas, scrolled: i32) -> Result<(), core::convert::Infallible> {
    ///     let below_header = Rectangle::new(Point::new(0, 40), Size::new(240, 200));
    ///     canvas.viewport(&below_header, Point::new(0, 40 - scrolled), |canvas| {
    ///         (0..20).try_for_each(|row| {
    ///             let card = RoundedRectangle::new(Point::new(10, 50 * row), 220.0, 44.0, 10.0);
    ///             card.filled(Rgb565::BLUE).draw(canvas)
    ///         })
    ///     })
    /// }
    /// ```
    pub fn viewport<T>(
        &mut self,
        area: &Rectangle,
        origin: Point,
        draw: impl FnOnce(&mut Self) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        self.far_viewport(area, [origin.x.into(), origin.y.into()], draw)
    }

    /// As [`viewport`](Self::viewport), with an origin that no `Point` may reach.
    pub(super) fn far_viewport<T>(
        &mut self,
        area: &Rectangle,
        origin: [i64; 2],
        draw: impl FnOnce(&mut Self) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        let view = self
            .kept(area)
            .and_then(|window| self.view.reframed(window, origin));
        view.map_or(Ok(()), |view| self.within(view, draw))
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
        self.view.locate(self.band)
    }

    pub(super) fn new(task: Task<'a, P>, view: View, band: Window, whole: Window) -> Self {
        Self {
            view,
            task,
            whole,
            size: whole.size(),
            band,
            band_asked: AtomicBool::new(false),
            has_parts: false,
        }
    }

    /// What the closure has shown of itself.
    pub(super) fn needs(&self) -> Needs {
        Needs {
            bands: self.band_asked.load(Ordering::Relaxed),
            survey: self.has_parts,
        }
    }

    fn within<T>(
        &mut self,
        view: View,
        draw: impl FnOnce(&mut Self) -> Result<T, Infallible>,
    ) -> Result<(), Infallible> {
        let outer = mem::replace(&mut self.view, view);
        draw(self)?;
        self.view = outer;
        Ok(())
    }

    /// The part of `area` that can be drawn on, unless this pass keeps none of it.
    #[inline(never)]
    fn kept(&self, area: &Rectangle) -> Option<Window> {
        self.view.clip(area).filter(|window| match &self.task {
            Task::Survey(_) => true,
            Task::Paint(painter) => painter.sheet.keeps(*window),
        })
    }

    /// Whether anything that is drawn in `area` matters to this pass.
    #[inline]
    pub(crate) fn wants(&self, area: &Rectangle) -> bool {
        self.kept(area).is_some()
    }

    /// Draws a layer, clipped to `bounds`.
    #[inline(never)]
    pub(crate) fn add(&mut self, bounds: &Rectangle, layer: &dyn Layer<P>) {
        // Making a layer takes about as long as this many drawing calls.
        const WORK: u32 = 4;
        self.has_parts = true;
        let Some(window) = self.view.clip(bounds) else {
            return;
        };
        match &mut self.task {
            Task::Survey(survey) => match layer.key() {
                Some(key) => survey.put_key(window, &self.view, WORK, key),
                None => survey.put_effects(window, &self.view, WORK, layer),
            },
            Task::Paint(painter) => painter.add(window, &self.view, layer),
        }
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
        self.size
    }
}
