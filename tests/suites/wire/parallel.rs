use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    digital::{Mock as PinMock, State, Transaction as Edge},
};
use ramwr::{
    Builder, Power,
    bus::{self, Bus},
    chips::{Gc9a01a, Gc9201},
    controller::Accepts,
};

use crate::{Gate, Gated, rect};

use State::{High as DATA, Low as COMMAND};

/// The mocks of a bus. Data pins are set only when they change.
struct Port<const LINES: usize> {
    data: [PinMock; LINES],
    dc: PinMock,
    strobe: PinMock,
    gate: Gate,
}

impl<const LINES: usize> Port<LINES> {
    /// `before` is the word on the lines when the gate opens; `None` for a port that sets them all
    /// at the start of each transfer.
    fn new(before: Option<u32>, active: State, transfers: &[(State, &[u32])]) -> Self {
        let level = |high: bool| if high { State::High } else { State::Low };
        let line = |line: usize| {
            let (mut edges, mut on_lines) = (Vec::new(), before);
            for (_, words) in transfers {
                on_lines = on_lines.filter(|_| before.is_some());
                for word in *words {
                    if on_lines
                        .replace(*word)
                        .is_none_or(|old| (old ^ word) >> line & 1 == 1)
                    {
                        edges.push(Edge::set(level(word >> line & 1 == 1)));
                    }
                }
            }
            PinMock::new(&edges)
        };
        let strobes = transfers
            .iter()
            .flat_map(|(_, words)| *words)
            .flat_map(|_| [active, level(active == State::Low)]);
        Self {
            data: std::array::from_fn(line),
            dc: PinMock::new(
                &transfers
                    .iter()
                    .map(|(level, _)| Edge::set(*level))
                    .collect::<Vec<_>>(),
            ),
            strobe: PinMock::new(&strobes.map(Edge::set).collect::<Vec<_>>()),
            gate: Gate::default(),
        }
    }

    fn bus<B>(
        &self,
        make: impl FnOnce([Gated<PinMock>; LINES], Gated<PinMock>, Gated<PinMock>) -> B,
    ) -> B {
        make(
            self.data.each_ref().map(|pin| self.gate.guard(pin)),
            self.gate.guard(&self.dc),
            self.gate.guard(&self.strobe),
        )
    }

    fn done(mut self) {
        self.data
            .iter_mut()
            .chain([&mut self.dc, &mut self.strobe])
            .for_each(PinMock::done);
    }
}

#[test]
fn on_16_lines_parameters_take_a_strobe_a_byte_and_a_pixel_takes_one() {
    let port = Port::<16>::new(
        Some(0x29),
        State::Low,
        &[
            (COMMAND, &[0x2A]),
            (DATA, &[0x0000, 0x00EF, 0x0000, 0x00EF]),
            (COMMAND, &[0x2B]),
            (DATA, &[0, 0, 0, 0]),
            (COMMAND, &[0x2C]),
            (DATA, &[0xF800]),
            (COMMAND, &[0x2A]),
            (DATA, &[0x0000, 0x0000, 0x0000, 0x00EF]),
            (COMMAND, &[0x2B]),
            (DATA, &[0, 0, 0, 0]),
            (COMMAND, &[0x2C]),
            (DATA, &[0xF800; 240]),
        ],
    );
    let mut display = Builder::new(Gc9a01a::default(), port.bus(bus::parallel16))
        .init(&mut NoopDelay)
        .unwrap();
    port.gate.open();
    Pixel(Point::new(239, 0), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    display
        .write_pixels(&rect(0, 0, 240, 1), &[0xF800; 240])
        .unwrap();
    port.done();
}

#[test]
fn on_8_lines_the_gc9201s_index_takes_two_strobes() {
    let port = Port::<8>::new(
        Some(0x17),
        State::Low,
        &[(COMMAND, &[0x00, 0x07]), (DATA, &[0x10, 0x13])],
    );
    let mut display = Builder::new(Gc9201::default(), port.bus(bus::parallel8))
        .init(&mut NoopDelay)
        .unwrap();
    port.gate.open();
    display.set_inverted(false).unwrap();
    port.done();
}

/// Draws one RGB666 pixel of the bits 100001, 010010, 001100 at the origin.
fn draw_one_pixel<const LINES: usize, B: Bus, C: Accepts<B::Wiring, Rgb666>>(
    port: &Port<LINES>,
    chip: C,
    bus: B,
) {
    let mut display = Builder::new(chip, bus)
        .color::<Rgb666>()
        .attach(Power::Awake)
        .unwrap();
    let pixel = Pixel(Point::zero(), Rgb666::new(0b10_0001, 0b01_0010, 0b00_1100));
    pixel.draw(&mut display).unwrap();
    port.gate.open();
    pixel.draw(&mut display).unwrap();
}

#[test]
fn on_9_lines_a_pixel_takes_two_strobes_and_8080_ii_shifts_commands() {
    for (chip, [columns, rows, write]) in [
        (Gc9a01a::default(), [0x2A, 0x2B, 0x2C]),
        (Gc9a01a::default().with_8080_ii(), [0x54, 0x56, 0x58]),
    ] {
        let port = Port::<9>::new(
            None,
            State::Low,
            &[
                (COMMAND, &[columns]),
                (DATA, &[0; 4]),
                (COMMAND, &[rows]),
                (DATA, &[0; 4]),
                (COMMAND, &[write]),
                (DATA, &[0x10A, 0x08C]),
            ],
        );
        draw_one_pixel(&port, chip, port.bus(bus::i8080));
        port.done();
    }
}

#[test]
fn a_6800_bus_latches_as_enable_falls_and_the_gc9201_splits_a_pixel_2_and_16() {
    let port = Port::<16>::new(
        None,
        State::High,
        &[
            (COMMAND, &[0x20]),
            (DATA, &[0]),
            (COMMAND, &[0x21]),
            (DATA, &[0]),
            (COMMAND, &[0x22]),
            (DATA, &[0x0002, 0x148C]),
        ],
    );
    draw_one_pixel(&port, Gc9201::default(), port.bus(bus::m6800));
    port.done();
}

#[test]
fn on_18_lines_a_pixel_takes_one_strobe() {
    let port = Port::<18>::new(
        None,
        State::Low,
        &[
            (COMMAND, &[0x40]),
            (DATA, &[0]),
            (COMMAND, &[0x42]),
            (DATA, &[0]),
            (COMMAND, &[0x44]),
            (DATA, &[0x2_148C]),
        ],
    );
    draw_one_pixel(&port, Gc9201::default(), port.bus(bus::i8080));
    port.done();
}
