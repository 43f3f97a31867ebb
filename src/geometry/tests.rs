//! Windows and orientations against lists of points.

extern crate std;

use std::{format, vec::Vec};

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use super::{Orientation, Rotation, Window};

pub(crate) const fn window(left: u16, top: u16, right: u16, bottom: u16) -> Window {
    Window {
        left,
        top,
        right,
        bottom,
    }
}

/// The points of a window in reading order. It must not be empty.
#[track_caller]
pub(crate) fn points(w: Window) -> Vec<(u16, u16)> {
    assert!(w.left <= w.right && w.top <= w.bottom, "{w:?}");
    let row = |y| (w.left..=w.right).map(move |x| (x, y));
    (w.top..=w.bottom).flat_map(row).collect()
}

/// Five columns and four rows, off the origin.
const BLOCK: Window = window(3, 2, 7, 5);

#[test]
fn a_size_is_brought_into_what_a_window_can_hold() {
    for (side, last) in [
        (0, 0),
        (1, 0),
        (240, 239),
        (65_535, 65_534),
        (65_536, 65_534),
        (u32::MAX, 65_534),
    ] {
        assert_eq!(Window::of_size(Size::new(side, 9)), window(0, 0, last, 8));
        assert_eq!(Window::of_size(Size::new(9, side)), window(0, 0, 8, last));
    }
    assert_eq!(BLOCK.pixel_count(), 20);
    let rectangle = Rectangle::new(Point::new(3, 2), Size::new(5, 4));
    assert_eq!(Rectangle::from(BLOCK), rectangle);
}

#[test]
fn clipping_keeps_the_points_that_are_in_both() {
    let starts = || (-1..10).chain([i32::MIN, 65_539, i32::MAX]);
    let lengths = || (0..8).chain([65_537, u32::MAX]);
    let axes: Vec<_> = starts()
        .flat_map(|start| lengths().map(move |length| (start, length)))
        .collect();
    let holds = |(start, length): (i32, u32), at: u16| {
        (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
    };
    for &across in &axes {
        for &down in &axes {
            let area = Rectangle::new(Point::new(across.0, down.0), Size::new(across.1, down.1));
            let mut both = points(BLOCK);
            both.retain(|&(x, y)| holds(across, x) && holds(down, y));
            let clipped = BLOCK.clip(&area);
            assert_eq!(clipped.map_or(Vec::new(), points), both, "{area:?}");
            let whole = both.len() as u64 == u64::from(across.1) * u64::from(down.1);
            assert_eq!(BLOCK.enclose(&area), clipped.filter(|_| whole), "{area:?}");
        }
    }
}

#[test]
fn pieces_are_the_cells_of_a_grid_in_reading_order() {
    for columns in [1, 2, 3, 5, 6, u16::MAX] {
        for rows in [1, 2, 3, 4, u16::MAX] {
            let cell = |&(x, y): &(u16, u16)| ((y - 2) / rows, (x - 3) / columns);
            let mut all = points(BLOCK);
            all.sort_by_key(cell);
            let expected: Vec<_> = all.chunk_by(|a, b| cell(a) == cell(b)).collect();
            let pieces: Vec<_> = BLOCK.pieces(columns, rows).take(21).map(points).collect();
            assert_eq!(pieces, expected, "{columns} by {rows}");
        }
    }
}

#[test]
fn any_run_of_pixels_is_covered_in_order_by_at_most_three_windows() {
    let all = points(BLOCK);
    for first in 0..20 {
        for end in first..=20 {
            let cover = BLOCK.cover(first as u32, (end - first) as u32);
            let covered: Vec<_> = cover.take(3).flat_map(points).collect();
            assert_eq!(covered, all[first..end]);
        }
    }
    assert!(BLOCK.cover(5, 15).eq([window(3, 3, 7, 5)]));
}

#[test]
fn each_orientation_puts_the_screens_points_where_its_name_says() {
    const GLASS: Size = Size::new(5, 3);
    type OnGlass = fn(u16, u16) -> (u16, u16);
    let rotations: [(_, u16, u16, OnGlass); 4] = [
        (Rotation::Deg0, 5, 3, |x, y| (x, y)),
        (Rotation::Deg90, 3, 5, |x, y| (4 - y, x)),
        (Rotation::Deg180, 5, 3, |x, y| (4 - x, 2 - y)),
        (Rotation::Deg270, 3, 5, |x, y| (y, 2 - x)),
    ];
    let dot = |(x, y)| window(x, y, x, y);
    for (rotation, width, height, on_glass) in rotations {
        for (orientation, mirrored) in [(rotation.into(), false), (rotation.mirrored(), true)] {
            assert_eq!(orientation.rotation(), rotation);
            assert_eq!(orientation.is_mirrored(), mirrored);
            assert_eq!(orientation.mirrored().mirrored(), orientation);
            let axes = orientation.axes();
            assert_eq!(Orientation::from(axes), orientation);
            for (x, y) in points(window(0, 0, width - 1, height - 1)) {
                let glass = dot(on_glass(if mirrored { width - 1 - x } else { x }, y));
                assert_eq!(axes.turn_back(dot((x, y)), GLASS), glass);
                assert_eq!(axes.turn(glass, GLASS), dot((x, y)));
            }
        }
    }
    assert_eq!(
        format!("{:?}", Rotation::Deg90.mirrored()),
        "Deg90 mirrored"
    );
}
