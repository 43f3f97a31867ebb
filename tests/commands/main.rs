//! The typed commands of each chip.

mod gc9201;
mod gc9201_sequences;
mod ssd1355;
