//! The pixels that one drawing call sets, worked out without the driver.

use std::{convert::Infallible, marker::PhantomData};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::action::{Draw, Seed, TestColor};

/// The pixels that a drawing sets within `bounds`, in order.
struct Recorder<P> {
    bounds: Rectangle,
    pixels: Vec<(Point, Rgb888)>,
    color: PhantomData<P>,
}

impl<P> Dimensions for Recorder<P> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

impl<P: TestColor> DrawTarget for Recorder<P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let inside = pixels
            .into_iter()
            .filter(|pixel| self.bounds.contains(pixel.0));
        self.pixels
            .extend(inside.map(|Pixel(point, color)| (point, color.into())));
        Ok(())
    }
}

/// Where `point` comes in the reading order of `area`, for any area.
pub fn index_in(area: &Rectangle, point: Point) -> Option<u64> {
    let x = u32::try_from(i64::from(point.x) - i64::from(area.top_left.x)).ok()?;
    let y = u32::try_from(i64::from(point.y) - i64::from(area.top_left.y)).ok()?;
    (x < area.size.width && y < area.size.height)
        .then(|| u64::from(y) * u64::from(area.size.width) + u64::from(x))
}

/// Whether `fill_contiguous` would skip more colours than it is allowed to.
pub fn hides_too_much(area: &Rectangle, bounds: Rectangle) -> bool {
    let visible: Vec<u64> = bounds
        .points()
        .filter_map(|point| index_in(area, point))
        .collect();
    visible
        .last()
        .is_some_and(|last| last + 1 - visible.len() as u64 > 1 << 24)
}

pub type Rasterize = fn(&Draw, Rectangle) -> Vec<(Point, Rgb888)>;

pub fn rasterize<P: TestColor>(draw: &Draw, bounds: Rectangle) -> Vec<(Point, Rgb888)> {
    let within = |area: &Rectangle, color: &dyn Fn(u64) -> Option<Seed>| {
        let pixel = |point| Some((point, P::of(color(index_in(area, point)?)?).into()));
        bounds.points().filter_map(pixel).collect()
    };
    match *draw {
        Draw::Solid(ref area, seed) => within(area, &|_| Some(seed)),
        Draw::Contiguous(ref area, ..) if hides_too_much(area, bounds) => Vec::new(),
        Draw::Contiguous(ref area, seed, count) => within(area, &|index| {
            count
                .is_none_or(|count| index < count as u64)
                .then_some(seed.wrapping_add(index as u32))
        }),
        _ => {
            let mut recorder = Recorder::<P> {
                bounds,
                pixels: Vec::new(),
                color: PhantomData,
            };
            let Ok(()) = draw.on(&mut recorder);
            recorder.pixels
        }
    }
}
