//! The GC9201's RGB mode, judged by the simulator.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{Error, RgbWidth, Rotation, chips::gc9201::*, sim::ActiveInterface};

use crate::{
    gc9201::reason,
    gc9201_rig::{Rig, draw, output, pattern, shows},
};

#[test]
fn rgb_mode_keeps_ram_open_and_lends_it_to_the_bus() {
    let mut rig = Rig::new();
    rig.display
        .fill_solid(
            &Rectangle::new(Point::new(5, 5), Size::new(2, 2)),
            Rgb565::BLACK,
        )
        .unwrap();
    rig.use_rgb().unwrap();
    assert_eq!(rig.panel.active_interface(), ActiveInterface::Rgb);
    assert_eq!(
        [0x01, 0x0C, 0x36, 0x37, 0x38, 0x39, 0x20, 0x21].map(|index| rig.register(index)),
        [0x111C, 0x0111, 175, 0, 219, 0, 0, 0]
    );
    assert_eq!(rig.last_index(), 0x22);
    rig.display.set_inverted(true).unwrap();
    assert_eq!(rig.last_index(), 0x22);
    rig.send(Vcom::default());
    assert_eq!(rig.last_index(), 0x22);
    assert_eq!(rig.display.read(), Ok(Id(0x9201)));
    assert_eq!(rig.last_index(), 0x22);

    let interface = |mode| InterfaceControl {
        mode,
        width: RgbWidth::Bits6,
    };
    rig.send(interface(InterfaceMode::RgbClock));
    rig.send(DriverOutput {
        vsync_high: true,
        ..output(true, false)
    });
    rig.display.set_orientation(Rotation::Deg180).unwrap();
    assert_eq!(
        [0x01, 0x0C].map(|index| rig.register(index)),
        [0x811C, 0x0012]
    );
    draw(&mut rig.display);
    shows(&rig.panel, |p| pattern(Point::new(175, 219) - p));

    rig.send(interface(InterfaceMode::Rgb));
    assert_eq!(rig.last_index(), 0x22);
    assert!(reason(rig.display.clear(Rgb565::RED).map_err(Error::from)).contains("RGB interface"));
    rig.display
        .use_internal_clock(&mut rig.panel.delay())
        .unwrap();
    assert_eq!(rig.panel.active_interface(), ActiveInterface::Internal);
    rig.display.clear(Rgb565::RED).unwrap();
    shows(&rig.panel, |_| Rgb888::RED);
}

#[test]
fn rgb_mode_excludes_what_the_chip_cannot_do_in_it() {
    let mut rig = Rig::new();
    rig.display.set_scroll_offset(1).unwrap();
    assert!(reason(rig.use_rgb()).contains("RGB mode excludes"));
    rig.display.reset_scroll().unwrap();
    rig.send(BlankingPorch {
        vertical_front: 5,
        vertical_back: 3,
    });
    rig.use_rgb().unwrap();
    rig.refuses(
        DriveWaveform {
            alternation: Alternation::Interlaced,
        },
        "interlaced",
    );
    rig.refuses(ScrollStart { offset: 1 }, "RGB mode excludes");
    for result in [
        rig.display.set_scroll_offset(1),
        rig.display.set_partial_area(0..8),
        rig.display.set_orientation(Rotation::Deg90),
    ] {
        assert!(reason(result).contains("RGB mode excludes"));
    }
    assert_eq!(rig.panel.take_commands(), []);
    shows(&rig.panel, pattern);
}
