//! A driver for the GC9A01A, GC9308, GC9201 and SSD1355 display controllers.

#![no_std]

#[cfg(feature = "sim")]
extern crate std;

#[cfg(feature = "sim")]
pub mod sim;
