//! Every way of drawing, on mocks that have the limits of real HALs.

use std::{cell::Cell, convert::Infallible, rc::Rc, sync::LazyLock};

use embassy_futures::{block_on, yield_now};
use embedded_graphics::{
    image::{Image, ImageRawBE},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{
    delay::DelayNs,
    digital::InputPin,
    spi::{ErrorKind, ErrorType, Operation, SpiDevice},
};
use ramwr::{
    Builder, BusError, Canvas, Error, Framebuffer, Renderer,
    bus::{self, AsyncBus, Bus, Dma, Limited, Mixed, wiring::Spi4},
    chips::{Gc9a01a, Gc9201},
    sim::{self, Model, Panel, Wiring},
};

use crate::{rig::gc9a01a, rig::rect};

#[derive(Clone, Copy, Debug)]
struct Hal {
    name: &'static str,
    /// The most bytes in a blocking and in an async transaction.
    most: [usize; 2],
    /// The most bytes that it takes from flash.
    from_flash: usize,
    /// An async write needs a poll after this many bytes.
    per_poll: usize,
}

const ANY: usize = usize::MAX;

const fn hal(name: &'static str, most: [usize; 2], from_flash: usize, per_poll: usize) -> Hal {
    Hal {
        name,
        most,
        from_flash,
        per_poll,
    }
}

const HALS: [Hal; 6] = [
    hal("linux-embedded-hal", [4096, ANY], ANY, ANY),
    hal("embassy-stm32", [ANY, 65_535], ANY, ANY),
    hal("esp-hal, SpiDma without buffers", [ANY, ANY], 0, 32_736),
    hal("esp-hal and esp-idf-hal without DMA", [ANY, ANY], ANY, 64),
    hal("embassy-nrf, nRF52840", [ANY, ANY], 512, 65_535),
    hal("embassy-nrf, nRF52832", [ANY, ANY], 255, 255),
];

/// Large enough for more than 65,535 bytes.
const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(176, 190));
const PIXELS: usize = 176 * 190;

static WORDS: [u16; PIXELS] = [0xF81F; PIXELS];
static BYTES: [u8; 2 * PIXELS] = [0x5A; 2 * PIXELS];

/// Whether a slice lies in this program's own file, as constants do.
fn in_flash(bytes: &[u8]) -> bool {
    static FILE: LazyLock<u64> =
        LazyLock::new(|| std::env::current_exe().unwrap().metadata().unwrap().len());
    (bytes.as_ptr().addr().abs_diff(BYTES.as_ptr().addr()) as u64) < *FILE
}

#[derive(Default)]
struct Activity {
    /// A write is waiting for a poll before it goes on.
    stalled: Cell<bool>,
    longest: Cell<usize>,
}

struct Mock(Hal, sim::Spi, Rc<Activity>);

impl Mock {
    /// The bytes in a transaction, if the HAL takes it.
    fn check(&self, operations: &[Operation<'_, u8>], most: usize) -> Result<usize, ErrorKind> {
        let mut total = 0;
        for operation in operations {
            match operation {
                Operation::Write(bytes) if !in_flash(bytes) || bytes.len() <= self.0.from_flash => {
                    total += bytes.len()
                }
                _ => return Err(ErrorKind::Other),
            }
        }
        self.2.longest.set(self.2.longest.get().max(total));
        if total <= most {
            Ok(total)
        } else {
            Err(ErrorKind::Other)
        }
    }
}

impl ErrorType for Mock {
    type Error = ErrorKind;
}

impl SpiDevice for Mock {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.check(operations, self.0.most[0])?;
        self.1.transaction(operations).map_err(|_| ErrorKind::Other)
    }
}

impl embedded_hal_async::spi::SpiDevice for Mock {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        let total = self.check(operations, self.0.most[1])?;
        self.2.stalled.set(total > self.0.per_poll);
        yield_now().await;
        self.2.stalled.set(false);
        SpiDevice::transaction(&mut self.1, operations).map_err(|_| ErrorKind::Other)
    }
}

#[derive(Debug, PartialEq)]
enum Trouble {
    Refused(Error),
    DrewInAStalledWindow,
}

impl<E: Into<Error>> From<E> for Trouble {
    fn from(error: E) -> Self {
        Self::Refused(error.into())
    }
}

/// Draws in every way, blocking and async, and returns the longest write. Slices come from flash
/// if `from_flash`.
fn tour<B: Bus<Wiring = Spi4> + AsyncBus>(
    hal: Hal,
    from_flash: bool,
    wrap: impl FnOnce(bus::Spi<Mock, sim::Pin>) -> B,
) -> Result<usize, Trouble> {
    let (panel, activity) = (
        Panel::new(Model::Gc9a01a).glass_area(AREA),
        Rc::<Activity>::default(),
    );
    let bus = wrap(bus::spi(
        Mock(hal, panel.spi(), activity.clone()),
        panel.dc(),
    ));
    let mut display = Builder::new(Gc9a01a::default(), bus)
        .panel_area(AREA)
        .buffer(vec![0; 70_000])
        .init(&mut panel.delay())?;
    block_on(display.init_async(&mut panel.delay()))?;

    let in_ram = (BYTES.to_vec(), WORDS.to_vec());
    let (bytes, words) = if from_flash {
        (&BYTES[..], &WORDS[..])
    } else {
        (&in_ram.0[..], &in_ram.1[..])
    };
    let (gray, magenta) = (Rgb565::new(11, 18, 26), Rgb565::MAGENTA);
    let shows = |color: Rgb565| {
        for corner in [Point::zero(), Point::new(175, 189)] {
            assert_eq!(panel.ram_pixel(corner), Some(color.into()), "{hal:?}");
        }
    };
    let (mut memory, mut stalled) = (vec![0; Framebuffer::<Rgb565>::words(AREA.size)], false);
    let mut scene = |canvas: &mut Canvas| -> Result<(), Infallible> {
        stalled |= activity.stalled.get();
        canvas.clear(Rgb565::GREEN)
    };
    macro_rules! both {
        ($color:expr, $blocking:expr, $asynch:expr) => {
            $blocking?;
            shows($color);
            display.fill_solid(&rect(0, 0, 1, 1), Rgb565::BLACK)?;
            block_on($asynch)?;
            shows($color);
        };
    }
    Image::new(
        &ImageRawBE::<Rgb565>::new(&bytes[..8800], 176),
        Point::zero(),
    )
    .draw(&mut display)?;
    both!(
        Rgb565::RED,
        display.clear(Rgb565::RED),
        display.clear_async(Rgb565::RED)
    );
    both!(
        gray,
        display.write_bytes(&AREA, bytes),
        display.write_bytes_async(&AREA, bytes)
    );
    both!(
        magenta,
        display.write_pixels(&AREA, words),
        display.write_pixels_async(&AREA, words)
    );
    both!(
        gray,
        display.window(&AREA)?.write_bytes(bytes),
        display.window(&AREA)?.write_bytes_async(bytes)
    );
    display.write_bytes_strided(&rect(0, 0, 170, 3), bytes, 352)?;
    block_on(display.write_bytes_strided_async(&rect(0, 0, 170, 3), bytes, 352))?;
    let mut renderer = Renderer::new(&mut memory[..2560]).skip_unchanged();
    both!(
        Rgb565::GREEN,
        renderer.render(&mut display, &mut scene),
        renderer.render_async(&mut display, &mut scene)
    );
    block_on(Renderer::new(&mut memory[..16_700]).render_async(&mut display, &mut scene))?;
    let mut framebuffer = Framebuffer::new(&mut memory, AREA)?;
    framebuffer.flush(&mut display)?;
    framebuffer.clear(Rgb565::BLUE)?;
    block_on(framebuffer.flush_async(&mut display))?;
    shows(Rgb565::BLUE);

    assert_eq!(panel.violations(), [], "{}", hal.name);
    if stalled {
        Err(Trouble::DrewInAStalledWindow)
    } else {
        Ok(activity.longest.get())
    }
}

/// Runs `test` on a thread of its own, whose heap lies far from the program's file.
fn apart(test: impl FnOnce() + Send + 'static) {
    std::thread::spawn(test).join().unwrap();
}

#[test]
fn the_defaults_work_on_every_hal() {
    apart(|| {
        for hal in HALS {
            assert_eq!(
                tour(hal, hal.from_flash == ANY, |bus| bus),
                Ok(65_532),
                "{}",
                hal.name
            );
        }
    });
}

#[test]
fn one_line_cures_a_slice_in_flash_and_keeps_long_writes() {
    apart(|| {
        let (esp, nrf) = (HALS[2], HALS[5]);
        assert_eq!(tour(nrf, true, |bus| bus), Err(BusError::Write.into()));
        assert_eq!(
            tour(nrf, true, |bus| Limited::new(bus)
                .ram_only()
                .max_transfer(9000)),
            Ok(9000)
        );
        assert_eq!(
            tour(esp, true, |bus| Dma(Mixed(Limited::new(bus).ram_only()))),
            Ok(65_532)
        );
    });
}

#[test]
fn the_renderer_draws_during_a_write_only_when_told_that_it_may() {
    apart(|| {
        let wrap = |bus| Dma(Mixed(Limited::new(bus).ram_only()));
        assert_eq!(
            tour(HALS[3], false, wrap),
            Err(Trouble::DrewInAStalledWindow)
        );
    });
}

#[test]
fn a_start_byte_counts_towards_the_limit() {
    let panel = Panel::new(Model::Gc9201).wiring(Wiring::SpiStartByte { id: false });
    let bus = bus::spi_start_byte(Mock(HALS[0], panel.spi(), Rc::default()), false);
    let mut display = Builder::new(Gc9201::default(), bus)
        .init(&mut panel.delay())
        .unwrap();
    assert_eq!(
        display.write_bytes(&rect(0, 0, 64, 32), &BYTES[..4096]),
        Ok(())
    );
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_time_out_takes_few_delays_so_that_rounding_them_up_costs_little() {
    /// Adds up what is asked of it.
    struct Counter(u32, u64);

    impl DelayNs for Counter {
        fn delay_ns(&mut self, ns: u32) {
            *self = Self(self.0 + 1, self.1 + u64::from(ns));
        }
    }

    struct Unwired;

    impl embedded_hal::digital::ErrorType for Unwired {
        type Error = Infallible;
    }

    impl InputPin for Unwired {
        fn is_high(&mut self) -> Result<bool, Infallible> {
            Ok(false)
        }

        fn is_low(&mut self) -> Result<bool, Infallible> {
            Ok(true)
        }
    }

    let (_, mut display) = gc9a01a();
    display.set_tearing_effect(true).unwrap();
    for (timeout_ms, most) in [(50, 900), (60_000, 3100)] {
        let mut delay = Counter(0, 0);
        assert_eq!(
            display.wait_for_tear(&mut Unwired, &mut delay, timeout_ms),
            Err(Error::Timeout)
        );
        assert!(delay.0 <= most, "{} delays", delay.0);
        assert_eq!(delay.1, u64::from(timeout_ms) * 1_000_000);
    }
}
