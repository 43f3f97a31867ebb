// Each line that ends in `//~` must fail to compile, with the words after it in its error.

#![cfg_attr(any(), rustfmt::skip)]

use embedded_graphics_core::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    primitives::Rectangle,
};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{SpiBus, SpiDevice},
};
use ramwr::{
    Builder, Display, Polarity, Rgb444, TearMode,
    bus::{self, SPIInterface, Serial},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355, gc9a01a, ssd1355},
};

type Screen<S, D, C, P = Rgb565> = Display<Serial<SPIInterface<S, D>>, C, ramwr::NoReset, P>;

pub fn buses<S: SpiDevice, B: SpiBus, P: OutputPin>(spi: fn() -> S, raw: B, pin: fn() -> P, delay: &mut impl DelayNs) {
    Builder::new(Gc9a01a::default(), spi()); //~ is not a display bus
    Builder::new(Gc9a01a::default(), bus::spi(raw, pin())).init(delay); //~ needs an `SpiDevice`
    Builder::new(Gc9a01a::default(), bus::spi_start_byte(spi(), false)).init(delay); //~ `Gc9a01a` does not take `Rgb565` pixels over a `StartByte` bus
    Builder::new(Gc9308::default(), bus::m6800([(); 8].map(|()| pin()), pin(), pin())).init(delay); //~ over a `M6800<8>` bus
    Builder::new(Ssd1355::default(), bus::dual_lane(pin(), pin(), pin(), pin())).init(delay); //~ over a `DualLane` bus
    bus::parallel8([(); 7].map(|()| pin()), pin(), pin()); //~ is not a set of data pins
}

pub fn colors<S: SpiDevice, P: OutputPin>(spi: fn() -> S, pin: fn() -> P, delay: &mut impl DelayNs, deep: &mut Screen<S, P, Gc9a01a, Rgb666>) {
    Builder::new(Gc9201::default(), bus::spi(spi(), pin())).color::<Rgb444>().init(delay); //~ `Gc9201` does not take `Rgb444` pixels
    Builder::new(Gc9a01a::default(), bus::i8080([(); 9].map(|()| pin()), pin(), pin())).init(delay); //~ does not take `Rgb565` pixels over a `I8080<9>` bus
    Builder::new(Gc9a01a::default(), bus::spi(spi(), pin())).color::<Rgb888>(); //~ `Rgb888` is not a colour that these displays take
    deep.write_pixels(&Rectangle::zero(), &[]); //~ `u16` pixels are RGB565
}

pub fn calls<S: SpiDevice, P: OutputPin>(
    lcd: &mut Screen<S, P, Gc9a01a>,
    indexed: &mut Screen<S, P, Gc9201>,
    oled: &mut Screen<S, P, Ssd1355>,
    readable: &mut Display<bus::ThreeWireSpi<S>, Ssd1355>,
    delay: &mut impl DelayNs,
) {
    lcd.send(ssd1355::SleepIn); //~ is not a command of `Gc9a01a`
    oled.send(gc9a01a::IdleOn); //~ is not a command of `Ssd1355`
    lcd.identify(); //~ is a write-only bus
    readable.identify(); //~ `Ssd1355` cannot be read over a `Spi3` bus
    oled.set_idle(true); //~ `Ssd1355` has no idle
    oled.set_dimming(true); //~ cannot fade its brightness
    oled.set_tear_pulse(1, Polarity::ActiveLow); //~ cannot be adjusted
    oled.use_internal_clock(delay); //~ has no RGB or VSYNC interface
    indexed.set_brightness(1); //~ `Gc9201` has no brightness control
    indexed.set_tear_mode(TearMode::Frames); //~ has only one mode
    indexed.resynchronize(); //~ has nothing to resynchronise on a `Spi4` bus
    lcd.set_all_pixels_on(true); //~ has no all-pixels-on mode
    lcd.set_horizontal_scroll(1); //~ has no horizontal scrolling
    lcd.deep_sleep(delay); //~ has no deep sleep
    lcd.use_vsync(delay); //~ has no VSYNC interface beside a `Spi4` bus
}

pub fn moved(canvas: &mut ramwr::Canvas, dot: ramwr::smooth::Filled<ramwr::smooth::Circle, Rgb565>) {
    use embedded_graphics::prelude::*;
    dot.draw(&mut canvas.translated(Point::zero())); //~ use `canvas.viewport(..)`
}

#[cfg(feature = "async")]
pub async fn blocking_device<S: SpiDevice, P: OutputPin>(spi: S, dc: P, lcd: &mut Screen<S, P, Gc9a01a>, delay: &mut impl embedded_hal_async::delay::DelayNs) {
    Builder::new(Gc9a01a::default(), bus::spi(spi, dc)).init_async(delay).await; //~ use the call without `_async`
    lcd.sleep_async(delay).await; //~ use the call without `_async`
}
