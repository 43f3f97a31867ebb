//! `transfer`, compiled for blocking buses.

use display_interface::WriteOnlyDataCommand;
use embedded_hal::spi::SpiDevice;
use maybe_async::must_be_sync as io;

pub use self::transfer::Transfer;
use super::Lanes;

#[path = "transfer/mod.rs"]
mod transfer;
