//! The GC9308's start-up and its own commands, against the datasheet and field drivers.

use ramwr::{
    Error, Step,
    bus::wiring::{Framing, Interface},
    chips::{Gc9308, gc9308::*},
    controller::{Command, Controller},
};

use crate::galaxycore::{after_table, encoded, range, settings, text};

#[track_caller]
fn check(command: impl Command<Gc9308>, bytes: &str) {
    assert_eq!(encoded(&command).as_deref(), Ok(bytes));
}

#[track_caller]
fn refused(command: impl Command<Gc9308>, error: Error) {
    assert_eq!(encoded(&command), Err(error));
}

#[test]
fn the_default_is_the_eros_q() {
    let chip = Gc9308::default();
    assert_eq!(
        text(chip.table()),
        "FE; EF; 84 04; 86 FB; 87 79; 89 0B; 8A 20; 8B 80; 8D 3B; 8E CF; EC 33 02 4C; 98 3E; \
         9C 4B; 99 3E; 9D 4B; 9B 55; E8 11 00; FF 62; C3 20; C4 03; C9 2A; F0 4A 10 0A 0A 26 39; \
         F2 4A 10 0A 0A 26 39; F1 50 8F AF 3B 3F 7F; F3 50 8F AF 3B 3F 7F; BA 0A; FE; EE"
    );
    assert_eq!(
        after_table(&chip, Interface::Spi4),
        "36 90; 3A 55; 21; 11; wait 120; 29; wait 20"
    );
    assert_eq!(settings(&chip, Interface::Spi4).modes.tearing.width, 11);
}

#[test]
fn the_alcatel_waits_longer_and_is_not_inverted() {
    let chip = Gc9308::alcatel_2019g();
    assert_eq!(
        text(chip.table()),
        "FE; EF; 85 E1; 86 98; 87 28; 88 02; 89 11; 8B 80; 8D FB; 8E 0F; BE 11; BD 25; CB 32; \
         CD 32; EC 33 05 CC; 98 3E; 9C 4B; 99 3E; 9D 4B; 9B 86; 9E DA; 9F DA; E8 12 A0; E1 1A 28; \
         FF 61; C3 20; C4 03; C9 2A; F0 87 05 0F 12 0A 50; F2 40 05 00 06 06 3C; \
         F1 61 77 95 36 38 DE; F3 4B 74 94 16 1A 4E; BA 0A"
    );
    let with_table = chip.with_8080_ii().with_table(&[]);
    assert_eq!(with_table.framing(), Framing::DcsShifted);
    for chip in [chip, with_table] {
        assert_eq!(
            after_table(&chip, Interface::Spi4),
            "36 90; 3A 55; 20; 11; wait 200; 29; wait 20"
        );
    }
}

#[test]
fn a_users_table_decides_the_scan() {
    let chip = Gc9308::default().with_table(&[Step::Write(0xB6, &[0, 0x60, 0x1D])]);
    assert_eq!(
        after_table(&chip, Interface::Spi4),
        "FE; EF; 84 40; B6 00 60 1D; 36 50; 3A 55; 21; 11; wait 120; 29; wait 20"
    );
}

#[test]
fn addresses() {
    check(ColumnAddress::default(), "2A 00 00 01 3F");
    check(RowAddress::default(), "2B 00 00 00 EF");
    check(
        ColumnAddress {
            first: 256,
            last: 300,
        },
        "2A 01 00 01 2C",
    );
    check(
        RowAddress {
            first: 256,
            last: 319,
        },
        "2B 01 00 01 3F",
    );
    refused(
        ColumnAddress {
            first: 0,
            last: 320,
        },
        range("last", 0, 319),
    );
    refused(
        RowAddress {
            first: 320,
            last: 320,
        },
        range("first", 0, 319),
    );
}

#[test]
fn porches() {
    let porch = |vertical_front, vertical_back, horizontal_back| BlankingPorch {
        vertical_front,
        vertical_back,
        horizontal_back,
    };
    check(BlankingPorch::default(), "B5 08 02 14");
    check(porch(15, 127, 2), "B5 0F 7F 02");
    refused(porch(16, 2, 2), range("vertical_front", 2, 15));
    refused(porch(2, 1, 2), range("vertical_back", 2, 127));
    refused(porch(2, 2, 1), range("horizontal_back", 2, 31));
}

#[test]
fn scan() {
    let reset = DisplayFunction::default();
    check(reset, "B6 00 00 1D");
    check(
        DisplayFunction {
            reverse_gates: true,
            ..reset
        },
        "B6 00 40 1D",
    );
    check(
        DisplayFunction {
            reverse_sources: true,
            ..reset
        },
        "B6 00 20 1D",
    );
    check(
        DisplayFunction {
            alternate_gates: true,
            ..reset
        },
        "B6 00 10 1D",
    );
    check(DisplayFunction { lines: 16, ..reset }, "B6 00 00 01");
    check(
        DisplayFunction {
            lines: 176,
            ..reset
        },
        "B6 00 00 15",
    );
    for lines in [8, 248] {
        refused(DisplayFunction { lines, ..reset }, range("lines", 16, 240));
    }
    refused(
        DisplayFunction {
            lines: 100,
            ..reset
        },
        Error::Conflict("lines must be a multiple of 8 from 16 to 240"),
    );
}

#[test]
fn frame_rate_bytes() {
    let reset = FrameRate::default();
    check(reset, "E8 11 40");
    check(
        FrameRate {
            inversion: DotInversion::Eight,
            coarse: 15,
            fine: 0xA0,
        },
        "E8 4F A0",
    );
    refused(
        FrameRate {
            coarse: 16,
            ..reset
        },
        range("coarse", 0, 15),
    );
}

#[test]
fn frame_rate_matches_the_tables() {
    for (coarse, fine, centihertz) in [
        (1, 0x00, 8604),
        (1, 0x40, 7864),
        (1, 0x87, 7179),
        (0, 0x40, 9623),
        (4, 0x40, 5079),
        (0x0E, 0x40, 2329),
    ] {
        let rate = FrameRate {
            coarse,
            fine,
            ..Default::default()
        };
        assert_eq!((rate.millihertz().unwrap() + 5) / 10, centihertz);
    }
}

#[test]
fn frame_rate_from_hertz() {
    check(FrameRate::from_hz(86).unwrap(), "E8 11 00");
    check(FrameRate::from_hz(80).unwrap(), "E8 11 33");
    for hz in 21..=107 {
        let rate = FrameRate::from_hz(hz).unwrap();
        assert_eq!(rate.hz(), Some(hz));
        assert!(
            rate.coarse <= 15 && rate.millihertz().unwrap().abs_diff(u32::from(hz) * 1000) <= 100
        );
    }
    let too_coarse = FrameRate {
        coarse: 16,
        ..FrameRate::default()
    };
    assert_eq!((too_coarse.hz(), too_coarse.millihertz()), (None, None));
    for hz in [0, 20, 108] {
        assert_eq!(FrameRate::from_hz(hz), Err(range("hz", 21, 107)));
    }
}
