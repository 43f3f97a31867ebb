//! A GC9308 on the FSMC's 16-bit bus: the test card, then a gauge drawn in 10 KiB.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embedded_graphics::prelude::*;
use ramwr::{Builder, Renderer, TestCard, bus, chips::Gc9308};
use stm32f4xx_hal::{
    fsmc_lcd::{DataPins16, FsmcLcd, LcdPins, Timing},
    gpio::{PinState, alt::fsmc},
    pac,
    prelude::*,
    rcc::Config,
};
use {defmt_rtt as _, panic_probe as _};

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = pac::Peripherals::take().unwrap();
    let core = cortex_m::Peripherals::take().unwrap();
    // The FSMC holds its data for one cycle after a write, and the GC9308 needs 10 ns.
    let mut rcc = p.RCC.freeze(Config::hse(8.MHz()).sysclk(96.MHz()));
    let mut delay = core.SYST.delay(&rcc.clocks);
    let gpioa = p.GPIOA.split(&mut rcc);
    let (d, e) = (p.GPIOD.split(&mut rcc), p.GPIOE.split(&mut rcc));

    let reset = gpioa.pa2.into_push_pull_output_in_state(PinState::High);
    let data = DataPins16::new(
        d.pd14, d.pd15, d.pd0, d.pd1, e.pe7, e.pe8, e.pe9, e.pe10, e.pe11, e.pe12, e.pe13, e.pe14,
        e.pe15, d.pd8, d.pd9, d.pd10,
    );
    let (dc, cs) = (fsmc::Address::from(d.pd11), fsmc::ChipSelect1::from(d.pd7));
    let pins = LcdPins::new(data, dc, d.pd4, d.pd5, cs);
    // A write takes 3 + 3 + 1 cycles: 73 ns, where the GC9308 needs 66.
    let write = Timing::default().address_setup(3).data(3).bus_turnaround(0);
    let (_fsmc, lcd) = FsmcLcd::new(p.FSMC, pins, &Timing::default(), &write, &mut rcc);

    let builder = Builder::new(Gc9308::default(), bus::Parallel16(lcd));
    let mut display = unwrap!(builder.reset_pin(reset).init(&mut delay));
    let _backlight = gpioa.pa1.into_push_pull_output_in_state(PinState::High);

    info!("test card");
    unwrap!(TestCard::new().draw(&mut display));
    delay.delay_ms(2000);

    info!("gauge");
    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let mut step = 0u16;
    loop {
        let percent = f32::from(step.abs_diff(100));
        unwrap!(renderer.render(&mut display, |canvas| faces::gauge(canvas, percent)));
        delay.delay_ms(100);
        step = (step + 1) % 200;
    }
}
