//! Every combination of chip, bus and colour type.

use std::{array, rc::Rc};

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use ramwr::{
    Rgb444,
    bus::{self, Blocking},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    sim::{self, Model, Panel, Wiring},
};

use super::{
    Options, Rig,
    device::Chip,
    wires::{Faults, Flaky, FlakySpi},
};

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
        (Wiring::Spi4, false)
    };
    (wiring mixed) => { (Wiring::Spi4, false) };
    (wiring spi3) => {
        (Wiring::Spi3, false)
    };
    (wiring spi3_9bit) => {
        (Wiring::Spi3, false)
    };
    (wiring start_byte) => {
        (Wiring::SpiStartByte { id: true }, false)
    };
    (wiring dual_lane) => {
        (Wiring::Spi3, true)
    };
    (wiring parallel8) => {
        (Wiring::I8080(8), true)
    };
    (wiring parallel16) => {
        (Wiring::I8080(16), true)
    };
    (wiring interface16) => {
        (Wiring::I8080(16), false)
    };
    (wiring i8080 $lines:literal) => {
        (Wiring::I8080($lines), true)
    };
    (wiring m6800 $lines:literal) => {
        (Wiring::M6800($lines), true)
    };

    ($w:ident spi) => {
        bus::spi($w.spi($w.panel.spi()), $w.dc())
    };
    ($w:ident mixed) => { bus::Mixed(bus!($w spi)) };
    ($w:ident spi3) => {
        bus::spi3($w.spi($w.panel.spi()))
    };
    ($w:ident spi3_9bit) => {
        bus::spi3_9bit($w.spi($w.panel.spi9()))
    };
    ($w:ident start_byte) => {
        bus::spi_start_byte($w.spi($w.panel.spi()), true)
    };
    ($w:ident dual_lane) => {
        Blocking(bus::dual_lane(
            $w.pin($w.panel.sck()),
            $w.pin($w.panel.sda()),
            $w.dc(),
            $w.pin($w.panel.cs()),
        ))
    };
    ($w:ident parallel8) => {
        Blocking(bus::parallel8(
            $w.data::<8>(),
            $w.dc(),
            $w.pin($w.panel.wr()),
        ))
    };
    ($w:ident parallel16) => {{
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = $w.data();
        let pins = (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
        Blocking(bus::parallel16(pins, $w.dc(), $w.pin($w.panel.wr())))
    }};
    ($w:ident interface16) => {
        bus::Parallel16($w.panel.interface())
    };
    ($w:ident i8080 $lines:literal) => {
        Blocking(bus::i8080(
            $w.data::<$lines>(),
            $w.dc(),
            $w.pin($w.panel.wr()),
        ))
    };
    ($w:ident m6800 $lines:literal) => {
        Blocking(bus::m6800(
            $w.data::<$lines>(),
            $w.dc(),
            $w.pin($w.panel.enable()),
        ))
    };
}

macro_rules! setups {
    (@one $chip:ident, [$($bus:tt)+], $color:ident, $reset:expr, $note:literal) => {
        Setup {
            name: concat!(stringify!($chip), $(" ", stringify!($bus),)+ " ", stringify!($color), $note),
            model: $chip::MODEL,
            bit_banged: bus!(wiring $($bus)+).1,
            build: |options| {
                let wires = options.wires($chip::MODEL, bus!(wiring $($bus)+).0);
                let builder = ramwr::Builder::new($chip::default(), bus!(wires $($bus)+)).color::<$color>();
                Rig::new(($reset)(builder, &wires), wires, options)
            },
        }
    };
    ($($chip:ident { $($bus:tt: $($color:ident)+;)+ })+) => {
        &[$(
            $($(setups!(@one $chip, $bus, $color, |builder: ramwr::Builder<_, _, _, _>, wires: &Wires| {
                builder.reset_pin(wires.pin(wires.panel.reset()))
            }, ""),)+)+
            setups!(@one $chip, [spi], Rgb565, |builder, _| builder, " without a reset pin"),
        )+]
    };
}

pub const SETUPS: &[Setup] = setups! {
    Gc9a01a {
        [spi]: Rgb565 Rgb666 Rgb444;
        [mixed]: Rgb565;
        [spi3]: Rgb565 Rgb666 Rgb444;
        [spi3_9bit]: Rgb565;
        [dual_lane]: Rgb565;
        [parallel8]: Rgb565 Rgb666;
        [parallel16]: Rgb565 Rgb666;
        [interface16]: Rgb565;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb565 Rgb666;
    }
    Gc9308 {
        [spi]: Rgb565 Rgb666 Rgb444;
        [spi3]: Rgb565;
        [spi3_9bit]: Rgb666 Rgb444;
        [dual_lane]: Rgb565;
        [parallel8]: Rgb565 Rgb666;
        [parallel16]: Rgb565 Rgb666;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb565 Rgb666;
    }
    Gc9201 {
        [spi]: Rgb565 Rgb666;
        [spi3]: Rgb565;
        [spi3_9bit]: Rgb666;
        [start_byte]: Rgb565 Rgb666;
        [parallel8]: Rgb565 Rgb666;
        [parallel16]: Rgb565 Rgb666;
        [i8080 9]: Rgb666;
        [i8080 18]: Rgb666;
        [m6800 8]: Rgb565 Rgb666;
        [m6800 9]: Rgb666;
        [m6800 16]: Rgb565 Rgb666;
        [m6800 18]: Rgb666;
    }
    Ssd1355 {
        [spi]: Rgb565 Rgb666;
        [spi3]: Rgb565;
        [spi3_9bit]: Rgb666;
        [parallel8]: Rgb565 Rgb666;
        [parallel16]: Rgb565 Rgb666;
        [i8080 18]: Rgb666;
        [m6800 8]: Rgb565 Rgb666;
        [m6800 16]: Rgb565 Rgb666;
        [m6800 18]: Rgb666;
    }
};

/// The setup of this name.
pub fn named(name: &str) -> &'static Setup {
    SETUPS.iter().find(|setup| setup.name == name).unwrap()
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
