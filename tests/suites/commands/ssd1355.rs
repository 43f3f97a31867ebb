//! The SSD1355's commands and readings against the bytes of its datasheet.

use ramwr::{
    ColorOrder, Error,
    Step::{self, Write},
    TearMode,
    chips::{Ssd1355, ssd1355::*},
    controller::{Command, Reading, Script, TimedScript},
};

#[track_caller]
pub fn says(describe: impl FnOnce(&mut TimedScript), expected: &[Step]) {
    let mut memory = [0; 160];
    let mut script = TimedScript::new(&mut memory);
    describe(&mut script);
    assert_eq!(script.steps().unwrap().collect::<Vec<_>>(), expected);
}

#[track_caller]
fn encodes(command: impl Command<Ssd1355>, opcode: u8, parameters: &[u8]) {
    says(
        |script| command.encode(&Ssd1355::default(), script).unwrap(),
        &[Write(opcode, parameters)],
    );
}

#[track_caller]
fn out_of_range(command: impl Command<Ssd1355>, field: &'static str, min: i32, max: i32) {
    let mut script = Script::new(&mut []);
    let result = command.encode(&Ssd1355::default(), &mut script);
    assert_eq!(result, Err(Error::OutOfRange { field, min, max }));
    assert_eq!(script.steps().unwrap().count(), 0);
}

#[track_caller]
fn read<T: Reading<Ssd1355>>(opcode: u8, bytes: u8, answer: u32) -> T {
    assert_eq!((T::OPCODE, T::BYTES), (opcode, bytes));
    T::decode(answer)
}

#[test]
fn commands_without_parameters() {
    encodes(Nop, 0x00, &[]);
    encodes(SoftwareReset, 0x01, &[]);
    encodes(SleepIn, 0x10, &[]);
    encodes(SleepOut, 0x11, &[]);
    encodes(PartialModeOn, 0x12, &[]);
    encodes(NormalModeOn, 0x13, &[]);
    encodes(InversionOff, 0x20, &[]);
    encodes(InversionOn, 0x21, &[]);
    encodes(AllPixelsOn, 0x23, &[]);
    encodes(DisplayOff, 0x28, &[]);
    encodes(DisplayOn, 0x29, &[]);
    encodes(MemoryWrite, 0x2C, &[]);
    encodes(TearingOff, 0x34, &[]);
    encodes(LinearGamma, 0xB9, &[]);
}

#[test]
fn defaults_are_the_reset_values() {
    encodes(ColumnAddress::default(), 0x2A, &[0x00, 0x7F]);
    encodes(RowAddress::default(), 0x2B, &[0x00, 0x9F]);
    encodes(PartialArea::default(), 0x30, &[0x00, 0x9F]);
    encodes(ScrollDefinition::default(), 0x33, &[0x00, 0xA0, 0x00]);
    encodes(TearingOn::default(), 0x35, &[0x00]);
    encodes(MemoryAccess::default(), 0x36, &[0x00, 0x01]);
    encodes(ScrollStart::default(), 0x37, &[0x00]);
    encodes(PixelFormat::default(), 0x3A, &[0x06]);
    encodes(Brightness::default(), 0x51, &[0xF0]);
    encodes(OtpEmulation::default(), 0xB1, &[0x2E, 0x00, 0x00]);
    encodes(FunctionSelection::default(), 0xB3, &[0x03]);
    encodes(PrechargeVoltage::default(), 0xBD, &[0x17]);
    encodes(DisplayOffset::default(), 0xC8, &[0x00]);
    encodes(HorizontalScroll::default(), 0xC9, &[0x00]);
    encodes(MuxRatio::default(), 0xCA, &[0x9F]);
    encodes(PhaseLength::default(), 0xCD, &[0x74]);
    encodes(SecondPrechargePeriod::default(), 0xCE, &[0x07]);
    encodes(SecondPrechargeSpeed::default(), 0xCF, &[0x02]);
    encodes(FrameRate::default(), 0xD2, &[0xC0]);
    encodes(Vcomh::default(), 0xD3, &[0x04]);
    encodes(Gpio::default(), 0xD7, &[0x00]);
    encodes(CommandLock::default(), 0xFD, &[0xB0]);
    assert_eq!(
        Contrast::default(),
        Contrast {
            a: 0x80,
            b: 0x80,
            c: 0x80
        }
    );
}

#[test]
#[rustfmt::skip]
fn every_field_has_its_bits() {
    encodes(ColumnAddress { first: 3, last: 100 }, 0x2A, &[0x03, 0x64]);
    encodes(RowAddress { first: 150, last: 150 }, 0x2B, &[0x96, 0x96]);
    encodes(PartialArea { first: 140, last: 9 }, 0x30, &[0x8C, 0x09]);
    encodes(ScrollDefinition { top_fixed: 2, scrolling: 155, bottom_fixed: 3 }, 0x33, &[0x02, 0x9B, 0x03]);
    encodes(TearingOn { mode: TearMode::FramesAndLines }, 0x35, &[0x01]);
    let reset = MemoryAccess::default();
    encodes(MemoryAccess { reverse_rows: true, ..reset }, 0x36, &[0x80, 0x01]);
    encodes(MemoryAccess { reverse_columns: true, ..reset }, 0x36, &[0x40, 0x01]);
    encodes(MemoryAccess { vertical_increment: true, ..reset }, 0x36, &[0x20, 0x01]);
    encodes(MemoryAccess { color_order: ColorOrder::Bgr, ..reset }, 0x36, &[0x08, 0x01]);
    encodes(MemoryAccess { bus_width: BusWidth::Bits16, ..reset }, 0x36, &[0x00, 0x11]);
    encodes(MemoryAccess { bus_width: BusWidth::Bits18, ..reset }, 0x36, &[0x00, 0x31]);
    encodes(MemoryAccess { swap_com_halves: true, ..reset }, 0x36, &[0x00, 0x03]);
    encodes(MemoryAccess { split_com: false, ..reset }, 0x36, &[0x00, 0x00]);
    encodes(ScrollStart { row: 156 }, 0x37, &[0x9C]);
    encodes(PixelFormat { bus: BusDepth::Bits16 }, 0x3A, &[0x05]);
    encodes(Brightness { level: 1 }, 0x51, &[0x10]);
    encodes(OtpEmulation(Otp { id: 5, trim_a: 7, trim_b: -1, trim_c: -7 }), 0xB1, &[0x2E, 0x97, 0x5F]);
    let reset = FunctionSelection::default();
    encodes(FunctionSelection { internal_reference: true, ..reset }, 0xB3, &[0x43]);
    encodes(FunctionSelection { high_power_protection: false, ..reset }, 0xB3, &[0x01]);
    encodes(FunctionSelection { internal_regulator: false, ..reset }, 0xB3, &[0x02]);
    encodes(PrechargeVoltage { level: 31 }, 0xBD, &[0x1F]);
    encodes(DisplayOffset { rows: 16 }, 0xC8, &[0x10]);
    encodes(HorizontalScroll { columns: 127 }, 0xC9, &[0x7F]);
    encodes(MuxRatio { last_row: 15 }, 0xCA, &[0x0F]);
    encodes(PhaseLength { phase1: 2, phase2: 15 }, 0xCD, &[0xF2]);
    encodes(SecondPrechargePeriod { clocks: 15 }, 0xCE, &[0x0F]);
    encodes(SecondPrechargeSpeed { speed: PrechargeSpeed::Slowest }, 0xCF, &[0x00]);
    encodes(SecondPrechargeSpeed { speed: PrechargeSpeed::Slow }, 0xCF, &[0x01]);
    encodes(SecondPrechargeSpeed { speed: PrechargeSpeed::Fast }, 0xCF, &[0x03]);
    encodes(FrameRate { oscillator: 6, divider_log2: 7 }, 0xD2, &[0x67]);
    encodes(Vcomh { level: 7 }, 0xD3, &[0x07]);
    encodes(Gpio { gpio0: GpioMode::Input, gpio1: GpioMode::Low }, 0xD7, &[0x09]);
    encodes(Gpio { gpio0: GpioMode::High, gpio1: GpioMode::Disabled }, 0xD7, &[0x03]);
    encodes(CommandLock { action: LockAction::UnlockBasic }, 0xFD, &[0x12]);
    encodes(CommandLock { action: LockAction::LockAll }, 0xFD, &[0x16]);
    encodes(CommandLock { action: LockAction::UnlockSupplementary }, 0xFD, &[0xB3]);
    says(
        |script| Contrast { a: 0x70, b: 0x75, c: 0xFF }.encode(&Ssd1355::default(), script).unwrap(),
        &[Write(0xBA, &[0x70]), Write(0xBB, &[0x75]), Write(0xBC, &[0xFF])],
    );
}

#[test]
#[rustfmt::skip]
fn prohibited_values_name_their_field() {
    out_of_range(ColumnAddress { first: 128, last: 128 }, "first", 0, 127);
    out_of_range(ColumnAddress { first: 0, last: 128 }, "last", 0, 127);
    out_of_range(ColumnAddress { first: 9, last: 8 }, "last", 9, 127);
    out_of_range(RowAddress { first: 160, last: 160 }, "first", 0, 159);
    out_of_range(RowAddress { first: 9, last: 8 }, "last", 9, 159);
    out_of_range(PartialArea { first: 160, last: 0 }, "first", 0, 159);
    out_of_range(PartialArea { first: 0, last: 160 }, "last", 0, 159);
    let reset = ScrollDefinition::default();
    out_of_range(ScrollDefinition { top_fixed: 161, ..reset }, "top_fixed", 0, 160);
    out_of_range(ScrollDefinition { scrolling: 161, ..reset }, "scrolling", 0, 160);
    out_of_range(ScrollDefinition { bottom_fixed: 161, ..reset }, "bottom_fixed", 0, 160);
    out_of_range(ScrollStart { row: 160 }, "row", 0, 159);
    out_of_range(Brightness { level: 16 }, "level", 0, 15);
    let blank = Otp::default();
    out_of_range(OtpEmulation(Otp { id: 16, ..blank }), "id", 0, 15);
    out_of_range(OtpEmulation(Otp { trim_a: 8, ..blank }), "trim_a", -7, 7);
    out_of_range(OtpEmulation(Otp { trim_b: -8, ..blank }), "trim_b", -7, 7);
    out_of_range(OtpEmulation(Otp { trim_c: i8::MIN, ..blank }), "trim_c", -7, 7);
    out_of_range(PrechargeVoltage { level: 32 }, "level", 0, 31);
    out_of_range(DisplayOffset { rows: 145 }, "rows", 0, 144);
    out_of_range(HorizontalScroll { columns: 128 }, "columns", 0, 127);
    out_of_range(MuxRatio { last_row: 14 }, "last_row", 15, 159);
    out_of_range(MuxRatio { last_row: 160 }, "last_row", 15, 159);
    out_of_range(PhaseLength { phase1: 1, phase2: 7 }, "phase1", 2, 15);
    out_of_range(PhaseLength { phase1: 4, phase2: 2 }, "phase2", 3, 15);
    out_of_range(SecondPrechargePeriod { clocks: 16 }, "clocks", 0, 15);
    out_of_range(FrameRate { oscillator: 16, divider_log2: 0 }, "oscillator", 0, 15);
    out_of_range(FrameRate { oscillator: 0, divider_log2: 11 }, "divider_log2", 0, 10);
    out_of_range(Vcomh { level: 8 }, "level", 0, 7);
}

#[test]
fn real_units() {
    let range = |field, min, max| Some(Error::OutOfRange { field, min, max });
    encodes(PhaseLength::from_clocks(31, 3).unwrap(), 0xCD, &[0x3F]);
    assert_eq!(PhaseLength::from_clocks(6, 15).unwrap().clocks(), (7, 15));
    assert_eq!(
        PhaseLength::from_clocks(4, 7).err(),
        range("the clocks of phase 1", 5, 31)
    );
    assert_eq!(
        PhaseLength::from_clocks(9, 16).err(),
        range("the clocks of phase 2", 3, 15)
    );

    encodes(Vcomh::from_percent(72).unwrap(), 0xD3, &[0x00]);
    encodes(Vcomh::from_percent(86).unwrap(), 0xD3, &[0x07]);
    assert_eq!(Vcomh::default().percent(), Some(80));
    assert_eq!(Vcomh { level: 8 }.percent(), None);
    assert_eq!(Vcomh::from_percent(71).err(), range("percent", 72, 86));

    // 1.43 MHz / (91 clocks * 128 rows) is 122.8 Hz.
    let (phases, rows) = (PhaseLength::default(), MuxRatio { last_row: 127 });
    assert_eq!(FrameRate::default().hz(phases, rows), Some(123));
    let halved = FrameRate::from_hz(60, phases, rows).unwrap();
    encodes(halved, 0xD2, &[0xC1]);
    assert_eq!(halved.hz(phases, rows), Some(61));
    assert_eq!(
        FrameRate {
            oscillator: 10,
            ..halved
        }
        .hz(phases, rows),
        None
    );
    assert_eq!(
        FrameRate {
            divider_log2: 200,
            ..halved
        }
        .hz(phases, rows),
        None
    );
    assert_eq!(
        FrameRate::from_hz(124, phases, rows).err(),
        range("hz", 1, 123)
    );
}

const LINEAR: [u8; 32] = [
    2, 6, 10, 14, 18, 22, 26, 30, 34, 38, 42, 46, 50, 54, 58, 62, 67, 71, 75, 79, 83, 87, 91, 95,
    99, 103, 107, 111, 115, 119, 123, 127,
];

pub const CHAN: [u8; 32] = [
    0x00, 0x00, 0x00, 0x01, 0x03, 0x04, 0x06, 0x08, 0x0A, 0x0D, 0x0F, 0x12, 0x15, 0x19, 0x1C, 0x20,
    0x24, 0x28, 0x2D, 0x32, 0x36, 0x3B, 0x41, 0x46, 0x4C, 0x52, 0x58, 0x5E, 0x64, 0x6B, 0x71, 0x78,
];

#[test]
fn gamma_tables() {
    encodes(Gamma::default(), 0xBE, &LINEAR.repeat(3));
    let with = |colour: usize, entry: usize, setting| {
        let mut curves = [LINEAR; 3];
        curves[colour][entry] = setting;
        curves
    };
    let least = with(1, 0, 1);
    encodes(Gamma::new(least).unwrap(), 0xBE, &least.concat());
    assert_eq!(Gamma::new(with(0, 1, 4)).unwrap().curves(), with(0, 1, 4));
    for (curves, field, min, max) in [
        (with(0, 0, 0), "a gamma setting of colour A", 1, 65),
        (with(1, 1, 3), "a gamma setting of colour B", 4, 67),
        (with(2, 31, 128), "a gamma setting of colour C", 125, 127),
    ] {
        assert_eq!(
            Gamma::new(curves),
            Err(Error::OutOfRange { field, min, max })
        );
    }
    encodes(Gamma::new_unchecked([CHAN; 3]), 0xBE, &CHAN.repeat(3));
}

#[test]
#[rustfmt::skip]
fn readings_decode() {
    assert_eq!(read::<Id>(0x04, 1, 0x0B), Id(11));
    assert_eq!(read::<Id1>(0xDA, 1, 0x0B), Id1(11));
    for bit in [0x80, 0x40, 0x20, 0x10, 0x08, 0x04] {
        let PowerStatus { partial, awake, normal, display_on, .. } = read(0x0A, 1, bit);
        assert_eq!([partial, awake, normal, display_on], [0x20, 0x10, 0x08, 0x04].map(|own| own == bit));
        let MemoryAccessStatus { reverse_rows, reverse_columns, vertical_increment, color_order, .. } = read(0x0B, 1, bit);
        let flags = [reverse_rows, reverse_columns, vertical_increment, color_order == ColorOrder::Bgr];
        assert_eq!(flags, [0x80, 0x40, 0x20, 0x08].map(|own| own == bit));
        let ImageStatus { scrolling, inverted, all_pixels_on, .. } = read(0x0D, 1, bit);
        assert_eq!([scrolling, inverted, all_pixels_on], [0x80, 0x20, 0x10].map(|own| own == bit));
        let SignalStatus { tearing_on, tear_mode, .. } = read(0x0E, 1, bit);
        assert_eq!([tearing_on, tear_mode == TearMode::FramesAndLines], [0x80, 0x40].map(|own| own == bit));
    }
    let depth = |answer| read::<PixelFormatStatus>(0x0C, 1, answer).depth;
    assert_eq!([5, 6, 0x55].map(depth), [Some(BusDepth::Bits16), Some(BusDepth::Bits18), None]);
    assert_eq!(read::<Brightness>(0x52, 1, 0xE3), Brightness { level: 14 });
    assert_eq!(read::<Otp>(0xB2, 2, 0x975F), Otp { id: 5, trim_a: 7, trim_b: -1, trim_c: -7 });
    assert_eq!(read::<Otp>(0xB2, 2, 0x8808), Otp::default());
}
