//! Random arguments, from a fixed seed.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};

use super::{Options, action::Draw, orientations, rect};
use crate::drawing::line;

pub fn config(cases: u32) -> Config {
    let cases = if crate::EXHAUSTIVE {
        cases
    } else {
        cases.div_ceil(25)
    };
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x2C),
        failure_persistence: None,
        max_shrink_time: 20_000,
        ..Config::default()
    }
}

pub fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![12 => -8..70, 1 => select(vec![i32::MIN, i32::MIN + 1, -65_536, -300, 65_535, 65_540, i32::MAX - 1, i32::MAX])]
}

pub fn length() -> impl Strategy<Value = u32> {
    prop_oneof![12 => 0..70u32, 1 => select(vec![400, 65_536, 65_570, 1 << 31, (1 << 31) + 20, u32::MAX])]
}

pub fn line_number() -> impl Strategy<Value = u16> {
    prop_oneof![8 => 0..30u16, 1 => select(vec![159, 240, 255, 256, 32_768, u16::MAX])]
}

pub fn area() -> impl Strategy<Value = Rectangle> {
    (coordinate(), coordinate(), length(), length())
        .prop_map(|(x, y, width, height)| rect(x, y, width, height))
}

/// Mostly areas that are on the screen.
pub fn window() -> impl Strategy<Value = Rectangle> {
    prop_oneof![4 => (0..9, 0..9, 0..24u32, 0..24u32).prop_map(|(x, y, w, h)| rect(x, y, w, h)), 1 => area()]
}

/// Lines in any direction, blocks in reading order and lone pixels, in few colours or many.
pub fn pixels() -> impl Strategy<Value = Vec<(Point, u32)>> {
    let stroke = prop_oneof![
        ((-4..40, -4..40), (-1..2, -1..2), 1..40, any::<bool>())
            .prop_map(|(start, step, length, colorful)| line(start, step, length, colorful)),
        (0..20, 0..20, 1..20u32, 1..20u32, 1..5u32, 1..400usize).prop_map(
            |(x, y, w, h, run, count)| {
                rect(x, y, w, h)
                    .points()
                    .zip((0..).map(|n| n / run))
                    .take(count)
                    .collect()
            }
        ),
        vec(
            ((coordinate(), coordinate()).prop_map(Point::from), 6..8u32),
            1..20
        ),
        vec(((0..24, 0..24).prop_map(Point::from), Just(7)), 1..300),
    ];
    vec(stroke, 0..5).prop_map(|strokes| strokes.concat())
}

pub fn draw() -> impl Strategy<Value = Draw> {
    prop_oneof![
        4 => pixels().prop_map(Draw::Pixels),
        3 => (area(), any::<u32>()).prop_map(|(area, seed)| Draw::Solid(area, seed)),
        3 => (area(), any::<u32>(), option::of(0..2000usize)).prop_map(|(area, seed, count)| Draw::Contiguous(area, seed, count)),
        1 => any::<u32>().prop_map(Draw::Clear),
        1 => Just(Draw::Card),
    ]
}

pub fn scene() -> impl Strategy<Value = Vec<Draw>> {
    vec(draw(), 0..4)
}

pub fn options() -> impl Strategy<Value = Options> {
    let area = (0..60, 0..90, 32..68u32, 32..68u32)
        .prop_map(|(x, y, width, height)| Some(rect(x, y, width, height)));
    (
        area,
        select(orientations().collect::<Vec<_>>()),
        any::<bool>(),
        prop_oneof![16..100usize, Just(512), 4096..4200usize],
    )
        .prop_map(|(area, orientation, round, buffer)| Options {
            area,
            orientation,
            round,
            buffer,
        })
}
