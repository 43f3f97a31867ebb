//! A GC9A01A on SPI1: a task owns the display and the renderer's memory, and shows each reading
//! that it is sent.

#![no_std]
#![no_main]

use defmt::{unwrap, warn};
use embassy_executor::Spawner;
use embassy_stm32::{
    bind_interrupts, dma,
    gpio::{Level, Output, Speed},
    mode::Async,
    peripherals::DMA2_CH3,
    rcc,
    spi::{self, Spi, mode::Master},
    time::mhz,
};
use embassy_sync::{blocking_mutex::raw::ThreadModeRawMutex, signal::Signal};
use embassy_time::{Delay, Timer};
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use ramwr::{Builder, Display, Renderer, bus, chips::Gc9a01a};
use {defmt_rtt as _, panic_probe as _};

bind_interrupts!(struct Interrupts {
    DMA2_STREAM3 => dma::InterruptHandler<DMA2_CH3>;
});

type Pin = Output<'static>;
type Device = ExclusiveDevice<Spi<'static, Async, Master>, Pin, NoDelay>;
type Screen = Display<bus::Dma<bus::Spi<Device, Pin>>, Gc9a01a, Pin>;

static READING: Signal<ThreadModeRawMutex, f32> = Signal::new();

#[embassy_executor::task]
async fn show(mut display: Screen, mut backlight: Pin) {
    unwrap!(display.init_async(&mut Delay).await);
    backlight.set_high();

    // It lives in the task's own static memory, which DMA can read.
    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    loop {
        let percent = READING.wait().await;
        let frame = renderer.render_async(&mut display, |canvas| faces::gauge(canvas, percent));
        if let Err(error) = frame.await {
            warn!("the next frame goes out whole: {}", error);
        }
    }
}

/// 168 MHz from the internal oscillator, with 84 MHz for SPI1.
fn clocks() -> embassy_stm32::Config {
    let mut config = embassy_stm32::Config::default();
    config.rcc.pll_src = rcc::PllSource::HSI;
    config.rcc.pll = Some(rcc::Pll {
        prediv: rcc::PllPreDiv::DIV8,
        mul: rcc::PllMul::MUL168,
        divp: Some(rcc::PllPDiv::DIV2),
        divq: None,
        divr: None,
    });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    config.rcc.apb1_pre = rcc::APBPrescaler::DIV4;
    config.rcc.apb2_pre = rcc::APBPrescaler::DIV2;
    config
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let p = embassy_stm32::init(clocks());

    let mut config = spi::Config::default();
    config.frequency = mhz(42);
    let spi = Spi::new_txonly(p.SPI1, p.PA5, p.PA7, p.DMA2_CH3, Interrupts, config);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, Output::new(p.PA4, Level::High, Speed::High));
    let dc = Output::new(p.PA3, Level::Low, Speed::High);
    let reset = Output::new(p.PA2, Level::High, Speed::Low);
    let backlight = Output::new(p.PA1, Level::Low, Speed::Low);

    let builder = Builder::new(Gc9a01a::default(), bus::Dma(bus::spi(spi, dc)));
    let display = unwrap!(builder.reset_pin(reset).round().build());
    spawner.spawn(unwrap!(show(display, backlight).ok()));

    // A sensor would go here.
    for step in (0..400u16).cycle() {
        READING.signal(f32::from(step.abs_diff(200)) / 2.0);
        Timer::after_millis(30).await;
    }
}
