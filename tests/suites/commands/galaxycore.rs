//! The commands and readings that the GC9A01A and GC9308 share, against their datasheet pages.

use ramwr::{
    ColorOrder, Error, Polarity, Step, TearMode,
    bus::wiring::Interface,
    chips::{Gc9a01a, Gc9308, gc9a01a::*},
    controller::{Command, Controller, Format, Reading, Script, Settings, TimedScript},
};

/// Steps as text: `36 08; wait 120`.
pub fn text<'a>(steps: impl Iterator<Item = Step<'a>>) -> String {
    let line = |step| match step {
        Step::Write(opcode, parameters) => parameters
            .iter()
            .fold(format!("{opcode:02X}"), |line, byte| {
                format!("{line} {byte:02X}")
            }),
        Step::Wait(ms) => format!("wait {ms}"),
        other => panic!("unknown step {other:?}"),
    };
    steps.map(line).collect::<Vec<_>>().join("; ")
}

/// What `describe` writes, in the memory that the display gives a script.
pub fn script(describe: impl FnOnce(&mut TimedScript<'_>)) -> String {
    let mut memory = [0; 160];
    let mut script = TimedScript::new(&mut memory);
    describe(&mut script);
    text(script.steps().unwrap())
}

pub fn settings<C: Controller>(chip: &C, interface: Interface) -> Settings {
    let mut settings = Settings::new(C::RAM, interface, Format::Rgb565);
    chip.defaults(&mut settings);
    settings
}

/// What follows the table at start-up, apart from clearing RAM.
pub fn after_table<C: Controller>(chip: &C, interface: Interface) -> String {
    let settings = settings(chip, interface);
    script(|script| {
        chip.start(&settings, script);
        chip.switch_on(&settings, script);
    })
}

pub fn encoded<C: Default>(command: &impl Command<C>) -> Result<String, Error> {
    let mut memory = [0; 160];
    let mut script = Script::new(&mut memory);
    command.encode(&C::default(), &mut script)?;
    Ok(text(script.steps()?))
}

pub fn range(field: &'static str, min: i32, max: i32) -> Error {
    Error::OutOfRange { field, min, max }
}

#[track_caller]
fn check(command: impl Command<Gc9a01a> + Command<Gc9308>, bytes: &str) {
    assert_eq!(encoded::<Gc9a01a>(&command).as_deref(), Ok(bytes));
    assert_eq!(encoded::<Gc9308>(&command).as_deref(), Ok(bytes));
}

#[track_caller]
fn refused(command: impl Command<Gc9a01a> + Command<Gc9308>, error: Error) {
    assert_eq!(encoded::<Gc9a01a>(&command), Err(error));
    assert_eq!(encoded::<Gc9308>(&command), Err(error));
}

/// For each field, the bytes with it at its greatest value, and the error one beyond.
macro_rules! limits {
    ($type:ident { $($field:ident: $max:literal => $bytes:literal,)+ }) => {$({
        let mut command = $type::default();
        command.$field = $max;
        check(command, $bytes);
        command.$field += 1;
        refused(command, range(stringify!($field), 0, $max));
    })+};
}

/// For each field, the bytes with it alone changed from the reset value.
macro_rules! fields {
    ($type:ident { $($field:ident: $value:expr => $bytes:literal,)+ }) => {$({
        let mut command = $type::default();
        command.$field = $value;
        check(command, $bytes);
    })+};
}

#[test]
fn commands_without_parameters() {
    check(SleepIn, "10");
    check(SleepOut, "11");
    check(PartialModeOn, "12");
    check(NormalModeOn, "13");
    check(InversionOff, "20");
    check(InversionOn, "21");
    check(DisplayOff, "28");
    check(DisplayOn, "29");
    check(TearingOff, "34");
    check(IdleOff, "38");
    check(IdleOn, "39");
    check(InterRegisterEnable1, "FE");
    check(InterRegisterEnable2, "EF");
}

#[test]
fn defaults_are_the_reset_values() {
    check(PartialArea::default(), "30 00 00 00 EF");
    check(ScrollDefinition::default(), "33 00 00 00 F0 00 00");
    check(TearingOn::default(), "35 00");
    check(MemoryAccess::default(), "36 00");
    check(ScrollStart::default(), "37 00 00");
    check(PixelFormat::default(), "3A 66");
    check(TearScanline::default(), "44 00 00");
    check(Brightness::default(), "51 00");
    check(BrightnessControl::default(), "53 00");
    check(CoreVoltage::default(), "A7 48");
    check(RgbSignalControl::default(), "B0 01");
    check(TearControl::default(), "BA 00");
    check(VoltageReference::default(), "C1 00");
    check(Vreg1::default(), "C3 3C");
    check(Vreg2::default(), "C4 3C");
    check(VregSpan::default(), "C9 28");
    check(DualLaneControl::default(), "E9 00");
    check(ChargePumps::default(), "EC 33 02 88");
    check(NegativeGammaLow::default(), "F0 80 03 08 06 05 2B");
    check(NegativeGammaHigh::default(), "F1 41 97 98 13 17 CD");
    check(PositiveGammaLow::default(), "F2 40 03 08 0B 08 2E");
    check(PositiveGammaHigh::default(), "F3 3F 98 B4 14 18 CD");
    check(InterfaceControl::default(), "F6 C0");
}

#[test]
fn lines_and_pixels() {
    limits!(PartialArea {
        first: 239 => "30 00 EF 00 EF",
        last: 239 => "30 00 00 00 EF",
    });
    check(
        PartialArea {
            first: 200,
            last: 16,
        },
        "30 00 C8 00 10",
    );
    limits!(ScrollStart { row: 239 => "37 00 EF", });
    let region = |top_fixed, scrolling| ScrollDefinition {
        top_fixed,
        scrolling,
    };
    check(region(16, 192), "33 00 10 00 C0 00 20");
    refused(region(240, 1), range("top_fixed", 0, 239));
    refused(region(16, 0), range("scrolling", 1, 224));
    refused(region(16, 225), range("scrolling", 1, 224));
    let too_long = range("the length of pixels", 1, 128);
    check(MemoryWrite { pixels: &[0xF8, 0] }, "2C F8 00");
    check(MemoryWriteContinue { pixels: &[0, 0x1F] }, "3C 00 1F");
    refused(MemoryWrite { pixels: &[0; 129] }, too_long);
    refused(MemoryWriteContinue { pixels: &[] }, too_long);
    fields!(MemoryAccess {
        flip_rows: true => "36 80",
        flip_columns: true => "36 40",
        exchange: true => "36 20",
        refresh_upward: true => "36 10",
        color_order: ColorOrder::Bgr => "36 08",
        refresh_leftward: true => "36 04",
    });
    fields!(PixelFormat {
        rgb: RgbDepth::Bits16 => "3A 56",
        bus: BusDepth::Bits16 => "3A 65",
        bus: BusDepth::Bits12 => "3A 63",
    });
}

#[test]
fn tearing_and_brightness() {
    fields!(TearingOn { mode: TearMode::FramesAndLines => "35 01", });
    limits!(TearScanline { line: 511 => "44 01 FF", });
    fields!(TearControl {
        polarity: Polarity::ActiveLow => "BA 80",
        width: 128 => "BA 7F",
    });
    for width in [0, 129] {
        refused(
            TearControl {
                width,
                ..Default::default()
            },
            range("width", 1, 128),
        );
    }
    fields!(Brightness { level: 200 => "51 C8", });
    fields!(BrightnessControl {
        enabled: true => "53 20",
        dimming: true => "53 08",
        backlight: true => "53 04",
    });
}

#[test]
fn interfaces() {
    fields!(RgbSignalControl {
        mode: RgbMode::DataEnable => "B0 41",
        mode: RgbMode::Sync => "B0 61",
        vsync_high: true => "B0 09",
        hsync_high: true => "B0 05",
        falling_edge: true => "B0 03",
        data_enable_low: false => "B0 00",
    });
    fields!(InterfaceControl {
        clock: FrameClock::Rgb => "F6 C4",
        clock: FrameClock::Vsync => "F6 C8",
        rgb_pixels: true => "F6 C2",
        six_lines: true => "F6 C1",
    });
    fields!(DualLaneControl {
        enabled: true => "E9 08",
        format: LaneFormat::Rgb666 => "E9 01",
        format: LaneFormat::Rgb666Packed => "E9 02",
        format: LaneFormat::Rgb888 => "E9 04",
        format: LaneFormat::Rgb888Packed => "E9 06",
    });
}

#[test]
fn power() {
    fields!(VoltageReference { external: true => "C1 02", });
    limits!(Vreg1 { level: 127 => "C3 7F", });
    limits!(Vreg2 { level: 127 => "C4 7F", });
    limits!(VregSpan { level: 63 => "C9 3F", });
    limits!(CoreVoltage { level: 15 => "A7 4F", });
    limits!(ChargePumps {
        avdd: 7 => "EC 73 02 88",
        avee: 7 => "EC 37 02 88",
        vcl: 7 => "EC 33 07 88",
        vgh: 15 => "EC 33 02 F8",
        vgl: 15 => "EC 33 02 8F",
    });
}

#[test]
fn voltages_match_the_tables() {
    let span = VregSpan::default();
    for (level, b, positive, negative) in [
        (0x00, 300, 4800, -4200),
        (0x3C, 1500, 6000, -3000),
        (0x7F, 2840, 7340, -1660),
    ] {
        let (one, two) = (Vreg1 { level }, Vreg2 { level });
        assert_eq!(
            (one.millivolts(), one.a_millivolts(span)),
            (Some(b), Some(positive))
        );
        assert_eq!(
            (two.millivolts(), two.a_millivolts(span)),
            (Some(b), Some(negative))
        );
        assert_eq!(Vreg1::from_millivolts(b), Ok(one));
        assert_eq!(Vreg2::from_millivolts(b), Ok(two));
    }
    for (level, positive, negative) in [(0x00, 5200, -2200), (0x3F, 6460, -3460)] {
        let span = VregSpan { level };
        assert_eq!(Vreg1::default().a_millivolts(span), Some(positive));
        assert_eq!(Vreg2::default().a_millivolts(span), Some(negative));
        assert_eq!(VregSpan::from_millivolts(positive - 1500), Ok(span));
    }
    assert_eq!(Vreg1 { level: 128 }.millivolts(), None);
    assert_eq!(Vreg2 { level: 128 }.a_millivolts(VregSpan::default()), None);
    assert_eq!(Vreg1::default().a_millivolts(VregSpan { level: 64 }), None);
    assert_eq!(Vreg1::from_millivolts(309), Ok(Vreg1 { level: 0 }));
    assert_eq!(Vreg1::from_millivolts(311), Ok(Vreg1 { level: 1 }));
    assert_eq!(
        Vreg1::from_millivolts(299),
        Err(range("millivolts", 300, 2840))
    );
    assert_eq!(
        Vreg2::from_millivolts(2841),
        Err(range("millivolts", 300, 2840))
    );
    assert_eq!(
        VregSpan::from_millivolts(i32::MIN),
        Err(range("millivolts", 3700, 4960))
    );

    let table: Vec<_> = (0..=16)
        .map(|level| CoreVoltage { level }.millivolts().unwrap_or(0))
        .collect();
    assert_eq!(
        table,
        [
            1483, 1545, 1590, 1638, 1714, 0, 1859, 1925, 1994, 2109, 2193, 2286, 2385, 1713, 1713,
            1713, 0
        ]
    );
    for (millivolts, level) in [(1483, 0), (1779, 4), (1800, 6), (2000, 8)] {
        assert_eq!(
            CoreVoltage::from_millivolts(millivolts),
            Ok(CoreVoltage { level })
        );
    }
    for millivolts in [1279, 2001, 2385] {
        assert_eq!(
            CoreVoltage::from_millivolts(millivolts),
            Err(range("millivolts", 1483, 2000))
        );
    }
    for level in 9..=12 {
        let reason = "levels 9 to 12 are above VCORE's absolute maximum rating of 2.0 V";
        refused(CoreVoltage { level }, Error::Conflict(reason));
    }
}

#[test]
fn gamma() {
    limits!(NegativeGammaLow {
        j0: 3 => "F0 C0 03 08 06 05 2B",
        j1: 3 => "F0 80 C3 08 06 05 2B",
        v0: 15 => "F0 80 03 08 06 F5 2B",
        v1: 63 => "F0 BF 03 08 06 05 2B",
        v2: 63 => "F0 80 3F 08 06 05 2B",
        v4: 31 => "F0 80 03 1F 06 05 2B",
        v6: 31 => "F0 80 03 08 1F 05 2B",
        v13: 15 => "F0 80 03 08 06 0F 2B",
        v20: 127 => "F0 80 03 08 06 05 7F",
    });
    limits!(NegativeGammaHigh {
        v27: 7 => "F1 41 F7 98 13 17 CD",
        v36: 7 => "F1 41 97 F8 13 17 CD",
        v43: 127 => "F1 7F 97 98 13 17 CD",
        v50: 15 => "F1 41 97 98 13 17 FD",
        v57: 31 => "F1 41 9F 98 13 17 CD",
        v59: 31 => "F1 41 97 9F 13 17 CD",
        v61: 63 => "F1 41 97 98 3F 17 CD",
        v62: 63 => "F1 41 97 98 13 3F CD",
        v63: 15 => "F1 41 97 98 13 17 CF",
    });
    limits!(PositiveGammaLow {
        j0: 3 => "F2 C0 03 08 0B 08 2E",
        j1: 3 => "F2 40 C3 08 0B 08 2E",
        v0: 15 => "F2 40 03 08 0B F8 2E",
        v1: 63 => "F2 7F 03 08 0B 08 2E",
        v2: 63 => "F2 40 3F 08 0B 08 2E",
        v4: 31 => "F2 40 03 1F 0B 08 2E",
        v6: 31 => "F2 40 03 08 1F 08 2E",
        v13: 15 => "F2 40 03 08 0B 0F 2E",
        v20: 127 => "F2 40 03 08 0B 08 7F",
    });
    limits!(PositiveGammaHigh {
        v27: 7 => "F3 3F F8 B4 14 18 CD",
        v36: 7 => "F3 3F 98 F4 14 18 CD",
        v43: 127 => "F3 7F 98 B4 14 18 CD",
        v50: 15 => "F3 3F 98 B4 14 18 FD",
        v57: 31 => "F3 3F 9F B4 14 18 CD",
        v59: 31 => "F3 3F 98 BF 14 18 CD",
        v61: 63 => "F3 3F 98 B4 3F 18 CD",
        v62: 63 => "F3 3F 98 B4 14 3F CD",
        v63: 15 => "F3 3F 98 B4 14 18 CF",
    });
}

#[track_caller]
fn decode<R: Reading<Gc9a01a> + Reading<Gc9308>>(opcode: u8, bytes: u8, answer: u32) -> R {
    assert_eq!(<R as Reading<Gc9a01a>>::OPCODE, opcode);
    assert_eq!(<R as Reading<Gc9308>>::BYTES, bytes);
    <R as Reading<Gc9308>>::decode(answer)
}

#[test]
fn ids_and_scanline() {
    let id: Id = decode(0x04, 3, 0x12_9A01);
    assert_eq!((id.manufacturer, id.version, id.driver), (0x12, 0x9A, 0x01));
    assert_eq!(decode::<Id1>(0xDA, 1, 0x12), Id1(0x12));
    assert_eq!(decode::<Id2>(0xDB, 1, 0x93), Id2(0x93));
    assert_eq!(decode::<Id3>(0xDC, 1, 0x08), Id3(0x08));
    assert_eq!(decode::<Scanline>(0x45, 2, 0xFF02), Scanline(0x102));
}

#[test]
fn each_status_bit_has_its_field() {
    let status = |answer| decode::<Status>(0x09, 4, answer);
    let flags = |s: Status| {
        [
            (31, s.booster_on),
            (30, s.access.flip_rows),
            (29, s.access.flip_columns),
            (28, s.access.exchange),
            (27, s.access.refresh_upward),
            (26, s.access.color_order == ColorOrder::Bgr),
            (25, s.access.refresh_leftward),
            (19, s.idle),
            (18, s.partial),
            (17, s.awake),
            (16, s.normal),
            (10, s.display_on),
            (9, s.tearing_on),
            (5, s.tear_mode == TearMode::FramesAndLines),
        ]
    };
    for set in 0..32 {
        for (bit, flag) in flags(status(1 << set)) {
            assert_eq!(flag, bit == set, "bit {bit} when {set} is set");
        }
    }
    assert_eq!(status(0x0061_0000).depth, Some(BusDepth::Bits18));
    assert_eq!(status(0x0050_0000).depth, Some(BusDepth::Bits16));
    assert_eq!(status(0x0030_0000).depth, Some(BusDepth::Bits12));
    assert_eq!(status(0x0070_0000).depth, None);
}
