//! A Waveshare RP2040-LCD-1.28: the test card, then a watch face drawn in 10 KiB.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::prelude::*;
use embedded_hal::{digital::PinState, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use ramwr::{Builder, Renderer, TestCard, bus, chips::Gc9a01a};
use rp2040_hal::{self as hal, Clock, fugit::RateExtU32};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

#[hal::entry]
fn main() -> ! {
    let mut p = hal::pac::Peripherals::take().unwrap();
    let clocks = hal::clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        p.XOSC,
        p.CLOCKS,
        p.PLL_SYS,
        p.PLL_USB,
        &mut p.RESETS,
        &mut hal::Watchdog::new(p.WATCHDOG),
    )
    .unwrap();
    // SysTick, because a delay on `hal::Timer` can end up to a microsecond early.
    let systick = cortex_m::Peripherals::take().unwrap().SYST;
    let mut delay = cortex_m::delay::Delay::new(systick, clocks.system_clock.freq().to_Hz());
    let gpio = hal::Sio::new(p.SIO).gpio_bank0;
    let pins = hal::gpio::Pins::new(p.IO_BANK0, p.PADS_BANK0, gpio, &mut p.RESETS);

    let dc = pins.gpio8.into_push_pull_output();
    let cs = pins.gpio9.into_push_pull_output_in_state(PinState::High);
    let (sck, mosi) = (pins.gpio10.into_function(), pins.gpio11.into_function());
    #[cfg(not(feature = "touch"))]
    let reset = pins.gpio12.into_push_pull_output_in_state(PinState::High);
    #[cfg(feature = "touch")]
    let reset = pins.gpio13.into_push_pull_output_in_state(PinState::High);
    let spi = hal::Spi::<_, _, _, 8>::new(p.SPI1, (mosi, sck)).init(
        &mut p.RESETS,
        clocks.peripheral_clock.freq(),
        62_500.kHz(),
        MODE_0,
    );
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs);

    let builder = Builder::new(Gc9a01a::default(), bus::spi(spi, dc));
    let mut display = unwrap!(builder.reset_pin(reset).round().init(&mut delay));
    let _backlight = pins.gpio25.into_push_pull_output_in_state(PinState::High);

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
