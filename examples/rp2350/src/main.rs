//! A Waveshare RP2350-LCD-1.28 or RP2350-Touch-LCD-1.28: a watch face in 10 KiB, sent by DMA.

#![no_std]
#![no_main]

use defmt::unwrap;
use embassy_executor::Spawner;
use embassy_rp::{
    bind_interrupts, dma,
    gpio::{Level, Output},
    peripherals::DMA_CH0,
    spi::{self, Spi},
};
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

/// SPI1 divides 150 MHz by an even number, so the only faster clock is 75 MHz.
const SPI_HZ: u32 = 37_500_000;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    let mut config = spi::Config::default();
    config.frequency = SPI_HZ;
    let spi = Spi::new_txonly(p.SPI1, p.PIN_10, p.PIN_11, p.DMA_CH0, Interrupts, config);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, Output::new(p.PIN_9, Level::High));
    let dc = Output::new(p.PIN_8, Level::Low);
    #[cfg(not(feature = "touch"))]
    let reset = Output::new(p.PIN_12, Level::High);
    #[cfg(feature = "touch")]
    let reset = Output::new(p.PIN_13, Level::High);

    let bus = bus::Dma(bus::Mixed(bus::spi(spi, dc)));
    let builder = Builder::new(Gc9a01a::default(), bus).reset_pin(reset);
    let mut display = unwrap!(builder.round().init_async(&mut Delay).await);
    let _backlight = Output::new(p.PIN_25, Level::High);

    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let mut ticker = Ticker::every(Duration::from_millis(100));
    for tenths in 0.. {
        let frame = renderer.render_async(&mut display, |canvas| faces::watch(canvas, tenths));
        unwrap!(frame.await);
        ticker.next().await;
    }
}
