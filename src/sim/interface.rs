//! A panel as a `display-interface` bus.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_spi::SPIInterface;
use std::vec::Vec;

use super::{
    Pin, Spi, Wiring,
    board::{Handle, Line},
    violation::violation,
};

/// A [`Panel`](super::Panel) as a `display-interface` bus, blocking and async.
///
/// On 4-wire SPI it is `display-interface-spi`. On a parallel bus of 8 or 16 bits it treats each
/// `DataFormat` as `display-interface-parallel-gpio` does. On any other wiring every call fails.
#[derive(Clone, Debug)]
pub struct Interface(pub(super) Handle);

impl Interface {
    fn send(&mut self, data: bool, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let wiring = self.0.with(|device| device.core.wiring);
        match (wiring.is_serial(), wiring.width()) {
            _ if wiring == Wiring::Spi4 => {
                let dc = Pin {
                    handle: self.0.clone(),
                    line: Line::Dc,
                };
                let mut bus = SPIInterface::new(Spi(self.0.clone()), dc);
                match data {
                    true => WriteOnlyDataCommand::send_data(&mut bus, format),
                    false => WriteOnlyDataCommand::send_commands(&mut bus, format),
                }
            }
            (false, 8) => bytes(format).map(|bytes| self.strobe(data, &bytes)),
            (false, 16) => words(format).map(|words| self.strobe(data, &words)),
            _ => {
                let violation = violation!(
                    WrongWiring,
                    "display-interface cannot frame {wiring:?}: use the panel's pins or SPI devices"
                );
                self.0.with(|device| device.core.log.report(violation));
                Err(DisplayError::BusWriteError)
            }
        }
    }

    fn strobe<W: Copy + Into<u32>>(&self, data: bool, words: &[W]) {
        let mut board = self.0.board();
        board.drive(self.0.index, Line::Dc, data);
        let device = board.device(self.0.index);
        let m6800 = matches!(device.core.wiring, Wiring::M6800(_));
        let selected = device.is_selected();
        match selected {
            true => device.transactions += 1,
            false => device.set_selected(true),
        }
        for &word in words {
            device.write_strobe(m6800, data, word.into());
        }
        match selected {
            true => device.chip.end_of_burst(&mut device.core),
            false => device.set_selected(false),
        }
    }
}

fn bytes(format: DataFormat<'_>) -> Result<Vec<u8>, DisplayError> {
    let split = match format {
        DataFormat::U8(bytes) => return Ok(bytes.to_vec()),
        DataFormat::U8Iter(bytes) => return Ok(bytes.collect()),
        DataFormat::U16BE(_) | DataFormat::U16BEIter(_) => u16::to_be_bytes,
        DataFormat::U16LE(_) | DataFormat::U16LEIter(_) => u16::to_le_bytes,
        _ => u16::to_ne_bytes,
    };
    Ok(words(format)?.into_iter().flat_map(split).collect())
}

fn words(format: DataFormat<'_>) -> Result<Vec<u16>, DisplayError> {
    Ok(match format {
        DataFormat::U8(bytes) => bytes.iter().copied().map(u16::from).collect(),
        DataFormat::U8Iter(bytes) => bytes.map(u16::from).collect(),
        DataFormat::U16(words) => words.to_vec(),
        DataFormat::U16BE(words) | DataFormat::U16LE(words) => words.to_vec(),
        DataFormat::U16BEIter(words) | DataFormat::U16LEIter(words) => words.collect(),
        _ => return Err(DisplayError::DataFormatNotImplemented),
    })
}

impl WriteOnlyDataCommand for Interface {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, data)
    }
}

impl AsyncWriteOnlyDataCommand for Interface {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, data)
    }
}
