//! What drivers on real panels do is a caution, and what loses the picture is a fault.

use embedded_hal::digital::OutputPin;
use ramwr::sim::{Model, Model::*, Severity, Severity::*, ViolationKind, ViolationKind::*};

use crate::host::{Host, MODELS, Script, area};

const COLUMNS: &[u8] = &[0x2A, 0, 0, 0, 1];
const ROWS: &[u8] = &[0x2B, 0, 0, 0, 1];

fn reports(host: &Host) -> Vec<(Severity, ViolationKind)> {
    let violations = host.panel.take_violations();
    Vec::from_iter(violations.iter().map(|v| (v.severity(), v.kind())))
}

#[track_caller]
fn check(model: Model, script: Script, expected: &[(Severity, ViolationKind)]) {
    assert_eq!(
        reports(Host::new(model).send(script)),
        expected,
        "{script:02X?}"
    );
}

#[test]
fn habits_of_field_drivers_are_cautions() {
    let habits: [(Model, Script, ViolationKind); 10] = [
        (Gc9a01a, &[&[0x35], &[0x21]], ParameterCount),
        (Gc9a01a, &[&[0x00]], Nop),
        (Gc9a01a, &[&[0x11], &[0x13]], WaitTooShort),
        (Gc9308, &[&[0x2C], &[0x13]], WindowNotFilled),
        (
            Gc9a01a,
            &[COLUMNS, ROWS, &[0x2C, 0, 0, 0, 0, 0, 0]],
            WindowNotFilled,
        ),
        (
            Gc9a01a,
            &[
                &[0xFE],
                &[0xEF],
                &[0x60, 0x38, 0x0B, 0x6D, 0x6D, 0x39, 0xF0, 0x6D, 0x6D],
            ],
            UnknownOpcode,
        ),
        (
            Gc9a01a,
            &[&[0xFE], &[0xEF], &[0x99, 0x3E, 0x07]],
            UnknownOpcode,
        ),
        (Gc9a01a, &[&[0x29], &[0x11]], UnclearedRam),
        (Gc9201, &[&[0x15, 0x00, 0x20]], UnknownOpcode),
        (Gc9201, &[&[0x14, 0x00, 0x00]], ProhibitedValue),
    ];
    for (model, script, kind) in habits {
        check(model, script, &[(Caution, kind)]);
    }
    check(
        Gc9a01a,
        &[&[0x2B, 0xFF, 0xFF, 0xFF, 0xFF], COLUMNS, ROWS],
        &[(Caution, WindowOutOfRange), (Caution, UnpairedAddress)],
    );
    let host = Host::new(Gc9a01a);
    host.window([0, 9], [0, 0]);
    (0..10).for_each(|_| host.words(true, &[0; 3]));
    assert_eq!(reports(&host), [(Caution, TrickledPixels)]);
}

#[test]
fn their_harmful_neighbours_are_faults() {
    let mistakes: [(Model, Script, ViolationKind); 6] = [
        (Gc9a01a, &[&[0x36], &[0x21]], ParameterCount),
        (Gc9a01a, &[ROWS, &[0x13]], UnpairedAddress),
        (Gc9a01a, &[COLUMNS, &[0x2B, 0, 0, 0, 240]], WindowOutOfRange),
        (Gc9a01a, &[&[0x22]], UnknownOpcode),
        (Gc9308, &[&[0xFE], &[0xEF], &[0xA7, 0x4C]], ProhibitedValue),
        (
            Gc9201,
            &[&[0x11, 0x10, 0x3B], &[0x14, 0, 0]],
            ProhibitedValue,
        ),
    ];
    for (model, script, kind) in mistakes {
        check(model, script, &[(Fault, kind)]);
    }
    let host = Host::new(Gc9a01a);
    host.send(&[COLUMNS, &[0x2B, 0xFF, 0xFF, 0xFF, 0xFF], &[0x2C]]);
    assert!(reports(&host).contains(&(Fault, WindowOutOfRange)));
    host.send(&[&[0x29], &[0x11]]).wait(5).kinds();
    assert_eq!(reports(host.send(&[&[0x00]])), [(Fault, Nop)]);
}

#[test]
fn a_short_wait_after_reset_is_a_caution_and_none_is_a_fault() {
    for (ms, severity) in [(10, Caution), (0, Fault)] {
        let host = Host::new(Gc9a01a);
        host.panel.reset().set_low().unwrap();
        host.wait(10).panel.reset().set_high().unwrap();
        assert_eq!(
            reports(host.wait(ms).send(&[&[0xFE]])),
            [(severity, WaitTooShort)]
        );
    }
}

#[test]
fn pixels_without_a_memory_write_are_named() {
    let scripts: [(Script, &str); 4] = [
        (&[COLUMNS, ROWS], "no 2Ch"),
        (&[&[0x35]], "no 2Ch"),
        (&[&[0x21, 0, 0]], "no index 22h"),
        (&[&[0x2B, 0, 1]], "no 2Ch"),
    ];
    for (model, (script, name)) in MODELS.into_iter().zip(scripts) {
        let host = Host::new(model);
        host.send(script).words(true, &[0xF8; 12]);
        let message = host.panel.violations()[0].to_string();
        assert!(
            message.contains(&format!("pixels with {name}")),
            "{message}"
        );
        assert_eq!(reports(&host), [(Fault, MissingMemoryWrite)]);
    }
}

#[test]
fn a_register_needs_its_bit_in_the_enable_mask() {
    let registers: [(&[u8], u8, u8); 5] = [
        (&[0xB0, 0x01], 0x84, 0x01),
        (&[0xB5, 8, 8, 20], 0x84, 0x20),
        (&[0xB6, 0, 0, 0x1D], 0x84, 0x40),
        (&[0xE9, 0x00], 0x89, 0x02),
        (&[0xF6, 0xC0], 0x8A, 0x40),
    ];
    for (write, mask, bit) in registers {
        check(Gc9308, &[&[0xFE], &[0xEF], &[mask, bit], write], &[]);
        check(
            Gc9a01a,
            &[&[0xFE], &[0xEF], &[mask, !bit], write],
            &[(Caution, MissingEnableBit)],
        );
    }
}

#[test]
fn a_report_says_when_and_after_which_command() {
    let host = Host::new(Gc9a01a);
    host.wait(7).send(&[&[0x36]]).wait(3).send(&[&[0x36]]);
    let reports = Vec::from_iter(host.panel.violations().iter().map(ToString::to_string));
    assert_eq!(
        reports,
        ["fault at 7ms, after command 36h: 36h takes 1 parameter bytes but got 0"]
    );
}

#[test]
fn cautions_do_not_crowd_out_a_fault() {
    let host = Host::new(Gc9a01a);
    (0..120).for_each(|last| _ = host.window([0, last], [0, 0]));
    let reports = reports(host.send(&[&[0x36]]));
    assert_eq!(
        (reports.len(), reports.last()),
        (100, Some(&(Fault, ParameterCount)))
    );
}

#[test]
fn ram_that_is_cleared_before_the_ssd1355_lights_is_not_noise() {
    for (ms, expected) in [(199, &[][..]), (200, &[(Caution, UnclearedRam)])] {
        let host = Host::new(Ssd1355).with(|panel| panel.glass_area(area(0, 0, 1, 1)));
        host.send(&[&[0x11]]).wait(ms);
        host.window([0, 0], [0, 0]).words(true, &[0; 3]);
        assert_eq!(reports(host.wait(500)), expected);
    }
}
