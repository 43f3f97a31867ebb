//! What the SSD1355's driver notes of a user's commands and table, and sends because of them.

use ramwr::{
    Power,
    Step::{self, Write},
    TearMode,
    chips::Ssd1355,
    controller::{Controller, HasPartial, Partial},
};

use crate::{
    follower::Follower,
    galaxycore::{range, script},
};

fn usual() -> Follower<Ssd1355> {
    Follower::new(Ssd1355::default())
}

fn with_table(table: &'static [Step]) -> Follower<Ssd1355> {
    Follower::new(Ssd1355::default().with_table(table))
}

#[test]
fn a_start_without_a_reset_pin_sends_the_reset_values() {
    let ssd = usual();
    assert_eq!(
        script(|script| ssd.chip.soft_reset(&ssd.settings, script)),
        "FD 12; FD B3; B3 01; wait 1; 01; wait 1; 10; 13; 34; B9; 51 F0; BA 80; BB 80; BC 80; \
         BD 17; C8 00; C9 00; CD 74; CE 07; CF 02; D2 C0; D3 04; B3 03"
    );
}

#[test]
fn sleep_and_tearing_are_noted() {
    let mut ssd = usual();
    for (opcode, power) in [(0x10, Power::Asleep), (0x11, Power::Awake)] {
        ssd.send(opcode, &[]);
        assert_eq!(ssd.settings.power, power);
    }
    for (parameter, mode) in [(0x01, TearMode::FramesAndLines), (0x00, TearMode::Frames)] {
        ssd.send(0x35, &[parameter]);
        let tearing = ssd.settings.modes.tearing;
        assert_eq!((tearing.on, tearing.mode), (true, mode));
        ssd.send(0x34, &[]);
        assert!(!ssd.settings.modes.tearing.on);
    }
}

#[test]
fn a_missed_inversion_follows_display_on_alone() {
    let mut ssd = usual();
    ssd.settings.inverted = true;
    assert_eq!(ssd.send(0x29, &[]), "29");
    assert_eq!(ssd.send(0x28, &[]), "28");
    assert_eq!(ssd.send(0x34, &[]), "34");
    assert_eq!(ssd.send(0x29, &[]), "29; 21");
}

#[test]
fn partial_mode_leaves_a_dark_glass_dark() {
    let mut ssd = usual();
    ssd.settings.modes.partial = Some(Partial { first: 3, last: 9 });
    assert_eq!(ssd.says(Ssd1355::partial), "30 03 09; 12");
    ssd.settings.display_on = false;
    assert_eq!(ssd.says(Ssd1355::partial), "30 03 09; 12; 28; 20");
}

#[test]
fn functions_that_do_not_stop_the_regulator_are_taken_in_sleep() {
    for (awake, asleep, taken) in [
        (0x03, 0x01, true),
        (0x03, 0x02, false),
        (0x02, 0x00, true),
        (0x02, 0x03, true),
    ] {
        let mut ssd = usual();
        ssd.send(0xB3, &[awake]);
        ssd.send(0x10, &[]);
        let result = ssd.observe(0xB3, &[asleep]);
        assert_eq!(result.is_ok(), taken, "{awake:02X} to {asleep:02X}");
    }
}

#[test]
fn a_greater_mux_ratio_keeps_the_panel_area_in_ram() {
    let mut ssd = usual();
    ssd.settings.area.top = 32;
    ssd.send(0xCA, &[143]);
    let area = ssd.settings.area;
    assert_eq!((area.top, area.bottom), (16, 159));
}

#[test]
fn a_new_scroll_region_keeps_a_start_row_that_lies_in_it() {
    for (region, offset, restates) in [
        ([10, 41, 109], 40, false),
        ([50, 10, 100], 0, false),
        ([10, 40, 110], 0, true),
        ([51, 10, 99], 0, true),
    ] {
        let mut ssd = usual();
        ssd.send(0x33, &[0, 160, 0]);
        ssd.send(0x37, &[50]);
        assert_eq!(ssd.restates(0x33, &region), restates, "{region:?}");
        assert_eq!(ssd.settings.modes.scroll.unwrap().offset, offset);
    }
}

#[test]
fn a_tables_display_offset_leaves_fewer_rows() {
    let mut ssd = with_table(&[Write(0xC8, &[32])]);
    assert_eq!(
        ssd.chip.check(&ssd.settings),
        Err(range("the panel area's height", 16, 128))
    );
    ssd.settings.area.bottom = 127;
    assert_eq!(ssd.chip.check(&ssd.settings), Ok(()));
}

#[test]
fn a_table_may_emulate_the_otp_and_reopen_its_lock() {
    let mut ssd = with_table(&[
        Write(0xFD, &[0xB0]),
        Write(0xFD, &[0xB3]),
        Write(0xB1, &[0x2E, 0x00, 0x00]),
    ]);
    assert_eq!(ssd.chip.check(&ssd.settings), Ok(()));
    assert_eq!(ssd.send(0xD3, &[0x04]), "FD B3; D3 04");
}

#[test]
fn a_tables_com_wiring_is_kept_without_its_bus_width() {
    let ssd = with_table(&[Write(0x36, &[0x00, 0x32])]);
    assert_eq!(ssd.says(Ssd1355::configure), "36 88 02; 3A 05");
}
