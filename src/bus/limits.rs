//! What the hardware under a bus can take in one write.

/// The display keeps to these. Wrappers change them.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bytes in a write, and whether the user has said so.
    pub(crate) bytes: usize,
    pub(crate) stated: bool,
    /// Which pixels have to be copied to the staging buffer.
    pub(crate) copies: Copies,
    /// The most bytes in a write that ends without being polled again. Mostly 0.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    pub(crate) unattended: usize,
}

/// The pixels that the hardware may be unable to read where they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Copies {
    None,
    /// The caller's slices, which may be in flash.
    Slices,
    /// Those, and the memory of renderers and framebuffers.
    All,
}

impl Limits {
    /// Whether pixels can be sent from where they are, given whether they are known to be in RAM.
    #[inline]
    pub(crate) fn sends_in_place(self, in_ram: bool) -> bool {
        self.copies == Copies::None || in_ram && self.copies == Copies::Slices
    }

    pub(super) const NONE: Self = Self::of(usize::MAX);
    /// Linux's spidev refuses more.
    pub(super) const BLOCKING_SPI: Self = Self::of(4096);
    /// The DMA of an STM32 counts in 16 bits.
    #[cfg(feature = "async")]
    pub(super) const ASYNC: Self = Self::of(65_535);

    const fn of(bytes: usize) -> Self {
        Self {
            bytes,
            stated: false,
            copies: Copies::None,
            unattended: 0,
        }
    }
}
