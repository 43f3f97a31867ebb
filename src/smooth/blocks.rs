//! Rectangles of pixels, at any coordinates without overflow.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

/// What two rectangles share. It may be empty.
#[inline]
pub(super) fn intersection(first: &Rectangle, second: &Rectangle) -> Rectangle {
    let axis = |a: i32, a_length: u32, b: i32, b_length: u32| {
        let start = a.max(b);
        let rest = |from: i32, length: u32| length.saturating_sub(start.abs_diff(from));
        (
            start,
            rest(a, a_length)
                .min(rest(b, b_length))
                .min(i32::MAX.abs_diff(start)),
        )
    };
    let (x, width) = axis(
        first.top_left.x,
        first.size.width,
        second.top_left.x,
        second.size.width,
    );
    let (y, height) = axis(
        first.top_left.y,
        first.size.height,
        second.top_left.y,
        second.size.height,
    );
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The first pixel of each row.
#[inline(always)]
pub(super) fn rows(area: &Rectangle) -> impl Iterator<Item = Point> + use<> {
    // Not a range: zipped with a slice's chunks, that leaves a division that can panic.
    let below = |&Point { x, y }: &Point| Some(Point::new(x, y.wrapping_add(1)));
    core::iter::successors(Some(area.top_left), below).take(area.size.height as usize)
}

/// The first pixel of each row of `block`, and its part of `coverages`. Unlike `chunks`, this needs
/// no division.
#[inline(always)]
pub(super) fn coverage_rows<'a>(
    block: &Rectangle,
    mut coverages: &'a mut [u8],
) -> impl Iterator<Item = (Point, &'a mut [u8])> + use<'a> {
    let width = block.size.width as usize;
    rows(block).map_while(move |start| {
        let (row, below) = core::mem::take(&mut coverages).split_at_mut_checked(width)?;
        coverages = below;
        Some((start, row))
    })
}

/// `area` in blocks of at most `width` by `height`, in reading order.
#[inline(always)]
pub(super) fn blocks(area: Rectangle, width: u32, height: u32) -> impl Iterator<Item = Rectangle> {
    let (Point { x: left, y: top }, size) = (area.top_left, area.size);
    let (mut x, mut y) = (0, if size.width == 0 { size.height } else { 0 });
    core::iter::from_fn(move || {
        let rest = Size::new(
            size.width - x,
            size.height.checked_sub(y).filter(|rows| *rows > 0)?,
        );
        let corner = Point::new(left.wrapping_add_unsigned(x), top.wrapping_add_unsigned(y));
        (x, y) = if rest.width > width {
            (x + width, y)
        } else {
            (0, y.saturating_add(height))
        };
        Some(Rectangle::new(
            corner,
            rest.component_min(Size::new(width, height)),
        ))
    })
}

/// The rows of `part` among the `coverages` of `block`.
pub(super) fn place_in<'a>(
    block: &Rectangle,
    coverages: &'a mut [u8],
    part: &Rectangle,
) -> impl Iterator<Item = &'a mut [u8]> + use<'a> {
    let (x, y) = (
        part.top_left.x.abs_diff(block.top_left.x) as usize,
        part.top_left.y.abs_diff(block.top_left.y) as usize,
    );
    let (width, height) = (part.size.width as usize, part.size.height as usize);
    let rows = coverage_rows(block, coverages).skip(y).take(height);
    rows.map_while(move |(_, row)| row.get_mut(x..x + width))
}
