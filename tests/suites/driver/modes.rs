//! The modes that share one spelling, on each chip that has them.

use ramwr::{ColorOrder, Error, Power, Rotation, sim::Model};

use crate::rig::{
    Options, Rig,
    action::{Action, Draw, LACKS},
    orientations, rect,
    setups::{each_chip, named},
};
use crate::{EXHAUSTIVE, SETUPS};

/// Runs `test` on a screen full of colours, for each chip: on a small glass in every orientation,
/// blocking and async by turns, and on the whole glass in one. The quick tests take every third
/// orientation of the small glass, and leave the whole one out if it is round.
fn everywhere(round: bool, test: impl Fn(&mut Rig)) {
    let small = orientations().map(|orientation| Options {
        orientation,
        ..Options::small()
    });
    let whole = Options {
        orientation: Rotation::Deg270.into(),
        ..Options::default()
    };
    let small = small.step_by(if EXHAUSTIVE { 1 } else { 3 });
    let whole = (EXHAUSTIVE || !round).then_some(whole);
    for (turn, options) in small.chain(whole).enumerate() {
        for setup in each_chip() {
            let mut rig = Rig::start(
                setup,
                &Options {
                    round,
                    ..options.clone()
                },
                turn % 3 == 0,
            );
            rig.run(Draw::Contiguous(rig.reference.screen(), 1, None));
            test(&mut rig);
        }
    }
}

/// Checks `action` if the chip has it.
fn check_if_present(rig: &mut Rig, action: Action) {
    if rig.attempt(&action) != Err(LACKS) {
        rig.check(action);
    }
}

#[test]
fn scrolling_is_in_the_users_coordinates() {
    everywhere(false, |rig| {
        rig.check(Action::ScrollOffset(3));
        rig.check(Action::ScrollArea(4, 9));
        for offset in [1, 23, 1000] {
            rig.check(Action::ScrollOffset(offset));
        }
        for line in 0..330 {
            assert_eq!(rig.device.ram_line(line), rig.reference.ram_line(line));
        }
        rig.check(Action::ResetScroll);
    });
}

#[test]
fn scrolling_and_partial_display_follow_a_change_of_orientation() {
    for mode in [
        vec![Action::ScrollArea(2, 7), Action::ScrollOffset(5)],
        vec![Action::Partial(3, 20)],
    ] {
        for setup in each_chip() {
            let mut rig = Rig::start(setup, &Options::small(), false);
            mode.iter().for_each(|action| rig.run(action.clone()));
            for orientation in orientations() {
                rig.run(Action::Orient(orientation));
                rig.check(Draw::Contiguous(rig.reference.screen(), 1, None));
            }
        }
    }
}

#[test]
fn a_round_glass_scrolls_in_its_corners() {
    everywhere(true, |rig| {
        rig.run(Draw::Clear(2));
        rig.check(Action::ScrollOffset(17));
        assert_eq!(rig.verify(), {
            rig.run(Action::ScrollOffset(0));
            rig.verify()
        });
        rig.run(Action::ScrollOffset(19));
        rig.check(Draw::Contiguous(rig.reference.screen(), 3, None));
    });
}

#[test]
fn a_renderer_and_a_framebuffer_send_their_corners_once_scrolling_starts() {
    everywhere(true, |rig| {
        let scene = vec![Draw::Contiguous(rig.reference.screen(), 5, None)];
        rig.run(Action::NewFramebuffer(rig.reference.screen()));
        for (before, after) in [
            (
                Action::Render(3000, true, scene.clone()),
                Action::Render(3000, true, scene.clone()),
            ),
            (Action::Flush(scene.clone()), Action::Flush(vec![])),
        ] {
            rig.run(Action::ResetScroll);
            rig.run(Draw::Clear(6));
            rig.run(before);
            rig.run(Action::ScrollOffset(17));
            rig.run(after);
            // Whatever the reference gave up on has to be there now.
            rig.reference.apply(&scene[0].clone().into());
            rig.check(Action::ScrollOffset(18));
        }
    });
}

#[test]
fn partial_display_shows_only_its_lines() {
    everywhere(false, |rig| {
        rig.check(Action::Partial(4, 21));
        rig.check(Action::ResetScroll);
        rig.check(Action::Partial(30, 31));
        rig.check(Action::ResetPartial);
        rig.check(Action::ScrollOffset(5));
        rig.check(Action::ResetPartial);
    });
}

#[test]
fn the_simple_modes_go_on_and_off() {
    everywhere(false, |rig| {
        let inverted = rig.reference.inverted;
        for action in [
            Action::Invert(!inverted),
            Action::On(false),
            Action::Invert(inverted),
            Action::On(true),
            Action::Idle(true),
            Action::Tearing(true),
            Action::Idle(false),
            Action::AllPixelsOn(true),
            Action::AllPixelsOn(false),
            Action::HorizontalScroll(130),
            Action::HorizontalScroll(0),
            Action::DeepSleep,
            Action::Sleep,
            Action::Wake,
        ] {
            check_if_present(rig, action);
        }
    });
}

#[test]
fn the_colour_order_swaps_red_and_blue() {
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::small(), false);
        for order in [ColorOrder::Rgb, ColorOrder::Bgr, ColorOrder::Rgb] {
            rig.run(Action::Order(order));
            rig.check(Draw::Card);
        }
    }
}

#[test]
fn brightness_reaches_the_chip() {
    for setup in each_chip().filter(|setup| setup.model != Model::Gc9201) {
        let mut rig = Rig::start(setup, &Options::small(), false);
        rig.run(Action::Brightness(0x70));
        assert_eq!(rig.panel.register(0x51), Some(vec![0x70]), "{}", setup.name);
        assert_eq!(rig.panel.violations(), []);
    }
}

#[test]
fn sleep_and_wake_make_their_waits_on_every_bus() {
    for setup in SETUPS {
        let mut rig = Rig::start(setup, &Options::small(), false);
        rig.run(Draw::Card);
        for action in [
            Action::Sleep,
            Action::Wake,
            Action::Sleep,
            Action::Sleep,
            Action::Wake,
        ] {
            rig.check(action);
        }
        assert_eq!(rig.cost(Action::Wake), 0);
    }
}

#[test]
fn modes_set_during_sleep_hold_after_waking() {
    everywhere(false, |rig| {
        rig.run(Action::Sleep);
        rig.check(Action::ScrollOffset(7));
        rig.check(Action::Invert(!rig.reference.inverted));
        rig.check(Action::Wake);
    });
}

#[test]
fn drawing_during_sleep_works_or_says_why_not() {
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::small(), false);
        rig.run(Action::Sleep);
        assert_eq!(rig.device.report().power, Power::Asleep);
        let expected = if setup.model == Model::Gc9201 {
            Err(Error::Asleep)
        } else {
            Ok(())
        };
        assert_eq!(rig.attempt(&Draw::Card.into()), expected);
        rig.check(Action::Wake);
    }
}

#[test]
fn one_call_restarts_a_chip_that_lost_power() {
    everywhere(false, |rig| {
        let frame = Action::Render(3000, true, vec![Draw::Card]);
        for action in [
            Action::ScrollArea(3, 5),
            Action::ScrollOffset(9),
            Action::Idle(true),
            frame.clone(),
        ] {
            check_if_present(rig, action);
        }
        rig.panel.power_cycle();
        rig.check(Action::Init);
        rig.check(frame);
    });
}

#[test]
fn modes_that_do_not_fit_are_refused_before_anything_is_sent() {
    let range = |field, min, max| Err(Error::OutOfRange { field, min, max });
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::small(), false);
        assert_eq!(
            rig.attempt(&Action::ScrollArea(37, 0)),
            range("leading", 0, 36)
        );
        assert_eq!(
            rig.attempt(&Action::ScrollArea(30, 7)),
            range("trailing", 0, 6)
        );
        assert_eq!(
            rig.attempt(&Action::Partial(37, 38)),
            range("the start of the lines", 0, 36)
        );
        assert_eq!(
            rig.attempt(&Action::Partial(5, 5)),
            range("the end of the lines", 6, 37)
        );
        assert_eq!(
            rig.attempt(&Action::Partial(5, 38)),
            range("the end of the lines", 6, 37)
        );
        assert_eq!(rig.panel.take_traffic().bytes, 0);

        rig.run(Action::Partial(0, 37));
        rig.panel.take_traffic();
        assert!(matches!(
            rig.attempt(&Action::ScrollOffset(1)),
            Err(Error::Conflict(_))
        ));
        assert_eq!(rig.panel.take_traffic().bytes, 0);
        rig.check(Draw::Solid(rect(1, 1, 5, 5), 1));
    }
}

#[test]
fn a_round_marquee_keeps_its_corners_as_it_wraps_through_zero() {
    let options = Options {
        area: Some(rect(0, 0, 128, 40)),
        round: true,
        ..Options::default()
    };
    let mut rig = Rig::start(named("Ssd1355 spi Rgb565"), &options, false);
    rig.run(Action::HorizontalScroll(128));
    rig.run(Draw::Solid(rect(0, 0, 9, 40), 1));
    rig.check(Action::HorizontalScroll(64));
    rig.check(Action::ResetScroll);
}
