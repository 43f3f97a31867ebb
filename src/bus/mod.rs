//! Buses.

pub mod wiring;
