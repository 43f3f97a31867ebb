//! The frames of a benchmark run, in order. The firmware draws them on the display, and the
//! picture check draws them into a pixel array.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};

#[path = "../../scenes.rs"]
pub mod scenes;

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

/// A 32x32 ball with a soft rim, in LVGL's RGB565A8.
pub static SPRITE: [u8; 32 * 32 * 3] = {
    let mut bytes = [0; 32 * 32 * 3];
    let mut index = 0;
    while index < 32 * 32 {
        let (x, y) = (index % 32, index / 32);
        let pixel = ((31 << 11) | ((63 - y) << 5) | (x / 2)) as u16;
        [bytes[2 * index], bytes[2 * index + 1]] = pixel.to_le_bytes();
        let squared = (2 * x).abs_diff(31).pow(2) + (2 * y).abs_diff(31).pow(2);
        let alpha = 1024usize.saturating_sub(squared);
        bytes[2 * 32 * 32 + index] = if alpha > 255 { 255 } else { alpha as u8 };
        index += 1;
    }
    bytes
};

/// A 16x160 compass needle in RGB565A8. Its north half is red, its right side is shaded, and it
/// tapers towards both ends.
pub static NEEDLE: [u8; 16 * 160 * 3] = {
    const PIXELS: usize = 16 * 160;
    let mut bytes = [0; 3 * PIXELS];
    let mut index = 0;
    while index < PIXELS {
        let (x, y) = (index % 16, index / 16);
        let pixel: u16 = match (y < 80, x < 8) {
            (true, true) => 0xF800,
            (true, false) => 0xB800,
            (false, true) => 0xFFFF,
            (false, false) => 0xBDF7,
        };
        [bytes[2 * index], bytes[2 * index + 1]] = pixel.to_le_bytes();
        // In half pixels from the middle.
        let (across, along) = ((2 * x).abs_diff(15), (2 * y).abs_diff(159));
        let alpha = (2048 - 12 * along).saturating_sub(128 * across);
        bytes[2 * PIXELS + index] = if alpha > 255 { 255 } else { alpha as u8 };
        index += 1;
    }
    bytes
};

/// The chart's samples, from 0 to 159: two waves and a little noise.
pub static CHART_SAMPLES: [u8; 100 + MOVING_FRAMES] = {
    let (mut samples, mut index) = ([0; 100 + MOVING_FRAMES], 0);
    while index < samples.len() {
        let waves = scenes::sine(index) * 45 / 1024 + scenes::sine(7 * index / 2) * 18 / 1024;
        let noise = (index as u32).wrapping_mul(0x9E37_79B1) >> 29;
        samples[index] = (76 + waves + noise as i32) as u8;
        index += 1;
    }
    samples
};

/// The frames of a scene in which nearly everything moves.
pub const MOVING_FRAMES: usize = 9;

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
    WatchAnimation,
    PhotoWatch,
    Dashboard,
    Balls,
    List,
    Sprites,
    Menu,
    Slide,
    Compass,
    Chart,
    /// It comes last, because it leaves the chip scrolled.
    ScrolledMenu,
}

/// One timed piece of drawing.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub scene: Scene,
    /// Its number in an animation.
    pub number: usize,
}

/// The frames of the scenes whose bits are set in `selection`.
///
/// An animation has twelve: frames 4, 14, ... 54, each after the frame before it. A scene in which
/// nearly everything moves has frames 0 to 8.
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
    const ANIMATIONS: &[Scene] = &[WatchAnimation, PhotoWatch, Dashboard, Balls, List, Sprites];
    const MOVING: &[Scene] = &[Menu, Slide, Compass, Chart, ScrolledMenu];
    let stills = STILLS.iter().map(|&scene| (scene, 7));
    let pairs = |&scene| (0..12).map(move |index| (scene, 3 + index / 2 * 10 + index % 2));
    let steps = |&scene| (0..MOVING_FRAMES).map(move |number| (scene, number));
    stills
        .chain(ANIMATIONS.iter().flat_map(pairs))
        .chain(MOVING.iter().flat_map(steps))
        .filter(move |&(scene, _)| selection & (1 << scene as u32) != 0)
        .map(|(scene, number)| Frame { scene, number })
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
            Scene::Watch => scenes::watch(target, self.number),
            // Flash is weighed with the nine still scenes alone.
            _ if cfg!(feature = "stills-only") => Ok(()),
            _ => self.draw_animation(target),
        }
    }

    /// As [`draw`](Self::draw), for firmware that is to hold no still scene.
    pub fn draw_animation<D: DrawTarget<Color = Rgb565>>(
        self,
        target: &mut D,
    ) -> Result<(), D::Error> {
        match self.scene {
            Scene::WatchAnimation => scenes::watch(target, self.number),
            Scene::PhotoWatch => scenes::photo_watch(target, black_box(&IMAGE), self.number),
            Scene::Dashboard => scenes::dashboard(target, self.number),
            Scene::Balls => scenes::balls(target, self.number),
            Scene::List => scenes::list(target, self.number),
            _ => unreachable!("the script selects no other scene"),
        }
    }
}
