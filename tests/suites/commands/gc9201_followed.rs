//! What the GC9201's driver notes of a user's registers, and what it sends because of them.

use ramwr::{
    Polarity, Power, RgbSignals, RgbWidth, Rotation,
    Step::{self, Write},
    chips::Gc9201,
    controller::{Controller, HasTearing, Partial, Scroll, Video},
};

use crate::{
    follower::Follower,
    galaxycore::{range, script},
};

const RGB: Video = Video::Rgb(RgbSignals::new(RgbWidth::Bits16));

fn usual() -> Follower<Gc9201> {
    Follower::new(Gc9201::default())
}

fn with_table(table: &'static [Step]) -> Follower<Gc9201> {
    Follower::new(Gc9201::default().with_table(table))
}

#[test]
fn only_the_end_of_standby_restarts_the_boosters() {
    let mut gc = usual();
    assert!(gc.chip.listens(Power::Awake) && !gc.chip.listens(Power::Asleep));
    assert_eq!(gc.send(0x10, &[0x0A, 0x00]), "10 0A 00");
    gc.settings.power = Power::Asleep;
    assert_eq!(gc.send(0x13, &[0x00, 0x02]), "13 00 02");
    assert_eq!(gc.send(0x10, &[0x0A, 0x01]), "10 0A 01");
    assert_eq!(gc.send(0x10, &[0x0A, 0x00]), "10 0A 00; 11 10 3B");
}

#[test]
fn waking_starts_the_boosters_as_they_last_ran() {
    let mut gc = usual();
    gc.send(0x11, &[0x10, 0x38]);
    gc.send(0x11, &[0x00, 0x07]);
    assert_eq!(
        script(|script| gc.chip.wake(&gc.settings, script)),
        "10 0A 00; 11 10 38; wait 50; 07 10 17"
    );
}

#[test]
fn r0ch_opens_ram_only_for_rgb_pixels() {
    let mut gc = usual();
    assert_eq!(gc.send(0x0C, &[0x01, 0x10]), "0C 01 10; 22");
    assert_eq!(gc.send(0x22, &[]), "22");
    assert_eq!(gc.send(0x0C, &[0x00, 0x10]), "0C 00 10");
    assert_eq!(gc.send(0x0C, &[0x00, 0x00]), "0C 00 00");
}

#[test]
fn harmless_raw_commands_are_taken() {
    let mut gc = usual();
    assert_eq!(gc.send(0x07, &[]), "07");
    assert_eq!(gc.send(0x22, &[1, 2, 3, 4]), "22 01 02 03 04");
    assert_eq!(gc.send(0x66, &[0x00, 0x00]), "66 00 00");
    // The widest gate gap that the internal clock allows (section 6.2.8).
    assert_eq!(gc.send(0x0B, &[0xA0, 0x00]), "0B A0 00");
    assert_eq!(gc.settings, usual().settings);
}

#[test]
fn the_rgb_signals_replace_the_polarities_in_r01h() {
    type Change = fn(&mut RgbSignals);
    let changes: [(Change, _); 5] = [
        (|_| (), "01 01 1C"),
        (|s| s.vsync = Polarity::ActiveHigh, "01 81 1C"),
        (|s| s.hsync = Polarity::ActiveHigh, "01 41 1C"),
        (|s| s.falling_edge = true, "01 21 1C"),
        (|s| s.data_enable = Polarity::ActiveHigh, "01 11 1C"),
    ];
    let mut gc = with_table(&[Write(0x01, &[0xF1, 0x1C])]);
    for (change, output) in changes {
        let mut signals = RgbSignals::new(RgbWidth::Bits16);
        signals.data_enable = Polarity::ActiveLow;
        change(&mut signals);
        gc.settings.modes.video = Video::Rgb(signals);
        assert_eq!(
            gc.says(Gc9201::configure),
            format!("{output}; 03 10 30; 22")
        );
    }
}

#[test]
fn scrolling_and_partial_mode_are_never_restored_under_the_rgb_interface() {
    let mut gc = usual();
    gc.send(0x0C, &[0x00, 0x02]);
    assert_eq!(
        gc.says(Gc9201::restore),
        "0C 00 02; 34 00 DB; 35 00 00; 31 00 DB; 32 00 00; 33 00 00; 07 10 17"
    );
    // The width of the signals takes the place of the RIM that was sent.
    gc.settings.modes.video = RGB;
    assert_eq!(
        gc.says(Gc9201::restore),
        "34 00 DB; 35 00 00; 22; 31 00 DB; 32 00 00; 33 00 00; 22; 01 11 1C; \
         37 00 00; 36 00 AF; 39 00 00; 38 00 DB; 20 00 00; 21 00 00; 22; 0C 01 11; 07 10 17; 22"
    );
}

#[test]
fn later_calls_clear_the_bits_that_a_command_set() {
    let mut gc = usual();
    gc.send(0x03, &[0x10, 0x38]);
    gc.settings.orientation = Rotation::Deg180.into();
    assert_eq!(gc.says(Gc9201::configure), "01 01 1C; 03 10 00");

    gc.send(0x07, &[0x10, 0x1F]);
    assert!(gc.settings.modes.idle);
    gc.settings.modes.tearing.on = false;
    assert_eq!(gc.says(Gc9201::tearing), "07 00 1F");
    gc.settings.modes.idle = false;
    gc.settings.inverted = false;
    gc.settings.display_on = false;
    assert_eq!(gc.says(Gc9201::set_display), "07 00 00");

    gc.send(0x07, &[0x00, 0x12]);
    assert!(!gc.settings.modes.idle);
    assert_eq!(gc.says(Gc9201::set_display), "07 00 12");
}

#[test]
fn start_up_undoes_only_what_a_table_leaves_in_the_way() {
    let start = |table| {
        let gc = with_table(table);
        script(|script| gc.chip.start(&gc.settings, script))
    };
    assert_eq!(
        start(&[Write(0x03, &[0x10, 0x30]), Write(0x0C, &[0x01, 0x11])]),
        "0C 00 01; 07 10 04; 01 00 1C; 03 10 20"
    );
    assert_eq!(
        start(&[Write(0x10, &[0x00, 0x01]), Write(0x10, &[0x00, 0x00])]),
        "07 10 04; 01 00 1C; 03 10 20"
    );
}

#[test]
fn r03h_gives_the_rotation_and_a_turn_restates_the_modes_that_turn_with_it() {
    let mut gc = usual();
    for (entry, rotation) in [
        (0x28, Rotation::Deg90),
        (0x00, Rotation::Deg180),
        (0x18, Rotation::Deg270),
        (0x30, Rotation::Deg0),
    ] {
        assert!(!gc.restates(0x03, &[0x10, entry]));
        assert_eq!(gc.settings.orientation, rotation.into());
    }
    let mut in_modes = [usual(), usual(), usual()];
    in_modes[0].settings.modes.scroll = Some(Scroll::default());
    in_modes[1].settings.modes.partial = Some(Partial { first: 1, last: 2 });
    in_modes[2].settings.modes.video = RGB;
    for mut gc in in_modes {
        assert!(!gc.restates(0x03, &[0x00, 0x30]));
        assert!(gc.restates(0x03, &[0x00, 0x00]));
    }
}

#[test]
fn an_end_of_the_scroll_restates_it_if_the_other_end_or_the_offset_must_move() {
    for (index, row, [leading, trailing, offset], restates) in [
        (0x31, 149, [100, 70, 0], false),
        (0x32, 150, [150, 20, 0], false),
        (0x31, 50, [50, 169, 0], true),
        (0x32, 210, [210, 9, 0], true),
    ] {
        let mut gc = usual();
        gc.send(0x31, &[0, 199]);
        gc.send(0x32, &[0, 100]);
        assert_eq!(gc.restates(index, &[0, row]), restates, "row {row}");
        let scroll = Scroll {
            leading,
            trailing,
            offset,
        };
        assert_eq!(gc.settings.modes.scroll, Some(scroll));
    }

    let mut gc = usual();
    gc.send(0x31, &[0, 99]);
    assert_eq!(gc.observe(0x33, &[0, 100]), Err(range("offset", 0, 99)));
    gc.send(0x33, &[0, 30]);
    assert!(!gc.restates(0x31, &[0, 30]));
    assert!(gc.restates(0x31, &[0, 29]));
}

#[test]
fn an_end_of_the_partial_area_restates_it_if_it_crosses_the_other() {
    let mut gc = usual();
    for (index, row, [first, last], restates) in [
        (0x34, 150, [0, 150], false),
        (0x35, 100, [100, 150], false),
        (0x34, 50, [50, 50], true),
        (0x35, 60, [60, 60], true),
    ] {
        assert_eq!(gc.restates(index, &[0, row]), restates, "row {row}");
        assert_eq!(gc.settings.modes.partial, Some(Partial { first, last }));
    }
}
