//! The SSD1355's commands through the display, judged by the simulator's glass.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    ColorOrder, Orientation, Power, Raw, Rotation,
    chips::{Ssd1355, ssd1355::*},
};

use crate::ssd1355_rig::{builder, draw, glass, pattern, refused, shows, start, usual};

const UPRIGHT: MemoryAccess = MemoryAccess {
    reverse_rows: true,
    reverse_columns: false,
    vertical_increment: false,
    color_order: ColorOrder::Bgr,
    bus_width: BusWidth::Bits8,
    swap_com_halves: false,
    split_com: true,
};

#[test]
fn every_command_is_taken_whatever_the_lock() {
    use LockAction::*;
    for action in [UnlockSupplementary, UnlockBasic, LockSupplementary, LockAll] {
        let (panel, mut display) = usual();
        macro_rules! send {
            ($($command:expr),+) => {$(
                display.send(CommandLock { action }).unwrap();
                display.send($command).unwrap();
            )+};
        }
        #[rustfmt::skip]
        send!(
            Nop, SleepIn, SleepOut, PartialArea::default(), PartialModeOn, NormalModeOn, InversionOn,
            InversionOff, AllPixelsOn, DisplayOff, DisplayOn, ColumnAddress { first: 5, last: 6 },
            RowAddress { first: 7, last: 8 }, MemoryWrite, ScrollDefinition::default(),
            ScrollStart::default(), TearingOn::default(), TearingOff, UPRIGHT,
            PixelFormat { bus: BusDepth::Bits16 }, FunctionSelection::default(),
            Brightness::default(), OtpEmulation::default(), Gamma::default(), LinearGamma,
            Contrast { a: 1, b: 2, c: 3 }, PrechargeVoltage::default(), DisplayOffset::default(),
            HorizontalScroll::default(), MuxRatio::default(), PhaseLength::default(),
            SecondPrechargePeriod::default(), SecondPrechargeSpeed::default(), FrameRate::default(),
            Vcomh { level: 7 }, Gpio::default()
        );
        display.wake(&mut panel.delay()).unwrap();
        draw(&mut display);
        shows(&panel, pattern);
        let stored = [0xBA, 0xBB, 0xBC, 0xD3].map(|opcode| panel.register(opcode).unwrap()[0]);
        assert_eq!(stored, [1, 2, 3, 7]);
    }
}

#[test]
fn a_lock_is_respected_and_never_in_the_way() {
    let (panel, mut display) = usual();
    let delay = &mut panel.delay();
    display
        .send(CommandLock {
            action: LockAction::LockSupplementary,
        })
        .unwrap();
    display.set_horizontal_scroll(5).unwrap();
    display.set_brightness(255).unwrap();
    display.deep_sleep(delay).unwrap();
    display.wake(delay).unwrap();
    assert_eq!(panel.register(0xFD).unwrap(), [0xB0]);

    display
        .send(CommandLock {
            action: LockAction::LockAll,
        })
        .unwrap();
    display.sleep(delay).unwrap();
    assert!(panel.is_asleep());
    display
        .send(CommandLock {
            action: LockAction::LockAll,
        })
        .unwrap();
    display.wake(delay).unwrap();
    shows(&panel, |x, y| pattern((x + 5) % 128, y));
}

#[test]
fn the_display_follows_orientation_and_wiring() {
    let (panel, mut display) = usual();
    display
        .send(MemoryAccess {
            reverse_rows: false,
            reverse_columns: true,
            ..UPRIGHT
        })
        .unwrap();
    assert_eq!(display.orientation(), Rotation::Deg180.into());
    draw(&mut display);
    shows(&panel, |x, y| pattern(127 - x, 159 - y));

    display.set_orientation(Rotation::Deg90).unwrap();
    display.send(Raw(0x36, &[0x08, 0x01])).unwrap();
    assert_eq!(display.orientation(), Rotation::Deg270.into());
    draw(&mut display);
    shows(&panel, |x, y| pattern(159 - y, x));

    display
        .send(MemoryAccess {
            swap_com_halves: true,
            color_order: ColorOrder::Rgb,
            ..UPRIGHT
        })
        .unwrap();
    display.set_orientation(Orientation::default()).unwrap();
    assert_eq!(panel.register(0x36).unwrap(), [0x80, 0x03]);
}

#[test]
fn the_display_follows_inversion_all_pixels_and_sleep() {
    let (panel, mut display) = usual();
    display.send(DisplayOff).unwrap();
    display.send(InversionOn).unwrap();
    assert!(display.is_inverted() && !display.is_display_on());
    shows(&panel, |_, _| 0);
    display.send(DisplayOn).unwrap();
    shows(&panel, |x, y| 7 ^ pattern(x, y));

    display.set_inverted(false).unwrap();
    display.send(AllPixelsOn).unwrap();
    display.set_inverted(true).unwrap();
    display.set_partial_area(0..160).unwrap();
    display.set_display_on(false).unwrap();
    shows(&panel, |_, _| 0);
    display.set_display_on(true).unwrap();
    shows(&panel, |_, _| 7);
    display.set_all_pixels_on(false).unwrap();
    shows(&panel, |x, y| 7 ^ pattern(x, y));

    display.send(SleepIn).unwrap();
    assert_eq!(display.power(), Power::Asleep);
    display.wake(&mut panel.delay()).unwrap();
    shows(&panel, |x, y| 7 ^ pattern(x, y));
    display.send(SoftwareReset).unwrap();
    assert_eq!(
        display.clear(Rgb565::RED),
        Err(ramwr::DrawError::NotStarted)
    );
}

#[test]
fn the_display_follows_scroll_and_partial() {
    let (panel, mut display) = start(glass(128), Ssd1355::glass_128x128());
    display
        .send(ScrollDefinition {
            top_fixed: 8,
            scrolling: 100,
            bottom_fixed: 20,
        })
        .unwrap();
    display.send(ScrollStart { row: 38 }).unwrap();
    assert_eq!(
        (display.scroll_area(), display.scroll_offset()),
        ((8, 20), 30)
    );
    let row = |y| {
        if (8..108).contains(&y) {
            8 + (y + 22) % 100
        } else {
            y
        }
    };
    shows(&panel, |x, y| pattern(x, row(y)));
    display.send(HorizontalScroll { columns: 9 }).unwrap();
    display.set_orientation(Rotation::Deg180).unwrap();
    shows(&panel, |x, y| pattern((127 - x + 9) % 128, row(127 - y)));

    let (panel, mut display) = usual();
    display
        .send(PartialArea {
            first: 150,
            last: 9,
        })
        .unwrap();
    shows(&panel, pattern);
    display.send(PartialModeOn).unwrap();
    draw(&mut display);
    shows(&panel, |x, y| {
        if (10..150).contains(&y) {
            0
        } else {
            pattern(x, y)
        }
    });
    display.send(NormalModeOn).unwrap();
    display.set_scroll_offset(1).unwrap();
    shows(&panel, |x, y| pattern(x, (y + 1) % 160));
}

#[test]
fn the_mux_ratio_is_the_screens_height() {
    let (panel, mut display) = start(glass(96), Ssd1355::default());
    display.send(MuxRatio { last_row: 95 }).unwrap();
    assert_eq!(display.size(), Size::new(128, 96));
    display.set_orientation(Rotation::Deg270).unwrap();
    draw(&mut display);
    shows(&panel, |x, y| pattern(95 - y, x));

    display.send(DisplayOffset { rows: 64 }).unwrap();
    refused(
        &panel,
        &mut display,
        MuxRatio { last_row: 96 },
        "from 15 to 95",
    );
    display.set_partial_area(0..50).unwrap();
    refused(
        &panel,
        &mut display,
        MuxRatio { last_row: 48 },
        "does not fit",
    );
    display.send(MuxRatio { last_row: 49 }).unwrap();
    display.init(&mut panel.delay()).unwrap();
    assert_eq!(
        [0xC8, 0xCA].map(|opcode| panel.register(opcode).unwrap()[0]),
        // The scan is reversed here, so C8h is 160 - 64.
        [96, 49]
    );
}

#[test]
#[rustfmt::skip]
fn refused_commands_send_nothing() {
    let (panel, mut display) = start(glass(128), Ssd1355::glass_128x128());
    let (panel, display) = (&panel, &mut display);
    refused(panel, display, MemoryAccess { vertical_increment: true, ..UPRIGHT }, "A5");
    refused(panel, display, MemoryAccess { bus_width: BusWidth::Bits16, ..UPRIGHT }, "bus width");
    refused(panel, display, PixelFormat::default(), "colour type");
    refused(panel, display, Raw(0x36, &[0x88]), "number of parameters");
    refused(panel, display, Raw(0xFD, &[0x00]), "FDh takes");
    refused(panel, display, PartialArea { first: 0, last: 128 }, "panel area");
    refused(panel, display, ScrollDefinition::default(), "add up");
    refused(panel, display, ScrollStart::default(), "no region");
    refused(panel, display, DisplayOffset { rows: 33 }, "from 0 to 32");
    display.set_scroll_area(2, 3).unwrap();
    refused(panel, display, ScrollStart { row: 125 }, "from 2 to 124");
    refused(panel, display, PartialModeOn, "exclude");
    refused(panel, display, MuxRatio::default(), "does not fit");
    display.set_brightness(255).unwrap();
    refused(panel, display, FunctionSelection::default(), "protection");
    display.sleep(&mut panel.delay()).unwrap();
    refused(panel, display, Raw(0xB3, &[0x00]), "deep_sleep");
    display.deep_sleep(&mut panel.delay()).unwrap();
    refused(panel, display, SleepOut, "call wake");
    display.wake(&mut panel.delay()).unwrap();
    shows(panel, pattern);
}

#[test]
fn luminance_and_deep_sleep_keep_the_functions() {
    let (panel, mut display) = usual();
    let delay = &mut panel.delay();
    let functions = || panel.register(0xB3).unwrap()[0];
    display
        .send(FunctionSelection {
            internal_reference: true,
            ..Default::default()
        })
        .unwrap();
    display.send(Brightness { level: 3 }).unwrap();
    assert_eq!((functions(), panel.brightness()), (0x41, Some(51)));
    display.deep_sleep(delay).unwrap();
    assert_eq!(
        (functions(), display.clear(Rgb565::RED)),
        (0x40, Err(ramwr::DrawError::Asleep))
    );
    display.set_brightness(0xF0).unwrap();
    display.sleep(delay).unwrap();
    assert_eq!((functions(), panel.is_asleep()), (0x41, true));
    display.deep_sleep(delay).unwrap();

    let mut display = builder(&panel, Ssd1355::default())
        .attach(Power::Unknown)
        .unwrap();
    display.wake(delay).unwrap();
    shows(&panel, pattern);

    let (panel, mut display) = start(glass(160).external_vdd(), Ssd1355::default());
    display
        .send(FunctionSelection {
            internal_regulator: false,
            ..Default::default()
        })
        .unwrap();
    display.deep_sleep(&mut panel.delay()).unwrap();
    display.wake(&mut panel.delay()).unwrap();
    assert_eq!(panel.register(0xB3).unwrap(), [0x02]);
    shows(&panel, pattern);
}
