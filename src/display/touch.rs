//! From a touch panel's coordinates to the screen's.

use embedded_graphics_core::geometry::Point;

use super::Display;

/// # Touch
impl<B, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Where a point of the upright glass is on the screen, or `None` if it is not on the glass.
    ///
    /// `touch` counts from the top left corner of the glass, as a viewer sees it at `Deg0`. Scrolling
    /// plays no part: [`ram_line`](Self::ram_line) says where the line that shows there was drawn.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use embedded_graphics::prelude::*;
    /// use ramwr::{Builder, Rotation, bus, chips::Gc9a01a};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    ///
    /// let display = Builder::new(Gc9a01a::default(), bus).orientation(Rotation::Deg90).build()?;
    /// assert_eq!(display.screen_point(Point::new(239, 10)), Some(Point::new(10, 0)));
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn screen_point(&self, touch: Point) -> Option<Point> {
        let (glass, axes) = (self.link.state.settings.area, self.orientation().axes());
        let along = |at: i32, length: u16, flipped: bool| {
            let last = i32::from(length) - 1;
            (0..=last)
                .contains(&at)
                .then(|| if flipped { last - at } else { at })
        };
        let x = along(touch.x, glass.width(), axes.flip_x)?;
        let y = along(touch.y, glass.height(), axes.flip_y)?;
        Some(if axes.swap {
            Point::new(y, x)
        } else {
            Point::new(x, y)
        })
    }
}
