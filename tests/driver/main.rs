//! The driver on the simulator, judged by the glass.

#![cfg(all(feature = "sim", feature = "async"))]

mod drawing;
mod faults;
mod modes;
mod properties;
mod rig;
