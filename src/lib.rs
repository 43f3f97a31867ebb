//! A driver for the GC9A01A, GC9308, GC9201 and SSD1355 display controllers.

#![no_std]
#![cfg_attr(
    not(test),
    deny(
        clippy::expect_used,
        clippy::indexing_slicing,
        clippy::panic,
        clippy::todo,
        clippy::unimplemented,
        clippy::unreachable,
        clippy::unwrap_used
    )
)]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
pub mod chips;
pub mod controller;
mod error;
mod geometry;
mod pixel;
#[cfg(feature = "sim")]
pub mod sim;

pub use controller::{
    command::{Identity, Raw},
    modes::{Polarity, Porches, RgbSignals, RgbWidth, TearMode},
    script::Step,
    settings::{ColorOrder, Power},
};
pub use error::{BusError, Error};
pub use geometry::{Orientation, Rotation};
pub use pixel::{Color, Rgb444};
