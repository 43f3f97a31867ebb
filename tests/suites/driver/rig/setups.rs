//! Combinations of chip, bus and colour type. Each one compiles the whole driver again.

use std::{array, rc::Rc};

use ramwr::sim::{self, Model, Panel};

use super::{
    Options, Rig,
    wires::{Faults, Flaky, FlakySpi},
};
use crate::SETUPS;

pub struct Setup {
    pub name: &'static str,
    pub model: Model,
    /// Whether each bit of a transfer is a pin change.
    pub bit_banged: bool,
    pub build: fn(&Options) -> Rig,
}

/// A panel's wires, each of which can fail.
pub struct Wires {
    pub panel: Panel,
    pub faults: Rc<Faults>,
}

type Pin = Flaky<sim::Pin>;

impl Wires {
    pub fn pin(&self, pin: sim::Pin) -> Pin {
        Flaky(pin, self.faults.clone())
    }

    pub fn spi<T>(&self, device: T) -> FlakySpi<T> {
        FlakySpi(device, self.faults.clone())
    }

    pub fn dc(&self) -> Pin {
        self.pin(self.panel.dc())
    }

    pub fn data<const LINES: usize>(&self) -> [Pin; LINES] {
        array::from_fn(|line| self.pin(self.panel.data(line)))
    }
}

/// The wiring of a bus with whether it is bit-banged, or the bus itself, blocking and async at once.
macro_rules! bus {
    (wiring spi) => {
        (ramwr::sim::Wiring::Spi4, false)
    };
    (wiring mixed) => {
        (ramwr::sim::Wiring::Spi4, false)
    };
    (wiring spi3) => {
        (ramwr::sim::Wiring::Spi3, false)
    };
    (wiring spi3_9bit) => {
        (ramwr::sim::Wiring::Spi3, false)
    };
    (wiring start_byte) => {
        (ramwr::sim::Wiring::SpiStartByte { id: true }, false)
    };
    (wiring dual_lane) => {
        (ramwr::sim::Wiring::Spi3, true)
    };
    (wiring parallel8) => {
        (ramwr::sim::Wiring::I8080(8), true)
    };
    (wiring parallel16) => {
        (ramwr::sim::Wiring::I8080(16), true)
    };
    (wiring interface16) => {
        (ramwr::sim::Wiring::I8080(16), false)
    };
    (wiring i8080 $lines:literal) => {
        (ramwr::sim::Wiring::I8080($lines), true)
    };
    (wiring m6800 $lines:literal) => {
        (ramwr::sim::Wiring::M6800($lines), true)
    };

    ($w:ident spi) => {
        ramwr::bus::Dma(ramwr::bus::spi($w.spi($w.panel.spi()), $w.dc()))
    };
    ($w:ident mixed) => {
        ramwr::bus::Mixed(ramwr::bus::spi($w.spi($w.panel.spi()), $w.dc()))
    };
    ($w:ident spi3) => {
        ramwr::bus::spi3($w.spi($w.panel.spi()))
    };
    ($w:ident spi3_9bit) => {
        ramwr::bus::spi3_9bit($w.spi($w.panel.spi9()))
    };
    ($w:ident start_byte) => {
        ramwr::bus::spi_start_byte($w.spi($w.panel.spi()), true)
    };
    ($w:ident dual_lane) => {
        ramwr::bus::Blocking(ramwr::bus::dual_lane(
            $w.pin($w.panel.sck()),
            $w.pin($w.panel.sda()),
            $w.dc(),
            $w.pin($w.panel.cs()),
        ))
    };
    ($w:ident parallel8) => {
        ramwr::bus::Blocking(ramwr::bus::parallel8(
            $w.data::<8>(),
            $w.dc(),
            $w.pin($w.panel.wr()),
        ))
    };
    ($w:ident parallel16) => {{
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = $w.data();
        let pins = (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
        ramwr::bus::Blocking(ramwr::bus::parallel16(pins, $w.dc(), $w.pin($w.panel.wr())))
    }};
    ($w:ident interface16) => {
        ramwr::bus::Parallel16($w.panel.interface())
    };
    ($w:ident i8080 $lines:literal) => {
        ramwr::bus::Blocking(ramwr::bus::i8080(
            $w.data::<$lines>(),
            $w.dc(),
            $w.pin($w.panel.wr()),
        ))
    };
    ($w:ident m6800 $lines:literal) => {
        ramwr::bus::Blocking(ramwr::bus::m6800(
            $w.data::<$lines>(),
            $w.dc(),
            $w.pin($w.panel.enable()),
        ))
    };
}

/// A list of setups. A colour type that is followed by a note gives one without a reset pin.
macro_rules! setups {
    (@reset $builder:ident, $wires:ident) => { $builder.reset_pin($wires.pin($wires.panel.reset())) };
    (@reset $builder:ident, $wires:ident, $note:literal) => { $builder };
    (@one $chip:ident, [$($bus:tt)+], $color:ident $($note:literal)?) => {
        $crate::rig::setups::Setup {
            name: concat!(stringify!($chip), $(" ", stringify!($bus),)+ " ", stringify!($color) $(, " ", $note)?),
            model: ramwr::sim::Model::$chip,
            bit_banged: bus!(wiring $($bus)+).1,
            build: |options| {
                let wires = options.wires(ramwr::sim::Model::$chip, bus!(wiring $($bus)+).0);
                let builder = ramwr::Builder::new(ramwr::chips::$chip::default(), bus!(wires $($bus)+)).color::<$color>();
                $crate::rig::Rig::new(setups!(@reset builder, wires $(, $note)?), wires, options)
            },
        }
    };
    ($($chip:ident { $($bus:tt: $($color:ident $($note:literal)?),+;)+ })+) => {
        &[$($($(setups!(@one $chip, $bus, $color $($note)?),)+)+)+]
    };
}

/// The setup of this name.
pub fn named(name: &str) -> &'static Setup {
    SETUPS.iter().find(|setup| setup.name == name).unwrap()
}

/// The setups of these names, or those of them that the quick tests have.
pub fn among(names: &[&str]) -> Vec<&'static Setup> {
    let found = SETUPS.iter().filter(|setup| names.contains(&setup.name));
    let found: Vec<_> = found.collect();
    assert!(
        found.len() == names.len() || !crate::EXHAUSTIVE,
        "{names:?}"
    );
    found
}

/// Each chip on 4-wire SPI, in RGB565.
pub fn each_chip() -> impl Iterator<Item = &'static Setup> {
    [
        "Gc9a01a spi Rgb565",
        "Gc9308 spi Rgb565",
        "Gc9201 spi Rgb565",
        "Ssd1355 spi Rgb565",
    ]
    .into_iter()
    .map(named)
}
