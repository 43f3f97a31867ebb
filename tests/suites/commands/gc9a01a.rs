//! The GC9A01A's start-up and its own commands, against the datasheet and field drivers.

use ramwr::{
    Error, Rotation, Step,
    bus::wiring::{Framing, Interface},
    chips::{Gc9a01a, gc9a01a::*},
    controller::{Command, Controller, Window},
};

use crate::galaxycore::{after_table, encoded, range, script, settings, text};

const VENDOR: &str = "EF; EB 14; FE; EF; EB 14; 84 40; 85 FF; 86 FF; 87 FF; 88 0A; 89 21; 8A 00; \
    8B 80; 8C 01; 8D 01; 8E FF; 8F FF; B6 00 20; 90 08 08 08 08; BD 06; BC 00; FF 60 01 04; \
    C3 13; C4 13; C9 22; BE 11; E1 10 0E; DF 21 0C 02; F0 45 09 08 08 26 2A; \
    F1 43 70 72 36 37 6F; F2 45 09 08 08 26 2A; F3 43 70 72 36 37 6F; ED 1B 0B; AE 77; CD 63; \
    70 07 07 04 0E 0F 09 07 08 03; E8 34; 62 18 0D 71 ED 70 70 18 0F 71 EF 70 70; \
    63 18 11 71 F1 70 70 18 13 71 F3 70 70; 64 28 29 F1 01 F1 00 07; \
    66 3C 00 CD 67 45 45 10 00 00 00; 67 00 3C 00 00 00 01 54 10 32 98; \
    74 10 85 80 00 00 4E 00; 98 3E 07";

const WAKE: &str = "3A 55; 21; 11; wait 120; 29; wait 20";

#[track_caller]
fn check(command: impl Command<Gc9a01a>, bytes: &str) {
    assert_eq!(encoded(&command).as_deref(), Ok(bytes));
}

#[track_caller]
fn refused(command: impl Command<Gc9a01a>, error: Error) {
    assert_eq!(encoded(&command), Err(error));
}

#[test]
fn presets_send_what_field_drivers_send() {
    let without_70 = VENDOR.replace("70 07 07 04 0E 0F 09 07 08 03; ", "");
    for (chip, table) in [
        (Gc9a01a::default(), VENDOR),
        (Gc9a01a::adafruit(), &without_70),
    ] {
        assert_eq!(text(chip.table()), table);
        assert_eq!(
            after_table(&chip, Interface::Spi4),
            format!("36 08; {WAKE}")
        );
    }
}

#[test]
fn two_lanes_are_enabled_at_start_up() {
    assert_eq!(
        after_table(&Gc9a01a::default(), Interface::DualLane),
        format!("FE; EF; 89 23; E9 08; 36 08; {WAKE}")
    );
}

#[test]
fn a_users_table_decides_the_scan() {
    let tables: [(&[Step], &str); 4] = [
        (&[], "FE; EF; 84 40; B6 00 20; 36 08"),
        (
            &[Step::Write(0xB6, &[0, 0])],
            "FE; EF; 84 40; B6 00 00; 36 48",
        ),
        (
            &[Step::Write(0xB6, &[0, 0x60, 0x1D])],
            "FE; EF; 84 40; B6 00 60 1D; 36 88",
        ),
        (
            &[Step::Write(0x29, &[])],
            "28; FE; EF; 84 40; B6 00 20; 36 08",
        ),
    ];
    for (table, bytes) in tables {
        let chip = Gc9a01a::default().with_table(table);
        assert!(chip.table().eq(table.iter().copied()));
        assert_eq!(
            after_table(&chip, Interface::Spi4),
            format!("{bytes}; {WAKE}")
        );
    }
}

#[test]
fn the_8080_ii_option_outlasts_a_new_table() {
    assert_eq!(Gc9a01a::default().framing(), Framing::Dcs);
    let chip = Gc9a01a::default().with_8080_ii().with_table(&[]);
    assert_eq!(chip.framing(), Framing::DcsShifted);
}

#[test]
fn rotations() {
    let chip = Gc9a01a::default();
    let mut settings = settings(&chip, Interface::Spi4);
    for (rotation, bytes) in [
        (Rotation::Deg0, "36 08; 3A 55"),
        (Rotation::Deg90, "36 68; 3A 55"),
        (Rotation::Deg180, "36 C8; 3A 55"),
        (Rotation::Deg270, "36 A8; 3A 55"),
    ] {
        settings.orientation = rotation.into();
        assert_eq!(script(|script| chip.configure(&settings, script)), bytes);
    }
}

#[test]
fn a_window_has_both_addresses_even_if_the_chip_holds_them() {
    let chip = Gc9a01a::default();
    let settings = settings(&chip, Interface::Spi4);
    let window = Window {
        left: 1,
        top: 2,
        right: 3,
        bottom: 239,
    };
    assert_eq!(
        script(|script| chip.window(&settings, window, Some(window), script)),
        "2A 00 01 00 03; 2B 00 02 00 EF; 2C"
    );
}

#[test]
fn addresses() {
    check(ColumnAddress::default(), "2A 00 00 00 EF");
    check(RowAddress::default(), "2B 00 00 00 EF");
    check(
        ColumnAddress {
            first: 16,
            last: 32,
        },
        "2A 00 10 00 20",
    );
    check(
        RowAddress {
            first: 16,
            last: 32,
        },
        "2B 00 10 00 20",
    );
    refused(
        ColumnAddress {
            first: 0,
            last: 240,
        },
        range("last", 0, 239),
    );
    refused(
        RowAddress {
            first: 240,
            last: 240,
        },
        range("first", 0, 239),
    );
}

#[test]
fn porches() {
    let porch = |vertical_front, vertical_back, horizontal_back| BlankingPorch {
        vertical_front,
        vertical_back,
        horizontal_back,
    };
    check(BlankingPorch::default(), "B5 08 08 14");
    check(porch(127, 2, 31), "B5 7F 02 1F");
    refused(porch(1, 2, 2), range("vertical_front", 2, 127));
    refused(porch(2, 128, 2), range("vertical_back", 2, 127));
    refused(porch(2, 2, 32), range("horizontal_back", 2, 31));
}

#[test]
fn scan_and_inversion_pattern() {
    let reset = DisplayFunction::default();
    check(reset, "B6 00 00");
    check(
        DisplayFunction {
            reverse_gates: true,
            ..reset
        },
        "B6 00 40",
    );
    check(
        DisplayFunction {
            reverse_sources: true,
            ..reset
        },
        "B6 00 20",
    );
    check(
        DisplayFunction {
            alternate_gates: true,
            ..reset
        },
        "B6 00 10",
    );
    check(FrameRate::default(), "E8 14");
    for (inversion, bytes) in [
        (DotInversion::Column, "E8 04"),
        (DotInversion::Two, "E8 24"),
        (DotInversion::Four, "E8 34"),
        (DotInversion::Eight, "E8 44"),
    ] {
        check(FrameRate { inversion }, bytes);
    }
}
