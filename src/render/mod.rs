//! Drawing in RAM, and sending only what changed.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod canvas;
mod frame;
mod framebuffer;
mod hash;
#[cfg(feature = "async")]
mod overlap;
mod renderer;
mod tiles;

pub use self::{canvas::Canvas, framebuffer::Framebuffer, renderer::Renderer};
