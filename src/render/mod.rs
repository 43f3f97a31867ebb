//! Drawing in RAM, and sending only what changed.

mod bands;
mod canvas;
mod flush;
mod frame;
mod framebuffer;
pub(crate) mod hash;
pub(crate) mod layer;
mod method;
#[cfg(feature = "async")]
mod overlap;
mod painter;
mod patch;
mod picture;
pub(crate) mod pixels;
mod plan;
mod renderer;
mod scrolled;
mod sheet;
pub(crate) mod surface;
mod survey;
mod target;
mod tiles;
mod tiling;
mod view;

pub use self::{canvas::Canvas, framebuffer::Framebuffer, renderer::Renderer};
