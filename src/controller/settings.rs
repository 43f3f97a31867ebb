use embedded_graphics_core::geometry::Size;

use super::{Format, Modes, RowMap, Window};
use crate::{Orientation, bus::wiring::Interface};

/// The order of the subpixels, as the chip's own colour order bit has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// The bit is 0.
    Rgb,
    /// The bit is 1.
    Bgr,
}

/// Whether the chip is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Power {
    /// It has not been started, its start-up failed, or it was powered off.
    Off,
    /// It is running.
    Awake,
    /// It sleeps, and keeps its RAM.
    Asleep,
    /// It sleeps with its regulator off.
    DeepSleep,
    /// Going to sleep or waking was cut short, so it may be in either state.
    Unknown,
}

/// What the display wants of the chip, in the user's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Settings {
    /// The part of RAM that the glass shows, in upright coordinates.
    pub area: Window,
    /// How the chip is wired.
    pub interface: Interface,
    /// The wire format of pixels.
    pub format: Format,
    /// How the picture lies on the usual glass. The display has allowed for a mirrored one.
    pub orientation: Orientation,
    /// The chip's colour order bit.
    pub color_order: ColorOrder,
    /// Whether the chip's inversion is on.
    pub inverted: bool,
    /// Whether the picture shows while the chip is awake.
    pub display_on: bool,
    /// The power state. While a chip describes a change of it, this is the state that it leaves.
    pub power: Power,
    /// The modes that not every chip has.
    pub modes: Modes,
}

impl Settings {
    /// The whole of `ram`, upright, in RGB order, not inverted, with no mode in use.
    pub const fn new(ram: Size, interface: Interface, format: Format) -> Self {
        Self {
            area: Window::of_size(ram),
            interface,
            format,
            orientation: Orientation::new(crate::Rotation::Deg0),
            color_order: ColorOrder::Rgb,
            inverted: false,
            display_on: true,
            power: Power::Off,
            modes: Modes::NONE,
        }
    }

    /// The same settings in another power state.
    pub(crate) const fn in_state(&self, power: Power) -> Self {
        Self { power, ..*self }
    }

    /// Where the screen's lines are in a RAM of size `ram`, on a chip that applies the orientation
    /// as it writes. `upside_down` says that RAM row 0 is at the bottom of the upright glass.
    pub const fn rows(&self, ram: Size, upside_down: bool) -> RowMap {
        let area = self.area.flipped(false, upside_down, ram);
        let reversed = self.orientation.axes().flip_y ^ upside_down;
        RowMap::new(area.top, area.height(), ram.height as u16, reversed)
    }
}
