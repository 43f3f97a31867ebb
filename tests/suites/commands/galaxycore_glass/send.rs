//! Typed and raw commands: they arrive, keep the driver true, or are refused.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::delay::DelayNs;
use ramwr::{ColorOrder, Polarity, Power, Raw, Rotation, TearMode};

use super::{commands::*, rig::*};

#[test]
fn tuning_arrives_in_a_locked_chip() {
    let (panel, mut display) = started();
    macro_rules! arrives {
        ($($command:expr => $opcode:literal $bytes:expr,)+) => {$(
            display.send(Raw(0xFE, &[])).unwrap();
            display.send(Raw(0xEE, &[])).unwrap();
            sent(&panel);
            display.send($command).unwrap();
            assert!(sent(&panel).starts_with("FE; EF; "));
            assert_eq!(panel.violations(), []);
            assert!(panel.register($opcode).unwrap().starts_with(&$bytes));
        )+};
    }
    arrives! {
        CoreVoltage { level: 7 } => 0xA7 [0x47],
        RgbSignalControl::default() => 0xB0 [0x01],
        BlankingPorch::default() => 0xB5 [0x08],
        TearControl { polarity: Polarity::ActiveLow, width: 3 } => 0xBA [0x82],
        VoltageReference { external: true } => 0xC1 [0x02],
        Vreg1::default() => 0xC3 [0x3C],
        Vreg2::default() => 0xC4 [0x3C],
        VregSpan::default() => 0xC9 [0x28],
        DualLaneControl::default() => 0xE9 [0x00],
        ChargePumps::default() => 0xEC [0x33, 0x02, 0x88],
        NegativeGammaLow::default() => 0xF0 [0x80, 0x03, 0x08, 0x06, 0x05, 0x2B],
        NegativeGammaHigh::default() => 0xF1 [0x41, 0x97, 0x98, 0x13, 0x17, 0xCD],
        PositiveGammaLow::default() => 0xF2 [0x40, 0x03, 0x08, 0x0B, 0x08, 0x2E],
        PositiveGammaHigh::default() => 0xF3 [0x3F, 0x98, 0xB4, 0x14, 0x18, 0xCD],
        InterfaceControl::default() => 0xF6 [0xC0],
        Raw(0x84, &[0x41]) => 0x84 [0x41],
    }
    display.send(InterRegisterEnable1).unwrap();
    display.send(InterRegisterEnable2).unwrap();
    display
        .send(PixelFormat {
            rgb: RgbDepth::Bits18,
            bus: BusDepth::Bits16,
        })
        .unwrap();
    assert_eq!(sent(&panel), "FE; EF; 3A 65");
    assert_upright(&panel, &mut display);
}

#[test]
fn refused_commands_send_and_change_nothing() {
    let (panel, mut display) = started_with_glass(area(0, 20, 200, 200));
    macro_rules! refused {
        ($($command:expr => $reason:literal,)+) => {
            $(assert_refused(&panel, &mut display, $command, $reason);)+
        };
    }
    let rgb = InterfaceControl {
        clock: FrameClock::Rgb,
        rgb_pixels: true,
        six_lines: false,
    };
    let vsync = InterfaceControl {
        clock: FrameClock::Vsync,
        ..Default::default()
    };
    let region = ScrollDefinition {
        top_fixed: 30,
        scrolling: 100,
    };
    refused! {
        Raw(0x00, &[]) => "00h",
        Raw(0x04, &[]) => "call read",
        Raw(0x36, &[]) => "number of parameters",
        Raw(0x33, &[0, 20, 0, 200, 0]) => "number of parameters",
        Raw(0x33, &[0, 20, 0, 200, 0, 21]) => "add up to 240",
        Raw(0x30, &[1, 20, 0, 200]) => "first must be from 0 to 239",
        Raw(0xB6, &[0]) => "number of parameters",
        Raw(0xB6, &[0, 0, 0]) => "lines must be from 16 to 240",
        Vreg1 { level: 128 } => "level must be from 0 to 127",
        ColumnAddress { first: 9, last: 8 } => "last must be from 9",
        MemoryWrite { pixels: &[0; 2] } => "expected a length",
        PixelFormat::default() => "colour type",
        DualLaneControl { enabled: true, format: LaneFormat::Rgb565 } => "lanes",
        rgb => "use_rgb",
        vsync => "parallel bus",
        PartialArea::default() => "rows that the glass shows",
        PartialModeOn => "rows that the glass shows",
        ScrollDefinition::default() => "does not show",
        ScrollStart { row: 30 } => "does not show",
    }
    display.send(region).unwrap();
    refused! {
        ScrollStart { row: 29 } => "row must be from 30 to 129",
        ScrollStart { row: 130 } => "row must be from 30 to 129",
        PartialModeOn => "scrolling",
    }
    display.reset_scroll().unwrap();
    display.set_partial_area(0..200).unwrap();
    refused! {
        region => "partial mode",
    }
    assert_upright(&panel, &mut display);
}

#[test]
fn each_memory_access_value_gives_the_orientation_that_sends_it() {
    let (panel, mut display) = started();
    for bits in 0..16 {
        let access = MemoryAccess {
            flip_rows: bits & 8 != 0,
            flip_columns: bits & 4 != 0,
            exchange: bits & 2 != 0,
            color_order: [ColorOrder::Rgb, ColorOrder::Bgr][bits & 1],
            refresh_upward: true,
            refresh_leftward: true,
        };
        display.send(access).unwrap();
        assert_eq!(display.color_order(), access.color_order);
        draw(&mut display);
        let (orientation, picture) = (display.orientation(), panel.picture());
        display.set_orientation(Rotation::Deg0).unwrap();
        display.set_orientation(orientation).unwrap();
        assert_eq!(display.read::<Status>().unwrap().access, access);
        draw(&mut display);
        assert_eq!(panel.picture().diff(&picture), None);
    }
    assert_eq!(panel.violations(), []);
}

#[test]
fn every_scan_and_refresh_direction_draws_scrolls_and_masks_upright() {
    for bits in 0..8 {
        let (panel, mut display) = started_with_glass(area(10, 30, 100, 200));
        display.set_scroll_area(10, 40).unwrap();
        display.set_scroll_offset(7).unwrap();
        let scan = DisplayFunction {
            reverse_gates: bits & 1 != 0,
            reverse_sources: bits & 2 != 0,
            ..Default::default()
        };
        display.send(scan).unwrap();
        let access = display.read::<Status>().unwrap().access;
        display
            .send(MemoryAccess {
                // ML and MY each turn the picture over.
                refresh_upward: access.refresh_upward ^ (bits & 4 != 0),
                flip_rows: access.flip_rows ^ (bits & 4 != 0),
                ..access
            })
            .unwrap();
        assert_eq!(display.orientation(), Rotation::Deg0.into());
        draw(&mut display);
        assert_glass(&panel, |x, y| match y {
            10..160 => pattern(x, 10 + (y - 10 + 7) % 150),
            _ => pattern(x, y),
        });
        display.reset_scroll().unwrap();
        display.set_partial_area(5..50).unwrap();
        assert_glass(&panel, |x, y| match y {
            5..50 => pattern(x, y),
            _ => Rgb565::BLACK,
        });
    }
}

/// Turns the screen so that its lines are the rows of RAM. Without ML, row 0 is at the top.
fn align_with_ram(display: &mut Rig) {
    let access = display.read::<Status>().unwrap().access;
    display
        .send(MemoryAccess {
            flip_rows: false,
            refresh_upward: false,
            ..access
        })
        .unwrap();
    draw(display);
}

#[test]
fn typed_scrolling_is_the_displays_scrolling() {
    let (panel, mut display) = started();
    align_with_ram(&mut display);
    display.send(ScrollStart { row: 200 }).unwrap();
    assert_glass(&panel, |x, y| pattern(x, (y + 200) % 240));
    display
        .send(ScrollDefinition {
            top_fixed: 20,
            scrolling: 100,
        })
        .unwrap();
    assert_glass(&panel, pattern);
    display.send(ScrollStart { row: 25 }).unwrap();
    assert_eq!(
        (display.scroll_area(), display.scroll_offset()),
        ((20, 120), 5)
    );
    display.set_scroll_offset(6).unwrap();
    assert_glass(&panel, |x, y| match y {
        20..120 => pattern(x, 20 + (y - 20 + 6) % 100),
        _ => pattern(x, y),
    });
    display.send(NormalModeOn).unwrap();
    assert_eq!(display.scroll_offset(), 0);
    draw(&mut display);
    assert_glass(&panel, pattern);
}

#[test]
fn typed_partial_mode_uses_the_last_area() {
    let (panel, mut display) = started();
    align_with_ram(&mut display);
    let shows = |visible: fn(i32) -> bool| {
        assert_glass(&panel, |x, y| {
            if visible(y) {
                pattern(x, y)
            } else {
                Rgb565::BLACK
            }
        });
    };
    display
        .send(PartialArea {
            first: 200,
            last: 9,
        })
        .unwrap();
    shows(|_| true);
    display.send(PartialModeOn).unwrap();
    shows(|row| !(10..200).contains(&row));
    display.send(PartialArea { first: 1, last: 2 }).unwrap();
    display.init(&mut panel.delay()).unwrap();
    draw(&mut display);
    shows(|row| (1..3).contains(&row));
    display.set_partial_area(30..40).unwrap();
    display.send(NormalModeOn).unwrap();
    shows(|_| true);
    display.send(PartialModeOn).unwrap();
    shows(|row| (30..40).contains(&row));
}

#[test]
fn typed_pixels_fill_the_typed_window() {
    let (panel, mut display) = started();
    display.send(RowAddress { first: 7, last: 7 }).unwrap();
    display.send(ColumnAddress { first: 3, last: 4 }).unwrap();
    assert!(sent(&panel).ends_with("2B 00 07 00 07; 2A 00 03 00 04; 2B 00 07 00 07"));
    let pixels = &[0xF8, 0x00, 0x00, 0x1F];
    let expected = |x, y| match (x, y) {
        (3, 7) => Rgb565::RED,
        (4, 7) => Rgb565::BLUE,
        _ => pattern(x, y),
    };
    draw(&mut display);
    display.send(MemoryWrite { pixels }).unwrap();
    assert_glass(&panel, expected);
    draw(&mut display);
    display.send(MemoryWriteContinue { pixels }).unwrap();
    assert_glass(&panel, expected);
    let short = MemoryWriteContinue {
        pixels: &pixels[..2],
    };
    assert_refused(&panel, &mut display, short, "expected a length of 4, got 2");
}

#[test]
fn typed_switches_outlast_a_new_start() {
    let (panel, mut display) = started();
    display.send(InversionOff).unwrap();
    display.send(IdleOn).unwrap();
    display.send(DisplayOff).unwrap();
    assert!(!display.is_inverted() && !display.is_display_on());
    display.init(&mut panel.delay()).unwrap();
    display.clear(Rgb565::new(20, 10, 3)).unwrap();
    assert_glass(&panel, |_, _| Rgb565::BLACK);
    display.send(DisplayOn).unwrap();
    assert_glass(&panel, |_, _| Rgb565::CYAN);
    display.send(InversionOn).unwrap();
    display.send(IdleOff).unwrap();
    assert!(display.is_inverted() && display.is_display_on());
    display.init(&mut panel.delay()).unwrap();
    assert_upright(&panel, &mut display);
}

#[test]
fn typed_sleep_is_the_displays_sleep() {
    let (panel, mut display) = started();
    display.send(SleepIn).unwrap();
    assert!(display.power() == Power::Asleep && panel.is_asleep());
    display.wake(&mut panel.delay()).unwrap();
    display.sleep(&mut panel.delay()).unwrap();
    display.send(SleepOut).unwrap();
    assert_eq!(display.power(), Power::Awake);
    panel.delay().delay_ms(5);
    assert_upright(&panel, &mut display);
}

#[test]
fn typed_tearing_is_the_displays_tearing() {
    let (panel, mut display) = started();
    let state = |display: &mut Rig| {
        let status = display.read::<Status>().unwrap();
        status.tearing_on.then_some(status.tear_mode)
    };
    for mode in [TearMode::FramesAndLines, TearMode::Frames] {
        display.send(TearingOn { mode }).unwrap();
        assert_eq!(state(&mut display), Some(mode));
    }
    display.send(TearingOff).unwrap();
    display.set_tear_scanline(50).unwrap();
    assert_eq!(state(&mut display), None);
    display.send(TearScanline { line: 100 }).unwrap();
    display
        .send(TearControl {
            polarity: Polarity::ActiveLow,
            width: 2,
        })
        .unwrap();
    display.init(&mut panel.delay()).unwrap();
    display
        .wait_for_tear(&mut panel.te(), &mut panel.delay(), 50)
        .unwrap();
    assert_eq!(display.read(), Ok(Scanline(100)));
    assert_eq!(panel.register(0xBA), Some(vec![0x81]));
    assert_eq!(panel.violations(), []);
}

#[test]
fn brightness_keeps_the_users_control_bits() {
    let (panel, mut display) = started();
    display.send(Brightness { level: 40 }).unwrap();
    assert_eq!(panel.brightness(), Some(40));
    let control = BrightnessControl {
        enabled: true,
        dimming: true,
        backlight: false,
    };
    display.send(control).unwrap();
    display.set_brightness(90).unwrap();
    assert_eq!(panel.register(0x53), Some(vec![0x28]));
    display
        .send(BrightnessControl {
            backlight: true,
            ..control
        })
        .unwrap();
    assert_eq!(panel.brightness(), Some(90));
}
