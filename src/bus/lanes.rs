//! SPI with two data lanes.

use embedded_hal::digital::OutputPin;

use super::{framing::nine_bit_words, wired, wiring::DualLane};
use crate::BusError;

/// The hardware of two-lane SPI, for a PIO or dual-SPI driver to implement. [`GpioLanes`] is one.
///
/// Everything goes in words of nine clocks, most significant bit first, sampled on the rising edge.
/// Each call selects the chip, sends its words and deselects it.
pub trait Lanes {
    /// Sends on the first lane (SDA) alone: a 0 and the opcode, then a 1 and each parameter.
    fn write_command(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), BusError>;

    /// Sends each pair of bytes in one word: a 1 and the first byte on SDA, beside a 1 and the
    /// second byte on the second lane (the D/C pin). The length is even and not zero.
    fn write_pixels(&mut self, bytes: &[u8]) -> Result<(), BusError>;
}

/// The async form of [`Lanes`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
pub trait AsyncLanes {
    /// See [`Lanes::write_command`].
    async fn write_command(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), BusError>;

    /// See [`Lanes::write_pixels`].
    async fn write_pixels(&mut self, bytes: &[u8]) -> Result<(), BusError>;
}

/// Two-lane SPI on any [`Lanes`]: a pixel takes 9 clocks in place of 16.
#[derive(Debug)]
pub struct DualLaneSpi<L>(pub L);

wired!(DualLaneSpi: DualLane);

/// Two-lane SPI on four pins.
pub const fn dual_lane<SCK: OutputPin, SDA: OutputPin, DC: OutputPin, CS: OutputPin>(
    sck: SCK,
    sda: SDA,
    dc: DC,
    cs: CS,
) -> DualLaneSpi<GpioLanes<SCK, SDA, DC, CS>> {
    DualLaneSpi(GpioLanes { sck, sda, dc, cs })
}

/// [`Lanes`] on four pins. See [`dual_lane`].
#[derive(Debug)]
pub struct GpioLanes<SCK, SDA, DC, CS> {
    sck: SCK,
    sda: SDA,
    dc: DC,
    cs: CS,
}

impl<SCK: OutputPin, SDA: OutputPin, DC: OutputPin, CS: OutputPin> GpioLanes<SCK, SDA, DC, CS> {
    /// Returns the pins.
    pub fn release(self) -> (SCK, SDA, DC, CS) {
        (self.sck, self.sda, self.dc, self.cs)
    }

    fn select(&mut self, selected: bool) -> Result<(), BusError> {
        self.cs
            .set_state((!selected).into())
            .map_err(|_| BusError::ChipSelectPin)
    }

    fn send(&mut self, words: impl Iterator<Item = (u16, Option<u16>)>) -> Result<(), BusError> {
        // Deselecting first drops the part of a word that a failed call may have left.
        self.select(false)?;
        self.sck.set_low().map_err(|_| BusError::Write)?;
        self.select(true)?;
        let mut words = words;
        let sent = words.try_for_each(|(first, second)| self.send_word(first, second));
        sent.and(self.select(false))
    }

    fn send_word(&mut self, first: u16, second: Option<u16>) -> Result<(), BusError> {
        for bit in (0..9).rev() {
            let level = |word: u16| (word >> bit & 1 == 1).into();
            self.sda
                .set_state(level(first))
                .map_err(|_| BusError::Write)?;
            if let Some(second) = second {
                self.dc
                    .set_state(level(second))
                    .map_err(|_| BusError::DataCommandPin)?;
            }
            self.sck.set_high().map_err(|_| BusError::Write)?;
            self.sck.set_low().map_err(|_| BusError::Write)?;
        }
        Ok(())
    }
}

impl<SCK: OutputPin, SDA: OutputPin, DC: OutputPin, CS: OutputPin> Lanes
    for GpioLanes<SCK, SDA, DC, CS>
{
    fn write_command(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), BusError> {
        self.send(nine_bit_words(Some(opcode), parameters).map(|word| (word, None)))
    }

    fn write_pixels(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        let mut words = nine_bit_words(None, bytes);
        self.send(core::iter::from_fn(|| Some((words.next()?, words.next()))))
    }
}
