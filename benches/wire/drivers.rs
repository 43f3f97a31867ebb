//! Each driver on a GC9A01A whose SPI bus only counts.

use std::{cell::Cell, convert::Infallible, rc::Rc};

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::{
    digital::{self, OutputPin},
    spi::{self, Operation, SpiDevice},
};
use embedded_hal_mock::eh1::delay::NoopDelay;
use gc9a01::prelude::{DisplayConfiguration, DisplayResolution240x240, DisplayRotation};
use ramwr::{
    Builder, Display,
    bus::{self, SPIInterface, Serial},
    chips::Gc9a01a,
};

use crate::scenes;

pub const SCENES: [&str; 9] = [
    "clear",
    "image",
    "opaque_text",
    "transparent_text",
    "thin_lines",
    "thick_lines",
    "shapes",
    "gauge",
    "watch",
];

pub fn draw<D: DrawTarget<Color = Rgb565, Error: std::fmt::Debug>>(scene: &str, target: &mut D) {
    match scene {
        "clear" => scenes::clear(target),
        "image" => scenes::image(
            target,
            &(0..=250).cycle().take(240 * 240 * 2).collect::<Vec<u8>>(),
        ),
        "opaque_text" => scenes::opaque_text(target),
        "transparent_text" => scenes::transparent_text(target),
        "thin_lines" => scenes::thin_lines(target),
        "thick_lines" => scenes::thick_lines(target),
        "shapes" => scenes::shapes(target),
        "gauge" => scenes::gauge(target),
        "watch" => scenes::watch(target, 7),
        _ => panic!("there is no scene {scene}"),
    }
    .unwrap();
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    pub bytes: usize,
    pub transactions: usize,
}

#[derive(Clone, Default)]
pub struct Counter(Rc<Cell<Count>>);

impl Counter {
    /// The traffic of `work`.
    pub fn measure(&self, work: impl FnOnce()) -> Count {
        self.0.take();
        work();
        self.0.take()
    }

    /// The mean bytes of the watch's 60 frames, each after the one before.
    pub fn animate(&self, mut frame: impl FnMut(usize)) -> usize {
        frame(59);
        self.measure(|| (0..60).for_each(frame)).bytes / 60
    }
}

impl spi::ErrorType for Counter {
    type Error = Infallible;
}

impl SpiDevice for Counter {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let mut count = self.0.get();
        count.transactions += 1;
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                count.bytes += std::hint::black_box(bytes).len();
            }
        }
        self.0.set(count);
        Ok(())
    }
}

pub struct Pin;

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

pub fn ramwr(
    counter: &Counter,
    round: bool,
) -> Display<Serial<SPIInterface<Counter, Pin>>, Gc9a01a> {
    let builder = Builder::new(Gc9a01a::default(), bus::spi(counter.clone(), Pin));
    if round { builder.round() } else { builder }
        .init(&mut NoopDelay)
        .unwrap()
}

/// With a buffer of 512 bytes, as ramwr has.
pub fn mipidsi(
    counter: &Counter,
) -> impl DrawTarget<Color = Rgb565, Error: std::fmt::Debug> + use<> {
    let interface =
        mipidsi::interface::SpiInterface::new(counter.clone(), Pin, vec![0; 512].leak());
    mipidsi::Builder::new(mipidsi::models::GC9A01, interface)
        .init(&mut NoopDelay)
        .unwrap()
}

/// In its basic, unbuffered mode.
pub fn gc9a01_rs(
    counter: &Counter,
) -> gc9a01::Gc9a01<SPIInterface<Counter, Pin>, DisplayResolution240x240, gc9a01::mode::BasicMode> {
    let interface = SPIInterface::new(counter.clone(), Pin);
    let mut display = gc9a01::Gc9a01::new(
        interface,
        DisplayResolution240x240,
        DisplayRotation::Rotate0,
    );
    display.init(&mut NoopDelay).unwrap();
    display
}
