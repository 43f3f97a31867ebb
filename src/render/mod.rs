//! Drawing in RAM, and sending only what changed.

mod canvas;
mod frame;
mod framebuffer;
pub(crate) mod hash;
pub(crate) mod layer;
#[cfg(feature = "async")]
mod overlap;
mod patch;
mod picture;
mod renderer;
mod sheet;
mod survey;
mod tiles;

pub use self::{canvas::Canvas, framebuffer::Framebuffer, renderer::Renderer};
