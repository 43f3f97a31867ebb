//! A GC9A01A on a Raspberry Pi's SPI0: a watch face.

use std::{
    error::Error,
    thread,
    time::{Duration, Instant},
};

use linux_embedded_hal::{
    CdevPin, Delay, SpidevDevice,
    gpio_cdev::{Chip, LineRequestFlags},
    spidev::{SpiModeFlags, SpidevOptions},
};
use ramwr::{Builder, Renderer, bus, chips::Gc9a01a};

fn main() -> Result<(), Box<dyn Error>> {
    let mut spi = SpidevDevice::open("/dev/spidev0.0")?;
    spi.configure(
        SpidevOptions::new()
            .max_speed_hz(40_000_000)
            .mode(SpiModeFlags::SPI_MODE_0),
    )?;

    let mut gpio = Chip::new("/dev/gpiochip0")?;
    let mut output = |line, level| {
        CdevPin::new(
            gpio.get_line(line)?
                .request(LineRequestFlags::OUTPUT, level, "ramwr")?,
        )
    };

    // Each write is a system call, so the buffer is as large as spidev's longest write.
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(spi, output(25, 0)?))
        .reset_pin(output(27, 1)?)
        .buffer([0; 4096])
        .init(&mut Delay)?;
    let _backlight = output(18, 1)?;

    let mut memory = vec![0; 32 * 1024];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let start = Instant::now();
    loop {
        let tenths = (start.elapsed().as_millis() / 100) as u32;
        renderer.render(&mut display, |canvas| faces::watch(canvas, tenths))?;
        thread::sleep(Duration::from_millis(50));
    }
}
