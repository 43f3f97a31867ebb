//! Orientation and window arithmetic.

mod orientation;
mod window;

pub use orientation::{Axes, Orientation, Rotation};
pub use window::Window;
