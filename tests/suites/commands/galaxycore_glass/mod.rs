//! What the GC9A01A and GC9308 must both do on the simulator.

mod interfaces;
pub mod rig;
mod send;
mod startup;

use super::{Chip, ID, MASKS, MODEL, commands};
