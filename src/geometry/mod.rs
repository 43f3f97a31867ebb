//! Orientation and window arithmetic.

mod orientation;
pub(crate) mod round;
#[cfg(test)]
pub(crate) mod tests;
mod window;

pub use orientation::{Axes, Orientation, Rotation};
pub(crate) use window::Pieces;
pub use window::Window;
