//! Polylines and polygons against a supersampled reference.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use proptest::{collection::vec, prelude::*};
use ramwr::{
    sim::Picture,
    smooth::{Polygon, Polyline, Position, Shape},
};

use super::{
    drawn,
    figure::{Figure, number, sampled},
    levels, pattern,
    rendered::tiles_sent,
    shapes::wild,
};
use crate::rig::{random::config, rect};

type At = (f32, f32);

fn positions(points: &[At]) -> Vec<Position> {
    points.iter().map(|point| (*point).into()).collect()
}

/// The greatest difference from the reference, both blended and drawn over black.
fn error(shape: impl Shape + Copy, opacity: u8, inside: impl Fn(f64, f64) -> bool) -> f64 {
    let (area, sampled) = (rect(0, 0, 19, 13), sampled(inside));
    let pixels = drawn(area, Rgb565::BLACK, |surface| {
        shape
            .filled(Rgb565::WHITE)
            .opacity(opacity)
            .draw(surface)
            .unwrap()
    });
    let mut picture = Picture::new(area.size);
    let Ok(()) = shape
        .filled(Rgb888::WHITE)
        .opacity(opacity)
        .draw_over(Rgb888::BLACK, &mut picture);
    let errors = area.points().zip(pixels).flat_map(|(point, pixel)| {
        let expected = sampled(point) * f64::from(opacity) / 255.0;
        [levels(pixel)[0], levels(picture.pixel(point).unwrap())[0]]
            .map(|level| (level - expected).abs())
    });
    errors.fold(0.0, f64::max)
}

/// The non-zero rule.
fn winds_round(points: &[At]) -> impl Fn(f64, f64) -> bool {
    move |x, y| {
        let edges = points.iter().zip(points.iter().cycle().skip(1));
        let crossings = edges.map(|(a, b)| {
            let [ax, ay, bx, by] = [a.0, a.1, b.0, b.1].map(f64::from);
            let is_left = ax + (y - ay) / (by - ay) * (bx - ax) < x;
            i32::from(is_left) * (i32::from(ay <= y) - i32::from(by <= y))
        });
        crossings.sum::<i32>() != 0
    }
}

fn point() -> impl Strategy<Value = At> {
    prop_oneof![9 => (number(-2.0, 21.0), number(-2.0, 15.0)), 1 => (number(-400.0, 400.0), number(-400.0, 400.0))]
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_polyline_is_within_an_eighth_and_blended_once_where_it_crosses(
        points in vec(point(), 1..11),
        width in prop_oneof![Just(1.0), number(1.0, 3.0), number(1.0, 9.0)],
        opacity in prop_oneof![Just(255), Just(128)],
    ) {
        let ends = points.iter().zip(points.iter().skip(1).chain(points.last()));
        let segments: Vec<_> = ends.map(|(a, b)| Figure::Line { ends: [*a, *b], widths: [width; 2], flat: false }.inside()).collect();
        let error = error(Polyline::new(&positions(&points), width), opacity, |x, y| segments.iter().any(|inside| inside(x, y)));
        prop_assert!(error <= 0.125, "{error}");
    }

    /// Corners in the order of their angle round a centre never cross.
    #[test]
    fn a_polygon_is_within_an_eighth_convex_or_not(
        center in point(),
        radii in vec(prop_oneof![9 => 0.5..14f32, 1 => 14.0..900f32], 3..30),
        start in 0.0..7f32,
        turn in prop_oneof![Just(std::f32::consts::TAU), Just(-std::f32::consts::TAU)],
    ) {
        let corner = |(index, radius): (usize, &f32)| {
            let (sine, cosine) = (start + turn * index as f32 / radii.len() as f32).sin_cos();
            (center.0 + radius * cosine, center.1 + radius * sine)
        };
        let points: Vec<At> = radii.iter().enumerate().map(corner).collect();
        let error = error(Polygon::new(&positions(&points)), 255, winds_round(&points));
        prop_assert!(error <= 0.125, "{error}");
    }

    #[test]
    fn any_numbers_are_clipped_or_draw_nothing(points in vec((wild(), wild()), 0..5), width in wild()) {
        let (positions, nan) = (positions(&points), points.iter().any(|(x, y)| x.is_nan() || y.is_nan()));
        for corner in [-4, 8180, -8200, i32::MIN] {
            let pixels = drawn(rect(corner, corner, 20, 9), Rgb565::BLACK, |surface| {
                let Ok(()) = Polyline::new(&positions, width).filled(Rgb565::WHITE).draw(surface);
                let Ok(()) = Polygon::new(&positions).filled(Rgb565::WHITE).draw(surface);
            });
            prop_assert!(!(nan || points.is_empty()) || pixels.iter().all(|pixel| *pixel == Rgb565::BLACK));
        }
    }
}

#[test]
fn a_star_is_filled_in_its_middle_and_only_its_crossings_are_rough() {
    let star: Vec<At> = (0..5u8)
        .map(|tip| (f32::from(tip) * 144.0).to_radians().sin_cos())
        .map(|(x, y)| (9.0 + 9.0 * x, 6.0 - 9.0 * y))
        .collect();
    assert_eq!(
        Polygon::new(&positions(&star)).coverage(Point::new(9, 6)),
        255
    );
    let bow = [(1.0, 1.0), (17.0, 11.0), (17.0, 1.0), (1.0, 11.0)];
    for points in [&star[..], &bow] {
        assert!(error(Polygon::new(&positions(points)), 255, winds_round(points)) <= 0.5);
    }
}

#[test]
fn repeated_points_change_nothing_and_a_flat_polygon_is_empty() {
    fn shown(shape: impl Shape, area: Rectangle) -> Vec<String> {
        pattern(area, |surface| {
            shape.filled(Rgb565::WHITE).draw(surface).unwrap()
        })
    }
    let (area, corners) = (
        rect(0, 0, 4, 3),
        [(0.0, 0.5), (2.5, 0.5), (2.5, 1.5), (0.0, 1.5)],
    );
    let (once, often) = (
        positions(&corners),
        positions(&corners.map(|corner| [corner; 4096]).concat()),
    );
    assert_eq!(shown(Polygon::new(&once), area), ["....", "+##.", "...."]);
    assert_eq!(shown(Polygon::new(&often), area), ["....", "+##.", "...."]);
    assert_eq!(
        shown(Polyline::new(&often, 1.0), area),
        shown(Polyline::new(&once, 1.0), area)
    );
    assert_eq!(shown(Polygon::new(&once[1..3]), area), ["...."; 3]);
    assert_eq!(
        shown(Polygon::new(&[&often[..], &once].concat()), area),
        ["...."; 3]
    );
}

#[test]
fn one_point_of_a_chart_that_moves_changes_only_the_tiles_near_it() {
    let tiles = tiles_sent(|canvas, frame| {
        let height = |x: u16| {
            100.0
                + 60.0 * (f32::from(x) / 99.0).sin()
                + if x == 500 { 3.0 * frame as f32 } else { 0.0 }
        };
        let mut points: Vec<At> = (0..1000)
            .map(|x| (f32::from(x) * 0.24, height(x)))
            .collect();
        let Ok(()) = Polyline::new(&positions(&points), 2.0)
            .filled(Rgb565::CYAN)
            .draw(canvas);
        points.extend([(240.0, 239.0), (0.0, 239.0)]);
        let Ok(()) = Polygon::new(&positions(&points))
            .filled(Rgb565::CYAN)
            .opacity(90)
            .draw(canvas);
    });
    assert!((1..=4).contains(&tiles), "{tiles}");
}
