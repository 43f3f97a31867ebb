//! The watch face through the real driver and the simulator, in a window.

use std::{env, error::Error, fs, thread, time::Duration};

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, iso_8859_1::FONT_6X10},
    pixelcolor::Rgb888,
    prelude::*,
    text::{Baseline, Text},
};
use embedded_graphics_simulator::{
    OutputSettingsBuilder, SimulatorDisplay, SimulatorEvent, Window,
};
use ramwr::{
    Builder, Renderer, bus,
    chips::Gc9a01a,
    sim::{Model, Panel},
};

/// The characters in a line under the glass.
const COLUMNS: usize = 39;

fn main() -> Result<(), Box<dyn Error>> {
    let stop = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [tenths, file] => Some((tenths.parse::<u32>()?, file.clone())),
        _ => return Err("usage: ramwr-live [TENTHS FILE]".into()),
    };

    let panel = Panel::new(Model::Gc9a01a).round();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .round()
        .init(&mut panel.delay())?;
    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();

    let mut window = Window::new("ramwr", &OutputSettingsBuilder::new().scale(2).build());
    for tenths in 0.. {
        if stop.as_ref().is_none_or(|(last, _)| tenths <= *last) {
            panel.take_traffic();
            renderer.render(&mut display, |canvas| faces::watch(canvas, tenths))?;
            // The simulator keeps a list of the commands, which nothing here reads.
            panel.take_commands();
        }
        window.update(&page(&panel));
        if let Some((_, file)) = stop.as_ref().filter(|(last, _)| tenths == *last) {
            fs::write(file, panel.picture().to_bytes())?;
            println!("{}", status(&panel));
        }
        if window.events().any(|event| event == SimulatorEvent::Quit) {
            break;
        }
        thread::sleep(Duration::from_millis(100));
    }
    Ok(())
}

fn status(panel: &Panel) -> String {
    let verdict = match &panel.violations()[..] {
        [] => "no violations".into(),
        all @ [first, ..] => format!("{} violations, first: {first}", all.len()),
    };
    format!("{} bytes a frame, {verdict}", panel.traffic().bytes)
}

/// The glass, with the status below it.
fn page(panel: &Panel) -> SimulatorDisplay<Rgb888> {
    let mut page = SimulatorDisplay::new(Size::new(240, 300));
    let Ok(()) = Image::new(&panel.picture(), Point::zero()).draw(&mut page);

    let color = if panel.violations().is_empty() {
        Rgb888::CSS_SILVER
    } else {
        Rgb888::CSS_TOMATO
    };
    let characters: Vec<char> = status(panel).chars().collect();
    let lines: Vec<String> = characters.chunks(COLUMNS).map(String::from_iter).collect();
    let style = MonoTextStyle::new(&FONT_6X10, color);
    let Ok(_) = Text::with_baseline(&lines.join("\n"), Point::new(3, 246), style, Baseline::Top)
        .draw(&mut page);
    page
}
