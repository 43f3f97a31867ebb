//! Drawing in RAM, and sending only what changed.

mod canvas;
mod frame;
mod framebuffer;
mod hash;
mod io;
#[cfg(feature = "async")]
mod overlap;
mod renderer;
mod tiles;

pub use self::{canvas::Canvas, framebuffer::Framebuffer, renderer::Renderer};
