//! The tests of `main.rs` that depend on the setup, for every combination of chip, bus and colour
//! type, and with the long sweeps of failures.

#![cfg(all(feature = "sim", feature = "async"))]

#[macro_use]
mod rig;

mod animations;
mod drawing;
mod faults;
mod modes;
mod properties;
mod smooth;
mod visible;

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use ramwr::Rgb444;

const EXHAUSTIVE: bool = true;

const SETUPS: &[rig::setups::Setup] = setups! {
    Gc9a01a {
        [spi]: Rgb565, Rgb666, Rgb444, Rgb565 "without a reset pin";
        [mixed]: Rgb565;
        [spi3]: Rgb565, Rgb666, Rgb444;
        [spi3_9bit]: Rgb565;
        [dual_lane]: Rgb565;
        [parallel8]: Rgb565, Rgb666;
        [parallel16]: Rgb565, Rgb666;
        [interface16]: Rgb565;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb565, Rgb666;
    }
    Gc9308 {
        [spi]: Rgb565, Rgb666, Rgb444, Rgb565 "without a reset pin";
        [spi3]: Rgb565, Rgb444;
        [spi3_9bit]: Rgb666, Rgb444;
        [dual_lane]: Rgb565;
        [parallel8]: Rgb565, Rgb666;
        [parallel16]: Rgb565, Rgb666;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb565, Rgb666;
    }
    Gc9201 {
        [spi]: Rgb565, Rgb666, Rgb565 "without a reset pin";
        [spi3]: Rgb565;
        [spi3_9bit]: Rgb666;
        [start_byte]: Rgb565, Rgb666;
        [parallel8]: Rgb565, Rgb666;
        [parallel16]: Rgb565, Rgb666;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb666;
        [m6800 8]: Rgb565, Rgb666;
        [m6800 9]: Rgb666;
        [m6800 16]: Rgb565, Rgb666;
        [m6800 18]: Rgb666;
    }
    Ssd1355 {
        [spi]: Rgb565, Rgb666, Rgb565 "without a reset pin";
        [spi3]: Rgb565;
        [spi3_9bit]: Rgb666;
        [parallel8]: Rgb565, Rgb666;
        [parallel16]: Rgb565, Rgb666;
        [i8080 18]: Rgb666;
        [m6800 8]: Rgb565, Rgb666;
        [m6800 16]: Rgb565, Rgb666;
        [m6800 18]: Rgb666;
    }
};
