//! How firmware can test its own screen on the host: byte by byte with `embedded-hal-mock`, or by
//! its picture with the simulator.
//!
//! ```text
//! cargo test --example unit_tests --features sim
//! ```
//!
//! Run as a program, it saves a screenshot.

use std::{error::Error, fs, path::Path};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::{Alignment, Text},
};
use ramwr::{
    Builder, bus,
    chips::Gc9a01a,
    sim::{Model, Panel},
};

/// The code under test: a light that says whether the battery is charging.
fn draw_light<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    charging: bool,
) -> Result<(), D::Error> {
    let light = Rectangle::new(Point::new(118, 70), Size::new(4, 4));
    target.fill_solid(&light, if charging { Rgb565::GREEN } else { Rgb565::RED })
}

/// The code under test: a bar with a pixel for each per cent, which is red below 20.
fn draw_battery<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    percent: u32,
) -> Result<(), D::Error> {
    target.clear(Rgb565::BLACK)?;
    Rectangle::new(Point::new(66, 86), Size::new(108, 48))
        .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 2))
        .draw(target)?;
    let bar = Rectangle::new(Point::new(70, 90), Size::new(percent, 40));
    target.fill_solid(
        &bar,
        if percent < 20 {
            Rgb565::RED
        } else {
            Rgb565::GREEN
        },
    )?;
    let (label, style) = (
        format!("{percent}%"),
        MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE),
    );
    Text::with_alignment(&label, Point::new(120, 164), style, Alignment::Center).draw(target)?;
    Ok(())
}

/// A simulated module that shows the whole screen.
fn simulate(percent: u32, charging: bool) -> Result<Panel, ramwr::Error> {
    let panel = Panel::new(Model::Gc9a01a);
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    draw_battery(&mut display, percent)?;
    draw_light(&mut display, charging)?;
    Ok(panel)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/gallery");
    fs::create_dir_all(&folder)?;
    let path = folder.join("battery.png");
    simulate(65, true)?.picture().save_png(&path)?;
    println!("{}", path.display());
    Ok(())
}

#[cfg(test)]
mod tests {
    use embedded_graphics::pixelcolor::Rgb888;
    use embedded_hal_mock::eh1::{
        digital::{self, State},
        spi,
    };
    use ramwr::{Power, sim::Picture};

    use super::*;

    /// An SPI device and a data/command pin that expect these opcodes, each with its data.
    fn expect(commands: &[(u8, &[u8])]) -> (spi::Mock<u8>, digital::Mock) {
        let (mut transfers, mut levels) = (Vec::new(), Vec::new());
        for &(opcode, data) in commands {
            for (level, bytes) in [(State::Low, &[opcode][..]), (State::High, data)] {
                if !bytes.is_empty() {
                    levels.push(digital::Transaction::set(level));
                    transfers.extend([
                        spi::Transaction::transaction_start(),
                        spi::Transaction::write_vec(bytes.to_vec()),
                        spi::Transaction::transaction_end(),
                    ]);
                }
            }
        }
        (spi::Mock::new(&transfers), digital::Mock::new(&levels))
    }

    #[test]
    fn the_light_is_sixteen_green_pixels_while_charging() -> Result<(), ramwr::Error> {
        let (mut device, mut dc) = expect(&[
            // The first call after `attach` restates the settings.
            (0x36, &[0x08]), // Upright, BGR.
            (0x3A, &[0x55]), // RGB565.
            (0x21, &[]),     // Inversion on.
            (0x29, &[]),     // Display on.
            // The light: columns, rows, pixels.
            (0x2A, &[0, 118, 0, 121]),
            (0x2B, &[0, 70, 0, 73]),
            (0x2C, &[0x07, 0xE0].repeat(16)),
        ]);
        // `attach` takes the chip as started, which spares the test the tuning and a black frame.
        let bus = bus::spi(device.clone(), dc.clone());
        let mut display = Builder::new(Gc9a01a::default(), bus).attach(Power::Awake)?;

        draw_light(&mut display, true)?;

        device.done();
        dc.done();
        Ok(())
    }

    #[test]
    fn a_low_battery_has_a_short_red_bar() -> Result<(), ramwr::Error> {
        let panel = simulate(15, false)?;
        let screenshot = panel.picture();

        assert_eq!(panel.violations(), []);
        assert_eq!(screenshot.pixel(Point::new(84, 110)), Some(Rgb888::RED));
        assert_eq!(screenshot.pixel(Point::new(85, 110)), Some(Rgb888::BLACK));

        // A `Picture` is a plain array of pixels. `Picture::from_png` loads an approved screenshot.
        let mut expected = Picture::new(Size::new(240, 240));
        let Ok(()) = draw_battery(&mut expected.color_converted(), 15);
        let Ok(()) = draw_light(&mut expected.color_converted(), false);
        assert_eq!(screenshot.diff(&expected), None);
        Ok(())
    }
}
