//! Starting the SSD1355 with other glass, tables and earlier states, judged by the simulator's glass.

use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Rotation,
    Step::{Wait, Write},
    bus::Serial,
    chips::Ssd1355,
    sim::{Model, Panel},
};

use crate::ssd1355_rig::{builder, draw, glass, pattern, shows, start};

#[test]
fn the_panel_areas_y_has_no_effect() {
    let area = Rectangle::new(Point::new(10, 40), Size::new(96, 64));
    let panel = Panel::new(Model::Ssd1355).glass_area(area);
    let placed = builder(&panel, Ssd1355::default())
        .panel_area(area)
        .orientation(Rotation::Deg90);
    let mut display = placed.init(&mut panel.delay()).unwrap();
    draw(&mut display);
    shows(&panel, |x, y| pattern(y, 95 - x));
    assert_eq!(panel.register(0xC8).unwrap(), [0]);

    let flat = Rectangle::new(Point::zero(), Size::new(128, 15));
    let error = builder(&panel, Ssd1355::default())
        .panel_area(flat)
        .build()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the panel area's height must be from 16 to 160"
    );
}

#[test]
fn a_users_table_goes_out_as_it_is() {
    let chip = Ssd1355::default().with_table(&[
        Write(0xFD, &[0xB3]),
        Write(0xCA, &[0x5F]),
        Write(0xC8, &[0x20]),
        Write(0x36, &[0x40, 0x03]),
        Write(0x21, &[]),
        Wait(5),
        Write(0xFD, &[0xB0]),
        Write(0xFD, &[0x16]),
    ]);
    let (panel, display) = start(glass(160), chip);
    let sent: Vec<_> = panel
        .take_commands()
        .into_iter()
        .map(|c| [vec![c.opcode], c.parameters].concat())
        .collect();
    let table: [&[u8]; 7] = [
        &[0xFD, 0xB3],
        &[0xCA, 0x5F],
        &[0xC8, 0x20],
        &[0x36, 0x40, 0x03],
        &[0x21],
        &[0xFD, 0xB0],
        &[0xFD, 0x16],
    ];
    assert_eq!(sent[..7], table);
    assert_eq!(display.size(), Size::new(128, 96));
    assert_eq!(panel.register(0xFD).unwrap(), [0xB0]);
    // The offset centres the 96 rows, and the exchanged COM halves swap odd rows with even ones.
    shows(&panel, |x, y| {
        if (32..128).contains(&y) {
            pattern(x, (y - 32) ^ 1)
        } else {
            0
        }
    });
}

#[test]
fn start_up_without_a_reset_pin_cures_any_state() {
    for ending in [
        &[][..],
        &[&[0x12][..], &[0x10], &[0xB3, 0x00]],
        &[&[0x23], &[0xFD, 0x16]],
    ] {
        let (panel, _) = start(glass(160), Ssd1355::glass_128x128());
        let mut wires = panel.interface();
        #[rustfmt::skip]
        let mess: &[&[u8]] = &[
            &[0xB3, 0x01], &[0x51, 0x20], &[0xC8, 0x10], &[0xC9, 0x11], &[0x33, 4, 120, 4],
            &[0x37, 50], &[0x30, 3, 9], &[0x21], &[0x35, 0x01], &[0x36, 0x40, 0x32], &[0x3A, 0x06],
        ];
        for command in mess.iter().chain(ending) {
            wires.send_commands(U8(&command[..1])).unwrap();
            if command.len() > 1 {
                wires.send_data(U8(&command[1..])).unwrap();
            }
        }
        let mut display = Builder::new(Ssd1355::default(), Serial(wires))
            .init(&mut panel.delay())
            .unwrap();
        shows(&panel, |_, _| 0);
        draw(&mut display);
        shows(&panel, pattern);
        assert_eq!(
            [0xB3, 0xBA, 0xD2].map(|opcode| panel.register(opcode).unwrap()[0]),
            [0x03, 0x80, 0xC0]
        );
    }
}
