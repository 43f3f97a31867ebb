//! Starting the GC9201 with other tables and from earlier states, judged by the simulator's glass.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ramwr::{
    Builder, Step, bus,
    chips::{Gc9201, gc9201::GateScan},
};

use crate::{
    gc9201::BARE,
    gc9201_rig::{Rig, WHOLE, draw, output, pattern, shows},
};

#[test]
fn a_users_table_goes_out_as_it_is_and_the_picture_is_upright() {
    // Both scans reversed, a turned RAM in another format, and RAM given to the RGB interface.
    const TABLE: &[Step] = &[
        Step::Write(0x01, &[0x02, 0x1C]),
        Step::Write(0x03, &[0x02, 0x08]),
        Step::Write(0x11, &[0x10, 0x38]),
        Step::Wait(50),
        Step::Write(0x0C, &[0x01, 0x10]),
    ];
    let mut rig = Rig::with(BARE.with_table(TABLE), WHOLE);
    let sent = rig.panel.take_commands().into_iter().take(4);
    assert_eq!(
        sent.map(|c| [&[c.opcode], &c.parameters[..]].concat())
            .collect::<Vec<_>>(),
        [
            [0x01, 0x02, 0x1C],
            [0x03, 0x02, 0x08],
            [0x11, 0x10, 0x38],
            [0x0C, 0x01, 0x10]
        ]
    );
    shows(&rig.panel, pattern);
    rig.display.sleep(&mut rig.panel.delay()).unwrap();
    rig.display.wake(&mut rig.panel.delay()).unwrap();
    assert_eq!(rig.register(0x11), 0x1038);
    shows(&rig.panel, pattern);
}

#[test]
fn starts_without_a_reset_pin_from_any_state() {
    const LEAST: &[Step] = &[Step::Write(0x11, &[0x10, 0x3B])];
    let states: [fn(&mut Rig); 5] = [
        |rig| rig.display.sleep(&mut rig.panel.delay()).unwrap(),
        |rig| rig.display.set_scroll_offset(9).unwrap(),
        |rig| rig.use_rgb().unwrap(),
        |rig| {
            rig.display.set_partial_area(3..9).unwrap();
            rig.send(output(false, true).with_lines(16).unwrap());
            rig.send(GateScan { skipped_blocks: 3 });
        },
        // A read that was cut short.
        |rig| {
            use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
            let mut bus = rig.panel.interface();
            bus.send_commands(U8(&[0x66])).unwrap();
            bus.send_data(U8(&[0, 1])).unwrap();
        },
    ];
    for chip in [Gc9201::default(), BARE.with_table(LEAST)] {
        for leave in states {
            let mut rig = Rig::new();
            leave(&mut rig);
            let panel = rig.panel;
            let bus = bus::spi(panel.spi(), panel.dc());
            let mut display = Builder::new(chip, bus).init(&mut panel.delay()).unwrap();
            shows(&panel, |_| Rgb888::BLACK);
            draw(&mut display);
            shows(&panel, pattern);
        }
    }
}
