//! Transfers over the SPI wirings that `display-interface` has no bus for.

use display_interface::DataFormat;
use display_interface_spi::SPIInterface;
use embedded_hal::{digital::OutputPin, spi::Operation};

use super::{
    super::{Lanes, SpiDevice, WriteOnlyDataCommand, io},
    Transfer,
};
use crate::{
    BusError,
    bus::{
        CHUNK_BYTES, DualLaneSpi, ReadableSpi, StartByteSpi, ThreeWireSpi, ThreeWireSpi9,
        framing::{nine_bit_words, pack_nine_bit_words, take_words},
        wiring::Framing,
    },
    pixel::Format,
};

#[io(AFIT)]
impl<SPI: SpiDevice, DC: OutputPin> WriteOnlyDataCommand for ReadableSpi<SPI, DC> {
    async fn send_commands(
        &mut self,
        commands: DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        SPIInterface::new(&mut self.device, &mut self.dc)
            .send_commands(commands)
            .await
    }

    async fn send_data(
        &mut self,
        data: DataFormat<'_>,
    ) -> Result<(), display_interface::DisplayError> {
        SPIInterface::new(&mut self.device, &mut self.dc)
            .send_data(data)
            .await
    }
}

#[io(AFIT)]
async fn send_packed(
    device: &mut impl SpiDevice,
    mut words: impl Iterator<Item = u16>,
) -> Result<(), BusError> {
    // Eight words fill nine bytes, so only the last chunk needs padding.
    let mut chunk = [0; CHUNK_BYTES / 9 * 9];
    loop {
        match pack_nine_bit_words(&mut words, &mut chunk) {
            [] => return Ok(()),
            packed => device.write(packed).await.map_err(|_| BusError::Write)?,
        }
    }
}

#[io(AFIT)]
impl<SPI: SpiDevice> Transfer for ThreeWireSpi<SPI> {
    async fn command(&mut self, _: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        send_packed(&mut self.0, nine_bit_words(Some(opcode), parameters)).await
    }

    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        send_packed(&mut self.0, nine_bit_words(None, bytes)).await
    }
}

#[io(AFIT)]
async fn send_unpacked(
    device: &mut impl SpiDevice<u16>,
    mut words: impl Iterator<Item = u16>,
) -> Result<(), BusError> {
    let mut chunk = [0; CHUNK_BYTES / 2];
    loop {
        match take_words(&mut words, &mut chunk) {
            [] => return Ok(()),
            taken => device.write(taken).await.map_err(|_| BusError::Write)?,
        }
    }
}

#[io(AFIT)]
impl<SPI: SpiDevice<u16>> Transfer for ThreeWireSpi9<SPI> {
    async fn command(&mut self, _: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        send_unpacked(&mut self.0, nine_bit_words(Some(opcode), parameters)).await
    }

    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        send_unpacked(&mut self.0, nine_bit_words(None, bytes)).await
    }
}

#[io(AFIT)]
async fn send_after_start_byte(
    bus: &mut StartByteSpi<impl SpiDevice>,
    data: &[u8],
) -> Result<(), BusError> {
    let start = [bus.start_byte(true, false)];
    let operations = &mut [Operation::Write(&start), Operation::Write(data)];
    bus.device
        .transaction(operations)
        .await
        .map_err(|_| BusError::Write)
}

#[io(AFIT)]
impl<SPI: SpiDevice> Transfer for StartByteSpi<SPI> {
    async fn command(&mut self, _: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        let index = [self.start_byte(false, false), 0, opcode];
        self.device
            .write(&index)
            .await
            .map_err(|_| BusError::Write)?;
        if parameters.is_empty() {
            return Ok(());
        }
        send_after_start_byte(self, parameters).await
    }

    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        send_after_start_byte(self, bytes).await
    }
}

#[io(AFIT)]
impl<L: Lanes> Transfer for DualLaneSpi<L> {
    const PASSES_SLICES: bool = true;

    async fn command(&mut self, _: Framing, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        self.0.write_command(opcode, parameters).await
    }

    // `Lanes` sends parameters only together with their command.
    async fn parameters(&mut self, _: Framing, _: &[u8]) -> Result<(), BusError> {
        Err(BusError::Format)
    }

    async fn pixels(&mut self, _: Framing, _: Format, bytes: &[u8]) -> Result<(), BusError> {
        self.0.write_pixels(bytes).await
    }
}
