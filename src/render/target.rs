//! A canvas as embedded-graphics' `DrawTarget`.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel, draw_target::DrawTarget, geometry::Point, primitives::Rectangle,
};

use super::{Canvas, canvas::Task};
use crate::{
    Color, MAX_HIDDEN_COLORS,
    geometry::Window,
    pixel::{Cursor, skip},
};

impl<P: Color> Canvas<'_, P> {
    #[inline(never)]
    fn fill_line(&mut self, x: i32, width: u32, y: u32, wire: u32) {
        let Some((left, right)) = self.view.columns(x, width) else {
            return;
        };
        let (left, right) = (left.into(), right.into());
        match &mut self.task {
            Task::Survey(survey) => survey.fill_line(left, right, y, wire),
            Task::Paint(painter) => painter.fill_line(left, right, y, wire),
        }
    }

    #[inline(never)]
    fn fill(&mut self, area: &Rectangle, wire: u32) {
        let Some(window) = self.view.clip(area) else {
            return;
        };
        match &mut self.task {
            Task::Survey(survey) => survey.fill(window, wire),
            Task::Paint(painter) => painter.fill(window, wire),
        }
    }

    /// The part of `area` that can be drawn on, and a cursor for its colours.
    #[inline(never)]
    fn seek_colors(&self, area: &Rectangle) -> Option<(Window, Cursor)> {
        let window = self.view.clip(area)?;
        // Every pass has to agree on whether too many colours are hidden. A small area has too few.
        let visible = if area.size.width | area.size.height < MAX_HIDDEN_COLORS.isqrt() {
            window
        } else {
            self.view.reframed(self.whole, [0, 0])?.clip(area)?
        };
        Some((window, Cursor::new(&self.view.store(area), visible).ok()?))
    }

    /// Changes the pixel at `point`, in wire form. `digest` stands for what the change does.
    #[inline]
    pub(crate) fn change_pixel(
        &mut self,
        point: Point,
        digest: u32,
        change: impl FnOnce(u32) -> u32,
    ) {
        let Some(y) = self.view.row(point.y) else {
            return;
        };
        let Some((x, _)) = self.view.columns(point.x, 1) else {
            return;
        };
        match &mut self.task {
            Task::Survey(survey) => survey.change_pixel(x.into(), y, digest),
            Task::Paint(painter) => painter.change_pixel(x.into(), y, change),
        }
    }

    /// Takes `items` as `fill_contiguous` takes colours, and calls `draw` with those that matter.
    pub(crate) fn for_each_item<T>(
        &mut self,
        area: &Rectangle,
        mut items: impl Iterator<Item = T>,
        mut draw: impl FnMut(&mut Self, Point, T),
    ) {
        let mut taken = 0;
        if let Some((window, mut cursor)) = self.seek_colors(area).filter(|_| self.wants(area)) {
            let (corner, width) = (self.view.locate(window).top_left, window.width());
            for row in 0..window.height() {
                if !skip(
                    &mut items,
                    cursor.seek(window.left, window.top + row, width.into()),
                ) {
                    return;
                }
                for (column, item) in (0..width).zip(&mut items) {
                    draw(self, corner + Point::new(column.into(), row.into()), item);
                }
            }
            taken = cursor.taken();
        }
        skip(&mut items, Cursor::rest_of_row(area, taken));
    }
}

impl<P: Color> DrawTarget for Canvas<'_, P> {
    type Color = P;
    type Error = Infallible;

    /// Always drains `pixels`.
    #[inline(never)]
    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let (clip, corner) = (self.view.window, self.view.corner);
        let (left, top) = (u32::from(clip.left), u32::from(clip.top));
        let (width, height) = (u32::from(clip.width()), u32::from(clip.height()));
        let inside = pixels.into_iter().filter_map(|Pixel(point, color)| {
            let (x, y) = (
                point.x.wrapping_sub(corner.x) as u32,
                point.y.wrapping_sub(corner.y) as u32,
            );
            (y < height && x < width).then_some((x, y, color))
        });
        // One loop serves every task, so that the iterator is compiled once, and into it.
        let mut pen = match &mut self.task {
            Task::Paint(painter) if painter.is_just(clip) => Ok(painter.pen()),
            task => Err(task),
        };
        inside.for_each(|(x, y, color)| match &mut pen {
            Ok(pen) => pen.put(x, y, color),
            Err(Task::Survey(survey)) => survey.put(left + x, top + y, color.wire()),
            Err(Task::Paint(painter)) => painter.put(left + x, top + y, color.wire()),
        });
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let (mut colors, mut taken) = (colors.into_iter(), 0);
        if let Some((window, mut cursor)) = self.seek_colors(area) {
            match &mut self.task {
                Task::Survey(survey) => survey.put_colors(window, &mut cursor, &mut colors),
                Task::Paint(painter) => painter.put_colors(window, &mut cursor, &mut colors),
            }
            taken = cursor.taken();
        }
        skip(&mut colors, Cursor::rest_of_row(area, taken));
        Ok(())
    }

    #[inline(always)]
    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        // Shapes come as scan lines, and most miss the pass: they are turned away without a call.
        if area.size.height != 1 {
            self.fill(area, color.wire());
        } else if let Some(y) = self.view.row(area.top_left.y) {
            self.fill_line(area.top_left.x, area.size.width, y, color.wire());
        }
        Ok(())
    }

    fn clear(&mut self, color: P) -> Result<(), Infallible> {
        self.fill(&self.view.locate(self.view.window), color.wire());
        Ok(())
    }
}
