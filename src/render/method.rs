//! Which way a frame is drawn, and what it tells the next frame.

use core::ops::BitOr;

/// What a closure has shown of itself by running.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    /// It asked for the band, so it may have left out what lies elsewhere.
    pub bands: bool,
    /// It has groups or smooth graphics, which a survey hashes without drawing them.
    pub survey: bool,
}

impl BitOr for Needs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            bands: self.bands | other.bands,
            survey: self.survey | other.survey,
        }
    }
}

/// How a frame is drawn, and so what its hashes are taken of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// Each pass paints whole rows. Their tiles are then hashed by their pixels.
    Bands,
    /// A survey hashes the drawing calls. Each further pass paints tiles that changed.
    Tiles,
}

impl Method {
    /// The method for a closure with these `needs`. In memory that holds the whole area, one band
    /// is quicker than a survey and a pass, unless the survey can skip something.
    pub(super) const fn choose(has_hashes: bool, holds_area: bool, needs: Needs) -> Self {
        if !has_hashes || needs.bands || (holds_area && !needs.survey) {
            Self::Bands
        } else {
            Self::Tiles
        }
    }
}

/// What a frame leaves with the display for the next one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Note {
    pub method: Method,
    /// Whether most of the area changed.
    pub busy: bool,
}

impl Note {
    /// The note in one word with the `checksum` of the hashes.
    pub(super) const fn pack(self, checksum: u32) -> u32 {
        checksum ^ (self.method as u32 | (self.busy as u32) << 1)
    }

    /// The note in `word`, if that was packed with this `checksum`.
    pub(super) fn unpack(word: u32, checksum: u32) -> Option<Self> {
        let bits = word ^ checksum;
        (bits < 4).then_some(Self {
            method: if bits & 1 == 0 {
                Method::Bands
            } else {
                Method::Tiles
            },
            busy: bits & 2 != 0,
        })
    }
}
