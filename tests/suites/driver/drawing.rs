//! Every way of drawing, on every chip, bus, format and orientation.

use embedded_graphics::prelude::*;
use ramwr::sim::Model;

use crate::SETUPS;
use crate::rig::{
    Options, Rig,
    action::{Action, Draw, Layout},
    orientations, rect,
    setups::{among, each_chip},
    windows,
};

/// A line of `length` pixels, in one colour or in a new one for each pixel.
pub fn line(start: (i32, i32), step: (i32, i32), length: i32, colorful: bool) -> Vec<(Point, u32)> {
    let pixel = |n: i32| {
        (
            Point::from(start) + Point::from(step) * n,
            if colorful { n as u32 + 1 } else { 7 },
        )
    };
    (0..length).map(pixel).collect()
}

/// Actions that fit a screen of 37x37 and take every path of the driver.
fn tour() -> Vec<Action> {
    let directions = [
        (1, 0),
        (1, 1),
        (0, 1),
        (-1, 1),
        (-1, 0),
        (-1, -1),
        (0, -1),
        (1, -1),
    ];
    let star = |colorful| {
        Draw::Pixels(
            directions
                .iter()
                .flat_map(|step| line((18, 18), *step, 23, colorful))
                .collect(),
        )
    };
    let scene = vec![
        Draw::Contiguous(rect(-2, 3, 31, 27), 50, None),
        star(true),
        Draw::Solid(rect(9, 9, 11, 3), 51),
    ];
    let mut actions: Vec<Action> = vec![
        Draw::Card.into(),
        Draw::Solid(rect(-3, 30, 9, 100), 1).into(),
        Draw::Contiguous(rect(-3, -2, 50, 45), 2, None).into(),
        Draw::Contiguous(rect(1, 2, 7, 9), 3, Some(24)).into(),
        star(false).into(),
        star(true).into(),
        Draw::Pixels(rect(3, 20, 5, 7).points().zip(100..).take(33).collect()).into(),
    ];
    for (seed, layout) in (10..).zip([Layout::Exact, Layout::Strided(3), Layout::Chunks(4)]) {
        actions.push(Action::Bytes(rect(1, 1, 35, 33), seed, layout));
        actions.push(Action::Native(rect(2, 4, 3, 5), seed, layout));
    }
    actions.extend([
        Action::Render(200, false, scene.clone()),
        Action::Render(700, true, scene.clone()),
        Action::Render(700, true, scene[..2].to_vec()),
        Action::NewFramebuffer(rect(3, 1, 31, 33)),
        Action::Flush(scene),
        Action::Flush(vec![star(false)]),
        Draw::Clear(4).into(),
    ]);
    actions
}

fn every_setup_and_orientation(model: Model) {
    for setup in SETUPS.iter().filter(|setup| setup.model == model) {
        for (round, is_async) in [(false, false), (true, true)] {
            let mut rig = Rig::start(
                setup,
                &Options {
                    round,
                    ..Options::small()
                },
                is_async,
            );
            // The quick tests take two of the orientations on each glass.
            let step = if crate::EXHAUSTIVE { 1 } else { 5 };
            for orientation in orientations().skip(usize::from(round) % step).step_by(step) {
                rig.run(Action::Orient(orientation));
                tour().into_iter().for_each(|action| rig.check(action));
            }
        }
    }
}

#[test]
fn gc9a01a_on_every_bus_in_every_format_and_orientation() {
    every_setup_and_orientation(Model::Gc9a01a);
}

#[test]
fn gc9308_on_every_bus_in_every_format_and_orientation() {
    every_setup_and_orientation(Model::Gc9308);
}

#[test]
fn gc9201_on_every_bus_in_every_format_and_orientation() {
    every_setup_and_orientation(Model::Gc9201);
}

#[test]
fn ssd1355_on_every_bus_in_every_format_and_orientation() {
    every_setup_and_orientation(Model::Ssd1355);
}

#[test]
fn the_whole_glass_starts_black_and_shows_the_test_card_on_every_bus() {
    // A whole glass takes long on plain pins.
    for setup in SETUPS
        .iter()
        .filter(|setup| crate::EXHAUSTIVE || !setup.bit_banged)
    {
        let mut rig = Rig::start(setup, &Options::default(), false);
        assert_eq!(rig.verify(), rig.reference.screen().points().count());
        rig.check(Draw::Card);
    }
}

#[test]
fn an_orientation_given_at_build_time_works_on_the_whole_glass_and_on_a_part() {
    for setup in each_chip() {
        for (index, orientation) in orientations().enumerate() {
            let whole = (crate::EXHAUSTIVE || index == 3).then(Options::default);
            for options in whole.into_iter().chain([Options::small()]) {
                let mut rig = Rig::start(
                    setup,
                    &Options {
                        orientation,
                        ..options
                    },
                    false,
                );
                rig.check(Draw::Card);
                rig.check(Draw::Contiguous(rig.reference.screen(), 1, None));
                rig.check(Action::Bytes(rig.reference.screen(), 2, Layout::Strided(1)));
            }
        }
    }
}

#[test]
fn long_rows_go_out_right_where_pixels_share_bytes_or_words() {
    for setup in SETUPS
        .iter()
        .filter(|setup| !setup.name.contains("6800") && !setup.name.contains("dual"))
    {
        let mut rig = Rig::start(setup, &Options::default(), false);
        for (seed, (width, spare)) in (1..).zip([(100, 2), (101, 1), (100, 0), (101, 0)]) {
            rig.run(Action::Bytes(
                rect(1, 8 * seed, width, 3),
                seed as u32,
                Layout::Strided(spare),
            ));
            rig.run(Action::Native(
                rect(2, 8 * seed + 4, width, 3),
                seed as u32,
                Layout::Strided(spare),
            ));
        }
        rig.check(Action::Bytes(rect(0, 50, 101, 7), 9, Layout::Chunks(131)));
    }
}

#[test]
fn any_size_of_staging_buffer_works() {
    for setup in each_chip().chain(among(&[
        "Gc9308 spi Rgb444",
        "Gc9308 spi3 Rgb444",
        "Ssd1355 parallel16 Rgb666",
    ])) {
        let step = if crate::EXHAUSTIVE { 1 } else { 2 };
        for buffer in [16, 17, 23, 61, 4000].into_iter().step_by(step) {
            let mut rig = Rig::start(
                setup,
                &Options {
                    buffer,
                    ..Options::small()
                },
                false,
            );
            tour().into_iter().for_each(|action| rig.check(action));
        }
    }
}

#[test]
fn async_calls_stage_one_half_of_a_large_buffer_while_the_other_is_sent() {
    for setup in each_chip().chain(among(&["Gc9308 spi Rgb444", "Gc9201 spi Rgb666"])) {
        for round in [false, true] {
            let mut rig = Rig::start(
                setup,
                &Options {
                    round,
                    buffer: 4099,
                    ..Options::default()
                },
                true,
            );
            let area = rect(1, 2, 121, 57);
            for action in [
                Draw::Clear(1).into(),
                Action::Bytes(area, 2, Layout::Strided(1)),
                Draw::Solid(rect(-9, 40, 500, 33), 3).into(),
                Action::Native(area, 4, Layout::Strided(0)),
            ] {
                rig.check(action);
            }
            // Each half holds a window of its own.
            rig.panel.take_commands();
            rig.run(Action::Bytes(rect(30, 50, 64, 48), 5, Layout::Strided(2)));
            assert!(
                windows(&rig).iter().all(|pixels| *pixels <= 2049 * 2 / 3),
                "{}",
                setup.name
            );
            rig.check(Action::ScrollOffset(30));
        }
    }
}
