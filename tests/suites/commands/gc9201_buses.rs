//! The GC9201's reads on each bus, and its resynchronisation, in the simulator.

use core::array::from_fn;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::digital::OutputPin;
use ramwr::{
    Builder, Color, ColorOrder, Identity, Rotation,
    bus::{self, Bus, ReadBus},
    chips::{Gc9201, gc9201::Register},
    controller::{Accepts, ReadableRam},
    sim::{Model, Panel, Pin, Wiring},
};

use crate::gc9201_rig::{draw, pattern, shows};

fn reads<P: Color, B: Bus + ReadBus>(
    wiring: Wiring,
    bus: impl Fn(&Panel) -> B,
    colors: [P; 6],
    entry: u16,
) where
    Gc9201: Accepts<B::Wiring, P> + ReadableRam<B::Wiring>,
{
    let panel = Panel::new(Model::Gc9201).wiring(wiring);
    let builder = Builder::new(Gc9201::default(), bus(&panel)).color::<P>();
    let mut display = builder.init(&mut panel.delay()).unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected), "{wiring:?}");
    assert_eq!(display.read(), Ok(Register::<0x03>(entry)), "{wiring:?}");
    assert_eq!(display.read(), Ok(Register::<0x14>(0x637C)), "{wiring:?}");

    let area = Rectangle::new(Point::new(9, 170), Size::new(3, 2));
    for (rotation, order) in [
        (Rotation::Deg0, ColorOrder::Bgr),
        (Rotation::Deg90, ColorOrder::Rgb),
    ] {
        display.set_orientation(rotation).unwrap();
        display.set_color_order(order).unwrap();
        display.fill_contiguous(&area, colors).unwrap();
        let mut pixels = [Rgb666::BLACK; 6];
        display.read_ram(&area, &mut pixels).unwrap();
        assert_eq!(pixels, RGB666, "{wiring:?}");
    }
    assert_eq!(panel.violations(), [], "{wiring:?}");
}

const RGB565: [Rgb565; 6] = [
    Rgb565::new(16, 12, 3),
    Rgb565::new(1, 63, 30),
    Rgb565::new(15, 33, 0),
    Rgb565::RED,
    Rgb565::GREEN,
    Rgb565::BLUE,
];

/// The same colours, with the highest of 5 bits repeated as the lowest of 6.
const RGB666: [Rgb666; 6] = [
    Rgb666::new(33, 12, 6),
    Rgb666::new(2, 63, 61),
    Rgb666::new(30, 33, 0),
    Rgb666::RED,
    Rgb666::GREEN,
    Rgb666::BLUE,
];

#[test]
fn reads_on_spi() {
    macro_rules! both_formats {
        ($wiring:expr, $bus:expr) => {
            reads($wiring, $bus, RGB565, 0x1030);
            reads($wiring, $bus, RGB666, 0x1230);
        };
    }
    both_formats!(Wiring::Spi4, |p| bus::spi_readable(p.spi(), p.dc()));
    both_formats!(Wiring::Spi3, |p| bus::spi3(p.spi()));
    both_formats!(Wiring::Spi3, |p| bus::spi3_9bit(p.spi9()));
    for id in [false, true] {
        both_formats!(Wiring::SpiStartByte { id }, |p| bus::spi_start_byte(
            p.spi(),
            id
        ));
    }
}

#[test]
fn reads_in_parallel() {
    macro_rules! both_strobes {
        ($lines:literal, $colors:expr, $entry:literal) => {
            let data = |p: &Panel| -> [Pin; $lines] { from_fn(|n| p.data(n)) };
            let i8080 = |p: &Panel| bus::i8080_readable(data(p), p.dc(), p.wr(), p.rd(), p.delay());
            let m6800 =
                |p: &Panel| bus::m6800_readable(data(p), p.dc(), p.enable(), p.rw(), p.delay());
            reads(Wiring::I8080($lines), i8080, $colors, $entry);
            reads(Wiring::M6800($lines), m6800, $colors, $entry);
        };
    }
    both_strobes!(8, RGB565, 0x1030);
    both_strobes!(8, RGB666, 0x1230);
    both_strobes!(9, RGB666, 0x1030);
    both_strobes!(16, RGB565, 0x1030);
    both_strobes!(16, RGB666, 0x1330);
    both_strobes!(18, RGB666, 0x1030);
}

#[test]
fn a_stray_strobe_is_undone_by_resynchronizing_and_by_starting_again() {
    macro_rules! on_lines {
        ($lines:literal) => {
            for (restart, zero) in [(false, false), (true, false), (false, true), (true, true)] {
                let panel = Panel::new(Model::Gc9201).wiring(Wiring::I8080($lines));
                let data: [Pin; $lines] = from_fn(|n| panel.data(n));
                let bus = bus::i8080(data, panel.dc(), panel.wr());
                let builder = Builder::new(Gc9201::default(), bus).color::<Rgb666>();
                let mut display = builder.init(&mut panel.delay()).unwrap();

                // The upper half of an index would be the first of five zeros.
                if zero {
                    panel.dc().set_low().unwrap();
                    (0..$lines).for_each(|n| panel.data(n).set_low().unwrap());
                }
                panel.wr().set_low().unwrap();
                panel.wr().set_high().unwrap();
                assert_ne!(panel.violations(), []);
                if restart {
                    display.init(&mut panel.delay()).unwrap();
                } else {
                    display.resynchronize().unwrap();
                }
                panel.take_violations();
                assert_eq!(panel.register(0x01), Some(vec![0x01, 0x1C]));
                draw(&mut display);
                shows(&panel, pattern);
            }
        };
    }
    on_lines!(8);
    on_lines!(9);
}
