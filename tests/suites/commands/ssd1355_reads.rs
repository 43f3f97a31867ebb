//! The SSD1355's readings through the display, on the simulator's pins.

use std::array;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Builder, Color, ColorOrder, Identity, Rotation, TearMode,
    bus::{self, ReadBus},
    chips::{Ssd1355, ssd1355::*},
    controller::{Accepts, ReadableRam},
    sim::{Model, Panel, Wiring},
};

use crate::ssd1355_rig::color;

#[rustfmt::skip]
fn reads<B: ReadBus, P: Color>(panel: &Panel, bus: B, depth: BusDepth)
where
    Ssd1355: Accepts<B::Wiring, P> + ReadableRam<B::Wiring>,
{
    let builder = Builder::new(Ssd1355::default(), bus).color::<P>().orientation(Rotation::Deg90);
    let mut display = builder.reset_pin(panel.reset()).init(&mut panel.delay()).unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected));
    assert_eq!(display.read(), Ok(Id(0)));

    let otp = Otp { id: 9, trim_a: -3, trim_b: 4, trim_c: 1 };
    display.send(CommandLock { action: LockAction::LockSupplementary }).unwrap();
    display.send(OtpEmulation(otp)).unwrap();
    display.send(TearingOn { mode: TearMode::FramesAndLines }).unwrap();
    display.set_inverted(true).unwrap();
    display.set_scroll_offset(2).unwrap();
    display.set_brightness(0x6A).unwrap();
    assert_eq!((display.read(), display.read()), (Ok(Id(9)), Ok(Id1(9))));
    assert_eq!(display.read(), Ok(otp));
    assert_eq!((panel.otp(), panel.register(0xFD)), (Some([0, 0]), Some(vec![0xB0])));
    assert!(matches!(display.read(), Ok(PowerStatus { partial: false, awake: true, normal: false, display_on: true, .. })));
    assert!(matches!(display.read(), Ok(MemoryAccessStatus { reverse_rows: true, reverse_columns: true, vertical_increment: false, color_order: ColorOrder::Bgr, .. })));
    assert_eq!(display.read::<PixelFormatStatus>().unwrap().depth, Some(depth));
    assert!(matches!(display.read(), Ok(ImageStatus { scrolling: true, inverted: true, all_pixels_on: false, .. })));
    assert!(matches!(display.read(), Ok(SignalStatus { tearing_on: true, tear_mode: TearMode::FramesAndLines, .. })));
    assert_eq!(display.read(), Ok(Brightness { level: 6 }));

    let area = Rectangle::new(Point::new(150, 7), Size::new(4, 2));
    display.fill_contiguous(&area, (0..8).map(color)).unwrap();
    let mut pixels = [Rgb666::new(1, 2, 3); 8];
    display.read_ram(&area, &mut pixels).unwrap();
    assert_eq!(pixels, array::from_fn(|bits| color(bits as u32)));
    assert_eq!(panel.violations(), []);
}

#[test]
fn every_reading_on_every_parallel_bus() {
    macro_rules! on {
        ($($lines:literal $color:ident $depth:ident),+) => {$(
            let panel = Panel::new(Model::Ssd1355).wiring(Wiring::I8080($lines));
            let data = array::from_fn::<_, $lines, _>(|n| panel.data(n));
            let bus = bus::i8080_readable(data, panel.dc(), panel.wr(), panel.rd(), panel.delay());
            reads::<_, $color>(&panel, bus, BusDepth::$depth);

            let panel = Panel::new(Model::Ssd1355).wiring(Wiring::M6800($lines));
            let data = array::from_fn::<_, $lines, _>(|n| panel.data(n));
            let bus = bus::m6800_readable(data, panel.dc(), panel.enable(), panel.rw(), panel.delay());
            reads::<_, $color>(&panel, bus, BusDepth::$depth);
        )+};
    }
    on!(8 Rgb565 Bits16, 8 Rgb666 Bits18, 16 Rgb565 Bits16, 16 Rgb666 Bits18, 18 Rgb666 Bits18);
}
