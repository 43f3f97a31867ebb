//! All I/O that has a blocking and an async form. `blocking` and `asynch` both compile this source:
//! `#[io]` keeps or strips `async`, and `Bus`, `DelayNs`, `send_window` and `write` come from the parent module.

mod commands;
mod modes;
mod pixels;
mod power;

pub(crate) use self::{commands::*, modes::*, pixels::*, power::*};
use super::{Bus, DelayNs, io, send_window, write};
