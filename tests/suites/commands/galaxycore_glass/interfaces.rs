//! Reads on every bus, two lanes, and the RGB and VSYNC interfaces.

use embedded_graphics::{pixelcolor::Rgb666, prelude::*};
use ramwr::{
    Builder, Error, Identity, Polarity, Porches, RgbSignals, RgbWidth,
    bus::{self, ReadBus},
    controller::{Accepts, Readable},
    sim::{ActiveInterface, Panel, Wiring},
};

use super::{Chip, ID, commands::*, rig::*};

fn check_reads<B: ReadBus>(panel: &Panel, chip: Chip, bus: B)
where
    Chip: Readable<B::Wiring> + Accepts<B::Wiring, Rgb666>,
{
    let builder = Builder::new(chip, bus)
        .reset_pin(panel.reset())
        .color::<Rgb666>();
    let mut display = builder.init(&mut panel.delay()).unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected));
    let id: Id = display.read().unwrap();
    assert_eq!([id.manufacturer, id.version, id.driver], ID);
    assert_eq!(display.read(), Ok(Id1(ID[0])));
    assert_eq!(display.read(), Ok(Id2(ID[1])));
    assert_eq!(display.read(), Ok(Id3(ID[2])));

    display.set_tearing_effect(true).unwrap();
    display.set_tear_scanline(201).unwrap();
    let status: Status = display.read().unwrap();
    assert!(status.booster_on && status.awake && status.normal && status.display_on);
    assert!(status.tearing_on && !status.idle && !status.partial);
    assert_eq!(status.depth, Some(BusDepth::Bits18));
    display
        .wait_for_tear(&mut panel.te(), &mut panel.delay(), 50)
        .unwrap();
    assert_eq!(display.read(), Ok(Scanline(201)));

    display.fill_solid(&area(0, 0, 1, 1), Rgb666::RED).unwrap();
    assert_eq!(panel.picture().pixel(Point::zero()), Some(RgbColor::RED));
    assert_eq!(panel.violations(), []);
}

#[test]
fn every_reading_on_the_serial_buses() {
    let four = panel();
    check_reads(
        &four,
        Chip::default(),
        bus::spi_readable(four.spi(), four.dc()),
    );
    let packed = panel().wiring(Wiring::Spi3);
    check_reads(&packed, Chip::default(), bus::spi3(packed.spi()));
    let nine = panel().wiring(Wiring::Spi3);
    check_reads(&nine, Chip::default(), bus::spi3_9bit(nine.spi9()));
}

#[test]
fn every_reading_on_the_parallel_buses() {
    macro_rules! widths {
        ($($lines:literal),+) => {$(
            for (wiring, chip) in [
                (Wiring::I8080($lines), Chip::default()),
                (Wiring::I8080TypeII($lines), Chip::default().with_8080_ii()),
            ] {
                let panel = panel().wiring(wiring);
                let data: [_; $lines] = core::array::from_fn(|n| panel.data(n));
                let bus = bus::i8080_readable(data, panel.dc(), panel.wr(), panel.rd(), panel.delay());
                check_reads(&panel, chip, bus);
            }
        )+};
    }
    widths!(8, 9, 16, 18);
}

#[test]
fn two_lanes_stay_enabled() {
    let panel = panel().wiring(Wiring::Spi3);
    let bus = bus::dual_lane(panel.sck(), panel.sda(), panel.dc(), panel.cs());
    let mut display = Builder::new(Chip::default(), bus)
        .init(&mut panel.delay())
        .unwrap();
    let lanes = |enabled, format| DualLaneControl { enabled, format };
    for refused in [
        lanes(false, LaneFormat::Rgb565),
        lanes(true, LaneFormat::Rgb666),
    ] {
        assert!(matches!(display.send(refused), Err(Error::Conflict(_))));
    }
    assert!(matches!(
        display.send(MemoryWrite { pixels: &[0; 2] }),
        Err(Error::Conflict(_))
    ));
    display.send(lanes(true, LaneFormat::Rgb565)).unwrap();
    assert_upright(&panel, &mut display);
}

#[test]
fn the_rgb_interface_is_set_up_before_it_starts() {
    let (panel, mut display) = started_with_glass(area(0, 0, 240, 240));
    let delay = &mut panel.delay();
    let [f6, b0, b0_b5] = super::MASKS;
    let window = "2A 00 00 00 EF; 2B 00 00 00 EF; 2C";
    sent(&panel);
    display
        .use_rgb(RgbSignals::new(RgbWidth::Bits6), delay)
        .unwrap();
    assert_eq!(
        sent(&panel),
        format!("FE; EF; {f6}; {b0}; B0 40; 3A 65; F6 C1; F6 C7; {window}")
    );

    let mut signals = RgbSignals::new(RgbWidth::Bits16);
    (signals.vsync, signals.falling_edge) = (Polarity::ActiveHigh, true);
    let mut porches = Porches::new(4, 5, 32);
    assert_eq!(
        display.use_rgb_sync(signals, porches, delay),
        Err(crate::galaxycore::range("horizontal_back", 2, 31))
    );
    porches.horizontal_back = 20;
    display.use_rgb_sync(signals, porches, delay).unwrap();
    assert_eq!(
        sent(&panel),
        format!("FE; EF; {f6}; F6 C1; {b0_b5}; B0 6A; B5 04 05 14; 3A 55; F6 C0; F6 C6; {window}")
    );
    assert_eq!(panel.active_interface(), ActiveInterface::Rgb);

    display.use_internal_clock(delay).unwrap();
    assert_eq!(
        sent(&panel),
        format!("FE; EF; {f6}; F6 C0; {b0}; B0 01; 3A 55; F6 C0")
    );
    assert_upright(&panel, &mut display);
}

#[test]
fn typed_commands_tune_and_stop_the_rgb_interface() {
    let (panel, mut display) = started();
    let porches = Porches::new(4, 5, 6);
    let signals = RgbSignals::new(RgbWidth::Bits18);
    display
        .use_rgb_sync(signals, porches, &mut panel.delay())
        .unwrap();
    let narrow = PixelFormat {
        rgb: RgbDepth::Bits16,
        bus: BusDepth::Bits16,
    };
    assert_refused(&panel, &mut display, narrow, "width of the RGB interface");
    assert_refused(
        &panel,
        &mut display,
        RgbSignalControl::default(),
        "RGB mode",
    );
    assert_refused(
        &panel,
        &mut display,
        RowAddress::default(),
        "use_internal_clock",
    );

    let control = RgbSignalControl {
        mode: RgbMode::Sync,
        hsync_high: true,
        ..Default::default()
    };
    display.send(control).unwrap();
    display
        .send(BlankingPorch {
            vertical_front: 9,
            vertical_back: 10,
            horizontal_back: 11,
        })
        .unwrap();
    display.init(&mut panel.delay()).unwrap();
    assert_eq!(panel.register(0xB0), Some(vec![0x65]));
    assert_eq!(panel.register(0xB5), Some(vec![9, 10, 11]));
    assert_eq!(panel.register(0x3A), Some(vec![0x65]));
    assert_eq!(panel.active_interface(), ActiveInterface::Rgb);

    display.send(InterfaceControl::default()).unwrap();
    assert_upright(&panel, &mut display);
    assert_eq!(panel.register(0xB0), Some(vec![0x01]));
}

#[test]
fn the_vsync_interface_takes_pixels_and_no_scrolling() {
    let panel = panel().wiring(Wiring::I8080(8));
    let builder = Builder::new(Chip::default(), bus::Parallel8(panel.interface()));
    let mut display = builder.init(&mut panel.delay()).unwrap();
    let vsync = InterfaceControl {
        clock: FrameClock::Vsync,
        ..Default::default()
    };
    display.set_scroll_offset(1).unwrap();
    assert!(matches!(display.send(vsync), Err(Error::Conflict(_))));
    display.reset_scroll().unwrap();

    display
        .send(RgbSignalControl {
            vsync_high: true,
            ..Default::default()
        })
        .unwrap();
    display.use_vsync(&mut panel.delay()).unwrap();
    assert_eq!(panel.register(0xB0), Some(vec![0x09]));
    assert_eq!(panel.active_interface(), ActiveInterface::Vsync);
    assert_upright(&panel, &mut display);
    display.use_internal_clock(&mut panel.delay()).unwrap();
    assert_eq!(panel.active_interface(), ActiveInterface::Internal);

    display.send(vsync).unwrap();
    assert!(matches!(
        display.send(ScrollStart { row: 1 }),
        Err(Error::Conflict(_))
    ));
    display.init(&mut panel.delay()).unwrap();
    assert_eq!(panel.active_interface(), ActiveInterface::Vsync);
    assert_upright(&panel, &mut display);
}
