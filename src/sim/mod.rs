//! The chips' side of the wire: test a screen without a panel.
//!
//! A [`Panel`] hands out `embedded-hal` pins, SPI devices and a virtual clock. It decodes what
//! arrives on them as the chip would, shows the glass as a [`Picture`], and reports each breach of
//! the datasheet or of the rules that drivers on real panels keep as a [`Violation`].
//!
//! ```
//! use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
//! use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
//! use ramwr::sim::{Model, Panel, ViolationKind};
//!
//! let panel = Panel::new(Model::Gc9a01a);
//! let mut bus = panel.interface();
//!
//! // One red pixel, in a window that holds 57,600.
//! bus.send_commands(U8(&[0x2C]))?;
//! bus.send_data(U8(&[0xFC, 0x00, 0x00]))?;
//!
//! assert_eq!(panel.ram_pixel(Point::zero()), Some(Rgb888::RED));
//! assert_eq!(panel.violations()[0].kind(), ViolationKind::WindowNotFilled);
//! // The chip is still asleep, so the glass is dark.
//! assert_eq!(panel.picture().pixel(Point::zero()), Some(Rgb888::BLACK));
//! # Ok::<(), display_interface::DisplayError>(())
//! ```
//!
//! The models are a second reading of the datasheets and share nothing with the driver.

mod answer;
mod board;
mod chips;
mod device;
mod glass;
mod interface;
mod panel;
mod picture;
mod pin;
mod ram;
mod record;
mod serial;
mod setup;
mod shifter;
mod spi;
mod tearing;
mod violation;

pub use interface::Interface;
pub use panel::Panel;
pub use picture::{Difference, Picture};
pub use pin::{Delay, Pin};
pub use record::{ActiveInterface, Received, Traffic};
pub use setup::{Model, Wiring};
pub use spi::{Spi, Spi9, SpiBus};
pub use violation::{Severity, Violation, ViolationKind};

/// The virtual clock counts nanoseconds.
const MICROSECOND: u64 = 1_000;
const MILLISECOND: u64 = 1_000_000;
const SECOND: u64 = 1_000_000_000;
