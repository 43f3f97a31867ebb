use super::{Partial, Scroll};

/// The state of the modes that not every chip has. Each has a capability trait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Modes {
    /// The scroll, in lines of the screen, once one is set up.
    pub scroll: Option<Scroll>,
    /// The lines of the screen that show, in partial mode.
    pub partial: Option<Partial>,
    /// The scroll across the lines, towards the screen's origin, once one is set.
    pub horizontal_scroll: Option<u8>,
    /// Eight-colour mode.
    pub idle: bool,
    /// Every pixel lit, whatever is in RAM.
    pub all_pixels_on: bool,
    /// The brightness, once it is set.
    pub brightness: Option<u8>,
    /// Whether changes of brightness fade.
    pub dimming: bool,
    /// The tearing effect output.
    pub tearing: Tearing,
    /// What clocks the frames, and where pixels come from.
    pub video: Video,
}

impl Modes {
    /// No mode in use, as after a reset.
    pub const NONE: Self = Self {
        scroll: None,
        partial: None,
        horizontal_scroll: None,
        idle: false,
        all_pixels_on: false,
        brightness: None,
        dimming: false,
        tearing: Tearing {
            on: false,
            mode: TearMode::Frames,
            scanline: 0,
            width: 1,
            polarity: Polarity::ActiveHigh,
        },
        video: Video::Internal,
    };
}

/// The state of the tearing effect (TE) output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Tearing {
    /// Whether the pin pulses.
    pub on: bool,
    /// What it pulses for.
    pub mode: TearMode,
    /// The chip's scan line at which the frame's pulse comes.
    pub scanline: u16,
    /// The width of the pulse in line times.
    pub width: u8,
    /// The level of the pulse.
    pub polarity: Polarity,
}

/// What the tearing effect pin pulses for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TearMode {
    /// Vertical blanking.
    #[default]
    Frames = 0,
    /// Vertical and horizontal blanking.
    FramesAndLines = 1,
}

/// The level at which a signal is active.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// High.
    ActiveHigh,
    /// Low.
    ActiveLow,
}

/// What clocks the frames, and where pixels come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
pub enum Video {
    /// The chip's oscillator, with pixels from the bus.
    Internal,
    /// The VSYNC pin, with pixels from the bus.
    Vsync,
    /// The RGB interface, with a data enable signal.
    Rgb(RgbSignals),
    /// The RGB interface without one: the chip counts the porches.
    RgbSync(RgbSignals, Porches),
}

/// The data lines of an RGB interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RgbWidth {
    /// 6 lines, three clocks a pixel.
    Bits6,
    /// 16 lines.
    Bits16,
    /// 18 lines.
    Bits18,
}

/// The signals of an RGB interface. Start from [`new`](Self::new) and change the fields that differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct RgbSignals {
    /// The data lines.
    pub width: RgbWidth,
    /// The level of VSYNC's pulse.
    pub vsync: Polarity,
    /// The level of HSYNC's pulse.
    pub hsync: Polarity,
    /// The level of data enable while pixels are valid.
    pub data_enable: Polarity,
    /// Whether the chip samples on the falling edge of the pixel clock.
    pub falling_edge: bool,
    /// A typed command gave RAM back to the bus, while these signals go on clocking the frames.
    pub(crate) clock_only: bool,
}

impl RgbSignals {
    /// Low sync pulses, data enable high, and sampling on the rising edge.
    pub const fn new(width: RgbWidth) -> Self {
        Self {
            width,
            vsync: Polarity::ActiveLow,
            hsync: Polarity::ActiveLow,
            data_enable: Polarity::ActiveHigh,
            falling_edge: false,
            clock_only: false,
        }
    }
}

/// The blanking of an RGB interface that has no data enable signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Porches {
    /// The vertical front porch in lines.
    pub vertical_front: u8,
    /// The vertical back porch in lines.
    pub vertical_back: u8,
    /// The horizontal back porch in pixel clocks. The GalaxyCore datasheets say that its byte "is not
    /// valid", so it may have no effect.
    pub horizontal_back: u8,
}

impl Porches {
    /// Porches of these lengths.
    pub const fn new(vertical_front: u8, vertical_back: u8, horizontal_back: u8) -> Self {
        Self {
            vertical_front,
            vertical_back,
            horizontal_back,
        }
    }
}
