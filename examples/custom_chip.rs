//! A chip defined outside the crate: `cargo run --example custom_chip --features sim`.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::bus::{self, wiring::Spi4};
use ramwr::controller::{Accepts, Controller, Script, Settings, Sink, TimedScript, Window};
use ramwr::sim::{Model, Panel, Picture};
use ramwr::{Builder, ColorOrder, Renderer, TestCard};

/// A chip that needs only the standard MIPI DCS commands.
#[derive(Clone)]
struct PlainDcs;

impl Accepts<Spi4, Rgb565> for PlainDcs {}

impl Controller for PlainDcs {
    const RAM: Size = Size::new(240, 240);

    fn soft_reset(&self, _: &Settings, script: &mut TimedScript) {
        script.wait(Self::SETTLE_MS); // It may have been woken a moment ago.
        script.write(0x01, &[]);
        script.wait(Self::SETTLE_MS);
    }

    fn start(&self, settings: &Settings, script: &mut TimedScript) {
        self.configure(settings, script);
        self.set_inversion(settings, script);
        self.wake(settings, script);
    }

    fn switch_on(&self, settings: &Settings, script: &mut TimedScript) {
        self.set_display(settings, script);
    }

    fn configure(&self, settings: &Settings, script: &mut Script) {
        let axes = settings.orientation.axes();
        let [my, mx, mv] = [axes.flip_y, axes.flip_x, axes.swap].map(u8::from);
        let bgr = u8::from(settings.color_order == ColorOrder::Bgr);
        script.write(0x36, &[(my << 7) | (mx << 6) | (mv << 5) | (bgr << 3)]);
        script.write(0x3A, &[0x55]); // 16 bits a pixel.
    }

    fn set_inversion(&self, settings: &Settings, script: &mut Script) {
        script.write(if settings.inverted { 0x21 } else { 0x20 }, &[]);
    }

    fn set_display(&self, settings: &Settings, script: &mut Script) {
        script.write(if settings.display_on { 0x29 } else { 0x28 }, &[]);
    }

    fn window(&self, _: &Settings, area: Window, _: Option<Window>, script: &mut impl Sink) {
        let range = |first: u16, last: u16| [first, last].map(u16::to_be_bytes);
        script.write(0x2A, range(area.left, area.right).as_flattened());
        script.write(0x2B, range(area.top, area.bottom).as_flattened());
        script.write(0x2C, &[]);
    }

    fn sleep(&self, _: &Settings, script: &mut TimedScript) {
        script.write(0x10, &[]);
        script.wait(Self::SETTLE_MS);
    }

    fn wake(&self, _: &Settings, script: &mut TimedScript) {
        script.write(0x11, &[]);
        script.wait(Self::SETTLE_MS);
    }
}

fn main() -> Result<(), ramwr::Error> {
    // The simulated GC9A01A knows these commands. At its reset values, this glass is mirrored.
    let panel = Panel::new(Model::Gc9a01a);
    let panel = panel.swapped_colors().inverted();
    let bus = bus::spi(panel.spi(), panel.dc());
    let builder = Builder::new(PlainDcs, bus).mirrored_glass(true);
    let mut display = builder.init(&mut panel.delay())?;

    let card = TestCard::new();
    let mut memory = [0; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    for frame in 1..=2 {
        panel.take_traffic();
        renderer.render(&mut display, |canvas| card.draw(canvas))?;
        println!("frame {frame}: {} bytes", panel.traffic().bytes);
    }

    let mut expected = Picture::new(display.size());
    let Ok(()) = card.draw(&mut expected.color_converted());
    assert_eq!(panel.picture().diff(&expected), None);
    assert_eq!(panel.violations(), []);
    Ok(())
}
