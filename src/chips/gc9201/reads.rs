//! Reading registers and RAM.

use super::{
    Gc9201,
    controller::{has_read_mode, resume_video},
    registers::*,
};
use crate::{
    ColorOrder,
    bus::wiring::{I8080, Interface, M6800, Spi3, Spi4, StartByte},
    controller::{
        Controller, Dummy, Format, Readable, ReadableRam, Reading, Script, Settings, Window,
    },
};

/// R00h: the device code, 9201h. Section 6.2.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id(pub u16);

impl Reading<Gc9201> for Id {
    const OPCODE: u8 = DEVICE_CODE;
    const BYTES: u8 = 2;

    fn decode(answer: u32) -> Self {
        Self(answer as u16)
    }
}

/// The value of the register `INDEX`. Sections 5.3.1 and 6.1.
///
/// R22h is read with `read_ram`, and R66h cannot be read: neither compiles here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Register<const INDEX: u8>(pub u16);

impl<const INDEX: u8> Reading<Gc9201> for Register<INDEX> {
    const OPCODE: u8 = {
        assert!(
            !matches!(INDEX, RAM | READ_MODE),
            "R22h and R66h cannot be read as registers"
        );
        INDEX
    };
    const BYTES: u8 = 2;

    fn decode(answer: u32) -> Self {
        Self(answer as u16)
    }
}

/// How a pixel is read, as it is written: the number of transfers, and the bits of each.
fn layout(settings: &Settings) -> (u8, u32) {
    match (settings.interface, settings.format) {
        (Interface::Parallel18, _) => (1, 18),
        (Interface::Parallel9, _) => (2, 9),
        (Interface::Parallel16, Format::Rgb565) => (1, 16),
        (Interface::Parallel16, _) => (2, 16),
        (_, Format::Rgb565) => (2, 8),
        _ => (3, 8),
    }
}

fn decode_pixel(settings: &Settings, transfers: &[u32]) -> [u8; 3] {
    let (count, width) = layout(settings);
    let bits = transfers
        .iter()
        .fold(0, |bits, transfer| bits << width | transfer);
    let channel = |shift: u32| (bits >> shift) as u8 & 0x3F;
    // The chip widens 5 bits by repeating the highest.
    let narrow = |shift: u32| (channel(shift) & 0x1F) << 1 | channel(shift) >> 4 & 1;
    let [first, green, last] = match (settings.format, count) {
        (Format::Rgb565, _) => [narrow(11), channel(5), narrow(0)],
        (_, 3) => [channel(18), channel(10), channel(2)],
        _ => [channel(12), channel(6), channel(0)],
    };
    // BGR acts on the way into RAM only (section 6.2.5).
    match settings.color_order {
        ColorOrder::Rgb => [first, green, last],
        ColorOrder::Bgr => [last, green, first],
    }
}

fn dummy(settings: &Settings, opcode: u8) -> Dummy {
    // Two bytes on SPI (section 5.3). In parallel only RAM lags, by a word (section 4).
    let strobes = match settings.interface {
        _ if opcode != RAM => 0,
        Interface::Parallel8 | Interface::Parallel9 => 2,
        _ => 1,
    };
    Dummy {
        clocks: 16,
        strobes,
    }
}

macro_rules! readable {
    ($($wiring:ty),+) => {$(
        impl Readable<$wiring> for Gc9201 {
            type Id = Id;

            fn recognizes(&self, _settings: &Settings, id: Id) -> bool {
                id == Id(0x9201)
            }

            fn dummy(&self, settings: &Settings, opcode: u8) -> Dummy {
                dummy(settings, opcode)
            }

            fn before_read(&self, settings: &Settings, _opcode: u8, script: &mut Script<'_>) {
                if has_read_mode(settings) {
                    put(script, READ_MODE, 1);
                }
            }

            fn after_read(&self, settings: &Settings, _opcode: u8, script: &mut Script<'_>) {
                if has_read_mode(settings) {
                    put(script, READ_MODE, 0);
                }
                resume_video(settings, script);
            }
        }

        impl ReadableRam<$wiring> for Gc9201 {
            const READ_RAM: u8 = RAM;

            fn address(&self, settings: &Settings, pixel: Window, script: &mut Script<'_>) {
                self.window(settings, pixel, None, script);
            }

            fn transfers(&self, settings: &Settings) -> u8 {
                layout(settings).0
            }

            fn decode_pixel(&self, settings: &Settings, transfers: &[u32]) -> [u8; 3] {
                decode_pixel(settings, transfers)
            }
        }
    )+};
}

readable!(Spi4, Spi3, StartByte);
readable!(I8080<8>, I8080<9>, I8080<16>, I8080<18>);
readable!(M6800<8>, M6800<9>, M6800<16>, M6800<18>);
