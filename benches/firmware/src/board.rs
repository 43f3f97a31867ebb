//! The one set-up that every driver gets: 125 MHz, SPI1 at 62.5 MHz, an `ExclusiveDevice`.

use embassy_rp::{
    Peri, bind_interrupts, dma,
    gpio::{AnyPin, Level, Output},
    peripherals::{DMA_CH0, SPI1},
    spi::{self, Async, Blocking, Spi},
};
use embassy_time::{Duration, block_for};
use embedded_hal::delay::DelayNs;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};

use crate::OrHalt;

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// The display's connections, as on the Waveshare RP2040-LCD-1.28, and the timing pin.
pub struct Board<M: spi::Mode> {
    pub spi: ExclusiveDevice<Spi<'static, SPI1, M>, Output<'static>, NoDelay>,
    pub dc: Output<'static>,
    pub reset: Output<'static>,
    /// High while a frame is drawn.
    pub mark: Output<'static>,
}

/// A blocking delay that is never short. embassy-time's own can end up to a microsecond early.
pub struct Delay;

impl DelayNs for Delay {
    // One copy, which the baseline has too: it is not part of any driver's flash.
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        block_for(Duration::from_micros((ns.div_ceil(1000) + 1).into()));
    }
}

fn spi_config() -> spi::Config {
    let mut config = spi::Config::default();
    config.frequency = 62_500_000;
    config
}

// The peripherals are moved out of one struct field by field, which a function cannot do in part.
macro_rules! board {
    ($p:ident, $bus:expr) => {
        Board {
            spi: ExclusiveDevice::new_no_delay($bus, Output::new($p.PIN_9, Level::High)).or_halt(),
            dc: Output::new($p.PIN_8, Level::Low),
            reset: Output::new($p.PIN_12, Level::High),
            mark: Output::new($p.PIN_0, Level::Low),
        }
    };
}

impl Board<Blocking> {
    /// The board with the CPU feeding the SPI.
    pub fn blocking() -> Self {
        let p = embassy_rp::init(Default::default());
        let bus = Spi::new_blocking_txonly(p.SPI1, p.PIN_10, p.PIN_11, spi_config());
        board!(p, bus)
    }
}

impl Board<Async> {
    /// The board with DMA feeding the SPI.
    pub fn with_dma() -> Self {
        let p = embassy_rp::init(Default::default());
        let bus = Spi::new_txonly(
            p.SPI1,
            p.PIN_10,
            p.PIN_11,
            p.DMA_CH0,
            Interrupts,
            spi_config(),
        );
        board!(p, bus)
    }
}

/// A display on eight GPIO data lines, with chip select low, and the timing pin.
pub struct ParallelBoard {
    pub data: [Output<'static>; 8],
    pub dc: Output<'static>,
    pub wr: Output<'static>,
    pub reset: Output<'static>,
    pub mark: Output<'static>,
    pub cs: Output<'static>,
}

impl ParallelBoard {
    /// The board, with the data on GPIO14 to GPIO21.
    pub fn take() -> Self {
        let p = embassy_rp::init(Default::default());
        let pins: [Peri<AnyPin>; 8] = [
            p.PIN_14.into(),
            p.PIN_15.into(),
            p.PIN_16.into(),
            p.PIN_17.into(),
            p.PIN_18.into(),
            p.PIN_19.into(),
            p.PIN_20.into(),
            p.PIN_21.into(),
        ];
        Self {
            data: pins.map(|pin| Output::new(pin, Level::Low)),
            dc: Output::new(p.PIN_8, Level::Low),
            wr: Output::new(p.PIN_10, Level::High),
            reset: Output::new(p.PIN_12, Level::High),
            mark: Output::new(p.PIN_0, Level::Low),
            cs: Output::new(p.PIN_9, Level::Low),
        }
    }
}
