//! What a chip says on a serial bus.

/// The bits that a chip shifts out, dummy clocks included.
#[derive(Clone, Copy, Default)]
pub(super) struct Answer {
    bits: u64,
    pub left: u32,
    pub started: bool,
}

impl Answer {
    /// `length` bits of `value` after `dummies` clocks in which the line floats high.
    pub fn new(dummies: u32, value: u32, length: u32) -> Self {
        Self {
            bits: u64::MAX << length | u64::from(value),
            left: dummies + length,
            started: false,
        }
    }

    pub fn peek(&self) -> Option<bool> {
        Some(self.bits >> self.left.checked_sub(1)? & 1 == 1)
    }
}
