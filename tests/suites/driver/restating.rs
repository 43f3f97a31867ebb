//! What the display sends when it has to tell the chip its settings again.

use embedded_graphics::prelude::*;
use ramwr::{
    Builder, Power, Raw, RgbSignals, RgbWidth, Rotation, Step, TestCard,
    bus::Serial,
    chips::{Gc9a01a, Gc9308},
    sim::{Model, Panel},
};

use crate::{rig::gc9a01a, rig::rect};

#[test]
fn a_restart_in_rgb_mode_sets_the_width_first_and_the_window_last() {
    let panel = Panel::new(Model::Gc9308).glass_area(rect(40, 20, 200, 200));
    let builder =
        Builder::new(Gc9308::default(), Serial(panel.interface())).reset_pin(panel.reset());
    let mut display = builder
        .panel_area(rect(40, 20, 200, 200))
        .init(&mut panel.delay())
        .unwrap();
    display
        .use_rgb(RgbSignals::new(RgbWidth::Bits6), &mut panel.delay())
        .unwrap();
    panel.take_commands();
    display.init(&mut panel.delay()).unwrap();

    let commands = panel
        .take_commands()
        .into_iter()
        .map(|command| (command.opcode, command.parameters));
    let from_interface: Vec<_> = commands
        .skip_while(|command| command.0 != 0xF6)
        .take(5)
        .collect();
    let window = [
        (0x2A, vec![0, 40, 0, 239]),
        (0x2B, vec![0, 20, 0, 219]),
        (0x2C, vec![]),
    ];
    assert_eq!(
        from_interface[..2],
        [(0xF6, vec![0xC1]), (0xF6, vec![0xC7])]
    );
    assert_eq!(from_interface[2..], window);
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_chip_that_is_taken_over_keeps_its_scroll_while_other_modes_are_set() {
    let (panel, mut before) = gc9a01a();
    TestCard::new().draw(&mut before).unwrap();
    before.set_scroll_offset(30).unwrap();
    let picture = panel.picture();
    let attach = || {
        Builder::new(Gc9a01a::default(), Serial(panel.interface()))
            .attach(Power::Awake)
            .unwrap()
    };
    attach().set_brightness(9).unwrap();
    let command = &Raw(0xC3, &[0x13]);
    attach().send(command).unwrap();
    assert_eq!(panel.picture().diff(&picture), None);
}

#[test]
fn a_command_that_upsets_the_settings_is_followed_by_them_at_once() {
    let (panel, mut display) = gc9a01a();
    display.set_scroll_offset(30).unwrap();
    // Upside down, the same offset starts 30 rows from the other end.
    display.send(Raw(0x36, &[0xC8])).unwrap();
    assert_eq!(panel.register(0x37), Some(vec![0, 210]));
}

#[test]
fn the_modes_of_a_start_up_table_outlast_a_change_of_orientation() {
    const TABLE: &[Step] = &[
        Step::Write(0xFE, &[]),
        Step::Write(0xEF, &[]),
        Step::Write(0xB0, &[0x09]),
        Step::Write(0x44, &[0x00, 0x0A]),
    ];
    let panel = Panel::new(Model::Gc9a01a);
    let builder = Builder::new(
        Gc9a01a::default().with_table(TABLE),
        Serial(panel.interface()),
    );
    let mut display = builder.init(&mut panel.delay()).unwrap();
    display.set_brightness(9).unwrap();
    display.set_orientation(Rotation::Deg90).unwrap();
    assert_eq!(
        (panel.register(0x44), panel.register(0xB0)),
        (Some(vec![0x00, 0x0A]), Some(vec![0x09]))
    );
    assert_eq!(
        display.wait_for_tear(&mut panel.te(), &mut panel.delay(), 50),
        Ok(())
    );
}
