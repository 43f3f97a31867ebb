//! Starting from a table of the user's, and from a chip in any state.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use ramwr::{
    Power, Raw, Rotation,
    Step::{self, Wait, Write},
    sim::{ActiveInterface, Model, Panel},
};

use super::{Chip, MODEL, commands::*, rig::*};

/// Sends a command behind the driver's back.
fn poke(panel: &Panel, opcode: u8, parameters: &[u8]) {
    for (data, bytes) in [(false, &[opcode][..]), (true, parameters)] {
        panel.dc().set_state(data.into()).unwrap();
        if !bytes.is_empty() {
            panel.spi().write(bytes).unwrap();
        }
    }
}

#[test]
fn the_default_starts_black_and_draws_upright() {
    let (panel, mut display) = started();
    assert_glass(&panel, |_, _| Rgb565::BLACK);
    assert_upright(&panel, &mut display);
}

#[test]
fn any_table_leaves_the_picture_upright() {
    const TABLES: &[&[Step]] = &[
        &[],
        // Both scans reversed, and locked again.
        &[
            Write(0xFE, &[]),
            Write(0xEF, &[]),
            Write(0xB6, &[0x00, 0x60, 0x1D]),
            Write(0xFE, &[]),
            Write(0xEE, &[]),
        ],
        // An orientation, format and inversion of its own.
        &[
            Write(0x36, &[0x70]),
            Write(0x3A, &[0x06]),
            Write(0x20, &[]),
            Write(0x11, &[]),
            Wait(120),
        ],
    ];
    for table in TABLES {
        let panel = panel();
        let mut display = start(&panel, Chip::default().with_table(table));
        let writes = table
            .iter()
            .copied()
            .filter(|step| matches!(step, Write(..)));
        assert!(sent(&panel).starts_with(&crate::galaxycore::text(writes)));
        assert_upright(&panel, &mut display);
        display.set_orientation(Rotation::Deg90).unwrap();
        draw(&mut display);
        let right = panel.picture().size().width as i32 - 1;
        assert_glass(&panel, |x, y| pattern(y, right - x));
    }
}

#[test]
fn a_tables_tearing_effect_is_kept() {
    let panel = panel();
    let table = &[Write(0xBA, &[0x83]), Write(0x35, &[0x00])];
    let mut display = start(&panel, Chip::default().with_table(table));
    display.set_idle(false).unwrap();
    display.set_orientation(Rotation::Deg180).unwrap();
    assert_eq!(panel.register(0xBA), Some(vec![0x83]));
    assert_eq!(
        display.wait_for_tear(&mut panel.te(), &mut panel.delay(), 50),
        Ok(())
    );
}

#[test]
fn without_a_reset_pin_a_chip_in_any_state_starts() {
    type Commands = &'static [(u8, &'static [u8])];
    const EVERY_MODE: Commands = &[
        (0xFE, &[]),
        (0xEF, &[]),
        (0x84, &[0x41]),
        (0x89, &[0x02]),
        (0x8A, &[0x40]),
        (0xB6, &[0x00, 0x70, 0x1D]),
        (0xE9, &[0x08]),
        (0x33, &[0, 10, 0, 200, 0, 30]),
        (0x37, &[0, 99]),
        (0x36, &[0x74]),
        (0x3A, &[0x66]),
        (0x20, &[]),
        (0x39, &[]),
        (0x35, &[1]),
        (0x53, &[0x2C]),
        (0x51, &[0x80]),
    ];
    const THEN: &[Commands] = &[
        &[(0x30, &[0, 5, 0, 9]), (0x12, &[])],
        &[(0xB0, &[0x40]), (0xF6, &[0xC6]), (0xFE, &[]), (0xEE, &[])],
        // The chip is in the wait that follows sleep in.
        &[(0x10, &[])],
    ];
    for then in THEN {
        let (panel, _) = started();
        for (opcode, parameters) in EVERY_MODE.iter().chain(*then) {
            poke(&panel, *opcode, parameters);
        }
        let mut display = builder(&panel, Chip::default())
            .init(&mut panel.delay())
            .unwrap();
        assert_glass(&panel, |_, _| Rgb565::BLACK);
        assert_upright(&panel, &mut display);
        assert!(!display.read::<Status>().unwrap().tearing_on);
        assert_eq!(panel.brightness(), Some(0));
        assert_eq!(panel.active_interface(), ActiveInterface::Internal);
    }
}

#[test]
fn a_second_start_keeps_what_the_user_sent() {
    let (panel, mut display) = started();
    let scan = DisplayFunction {
        reverse_gates: true,
        ..Default::default()
    };
    display.send(scan).unwrap();
    display.send(ScrollStart { row: 0 }).unwrap();
    display.send(Brightness { level: 9 }).unwrap();
    panel.power_cycle();
    display.init(&mut panel.delay()).unwrap();
    assert_upright(&panel, &mut display);
    assert_eq!(panel.register(0xB6).unwrap()[1], 0x40);
    assert_eq!(panel.brightness(), Some(9));
}

#[test]
fn a_software_reset_asks_for_a_new_start() {
    let (panel, mut display) = started();
    display.send(Raw(0x01, &[])).unwrap();
    assert_eq!(display.power(), Power::Off);
    assert_eq!(
        display.clear(Rgb565::RED),
        Err(ramwr::DrawError::NotStarted)
    );
    panel.delay().delay_ms(120);
    display.init(&mut panel.delay()).unwrap();
    assert_upright(&panel, &mut display);
}

#[test]
fn scrolling_replaces_partial_mode_that_the_driver_never_saw_end() {
    let (panel, mut display) = started();
    draw(&mut display);
    display.set_partial_area(5..10).unwrap();
    // A display in an unknown power state keeps changes until it is woken.
    let mut display = builder(&panel, Chip::default())
        .attach(Power::Unknown)
        .unwrap();
    display.set_scroll_offset(7).unwrap();
    display.wake(&mut panel.delay()).unwrap();
    assert_glass(&panel, |x, y| pattern(x, (y + 7) % 240));
}

#[test]
fn no_enable_mask_lacks_a_bit_that_a_table_without_masks_needs() {
    const FRAME_RATE: &[u8] = match MODEL {
        Model::Gc9308 => &[0x11, 0x00],
        _ => &[0x34],
    };
    const TABLE: &[Step] = &[
        Write(0xFE, &[]),
        Write(0xEF, &[]),
        Write(0xB5, &[2, 2, 2]),
        Write(0xE8, FRAME_RATE),
    ];
    let panel = panel();
    let values = |mask| {
        let commands = panel.take_commands().into_iter();
        Vec::from_iter(
            commands
                .filter(|c| c.opcode == mask)
                .map(|c| c.parameters[0]),
        )
    };
    let start = |table| {
        let builder = builder(&panel, Chip::default().with_table(table));
        builder.init(&mut panel.delay()).unwrap()
    };
    let mut display = start(TABLE);
    display.send(Raw(0xE9, &[0x00])).unwrap();
    assert_eq!(values(0x89), [0x03, 0x03]);
    start(TABLE);
    assert_eq!(values(0x84)[0], 0x61);

    // The same holds for a register that the user writes later.
    let mut display = start(&[]);
    display.send(Raw(0xE8, FRAME_RATE)).unwrap();
    display.send(Raw(0xE9, &[0x00])).unwrap();
    assert_eq!(values(0x89), [0x02, 0x03, 0x03]);
    assert_eq!(panel.violations(), []);
}
