//! What the driver of the GC9A01A and GC9308 notes of a user's commands, and sends around them.

use ramwr::{
    Error, Polarity, RgbSignals, RgbWidth, Rotation,
    Step::Write,
    TearMode,
    chips::{Gc9a01a, Gc9308},
    controller::{Controller, Partial, Video},
};

use crate::{follower::Follower, galaxycore::range};

const SIGNALS: RgbSignals = RgbSignals::new(RgbWidth::Bits16);

fn usual() -> Follower<Gc9a01a> {
    Follower::new(Gc9a01a::default())
}

fn in_rgb_mode() -> Follower<Gc9a01a> {
    let mut gc = usual();
    gc.settings.modes.video = Video::Rgb(SIGNALS);
    gc
}

#[test]
fn a_mode_is_set_up_before_its_first_command_only() {
    let mut gc = usual();
    assert_eq!(gc.send(0x37, &[0, 5]), "33 00 00 00 F0 00 00; 37 00 05");
    assert_eq!(gc.send(0x37, &[0, 6]), "37 00 06");
    assert_eq!(gc.send(0x51, &[0x10]), "53 24; 51 10");
    assert_eq!(gc.send(0x51, &[0x20]), "51 20");
    assert_eq!(gc.send(0x44, &[0, 7]), "35 00; 44 00 07");
    assert_eq!(gc.send(0x44, &[0, 8]), "44 00 08");
}

#[test]
fn partial_mode_on_repeats_the_area_that_was_set_last() {
    let mut gc = usual();
    let too_far = gc.observe(0x30, &[0, 0, 0, 240]);
    assert_eq!(too_far, Err(range("last", 0, 239)));
    gc.send(0x30, &[0, 3, 0, 9]);
    assert_eq!(gc.send(0x12, &[]), "30 00 03 00 09; 12");
    gc.settings.modes.partial = Some(Partial { first: 1, last: 2 });
    assert_eq!(gc.send(0x12, &[]), "30 00 01 00 02; 12");
}

#[test]
fn tearing_and_dimming_are_noted() {
    let mut gc = usual();
    gc.send(0x35, &[0x01]);
    let tearing = gc.settings.modes.tearing;
    assert_eq!((tearing.on, tearing.mode), (true, TearMode::FramesAndLines));
    for (control, dimming) in [(0x08, true), (0x24, false)] {
        gc.send(0x53, &[control]);
        assert_eq!(gc.settings.modes.dimming, dimming);
    }
}

#[test]
fn the_last_word_of_a_table_on_tearing_counts() {
    let tearing = |table| {
        let gc = Follower::new(Gc9a01a::default().with_table(table));
        let tearing = gc.settings.modes.tearing;
        tearing.on.then_some(tearing.mode)
    };
    // Vendors' tables send 35h without its parameter.
    assert_eq!(tearing(&[Write(0x35, &[])]), Some(TearMode::Frames));
    assert_eq!(tearing(&[Write(0x35, &[0x01]), Write(0x34, &[])]), None);
}

#[test]
fn a_half_turn_of_the_gc9308_clears_my_and_keeps_ml() {
    let mut gc = Follower::new(Gc9308::default());
    assert_eq!(gc.says(Gc9308::configure), "36 90; 3A 55");
    gc.settings.orientation = Rotation::Deg180.into();
    assert_eq!(gc.says(Gc9308::configure), "36 50; 3A 55");
}

#[test]
fn memory_access_restates_only_lines_that_it_moves() {
    let mut gc = usual();
    assert!(!gc.restates(0x36, &[0xC8]));
    gc.settings.modes.partial = Some(Partial { first: 1, last: 2 });
    assert!(!gc.restates(0x36, &[0xC0]));
    assert!(gc.restates(0x36, &[0x00]));
}

#[test]
fn the_gc9308_gets_b6h_only_once_the_user_has_sent_one() {
    let restored = usual().says(Gc9a01a::restore);
    assert!(
        restored.starts_with("FE; EF; 84 40; B6 00 20; 8A 40; F6"),
        "{restored}"
    );
    let mut gc = Follower::new(Gc9308::default());
    let restored = gc.says(Gc9308::restore);
    assert!(restored.starts_with("FE; EF; 8A 60; F6"), "{restored}");
    gc.send(0xB6, &[0x00, 0x20, 0x1D]);
    let restored = gc.says(Gc9308::restore);
    assert!(
        restored.starts_with("FE; EF; 84 44; B6 00 20 1D;"),
        "{restored}"
    );
}

#[test]
fn the_lines_that_are_driven_must_reach_the_last_row_of_the_glass() {
    fn drive_120_lines(chip: impl Controller, scan: u8, top: u16, bottom: u16) -> bool {
        let mut gc = Follower::new(chip);
        (gc.settings.area.top, gc.settings.area.bottom) = (top, bottom);
        match gc.observe(0xB6, &[0x00, scan, 0x0E]) {
            Ok(_) => true,
            Err(Error::Conflict(reason)) if reason.contains("cover the panel area") => false,
            Err(other) => panic!("{other}"),
        }
    }
    assert!(drive_120_lines(Gc9a01a::default(), 0x20, 0, 119));
    assert!(!drive_120_lines(Gc9a01a::default(), 0x20, 0, 120));
    // This glass has the first row of RAM at its bottom, but with ML the scan starts at its top.
    assert!(drive_120_lines(Gc9308::default(), 0x00, 0, 119));
    assert!(!drive_120_lines(Gc9308::default(), 0x00, 0, 120));
}

#[test]
fn each_bit_of_b0h_changes_its_signal_in_rgb_mode() {
    type Change = fn(&mut RgbSignals);
    let changes: [(u8, Change); 5] = [
        (0x40, |_| ()),
        (0x48, |s| s.vsync = Polarity::ActiveHigh),
        (0x44, |s| s.hsync = Polarity::ActiveHigh),
        (0x42, |s| s.falling_edge = true),
        (0x41, |s| s.data_enable = Polarity::ActiveLow),
    ];
    let mut gc = in_rgb_mode();
    for (bits, change) in changes {
        let mut signals = SIGNALS;
        change(&mut signals);
        gc.send(0xB0, &[bits]);
        assert_eq!(gc.settings.modes.video, Video::Rgb(signals), "{bits:02X}");
    }
}

#[test]
fn rgb_mode_may_be_repeated_and_is_restated_when_it_ends() {
    let mut gc = in_rgb_mode();
    assert!(!gc.restates(0x3A, &[0x55]));
    assert!(!gc.restates(0xF6, &[0xC6]));
    assert!(gc.restates(0xF6, &[0xC0]));
    assert_eq!(gc.settings.modes.video, Video::Internal);
}
