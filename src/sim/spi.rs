//! SPI devices and the bare bus.

use core::convert::Infallible;
use embedded_hal::spi::{self, ErrorType, Operation};

use super::board::{Board, Handle, Line};

/// A [`Panel`](super::Panel) as an `SpiDevice` with 8-bit words.
///
/// A read sends zeros, and gets ones wherever the chip leaves the data line alone.
#[derive(Clone, Debug)]
pub struct Spi(pub(super) Handle);

/// A [`Panel`](super::Panel) as an `SpiDevice` with 9-bit words, each in the low bits of a `u16`.
#[derive(Clone, Debug)]
pub struct Spi9(pub(super) Handle);

/// The bus under a [`Panel`](super::Panel), without chip select.
#[derive(Clone, Debug)]
pub struct SpiBus(pub(super) Handle);

trait Word: Copy + Default + Into<u32> + 'static {
    const CLOCKS: u32;

    fn from_bits(bits: u32) -> Self;
}

impl Word for u8 {
    const CLOCKS: u32 = 8;

    fn from_bits(bits: u32) -> Self {
        bits as Self
    }
}

impl Word for u16 {
    const CLOCKS: u32 = 9;

    fn from_bits(bits: u32) -> Self {
        bits as Self
    }
}

fn transfer<W: Word>(board: &mut Board, read: &mut [W], write: &[W]) {
    let mut words = write.to_vec();
    words.resize(write.len().max(read.len()), W::default());
    read.fill(W::from_bits((1 << W::CLOCKS) - 1));
    board.shift(&words, W::CLOCKS, |position, reply| {
        if let Some(word) = read.get_mut(position) {
            *word = W::from_bits((*word).into() & reply);
        }
    });
}

fn perform<W: Word>(board: &mut Board, operation: &mut Operation<'_, W>) {
    match operation {
        Operation::Write(words) => board.shift(words, W::CLOCKS, |_, _| {}),
        Operation::Read(words) => transfer(board, words, &[]),
        Operation::Transfer(read, write) => transfer(board, read, write),
        Operation::TransferInPlace(words) => {
            let write = words.to_vec();
            transfer(board, words, &write);
        }
        Operation::DelayNs(ns) => board.advance(u64::from(*ns)),
    }
}

fn transaction<W: Word>(
    handle: &Handle,
    operations: &mut [Operation<'_, W>],
) -> Result<(), Infallible> {
    let mut board = handle.board();
    board.drive(handle.index, Line::Select, false);
    for operation in operations {
        perform(&mut board, operation);
    }
    board.drive(handle.index, Line::Select, true);
    Ok(())
}

impl SpiBus {
    fn perform(&self, mut operation: Operation<'_, u8>) -> Result<(), Infallible> {
        perform(&mut self.0.board(), &mut operation);
        Ok(())
    }
}

impl ErrorType for Spi {
    type Error = Infallible;
}

impl ErrorType for Spi9 {
    type Error = Infallible;
}

impl ErrorType for SpiBus {
    type Error = Infallible;
}

/// The blocking and the async traits differ only in the keyword.
macro_rules! implement {
    ($spi:ident $(, $async:tt)?) => {
        impl $spi::SpiDevice for Spi {
            $($async)? fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
                transaction(&self.0, operations)
            }
        }

        impl $spi::SpiDevice<u16> for Spi9 {
            $($async)? fn transaction(&mut self, operations: &mut [Operation<'_, u16>]) -> Result<(), Infallible> {
                transaction(&self.0, operations)
            }
        }

        impl $spi::SpiBus for SpiBus {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
                self.perform(Operation::Read(words))
            }

            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
                self.perform(Operation::Write(words))
            }

            $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
                self.perform(Operation::Transfer(read, write))
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
                self.perform(Operation::TransferInPlace(words))
            }

            $($async)? fn flush(&mut self) -> Result<(), Infallible> {
                Ok(())
            }
        }
    };
}

implement!(spi);

#[cfg(feature = "async")]
use embedded_hal_async::spi as async_spi;
#[cfg(feature = "async")]
implement!(async_spi, async);
