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

mod builder;
pub mod bus;
pub mod chips;
pub mod controller;
mod display;
mod error;
mod geometry;
mod pixel;
mod render;
#[cfg(feature = "sim")]
pub mod sim;
mod test_card;

pub use builder::Builder;
pub use controller::{
    command::{Identity, Raw},
    modes::{Polarity, Porches, RgbSignals, RgbWidth, TearMode},
    script::Step,
    settings::{ColorOrder, Power},
};
pub use display::{Display, IrreversiblyBurnOtp, NoReset, ResetPin, WindowWriter};
pub use error::{BusError, DrawError, Error};
pub use geometry::{Orientation, Rotation};
pub use pixel::{Color, MAX_HIDDEN_COLORS, Rgb444};
pub use render::{Canvas, Framebuffer, Renderer};
pub use test_card::TestCard;
