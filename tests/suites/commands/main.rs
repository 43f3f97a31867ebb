//! The typed commands of each chip.

#[cfg(feature = "sim")]
mod bring_up;
mod follower;
mod galaxycore;
mod galaxycore_followed;
mod gc9201;
#[cfg(feature = "sim")]
mod gc9201_buses;
mod gc9201_followed;
#[cfg(feature = "sim")]
mod gc9201_glass;
#[cfg(feature = "sim")]
mod gc9201_rgb;
#[cfg(feature = "sim")]
mod gc9201_rig;
mod gc9201_sequences;
#[cfg(feature = "sim")]
mod gc9201_startup;
mod gc9308;
#[cfg(feature = "sim")]
mod gc9308_glass;
mod gc9a01a;
#[cfg(feature = "sim")]
mod gc9a01a_glass;
#[cfg(feature = "sim")]
mod odd_glass;
mod ssd1355;
mod ssd1355_followed;
#[cfg(feature = "sim")]
mod ssd1355_glass;
#[cfg(feature = "sim")]
mod ssd1355_offset;
#[cfg(feature = "sim")]
mod ssd1355_otp;
#[cfg(feature = "sim")]
mod ssd1355_reads;
#[cfg(feature = "sim")]
mod ssd1355_rig;
mod ssd1355_sequences;
#[cfg(feature = "sim")]
mod ssd1355_startup;
