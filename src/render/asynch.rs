//! `io`, compiled for async buses.

use maybe_async::must_be_async as io;

pub(super) use self::source::*;
use crate::display::asynch as display;

#[path = "io.rs"]
#[allow(clippy::duplicate_mod)]
mod source;
