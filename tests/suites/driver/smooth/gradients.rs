//! Gradients against the same arithmetic in floats.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use proptest::{collection::vec, prelude::*};
use ramwr::{
    Color,
    sim::Picture,
    smooth::{Arc, Gradient, RoundedRectangle, Shape},
};

use super::{drawn, levels, rendered::tiles_sent, shapes::wild};
use crate::rig::{action::TestColor, random::config, rect};

const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(24, 16));

fn shaded<P: Color>(gradient: Gradient, opacity: u8, background: P, area: Rectangle) -> Vec<P> {
    let all = RoundedRectangle::new(area.top_left, 99.0, 99.0, 0.0).shaded(gradient);
    drawn(area, background, |surface| {
        all.opacity(opacity).draw(surface).unwrap()
    })
}

/// The colour at `progress`, among stops in rising order.
fn color_at(stops: &[(f32, Rgb888)], progress: f64) -> [f64; 3] {
    let next = stops
        .iter()
        .position(|stop| f64::from(stop.0) > progress)
        .unwrap_or(stops.len());
    let [(from, first), (to, second)] = [next.max(1) - 1, next.min(stops.len() - 1)]
        .map(|index| (f64::from(stops[index].0), levels(stops[index].1)));
    let share = if to > from {
        (progress - from) / (to - from)
    } else {
        0.0
    };
    [0, 1, 2].map(|channel| first[channel] + (second[channel] - first[channel]) * share)
}

/// The greatest difference between the mean of an 8x8 block and the true mean, in 255ths.
fn worst_block<P: RgbColor>(pixels: &[P], truth: impl Fn(Point) -> [f64; 3]) -> f64 {
    let errors: Vec<[f64; 3]> = AREA
        .points()
        .zip(pixels)
        .map(|(point, pixel)| {
            let (actual, expected) = (levels(*pixel), truth(point));
            [0, 1, 2].map(|channel| actual[channel] - expected[channel])
        })
        .collect();
    let blocks = rect(0, 0, 17, 9)
        .points()
        .flat_map(|corner| [0, 1, 2].map(|channel| (corner, channel)));
    let means = blocks.map(|(corner, channel)| {
        let points = Rectangle::new(corner, Size::new(8, 8)).points();
        points
            .map(|Point { x, y }| errors[(y * 24 + x) as usize][channel])
            .sum::<f64>()
            .abs()
            / 64.0
    });
    means.fold(0.0, f64::max) * 255.0
}

fn stops() -> impl Strategy<Value = Vec<(f32, Rgb888)>> {
    let color = any::<[u8; 3]>().prop_map(|[r, g, b]| Rgb888::new(r, g, b));
    vec((0.0..1f32, color), 1..6).prop_map(|mut stops| {
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops
    })
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_mean_of_any_block_is_within_two_255ths(
        kind in 0..3,
        (x, y) in (-60..80, -60..80),
        length in prop_oneof![8..60, 60..4000],
        (start, sweep) in (-400.0..400f32, prop_oneof![20.0..360f32, -360.0..-20f32]),
        stops in stops(),
        opacity in prop_oneof![Just(255), any::<u8>()],
        seed: u32,
    ) {
        let (origin, length) = ((x as f32 + 0.25, y as f32 + 0.375), length as f32);
        let (sine, cosine) = start.to_radians().sin_cos();
        let gradient = match kind {
            0 => Gradient::linear(origin, (origin.0 + length * cosine, origin.1 + length * sine), &stops),
            1 => Gradient::radial(origin, length, &stops),
            _ => Gradient::conic(origin, start, sweep, &stops),
        };
        let truth = |point: Point, back: [f64; 3]| {
            let (x, y) = (point.x as f32 - origin.0, point.y as f32 - origin.1);
            let turned = ((y.atan2(x).to_degrees() - start) * sweep.signum()).rem_euclid(360.0);
            let progress = match kind {
                0 => (x * cosine + y * sine) / length,
                1 => x.hypot(y) / length,
                _ if turned > 180.0 + sweep.abs() / 2.0 => 0.0,
                _ => turned / sweep.abs(),
            };
            let front = color_at(&stops, f64::from(progress).clamp(0.0, 1.0));
            [0, 1, 2].map(|channel| back[channel] + (front[channel] - back[channel]) * f64::from(opacity) / 255.0)
        };
        let (back, deep) = (Rgb565::of(seed), Rgb666::of(seed));
        let pixels = shaded(gradient, opacity, back, AREA);
        let error = worst_block(&pixels, |point| truth(point, levels(back)));
        prop_assert!(error <= 2.0, "{error}");
        prop_assert!(worst_block(&shaded(gradient, opacity, deep, AREA), |point| truth(point, levels(deep))) <= 2.0);

        let mut picture = Picture::new(AREA.size);
        let Ok(()) = picture.clear(back.into());
        let all = RoundedRectangle::new(AREA.top_left, 99.0, 99.0, 0.0).shaded(gradient).opacity(opacity);
        let Ok(()) = all.draw_over(back, &mut picture.color_converted());
        prop_assert!(AREA.points().zip(pixels).all(|(point, pixel)| picture.pixel(point) == Some(pixel.into())));
    }

    #[test]
    fn any_numbers_give_a_colour_or_nothing([a, b, c, d, e] in prop::array::uniform5(wild()), corner in prop_oneof![Just(0), Just(8190)]) {
        let stops = [(e, Rgb888::RED), (c, Rgb888::RED), (0.5, Rgb888::RED)];
        for gradient in [Gradient::linear((a, b), (c, d), &stops), Gradient::radial((a, b), c, &stops), Gradient::conic((a, b), c, d, &stops)] {
            let pixels = shaded(gradient, 255, Rgb565::BLACK, rect(corner, corner, 18, 2));
            let nan = [a, b, c, e].iter().any(|number| number.is_nan());
            prop_assert!(pixels == [Rgb565::BLACK; 36] || !nan && pixels == [Rgb565::RED; 36]);
        }
    }
}

#[test]
fn ends_steps_and_odd_stops_have_exact_colours() {
    let row = |stops: &[(f32, Rgb888)]| {
        shaded(
            Gradient::linear((1.0, 0.0), (4.0, 0.0), stops),
            255,
            Rgb565::WHITE,
            rect(0, 0, 6, 1),
        )
    };
    let (red, blue) = (Rgb888::RED, Rgb888::BLUE);
    let halves = [[Rgb565::RED; 3], [Rgb565::BLUE; 3]].concat();
    assert_eq!(row(&[(0.5, red), (0.5, blue)]), halves);
    assert_eq!(
        row(&[(-3.0, red), (0.5, red), (0.1, blue), (7.0, blue)]),
        halves
    );
    assert_eq!(row(&[(0.3, red)]), [Rgb565::RED; 6]);
    assert_eq!(row(&[]), [Rgb565::WHITE; 6]);
}

#[test]
fn the_pattern_moves_with_the_gradient() {
    let stops = [(0.0, Rgb888::new(0, 0, 20)), (1.0, Rgb888::new(20, 9, 0))];
    let at = |corner: Point| {
        shaded(
            Gradient::radial(corner, 40.0, &stops),
            255,
            Rgb565::BLACK,
            AREA.translate(corner),
        )
    };
    assert_eq!(at(Point::new(3, -5)), at(Point::zero()));
}

#[test]
fn a_shaded_arc_that_grows_repaints_only_its_end_and_a_still_one_nothing() {
    let tiles = |growth: f32| {
        tiles_sent(|canvas, frame| {
            let heat = Gradient::conic(
                (119.5, 119.5),
                135.0,
                270.0,
                &[(0.0, Rgb888::BLUE), (1.0, Rgb888::RED)],
            );
            let arc = Arc::with_center(
                (119.5, 119.5),
                220.0,
                135.0,
                200.0 + growth * frame as f32,
                10.0,
            );
            arc.shaded(heat).draw(canvas).unwrap();
        })
    };
    assert_eq!(tiles(0.0), 0);
    assert!((1..=9).contains(&tiles(4.0)));
}
