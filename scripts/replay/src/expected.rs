//! What each frame should show. It is drawn from the firmware's own source.

use std::fmt;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    TestCard,
    sim::{Picture, ViolationKind},
    smooth::Font,
};

use crate::{
    Result, USAGE, check, frames, lvgl_font, smooth,
    smooth_scenes::{FONT, Screens},
};

#[derive(Clone, Copy)]
pub enum Expected {
    Card,
    Watch {
        tenths: u32,
    },
    Gauge {
        percent: u8,
    },
    Benchmark(frames::Frame),
    Smooth(frames::Frame),
    /// A smooth scene from another rasteriser, with its own font.
    Lvgl(frames::Frame, &'static Font),
    Check(&'static check::Page),
}

impl Expected {
    /// The frames that these command-line words stand for.
    pub fn parse(words: &[String]) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for word in words {
            match word.splitn(3, ':').collect::<Vec<_>>()[..] {
                ["card"] => all.push(Self::Card),
                ["check", number] => {
                    let index = number.parse::<usize>()?.checked_sub(1);
                    let page = index.and_then(|index| check::PAGES.get(index));
                    all.push(Self::Check(page.ok_or("there is no such page")?));
                }
                ["watch", tenths] => all.push(Self::Watch {
                    tenths: tenths.parse()?,
                }),
                ["gauge", percent] => all.push(Self::Gauge {
                    percent: percent.parse()?,
                }),
                ["scenes", bits] => all.extend(frames::frames(bits.parse()?).map(Self::Benchmark)),
                ["smooth", bits] => all.extend(frames::frames(bits.parse()?).map(Self::Smooth)),
                ["lvgl", bits, font_file] => {
                    let font = &*Box::leak(Box::new(lvgl_font::read(font_file)?));
                    all.extend(frames::frames(bits.parse()?).map(|frame| Self::Lvgl(frame, font)));
                }
                _ => return Err(USAGE.into()),
            }
        }
        if all.is_empty() {
            return Err(USAGE.into());
        }
        Ok(all)
    }

    /// The rule that the frame breaks on purpose.
    pub fn intended_violation(self) -> Option<ViolationKind> {
        match self {
            Self::Check(page) => check::intended_violation(page),
            _ => None,
        }
    }

    /// Draws the frame over what the picture holds.
    pub fn draw(self, picture: &mut Picture) -> Result<()> {
        let size = picture.size();
        match self {
            Self::Card => TestCard::new().draw(&mut picture.color_converted::<Rgb565>())?,
            Self::Benchmark(frame) => frame.draw(&mut picture.color_converted())?,
            Self::Check(page) => check::draw(page, picture),
            Self::Watch { tenths } => {
                *picture = smooth::render(size, |canvas| faces::watch(canvas, tenths))?
            }
            Self::Gauge { percent } => {
                *picture = smooth::render(size, |canvas| faces::gauge(canvas, percent.into()))?
            }
            Self::Smooth(frame) => *picture = smooth_scene(size, frame, &FONT)?,
            Self::Lvgl(frame, font) => *picture = smooth_scene(size, frame, font)?,
        }
        Ok(())
    }

    /// How many pixels of `glass` are wrong, if this frame's picture is `expected`.
    pub fn wrong_pixels(self, glass: &Picture, expected: &Picture) -> usize {
        match self {
            // LVGL moves both ends of each of the compass's 36 ticks to a whole pixel.
            Self::Lvgl(frame, _) if frame.scene == frames::Scene::Compass => {
                smooth::unlike_pixels(glass, expected, 200)
            }
            Self::Lvgl(..) => smooth::unlike_pixels(glass, expected, 30),
            _ => glass
                .diff(expected)
                .map_or(0, |difference| difference.count),
        }
    }
}

fn smooth_scene(size: Size, frame: frames::Frame, font: &'static Font) -> Result<Picture> {
    let mut screens = Screens::new(font);
    screens.update(frame);
    smooth::render(size, |canvas| screens.draw(canvas))
}

/// A label that also serves in a file name.
impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Card => write!(f, "card"),
            Self::Watch { tenths } => write!(f, "watch-{tenths}"),
            Self::Check(page) => write!(
                f,
                "page-{}",
                page.title.split(' ').next().unwrap_or_default()
            ),
            Self::Gauge { percent } => write!(f, "gauge-{percent}"),
            Self::Benchmark(frame) | Self::Smooth(frame) | Self::Lvgl(frame, _) => {
                write!(f, "{:?}-{:02}", frame.scene, frame.number)
            }
        }
    }
}
