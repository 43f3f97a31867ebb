//! The chips. Each module holds one chip's typed commands and what can be read from it.

#[macro_use]
mod macros;

pub mod gc9201;
pub use gc9201::Gc9201;

mod galaxycore;
pub mod gc9308;
pub mod gc9a01a;
pub use self::{gc9a01a::Gc9a01a, gc9308::Gc9308};

pub mod ssd1355;
pub use ssd1355::Ssd1355;
