//! What the GC9A01A and GC9308 share: they are one design with two widths of RAM. Section numbers
//! hold for both datasheets unless a comment says otherwise.

pub(super) mod commands;
mod controller;
mod encoding;
mod masks;
mod modes;
mod observe;
mod opcode;
mod retune;
mod send;
mod state;
mod vendor;
mod video;

pub(super) use self::{controller::controller, state::State};
