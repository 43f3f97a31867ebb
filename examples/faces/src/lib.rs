//! The screens that the examples draw. The watch and the gauge fit a screen of any size. The others
//! are for 240x240.

#![no_std]

pub mod eyes;
mod gauge;
pub mod menu;
mod thermostat;
mod watch;

use core::{convert::Infallible, fmt::Write};

use embedded_graphics::prelude::*;
use ramwr::smooth::{Bitmap, Position, Surface};

pub use self::{gauge::gauge, thermostat::thermostat, watch::watch};

type Drawn = Result<(), Infallible>;

/// The pictures that several screens share.
pub mod assets {
    use ramwr::smooth::Bitmap;
    use ramwr_assets::bitmap;

    pub static DUSK: Bitmap = bitmap!("assets/dusk.png");
    pub static DROP: Bitmap = bitmap!("assets/drop.png");
    pub static HEART: Bitmap = bitmap!("assets/heart.png");
}

/// The middle of a 240x240 screen.
const CENTER: Position = Position::new(119.5, 119.5);

/// Lays a face out in 240ths of the screen's shorter side.
struct Dial {
    center: Position,
    scale: f32,
}

impl Dial {
    fn of(surface: &impl Dimensions) -> Self {
        let Size { width, height } = surface.bounding_box().size;
        Self {
            center: Position::new((width as f32 - 1.0) / 2.0, (height as f32 - 1.0) / 2.0),
            scale: width.min(height) as f32 / 240.0,
        }
    }

    fn at(&self, degrees: f32, distance: f32) -> Position {
        self.center.toward(degrees, distance * self.scale)
    }
}

fn draw_centered(bitmap: &Bitmap, center: Point, surface: &mut impl Surface) -> Drawn {
    bitmap.draw(center - bitmap.size() / 2, surface)
}

/// `format!` for a few characters, without a heap.
fn text(arguments: core::fmt::Arguments) -> heapless::String<12> {
    let mut text = heapless::String::new();
    // What does not fit is left out.
    let _ = text.write_fmt(arguments);
    text
}
