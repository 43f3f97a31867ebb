//! `io`, compiled for blocking buses.

use maybe_async::must_be_sync as io;

pub(super) use self::source::*;
use crate::display::blocking as display;

#[path = "io.rs"]
mod source;
