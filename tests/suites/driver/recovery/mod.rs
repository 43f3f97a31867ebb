//! `recover`, after each upset and after none.

mod bench;
mod foreign;
mod upsets;

use std::task::{Context, Waker};

use embassy_futures::block_on;
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use ramwr::{
    Builder, Canvas, Framebuffer, Power, Raw, Renderer,
    bus::{self, wiring::Spi4},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::{Accepts, Controller, HasPartial, HasScroll},
    sim::{Model, Panel, ViolationKind, Wiring},
};

use self::{
    bench::{Bench, GLASS, panel, scene},
    upsets::{Commands, rough_table, upsets},
};
use crate::rig::wires::{Clock, Cut};

/// The registers that hold a value, without those of the window and the enable masks.
fn registers(panel: &Panel) -> Vec<(u8, Vec<u8>)> {
    let kept = |opcode: &u8| !matches!(opcode, 0x20..=0x2B | 0x36..=0x39 | 0x84..=0x8A | 0xFD);
    let value = |opcode| Some((opcode, panel.register(opcode)?));
    (0..=255).filter(kept).filter_map(value).collect()
}

fn cures_each_upset<C: Accepts<Spi4, Rgb565> + HasScroll>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip.clone());
    let tuned = registers(&bench.panel);
    for offset in [0, 3] {
        for upset in upsets(model) {
            // Until its first scroll, each display is one that has never used a mode.
            if offset == 0 {
                bench = Bench::attach(&bench.panel, chip.clone(), Power::Awake);
                scene(&mut bench.display).unwrap();
            }
            bench.upset(upset);
            bench.recover().unwrap();
            bench.shows_scene(offset, &format!("{upset:02X?}"));
            bench.display.clear(Rgb565::RED).unwrap();
            scene(&mut bench.display).unwrap();
            bench.shows_scene(offset, &format!("drawn after {upset:02X?}"));
        }
        bench.panel.power_cycle();
        block_on(bench.display.recover_async(&mut bench.panel.delay())).unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(offset, "a brown-out");
        bench.display.set_scroll_offset(3).unwrap();
    }

    for power in [Power::Awake, Power::Unknown] {
        let mut reset = bench.panel.reset();
        reset.set_low().unwrap();
        bench.panel.delay().delay_ms(1000);
        bench = Bench::attach(&bench.panel, chip.clone(), power);
        bench.recover().unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(0, "attached after a reset");
        let now = registers(&bench.panel);
        let lost = Vec::from_iter(tuned.iter().filter(|register| !now.contains(register)));
        assert!(lost.is_empty(), "{model:?} lost {lost:02X?}");
    }
}

fn keeps_a_sound_picture<C: Accepts<Spi4, Rgb565> + HasScroll + HasPartial>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    assert_eq!(bench.flickers(), 0);
    let commands = bench.panel.take_commands();
    assert!(commands.iter().all(|command| command.pixels == 0));
    bench.shows_scene(0, "left alone");

    let inverted = bench.display.is_inverted();
    bench.display.set_inverted(!inverted).unwrap();
    bench.display.set_partial_area(2..9).unwrap();
    assert_eq!(bench.flickers(), 0);
    bench.display.set_display_on(false).unwrap();
    assert_eq!(bench.flickers(), 0);
    bench.display.set_display_on(true).unwrap();
    bench.display.reset_partial_area().unwrap();

    // Only 13h ends partial mode, and the model has it end the scroll until the next 37h is whole.
    bench.display.set_scroll_offset(3).unwrap();
    let has_gap = matches!(model, Model::Gc9a01a | Model::Gc9308);
    assert_eq!(bench.flickers(), if has_gap { 4 } else { 0 });
    bench.display.reset_scroll().unwrap();

    let (opcode, value): (_, &[u8]) = match model {
        Model::Gc9201 => (0x01, &[0x03, 0x1C]),
        Model::Ssd1355 => (0x51, &[0x30]),
        _ => (0xB6, &[0x00, 0x60, 0x1D]),
    };
    bench.display.send(Raw(opcode, value)).unwrap();
    assert_eq!(bench.flickers(), 0);
    assert_eq!(bench.panel.register(opcode).unwrap(), value);
}

fn leaves_a_sleeper_asleep<C: Accepts<Spi4, Rgb565>>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    let delay = &mut bench.panel.delay();
    let wake: Commands = match model {
        Model::Gc9201 => &[&[0x10, 0, 0], &[0x11, 0x10, 0x3B], &[0x07, 0x10, 0x17]],
        _ => &[&[0x11]],
    };
    for upset in 0..3 {
        bench.display.sleep(delay).unwrap();
        match upset {
            0 => assert_eq!(bench.flickers(), 0),
            1 => bench.upset(wake),
            _ => bench.panel.power_cycle(),
        }
        bench.recover().unwrap();
        assert_eq!(
            (bench.display.power(), bench.panel.is_asleep()),
            (Power::Asleep, true)
        );
        bench.display.wake(delay).unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(0, &format!("woken after upset {upset}"));
    }
}

/// Cuts a recovery short at event `at`. Returns false if it has no such event.
fn cut_short<C: Controller>(bench: &mut Bench<C>, dropped: bool, at: usize) -> bool {
    let clock = &mut Clock(bench.panel.delay());
    if dropped {
        let mut future = Box::pin(bench.display.recover_async(clock));
        let context = &mut Context::from_waker(Waker::noop());
        return !(0..=at).any(|_| future.as_mut().poll(context).is_ready());
    }
    bench.faults.events.set(0);
    bench.faults.fail_at.set(Some(at));
    let failed = bench.display.recover(clock).is_err();
    bench.faults.fail_at.set(None);
    assert_eq!(failed, bench.faults.events.get() > at);
    failed
}

fn survives_each_cut<C: Accepts<Spi4, Rgb565>>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    let delay = &mut bench.panel.delay();
    let cases = [
        (Power::Awake, false, Cut::Halfway, false),
        (Power::Awake, false, Cut::After, true),
        (Power::Awake, true, Cut::Before, false),
        (Power::Asleep, true, Cut::After, false),
    ];
    for (power, dropped, cut, goes_on) in cases {
        bench.faults.cut.set(cut);
        for at in 0.. {
            if power == Power::Asleep {
                bench.display.sleep(delay).unwrap();
            }
            if !goes_on {
                bench.upset(upsets(model)[at % 8]);
            }
            let was_cut = cut_short(&mut bench, dropped, at);
            assert!([power, Power::Unknown].contains(&bench.display.power()));
            if !goes_on {
                bench.recover().unwrap();
                assert_eq!(bench.display.power(), power);
            }
            bench.display.wake(delay).unwrap();
            scene(&mut bench.display).unwrap();
            let case = format!("{power:?} {cut:?} at {at}, dropped: {dropped}");
            let reports = bench.panel.take_violations().into_iter();
            let mut reports = reports.filter(|report| {
                let is_split = report.to_string().contains("BAh, BBh and BCh");
                report.kind() != ViolationKind::ParameterCount && !is_split
            });
            assert_eq!(reports.next(), None, "{case}");
            bench.shows_scene(0, &case);
            if !was_cut {
                assert!(at > 20);
                break;
            }
        }
    }
}

macro_rules! chip_tests {
    ($($module:ident: $chip:ident, $preset:ident;)+) => {$(
        mod $module {
            use super::*;

            fn chips() -> [$chip; 3] {
                let table = rough_table(Model::$chip);
                [$chip::$preset(), $chip::default().with_vendor_table(table), $chip::default().with_table(table)]
            }

            #[test]
            fn each_upset_is_cured() {
                chips().into_iter().for_each(|chip| cures_each_upset(Model::$chip, chip));
            }

            #[test]
            fn a_sound_picture_stays_after_every_transfer() {
                chips().into_iter().for_each(|chip| keeps_a_sound_picture(Model::$chip, chip));
            }

            #[test]
            fn a_display_that_is_meant_to_sleep_does() {
                chips().into_iter().for_each(|chip| leaves_a_sleeper_asleep(Model::$chip, chip));
            }

            #[test]
            fn a_cut_at_each_transfer_is_survived() {
                chips()[..2].iter().for_each(|chip| survives_each_cut(Model::$chip, *chip));
            }
        }
    )+};
}

chip_tests! {
    gc9a01a: Gc9a01a, round_1_28;
    gc9308: Gc9308, eros_q;
    gc9201: Gc9201, h20tm114a;
    ssd1355: Ssd1355, glass_128x128;
}

#[test]
fn renderers_and_framebuffers_send_everything_afterwards() {
    let mut bench = Bench::start(panel(Model::Gc9a01a), Gc9a01a::default());
    let (mut words, mut memory) = ([0; 400], [0; 400]);
    let mut renderer = Renderer::new(&mut words).skip_unchanged();
    let mut framebuffer = Framebuffer::new(&mut memory, bench.display.bounding_box()).unwrap();
    let Ok(()) = scene(&mut framebuffer);
    for renders in [true, true, false, false] {
        bench.panel.power_cycle();
        bench.recover().unwrap();
        match renders {
            true => renderer.render(&mut bench.display, |canvas: &mut Canvas| scene(canvas)),
            false => framebuffer.flush(&mut bench.display),
        }
        .unwrap();
        bench.shows_scene(0, "sent again");
    }
}

#[test]
fn an_ssd1355_keeps_its_deep_sleep_its_lock_and_its_supply_pin() {
    let chip = Ssd1355::default().with_vendor_table(rough_table(Model::Ssd1355));
    let mut bench = Bench::start(panel(Model::Ssd1355), chip);
    bench.flickers();
    let commands = bench.panel.take_commands().into_iter();
    let pins = commands.filter(|command| command.opcode == 0xD7);
    assert_eq!(Vec::from_iter(pins.map(|c| c.parameters)), [[0x03]]);
    assert_eq!(bench.panel.register(0xFD).unwrap(), [0xB0]);

    bench.display.deep_sleep(&mut bench.panel.delay()).unwrap();
    bench.panel.power_cycle();
    bench.recover().unwrap();
    assert_eq!(bench.display.power(), Power::DeepSleep);
    assert_eq!(
        [0xB3, 0xD3].map(|r| bench.panel.register(r).unwrap()),
        [[0x00], [0x05]]
    );
    bench.display.wake(&mut bench.panel.delay()).unwrap();
    scene(&mut bench.display).unwrap();
    bench.shows_scene(0, "woken");
}

#[test]
fn a_gc9201_keeps_the_users_tuning_and_a_gc9a01a_the_users_brightness() {
    let mut bench = Bench::start(panel(Model::Gc9201), Gc9201::default());
    bench.display.send(Raw(0x13, &[0x00, 0x05])).unwrap();
    bench.panel.power_cycle();
    bench.recover().unwrap();
    assert_eq!(bench.panel.register(0x13).unwrap(), [0x00, 0x05]);

    let chip = Gc9a01a::default().with_vendor_table(rough_table(Model::Gc9a01a));
    let mut bench = Bench::start(panel(Model::Gc9a01a), chip);
    bench.display.set_brightness(9).unwrap();
    bench.flickers();
    let commands = bench.panel.take_commands().into_iter();
    let levels = commands.filter(|command| command.opcode == 0x51);
    assert_eq!(Vec::from_iter(levels.map(|c| c.parameters)), [[9]]);
}

#[test]
fn the_second_lane_comes_back_after_a_brown_out() {
    let panel = panel(Model::Gc9a01a).wiring(Wiring::Spi3);
    let bus = bus::dual_lane(panel.sck(), panel.sda(), panel.dc(), panel.cs());
    let builder = Builder::new(Gc9a01a::default(), bus).panel_area(GLASS);
    let mut display = builder.attach(Power::Awake).unwrap();
    display.recover(&mut panel.delay()).unwrap();
    display.clear(Rgb565::RED).unwrap();
    assert_eq!(panel.picture().pixel(Point::new(15, 15)), Some(Rgb888::RED));
}
