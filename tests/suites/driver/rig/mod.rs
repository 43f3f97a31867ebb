//! A display on the simulator, beside a plain pixel array that says what it should show.

pub mod action;
pub mod device;
pub mod random;
pub mod raster;
pub mod reference;
#[macro_use]
pub mod setups;
pub mod stage;
pub mod wires;

use std::rc::Rc;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Display, Orientation, Power, ResetPin, Rotation,
    bus::{AsyncBus, Bus, Serial},
    chips::Gc9a01a,
    controller::Accepts,
    sim::{Interface, Model, Panel, Wiring},
};

use self::{
    action::Action,
    device::{Chip, Device, Driver, Outcome, Report, WriteNative},
    raster::rasterize,
    reference::Reference,
    setups::{Setup, Wires},
    wires::{Clock, Faults},
};

pub type Screen = Display<Serial<Interface>, Gc9a01a>;

pub fn gc9a01a() -> (Panel, Screen) {
    let panel = Panel::new(Model::Gc9a01a);
    let display = Builder::new(Gc9a01a::default(), Serial(panel.interface()))
        .init(&mut panel.delay())
        .unwrap();
    panel.take_traffic();
    panel.take_commands();
    (panel, display)
}

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn orientations() -> impl Iterator<Item = Orientation> {
    [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ]
    .into_iter()
    .flat_map(|rotation| [rotation.into(), Orientation::from(rotation).mirrored()])
}

/// The number of pixels in each window since the last look.
pub fn windows(rig: &Rig) -> Vec<usize> {
    rig.panel
        .take_commands()
        .iter()
        .map(|command| command.pixels)
        .filter(|pixels| *pixels > 0)
        .collect()
}

#[derive(Clone, Debug)]
pub struct Options {
    pub area: Option<Rectangle>,
    pub orientation: Orientation,
    pub round: bool,
    pub buffer: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            area: None,
            orientation: Rotation::Deg0.into(),
            round: false,
            buffer: 512,
        }
    }
}

impl Options {
    /// A glass with odd sides that is smaller than any RAM and off its centre.
    pub fn small() -> Self {
        Self {
            area: Some(rect(5, 9, 43, 37)),
            ..Self::default()
        }
    }

    pub fn wires(&self, model: Model, wiring: Wiring) -> Wires {
        let panel = Panel::new(model).wiring(wiring);
        Wires {
            panel: self.area.into_iter().fold(panel, Panel::glass_area),
            faults: Rc::default(),
        }
    }
}

pub struct Rig {
    pub panel: Panel,
    pub faults: Rc<Faults>,
    pub device: Box<dyn Device>,
    pub reference: Reference,
    pub is_async: bool,
    model: Model,
    /// Names the case in a failure.
    pub label: String,
}

impl Rig {
    pub fn new<B, C, R, P>(builder: Builder<B, C, R, P>, wires: Wires, options: &Options) -> Self
    where
        B: Bus + AsyncBus + 'static,
        C: Chip + Accepts<B::Wiring, P>,
        R: ResetPin + 'static,
        P: WriteNative,
    {
        let builder = builder
            .orientation(options.orientation)
            .buffer(vec![0; options.buffer]);
        let builder = options.area.into_iter().fold(builder, Builder::panel_area);
        let display = if options.round {
            builder.round()
        } else {
            builder
        }
        .build()
        .unwrap();
        let usual = (display.color_order(), display.is_inverted());
        let Wires { panel, faults } = wires;
        Self {
            reference: Reference::new(
                rasterize::<P>,
                panel.picture().size(),
                options.round,
                options.orientation,
                usual,
            ),
            device: Box::new(Driver {
                display,
                clock: Clock(panel.delay()),
                renderer: None,
                memories: Default::default(),
                framebuffer: None,
            }),
            panel,
            faults,
            is_async: false,
            model: C::MODEL,
            label: String::new(),
        }
    }

    /// A display that has been started, with nothing counted yet.
    pub fn start(setup: &Setup, options: &Options, is_async: bool) -> Self {
        let label = format!("{}, {options:?}, async: {is_async}", setup.name);
        let mut rig = Self {
            is_async,
            label,
            ..(setup.build)(options)
        };
        rig.run(Action::Init);
        rig.panel.take_traffic();
        rig.panel.take_commands();
        rig
    }

    /// Carries `action` out, and follows it in the reference if it works.
    pub fn attempt(&mut self, action: &Action) -> Outcome {
        self.reference.prepare(action);
        if self.is_async {
            embassy_futures::block_on(self.device.apply_async(action))
        } else {
            self.device.apply(action)
        }?;
        self.reference.apply(action);
        Ok(())
    }

    #[track_caller]
    pub fn run(&mut self, action: impl Into<Action>) {
        let action = action.into();
        assert_eq!(self.attempt(&action), Ok(()), "{}: {action:?}", self.label);
    }

    /// The bytes that `action` puts on the bus.
    #[track_caller]
    pub fn cost(&mut self, action: impl Into<Action>) -> u64 {
        self.panel.take_traffic();
        self.run(action);
        self.panel.take_traffic().bytes
    }

    /// Holds the glass, the simulator's reports and what the display says against the reference.
    /// Returns how many pixels were compared.
    #[track_caller]
    pub fn verify(&mut self) -> usize {
        let Self {
            reference, label, ..
        } = self;
        assert_eq!(self.panel.take_violations(), [], "{label}");
        let expected = Report {
            orientation: reference.orientation,
            size: reference.screen().size,
            power: if reference.awake {
                Power::Awake
            } else {
                self.device.report().power
            },
            scroll: reference.scroll.unwrap_or_default(),
            inverted: reference.inverted,
            on: reference.on,
        };
        assert_eq!(self.device.report(), expected, "{label}");
        assert_eq!(
            self.panel.is_asleep(),
            expected.power != Power::Awake,
            "{label}"
        );
        if self.model == Model::Ssd1355 && reference.brightness < 0xF0 {
            return 0;
        }
        match reference.compare(&self.panel.picture()) {
            Ok(compared) => compared,
            Err(difference) => panic!("{label}: {difference}"),
        }
    }

    /// Carries `action` out, and verifies a glass of which most is promised.
    #[track_caller]
    pub fn check(&mut self, action: impl Into<Action>) {
        let action = action.into();
        self.run(action.clone());
        let label = format!("{} after {action:?}", self.label);
        let label = std::mem::replace(&mut self.label, label);
        let size = self.reference.screen().size;
        assert!(
            self.verify() > size.width.min(size.height).pow(2) as usize / 2,
            "{}: little to compare",
            self.label
        );
        self.label = label;
    }
}
