//! A GC9308 or an SSD1355 on eight GPIO data lines, showing the test card.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::prelude::*;
use embedded_hal::digital::PinState;
use ramwr::{Builder, TestCard, bus, chips};
use rp2040_hal::{self as hal, Clock};
use {defmt_rtt as _, panic_probe as _};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// A delay that counts cycles of the 125 MHz clock. The HAL's delays round up to a microsecond.
#[cfg(feature = "ssd1355")]
struct Cycles;

#[cfg(feature = "ssd1355")]
impl embedded_hal::delay::DelayNs for Cycles {
    fn delay_ns(&mut self, nanoseconds: u32) {
        cortex_m::asm::delay(nanoseconds.div_ceil(8));
    }
}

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

    let data = [
        pins.gpio0.into_push_pull_output().into_dyn_pin(),
        pins.gpio1.into_push_pull_output().into_dyn_pin(),
        pins.gpio2.into_push_pull_output().into_dyn_pin(),
        pins.gpio3.into_push_pull_output().into_dyn_pin(),
        pins.gpio4.into_push_pull_output().into_dyn_pin(),
        pins.gpio5.into_push_pull_output().into_dyn_pin(),
        pins.gpio6.into_push_pull_output().into_dyn_pin(),
        pins.gpio7.into_push_pull_output().into_dyn_pin(),
    ];
    let dc = pins.gpio8.into_push_pull_output();
    let wr = pins.gpio10.into_push_pull_output_in_state(PinState::High);
    let reset = pins.gpio12.into_push_pull_output_in_state(PinState::High);
    // The display is alone on this bus and is never read, so these two stay as they are.
    let _rd = pins.gpio11.into_push_pull_output_in_state(PinState::High);
    let _cs = pins.gpio9.into_push_pull_output_in_state(PinState::Low);

    #[cfg(not(feature = "ssd1355"))]
    let chip = chips::Gc9308::default();
    // The SSD1355 needs 300 ns for a write, and these pins can be faster than that.
    #[cfg(feature = "ssd1355")]
    let (chip, wr) = (
        chips::Ssd1355::default(),
        bus::PacedPin::new(wr, Cycles, 60, 240),
    );

    let builder = Builder::new(chip, bus::i8080(data, dc, wr));
    let mut display = unwrap!(builder.reset_pin(reset).init(&mut delay));
    let _backlight = pins.gpio13.into_push_pull_output_in_state(PinState::High);

    info!("test card");
    unwrap!(TestCard::new().draw(&mut display));
    loop {
        cortex_m::asm::wfi();
    }
}
