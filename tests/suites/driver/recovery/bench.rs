//! A display whose chip can be upset, and whose glass is watched after every transfer.

use std::{cell::RefCell, rc::Rc};

use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};
use ramwr::{
    Builder, Display, Error, Power, Rotation,
    bus::{self, wiring::Spi4},
    controller::Accepts,
    sim::{Model, Panel, Picture, Pin, ViolationKind},
};

use super::upsets::Commands;
use crate::rig::wires::{Faults, FlakySpi};

pub const GLASS: Rectangle = Rectangle::new(Point::new(3, 0), Size::new(16, 16));

/// Keeps what the glass shows after each transfer, while the list is not `None`.
pub struct Watched(Panel, Rc<RefCell<Option<Vec<Picture>>>>);

impl ErrorType for Watched {
    type Error = ErrorKind;
}

impl SpiDevice for Watched {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.0.spi().transaction(operations).unwrap();
        if let Some(pictures) = &mut *self.1.borrow_mut() {
            pictures.push(self.0.picture());
        }
        Ok(())
    }
}

type Bus = bus::Spi<FlakySpi<Watched>, Pin>;

pub struct Bench<C> {
    pub panel: Panel,
    pub display: Display<Bus, C, Pin>,
    pub faults: Rc<Faults>,
    seen: Rc<RefCell<Option<Vec<Picture>>>>,
}

fn color(Point { x, y }: Point) -> Rgb565 {
    Rgb565::new(2 * x as u8, 4 * y as u8 + 1, 9)
}

pub fn scene<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let screen = Rectangle::new(Point::zero(), GLASS.size);
    target.fill_contiguous(&screen, screen.points().map(color))
}

impl<C: Accepts<Spi4, Rgb565>> Bench<C> {
    /// A display at 90 degrees, attached in the state `power`.
    pub fn attach(panel: &Panel, chip: C, power: Power) -> Self {
        let (faults, seen) = (Rc::<Faults>::default(), Rc::default());
        let spi = FlakySpi(Watched(panel.clone(), Rc::clone(&seen)), faults.clone());
        let builder = Builder::new(chip, bus::spi(spi, panel.dc())).reset_pin(panel.reset());
        let builder = builder.panel_area(GLASS).orientation(Rotation::Deg90);
        Self {
            panel: panel.clone(),
            display: builder.attach(power).unwrap(),
            faults,
            seen,
        }
    }

    /// A started display that shows the scene.
    pub fn start(panel: Panel, chip: C) -> Self {
        let mut bench = Self::attach(&panel, chip, Power::Off);
        assert_eq!(bench.recover(), Err(Error::NotStarted));
        bench.display.init(&mut panel.delay()).unwrap();
        scene(&mut bench.display).unwrap();
        // A table that goes out byte for byte answers for itself.
        panel.take_violations();
        bench
    }

    pub fn recover(&mut self) -> Result<(), Error> {
        self.display.recover(&mut self.panel.delay())
    }

    /// Sends commands behind the driver's back. Noise keeps no rules.
    pub fn upset(&self, commands: Commands) {
        let mut wires = self.panel.interface();
        for command in commands {
            wires.send_commands(U8(&command[..1])).unwrap();
            if command.len() > 1 {
                wires.send_data(U8(&command[1..])).unwrap();
            }
        }
        self.panel.take_violations();
    }

    /// How many transfers of a recovery leave another picture on the glass than the one before it.
    pub fn flickers(&mut self) -> usize {
        let before = self.panel.picture();
        self.panel.take_commands();
        self.seen.replace(Some(vec![]));
        self.recover().unwrap();
        assert_eq!(self.panel.picture().diff(&before), None);
        assert_eq!(self.panel.violations(), []);
        let seen = self.seen.take().unwrap();
        let differs = |picture: &&Picture| picture.diff(&before).is_some();
        seen.iter().filter(differs).count()
    }

    /// Checks that the glass shows the scene, whose rows have scrolled by `offset`.
    #[track_caller]
    pub fn shows_scene(&self, offset: i32, case: &str) {
        let mut expected = Picture::new(GLASS.size);
        let drawn = |p: Point| color(Point::new((p.y + offset) % 16, 15 - p.x));
        let points = expected.bounding_box().points();
        let Ok(()) = expected.draw_iter(points.map(|p| Pixel(p, Rgb888::from(drawn(p)))));
        let case = format!("{:?}: {case}", self.panel);
        assert_eq!(self.panel.picture().diff(&expected), None, "{case}");
        // RAM is not cleared, so after a brown-out the glass lights over noise.
        let mut reports = self.panel.take_violations();
        reports.retain(|report| report.kind() != ViolationKind::UnclearedRam);
        assert_eq!(reports, [], "{case}");
    }
}

pub fn panel(model: Model) -> Panel {
    Panel::new(model).glass_area(GLASS)
}
