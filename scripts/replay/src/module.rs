//! The simulated display module, driven by a capture's events.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};
use ramwr::sim::{Model, Panel, Picture, Pin, ViolationKind, Wiring};

use crate::{Result, capture::Event, strobe::StrobeTiming};

pub struct Module {
    panel: Panel,
    round: bool,
    /// Taken at its first event: until then the simulator ties it low.
    cs: Option<Pin>,
    data: Vec<Pin>,
    strobe: StrobeTiming,
}

impl Module {
    /// The module that these command-line words describe.
    pub fn new(chip: &str, bus: &str, glass: &str) -> Option<Self> {
        let model = match chip {
            "gc9a01a" => Model::Gc9a01a,
            "gc9308" => Model::Gc9308,
            "gc9201" => Model::Gc9201,
            "ssd1355" => Model::Ssd1355,
            _ => return None,
        };
        let (wiring, width) = match bus {
            "spi" => (Wiring::Spi4, 0),
            "parallel8" => (Wiring::I8080(8), 8),
            "parallel16" => (Wiring::I8080(16), 16),
            _ => return None,
        };
        let panel = Panel::new(model).wiring(wiring);
        let (panel, round) = match glass {
            "square" => (panel, false),
            "round" => (panel.round(), true),
            _ => return None,
        };
        Some(Self {
            data: (0..width).map(|line| panel.data(line)).collect(),
            panel,
            round,
            cs: None,
            strobe: StrobeTiming::new(model),
        })
    }

    /// Moves the clock on to `nanos`, and lets the event happen.
    pub fn apply(&mut self, nanos: u64, event: &Event) -> Result<()> {
        let now = u64::try_from(self.panel.now().as_nanos())?;
        let wait = nanos.checked_sub(now).ok_or("time runs backwards")?;
        self.panel.delay().delay_us(u32::try_from(wait / 1000)?);
        self.panel.delay().delay_ns(u32::try_from(wait % 1000)?);

        match *event {
            Event::Reset(high) => self.panel.reset().set_state(high.into())?,
            Event::Cs(high) => self
                .cs
                .get_or_insert_with(|| self.panel.cs())
                .set_state(high.into())?,
            Event::Dc(high) => self.panel.dc().set_state(high.into())?,
            Event::Wr(high) => {
                self.strobe.wr_changes(nanos, high);
                self.panel.wr().set_state(high.into())?;
            }
            Event::Clock(hertz) => self.panel.set_spi_clock(hertz),
            Event::Spi(ref bytes) => self.panel.spi_bus().write(bytes)?,
            Event::Data(word) => {
                self.strobe.data_changes(nanos, word.is_some());
                for (line, pin) in self.data.iter_mut().enumerate() {
                    pin.set_state(word.is_some_and(|word| (word >> line) & 1 == 1).into())?;
                }
            }
            Event::Begin | Event::End => {}
        }
        Ok(())
    }

    pub fn picture(&self) -> Picture {
        self.panel.picture()
    }

    /// Blackens what lies outside the glass.
    pub fn mask(&self, picture: &mut Picture) {
        if !self.round {
            return;
        }
        // In half pixels, so that the middle of the glass and of each pixel are whole numbers.
        let screen = picture.bounding_box();
        let radius = screen.size.width.min(screen.size.height) as i32;
        let outside = screen.points().filter(|&point| {
            let offset = point * 2 + Point::new(1, 1) - screen.size;
            offset.x.pow(2) + offset.y.pow(2) > radius.pow(2)
        });
        let Ok(()) = picture.draw_iter(outside.map(|point| Pixel(point, Rgb888::BLACK)));
    }

    /// The first violation since the last call, or an empty string. An `intended` one has to be there,
    /// and does not count.
    pub fn take_violation(&mut self, intended: Option<ViolationKind>) -> String {
        let violations = self.panel.take_violations();
        let missing = intended.filter(|&kind| violations.iter().all(|v| v.kind() != kind));
        let protocol = violations
            .iter()
            .find(|violation| Some(violation.kind()) != intended)
            .map(ToString::to_string)
            .or(missing.map(|kind| format!("the intended {kind:?} did not happen")));
        self.strobe
            .take_violation()
            .or(protocol)
            .unwrap_or_default()
    }
}
