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
#[cfg(feature = "sim")]
mod gc9308_glass;
mod gc9a01a;
#[cfg(feature = "sim")]
mod gc9a01a_glass;
mod ssd1355;
#[cfg(feature = "sim")]
mod ssd1355_glass;
#[cfg(feature = "sim")]
mod ssd1355_otp;
#[cfg(feature = "sim")]
mod ssd1355_reads;
