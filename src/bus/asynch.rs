//! `transfer`, compiled for async buses.

use display_interface::AsyncWriteOnlyDataCommand as WriteOnlyDataCommand;
use embedded_hal_async::spi::SpiDevice;
use maybe_async::must_be_async as io;

pub use self::transfer::Transfer;
use super::AsyncLanes as Lanes;

#[path = "transfer/mod.rs"]
#[allow(clippy::duplicate_mod)]
mod transfer;
