//! What can be read, on the parallel buses only (table 8-2).

use super::{
    Brightness, BusDepth, Ssd1355,
    controller::{address, needs_unlock, pixel_format, unlock},
};
use crate::{
    ColorOrder, Power, TearMode,
    bus::wiring::{I8080, Interface, M6800},
    controller::{Dummy, Readable, ReadableRam, Reading, Script, Settings, Window},
};

/// Declares a reading of one byte, with an expression of that byte for each field.
macro_rules! reading {
    ($(#[$doc:meta])* $name:ident($opcode:literal) |$byte:ident| {
        $($(#[$field_doc:meta])* $field:ident: $type:ty = $value:expr;)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub struct $name {$($(#[$field_doc])* pub $field: $type,)+}

        impl Reading<Ssd1355> for $name {
            const OPCODE: u8 = $opcode;
            const BYTES: u8 = 1;

            fn decode(answer: u32) -> Self {
                let $byte = answer as u8;
                Self { $($field: $value),+ }
            }
        }
    };
}

/// The module's ID: four bits of the OTP memory, zero until they are burnt. Read 04h, section
/// 9.3.3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id(pub u8);

impl Reading<Ssd1355> for Id {
    const OPCODE: u8 = 0x04;
    const BYTES: u8 = 1;

    fn decode(answer: u32) -> Self {
        Self(answer as u8 & 0x0F)
    }
}

/// The same as [`Id`], by its other opcode. Read DAh, section 9.3.31.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id1(pub u8);

impl Reading<Ssd1355> for Id1 {
    const OPCODE: u8 = 0xDA;
    const BYTES: u8 = 1;

    fn decode(answer: u32) -> Self {
        Self(Id::decode(answer).0)
    }
}

reading! {
    /// The power mode. Read 0Ah, section 9.3.4.
    PowerStatus(0x0A) |byte| {
        /// Partial mode is on.
        partial: bool = byte & 0x20 != 0;
        /// The chip is not asleep.
        awake: bool = byte & 0x10 != 0;
        /// Neither partial mode nor vertical scrolling is on.
        normal: bool = byte & 0x08 != 0;
        /// [`DisplayOff`](super::DisplayOff) is not in force.
        display_on: bool = byte & 0x04 != 0;
    }
}

reading! {
    /// The first parameter of [`MemoryAccess`](super::MemoryAccess). Read 0Bh, section 9.3.5.
    MemoryAccessStatus(0x0B) |byte| {
        /// A7: the scan runs from the last COM pin in use to COM0.
        reverse_rows: bool = byte & 0x80 != 0;
        /// A6: column 127 shows on SEG0.
        reverse_columns: bool = byte & 0x40 != 0;
        /// A5: windows fill column by column.
        vertical_increment: bool = byte & 0x20 != 0;
        /// A3: the order of the subpixels.
        color_order: ColorOrder = if byte & 0x08 == 0 { ColorOrder::Rgb } else { ColorOrder::Bgr };
    }
}

reading! {
    /// The format of pixels. Read 0Ch, section 9.3.6.
    ///
    /// The display's `identify` reads this, because a blank [`Id`] looks like no answer.
    PixelFormatStatus(0x0C) |byte| {
        /// The depth, or `None` for an answer that an SSD1355 does not give.
        depth: Option<BusDepth> = match byte {
            0x05 => Some(BusDepth::Bits16),
            0x06 => Some(BusDepth::Bits18),
            _ => None,
        };
    }
}

reading! {
    /// The image mode. Read 0Dh, section 9.3.7.
    ImageStatus(0x0D) |byte| {
        /// Vertical scrolling is on.
        scrolling: bool = byte & 0x80 != 0;
        /// Inversion is on.
        inverted: bool = byte & 0x20 != 0;
        /// Every pixel is lit.
        all_pixels_on: bool = byte & 0x10 != 0;
    }
}

reading! {
    /// The state of the TE pin. Read 0Eh, section 9.3.8.
    SignalStatus(0x0E) |byte| {
        /// It pulses.
        tearing_on: bool = byte & 0x80 != 0;
        /// What it pulses for.
        tear_mode: TearMode = if byte & 0x40 == 0 { TearMode::Frames } else { TearMode::FramesAndLines };
    }
}

impl Reading<Ssd1355> for Brightness {
    const OPCODE: u8 = 0x52;
    const BYTES: u8 = 1;

    fn decode(answer: u32) -> Self {
        Self {
            level: answer as u8 >> 4,
        }
    }
}

/// Table 8-9: 18 bits whatever the format, in the order in which they were written.
fn decode_pixel(transfers: &[u32]) -> [u8; 3] {
    let channels = match *transfers {
        [red, green, blue] => [red >> 2, green >> 2, blue >> 2],
        [first, second] => [first >> 10, first >> 2, second >> 10],
        [all] => [all >> 12, all >> 6, all],
        _ => [0; 3],
    };
    channels.map(|channel| channel as u8 & 0x3F)
}

macro_rules! readable {
    ($($wiring:ty),+) => {$(
        impl Readable<$wiring> for Ssd1355 {
            type Id = PixelFormatStatus;

            fn recognizes(&self, settings: &Settings, id: PixelFormatStatus) -> bool {
                // Before start-up the chip has the format of a reset, or of an earlier run.
                let started = settings.power != Power::Off;
                id.depth.is_some_and(|depth| !started || depth as u8 == pixel_format(settings))
            }

            fn dummy(&self, _settings: &Settings, _opcode: u8) -> Dummy {
                Dummy { clocks: 0, strobes: 1 }
            }

            fn before_read(&self, _settings: &Settings, opcode: u8, script: &mut Script<'_>) {
                if needs_unlock(opcode) {
                    unlock(script);
                }
            }

            fn after_read(&self, _settings: &Settings, opcode: u8, script: &mut Script<'_>) {
                if needs_unlock(opcode) {
                    self.lock(script);
                }
            }
        }

        impl ReadableRam<$wiring> for Ssd1355 {
            const READ_RAM: u8 = 0x2E;

            fn address(&self, settings: &Settings, pixel: Window, script: &mut Script<'_>) {
                address(settings, pixel, None, script);
            }

            fn transfers(&self, settings: &Settings) -> u8 {
                match settings.interface {
                    Interface::Parallel18 => 1,
                    Interface::Parallel16 => 2,
                    _ => 3,
                }
            }

            fn decode_pixel(&self, _settings: &Settings, transfers: &[u32]) -> [u8; 3] {
                decode_pixel(transfers)
            }
        }
    )+};
}

readable!(
    I8080<8>,
    I8080<16>,
    I8080<18>,
    M6800<8>,
    M6800<16>,
    M6800<18>
);
