//! Lets the chip scroll a page that is longer than the screen.
//!
//! The scroll area's RAM is a ring: line `n` of the page is always stored at line `n` modulo its
//! length. So a line that stays in view stays where it is in RAM, and its tiles keep their hashes.

use core::convert::Infallible;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Canvas, Renderer};
use crate::{
    Color, Display, Error,
    bus::Bus,
    controller::HasScroll,
    display::{Screen, io::BlockingIo},
    geometry::Window,
};

/// The part of a page that is in view. Its methods work in rows: if the lines are columns, what goes
/// in and out is transposed.
struct Page {
    scroll_area: Window,
    sideways: bool,
    position: i32,
}

impl Page {
    fn turn(&self, area: Rectangle) -> Rectangle {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        if self.sideways {
            Rectangle::new(Point::new(y, x), Size::new(height, width))
        } else {
            area
        }
    }

    fn rows(&self) -> Rectangle {
        self.turn(self.scroll_area.into())
    }

    /// The chip's scroll offset.
    fn offset(&self) -> u16 {
        self.position
            .checked_rem_euclid(self.rows().size.height as i32)
            .unwrap_or_default() as u16
    }

    /// All the lines of the scroll area, as far across as a renderer's area `limit` reaches.
    #[inline(never)]
    fn area(&self, limit: Option<Rectangle>) -> Option<Window> {
        let (mut rows, limit) = (self.rows(), limit.map(|limit| self.turn(limit)));
        if let Some(limit) = limit {
            (rows.top_left.x, rows.size.width) = (limit.top_left.x, limit.size.width);
        }
        self.scroll_area.clip(&self.turn(rows))
    }

    /// Draws the page through two viewports, one on each side of the ring's seam.
    fn draw<P: Color, T>(
        &self,
        canvas: &mut Canvas<'_, P>,
        draw: &mut impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) {
        let (rows, offset) = (self.rows(), u32::from(self.offset()));
        let before_seam = rows.size.height - offset;
        for (first, count, lines_on) in [(offset, before_seam, 0), (0, offset, before_seam)] {
            let corner = rows.top_left + Point::new(0, first as i32);
            let part = self.turn(Rectangle::new(corner, Size::new(rows.size.width, count)));
            // The page's line 0 may lie beyond the range of an `i32`.
            let line_0 = i64::from(corner.y) - i64::from(self.position) - i64::from(lines_on);
            let origin = if self.sideways {
                [line_0, 0]
            } else {
                [0, line_0]
            };
            let Ok(()) = canvas.far_viewport(&part, origin, &mut *draw);
        }
    }
}

impl Renderer<'_> {
    /// Shows a page that is longer than the screen, from its line `position` on. The chip does the
    /// scrolling. With [`skip_unchanged`](Self::skip_unchanged), only the tiles are painted whose
    /// lines came into view or changed.
    ///
    /// `draw` draws the whole page in the page's coordinates, as for [`render`](Self::render). The
    /// page fills the [scroll area](Display::set_scroll_area), or the screen if none is set. Lines
    /// are rows at 0 and 180 degrees, and columns at 90 and 270.
    ///
    /// Draw the fixed lines with another renderer, which has memory of its own and those lines as
    /// its [`area`](Self::area). This renderer's own `area` limits the page only across the lines.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
    /// use ramwr::{Renderer, smooth::{RoundedRectangle, Shape}};
    /// # use ramwr::{Builder, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    ///
    /// display.set_scroll_area(40, 0)?;
    /// let mut memory = [0u32; 2560];
    /// let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    /// for position in 0..20 {
    ///     renderer.render_scrolled(&mut display, position, |canvas| {
    ///         (0..100).try_for_each(|row| {
    ///             let card = RoundedRectangle::new(Point::new(10, 50 * row), 220.0, 44.0, 10.0);
    ///             card.filled(Rgb565::BLUE).draw(canvas)
    ///         })
    ///     })?;
    /// }
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn render_scrolled<B: Bus, C: HasScroll, R, P: Color, BUF: AsMut<[u8]>, T>(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        position: i32,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let page = self.page(screen, position)?;
        BlockingIo::scroll_to(screen, page.offset())?;
        self.draw_frame(screen, page.area(self.area), &mut |canvas| {
            page.draw(canvas, &mut draw)
        })
    }

    /// The async form of [`render_scrolled`](Self::render_scrolled).
    #[cfg(feature = "async")]
    pub async fn render_scrolled_async<
        B: crate::bus::AsyncBus,
        C: HasScroll,
        R,
        P: Color,
        BUF: AsMut<[u8]>,
        T,
    >(
        &mut self,
        display: &mut Display<B, C, R, P, BUF>,
        position: i32,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) -> Result<(), Error> {
        let screen = &mut Screen::of(display);
        let page = self.page(screen, position)?;
        crate::display::io::AsyncIo::scroll_to(screen, page.offset()).await?;
        self.draw_frame_async(screen, page.area(self.area), |canvas| {
            page.draw(canvas, &mut draw)
        })
        .await
    }

    /// The page at `position`. Too little memory is found here, before the chip scrolls.
    #[inline(never)]
    fn page<B, C: HasScroll, P: Color>(
        &self,
        screen: &Screen<'_, B, C, P>,
        position: i32,
    ) -> Result<Page, Error> {
        let (scroll_area, sideways) = screen.scroll_region();
        let page = Page {
            scroll_area,
            sideways,
            position,
        };
        page.area(self.area)
            .map(|area| self.plan(screen, area))
            .transpose()?;
        Ok(page)
    }
}
