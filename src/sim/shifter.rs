//! What a chip holds of a serial transaction that is under way.

use super::answer::Answer;

/// Where a start-byte transaction has got to.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Frame {
    #[default]
    Start,
    Write {
        data: bool,
    },
    Over,
}

#[derive(Default)]
pub(super) struct Shifter {
    /// The bits so far on SDA, and on the D/C pin, which is the second data lane.
    pub lanes: (u32, u32),
    pub count: u32,
    /// The bits that each lane has in the present word, if that is a two-lane pixel.
    pub lane_bits: Option<u32>,
    pub frame: Frame,
    pub answer: Answer,
    /// If set, D/C low means that the host has given up the answer and is sending a command.
    pub dc_ends_answer: bool,
    /// What the chip drives on the data line.
    pub output: Option<bool>,
}
