//! What the hardware under a bus can take in one write.

/// The display keeps to these. Wrappers change them.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bytes in a write, and whether the user has said so.
    pub(crate) bytes: usize,
    pub(crate) stated: bool,
    /// Whether the caller's pixels have to be copied, because they may be in flash.
    pub(crate) ram_only: bool,
    /// The most bytes in a write that ends without being polled again. Mostly 0.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    pub(crate) unattended: usize,
}

impl Limits {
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
            ram_only: false,
            unattended: 0,
        }
    }
}
