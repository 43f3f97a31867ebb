//! Two ways to leave old pixels on the glass, and the manual's test that finds them.

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};

use crate::rig::{assert_shows, display, panel, plain, save};

section!("A test for a screen");

const BATTERY: Rectangle = Rectangle::new(Point::new(70, 100), Size::new(100, 40));

fn bar(canvas: &mut Canvas, percent: u32, charging: bool) -> Result<(), Infallible> {
    let color = if charging {
        Rgb565::GREEN
    } else {
        Rgb565::WHITE
    };
    canvas.fill_solid(
        &Rectangle::new(BATTERY.top_left, Size::new(percent, 40)),
        color,
    )
}

fn battery(canvas: &mut Canvas, (percent, charging): (u32, bool)) -> Result<(), Infallible> {
    canvas.group((percent, charging), &BATTERY, |canvas| {
        bar(canvas, percent, charging)
    })
}

fn battery_with_half_a_key(
    canvas: &mut Canvas,
    (percent, charging): (u32, bool),
) -> Result<(), Infallible> {
    canvas.group(percent, &BATTERY, |canvas| bar(canvas, percent, charging))
}

#[test]
#[should_panic(expected = "in state (79, true)")]
fn the_check_finds_a_value_that_is_not_in_the_key() {
    check(
        &[(80, false), (79, false), (79, true)],
        battery_with_half_a_key,
    );
}

#[test]
fn the_check_misses_it_if_another_value_changes_too() {
    check(&[(80, false), (79, true)], battery_with_half_a_key);
}

/// A ball that moves a pixel for each tick.
fn ball<D: DrawTarget<Color = Rgb565>>(target: &mut D, ticks: i32) -> Result<(), D::Error> {
    Circle::new(Point::new(ticks, 100), 30)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
        .draw(target)
}

#[test]
fn a_clock_that_is_read_in_the_closure_leaves_ghosts() {
    // The clock ticks between the pass that finds changes and the pass that paints, and then stops.
    const END: i32 = 150;
    let glass = |is_read_before: bool| {
        let (panel, mut memory) = (panel(), [0; 2560]);
        let (mut display, mut renderer) =
            (display(&panel), Renderer::new(&mut memory).skip_unchanged());
        let mut clock = (0..END).step_by(7).chain(core::iter::repeat(END));
        for _ in 0..30 {
            let before = is_read_before.then(|| clock.next().unwrap());
            let mut now = || before.or_else(|| clock.next()).unwrap();
            renderer
                .render(&mut display, |canvas| ball(canvas, now()))
                .unwrap();
        }
        panel
    };
    let expected = plain(|picture| ball(&mut picture.color_converted(), END).unwrap());

    let haunted = glass(false);
    save(&haunted, "ghosts");
    assert_ne!(haunted.picture(), expected);
    assert_shows(&glass(true), &expected);
}
