//! The chips. Each module holds one chip's typed commands and what can be read from it.

#[macro_use]
mod macros;

pub mod gc9201;
pub use gc9201::Gc9201;

pub mod gc9308;
pub mod gc9a01a;

pub mod ssd1355;
pub use ssd1355::Ssd1355;
