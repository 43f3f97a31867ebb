//! A `no_std` driver for the GC9A01A, GC9308, GC9201 and SSD1355 colour display controllers.
//!
//! Nothing here has run on a physical panel yet. It follows the datasheets and drivers that do, and
//! is tested against its simulator and in emulators.
//!
//! ```
//! # #[cfg(feature = "sim")] {
//! use embedded_graphics::prelude::*;
//! use ramwr::{Builder, Rotation, TestCard, bus, chips::Gc9a01a};
//! # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
//! # let (spi_device, dc, reset, mut delay) = (panel.spi(), panel.dc(), panel.reset(), panel.delay());
//!
//! let mut display = Builder::new(Gc9a01a::default(), bus::spi(spi_device, dc))
//!     .reset_pin(reset)
//!     .orientation(Rotation::Deg90)
//!     .init(&mut delay)?;
//!
//! TestCard::new().draw(&mut display)?;
//! # }
//! # Ok::<(), ramwr::Error>(())
//! ```
//!
//! | To | See |
//! | --- | --- |
//! | Set a display up | [`Builder`], with a chip from [`chips`] and a bus from [`bus`] |
//! | Draw, send slices, scroll, sleep | [`Display`] |
//! | Animate without flicker | [`Renderer`], [`Framebuffer`] |
//! | Draw anti-aliased shapes, text, gradients and pictures | [`smooth`] |
//! | Write a function that takes any display, or add a chip | [`controller`] |
//!
//! # Features
//!
//! - `async`: a twin that ends in `_async` for each call that writes to the chip.
//! - `defmt`: `defmt::Format` for value and error types.
//! - `sim`: the `sim` module, a simulator to test screens on. It needs `std`.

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
mod display;
mod error;
mod geometry;
mod pixel;
mod render;
#[cfg(feature = "sim")]
pub mod sim;
pub mod smooth;
mod test_card;

pub use controller::{
    command::{Identity, Raw},
    modes::{Polarity, Porches, RgbSignals, RgbWidth, TearMode},
    script::Step,
    settings::{ColorOrder, Power},
};
pub use display::{Builder, Display, IrreversiblyBurnOtp, NoReset, ResetPin, WindowWriter};
pub use error::{BusError, DrawError, Error};
pub use geometry::{Orientation, Rotation};
pub use pixel::{Color, MAX_HIDDEN_COLORS, NativeColor, Rgb444};
pub use render::{Canvas, Framebuffer, Renderer};
pub use test_card::TestCard;

/// Compiles the examples in the manual.
#[cfg(all(doctest, feature = "sim"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/adding-a-chip.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/getting-started.md")]
#[doc = include_str!("../docs/simulator.md")]
#[doc = include_str!("../docs/tearing.md")]
#[doc = include_str!("../docs/troubleshooting.md")]
struct Manual;
