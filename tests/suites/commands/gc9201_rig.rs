//! A GC9201 display on the simulator, for the tests that judge by its glass.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Display, Error, RgbSignals, RgbWidth,
    bus::{self, ReadableSpi, Serial},
    chips::{Gc9201, gc9201::DriverOutput},
    controller::Command,
    sim::{Model, Panel, Pin, Spi},
};

use crate::gc9201::reason;

pub const WHOLE: Rectangle = Rectangle::new(Point::zero(), Size::new(176, 220));

/// Colours that every format holds exactly, in a pattern that no flip, turn or scroll keeps.
pub fn pattern<C: RgbColor>(Point { x, y }: Point) -> C {
    let colors = [C::RED, C::GREEN, C::BLUE, C::YELLOW, C::WHITE];
    colors[(x / 7 + y * y / 11 + x * y / 97) as usize % 5]
}

pub fn draw<D: DrawTarget<Color: RgbColor, Error = ramwr::DrawError>>(display: &mut D) {
    let area = display.bounding_box();
    display
        .fill_contiguous(&area, area.points().map(pattern))
        .unwrap();
}

/// Asserts that there was no violation, and that each point of the glass shows `expected`.
#[track_caller]
pub fn shows(panel: &Panel, expected: impl Fn(Point) -> Rgb888) {
    assert_eq!(panel.violations(), []);
    let picture = panel.picture();
    for point in picture.bounding_box().points() {
        assert_eq!(picture.pixel(point), Some(expected(point)), "at {point}");
    }
}

pub fn output(reverse_sources: bool, reverse_gates: bool) -> DriverOutput {
    DriverOutput {
        reverse_sources,
        reverse_gates,
        ..Default::default()
    }
}

pub struct Rig {
    pub panel: Panel,
    pub display: Display<Serial<ReadableSpi<Spi, Pin>>, Gc9201, Pin>,
}

impl Rig {
    /// A started display that shows the pattern.
    pub fn with(chip: Gc9201, area: Rectangle) -> Self {
        let panel = Panel::new(Model::Gc9201).glass_area(area);
        let mut display = Builder::new(chip, bus::spi_readable(panel.spi(), panel.dc()))
            .reset_pin(panel.reset())
            .panel_area(area)
            .init(&mut panel.delay())
            .unwrap();
        shows(&panel, |_| Rgb888::BLACK);
        draw(&mut display);
        Self { panel, display }
    }

    pub fn new() -> Self {
        Self::with(Gc9201::default(), WHOLE)
    }

    #[track_caller]
    pub fn send(&mut self, command: impl Command<Gc9201>) {
        self.display.send(command).unwrap();
    }

    #[track_caller]
    pub fn refuses(&mut self, command: impl Command<Gc9201>, words: &str) {
        self.panel.take_commands();
        let reason = reason(self.display.send(command));
        assert!(reason.contains(words), "{reason}");
        assert_eq!(self.panel.take_commands(), []);
    }

    /// Checks the glass, and again after starting anew from what the display has noted.
    #[track_caller]
    pub fn keeps_showing(&mut self, expected: impl Fn(Point) -> Rgb888) {
        shows(&self.panel, &expected);
        self.display.init(&mut self.panel.delay()).unwrap();
        draw(&mut self.display);
        shows(&self.panel, &expected);
    }

    pub fn register(&self, index: u8) -> u16 {
        u16::from_be_bytes(self.panel.register(index).unwrap().try_into().unwrap())
    }

    pub fn use_rgb(&mut self) -> Result<(), Error> {
        let signals = RgbSignals::new(RgbWidth::Bits16);
        self.display.use_rgb(signals, &mut self.panel.delay())
    }

    pub fn last_index(&self) -> u8 {
        self.panel.take_commands().last().unwrap().opcode
    }
}
