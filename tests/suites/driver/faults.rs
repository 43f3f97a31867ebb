//! Each transfer and pin change fails in turn, and each future is dropped at each await. The quick
//! tests take the first few, and then widen their steps.

use std::task::{Context, Poll, Waker};

use ramwr::{
    ColorOrder, Error, Power, Rotation,
    sim::{Model, ViolationKind},
};

use crate::{
    EXHAUSTIVE,
    drawing::line,
    rig::{
        Options, Rig,
        action::{Action, Draw, LACKS, Layout},
        rect,
        setups::{Setup, among},
        wires::Cut,
    },
};

/// Each kind of operation, after what has to undo it.
fn cases(model: Model) -> Vec<(Vec<Action>, Action)> {
    let area = rect(3, 2, 3, 3);
    let scene = |seed| {
        vec![
            Draw::Solid(rect(1, 1, 2, 2), seed),
            Draw::Solid(rect(13, 12, 2, 2), seed),
        ]
    };
    let drawings = [
        Draw::Solid(area, 1).into(),
        Draw::Contiguous(area, 2, Some(8)).into(),
        Draw::Pixels(
            [
                line((2, 2), (1, 1), 3, false),
                line((9, 9), (1, 0), 3, true),
            ]
            .concat(),
        )
        .into(),
        Action::Bytes(area, 3, Layout::Exact),
        Action::Native(area, 4, Layout::Strided(1)),
        Action::Bytes(area, 5, Layout::Chunks(2)),
        Action::Render(100, false, scene(6)),
    ];
    let tuning = match model {
        Model::Gc9201 => Action::Raw(0x14, vec![0x63, 0x7C]),
        Model::Ssd1355 => Action::Raw(0xD3, vec![0x04]),
        _ => Action::Raw(0xC3, vec![0x13]),
    };
    let modes = [
        (
            Action::Render(300, true, scene(7)),
            Action::Render(300, true, scene(8)),
        ),
        (Action::Flush(scene(9)), Action::Flush(scene(10))),
        (
            Action::Orient(Rotation::Deg0.into()),
            Action::Orient(Rotation::Deg270.into()),
        ),
        (
            Action::Order(ColorOrder::Rgb),
            Action::Order(ColorOrder::Bgr),
        ),
        (Action::Invert(false), Action::Invert(true)),
        (Action::On(false), Action::On(true)),
        (Action::Tearing(false), Action::Tearing(true)),
        (Action::Idle(true), Action::Idle(false)),
        (Action::Brightness(0xF0), Action::Brightness(0xFF)),
        (Action::AllPixelsOn(true), Action::AllPixelsOn(false)),
        (Action::HorizontalScroll(3), Action::HorizontalScroll(0)),
        (Action::ResetScroll, Action::ScrollArea(2, 3)),
        (Action::ScrollOffset(1), Action::ScrollOffset(4)),
        (Action::ScrollOffset(2), Action::ResetScroll),
        (Action::ResetPartial, Action::Partial(2, 9)),
        (Action::Partial(3, 8), Action::ResetPartial),
        (Action::Wake, Action::DeepSleep),
        (Action::DeepSleep, Action::Wake),
        (Action::Wake, Action::Sleep),
        (Action::Sleep, Action::Wake),
        (Action::Wake, tuning),
        (Action::Wake, Action::Init),
    ];
    let drawings = drawings
        .into_iter()
        .map(|action| (vec![Draw::Solid(rect(2, 2, 10, 8), 99).into()], action));
    drawings
        .chain(modes.into_iter().map(|(undo, action)| (vec![undo], action)))
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Harm {
    Fail,
    FailAsync,
    Drop,
}

/// Does `action` with its event number `at` harmed. Returns false if it has no such event.
pub fn harm(rig: &mut Rig, action: &Action, harm: Harm, at: usize) -> bool {
    if harm == Harm::Drop {
        rig.reference.prepare(action);
        let mut future = rig.device.apply_async(action);
        let mut context = Context::from_waker(Waker::noop());
        let finished = (0..=at).find_map(|_| match future.as_mut().poll(&mut context) {
            Poll::Ready(outcome) => Some(outcome),
            Poll::Pending => None,
        });
        drop(future);
        return match finished {
            Some(outcome) => {
                assert_eq!(outcome, Ok(()), "{}", rig.label);
                rig.reference.apply(action);
                false
            }
            None => true,
        };
    }
    rig.faults.events.set(0);
    rig.faults.fail_at.set(Some(at));
    let outcome = rig.attempt(action);
    rig.faults.fail_at.set(None);
    let tripped = rig.faults.events.get() > at;
    assert_eq!(
        matches!(outcome, Err(Error::Bus(_))),
        tripped,
        "{}: {outcome:?}",
        rig.label
    );
    assert!(tripped || outcome.is_ok(), "{}: {outcome:?}", rig.label);
    tripped
}

/// Drops the reports that any transfer that is cut short causes. The driver answers for the rest.
pub fn forgive_the_cut(rig: &Rig, bit_banged: bool) {
    use ViolationKind::*;
    let mut reports = rig.panel.take_violations();
    reports.retain(|report| {
        !matches!(
            report.kind(),
            ParameterCount | WindowNotFilled | IncompletePixel | UnpairedAddress | OutOfStep
        )
    });
    reports.retain(|report| {
        !report
            .to_string()
            .contains("BAh, BBh and BCh come together")
    });
    // A strobe that fails halfway may latch anything, so only the picture is judged there.
    reports.retain(|report| !bit_banged || report.kind() == WaitTooShort);
    assert_eq!(reports, [], "{}", rig.label);
}

fn survive(setup: &Setup, kind: Harm, cut: Cut) {
    let options = Options {
        area: Some(rect(3, 0, 18, 16)),
        buffer: 20_000,
        ..Options::default()
    };
    let mut rig = Rig::start(setup, &options, kind != Harm::Fail);
    rig.run(Action::NewFramebuffer(rect(0, 0, 16, 16)));
    rig.faults.cut.set(cut);
    let picture = Action::Draw(Draw::Contiguous(rect(0, 0, 18, 18), 77, None));
    for (undo, action) in cases(setup.model) {
        // Start-up clears the whole of RAM, which on pins is most of this test's time.
        if !EXHAUSTIVE && setup.bit_banged && matches!(action, Action::Init) {
            continue;
        }
        if undo
            .iter()
            .chain([&action])
            .any(|action| rig.attempt(action) == Err(LACKS))
        {
            continue;
        }
        rig.run(Action::Wake);
        rig.run(picture.clone());
        let mut at = 0;
        for turn in 0.. {
            rig.label = format!("{}: {kind:?} {cut:?} event {at} of {action:?}", setup.name);
            undo.iter().for_each(|undo| rig.run(undo.clone()));
            let before = rig.device.report();
            if !harm(&mut rig, &action, kind, at) {
                break;
            }
            rig.reference.spoil(&action);

            // Nothing but the power state may read differently, and that only as doubt.
            let after = rig.device.report();
            assert!(
                [before.power, Power::Unknown, Power::Off].contains(&after.power),
                "{}",
                rig.label
            );
            assert_eq!(
                before,
                crate::rig::device::Report {
                    power: before.power,
                    ..after
                },
                "{}",
                rig.label
            );
            if after.power == Power::Awake && turn % 2 == 1 {
                // A caller that gives up goes on with the settings that the display reports.
                if !matches!(action, Action::Flush(_)) {
                    rig.run(picture.clone());
                }
                rig.run(Draw::Solid(rect(17, 15, 1, 1), 1));
                forgive_the_cut(&rig, setup.bit_banged);
                rig.verify();
            }

            rig.run(if let Action::Flush(_) = action {
                Action::Flush(vec![])
            } else {
                action.clone()
            });
            forgive_the_cut(&rig, setup.bit_banged);
            if matches!(action, Action::Orient(_) | Action::Order(_) | Action::Init) {
                rig.run(picture.clone());
            }
            assert!(rig.verify() > 0, "{}", rig.label);

            // On pins, a frame is thousands of events that are all alike.
            at += match (EXHAUSTIVE, setup.bit_banged) {
                (true, true) if at > 120 => at / 3,
                (true, _) => 1,
                (false, true) => 1 + at,
                (false, false) => 1 + at / 8,
            };
        }
        let has_async_form =
            !matches!(action, Action::Draw(Draw::Contiguous(..) | Draw::Pixels(_)));
        assert_eq!(
            at > 0,
            has_async_form || kind != Harm::Drop,
            "{}",
            rig.label
        );
    }
}

fn on(model: Model, buses: &[&str], harms: &[Harm]) {
    let names: Vec<_> = buses.iter().map(|bus| format!("{model:?} {bus}")).collect();
    let setups = among(&names.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(!setups.is_empty());
    for setup in setups {
        for harm in harms {
            // A pin has no halfway.
            let cuts = [Cut::Before, Cut::After, Cut::Halfway];
            let cuts = &cuts[..if setup.bit_banged { 2 } else { 3 }];
            for cut in &cuts[if EXHAUSTIVE { 0 } else { cuts.len() - 1 }..] {
                survive(setup, *harm, *cut);
            }
        }
    }
}

macro_rules! chip_tests {
    ($($module:ident: $model:ident, $others:expr;)+) => {$(
        mod $module {
            use super::*;

            #[test]
            fn spi_failures_are_survived() {
                on(Model::$model, &["spi Rgb565"], &[Harm::Fail, Harm::FailAsync]);
            }

            #[test]
            fn dropped_futures_are_survived() {
                on(Model::$model, &["spi Rgb565"], &[Harm::Drop]);
            }

            #[test]
            fn failures_on_other_buses_are_survived() {
                on(Model::$model, &$others, &[Harm::Fail]);
            }
        }
    )+};
}

chip_tests! {
    gc9a01a: Gc9a01a, ["spi Rgb565 without a reset pin", "spi Rgb444", "dual_lane Rgb565", "parallel16 Rgb666"];
    gc9308: Gc9308, ["spi Rgb565 without a reset pin", "spi3 Rgb444", "parallel8 Rgb565"];
    gc9201: Gc9201, ["spi Rgb565 without a reset pin", "start_byte Rgb666", "parallel8 Rgb565", "m6800 9 Rgb666"];
    ssd1355: Ssd1355, ["spi Rgb565 without a reset pin", "spi3 Rgb565", "parallel8 Rgb666", "parallel16 Rgb666", "m6800 18 Rgb666"];
}
