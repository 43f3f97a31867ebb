//! Plays an emulator's capture into the simulator, and compares each frame with a pixel array.
//!
//! It prints a line for start-up and one for each frame: a label, the number of wrong pixels and
//! the first violation, separated by tabs. The glass is saved beside the capture after each frame,
//! with the expected picture where the two differ.

mod capture;
mod check;
mod expected;
#[path = "../../../benches/firmware/src/frames.rs"]
mod frames;
mod lvgl_font;
mod module;
mod smooth;
#[path = "../../../benches/firmware/src/smooth_scenes.rs"]
mod smooth_scenes;
mod strobe;

use std::{
    env,
    error::Error,
    fs::File,
    io::{BufRead, BufReader},
    path::Path,
    process::ExitCode,
};

use ramwr::sim::Picture;

use capture::Event;
use expected::Expected;
use module::Module;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "usage: replay CAPTURE gc9a01a|gc9308|gc9201|ssd1355 spi|parallel8|parallel16 \
                     square|round (card|check:PAGE|watch:TENTHS|gauge:PERCENT|scenes:BITS|\
                     smooth:BITS|lvgl:BITS:FONT_FILE)...";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("replay: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[String]) -> Result<()> {
    let [path, chip, bus, glass, pictures @ ..] = arguments else {
        return Err(USAGE.into());
    };
    let mut module = Module::new(chip, bus, glass).ok_or(USAGE)?;
    let mut frames = Expected::parse(pictures)?.into_iter();
    let file = File::open(path).map_err(|error| format!("{path}: {error}"))?;

    let mut before = None;
    for (index, line) in BufReader::new(file).lines().enumerate() {
        let place = |error| format!("{path}, line {}: {error}", index + 1);
        let (nanos, event) = capture::parse(&line?).map_err(place)?;
        module.apply(nanos, &event).map_err(place)?;
        match event {
            Event::Begin => {
                if before.is_none() {
                    println!("start-up\t0\t{}", module.take_violation(None));
                }
                before = Some(module.picture());
            }
            Event::End => {
                let frame = frames.next().ok_or("there are more frames than expected")?;
                let before = before.as_ref().ok_or("a frame ends that never began")?;
                let wrong = compare(&module, frame, before, Path::new(path))?;
                let violation = module.take_violation(frame.intended_violation());
                println!("{frame}\t{wrong}\t{violation}");
            }
            _ => {}
        }
    }
    match frames.next() {
        Some(frame) => Err(format!("{path} ends before {frame}").into()),
        None => Ok(()),
    }
}

/// Counts the pixels on the glass that differ from `frame` drawn over the picture `before` it.
fn compare(module: &Module, frame: Expected, before: &Picture, capture: &Path) -> Result<usize> {
    let mut expected = before.clone();
    frame.draw(&mut expected)?;
    module.mask(&mut expected);
    // A frame that never arrived has to fail, also where the picture need only be like this one.
    if frame.wrong_pixels(before, &expected) == 0 {
        return Err(format!("{frame} changes nothing, so checking it would prove nothing").into());
    }

    let glass = module.picture();
    glass.save_png(capture.with_extension(format!("{frame}.png")))?;
    let expected_file = capture.with_extension(format!("{frame}.expected.png"));
    let wrong = frame.wrong_pixels(&glass, &expected);
    if glass != expected {
        expected.save_png(expected_file)?;
    } else if expected_file.exists() {
        std::fs::remove_file(expected_file)?;
    }
    Ok(wrong)
}
