//! The typed commands of each chip.

mod galaxycore;
mod gc9201;
#[cfg(feature = "sim")]
mod gc9201_buses;
#[cfg(feature = "sim")]
mod gc9201_glass;
#[cfg(feature = "sim")]
mod gc9201_rig;
mod gc9201_sequences;
mod gc9308;
mod gc9a01a;
mod ssd1355;
