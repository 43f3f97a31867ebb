//! Drives the simulator with literal bytes from the datasheets, and with another project's driver.

#![cfg(feature = "sim")]

mod buses;
mod glass;
mod host;
mod panel;
mod peer;
mod reads;
mod reports;
mod severity;
mod tearing;
mod waits;
