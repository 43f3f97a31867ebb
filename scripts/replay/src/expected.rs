//! What each frame should show. It is drawn from the firmware's own source, without the driver.

use std::fmt;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    TestCard,
    sim::{Picture, ViolationKind},
};

use crate::check;

#[path = "../../../benches/firmware/src/frames.rs"]
mod frames;
#[path = "../../../examples/firmware-common/watch_face.rs"]
mod watch_face;

#[derive(Clone, Copy)]
pub enum Expected {
    Card,
    Watch { tenths: u32 },
    Benchmark(frames::Frame),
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

    pub fn draw(self, picture: &mut Picture) {
        let target = &mut picture.color_converted::<Rgb565>();
        let Ok(()) = match self {
            Self::Card => TestCard::new().draw(target),
            Self::Watch { tenths } => watch_face::draw(target, tenths),
            Self::Benchmark(frame) => frame.draw(target),
            Self::Check(page) => return check::draw(page, picture),
        };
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
            Self::Benchmark(frame) => write!(f, "{:?}-{:02}", frame.scene, frame.number),
        }
    }
}
