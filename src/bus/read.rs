//! Reads on each bus that can.

use embedded_hal::{
    digital::OutputPin,
    spi::{Operation, SpiDevice},
};

use super::{
    Limited, Parallel, ReadPort, ReadableSpi, Serial, StartByteSpi, ThreeWireSpi, ThreeWireSpi9,
    blocking::Transfer,
    framing::Lines,
    wiring::{Framing, Interface},
};
use crate::BusError;

/// What the display needs of a bus to read.
pub trait Receive {
    /// Sends `opcode`, lets `dummy` clocks or strobes pass, and fills `transfers` (at most 4) with
    /// bytes on a serial bus, or with words on a parallel one.
    fn receive(
        &mut self,
        framing: Framing,
        opcode: u8,
        dummy: u8,
        transfers: &mut [u32],
    ) -> Result<(), BusError>;
}

/// Reads an answer of `bytes` bytes (at most 4) as a big-endian number.
pub(crate) fn answer(
    bus: &mut impl Receive,
    interface: Interface,
    framing: Framing,
    opcode: u8,
    dummy: u8,
    bytes: u8,
) -> Result<u32, BusError> {
    let lines = Lines(interface, framing);
    let (count, bits) = if lines.carries_registers() {
        (bytes / 2, 16)
    } else {
        (bytes, 8)
    };
    let mut transfers = [0; 4];
    let transfers = transfers.get_mut(..count.into()).ok_or(BusError::Format)?;
    bus.receive(framing, opcode, dummy, transfers)?;
    Ok(transfers
        .iter()
        .fold(0, |answer, word| answer << bits | lines.gather(*word)))
}

/// A serial answer: `skip` bits that mean nothing and then bytes, read in words of `width` bits.
struct Bits {
    skip: usize,
    width: usize,
}

/// Room for 33 bits to skip and 32 to keep.
const MAX_WORDS: usize = 9;

impl Bits {
    /// The part of `memory` that has to be read for `bytes` bytes.
    fn words<'a, W>(
        &self,
        memory: &'a mut [W; MAX_WORDS],
        bytes: usize,
    ) -> Result<&'a mut [W], BusError> {
        memory
            .get_mut(..(self.skip + 8 * bytes).div_ceil(self.width.max(1)))
            .ok_or(BusError::Format)
    }

    fn extract<W: Copy + Into<u32>>(&self, words: &[W], bytes: &mut [u32]) {
        let bits_of = |word: &W| {
            let word: u32 = (*word).into();
            (0..self.width).rev().map(move |bit| word >> bit & 1)
        };
        let mut bits = words.iter().flat_map(bits_of).skip(self.skip);
        for byte in bytes {
            *byte = bits.by_ref().take(8).fold(0, |byte, bit| byte << 1 | bit);
        }
    }
}

/// Writes `header`, and reads the answer without deselecting the chip.
fn read_after<W: Copy + Default + Into<u32> + 'static>(
    device: &mut impl SpiDevice<W>,
    header: W,
    bits: Bits,
    bytes: &mut [u32],
) -> Result<(), BusError> {
    let mut memory = [W::default(); MAX_WORDS];
    let words = bits.words(&mut memory, bytes.len())?;
    device
        .transaction(&mut [Operation::Write(&[header]), Operation::Read(words)])
        .map_err(|_| BusError::Read)?;
    bits.extract(words, bytes);
    Ok(())
}

impl<SPI: SpiDevice, DC: OutputPin> Receive for Serial<ReadableSpi<SPI, DC>> {
    fn receive(
        &mut self,
        _: Framing,
        opcode: u8,
        dummy: u8,
        bytes: &mut [u32],
    ) -> Result<(), BusError> {
        // Drivers on real panels hold chip select low from the opcode to the answer. An `SpiDevice`
        // does that only within a transaction, where D/C cannot change: so D/C stays low.
        self.0.dc.set_low().map_err(|_| BusError::DataCommandPin)?;
        let bits = Bits {
            skip: dummy.into(),
            width: 8,
        };
        read_after(&mut self.0.device, opcode, bits, bytes)
    }
}

impl<SPI: SpiDevice> Receive for ThreeWireSpi<SPI> {
    fn receive(
        &mut self,
        _: Framing,
        opcode: u8,
        dummy: u8,
        bytes: &mut [u32],
    ) -> Result<(), BusError> {
        // The opcode's last bit shares a byte with the answer, so this one is full duplex.
        let bits = Bits {
            skip: 1 + usize::from(dummy),
            width: 8,
        };
        let mut memory = [0xFF; MAX_WORDS];
        memory[0] = opcode << 7 | 0x7F;
        let words = bits.words(&mut memory, bytes.len())?;
        self.0
            .transaction(&mut [
                Operation::Write(&[opcode >> 1]),
                Operation::TransferInPlace(words),
            ])
            .map_err(|_| BusError::Read)?;
        bits.extract(words, bytes);
        Ok(())
    }
}

impl<SPI: SpiDevice<u16>> Receive for ThreeWireSpi9<SPI> {
    fn receive(
        &mut self,
        _: Framing,
        opcode: u8,
        dummy: u8,
        bytes: &mut [u32],
    ) -> Result<(), BusError> {
        read_after(
            &mut self.0,
            opcode.into(),
            Bits {
                skip: dummy.into(),
                width: 9,
            },
            bytes,
        )
    }
}

impl<SPI: SpiDevice> Receive for StartByteSpi<SPI> {
    fn receive(
        &mut self,
        framing: Framing,
        opcode: u8,
        dummy: u8,
        bytes: &mut [u32],
    ) -> Result<(), BusError> {
        self.command(framing, opcode, &[])?;
        let start = self.start_byte(true, true);
        read_after(
            &mut self.device,
            start,
            Bits {
                skip: dummy.into(),
                width: 8,
            },
            bytes,
        )
    }
}

impl<P: ReadPort> Receive for Parallel<P> {
    fn receive(
        &mut self,
        framing: Framing,
        opcode: u8,
        dummy: u8,
        words: &mut [u32],
    ) -> Result<(), BusError> {
        self.command(framing, opcode, &[])?;
        for _ in 0..dummy {
            self.0.read_data()?;
        }
        for word in words {
            *word = self.0.read_data()?;
        }
        Ok(())
    }
}

impl<B: Receive> Receive for &mut B {
    fn receive(
        &mut self,
        framing: Framing,
        opcode: u8,
        dummy: u8,
        transfers: &mut [u32],
    ) -> Result<(), BusError> {
        B::receive(self, framing, opcode, dummy, transfers)
    }
}

impl<B: Receive> Receive for Limited<B> {
    fn receive(
        &mut self,
        framing: Framing,
        opcode: u8,
        dummy: u8,
        transfers: &mut [u32],
    ) -> Result<(), BusError> {
        self.bus.receive(framing, opcode, dummy, transfers)
    }
}
