//! The frames of a benchmark run, in order. The firmware draws them on the display, and the
//! picture check draws them into a pixel array.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};

#[path = "../../scenes.rs"]
mod scenes;

/// The bytes in a whole 240x240 RGB565 frame.
pub const FRAME_BYTES: usize = 240 * 240 * 2;

/// The `image` scene's pixels. Neighbours differ, so a shifted or swapped one shows.
pub static IMAGE: [u8; FRAME_BYTES] = {
    let mut bytes = [0; FRAME_BYTES];
    let mut index = 0;
    while index < FRAME_BYTES / 2 {
        let (x, y) = (index % 240, index / 240);
        let pixel = (((x / 8) << 11) | ((y / 4) << 5) | ((x ^ y) % 32)) as u16;
        [bytes[2 * index], bytes[2 * index + 1]] = pixel.to_be_bytes();
        index += 1;
    }
    bytes
};

/// A piece of work. Its position in this list is its bit in a selection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scene {
    Clear,
    Image,
    OpaqueText,
    TransparentText,
    ThinLines,
    ThickLines,
    Shapes,
    Gauge,
    Watch,
    Animation,
}

/// One timed piece of drawing.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub scene: Scene,
    /// What the watch shows, in the scenes that have one.
    pub second: usize,
}

/// The frames of the scenes whose bits are set in `selection`.
///
/// The animation has 61: second 59 leads in, so that each of the other 60 follows the one before.
pub fn frames(selection: u32) -> impl Iterator<Item = Frame> {
    use Scene::*;
    const STILLS: &[Scene] = &[
        Clear,
        Image,
        OpaqueText,
        TransparentText,
        ThinLines,
        ThickLines,
        Shapes,
        Gauge,
        Watch,
    ];
    let stills = STILLS.iter().map(|&scene| (scene, 7));
    let animation = (59..120).map(|second| (Animation, second % 60));
    stills
        .chain(animation)
        .filter(move |&(scene, _)| selection & (1 << scene as u32) != 0)
        .map(|(scene, second)| Frame { scene, second })
}

impl Frame {
    /// Draws the frame over what the target holds.
    pub fn draw<D: DrawTarget<Color = Rgb565>>(self, target: &mut D) -> Result<(), D::Error> {
        match self.scene {
            Scene::Clear => scenes::clear(target),
            Scene::Image => scenes::image(target, black_box(&IMAGE)),
            Scene::OpaqueText => scenes::opaque_text(target),
            Scene::TransparentText => scenes::transparent_text(target),
            Scene::ThinLines => scenes::thin_lines(target),
            Scene::ThickLines => scenes::thick_lines(target),
            Scene::Shapes => scenes::shapes(target),
            Scene::Gauge => scenes::gauge(target),
            Scene::Watch | Scene::Animation => self.draw_watch(target),
        }
    }

    /// Draws the watch, for firmware that is to hold no other scene.
    pub fn draw_watch<D: DrawTarget<Color = Rgb565>>(self, target: &mut D) -> Result<(), D::Error> {
        scenes::watch(target, self.second)
    }
}
