//! What the chips can be asked.

use super::{BusDepth, MemoryAccess};
use crate::{
    ColorOrder, TearMode,
    bus::wiring::{I8080, Spi3, Spi4},
    chips::{
        Gc9a01a, Gc9308,
        galaxycore::{encoding::tear_mode, opcode::*},
    },
    controller::{Dummy, Readable, Reading, Settings},
};

/// Makes a type a reading of both chips.
macro_rules! reading {
    ($type:ty, $opcode:expr, $bytes:literal, $decode:expr) => {
        reading!(@ Gc9a01a, $type, $opcode, $bytes, $decode);
        reading!(@ Gc9308, $type, $opcode, $bytes, $decode);
    };
    (@ $chip:ty, $type:ty, $opcode:expr, $bytes:literal, $decode:expr) => {
        impl Reading<$chip> for $type {
            const OPCODE: u8 = $opcode;
            const BYTES: u8 = $bytes;

            fn decode(answer: u32) -> Self {
                $decode(answer)
            }
        }
    };
}

/// The chip's ID: 04h, section 6.2.1. It is 00 9A 01 on the GC9A01A and 00 93 08 on the GC9308.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id {
    /// The first byte, for the module's maker.
    pub manufacturer: u8,
    /// The second byte.
    pub version: u8,
    /// The third byte.
    pub driver: u8,
}

reading!(Id, READ_ID, 3, |answer: u32| {
    let [_, manufacturer, version, driver] = answer.to_be_bytes();
    Id {
        manufacturer,
        version,
        driver,
    }
});

/// The first byte of the [`Id`]: DAh, section 6.2.28.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id1(pub u8);

/// The second byte of the [`Id`]: DBh, section 6.2.29.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id2(pub u8);

/// The third byte of the [`Id`]: DCh, section 6.2.30.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id3(pub u8);

reading!(Id1, 0xDA, 1, |answer| Id1(answer as u8));
reading!(Id2, 0xDB, 1, |answer| Id2(answer as u8));
reading!(Id3, 0xDC, 1, |answer| Id3(answer as u8));

/// The line that is being scanned: 45h, section 6.2.25. It is undefined while the chip sleeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scanline(pub u16);

reading!(Scanline, READ_SCANLINE, 2, |answer| Scanline(
    answer as u16 & 0x1FF
));

/// The chip's modes: 09h, section 6.2.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The charge pumps run.
    pub booster_on: bool,
    /// The value of 36h.
    pub access: MemoryAccess,
    /// The pixel format of the bus, unless it is a reserved one.
    pub depth: Option<BusDepth>,
    /// Idle mode is on.
    pub idle: bool,
    /// Partial mode is on.
    pub partial: bool,
    /// The chip is out of sleep.
    pub awake: bool,
    /// Normal display mode is on.
    pub normal: bool,
    /// The display is on.
    pub display_on: bool,
    /// The tearing effect output is on.
    pub tearing_on: bool,
    /// What that output pulses for.
    pub tear_mode: TearMode,
}

reading!(Status, READ_STATUS, 4, status);

fn status(answer: u32) -> Status {
    let bit = |number: u32| (answer >> number) & 1 != 0;
    Status {
        booster_on: bit(31),
        access: MemoryAccess {
            flip_rows: bit(30),
            flip_columns: bit(29),
            exchange: bit(28),
            refresh_upward: bit(27),
            color_order: if bit(26) {
                ColorOrder::Bgr
            } else {
                ColorOrder::Rgb
            },
            refresh_leftward: bit(25),
        },
        depth: match (answer >> 20) & 7 {
            3 => Some(BusDepth::Bits12),
            5 => Some(BusDepth::Bits16),
            6 => Some(BusDepth::Bits18),
            _ => None,
        },
        idle: bit(19),
        partial: bit(18),
        awake: bit(17),
        normal: bit(16),
        display_on: bit(10),
        tearing_on: bit(9),
        tear_mode: tear_mode(bit(5).into()),
    }
}

/// On a serial bus, only an answer of several bytes starts with a dummy clock (section 4.1.10).
fn dummy(opcode: u8) -> Dummy {
    Dummy {
        clocks: u8::from(!matches!(opcode, READ_ID1..=READ_ID3)),
        strobes: 1,
    }
}

macro_rules! readable {
    ($chip:ty, $id:expr) => {
        readable!($chip, $id, Spi4, Spi3, I8080<8>, I8080<9>, I8080<16>, I8080<18>);
    };
    ($chip:ty, $id:expr, $($wiring:ty),+) => {$(
        impl Readable<$wiring> for $chip {
            type Id = Id;

            fn recognizes(&self, _settings: &Settings, id: Id) -> bool {
                [id.manufacturer, id.version, id.driver] == $id
            }

            fn dummy(&self, _settings: &Settings, opcode: u8) -> Dummy {
                dummy(opcode)
            }
        }
    )+};
}

readable!(Gc9a01a, [0x00, 0x9A, 0x01]);
readable!(Gc9308, [0x00, 0x93, 0x08]);
