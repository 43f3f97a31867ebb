//! Sellers' tables for the SSD1355 that have a display offset and A7 clear.

use embedded_graphics::prelude::*;
use ramwr::{Error, Raw, Rotation, Step::Write, chips::Ssd1355};

use crate::ssd1355_rig::{builder, draw, glass, pattern, refused, shows, start};

macro_rules! chip {
    ($access:literal, $offset:literal) => {
        Ssd1355::default().with_vendor_table(&[
            Write(0xFD, &[0xB3]),
            Write(0x36, &[$access, 0x01]),
            Write(0xCA, &[0x7F]),
            Write(0xC8, &[$offset]),
        ])
    };
}

#[test]
fn an_offset_that_keeps_the_rows_together_is_followed() {
    let (panel, mut display) = start(glass(160), chip!(0x48, 0x90));
    assert_eq!(display.size(), Size::new(128, 128));
    let centred = |y, bits| if (16..144).contains(&y) { bits } else { 0 };
    shows(&panel, |x, y| {
        centred(y, pattern(127 - x, (143 - y).max(0)))
    });
    assert_eq!(panel.register(0xC8), Some(vec![0x90]));

    display.set_orientation(Rotation::Deg180).unwrap();
    draw(&mut display);
    shows(&panel, |x, y| centred(y, pattern(x, (y - 16).max(0))));
    assert_eq!(panel.register(0xC8), Some(vec![0x10]));

    display.send(Raw(0xC8, &[0x80])).unwrap();
    assert_eq!(panel.register(0xC8), Some(vec![0x20]));
    refused(&panel, &mut display, Raw(0xC8, &[0x7F]), "rows");
    refused(&panel, &mut display, Raw(0xCA, &[0x80]), "from 15 to 127");
}

#[test]
fn an_offset_past_the_limit_is_never_sent_with_a7_set() {
    let panel = glass(160);
    assert!(builder(&panel, chip!(0xC8, 0x90)).build().is_err());
    assert!(builder(&panel, chip!(0x48, 0x40)).build().is_err());

    // Turned over, the offset of figure 9-13 would be 128.
    let (panel, mut display) = start(panel, chip!(0x48, 0x20));
    refused(
        &panel,
        &mut display,
        Raw(0x36, &[0x88, 0x01]),
        "turned over",
    );
    let outcome = display.set_orientation(Rotation::Deg180);
    assert!(matches!(outcome, Err(Error::Conflict(_))), "{outcome:?}");
    assert_eq!(panel.take_commands(), []);
    assert_eq!(panel.violations(), []);
}
