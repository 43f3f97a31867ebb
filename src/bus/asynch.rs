//! `transfer`, compiled for async buses.

use display_interface::{AsyncWriteOnlyDataCommand as WriteOnlyDataCommand, DataFormat};
use embedded_hal_async::spi::SpiDevice;
use maybe_async::must_be_async as io;

pub use self::transfer::Transfer;
use super::{AsyncLanes as Lanes, limits::Limits};
use crate::BusError;

#[path = "transfer/mod.rs"]
#[allow(clippy::duplicate_mod)]
mod transfer;

const SERIAL_LIMITS: Limits = Limits::ASYNC;
const PARALLEL_LIMITS: Limits = Limits::ASYNC;

/// Inlined, unlike its blocking twin: otherwise its large future is copied for each transfer.
#[inline(always)]
async fn send(
    bus: &mut impl WriteOnlyDataCommand,
    is_data: bool,
    bytes: &[u8],
) -> Result<(), BusError> {
    let bytes = DataFormat::U8(bytes);
    Ok(if is_data {
        bus.send_data(bytes).await
    } else {
        bus.send_commands(bytes).await
    }?)
}
