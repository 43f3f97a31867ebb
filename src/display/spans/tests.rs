//! The spans against a set of pixels.

extern crate std;

use std::{collections::BTreeSet, iter, vec::Vec};

use super::Spans;
use crate::geometry::{
    Window,
    tests::{points, window},
};

fn drain(spans: &mut Spans) -> Vec<Window> {
    iter::from_fn(|| spans.pop()).take(1000).collect()
}

#[test]
fn each_pixel_comes_out_once_whatever_the_order_and_overlap() {
    let mut seed = 1u32;
    let mut below = |limit: u16| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as u16 % limit
    };
    // One value serves all rounds, as it does all colours of a call.
    let mut spans = Spans::EMPTY;
    for _ in 0..300 {
        let (top, mut expected) = (below(140), BTreeSet::new());
        for _ in 0..=below(30) {
            let (y, start) = (top + below(5), below(16));
            let end = start + 1 + below(5);
            assert!(spans.insert(y.into(), start.into(), end.into()));
            expected.extend((start..end).map(|x| (x, y)));
        }
        let mut pixels: Vec<_> = drain(&mut spans).into_iter().flat_map(points).collect();
        pixels.sort_unstable();
        assert_eq!(pixels, Vec::from_iter(expected));
    }
}

#[test]
fn a_run_joins_all_the_spans_that_it_touches() {
    let mut spans = Spans::EMPTY;
    for (start, end) in [(8, 9), (0, 2), (11, 12), (4, 5), (2, 8)] {
        assert!(spans.insert(7, start, end));
    }
    assert_eq!(
        drain(&mut spans),
        [window(0, 7, 8, 7), window(11, 7, 11, 7)]
    );
}

#[test]
fn a_window_grows_down_through_a_span_or_either_end_of_one_but_not_its_middle() {
    let mut spans = Spans::EMPTY;
    for (y, start, end) in [(0, 2, 4), (1, 2, 4), (2, 2, 6), (3, 0, 4), (4, 1, 5)] {
        assert!(spans.insert(y, start, end));
    }
    assert_eq!(
        drain(&mut spans),
        [
            window(2, 0, 3, 3),
            window(4, 2, 5, 2),
            window(0, 3, 1, 3),
            window(1, 4, 4, 4)
        ]
    );
}

#[test]
fn it_holds_128_rows_and_128_spans_and_a_refusal_changes_nothing() {
    let mut spans = Spans::EMPTY;
    assert!(spans.insert(200, 0, 1) && spans.insert(327, 0, 1));
    assert!(!spans.insert(199, 0, 1) && !spans.insert(328, 0, 1));
    let dots = [window(0, 200, 0, 200), window(0, 327, 0, 327)];
    assert_eq!(drain(&mut spans), dots);

    assert!((0..128).all(|n| spans.insert(5, 2 * n, 2 * n + 1)));
    assert!(!spans.insert(6, 0, 1));
    // Growing a span takes no room.
    assert!(spans.insert(5, 255, 256));
    let windows = drain(&mut spans);
    assert_eq!(windows.len(), 128);
    assert_eq!(windows.last(), Some(&window(254, 5, 255, 5)));
}
