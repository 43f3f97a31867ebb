//! The SPI wirings that `display-interface` has no bus for.

use embedded_hal::digital::OutputPin;

use super::{
    Serial, wired,
    wiring::{Spi3, StartByte},
};

/// 4-wire SPI that can read too. See [`spi_readable`].
#[derive(Debug)]
pub struct ReadableSpi<SPI, DC> {
    pub(super) device: SPI,
    pub(super) dc: DC,
}

impl<SPI, DC> ReadableSpi<SPI, DC> {
    /// Returns the device and the data/command pin.
    pub fn release(self) -> (SPI, DC) {
        (self.device, self.dc)
    }
}

/// 4-wire SPI as [`spi`](super::spi()) makes it, that can also read.
///
/// Where the chip has one data pin for both directions, wire it to MISO, and to MOSI through a
/// resistor of about 1 kΩ. Chips read far more slowly than they write: see each chip's limits.
///
/// A read is one transaction, so chip select stays low from the opcode to the answer, and so does D/C.
pub fn spi_readable<SPI, DC: OutputPin>(device: SPI, dc: DC) -> Serial<ReadableSpi<SPI, DC>> {
    Serial(ReadableSpi { device, dc })
}

/// 3-wire SPI on a device with 8-bit words. See [`spi3`].
#[derive(Debug)]
pub struct ThreeWireSpi<SPI>(pub SPI);

/// 3-wire SPI on an ordinary 8-bit `SpiDevice`, blocking or async.
///
/// The 9-bit words are packed end to end. A transfer ends with up to seven spare bits, which the
/// chip drops when chip select rises, so that pin must not be tied low. The
/// GalaxyCore datasheets promise that; the SSD1355's does not say, so prefer [`spi3_9bit`] there.
/// Reads are wired as for
/// [`spi_readable`].
pub const fn spi3<SPI>(device: SPI) -> ThreeWireSpi<SPI> {
    ThreeWireSpi(device)
}

/// 3-wire SPI on a device with 9-bit words. See [`spi3_9bit`].
#[derive(Debug)]
pub struct ThreeWireSpi9<SPI>(pub SPI);

/// 3-wire SPI on a `SpiDevice<u16>`, blocking or async, that is set to 9 bits a word.
pub const fn spi3_9bit<SPI>(device: SPI) -> ThreeWireSpi9<SPI> {
    ThreeWireSpi9(device)
}

/// SPI with a start byte in place of a data/command pin. See [`spi_start_byte`].
#[derive(Debug)]
pub struct StartByteSpi<SPI> {
    pub(super) device: SPI,
    id_pin_high: bool,
}

impl<SPI> StartByteSpi<SPI> {
    /// Returns the device.
    pub fn release(self) -> SPI {
        self.device
    }

    /// 01110, then the ID, RS and R/W bits.
    pub(super) const fn start_byte(&self, data: bool, read: bool) -> u8 {
        0x70 | (self.id_pin_high as u8) << 2 | (data as u8) << 1 | read as u8
    }
}

/// Start-byte SPI on a blocking or async `SpiDevice`, for the chip whose ID pin is at this level.
pub const fn spi_start_byte<SPI>(device: SPI, id_pin_high: bool) -> StartByteSpi<SPI> {
    StartByteSpi {
        device,
        id_pin_high,
    }
}

wired!(ThreeWireSpi: Spi3);
wired!(ThreeWireSpi9: Spi3);
wired!(StartByteSpi: StartByte);
