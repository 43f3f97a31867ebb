//! Commands for scanning the glass, and for its timing.

use super::{Gc9201, registers::*};
use crate::{
    Error, RgbWidth,
    chips::units::nearest,
    controller::{Command, Script},
};

command! {
    /// R01h: the scan directions, the lines driven, and the RGB interface's polarities. Section
    /// 6.2.3.
    ///
    /// The driver makes up for both directions, so what is drawn afterwards is upright on the usual
    /// module. What is in RAM already has to be drawn again.
    pub struct DriverOutput(0x01, bytes 2, keep 0x08E0) for Gc9201 {
        /// VSPL: VSYNC is active high.
        vsync_high: bool = false, bit 15;
        /// HSPL: HSYNC is active high.
        hsync_high: bool = false, bit 14;
        /// DPL: data is sampled on the falling edge of DOTCLK.
        falling_edge: bool = false, bit 13;
        /// EPL: ENABLE is active high.
        data_enable_high: bool = false, bit 12;
        /// SM: the odd gates are scanned apart from the even ones.
        alternate_gates: bool = false, bit 10;
        /// GS: the scan runs from G220 to G1.
        reverse_gates: bool = false, bit 9;
        /// SS: column 0 is at S528. The usual module starts with this set.
        reverse_sources: bool = false, bit 8;
        /// NL: the lines driven, in blocks of 8. The last block has 4.
        line_blocks: u8 = 28, bit 0, range 1..=28;
    }
}

impl DriverOutput {
    /// Drives at least `lines` lines, of 1 to 220.
    pub fn with_lines(self, lines: u16) -> Result<Self, Error> {
        Error::check_range("lines", lines.into(), 1, 220)?;
        Ok(Self {
            line_blocks: lines.div_ceil(8) as u8,
            ..self
        })
    }

    /// The number of lines driven.
    pub fn lines(self) -> u16 {
        (8 * u16::from(self.line_blocks)).min(220)
    }
}

/// How the liquid crystal's polarity alternates: the allowed pairs of INV and FLD, in
/// [`DriveWaveform`]. Section 6.2.4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Alternation {
    /// With each frame.
    Frame = 0x000,
    /// With each of three interlaced fields. [`BlankingPorch`] must first be set to a front porch
    /// of 5 and a back porch of 3.
    Interlaced = 0x001,
    /// With each line.
    Line = 0x100,
    /// With every second line.
    TwoLines = 0x200,
    /// Never: VCOM stays low.
    AlwaysPositive = 0x300,
    /// Never: VCOM stays high.
    AlwaysNegative = 0x301,
}

command! {
    /// R02h: the driving waveform. Section 6.2.4.
    pub struct DriveWaveform(0x02, bytes 2, keep 0xFCFE) for Gc9201 {
        /// INV and FLD: how the polarity alternates.
        alternation: Alternation = Alternation::Line, bit 0;
    }
}

/// What the source drivers put out: the D bits, in [`DisplayControl`]. Section 6.2.6.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum SourceOutput {
    /// Nothing, and the gates and VCOM stop too.
    Off = 0,
    /// Ground, as does VCOM, while the gates may run.
    Grounded = 1,
    /// The level at which the glass is at rest.
    Blank = 2,
    /// The picture.
    Picture = 3,
}

command! {
    /// R07h: display on, inversion, idle mode and the tearing effect output. Section 6.2.6.
    pub struct DisplayControl(0x07, bytes 2, keep 0xEFE0) for Gc9201 {
        /// TEMON: the FLM pin pulses for each frame.
        tearing_on: bool = false, bit 12;
        /// GON: the gates are driven. The picture needs this and [`SourceOutput::Picture`].
        gates_on: bool = false, bit 4;
        /// CL: eight colours.
        idle: bool = false, bit 3;
        /// REV: the grey levels are inverted, as the usual module needs.
        inverted: bool = false, bit 2;
        /// D: what the source drivers put out.
        sources: SourceOutput = SourceOutput::Off, bit 0;
    }
}

command! {
    /// R08h: the porches, of at most 16 lines together. Section 6.2.7.
    pub struct BlankingPorch(0x08, bytes 2, keep 0xF0F0, check BlankingPorch::check) for Gc9201 {
        /// FP: the front porch in lines.
        vertical_front: u8 = 8, bit 8, range 2..=14;
        /// BP: the back porch in lines.
        vertical_back: u8 = 8, bit 0, range 2..=14;
    }
}

impl BlankingPorch {
    fn check(&self) -> Result<(), Error> {
        let lines = i32::from(self.vertical_front) + i32::from(self.vertical_back);
        Error::check_range("vertical_front + vertical_back", lines, 4, 16)
    }
}

command! {
    /// R0Bh: the timing of a line. Section 6.2.8.
    ///
    /// In RGB mode both delays count 8 pixels instead of a clock.
    pub struct FrameCycle(0x0B, bytes 2, keep 0x00F0) for Gc9201 {
        /// NO: the clocks between one gate and the next. More than 10 need RGB mode.
        gate_gap: u8 = 3, bit 12, range 1..=15;
        /// SDT: the clocks from a gate's edge to the source output. The section rules out 0, yet
        /// that is the reset value, which working modules keep.
        source_delay: u8 = 0, bit 8, range 0..=6;
        /// RTN: the clocks that a line takes beyond 16.
        extra_clocks: u8 = 0, bit 0, range 0..=15;
    }
}

/// What clocks the frames and what writes RAM: the allowed pairs of RM and DM, in
/// [`InterfaceControl`]. Section 6.2.9.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum InterfaceMode {
    /// The oscillator, with pixels from the bus.
    Internal = 0x000,
    /// The RGB interface's signals, with pixels from the bus: for drawing between two frames of a
    /// moving picture. Drawing moves the window, so go back with `use_rgb`.
    RgbClock = 0x010,
    /// The RGB interface, for both.
    Rgb = 0x110,
}

/// R0Ch: the RGB interface. Section 6.2.9.
///
/// `use_rgb` and `use_internal_clock` also set the polarities and the window, and wait for the
/// frame to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InterfaceControl {
    /// RM and DM: what clocks the frames and what writes RAM.
    pub mode: InterfaceMode,
    /// RIM: the data lines of the RGB interface.
    pub width: RgbWidth,
}

impl Default for InterfaceControl {
    /// The value after a reset.
    fn default() -> Self {
        Self {
            mode: InterfaceMode::Internal,
            width: RgbWidth::Bits18,
        }
    }
}

impl Command<Gc9201> for InterfaceControl {
    fn encode(&self, chip: &Gc9201, script: &mut Script<'_>) -> Result<(), Error> {
        let kept = chip.register(INTERFACE) & !RIM;
        let fields = self.mode as u16 | width_bits(self.width);
        put(script, INTERFACE, kept | fields);
        Ok(())
    }
}

command! {
    /// R0Fh: the oscillator, which sets the frame rate. Section 6.2.10.
    ///
    /// OSC_EN is always set: it is standby that stops the oscillator.
    ///
    /// ```
    /// use ramwr::chips::gc9201::FrameRate;
    ///
    /// assert_eq!(FrameRate::from_hz(60)?.hz(), Some(62));
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub struct FrameRate(0x0F, bytes 2, fixed 0x0001, keep 0xF0FE) for Gc9201 {
        /// FOSC: higher is faster.
        oscillator: u8 = 7, bit 8, range 0..=14;
    }
}

impl FrameRate {
    const HZ: [u8; 15] = [
        33, 41, 46, 50, 56, 62, 66, 71, 76, 81, 88, 96, 106, 118, 132,
    ];

    /// The rate nearest to `hz`, of 33 to 132.
    pub fn from_hz(hz: u16) -> Result<Self, Error> {
        Error::check_range("hz", hz.into(), 33, 132)?;
        let oscillator = nearest(0..=14, hz.into(), |oscillator| {
            Self { oscillator }.hz().map(i32::from)
        });
        Ok(Self { oscillator })
    }

    /// Frames a second by the datasheet's table, if the field is in range. More clocks a line
    /// ([`FrameCycle`]) lower the rate, and fewer lines raise it.
    pub fn hz(self) -> Option<u16> {
        Self::HZ
            .get(usize::from(self.oscillator))
            .map(|&hz| hz.into())
    }
}

command! {
    /// R30h: the gate at which the scan starts. Section 6.2.19.
    ///
    /// The scan must end by the 220th gate, so first drive fewer lines with [`DriverOutput`].
    pub struct GateScan(0x30, bytes 2, keep 0xFFE0) for Gc9201 {
        /// SCN: the gates skipped, in blocks of 8.
        skipped_blocks: u8 = 0, bit 0, range 0..=27;
    }
}
