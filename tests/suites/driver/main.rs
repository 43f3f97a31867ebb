//! The driver on the simulator, judged by the glass. `exhaustive.rs` goes further.

#![cfg(all(feature = "sim", feature = "async"))]

#[macro_use]
mod rig;

mod animations;
mod batching;
mod buses;
mod copying;
mod decoders;
mod drawing;
mod faults;
mod framebuffers;
mod hals;
mod modes;
mod moving;
mod pitfalls;
mod properties;
mod recovery;
mod rendering;
mod restating;
mod scanning;
mod sharing;
mod skipping;
mod smooth;
mod supplies;
mod tearing;
mod visible;

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use ramwr::Rgb444;

const EXHAUSTIVE: bool = false;

/// Every chip, bus and colour type at least once.
const SETUPS: &[rig::setups::Setup] = setups! {
    Gc9a01a {
        [spi]: Rgb565;
        [mixed]: Rgb565;
        [dual_lane]: Rgb565;
        [interface16]: Rgb565;
    }
    Gc9308 {
        [spi]: Rgb565;
        [spi3]: Rgb444;
        [i8080 9]: Rgb666;
    }
    Gc9201 {
        [spi]: Rgb565;
        [start_byte]: Rgb666;
        [parallel8]: Rgb565;
        [m6800 18]: Rgb666;
    }
    Ssd1355 {
        [spi]: Rgb565;
        [spi3_9bit]: Rgb565 "without a reset pin";
        [parallel16]: Rgb666;
    }
};
