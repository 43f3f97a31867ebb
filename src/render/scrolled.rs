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

/// The part of a page that is in view, and where it lies in RAM.
struct Page {
    /// What the renderer draws of the scroll area.
    area: Option<Window>,
    /// The chip's scroll offset.
    offset: u16,
    /// The two parts of the scroll area on either side of the ring's seam. Each has the point of the
    /// page that its corner holds.
    parts: [(Rectangle, Point); 2],
}

impl Page {
    /// Works in rows. If the lines are columns, what goes in and out is transposed.
    fn new((region, sideways): (Window, bool), limit: Option<Rectangle>, position: i32) -> Self {
        let turn = |Rectangle { top_left: at, size }| match sideways {
            true => Rectangle::new(Point::new(at.y, at.x), Size::new(size.height, size.width)),
            false => Rectangle::new(at, size),
        };
        let rows = turn(region.into());
        let length = rows.size.height.max(1);
        let offset = position.rem_euclid(length as i32) as u32;
        let part = |first: u32, lines: u32, page_line: Option<i32>| {
            let corner = rows.top_left + Point::new(0, first as i32);
            // A page ends at the greatest coordinate.
            let size = Size::new(rows.size.width, page_line.map_or(0, |_| lines));
            let in_page = Rectangle::new(Point::new(0, page_line.unwrap_or(0)), size);
            (turn(Rectangle::new(corner, size)), turn(in_page).top_left)
        };
        let before_seam = length - offset;
        let area = limit.map_or(rows, |limit| {
            let Rectangle { top_left, size } = turn(limit);
            Rectangle::new(
                Point::new(top_left.x, rows.top_left.y),
                Size::new(size.width, length),
            )
        });
        Self {
            area: region.clip(&turn(area)),
            offset: offset as u16,
            parts: [
                part(offset, before_seam, Some(position)),
                part(0, offset, position.checked_add_unsigned(before_seam)),
            ],
        }
    }

    fn draw<P: Color, T>(
        &self,
        canvas: &mut Canvas<'_, P>,
        draw: &mut impl FnMut(&mut Canvas<'_, P>) -> Result<T, Infallible>,
    ) {
        for (part, in_page) in &self.parts {
            // The origin may lie beyond the range of an `i32`.
            let origin = |corner: i32, in_page: i32| i64::from(corner) - i64::from(in_page);
            let Point { x, y } = part.top_left;
            let origin = [origin(x, in_page.x), origin(y, in_page.y)];
            let Ok(()) = canvas.far_viewport(part, origin, &mut *draw);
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
        BlockingIo::scroll_to(screen, page.offset)?;
        self.draw_frame(screen, page.area, &mut |canvas| {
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
        crate::display::io::AsyncIo::scroll_to(screen, page.offset).await?;
        self.draw_frame_async(screen, page.area, |canvas| page.draw(canvas, &mut draw))
            .await
    }

    /// The page at `position`. Too little memory is found here, before the chip scrolls.
    fn page<B, C: HasScroll, P: Color>(
        &self,
        screen: &Screen<'_, B, C, P>,
        position: i32,
    ) -> Result<Page, Error> {
        let page = Page::new(screen.scroll_region(), self.area, position);
        page.area.map(|area| self.plan(screen, area)).transpose()?;
        Ok(page)
    }
}
