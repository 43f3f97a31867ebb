//! A Waveshare RP2040-LCD-1.28: numbered pages that try what no panel has confirmed yet. Each says on
//! the glass and in the log what should be seen.

#![no_std]
#![no_main]

mod pages;
mod trials;

use cortex_m::peripheral::NVIC;
use defmt::{info, unwrap};
use embedded_hal::{delay::DelayNs, digital::PinState, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use rp2040_hal::{
    self as hal, Clock,
    fugit::{ExtU32, RateExtU32},
    pac::{Interrupt, interrupt},
    timer::{Alarm, Alarm0},
};
use {defmt_rtt as _, panic_probe as _};

use {pages::PAGES, trials::Board};

const PAGE_MS: u32 = 7500;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
/// Slow enough that a wrong page is the chip's doing, and not the wires'.
const SPI_KHZ: u32 = 31_250;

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
    let mut timer = hal::Timer::new(p.TIMER, &mut p.RESETS, &clocks);
    let delay = Sleeper(unwrap!(timer.alarm_0()));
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
        SPI_KHZ.kHz(),
        MODE_0,
    );
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, cs);

    let _backlight = pins.gpio25.into_push_pull_output_in_state(PinState::High);

    let mut board = Board {
        spi,
        dc,
        reset,
        delay,
    };
    loop {
        for page in &PAGES {
            info!("Page {=str}\n{=str}", page.title, page.text);
            unwrap!(board.show(page));
            board.delay.delay_ms(PAGE_MS);
        }
        info!(
            "That was the last page. Please report what you saw: see the README. Starting again."
        );
    }
}

/// Waits asleep, on an alarm of the timer. An emulator can skip that time.
struct Sleeper(Alarm0);

impl DelayNs for Sleeper {
    fn delay_ns(&mut self, ns: u32) {
        self.0.clear_interrupt();
        self.0.enable_interrupt();
        NVIC::unpend(Interrupt::TIMER_IRQ_0);
        // SAFETY: the handler only masks its interrupt, and no critical section relies on that mask.
        unsafe { NVIC::unmask(Interrupt::TIMER_IRQ_0) };
        // The timer counts whole microseconds, so a margin keeps the wait from ending early.
        unwrap!(self.0.schedule((ns.div_ceil(1000) + 2).micros()).ok());
        while !self.0.finished() {
            cortex_m::asm::wfe();
        }
    }
}

/// It only wakes the core.
#[interrupt]
fn TIMER_IRQ_0() {
    NVIC::mask(Interrupt::TIMER_IRQ_0);
}
