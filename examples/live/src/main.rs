//! The screens of `examples/faces` through the real driver and the simulator, in a window.

mod programs;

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
    Builder, Display, bus,
    chips::Gc9a01a,
    sim::{self, Model, Panel},
};

use self::programs::{PROGRAMS, Program, State};

type Screen = Display<bus::Spi<sim::Spi, sim::Pin>, Gc9a01a>;

/// The characters in a line under the glass.
const COLUMNS: usize = 79;
const HELP: &str = "Keys: 1 watch, 2 gauge, 3 thermostat, 4 eyes, 5 menu. The mouse is a finger.";
const FRAMES_A_TENTH: u32 = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let stop = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [tenths, file] => Some((tenths.parse::<u32>()?, file.clone())),
        _ => return Err("usage: ramwr-live [TENTHS FILE]".into()),
    };

    let panels = [(); 2].map(|()| Panel::new(Model::Gc9a01a).round());
    let start = |panel: &Panel| {
        let builder = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()));
        builder.round().init(&mut panel.delay())
    };
    let (mut displays, mut state) = ([start(&panels[0])?, start(&panels[1])?], State::new());

    let mut window = Window::new("ramwr", &OutputSettingsBuilder::new().scale(2).build());
    let (mut sent, mut report) = (0, stop.as_ref());
    for frame in 0.. {
        let tenths =
            (frame / FRAMES_A_TENTH).min(stop.as_ref().map_or(u32::MAX, |(last, _)| *last));
        state.show(&mut displays, tenths)?;
        let bytes = panels.iter().map(|panel| {
            // The simulator keeps a list of the commands, which nothing here reads.
            panel.take_commands();
            panel.take_traffic().bytes
        });
        sent = Some(bytes.sum()).filter(|bytes| *bytes > 0).unwrap_or(sent);
        let shown = &panels[..if state.program == Program::Eyes { 2 } else { 1 }];
        window.update(&page(shown, sent));
        if let Some((_, file)) = report.take_if(|(last, _)| tenths == *last) {
            fs::write(file, panels[0].picture().to_bytes())?;
            println!("{}", status(shown, sent));
        }
        for event in window.events() {
            match event {
                SimulatorEvent::Quit => return Ok(()),
                SimulatorEvent::KeyDown { keycode, .. } => {
                    let number = keycode.name().parse::<usize>().unwrap_or_default();
                    state.program = *PROGRAMS
                        .get(number.wrapping_sub(1))
                        .unwrap_or(&state.program);
                }
                SimulatorEvent::MouseButtonDown { point, .. } => state.press(point - corner(shown)),
                SimulatorEvent::MouseMove { point } => state.drag(point - corner(shown)),
                SimulatorEvent::MouseButtonUp { .. } => state.release(),
                _ => {}
            }
        }
        thread::sleep(Duration::from_millis(100) / FRAMES_A_TENTH);
    }
    Ok(())
}

/// Where the first glass is in the window, which has room for two.
fn corner(panels: &[Panel]) -> Point {
    Point::new(240 - 120 * panels.len() as i32, 0)
}

fn status(panels: &[Panel], sent: u64) -> String {
    let violations: Vec<_> = panels.iter().flat_map(Panel::violations).collect();
    let verdict = match &violations[..] {
        [] => "no violations".into(),
        all @ [first, ..] => format!("{} violations, first: {first}", all.len()),
    };
    format!("{sent} bytes a frame, {verdict}")
}

/// Each glass, with the keys and the status below.
fn page(panels: &[Panel], sent: u64) -> SimulatorDisplay<Rgb888> {
    let mut page = SimulatorDisplay::new(Size::new(480, 300));
    for (index, panel) in (0..).zip(panels) {
        let Ok(()) = Image::new(
            &panel.picture(),
            corner(panels) + Point::new(240 * index, 0),
        )
        .draw(&mut page);
    }
    let is_sound = panels.iter().all(|panel| panel.violations().is_empty());
    let color = if is_sound {
        Rgb888::CSS_SILVER
    } else {
        Rgb888::CSS_TOMATO
    };
    let characters: Vec<char> = status(panels, sent).chars().collect();
    let lines: Vec<String> = characters.chunks(COLUMNS).map(String::from_iter).collect();
    let (text, style) = (
        format!("{HELP}\n{}", lines.join("\n")),
        MonoTextStyle::new(&FONT_6X10, color),
    );
    let Ok(_) =
        Text::with_baseline(&text, Point::new(3, 246), style, Baseline::Top).draw(&mut page);
    page
}
