//! The commands whose fields, ranges or reset values are the GC9308's own.

use super::{DotInversion, Gc9308};
use crate::{
    Error,
    controller::{Command, Script},
};

command! {
    /// The columns of the window for [`MemoryWrite`](super::MemoryWrite): 2Ah, section 6.2.11.
    /// There are 320, or 240 at 90 and 270 degrees.
    ///
    /// The chip needs both addresses at once, so the last [`RowAddress`] follows, or all rows.
    pub struct ColumnAddress(0x2A, bytes 4) for Gc9308 {
        /// The first column (SC).
        first: u16 = 0, bit 16, range 0..=319;
        /// The last column, not before the first (EC).
        last: u16 = 319, bit 0, range 0..=319;
    }
}

command! {
    /// The rows of the window for [`MemoryWrite`](super::MemoryWrite): 2Bh, section 6.2.12. There
    /// are 240, or 320 at 90 and 270 degrees.
    ///
    /// The chip needs both addresses at once, so the last [`ColumnAddress`] goes first, or all
    /// columns.
    pub struct RowAddress(0x2B, bytes 4) for Gc9308 {
        /// The first row (SP).
        first: u16 = 0, bit 16, range 0..=319;
        /// The last row, not before the first (EP).
        last: u16 = 239, bit 0, range 0..=319;
    }
}

command! {
    /// The blanking around a frame: B5h, section 6.3.2.
    pub struct BlankingPorch(0xB5, bytes 3) for Gc9308 {
        /// The vertical front porch in lines (VFP).
        vertical_front: u8 = 8, bit 16, range 2..=15;
        /// The vertical back porch in lines (VBP).
        vertical_back: u8 = 2, bit 8, range 2..=127;
        /// The horizontal back porch in pixel clocks (HBP). The datasheet says that this byte has
        /// to be sent but "is not valid", so it may have no effect.
        horizontal_back: u8 = 20, bit 0, range 2..=31;
    }
}

/// The direction and length of the scan: B6h, section 6.3.3.
///
/// Reversing a direction mirrors what the glass shows. The driver allows for it from then on, so
/// the picture is upright once it is drawn again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DisplayFunction {
    /// The gates are scanned from the last (GS). It needs all 240 `lines`.
    pub reverse_gates: bool,
    /// The sources are driven from the last (SS).
    pub reverse_sources: bool,
    /// The other arrangement of the gate pins, for a module that is wired so (SM).
    pub alternate_gates: bool,
    /// The lines that are driven, which must cover the panel area (NL). A multiple of 8 from 16 to
    /// 240.
    pub lines: u8,
}

impl Default for DisplayFunction {
    /// The value after a reset.
    fn default() -> Self {
        Self {
            reverse_gates: false,
            reverse_sources: false,
            alternate_gates: false,
            lines: 240,
        }
    }
}

impl Command<Gc9308> for DisplayFunction {
    fn encode(&self, _chip: &Gc9308, script: &mut Script<'_>) -> Result<(), Error> {
        Error::check_range("lines", self.lines.into(), 16, 240)?;
        if self.lines % 8 != 0 {
            return Err(Error::Conflict(
                "lines must be a multiple of 8 from 16 to 240",
            ));
        }
        let scan = (u8::from(self.reverse_gates) << 6)
            | (u8::from(self.reverse_sources) << 5)
            | (u8::from(self.alternate_gates) << 4);
        script.write(0xB6, &[0, scan, self.lines / 8 - 1]);
        Ok(())
    }
}

command! {
    /// The frame rate and the inversion pattern: E8h, section 6.4.1.
    ///
    /// ```
    /// use ramwr::chips::gc9308::FrameRate;
    ///
    /// assert_eq!(FrameRate::default().hz(), Some(79));
    /// assert_eq!(FrameRate::from_hz(60)?.millihertz(), Some(60_010));
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub struct FrameRate(0xE8, bytes 2) for Gc9308 {
        /// The pattern (DINV).
        inversion: DotInversion = DotInversion::One, bit 12;
        /// Lengthens the frame in steps of 136 ticks of 58.51 kHz, from 544 (RTN1).
        coarse: u8 = 1, bit 8, range 0..=15;
        /// Lengthens it in single ticks (RTN2).
        fine: u8 = 0x40, bit 0;
    }
}

impl FrameRate {
    const TICKS_PER_SECOND: u32 = 58_510;

    /// The rate nearest to `hz`, from 21 to 107, with the inversion pattern of a reset.
    pub fn from_hz(hz: u16) -> Result<Self, Error> {
        Error::check_range("hz", hz.into(), 21, 107)?;
        let ticks = rounded(Self::TICKS_PER_SECOND, hz.into());
        let steps = (ticks / 136).min(4 + 15);
        Ok(Self {
            coarse: (steps - 4) as u8,
            fine: (ticks - steps * 136) as u8,
            ..Self::default()
        })
    }

    /// The rate to the nearest hertz, if the fields are in range.
    pub fn hz(self) -> Option<u16> {
        Some(rounded(Self::TICKS_PER_SECOND, self.ticks()?) as u16)
    }

    /// The rate in thousandths of a hertz, if the fields are in range.
    pub fn millihertz(self) -> Option<u32> {
        Some(rounded(Self::TICKS_PER_SECOND * 1000, self.ticks()?))
    }

    fn ticks(self) -> Option<u32> {
        (self.coarse <= 15).then(|| 136 * (u32::from(self.coarse) + 4) + u32::from(self.fine))
    }
}

const fn rounded(dividend: u32, divisor: u32) -> u32 {
    match (dividend + divisor / 2).checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}
