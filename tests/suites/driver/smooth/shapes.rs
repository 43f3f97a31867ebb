//! Each shape against a supersampled reference.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use proptest::{prelude::*, sample::select};
use ramwr::{
    Rgb444,
    sim::Picture,
    smooth::{Arc, Line, Position, RoundedRectangle, Shape},
};

use super::{
    assert_blend, drawn,
    figure::{Figure, figure},
    levels,
};
use crate::rig::{action::TestColor, random::config, rect};

fn blends_once<P: TestColor + std::fmt::Debug>(figure: Figure, seed: u32, opacity: u8) {
    let (area, front, back) = (rect(-3, -2, 25, 23), P::of(seed), P::of(!seed));
    let pixels = drawn(area, back, |surface| figure.draw(front, opacity, surface));
    let coverage_at = figure.coverage_at();
    for (point, pixel) in area.points().zip(pixels) {
        match (coverage_at(point), opacity) {
            (0, _) | (_, 0) => assert_eq!(pixel, back, "{point}"),
            (255, 255) => assert_eq!(pixel, front, "{point}"),
            (coverage, _) => assert_blend(
                pixel,
                front,
                back,
                f64::from(coverage) * f64::from(opacity) / 65_025.0,
            ),
        }
    }
}

pub fn wild() -> impl Strategy<Value = f32> {
    let extremes = [
        f32::NAN,
        f32::INFINITY,
        f32::MAX,
        1e9,
        8193.0,
        8192.0,
        8191.9,
        4096.0,
        4095.0,
        1e-30,
        0.004,
        0.0,
    ];
    prop_oneof![
        -9.0..30f32,
        select(extremes.to_vec()),
        select(extremes.map(|value| -value).to_vec())
    ]
}

proptest! {
    #![proptest_config(config(800))]

    #[test]
    fn coverage_is_within_an_eighth_of_the_reference(figure in figure(12.0)) {
        let (area, sampled) = (rect(-1, -1, 15, 15), figure.sampled());
        let pixels = drawn(area, Rgb565::BLACK, |surface| figure.draw(Rgb565::WHITE, 255, surface));
        let mut picture = Picture::new(area.size);
        figure.draw_over(Rgb888::WHITE, Rgb888::BLACK, &mut picture);
        for (point, pixel) in area.points().zip(pixels) {
            let expected = sampled(point);
            let direct = picture.pixel(point).map(|pixel| levels(pixel)[0]);
            for actual in levels(pixel).into_iter().chain(direct) {
                prop_assert!((actual - expected).abs() <= 0.125, "{point}: {actual}, not {expected}");
            }
        }
    }

    #[test]
    fn each_pixel_is_blended_once_and_the_ends_of_opacity_are_exact(
        figure in figure(20.0),
        seed: u32,
        opacity in prop_oneof![Just(0), Just(255), any::<u8>()],
    ) {
        blends_once::<Rgb565>(figure, seed, opacity);
        blends_once::<Rgb666>(figure, seed, opacity);
        blends_once::<Rgb444>(figure, seed, opacity);
    }

    #[test]
    fn any_numbers_are_clipped_or_draw_nothing([a, b, c, d, e, f] in prop::array::uniform6(wild()), flat: bool) {
        for (figure, numbers) in [
            (Figure::Line { ends: [(a, b), (c, d)], widths: [e, f], flat }, 6),
            (Figure::Arc { center: (a, b), diameter: c, start: d, sweep: e, width: f, flat }, 6),
            (Figure::Disc { center: (a, b), diameter: c }, 3),
            (Figure::Card { corner: (a, b), width: c, height: d, radius: e }, 5),
        ] {
            let nan = [a, b, c, d, e, f][..numbers].iter().any(|number| number.is_nan());
            for corner in [-4, 8180, -8200, i32::MIN] {
                let pixels = drawn(rect(corner, corner, 20, 9), Rgb565::BLACK, |surface| figure.draw(Rgb565::WHITE, 255, surface));
                prop_assert!(!nan || pixels.iter().all(|pixel| *pixel == Rgb565::BLACK));
            }
        }
        prop_assert_ne!(Position::new(a, b).toward(c, d).toward(e, f).round(), Point::new_equal(i32::MAX));
    }
}

fn pattern(shape: impl Shape) -> Vec<String> {
    super::pattern(rect(0, 0, 6, 4), |surface| {
        shape.filled(Rgb565::WHITE).draw(surface).unwrap()
    })
}

#[test]
fn a_radius_that_is_too_large_gives_a_pill() {
    let card = |radius| {
        let card =
            RoundedRectangle::new(Point::new(2, 2), 100.0, 30.0, radius).filled(Rgb565::WHITE);
        drawn(rect(0, 0, 104, 34), Rgb565::BLACK, |surface| {
            card.draw(surface).unwrap()
        })
    };
    assert_eq!(
        (card(15.0)[17 * 104 + 52], card(15.0)[3 * 104 + 3]),
        (Rgb565::WHITE, Rgb565::BLACK)
    );
    for radius in [16.0, 4097.0, 9999.0, f32::MAX, f32::INFINITY] {
        assert!(card(radius) == card(15.0), "{radius}");
    }
    let arc = |sweep| pattern(Arc::with_center((2.0, 1.0), 4.0, 30.0, sweep, 1.5));
    assert_eq!(
        [arc(f32::INFINITY), arc(f32::NEG_INFINITY)],
        [arc(360.0), arc(360.0)]
    );
}

#[test]
fn slivers_of_an_arc_and_narrow_gaps_in_a_ring_have_their_true_area() {
    for degrees in (0..360u16).filter(|degrees| crate::EXHAUSTIVE || degrees % 45 == 0) {
        for (sweep, width, flat) in [0.0, 0.001, -0.02, 359.98, 359.999]
            .into_iter()
            .flat_map(|sweep| [(sweep, 14.0, true), (sweep, 1.0, false)])
        {
            let (center, start) = ((119.5, 119.5), degrees.into());
            let figure = Figure::Arc {
                center,
                diameter: 210.0,
                start,
                sweep,
                width,
                flat,
            };
            let end = Position::from(center).toward(start, 105.0).round();
            let (area, sampled) = (
                Rectangle::with_center(end, Size::new(19, 19)),
                figure.sampled(),
            );
            let pixels = drawn(area, Rgb565::BLACK, |surface| {
                figure.draw(Rgb565::WHITE, 255, surface)
            });
            for (point, pixel) in area.points().zip(pixels) {
                assert!(
                    (levels(pixel)[1] - sampled(point)).abs() <= 0.125,
                    "{point} of {figure:?}"
                );
            }
        }
    }
}

#[test]
fn a_position_gives_its_numbers_back() {
    const AT: Position = Position::new(-8192.0, 0.126);
    assert_eq!((AT.x(), AT.y()), (-8192.0, 0.125));
    assert!(
        Position::new(8192.5, f32::NAN).x().is_nan() && Position::new(0.0, f32::NAN).y().is_nan()
    );
    for degrees in (0..3600u16).map(|tenths| f32::from(tenths) / 10.0) {
        let (tip, (sine, cosine)) = (
            Position::new(0.0, 0.0).toward(degrees, 1000.0),
            degrees.to_radians().sin_cos(),
        );
        assert!(
            (tip.x() - 1000.0 * cosine).hypot(tip.y() - 1000.0 * sine) < 0.025,
            "{degrees}"
        );
    }
}

#[test]
fn whole_numbers_are_the_middles_of_pixels() {
    assert_eq!(
        pattern(RoundedRectangle::new(Point::new(1, 1), 3.0, 2.0, 0.0)),
        ["......", ".###..", ".###..", "......"]
    );
    assert_eq!(
        pattern(Line::new(Point::new(1, 2), Point::new(4, 2), 1.0).flat_ends()),
        ["......", "......", ".+##+.", "......"]
    );
    assert_eq!(
        pattern(Line::new((-1.0, 1.5), (9.0, 1.5), 1.0)),
        ["......", "++++++", "++++++", "......"]
    );
}

#[test]
fn angles_grow_clockwise_from_three_o_clock() {
    let tips = [0.0, 90.0, 180.0, -90.0, 390.0]
        .map(|degrees| Position::new(0.0, 0.0).toward(degrees, 1000.0).round());
    assert_eq!(
        tips,
        [(1000, 0), (0, 1000), (-1000, 0), (0, -1000), (866, 500)].map(Point::from)
    );
}
