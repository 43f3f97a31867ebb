//! Lets the layer above change pixels that are there already, which a `DrawTarget` cannot do.

use core::{convert::Infallible, marker::PhantomData};

use byte_slice_cast::AsMutByteSlice;
use embedded_graphics_core::{draw_target::DrawTarget, geometry::Point, primitives::Rectangle};

use super::sheet::fill_run;
use crate::{Color, pixel::packing};

/// Something that [`smooth`](crate::smooth) graphics can be blended into: a
/// [`Canvas`](crate::Canvas) or a [`Framebuffer`](crate::Framebuffer).
///
/// A function that takes `&mut impl Surface<Color = Rgb565>` draws on both.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold its pixels, so nothing can be blended into it",
    note = "draw in a `Renderer` or on a `Framebuffer`; for a shape, `draw_over` works on any `DrawTarget`"
)]
pub trait Surface: DrawTarget<Color: Color, Error = Infallible> + Composite {}

pub trait Composite: DrawTarget {
    /// Whether anything that is drawn in `area` matters now.
    #[doc(hidden)]
    fn wants(&self, area: &Rectangle) -> bool;

    #[doc(hidden)]
    fn add(&mut self, layer: &impl Layer<Self::Color>);

    /// Changes a pixel, in wire form. `digest` stands for the change.
    #[doc(hidden)]
    fn change_pixel(&mut self, point: Point, digest: u32, change: impl FnOnce(u32) -> u32);
}

/// Something that can be painted part by part.
pub trait Layer<P> {
    /// It changes nothing outside this.
    fn bounds(&self) -> Rectangle;

    /// Whether it may change a `part` of its bounds.
    fn crosses(&self, part: &Rectangle) -> bool;

    /// A digest of what it does to a `part` of its bounds, or nothing if it leaves that alone.
    /// Where the part is has to go into the digest too.
    fn digest(&self, part: &Rectangle) -> Option<u32>;

    /// Paints a part of its bounds.
    fn paint(&self, pixels: &mut Pixels<'_, P>);
}

/// The pixels of a rectangle, in wire form. Every point given must lie in it.
pub struct Pixels<'a, P> {
    pub(crate) area: Rectangle,
    pub(super) words: &'a mut [u32],
    /// The number of the pixel at the area's corner, and the pixels from one row to the next.
    pub(super) first: usize,
    pub(super) stride: usize,
    pub(super) color: PhantomData<P>,
}

impl<P: Color> Pixels<'_, P> {
    #[inline(always)]
    fn index(&self, point: Point) -> usize {
        let corner = self.area.top_left;
        self.first
            + point.y.wrapping_sub(corner.y) as usize * self.stride
            + point.x.wrapping_sub(corner.x) as usize
    }

    /// Sets `count` pixels of a row.
    #[inline]
    pub(crate) fn fill(&mut self, start: Point, count: usize, wire: u32) {
        let first = self.index(start);
        fill_run::<P>(self.words, first, count, wire);
    }

    /// Copies whole pixels in wire order into a row.
    #[inline]
    pub(crate) fn copy(&mut self, start: Point, bytes: &[u8]) {
        let offset = P::FORMAT.offset(self.index(start));
        let row = self
            .words
            .as_mut_byte_slice()
            .get_mut(offset..offset + bytes.len());
        packing::copy_bytes(row.unwrap_or_default(), bytes);
    }

    /// Changes the pixels of a row that have an item. `change` is given the item and the pixel.
    #[inline(always)]
    pub(crate) fn change<T>(
        &mut self,
        start: Point,
        items: impl Iterator<Item = Option<T>>,
        mut change: impl FnMut(T, u32) -> u32,
    ) {
        let first = self.index(start);
        let bytes = self.words.as_mut_byte_slice();
        if P::FORMAT.nibbles() % 2 == 1 {
            for (index, item) in (first..).zip(items) {
                let Some(item) = item else { continue };
                let wire = change(item, packing::get(P::FORMAT, bytes, index));
                packing::put(P::FORMAT, bytes, index, wire);
            }
            return;
        }
        // Walking the slice spares a bounds check for each pixel.
        let row = bytes.get_mut(P::FORMAT.offset(first)..).unwrap_or_default();
        for (pixel, item) in row.chunks_exact_mut(P::FORMAT.nibbles() / 2).zip(items) {
            let Some(item) = item else { continue };
            let wire = change(item, packing::get(P::FORMAT, pixel, 0));
            packing::put(P::FORMAT, pixel, 0, wire);
        }
    }
}
