//! The typed commands of each chip.

mod ssd1355;
