//! Shared wires, the limits of DMA, writes without a copy, and reads that fail.

use std::{cell::RefCell, ops::Range, rc::Rc};

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_bus::spi::RefCellDevice;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction};
use ramwr::{
    Builder, Error, Identity, Power, Rgb444,
    bus::{
        self, Limited, Parallel8, Parallel16, ReadBus, Serial, SharedPin,
        display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand},
    },
    chips::{Gc9a01a, Gc9201, Ssd1355},
    controller::{Accepts, ReadableRam},
    sim::{self, Model, Panel, Wiring},
};

use crate::rig::{
    action::{TestColor, wire_order},
    rect,
    setups::Wires,
    wires::Cut,
};

/// Counts the pulses of a reset pin.
struct Pulses<'a>(sim::Pin, &'a mut usize);

impl ErrorType for Pulses<'_> {
    type Error = <sim::Pin as ErrorType>::Error;
}

impl OutputPin for Pulses<'_> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        *self.1 += 1;
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }
}

#[test]
fn displays_share_a_bus_a_data_command_pin_and_one_reset_pulse() {
    let left = Panel::new(Model::Gc9a01a);
    let [right, oled] =
        [Model::Gc9a01a, Model::Ssd1355].map(|model| Panel::new(model).sharing_wires_with(&left));
    let (spi, dc, mut delay, mut pulses) = (
        RefCell::new(left.spi_bus()),
        RefCell::new(left.dc()),
        left.delay(),
        0,
    );
    let [left_bus, right_bus, oled_bus] = [&left, &right, &oled].map(|panel| {
        bus::spi(
            RefCellDevice::new(&spi, panel.cs(), panel.delay()).unwrap(),
            SharedPin::new(&dc),
        )
    });

    let reset = Pulses(left.reset(), &mut pulses);
    let mut first = Builder::new(Gc9a01a::default(), left_bus)
        .reset_pin(reset)
        .init(&mut delay)
        .unwrap();
    let mut second = Builder::new(Gc9a01a::default(), right_bus)
        .init(&mut delay)
        .unwrap();
    let mut third = Builder::new(Ssd1355::default(), oled_bus)
        .init(&mut delay)
        .unwrap();
    let area = rect(60, 60, 9, 9);
    first.fill_solid(&area, Rgb565::RED).unwrap();
    second.fill_solid(&area, Rgb565::GREEN).unwrap();
    third.fill_solid(&area, Rgb565::BLUE).unwrap();

    for (panel, color) in [
        (&left, Rgb888::RED),
        (&right, Rgb888::GREEN),
        (&oled, Rgb888::BLUE),
    ] {
        let mut expected = sim::Picture::new(panel.picture().size());
        let Ok(()) = expected.fill_solid(&area, color);
        assert_eq!(
            (panel.picture().diff(&expected), panel.violations()),
            (None, vec![])
        );
    }
    let _borrowed = dc.borrow();
    assert_eq!(
        first.clear(Rgb565::RED),
        Err(ramwr::BusError::DataCommandPin.into())
    );
    assert_eq!(pulses, 1);
}

/// Notes where in memory each slice of data was.
struct Spy<'a>(sim::Interface, &'a RefCell<Vec<Range<usize>>>);

fn addresses<T>(slice: &[T]) -> Range<usize> {
    slice.as_ptr_range().start.addr()..slice.as_ptr_range().end.addr()
}

impl WriteOnlyDataCommand for Spy<'_> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.1.borrow_mut().push(match data {
            DataFormat::U8(bytes) => addresses(bytes),
            DataFormat::U16(words) => addresses(words),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        });
        self.0.send_data(data)
    }
}

#[test]
fn slices_go_out_without_a_copy() {
    let (bytes, words, seen) = (
        vec![0x5A; 115_200],
        vec![0x5A5A; 57_600],
        RefCell::default(),
    );
    let screen = rect(0, 0, 240, 240);
    let spy = |panel: &Panel| Spy(panel.interface(), &seen);

    let panel = Panel::new(Model::Gc9a01a);
    let unlimited = Limited::new(Serial(spy(&panel))).max_transfer(115_200);
    let mut display = Builder::new(Gc9a01a::default(), unlimited)
        .attach(Power::Awake)
        .unwrap();
    display.write_bytes(&screen, &bytes).unwrap();
    assert_eq!(seen.take().last(), Some(&addresses(&bytes)));
    display
        .write_bytes_strided(&rect(0, 0, 64, 2), &bytes, 480)
        .unwrap();
    assert_eq!(
        seen.take()[2..],
        [addresses(&bytes[..128]), addresses(&bytes[480..608])]
    );
    // Short rows are gathered instead.
    display
        .write_bytes_strided(&rect(0, 0, 63, 4), &bytes, 480)
        .unwrap();
    assert_eq!(
        seen.take()[2..].iter().map(Range::len).collect::<Vec<_>>(),
        [504]
    );

    let panel = Panel::new(Model::Gc9a01a).wiring(Wiring::I8080(8));
    let mut display = Builder::new(Gc9a01a::default(), Parallel8(spy(&panel)))
        .attach(Power::Awake)
        .unwrap();
    display.write_bytes(&screen, &bytes).unwrap();
    assert_eq!(seen.take().last(), Some(&addresses(&bytes)));

    let panel = Panel::new(Model::Gc9a01a).wiring(Wiring::I8080(16));
    let mut lent = Parallel16(spy(&panel));
    let mut display = Builder::new(Gc9a01a::default(), &mut lent)
        .attach(Power::Awake)
        .unwrap();
    display.write_pixels(&screen, &words).unwrap();
    assert_eq!(seen.take().last(), Some(&addresses(&words)));
}

fn within_limits<P: TestColor>()
where
    Gc9a01a: Accepts<bus::wiring::Spi4, P>,
{
    static FLASH: [u8; 4] = [0x12, 0x34, 0x56, 0x78];
    const TABLE: &[ramwr::Step] = &[
        ramwr::Step::Write(0xFE, &[]),
        ramwr::Step::Write(0xEF, &[]),
        ramwr::Step::Write(0x90, &FLASH),
    ];
    let colors: Vec<P> = P::sequence(1).take(57_600).collect();
    let image = wire_order(&colors);
    for (limit, ram_only) in [(65_535, false), (129, false), (usize::MAX, true)] {
        let (panel, seen) = (Panel::new(Model::Gc9a01a), RefCell::default());
        let bus = Limited::new(Serial(Spy(panel.interface(), &seen))).max_transfer(limit);
        let builder = Builder::new(
            Gc9a01a::default().with_table(TABLE),
            if ram_only { bus.ram_only() } else { bus },
        );
        let mut display = builder.color::<P>().init(&mut panel.delay()).unwrap();
        display.write_bytes(&rect(0, 0, 240, 240), &image).unwrap();

        let in_flash = |slice: &Range<usize>| {
            addresses(&image).contains(&slice.start) || *slice == addresses(&FLASH)
        };
        assert_eq!(seen.borrow().iter().any(in_flash), !ram_only);
        assert!(!seen.borrow().contains(&addresses(&FLASH)));
        assert!(
            seen.borrow()
                .iter()
                .all(|slice| (1..=limit).contains(&slice.len()))
        );
        let picture = panel.picture();
        assert!(
            rect(0, 0, 240, 240)
                .points()
                .zip(&colors)
                .all(|(point, color)| picture.pixel(point) == Some((*color).into()))
        );
        assert_eq!(panel.violations(), []);
    }
}

#[test]
fn a_limited_bus_gets_nothing_empty_too_long_or_in_flash() {
    within_limits::<Rgb565>();
    within_limits::<Rgb666>();
    within_limits::<Rgb444>();
}

#[test]
fn identify_tells_the_chip_another_chip_and_no_answer_apart() {
    // The answer follows one dummy clock.
    for (answer, identity) in [
        ([0x00, 0x4D, 0x00, 0x80], Identity::Expected),
        ([0x42, 0xC2, 0xA9, 0x00], Identity::Other(0x85_8552)),
        ([0x00; 4], Identity::NoAnswer),
        ([0xFF; 4], Identity::NoAnswer),
    ] {
        let write = |byte| {
            [
                Transaction::transaction_start(),
                Transaction::write(byte),
                Transaction::transaction_end(),
            ]
        };
        let mut transactions = [0x36, 0x08, 0x3A, 0x55, 0x21, 0x29, 0x04]
            .map(write)
            .concat();
        transactions.insert(transactions.len() - 1, Transaction::read_vec(answer.into()));
        let mut spi = SpiMock::new(&transactions);
        let bus = bus::spi_readable(&mut spi, Panel::new(Model::Gc9a01a).dc());
        assert_eq!(
            Builder::new(Gc9a01a::default(), bus)
                .attach(Power::Awake)
                .unwrap()
                .identify(),
            Ok(identity)
        );
        spi.done();
    }
}

fn reads_survive<B: ReadBus, C>(model: Model, wiring: Wiring, bus: impl Fn(&Wires) -> B)
where
    C: Default + Accepts<B::Wiring, Rgb666> + ReadableRam<B::Wiring>,
{
    let wires = Wires {
        panel: Panel::new(model).wiring(wiring),
        faults: Rc::default(),
    };
    let mut display = Builder::new(C::default(), bus(&wires))
        .color::<Rgb666>()
        .init(&mut wires.panel.delay())
        .unwrap();
    let area = rect(3, 4, 2, 1);
    assert_eq!(
        display.read_ram(&area, &mut []),
        Err(Error::Length {
            expected: 2,
            actual: 0
        })
    );
    for cut in [Cut::Before, Cut::After] {
        wires.faults.cut.set(cut);
        for at in 0.. {
            let (drawn, mut read) = ([Rgb666::of(at), Rgb666::of(at + 1)], [Rgb666::BLACK; 2]);
            display.fill_contiguous(&area, drawn).unwrap();
            wires.faults.events.set(0);
            wires.faults.fail_at.set(Some(at as usize));
            let outcome = display
                .identify()
                .and_then(|_| display.read_ram(&area, &mut read));
            wires.faults.fail_at.set(None);
            assert_eq!(
                matches!(outcome, Err(Error::Bus(_))),
                wires.faults.events.get() > at as usize
            );
            assert_eq!(
                (display.identify(), display.read_ram(&area, &mut read)),
                (Ok(Identity::Expected), Ok(())),
                "{wiring:?} {cut:?} {at}"
            );
            assert_eq!(read, drawn, "{wiring:?} {cut:?} {at}");
            if outcome.is_ok() {
                assert!(at > 10);
                break;
            }
        }
    }
}

#[test]
fn a_read_that_fails_at_any_point_can_be_repeated() {
    reads_survive::<_, Gc9201>(Model::Gc9201, Wiring::Spi4, |w| {
        bus::spi_readable(w.spi(w.panel.spi()), w.dc())
    });
    reads_survive::<_, Gc9201>(Model::Gc9201, Wiring::Spi3, |w| {
        Limited::new(bus::spi3(w.spi(w.panel.spi())))
    });
    reads_survive::<_, Gc9201>(Model::Gc9201, Wiring::I8080(8), |w| {
        bus::i8080_readable(
            w.data::<8>(),
            w.dc(),
            w.pin(w.panel.wr()),
            w.pin(w.panel.rd()),
            w.panel.delay(),
        )
    });
    reads_survive::<_, Ssd1355>(Model::Ssd1355, Wiring::M6800(16), |w| {
        bus::m6800_readable(
            w.data::<16>(),
            w.dc(),
            w.pin(w.panel.enable()),
            w.pin(w.panel.rw()),
            w.panel.delay(),
        )
    });
}
