//! The strips of a round glass against a test of each pixel.

extern crate std;

use std::vec::Vec;

use super::{SPARE_PIXELS, Strips, first_strip};
use crate::geometry::{
    Window,
    tests::{points, window},
};

/// Whether the centre of a pixel is within a pixel and a half of the inscribed circle.
fn shows(screen: Window, (x, y): (u16, u16)) -> bool {
    let (width, height) = (f64::from(screen.width()), f64::from(screen.height()));
    let across = f64::from(x) + 0.5 - width / 2.0;
    let down = f64::from(y) + 0.5 - height / 2.0;
    let radius = width.min(height) / 2.0 + 1.5;
    across * across + down * down <= radius * radius
}

/// The smallest window round what shows of `area`, and the hidden pixels in that window.
fn bounds(screen: Window, area: Window) -> Option<(Window, usize)> {
    let mut shown = points(area);
    shown.retain(|point| shows(screen, *point));
    let columns = || shown.iter().map(|point| point.0);
    let (top, bottom) = (shown.first()?.1, shown.last()?.1);
    let bounds = window(columns().min()?, top, columns().max()?, bottom);
    Some((bounds, points(bounds).len() - shown.len()))
}

fn check(screen: Window, area: Window) {
    let strips = || Strips {
        screen,
        rest: Some(area),
        corner_clip: Some(first_strip),
    };
    let spare = usize::try_from(SPARE_PIXELS).unwrap();
    let rows = |top, bottom| window(area.left, top, area.right, bottom);
    let mut covered = Vec::new();
    for strip in strips().take(100) {
        let (tight, hidden) = bounds(screen, rows(strip.top, strip.bottom)).unwrap();
        assert_eq!(strip, tight, "{area:?} of {screen:?}");
        assert!(hidden <= spare, "{strip:?} of {screen:?}");
        if strip.bottom < area.bottom {
            let (longer, hidden) = bounds(screen, rows(strip.top, strip.bottom + 1)).unwrap();
            assert!(longer == strip || hidden > spare, "{strip:?} of {screen:?}");
        }
        covered.extend(points(strip));
    }
    for point in strips().complement(area).take(300).flat_map(points) {
        assert!(!shows(screen, point), "{point:?} of {screen:?}");
        covered.push(point);
    }
    covered.sort_by_key(|&(x, y)| (y, x));
    assert_eq!(covered, points(area), "{area:?} of {screen:?}");
}

#[test]
fn whole_screens_of_odd_and_even_sizes_are_cut_into_few_tight_strips() {
    let squares = (1..50).map(|side| (side, side));
    for (width, height) in squares.chain([(240, 240), (45, 20), (20, 45), (21, 46), (1, 9)]) {
        let screen = window(0, 0, width - 1, height - 1);
        check(screen, screen);
    }
}

#[test]
fn so_are_areas_inside_the_circle_across_its_edge_and_outside_it() {
    const EDGES: [u16; 7] = [0, 3, 5, 6, 19, 33, 39];
    let ranges = || {
        let from = |first| EDGES.map(|last| (first, last));
        let all = EDGES.into_iter().flat_map(from);
        all.filter(|(first, last)| first <= last)
    };
    for screen in [window(0, 0, 39, 39), window(0, 0, 40, 46)] {
        for (left, right) in ranges() {
            for (top, bottom) in ranges() {
                check(screen, window(left, top, right, bottom));
            }
        }
    }
}

#[test]
fn a_glass_that_is_not_round_takes_an_area_whole() {
    let area = window(0, 1, 2, 3);
    let strips = || Strips {
        screen: window(0, 0, 239, 239),
        rest: Some(area),
        corner_clip: None,
    };
    assert!(strips().eq([area]));
    assert_eq!(strips().complement(area).next(), None);
}
