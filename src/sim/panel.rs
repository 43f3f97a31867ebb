//! The handle that users hold.

use core::time::Duration;
use embedded_graphics_core::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use std::vec::Vec;

use super::{
    ActiveInterface, Delay, Interface, Model, Picture, Pin, Received, Spi, Spi9, SpiBus, Traffic,
    Violation, Wiring,
    board::{Handle, Line},
    chips::Core,
    device::Device,
    picture::clip,
    violation::violation,
};

/// A simulated display module: a chip, its glass and its wires.
///
/// Clones, and every pin and bus that it hands out, are handles to the same module.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use ramwr::sim::{Model, Panel, Wiring};
///
/// let panel = Panel::new(Model::Ssd1355)
///     .wiring(Wiring::I8080(8))
///     .glass_area(Rectangle::new(Point::zero(), Size::new(128, 128)));
/// assert_eq!(panel.picture().size(), Size::new(128, 128));
/// ```
#[derive(Clone, Debug)]
pub struct Panel(Handle);

/// # Building a module
impl Panel {
    /// The usual module for this chip, just powered up, on 4-wire SPI, with glass over all of RAM.
    pub fn new(model: Model) -> Self {
        Self(Handle::new(model))
    }

    fn set(self, change: impl FnOnce(&mut Core)) -> Self {
        self.0.with(|device| change(&mut device.core));
        self
    }

    /// Straps the interface pins. A wiring that the chip lacks is reported, and takes no traffic.
    #[must_use]
    pub fn wiring(self, wiring: Wiring) -> Self {
        self.set(|core| {
            let model = core.model;
            core.wiring = wiring;
            if !model.offers(wiring) {
                core.log.report(violation!(
                    WrongWiring,
                    "the {model:?} has no {wiring:?} interface"
                ));
            }
        })
    }

    /// The part of RAM that the glass shows, in the usual module's upright coordinates.
    ///
    /// An SSD1355's rows are wired to its first COM lines whatever the area's `y`, and commands
    /// CAh and C8h decide what they show.
    #[must_use]
    pub fn glass_area(self, area: Rectangle) -> Self {
        self.set(|core| {
            let (width, height) = core.model.ram_size();
            let (Point { x, y }, size) = (area.top_left, area.size);
            core.glass.columns = clip(x, size.width, width);
            core.glass.rows = clip(y, size.height, height);
            let clipped = Size::new(core.glass.columns.len() as u32, core.glass.rows.len() as u32);
            if clipped != size || area.is_zero_sized() {
                core.log.report(violation!(
                    WrongWiring,
                    "a glass of {}x{} at ({x}, {y}) is not a part of the chip's {width}x{height} RAM",
                    size.width,
                    size.height
                ));
            }
        })
    }

    /// Round glass: pixels outside the inscribed circle are black.
    #[must_use]
    pub fn round(self) -> Self {
        self.set(|core| core.glass.round = true)
    }

    /// Glass that shows left and right the other way round from the usual module.
    #[must_use]
    pub fn mirrored(self) -> Self {
        self.set(|core| core.glass.mirrored = true)
    }

    /// Glass that has red and blue the other way round from the usual module.
    #[must_use]
    pub fn swapped_colors(self) -> Self {
        self.set(|core| core.glass.swapped = true)
    }

    /// Glass that needs the opposite inversion setting to the usual module's.
    #[must_use]
    pub fn inverted(self) -> Self {
        self.set(|core| core.glass.inverted = true)
    }

    /// An SSD1355 module that supplies VDD itself, and so runs with the chip's regulator off.
    #[must_use]
    pub fn external_vdd(self) -> Self {
        self.set(|core| core.external_vdd = true)
    }

    /// Puts this panel on the bus, D/C line, reset line and clock of `other`.
    ///
    /// Each keeps its own chip select, which from now on rests high. Call this before cloning
    /// this panel or taking its wires.
    #[must_use]
    pub fn sharing_wires_with(self, other: &Self) -> Self {
        Self(self.0.join(&other.0))
    }
}

/// # Wires
impl Panel {
    fn pin(&self, line: Line) -> Pin {
        Pin {
            handle: self.0.clone(),
            line,
        }
    }

    /// An SPI device that lowers chip select for each transaction.
    pub fn spi(&self) -> Spi {
        Spi(self.0.clone())
    }

    /// The same with 9-bit words.
    pub fn spi9(&self) -> Spi9 {
        Spi9(self.0.clone())
    }

    /// The bare SPI bus, to combine with [`cs`](Self::cs).
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.0.clone())
    }

    /// A `display-interface` bus that follows the wiring.
    pub fn interface(&self) -> Interface {
        Interface(self.0.clone())
    }

    /// Chip select. It is tied low until this is called, and then rests high.
    pub fn cs(&self) -> Pin {
        self.0.with(Device::untie_select);
        self.pin(Line::Select)
    }

    /// Data (high) or command (low). It is also the second lane of two-data-lane SPI, as the
    /// chip's pad WRX is.
    pub fn dc(&self) -> Pin {
        self.pin(Line::Dc)
    }

    /// Reset, active low.
    #[must_use = "this is the reset pin; `power_cycle` resets the chip"]
    pub fn reset(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// The 8080 write strobe. The chip takes the word when it rises.
    pub fn wr(&self) -> Pin {
        self.pin(Line::Wr)
    }

    /// The 8080 read strobe. The chip drives the bus while it is low.
    pub fn rd(&self) -> Pin {
        self.pin(Line::Rd)
    }

    /// The 6800 strobe. The chip takes a word when it falls, or drives the bus while it is high.
    pub fn enable(&self) -> Pin {
        self.pin(Line::Enable)
    }

    /// The 6800 direction: high to read.
    pub fn rw(&self) -> Pin {
        self.pin(Line::Rw)
    }

    /// Bit `n` of the parallel bus word, from 0, whichever of the chip's pins carries it.
    pub fn data(&self, n: usize) -> Pin {
        self.pin(Line::Data(n))
    }

    /// The serial clock. The chip takes a bit when it rises and puts one out when it falls.
    pub fn sck(&self) -> Pin {
        self.pin(Line::Sck)
    }

    /// The serial data line, in both directions.
    pub fn sda(&self) -> Pin {
        self.pin(Line::Sda)
    }

    /// The tearing effect output.
    ///
    /// Each look at it takes 100 ns of virtual time, and an async wait moves the clock on to the
    /// edge. While the output is off or the chip asleep it stays low, and such a wait never ends.
    pub fn te(&self) -> Pin {
        self.pin(Line::Tearing)
    }

    /// The switch for an SSD1355's VPP supply: high is the 7.5 V that burns OTP.
    pub fn vpp(&self) -> Pin {
        self.pin(Line::Vpp)
    }

    /// The virtual clock. Transfers themselves take no time.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    /// States the serial clock, to have it checked: against the limit for writes now, and against
    /// the limit for reads at each read.
    ///
    /// The time that pixels take at this clock does not count as a pause in their stream. To
    /// replay a capture, move the clock to the start of each transfer and then send it.
    pub fn set_spi_clock(&self, hz: u32) {
        self.0.with(|Device { core, .. }| {
            core.clock = Some(hz);
            core.check_clock(core.model.clock_limits().0, "writes");
        });
    }

    /// A brown-out: every register goes back to its reset value and RAM to noise.
    pub fn power_cycle(&self) {
        self.0.with(Device::power_cycle);
    }
}

/// # Looking at the result
impl Panel {
    /// What the glass shows, upright.
    pub fn picture(&self) -> Picture {
        self.0.with(|device| device.picture())
    }

    /// The colour in RAM at a column and row, or `None` outside it.
    pub fn ram_pixel(&self, point: Point) -> Option<Rgb888> {
        let (x, y) = (point.x.try_into().ok()?, point.y.try_into().ok()?);
        self.0
            .with(|device| device.core.ram.get(x, y))
            .map(|cell| cell.color())
    }

    /// The first 100 distinct breaches, ending with what would be one if traffic stopped now.
    /// Beyond 100, a fault takes the place of a caution.
    pub fn violations(&self) -> Vec<Violation> {
        self.0
            .with(|device| device.core.log.list(&device.pending()))
    }

    /// The same, and forgets them, the pending ones too.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.0.with(|device| device.core.log.take(device.pending()))
    }

    /// The traffic so far.
    pub fn traffic(&self) -> Traffic {
        self.0.with(|device| device.traffic())
    }

    /// The same, and starts counting again.
    pub fn take_traffic(&self) -> Traffic {
        self.0.with(Device::take_traffic)
    }

    /// The commands since the last call, oldest first: the latest 4,096 at most.
    pub fn take_commands(&self) -> Vec<Received> {
        self.0.with(|device| device.core.history.take())
    }

    /// The virtual time since the panel was made.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.0.board().now())
    }

    /// The parameters that a command has stored, or `None` if it has stored none since reset.
    pub fn register(&self, opcode: u8) -> Option<Vec<u8>> {
        self.0
            .with(|device| device.core.registers.written(opcode).map(<[u8]>::to_vec))
    }

    /// Whether the chip is in sleep mode or standby.
    pub fn is_asleep(&self) -> bool {
        self.0.with(|device| device.chip.is_asleep(&device.core))
    }

    /// From 0 to 255: the duty of the LEDPWM pin, or the SSD1355's luminance step times 17.
    /// The GC9201 has neither.
    pub fn brightness(&self) -> Option<u8> {
        self.0.with(|device| device.chip.brightness(&device.core))
    }

    /// The interface that paces the display.
    pub fn active_interface(&self) -> ActiveInterface {
        self.0
            .with(|device| device.chip.active_interface(&device.core))
    }

    /// The two bytes that are burnt into an SSD1355's OTP.
    pub fn otp(&self) -> Option<[u8; 2]> {
        self.0.with(|device| device.chip.otp())
    }
}
