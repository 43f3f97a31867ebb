//! Random sequences of calls with extreme arguments, from a fixed seed.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};
use ramwr::{ColorOrder, Error};

use crate::SETUPS;
use crate::{
    drawing::line,
    rig::{
        Options, Rig,
        action::{Action, Draw, Layout},
        orientations, rect,
        reference::hides_too_much,
        setups::each_chip,
    },
};

fn config(cases: u32) -> Config {
    let cases = if crate::EXHAUSTIVE { cases } else { cases / 10 };
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x2C),
        failure_persistence: None,
        max_shrink_time: 20_000,
        ..Config::default()
    }
}

fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![12 => -8..70, 1 => select(vec![i32::MIN, i32::MIN + 1, -65_536, -300, 65_535, 65_540, i32::MAX - 1, i32::MAX])]
}

fn length() -> impl Strategy<Value = u32> {
    prop_oneof![12 => 0..70u32, 1 => select(vec![400, 65_536, 65_570, 1 << 31, (1 << 31) + 20, u32::MAX])]
}

fn line_number() -> impl Strategy<Value = u16> {
    prop_oneof![8 => 0..30u16, 1 => select(vec![159, 240, 255, 256, 32_768, u16::MAX])]
}

fn area() -> impl Strategy<Value = Rectangle> {
    (coordinate(), coordinate(), length(), length())
        .prop_map(|(x, y, width, height)| rect(x, y, width, height))
}

/// Mostly areas that are on the screen.
fn window() -> impl Strategy<Value = Rectangle> {
    prop_oneof![4 => (0..9, 0..9, 0..24u32, 0..24u32).prop_map(|(x, y, w, h)| rect(x, y, w, h)), 1 => area()]
}

/// Lines in any direction, blocks in reading order and lone pixels, in few colours or many.
fn pixels() -> impl Strategy<Value = Vec<(Point, u32)>> {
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

fn draw() -> impl Strategy<Value = Draw> {
    prop_oneof![
        4 => pixels().prop_map(Draw::Pixels),
        3 => (area(), any::<u32>()).prop_map(|(area, seed)| Draw::Solid(area, seed)),
        3 => (area(), any::<u32>(), option::of(0..2000usize)).prop_map(|(area, seed, count)| Draw::Contiguous(area, seed, count)),
        1 => any::<u32>().prop_map(Draw::Clear),
        1 => Just(Draw::Card),
    ]
}

fn scene() -> impl Strategy<Value = Vec<Draw>> {
    vec(draw(), 0..4)
}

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
        1 => window().prop_map(Action::NewFramebuffer),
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

fn options() -> impl Strategy<Value = Options> {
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
