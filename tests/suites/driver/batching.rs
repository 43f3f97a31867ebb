//! How few windows `draw_iter` takes.

use embedded_graphics::prelude::*;

use crate::{
    drawing::line,
    rig::{Options, Rig, action::Draw, rect, setups::named, windows},
};

/// The sizes of the windows that `pixels` go out in.
fn batch(pixels: Vec<(Point, u32)>) -> Vec<usize> {
    let options = Options {
        area: Some(rect(0, 0, 40, 200)),
        ..Options::default()
    };
    let mut rig = Rig::start(named("Gc9a01a spi Rgb565"), &options, false);
    rig.check(Draw::Pixels(pixels));
    windows(&rig)
}

/// The pixels of a picture in reading order: a colour for each digit.
fn pattern(rows: &[&str]) -> Vec<(Point, u32)> {
    let row = |(y, row): (i32, &&str)| -> Vec<_> {
        (0..)
            .zip(row.chars())
            .filter_map(|(x, c)| Some((Point::new(x, y), c.to_digit(10)?)))
            .collect()
    };
    (0..).zip(rows).flat_map(row).collect()
}

#[test]
fn a_straight_line_is_one_window_in_any_direction_and_colours() {
    for step in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
        for colorful in [false, true] {
            assert_eq!(batch(line((20, 20), step, 17, colorful)), [17], "{step:?}");
        }
    }
}

#[test]
fn a_block_of_one_colour_is_one_window_in_any_order() {
    let mut pixels: Vec<_> = rect(3, 3, 7, 9).points().map(|point| (point, 1)).collect();
    pixels.sort_by_key(|(point, _)| (point.x * 5 + point.y * 3) % 7);
    assert_eq!(batch(pixels), [63]);
}

#[test]
fn a_block_of_many_colours_is_a_window_for_each_buffer() {
    assert_eq!(batch(pattern(&["1123", "4556", "7789"])), [12]);
    assert_eq!(batch(pattern(&["1123", "4556", "77"])), [8, 2]);
    assert_eq!(
        batch(rect(0, 0, 16, 17).points().zip(1..).collect()),
        [256, 16]
    );
}

#[test]
fn a_stroke_runs_on_through_the_end_of_a_bar() {
    assert_eq!(batch(pattern(&["1   ", "1111", "1   "])), [3, 3]);
    assert_eq!(batch(pattern(&["   1", "1111", "   1"])), [3, 3]);
    assert_eq!(batch(pattern(&["1 1 1", "1 1 1"])), [2, 2, 2]);
    assert_eq!(batch(pattern(&["111", "1  "])), [3, 1]);
}

#[test]
fn a_later_pixel_wins() {
    for last in [1, 2] {
        let pixels = [
            pattern(&["111", "111"]),
            pattern(&["", " 2"]),
            pattern(&["34", "56"]),
            vec![(Point::new(1, 1), last)],
        ];
        assert_eq!(batch(pixels.concat()), [6, 1, 4, 1]);
    }
}

#[test]
fn what_exceeds_the_working_memory_goes_out_in_parts() {
    assert_eq!(batch(line((1, 199), (0, -1), 200, false)), [128, 72]);
    let stripes = rect(0, 0, 8, 33).points().filter(|point| point.x % 2 == 0);
    assert_eq!(
        batch(stripes.map(|point| (point, 1)).collect()),
        [32, 32, 32, 32, 1, 1, 1, 1]
    );
}
