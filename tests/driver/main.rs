//! The driver on the simulator, judged by the glass.

#![cfg(all(feature = "sim", feature = "async"))]

mod batching;
mod buses;
mod drawing;
mod faults;
mod modes;
mod pitfalls;
mod properties;
mod rendering;
mod restating;
mod rig;
mod tearing;
