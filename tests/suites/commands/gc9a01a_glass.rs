//! The GC9A01A through the display, judged by the simulator's glass.

use ramwr::{
    chips::{Gc9a01a as Chip, gc9a01a as commands},
    sim::Model,
};

use self::{commands::*, shared::rig::*};

// Both chips run the same tests, each with its own `Chip`, `MODEL` and `commands`.
#[allow(clippy::duplicate_mod)]
#[path = "galaxycore_glass/mod.rs"]
mod shared;

const MODEL: Model = Model::Gc9a01a;
const ID: [u8; 3] = [0x00, 0x9A, 0x01];
/// 8Ah before F6h, and 84h before B0h alone and before B0h and B5h.
const MASKS: [&str; 3] = ["8A 40", "84 41", "84 61"];

#[test]
fn the_adafruit_preset_starts() {
    let panel = panel();
    let mut display = start(&panel, Chip::adafruit());
    assert_upright(&panel, &mut display);
    assert!(!sent(&panel).contains("70 07"));
}

#[test]
fn a_table_for_the_other_source_direction_starts_upright() {
    use ramwr::Step::Write;

    let panel = panel();
    let table = &[Write(0xFE, &[]), Write(0xEF, &[]), Write(0xB6, &[0, 0])];
    let mut display = start(&panel, Chip::default().with_table(table));
    assert_upright(&panel, &mut display);
    assert_eq!(panel.register(0x36), Some(vec![0x48]));
}

#[test]
fn the_inversion_pattern_arrives() {
    let (panel, mut display) = started();
    let inversion = DotInversion::Eight;
    display.send(FrameRate { inversion }).unwrap();
    assert_eq!(panel.register(0xE8), Some(vec![0x44]));
    assert_upright(&panel, &mut display);
}
