//! Anti-aliased shapes and text in flat colours or gradients, and bitmaps with transparency.
//!
//! They blend into what is there already, so they draw on a [`Surface`]: a renderer's canvas or a
//! framebuffer. Shapes also [draw over](Filled::draw_over) a known colour on any `DrawTarget`.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
//! use ramwr::smooth::{Arc, Circle, Line, Position, Shape};
//!
//! fn gauge(canvas: &mut ramwr::Canvas, degrees: f32) -> Result<(), core::convert::Infallible> {
//!     let center = Position::new(119.5, 119.5);
//!     let track = Arc::with_center(center, 210.0, 135.0, 270.0, 14.0);
//!     track.filled(Rgb565::WHITE).opacity(50).draw(canvas)?;
//!     Arc::with_center(center, 210.0, 135.0, degrees, 14.0).filled(Rgb565::CYAN).draw(canvas)?;
//!
//!     let tip = center.toward(135.0 + degrees, 85.0);
//!     Line::tapered(center, tip, 8.0, 2.0).filled(Rgb565::RED).draw(canvas)?;
//!     Circle::with_center(center, 16.0).filled(Rgb565::WHITE).draw(canvas)
//! }
//! ```
//!
//! # Units
//!
//! - Positions and lengths are in pixels. A whole number is the middle of a pixel, so the middle of
//!   a 240x240 screen is (119.5, 119.5).
//! - Angles are in degrees. As in embedded-graphics, 0 is at three o'clock and they grow clockwise.
//! - An opacity goes from 0, invisible, to 255.
//!
//! Everything is clipped. A shape draws nothing if one of its numbers is NaN, if a coordinate is
//! beyond ±8,192, or if a length is negative or over 4,096.

mod angle;
mod arc;
mod bitmap;
mod blend;
mod blocks;
mod circle;
mod coverage;
mod disc;
mod edge;
mod filled;
mod fixed;
mod font;
#[doc(hidden)]
pub mod generated;
mod glyph;
mod gradient;
mod label;
mod line;
mod mask;
mod paint;
mod path;
mod polygon;
mod polyline;
mod position;
mod ramp;
mod rounded_rectangle;
mod samples;
mod shaded;
mod shape;
mod transform;
mod union;

pub use self::{
    arc::Arc,
    bitmap::{Bitmap, Encoding},
    circle::Circle,
    coverage::Overlap,
    filled::Filled,
    font::Font,
    gradient::Gradient,
    label::Label,
    line::Line,
    mask::Mask,
    polygon::Polygon,
    polyline::Polyline,
    position::Position,
    rounded_rectangle::RoundedRectangle,
    shaded::Shaded,
    shape::Shape,
};
pub use crate::render::surface::Surface;
