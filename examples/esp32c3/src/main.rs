//! An ESP32-2424S012: a watch face in 10 KiB, sent by DMA.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_backtrace as _;
use esp_hal::{
    clock::CpuClock,
    gpio::{Level, Output, OutputConfig},
    spi::master::{Config, Spi},
    time::Rate,
    timer::timg::TimerGroup,
};
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};
use static_cell::ConstStaticCell;

esp_bootloader_esp_idf::esp_app_desc!();

static MEMORY: ConstStaticCell<[u32; 2560]> = ConstStaticCell::new([0; 2560]);

#[esp_rtos::main]
async fn main(_spawner: Spawner) {
    let p = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    esp_rtos::start(TimerGroup::new(p.TIMG0).timer0, p.FROM_CPU_INTR0);

    let spi = Spi::new(p.SPI2, Config::default().with_frequency(Rate::from_mhz(40)))
        .unwrap()
        .with_sck(p.GPIO6)
        .with_mosi(p.GPIO7)
        .with_dma(p.DMA_CH0)
        .into_async();
    let cs = Output::new(p.GPIO10, Level::High, OutputConfig::default());
    let dc = Output::new(p.GPIO2, Level::Low, OutputConfig::default());
    let mut backlight = Output::new(p.GPIO3, Level::Low, OutputConfig::default());
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs);

    // The board has no reset line for the display.
    let builder = Builder::new(Gc9a01a::default(), bus::Dma(bus::spi(spi, dc)));
    let mut display = builder.round().init_async(&mut Delay).await.unwrap();
    backlight.set_high();

    let mut renderer = Renderer::new(MEMORY.take()).skip_unchanged();
    let mut ticker = Ticker::every(Duration::from_millis(100));
    for tenths in 0.. {
        let frame = renderer.render_async(&mut display, |canvas| faces::watch(canvas, tenths));
        frame.await.unwrap();
        ticker.next().await;
    }
}
