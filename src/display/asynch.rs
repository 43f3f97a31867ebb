//! `io`, compiled for async buses.

pub(crate) use embedded_hal_async::delay::DelayNs;
use maybe_async::must_be_async as io;

pub(crate) use self::source::*;
pub(crate) use crate::bus::AsyncBus as Bus;

#[path = "io/mod.rs"]
#[allow(clippy::duplicate_mod)]
mod source;
