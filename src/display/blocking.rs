//! `io`, compiled for blocking buses.

pub(crate) use embedded_hal::delay::DelayNs;
use maybe_async::must_be_sync as io;

pub(crate) use self::source::*;
pub(crate) use crate::bus::Bus;

#[path = "io/mod.rs"]
mod source;
