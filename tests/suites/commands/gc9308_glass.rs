//! The GC9308 through the display, judged by the simulator's glass.

use ramwr::{
    chips::{Gc9308 as Chip, gc9308 as commands},
    sim::Model,
};

use self::{commands::*, shared::rig::*};

// Both chips run the same tests, each with its own `Chip`, `MODEL` and `commands`.
#[allow(clippy::duplicate_mod)]
#[path = "galaxycore_glass/mod.rs"]
mod shared;

const MODEL: Model = Model::Gc9308;
const ID: [u8; 3] = [0x00, 0x93, 0x08];
/// 8Ah before F6h, and 84h before B0h alone and before B0h and B5h.
const MASKS: [&str; 3] = ["8A 60", "84 05", "84 25"];

#[test]
fn the_alcatel_preset_starts_on_glass_that_needs_no_inversion() {
    let panel = panel().inverted();
    let mut display = start(&panel, Chip::alcatel_2019g());
    assert_upright(&panel, &mut display);
}

#[test]
fn the_frame_rate_paces_the_tearing_effect() {
    let (panel, mut display) = started();
    display.send(FrameRate::from_hz(50).unwrap()).unwrap();
    display.set_tearing_effect(true).unwrap();
    let [first, second] = [(); 2].map(|()| {
        let (te, delay) = (&mut panel.te(), &mut panel.delay());
        display.wait_for_tear(te, delay, 100).unwrap();
        panel.now()
    });
    // The pin is polled about once in the 80 µs that a line takes.
    assert!((second - first).as_micros().abs_diff(20_000) < 80);
    assert_eq!(panel.violations(), []);
}

#[test]
fn restating_keeps_the_presets_pulse_width() {
    let (panel, mut display) = started();
    display.set_idle(false).unwrap();
    display.set_orientation(ramwr::Rotation::Deg90).unwrap();
    assert_eq!(panel.register(0xBA), Some(vec![0x0A]));
}

#[test]
fn addresses_follow_the_rotation() {
    let (panel, mut display) = started();
    let out_of_range = Err(crate::galaxycore::range("last", 0, 239));
    assert_eq!(
        display.send(RowAddress {
            first: 0,
            last: 319
        }),
        out_of_range
    );
    display
        .send(ColumnAddress {
            first: 300,
            last: 319,
        })
        .unwrap();
    display.set_orientation(ramwr::Rotation::Deg90).unwrap();
    assert_eq!(display.send(ColumnAddress::default()), out_of_range);
    sent(&panel);
    display
        .send(RowAddress {
            first: 0,
            last: 319,
        })
        .unwrap();
    assert_eq!(sent(&panel), "2A 00 00 00 EF; 2B 00 00 01 3F");
    assert_eq!(panel.violations(), []);
}

#[test]
fn the_driven_lines_must_cover_the_glass() {
    // The scan starts at the top, so this glass has lines 0 to 175.
    let (panel, mut display) = started_with_glass(area(0, 0, 320, 176));
    let scan = |lines, reverse_gates| DisplayFunction {
        lines,
        reverse_gates,
        ..Default::default()
    };
    assert_refused(
        &panel,
        &mut display,
        scan(168, false),
        "cover the panel area",
    );
    assert_refused(&panel, &mut display, scan(176, true), "all 240 lines");
    display.send(scan(176, false)).unwrap();
    assert_upright(&panel, &mut display);
    display.init(&mut panel.delay()).unwrap();
    assert_eq!(panel.register(0xB6), Some(vec![0x00, 0x00, 0x15]));
}
