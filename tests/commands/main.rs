//! The typed commands of each chip.

mod galaxycore;
mod gc9201;
mod gc9201_sequences;
mod gc9308;
mod gc9a01a;
mod ssd1355;
