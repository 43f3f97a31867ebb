//! Any of the four chips on SPI1: the test card, then a watch face drawn in 10 KiB.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::prelude::*;
use embedded_hal_bus::spi::ExclusiveDevice;
use ramwr::{Builder, Renderer, TestCard, bus};
use stm32f4xx_hal::{
    gpio::{PinState, Speed},
    hal::spi::MODE_3,
    pac,
    prelude::*,
    rcc::Config,
};
use {defmt_rtt as _, panic_probe as _};

#[cfg(any(
    feature = "gc9a01a",
    not(any(feature = "gc9308", feature = "gc9201", feature = "ssd1355"))
))]
use ramwr::chips::Gc9a01a as Chip;
#[cfg(feature = "gc9201")]
use ramwr::chips::Gc9201 as Chip;
#[cfg(feature = "gc9308")]
use ramwr::chips::Gc9308 as Chip;
#[cfg(feature = "ssd1355")]
use ramwr::chips::Ssd1355 as Chip;

// SPI1 divides 84 MHz by a power of two. The GC9201 takes 12.5 MHz at any supply voltage and the
// SSD1355 takes 20 MHz, so 21 MHz is too fast for both.
const SLOW_CHIP: bool = cfg!(any(feature = "gc9201", feature = "ssd1355"));
const SPI_KHZ: u32 = if SLOW_CHIP { 10_500 } else { 42_000 };

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = pac::Peripherals::take().unwrap();
    let core = cortex_m::Peripherals::take().unwrap();
    let mut rcc = p
        .RCC
        .freeze(Config::hse(8.MHz()).sysclk(168.MHz()).pclk2(84.MHz()));
    let mut delay = core.SYST.delay(&rcc.clocks);
    let gpioa = p.GPIOA.split(&mut rcc);

    let reset = gpioa.pa2.into_push_pull_output_in_state(PinState::High);
    // A pin starts at a speed that is meant for 2 MHz, and the HAL does not raise it for SPI.
    let dc = gpioa.pa3.into_push_pull_output().speed(Speed::VeryHigh);
    let cs = gpioa.pa4.into_push_pull_output_in_state(PinState::High);
    let cs = cs.speed(Speed::VeryHigh);
    let sck = gpioa.pa5.into_alternate().speed(Speed::VeryHigh);
    let mosi = gpioa.pa7.into_alternate().speed(Speed::VeryHigh);
    let pins = (Some(sck), pac::SPI1::NoMiso, Some(mosi));
    let spi = p.SPI1.spi(pins, MODE_3, SPI_KHZ.kHz(), &mut rcc);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs);

    let builder = Builder::new(Chip::default(), bus::spi(spi, dc));
    let mut display = unwrap!(builder.reset_pin(reset).init(&mut delay));
    let _backlight = gpioa.pa1.into_push_pull_output_in_state(PinState::High);

    info!("test card");
    unwrap!(TestCard::new().draw(&mut display));
    delay.delay_ms(2000);

    info!("watch face");
    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let mut tenths = 0;
    loop {
        unwrap!(renderer.render(&mut display, |canvas| faces::watch(canvas, tenths)));
        delay.delay_ms(100);
        tenths += 1;
    }
}
