//! The GC9201's commands, against the values in its datasheet.

use ramwr::{
    ColorOrder, Error, RgbWidth, Step,
    chips::{Gc9201, gc9201::*},
    controller::{Command, TimedScript},
};

/// Steps as text: `index=value` in hex, a bare index, or a wait.
pub fn text<'a>(steps: impl Iterator<Item = Step<'a>>) -> String {
    let words = steps.map(|step| match step {
        Step::Write(index, []) => format!("{index:02X}"),
        Step::Write(index, [high, low]) => format!("{index:02X}={high:02X}{low:02X}"),
        Step::Wait(milliseconds) => format!("{milliseconds}ms"),
        other => panic!("{other:?} is no register write"),
    });
    words.collect::<Vec<_>>().join(" ")
}

pub fn script(describe: impl FnOnce(&mut TimedScript)) -> String {
    let mut memory = [0; 160];
    let mut script = TimedScript::new(&mut memory);
    describe(&mut script);
    text(script.steps().unwrap())
}

/// A chip whose registers hold their reset values.
pub const BARE: Gc9201 = Gc9201::h20tm114a().with_table(&[]);

fn encode(chip: Gc9201, command: impl Command<Gc9201>) -> String {
    script(|script| command.encode(&chip, script).unwrap())
}

#[track_caller]
fn sends(command: impl Command<Gc9201>, expected: &str) {
    assert_eq!(encode(BARE, command), expected);
}

#[track_caller]
fn refuses(command: impl Command<Gc9201>, expected: &str) {
    let written = script(|script| assert_eq!(reason(command.encode(&BARE, script)), expected));
    assert_eq!(written, "");
}

pub fn reason<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

/// The default of a command with some fields changed.
macro_rules! with {
    ($name:ident { $($field:ident: $value:expr),+ }) => {{
        let mut command = $name::default();
        $(command.$field = $value;)+
        command
    }};
}

#[test]
fn defaults_are_the_reset_values() {
    sends(DriverOutput::default(), "01=001C");
    sends(DriveWaveform::default(), "02=0100");
    sends(EntryMode::default(), "03=0030");
    sends(DisplayControl::default(), "07=0000");
    sends(BlankingPorch::default(), "08=0808");
    sends(FrameCycle::default(), "0B=3000");
    sends(InterfaceControl::default(), "0C=0000");
    sends(FrameRate::default(), "0F=0701");
    sends(SleepOut, "10=0000");
    sends(Boosters::default(), "11=0000");
    sends(StepUp::default(), "12=2000");
    sends(GammaVoltage::default(), "13=0066");
    sends(Vcom::default(), "14=5169");
    sends(RamAddress::default(), "20=0000 21=0000");
    sends(GateScan::default(), "30=0000");
    sends(ScrollDefinition::default(), "31=00DB 32=0000");
    sends(ScrollStart::default(), "33=0000");
    sends(PartialArea::default(), "34=00DB 35=0000");
    sends(ColumnAddress::default(), "36=00AF 37=0000");
    sends(RowAddress::default(), "38=00DB 39=0000");
    sends(
        Gamma::default(),
        "50=0000 51=0808 52=080A 53=000A 54=0A08 55=0808 56=0000 57=0A00 58=0710 59=0710",
    );
}

#[test]
fn scan_fields() {
    sends(with!(DriverOutput { vsync_high: true }), "01=801C");
    sends(with!(DriverOutput { hsync_high: true }), "01=401C");
    sends(with!(DriverOutput { falling_edge: true }), "01=201C");
    sends(
        with!(DriverOutput {
            data_enable_high: true
        }),
        "01=101C",
    );
    sends(
        with!(DriverOutput {
            alternate_gates: true
        }),
        "01=041C",
    );
    sends(
        with!(DriverOutput {
            reverse_gates: true
        }),
        "01=021C",
    );
    sends(
        with!(DriverOutput {
            reverse_sources: true
        }),
        "01=011C",
    );
    sends(with!(DriverOutput { line_blocks: 1 }), "01=0001");
    for (alternation, expected) in [
        (Alternation::Frame, "02=0000"),
        (Alternation::Interlaced, "02=0001"),
        (Alternation::TwoLines, "02=0200"),
        (Alternation::AlwaysPositive, "02=0300"),
        (Alternation::AlwaysNegative, "02=0301"),
    ] {
        sends(DriveWaveform { alternation }, expected);
    }
    sends(with!(DisplayControl { tearing_on: true }), "07=1000");
    sends(with!(DisplayControl { gates_on: true }), "07=0010");
    sends(with!(DisplayControl { idle: true }), "07=0008");
    sends(with!(DisplayControl { inverted: true }), "07=0004");
    for (sources, expected) in [
        (SourceOutput::Grounded, "07=0001"),
        (SourceOutput::Blank, "07=0002"),
        (SourceOutput::Picture, "07=0003"),
    ] {
        sends(with!(DisplayControl { sources: sources }), expected);
    }
    sends(
        with!(BlankingPorch {
            vertical_front: 14,
            vertical_back: 2
        }),
        "08=0E02",
    );
    sends(with!(FrameCycle { gate_gap: 10 }), "0B=A000");
    sends(with!(FrameCycle { source_delay: 6 }), "0B=3600");
    sends(with!(FrameCycle { extra_clocks: 15 }), "0B=300F");
    for (mode, width, expected) in [
        (InterfaceMode::Rgb, RgbWidth::Bits16, "0C=0111"),
        (InterfaceMode::RgbClock, RgbWidth::Bits6, "0C=0012"),
    ] {
        sends(InterfaceControl { mode, width }, expected);
    }
    sends(FrameRate { oscillator: 14 }, "0F=0E01");
    sends(GateScan { skipped_blocks: 27 }, "30=001B");
}

#[test]
fn power_fields() {
    sends(SleepIn, "10=0001");
    sends(Boosters { on: true }, "11=1000");
    sends(StepUp { factor: 7 }, "12=7000");
    sends(GammaVoltage { level: 0x7F }, "13=007F");
    sends(with!(Vcom { low_grounded: true }), "14=D169");
    sends(
        with!(Vcom {
            high: 0x7F,
            amplitude: 0x10
        }),
        "14=7F10",
    );
}

#[test]
fn memory_fields() {
    sends(
        with!(EntryMode {
            color_order: ColorOrder::Bgr
        }),
        "03=1030",
    );
    sends(
        with!(EntryMode {
            transfer: Transfer::ThreeBytes
        }),
        "03=0230",
    );
    sends(
        with!(EntryMode {
            transfer: Transfer::TwoWords
        }),
        "03=0330",
    );
    sends(
        with!(EntryMode {
            increment_row: false
        }),
        "03=0010",
    );
    sends(
        with!(EntryMode {
            increment_column: false
        }),
        "03=0020",
    );
    sends(
        with!(EntryMode {
            vertical_increment: true
        }),
        "03=0038",
    );
    sends(
        with!(RamAddress {
            column: 175,
            row: 219
        }),
        "20=00AF 21=00DB",
    );
    sends(MemoryWrite, "22");
    sends(
        ScrollDefinition {
            first: 2,
            last: 218,
        },
        "31=00DA 32=0002",
    );
    sends(ScrollStart { offset: 219 }, "33=00DB");
    sends(PartialArea { first: 7, last: 16 }, "34=0010 35=0007");
    sends(
        ColumnAddress {
            first: 16,
            last: 63,
        },
        "36=003F 37=0010",
    );
    sends(
        RowAddress {
            first: 32,
            last: 32,
        },
        "38=0020 39=0020",
    );
}

#[test]
fn gamma_fields() {
    let curve = |fine, gradient, amplitude, reference| GammaCurve {
        fine,
        gradient,
        amplitude,
        reference,
    };
    let positive = curve([1, 2, 3, 4, 5, 6], [7, 8], 0x1F, 0x11);
    let negative = curve([15, 14, 13, 12, 11, 10], [9, 0], 0x12, 0x1E);
    sends(
        Gamma { positive, negative },
        "50=0201 51=0403 52=0605 53=0807 54=0E0F 55=0C0D 56=0A0B 57=0009 58=111F 59=1E12",
    );
    for (bad, expected) in [
        (
            curve([0, 0, 0, 0, 0, 16], [0; 2], 0, 0),
            "fine must be from 0 to 15",
        ),
        (
            curve([0; 6], [0, 16], 0, 0),
            "gradient must be from 0 to 15",
        ),
        (
            curve([0; 6], [0; 2], 32, 0),
            "amplitude must be from 0 to 31",
        ),
        (
            curve([0; 6], [0; 2], 0, 32),
            "reference must be from 0 to 31",
        ),
    ] {
        refuses(with!(Gamma { positive: bad }), expected);
        refuses(with!(Gamma { negative: bad }), expected);
    }
}

#[test]
#[rustfmt::skip]
fn prohibited_values_name_their_field() {
    refuses(with!(DriverOutput { line_blocks: 0 }), "line_blocks must be from 1 to 28");
    refuses(with!(DriverOutput { line_blocks: 29 }), "line_blocks must be from 1 to 28");
    refuses(with!(BlankingPorch { vertical_front: 1 }), "vertical_front must be from 2 to 14");
    refuses(with!(BlankingPorch { vertical_back: 15 }), "vertical_back must be from 2 to 14");
    refuses(with!(BlankingPorch { vertical_back: 9 }), "vertical_front + vertical_back must be from 4 to 16");
    refuses(with!(FrameCycle { gate_gap: 0 }), "gate_gap must be from 1 to 15");
    refuses(with!(FrameCycle { source_delay: 7 }), "source_delay must be from 0 to 6");
    refuses(with!(FrameCycle { extra_clocks: 16 }), "extra_clocks must be from 0 to 15");
    refuses(FrameRate { oscillator: 15 }, "oscillator must be from 0 to 14");
    refuses(StepUp { factor: 8 }, "factor must be from 0 to 7");
    refuses(GammaVoltage { level: 128 }, "level must be from 0 to 127");
    refuses(with!(Vcom { high: 128 }), "high must be from 0 to 127");
    refuses(with!(Vcom { amplitude: 15 }), "amplitude must be from 16 to 127");
    refuses(RamAddress { column: 176, row: 0 }, "column must be from 0 to 175");
    refuses(RamAddress { column: 0, row: 220 }, "row must be from 0 to 219");
    refuses(GateScan { skipped_blocks: 28 }, "skipped_blocks must be from 0 to 27");
    refuses(ScrollDefinition { first: 220, last: 220 }, "first must be from 0 to 219");
    refuses(ScrollStart { offset: 220 }, "offset must be from 0 to 219");
    refuses(PartialArea { first: 9, last: 8 }, "last must be from 9 to 219");
    refuses(ColumnAddress { first: 0, last: 176 }, "last must be from 0 to 175");
    refuses(RowAddress { first: 0, last: 220 }, "last must be from 0 to 219");
}

#[test]
fn commands_keep_the_undocumented_bits_of_the_start_up_values() {
    let chip = Gc9201::default();
    assert_eq!(encode(chip, DriveWaveform::default()), "02=0110");
    assert_eq!(encode(chip, SleepIn), "10=0A01");
    assert_eq!(encode(chip, SleepOut), "10=0A00");
    assert_eq!(encode(chip, Boosters { on: false }), "11=003B");
    assert_eq!(encode(chip, StepUp { factor: 1 }), "12=1121");

    // Every bit that is no field's, and no other.
    const ONES: &[u8] = &[0xFF, 0xFF];
    macro_rules! ones {
        ($index:literal, $name:ident, $expected:literal) => {
            let chip = BARE.with_table(&[Step::Write($index, ONES)]);
            assert_eq!(encode(chip, $name::default()), $expected);
        };
    }
    ones!(0x01, DriverOutput, "01=08FC");
    ones!(0x02, DriveWaveform, "02=FDFE");
    ones!(0x03, EntryMode, "03=ECF7");
    ones!(0x07, DisplayControl, "07=EFE0");
    ones!(0x08, BlankingPorch, "08=F8F8");
    ones!(0x0B, FrameCycle, "0B=30F0");
    ones!(0x0C, InterfaceControl, "0C=FEEC");
    ones!(0x0F, FrameRate, "0F=F7FF");
    ones!(0x11, Boosters, "11=EFFF");
    ones!(0x12, StepUp, "12=AFFF");
    ones!(0x13, GammaVoltage, "13=FFE6");
    ones!(0x14, Vcom, "14=51E9");
    ones!(0x30, GateScan, "30=FFE0");
}

#[test]
fn frame_rates_and_lines() {
    let table = [
        33, 41, 46, 50, 56, 62, 66, 71, 76, 81, 88, 96, 106, 118, 132,
    ];
    for (oscillator, hz) in (0..).zip(table) {
        assert_eq!(FrameRate { oscillator }.hz(), Some(hz));
        assert_eq!(FrameRate::from_hz(hz), Ok(FrameRate { oscillator }));
    }
    assert_eq!(FrameRate::from_hz(100), Ok(FrameRate { oscillator: 11 }));
    assert_eq!(FrameRate { oscillator: 15 }.hz(), None);
    assert_eq!(reason(FrameRate::from_hz(32)), "hz must be from 33 to 132");

    let output = DriverOutput::default();
    for (asked, blocks, lines) in [(1, 1, 8), (176, 22, 176), (177, 23, 184), (220, 28, 220)] {
        let output = output.with_lines(asked).unwrap();
        assert_eq!((output.line_blocks, output.lines()), (blocks, lines));
    }
    assert_eq!(
        reason(output.with_lines(221)),
        "lines must be from 1 to 220"
    );
}

#[test]
fn voltages() {
    for (level, millivolts) in [
        (0, 5050),
        (9, 5500),
        (0x0A, 2660),
        (0x40, 3740),
        (0x7F, 5000),
    ] {
        assert_eq!(GammaVoltage { level }.millivolts(), Some(millivolts));
        assert_eq!(
            GammaVoltage::from_millivolts(millivolts),
            Ok(GammaVoltage { level })
        );
    }
    assert_eq!(GammaVoltage { level: 128 }.millivolts(), None);
    assert_eq!(
        reason(GammaVoltage::from_millivolts(5501)),
        "millivolts must be from 2660 to 5500"
    );

    // At 5 V: x 0.4180 and x 1.170.
    let gvdd = GammaVoltage { level: 0x7F };
    let vcom = with!(Vcom {
        high: 0x03,
        amplitude: 0x7A
    });
    assert_eq!(vcom.high_millivolts(gvdd), Some(2090));
    assert_eq!(vcom.amplitude_millivolts(gvdd), Some(5850));
    assert_eq!(Vcom::from_millivolts(gvdd, 2100, 5840), Ok(vcom));
    let grounded = Vcom {
        low_grounded: true,
        ..vcom
    };
    assert_eq!(grounded.amplitude_millivolts(gvdd), Some(2090));
    assert_eq!(with!(Vcom { high: 128 }).high_millivolts(gvdd), None);
    assert_eq!(
        with!(Vcom { amplitude: 15 }).amplitude_millivolts(gvdd),
        None
    );
    assert_eq!(
        reason(Vcom::from_millivolts(gvdd, 5501, 5000)),
        "high must be from 2008 to 5500"
    );
    assert_eq!(
        reason(Vcom::from_millivolts(gvdd, 4000, 2669)),
        "amplitude must be from 2670 to 6000"
    );
}
