//! Random sequences of calls with extreme arguments, from a fixed seed.

use embedded_graphics::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};
use ramwr::{ColorOrder, Error};

use crate::{
    SETUPS,
    rig::{
        Options, Rig,
        action::{Action, Draw, Layout},
        orientations,
        random::{config, draw, line_number, options, scene, window},
        raster::hides_too_much,
        rect,
        setups::each_chip,
    },
};

fn layout() -> impl Strategy<Value = Layout> {
    prop_oneof![
        Just(Layout::Exact),
        (0..9usize).prop_map(Layout::Strided),
        (1..40usize).prop_map(Layout::Chunks)
    ]
}

fn words() -> impl Strategy<Value = usize> {
    prop_oneof![0..130usize, 130..4000usize]
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        10 => draw().prop_map(Action::Draw),
        2 => (window(), any::<u32>(), layout()).prop_map(|(area, seed, layout)| Action::Bytes(area, seed, layout)),
        2 => (window(), any::<u32>(), layout()).prop_map(|(area, seed, layout)| Action::Native(area, seed, layout)),
        2 => (words(), any::<bool>(), scene()).prop_map(|(words, skip, scene)| Action::Render(words, skip, scene)),
        3 => vec(Just(Draw::Card), 0..2).prop_map(|scene| Action::Render(900, true, scene)),
        1 => (-20..50, -20..50, 0..40u32, 0..40u32).prop_map(|(x, y, w, h)| Action::NewFramebuffer(rect(x, y, w, h))),
        1 => (-20..50, -20..50).prop_map(|corner| Action::MoveFramebuffer(Point::from(corner))),
        3 => scene().prop_map(Action::Flush),
        2 => select(orientations().collect::<Vec<_>>()).prop_map(Action::Orient),
        1 => (line_number(), line_number()).prop_map(|(leading, trailing)| Action::ScrollArea(leading, trailing)),
        2 => line_number().prop_map(Action::ScrollOffset),
        1 => (line_number(), line_number()).prop_map(|(start, end)| Action::Partial(start, end)),
        1 => line_number().prop_map(Action::HorizontalScroll),
        3 => (any::<bool>(), select(vec![Action::Invert as fn(bool) -> Action, Action::On, Action::Tearing, Action::Idle, Action::AllPixelsOn]))
            .prop_map(|(on, action)| action(on)),
        7 => select(vec![
            Action::Init,
            Action::Sleep,
            Action::DeepSleep,
            Action::Wake,
            Action::Wake,
            Action::Wake,
            Action::On(true),
            Action::AllPixelsOn(false),
            Action::ResetScroll,
            Action::ResetPartial,
            Action::Order(ColorOrder::Rgb),
            Action::Order(ColorOrder::Bgr),
            Action::Brightness(0),
            Action::Brightness(255),
            Action::Brightness(255),
        ]),
    ]
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn any_calls_leave_the_right_glass_or_send_nothing(
        setup in 0..SETUPS.len(),
        options in options(),
        actions in vec((action(), any::<bool>()), 1..30),
    ) {
        let mut rig = Rig::start(&SETUPS[setup], &options, false);
        for (action, is_async) in actions {
            rig.is_async = is_async;
            rig.panel.take_traffic();
            let outcome = rig.attempt(&action);
            if outcome.is_err() {
                assert_eq!(rig.panel.traffic().bytes, 0, "{outcome:?}");
            }
            if let (Action::Draw(draw), true) = (&action, rig.reference.awake) {
                let refused = matches!(draw, Draw::Contiguous(area, ..) if hides_too_much(area, rig.reference.screen()));
                assert_eq!(outcome, if refused { Err(Error::TooManyHiddenColors) } else { Ok(()) });
            }
            rig.verify();
        }
    }

    #[test]
    fn every_way_of_drawing_leaves_the_same_picture(
        setup in 0..SETUPS.len(),
        options in options(),
        is_async: bool,
        words in 130..4000usize,
        background in scene(),
        frames in vec(scene(), 1..4),
    ) {
        let mut rig = Rig::start(&SETUPS[setup], &options, is_async);
        let screen = rig.reference.screen();
        let frames: Vec<Vec<Draw>> = frames.into_iter().map(|frame| [background.clone(), frame].concat()).collect();
        for skip in [false, true] {
            frames.iter().for_each(|frame| rig.check(Action::Render(words, skip, frame.clone())));
        }
        rig.run(Action::NewFramebuffer(screen));
        frames.iter().for_each(|frame| rig.check(Action::Flush(frame.clone())));
        for draw in frames.concat() {
            if !matches!(&draw, Draw::Contiguous(area, ..) if hides_too_much(area, screen)) {
                rig.check(draw);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(600))]

    /// A raw command may do anything to the chip, so only the driver is judged: it must not panic
    /// or blame the bus, and `init` must still go through.
    #[test]
    fn any_raw_commands_are_survived(
        setup in 0..4usize,
        commands in vec((prop_oneof![0..0x56u8, any::<u8>()], vec(select(vec![0, 1, 0x10, 0x20, 0x7F, 0xEF, 0xFF]), 0..7), action()), 1..8),
    ) {
        let mut rig = Rig::start(each_chip().nth(setup).unwrap(), &Options::small(), false);
        for (opcode, parameters, action) in commands {
            for action in [Action::Raw(opcode, parameters), action] {
                assert!(!matches!(rig.device.apply(&action), Err(Error::Bus(_))));
            }
        }
        assert_eq!(rig.device.apply(&Action::Init), Ok(()));
    }
}
