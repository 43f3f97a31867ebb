//! The panel's own bookkeeping, and pictures.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use proptest::prelude::*;
use ramwr::sim::{Model::*, Picture, Traffic, ViolationKind::*, Wiring::*};

use crate::host::{Host, MODELS, area};

#[test]
fn pending_violations_come_and_go() {
    let host = Host::new(Gc9a01a);
    host.window([0, 1], [0, 0]).words(true, &[0; 3]);
    assert_eq!(
        host.panel.violations()[0].to_string(),
        "caution at 0ns, after command 2Ch: a window of 2 pixels got only 1. \
         One driver has lost pixels in short windows: to be safe, fill each exactly"
    );
    host.words(true, &[0; 3]);
    host.assert_clean();

    // Taken once, it does not come back when the command ends. The same breach again does.
    for _ in 0..2 {
        assert_eq!(host.send(&[&[0x2C, 0, 0, 0]]).kinds(), [WindowNotFilled]);
        host.assert_clean();
    }
    host.send(&[&[0x13]]).assert_clean();
}

#[test]
fn logs_are_bounded() {
    let host = Host::new(Ssd1355);
    for n in 0..5000_u32 {
        host.send(&[&[0x2A, 255, n as u8]]);
    }
    assert_eq!(host.panel.violations().len(), 100);
    let commands = host.panel.take_commands();
    assert_eq!(
        (commands.len(), &commands[4095].parameters[..]),
        (4096, &[255, 135][..])
    );
}

#[test]
fn traffic_and_commands_are_recorded() {
    let host = Host::new(Ssd1355);
    host.wait(3)
        .send(&[&[0x2A, 1, 2], &[0x2C, 0, 0, 0, 0, 0, 0]]);
    let traffic = host.panel.take_traffic();
    assert_eq!((traffic.bytes, traffic.transactions), (10, 4));
    assert_eq!(host.panel.traffic(), Traffic::default());
    let commands = host.panel.take_commands().into_iter();
    let commands =
        Vec::from_iter(commands.map(|c| (c.opcode, c.parameters, c.pixels, c.time.as_millis())));
    assert_eq!(commands, [(0x2A, vec![1, 2], 0, 3), (0x2C, vec![], 2, 3)]);
}

#[test]
fn reset_keeps_ram_and_a_power_cycle_does_not() {
    for model in MODELS {
        let ram = |host: &Host| [0, 1, 2, 3].map(|x| host.ram(x, 9));
        let noise = ram(&Host::new(model));
        assert_ne!(noise[0], noise[1]);
        let host = Host::new(model).start();
        let drawn = ram(&host);
        host.reset().assert_shows(|_, _| Rgb888::BLACK);
        assert_eq!(ram(&host), drawn);
        let host = host.start();
        host.panel.power_cycle();
        host.assert_shows(|_, _| Rgb888::BLACK);
        assert_eq!(ram(&host), noise);
    }
}

#[test]
fn pictures_compare_and_survive_a_png() {
    let picture = Host::new(Gc9201).start().panel.picture();
    let path = format!("{}/sim-picture.png", env!("CARGO_TARGET_TMPDIR"));
    picture.save_png(&path).unwrap();
    assert_eq!(Picture::from_png(&path).unwrap(), picture);
    assert!(Picture::from_png(file!()).is_err());

    let mut small = Picture::new(Size::new(2, 2));
    small
        .fill_solid(&area(1, i32::MIN, u32::MAX, u32::MAX), Rgb888::CYAN)
        .unwrap();
    assert_eq!(small.pixel(Point::new(2, 0)), None);
    assert_eq!(
        small
            .diff(&Picture::new(Size::new(2, 3)))
            .unwrap()
            .to_string(),
        "4 pixels differ, first at (1, 0): #00FFFF against #000000; the sizes are 2x2 and 2x3"
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_reset_recovers_from_any_traffic(
        model in prop::sample::select(&MODELS[..]),
        wiring in prop::sample::select(&[Spi4, Spi3, SpiStartByte { id: false }, I8080(8), I8080(9), I8080(16), M6800(18)][..]),
        traffic in prop::collection::vec((prop_oneof![0..0x3D_u8, 0x20..0x3D_u8, any::<u8>()], any::<[u16; 3]>(), 0..4_usize, any::<bool>()), 80),
    ) {
        let host = Host::on(model, wiring);
        if host.kinds() == [WrongWiring] {
            return Ok(());
        }
        host.send(&[&[0xFE], &[0xEF], &[0xFD, 0xB3, 0x00]]);
        for (opcode, values, count, stray) in traffic {
            let bytes = values[..count].iter().flat_map(|value| (value >> (value % 13)).to_be_bytes());
            host.send(&[&Vec::from_iter([opcode].into_iter().chain(bytes))]).wait(7);
            if stray {
                host.panel.spi9().write(&values[..count]).unwrap();
                host.panel.cs().set_low().unwrap();
                host.words(count % 2 == 0, &[values[0].into()]);
                host.read(count);
            }
        }
        host.panel.picture();
        host.reset().kinds();
        host.window([0, 0], [0, 0]).send(&[&[0x13, 0x00, 0x00][..if model == Gc9201 { 3 } else { 1 }]]);
        let commands = host.panel.take_commands();
        prop_assert_eq!(commands.last().map(|c| c.opcode), Some(0x13));
        prop_assert!(host.kinds().iter().all(|kind| matches!(kind, WindowNotFilled | UnsupportedFormat)));
    }
}
