//! What the GC9201's driver sends of its own accord, and how it decodes reads.

use ramwr::{
    ColorOrder, Orientation, Rotation,
    bus::wiring::{I8080, Interface, Spi4},
    chips::{
        Gc9201,
        gc9201::{Id, Register},
    },
    controller::{Controller, Format, Readable, ReadableRam, Reading, Settings, Window},
};

use crate::gc9201::{BARE, script, text};

fn settings(interface: Interface, format: Format) -> Settings {
    let mut settings = Settings::new(Gc9201::RAM, interface, format);
    Gc9201::default().defaults(&mut settings);
    settings
}

fn spi() -> Settings {
    settings(Interface::Spi4, Format::Rgb565)
}

#[test]
fn start_up() {
    let (chip, settings) = (Gc9201::default(), spi());
    assert_eq!(Gc9201::RESET_MS, [10, 30, 50]);
    assert_eq!(
        text(chip.table()),
        "01=011C 02=0010 03=1030 08=0808 11=103B 13=0003 14=637C FE=0075 FF=00A5 F0=0741 F1=0010 \
         F5=0010 F8=0021 FC=0311 0C=0000 0F=0B01 10=0A00 11=103B 12=6121 30=0000 31=00DB 32=0000 \
         33=0000 34=00DB 35=0000"
    );
    assert_eq!(
        script(|s| chip.start(&settings, s)),
        "07=1004 01=011C 03=1030"
    );
    assert_eq!(script(|s| chip.switch_on(&settings, s)), "07=1017");
    assert_eq!(
        script(|s| chip.soft_reset(&settings, s)),
        "50ms 66=0000 07=0000 10=0000 0F=0701 50ms 0C=0000 02=0100 08=0808 30=0000 33=0000 \
         35=0000 34=00DB 32=0000 31=00DB"
    );
}

#[test]
fn standby() {
    let (chip, settings) = (Gc9201::default(), spi());
    assert_eq!(
        script(|s| chip.sleep(&settings, s)),
        "07=0000 50ms 11=0007 50ms 10=0A01"
    );
    assert_eq!(
        script(|s| chip.wake(&settings, s)),
        "10=0A00 11=103B 50ms 07=1017"
    );
}

#[test]
fn formats_and_recovery_on_each_bus() {
    let chip = Gc9201::default();
    for (interface, entry, recovery) in [
        (Interface::Spi4, "1230", "66=0000"),
        (Interface::Spi3, "1230", "66=0000"),
        (Interface::StartByte, "1230", ""),
        (Interface::Parallel8, "1230", "22 00 00"),
        (Interface::Parallel9, "1030", "22 00 00"),
        (Interface::Parallel16, "1330", ""),
        (Interface::Parallel18, "1030", ""),
    ] {
        let settings = settings(interface, Format::Rgb666);
        assert_eq!(
            script(|s| chip.configure(&settings, s)),
            format!("01=011C 03={entry}")
        );
        assert_eq!(script(|s| chip.recover(&settings, s)), recovery);
    }
}

#[test]
fn each_rotation_starts_at_its_corner() {
    let (chip, mut settings) = (Gc9201::default(), spi());
    for (rotation, entry, corner) in [
        (Rotation::Deg0, "1030", "20=0000 21=0000"),
        (Rotation::Deg90, "1028", "20=00AF 21=0000"),
        (Rotation::Deg180, "1000", "20=00AF 21=00DB"),
        (Rotation::Deg270, "1018", "20=0000 21=00DB"),
    ] {
        settings.orientation = Orientation::from(rotation);
        assert_eq!(
            script(|s| chip.configure(&settings, s)),
            format!("01=011C 03={entry}")
        );
        assert_eq!(
            script(|s| chip.window(&settings, chip.screen(&settings), None, s)),
            format!("37=0000 36=00AF 39=0000 38=00DB {corner} 22")
        );
    }
}

#[test]
fn a_window_writes_only_the_ends_that_move_and_never_crosses_them() {
    let (chip, settings) = (Gc9201::default(), spi());
    let window = |[left, top, right, bottom]: [u16; 4]| Window {
        left,
        top,
        right,
        bottom,
    };
    let held = Some(window([4, 4, 7, 7]));
    for (new, expected) in [
        ([4, 4, 7, 7], "20=0004 21=0004 22"),
        ([5, 4, 7, 9], "37=0005 38=0009 20=0005 21=0004 22"),
        ([8, 4, 9, 7], "36=0009 37=0008 20=0008 21=0004 22"),
        ([4, 0, 7, 1], "39=0000 38=0001 20=0004 21=0000 22"),
    ] {
        assert_eq!(
            script(|s| chip.window(&settings, window(new), held, s)),
            expected
        );
    }
}

#[test]
fn readings() {
    assert_eq!(
        (Id::OPCODE, Id::BYTES, Id::decode(0x9201)),
        (0x00, 2, Id(0x9201))
    );
    type Entry = Register<0x03>;
    assert_eq!(
        (Entry::OPCODE, Entry::BYTES, Entry::decode(0x1030).0),
        (0x03, 2, 0x1030)
    );

    // Red 100001, green 001100 and blue 000110, which RGB565 can hold.
    let pixels: [(_, _, &[u32]); 6] = [
        (Interface::Spi4, Format::Rgb565, &[0x81, 0x83]),
        (Interface::Parallel16, Format::Rgb565, &[0x8183]),
        (Interface::Parallel8, Format::Rgb666, &[0x84, 0x30, 0x18]),
        (Interface::Parallel9, Format::Rgb666, &[0x109, 0x106]),
        (Interface::Parallel16, Format::Rgb666, &[0x0002, 0x1306]),
        (Interface::Parallel18, Format::Rgb666, &[0x21306]),
    ];
    for (interface, format, transfers) in pixels {
        let mut settings = settings(interface, format);
        let decode = |settings: &_| ReadableRam::<Spi4>::decode_pixel(&BARE, settings, transfers);
        assert_eq!(decode(&settings), [6, 12, 33], "{interface:?}");
        settings.color_order = ColorOrder::Rgb;
        assert_eq!(decode(&settings), [33, 12, 6], "{interface:?}");
    }
}

#[test]
fn on_16_lines_only_ram_lags_and_rgb565_takes_one_read() {
    let settings = settings(Interface::Parallel16, Format::Rgb565);
    let strobes = |index| Readable::<I8080<16>>::dummy(&BARE, &settings, index).strobes;
    assert_eq!([0x00, 0x22].map(strobes), [0, 1]);
    assert_eq!(ReadableRam::<I8080<16>>::transfers(&BARE, &settings), 1);
}
