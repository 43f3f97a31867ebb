//! The chips. Each module holds one chip's typed commands and what can be read from it.
//!
//! - A command goes to [`Display::send`](crate::Display::send), which checks its fields. Its
//!   `Default` is the value after a reset, and not the preset's tuning.
//! - A reading comes from [`Display::read`](crate::Display::read).
//! - What means the same on two chips has the same name. Ranges follow each chip's registers.
//! - `from_hz` and `from_millivolts` pick the nearest setting. `hz` and `millivolts` give `None` for
//!   a setting that is out of range, or that the datasheet has no figure for.

#[macro_use]
mod macros;

mod galaxycore;
pub mod gc9201;
pub mod gc9308;
pub mod gc9a01a;
pub mod ssd1355;
mod units;
mod vendor;

pub use self::{gc9a01a::Gc9a01a, gc9201::Gc9201, gc9308::Gc9308, ssd1355::Ssd1355};
