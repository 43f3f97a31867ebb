//! What each frame should show. It is drawn from the firmware's own source.

use std::fmt;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{
    TestCard,
    sim::{Picture, ViolationKind},
};

use crate::{Result, check, frames, smooth, smooth_scenes};

#[derive(Clone, Copy)]
pub enum Expected {
    Card,
    Watch { tenths: u32 },
    Gauge { percent: u8 },
    Benchmark(frames::Frame),
    Smooth { frame: frames::Frame, exact: bool },
    Check(&'static check::Page),
}

impl Expected {
    /// The frames that these command-line words stand for.
    pub fn parse(words: &[String]) -> Option<Vec<Self>> {
        let mut all = Vec::new();
        for word in words {
            match word.split_once(':') {
                None if word == "card" => all.push(Self::Card),
                Some(("check", number)) => {
                    let index = number.parse::<usize>().ok()?.checked_sub(1)?;
                    all.push(Self::Check(check::PAGES.get(index)?));
                }
                Some(("watch", tenths)) => all.push(Self::Watch {
                    tenths: tenths.parse().ok()?,
                }),
                Some(("gauge", percent)) => all.push(Self::Gauge {
                    percent: percent.parse().ok()?,
                }),
                Some((kind @ ("smooth" | "like-smooth"), bits)) => {
                    let exact = kind == "smooth";
                    let frames = frames::frames(bits.parse().ok()?);
                    all.extend(frames.map(|frame| Self::Smooth { frame, exact }));
                }
                Some(("scenes", bits)) => {
                    all.extend(frames::frames(bits.parse().ok()?).map(Self::Benchmark));
                }
                _ => return None,
            }
        }
        (!all.is_empty()).then_some(all)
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
            Self::Smooth { frame, .. } => {
                *picture = smooth::render(size, |canvas| {
                    smooth_scenes::draw::<smooth_scenes::Tuned>(canvas, frame)
                })?
            }
        }
        Ok(())
    }

    /// Where the text is, if the glass need only be like the expected picture.
    pub fn likeness(self) -> Option<Rectangle> {
        let Self::Smooth {
            frame,
            exact: false,
        } = self
        else {
            return None;
        };
        Some(smooth_scenes::text_area(frame.scene).offset(2))
    }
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
            Self::Benchmark(frame) | Self::Smooth { frame, .. } => {
                write!(f, "{:?}-{:02}", frame.scene, frame.number)
            }
        }
    }
}
