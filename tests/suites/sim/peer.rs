//! The models against mipidsi, whose GC9A01 and ILI9225 drivers run on real panels.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use mipidsi::{
    Builder,
    interface::SpiInterface,
    models::{GC9A01, ILI9225Rgb565},
    options::{ColorInversion, ColorOrder, Orientation, Rotation},
};
use ramwr::sim::{Model, Pin, Spi, ViolationKind::*};

use crate::host::{Host, area, pattern};

fn start<'a, M: mipidsi::models::Model<ColorFormat = Rgb565>>(
    host: &Host,
    model: M,
    rotation: Rotation,
    buffer: &'a mut [u8],
) -> mipidsi::Display<SpiInterface<'a, Spi, Pin>, M, Pin> {
    let panel = &host.panel;
    Builder::new(model, SpiInterface::new(panel.spi(), panel.dc(), buffer))
        .reset_pin(panel.reset())
        .color_order(ColorOrder::Bgr)
        .invert_colors(ColorInversion::Inverted)
        .orientation(Orientation::new().rotate(rotation))
        .init(&mut panel.delay())
        .unwrap()
}

/// Draws the pattern with a patch off centre, and checks it on the glass in each rotation.
fn four_rotations<M: mipidsi::models::Model<ColorFormat = Rgb565>>(
    model: Model,
    driver: fn() -> M,
    start_up: &[ramwr::sim::ViolationKind],
) {
    for rotation in [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ] {
        let (host, mut buffer) = (Host::new(model), [0; 512]);
        let mut display = start(&host, driver(), rotation, &mut buffer);
        assert_eq!(host.kinds(), start_up);

        let (screen, patch) = (display.bounding_box(), area(10, 30, 7, 5));
        display
            .fill_contiguous(&screen, screen.points().map(|p| pattern(p.x, p.y)))
            .unwrap();
        display.fill_contiguous(&patch, [Rgb565::RED; 35]).unwrap();

        let last = host.panel.picture().bounding_box().bottom_right().unwrap();
        host.assert_shows(|x, y| {
            let (x, y) = match rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, last.x - x),
                Rotation::Deg180 => (last.x - x, last.y - y),
                Rotation::Deg270 => (last.y - y, x),
            };
            if patch.contains(Point::new(x, y)) {
                Rgb565::RED
            } else {
                pattern(x, y)
            }
        });
    }
}

#[test]
fn mipidsi_gc9a01() {
    // It holds reset low for 10 us, and switches on before anything is drawn.
    four_rotations(Model::Gc9a01a, || GC9A01, &[WaitTooShort, UnclearedRam]);
}

#[test]
fn mipidsi_ili9225_on_the_gc9201() {
    // It does not wait after reset, and sets R14h (twice), R0Fh and R15h as no GC9201 allows.
    let start_up = [
        WaitTooShort,
        ProhibitedValue,
        ProhibitedValue,
        ProhibitedValue,
        UnknownOpcode,
        UnclearedRam,
    ];
    four_rotations(Model::Gc9201, || ILI9225Rgb565, &start_up);
}

#[test]
fn its_ili9225_solid_fill_sends_the_wrong_opcode() {
    let (host, mut buffer) = (Host::new(Model::Gc9201), [0; 512]);
    let mut display = start(&host, ILI9225Rgb565, Rotation::Deg0, &mut buffer);
    let before = (host.panel.picture(), host.kinds()).0;
    display.clear(Rgb565::RED).unwrap();
    let reports = Vec::from_iter(host.panel.violations().iter().map(ToString::to_string));
    assert_eq!(
        reports,
        [
            "fault at 181ms, after command 2Ch: the GC9201's datasheet has no register 2Ch: its pixels go to R22h",
            "fault at 181ms, after command 2Ch: 77440 bytes followed 2Ch, which looks like pixels with no \
             index 22h before them: they never reach RAM",
        ]
    );
    assert_eq!(host.panel.picture(), before);
}
