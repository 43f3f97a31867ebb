//! `transfer`, compiled for blocking buses.

use display_interface::{DataFormat, WriteOnlyDataCommand};
use embedded_hal::spi::SpiDevice;
use maybe_async::must_be_sync as io;

pub use self::transfer::Transfer;
use super::{Lanes, limits::Limits};
use crate::BusError;

#[path = "transfer/mod.rs"]
mod transfer;

const SERIAL_LIMITS: Limits = Limits::BLOCKING_SPI;
const PARALLEL_LIMITS: Limits = Limits::NONE;

/// The only caller of a byte bus. That lets the compiler see that no format but `U8` is used, and
/// leave the others out.
#[inline(never)]
fn send(bus: &mut impl WriteOnlyDataCommand, is_data: bool, bytes: &[u8]) -> Result<(), BusError> {
    let bytes = DataFormat::U8(bytes);
    Ok(if is_data {
        bus.send_data(bytes)
    } else {
        bus.send_commands(bytes)
    }?)
}
