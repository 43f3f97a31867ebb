//! The screens of `examples/faces`, through renderers with 10 KiB of memory. Each frame is checked
//! against the same frame drawn in one piece on a framebuffer.

use std::{cell::RefCell, convert::Infallible, f32::consts::TAU, fs, path::Path};

use embedded_graphics::{image::Image, pixelcolor::Rgb565, prelude::*};
use faces::{
    eyes::{self, Eyes, Gaze},
    menu::{self, Menu, Place},
};
use ramwr::{
    Builder, Canvas, Display, Framebuffer, Renderer,
    bus::{self, SharedPin},
    chips::Gc9a01a,
    sim::{self, Model, Panel, Picture},
};

use crate::{
    Result,
    film::animated_png,
    output::{BEZEL, fill_corners, in_bezel, paste, screenshot},
};

const FRAMES: u32 = 40;

type Screen = Display<bus::Spi<sim::Spi, sim::Pin>, Gc9a01a>;
type Drawn = std::result::Result<(), Infallible>;

/// Saves the README's animation in `docs`, and one of each screen in `gallery`.
pub fn animate(gallery: &Path, docs: &Path) -> Result {
    let wave = |frame: u32| (frame as f32 / FRAMES as f32 * TAU).sin();
    let watch = film("Watch face", faces::watch)?;
    let gauge = film("Gauge", |canvas, frame| {
        faces::gauge(canvas, 62.0 + 14.0 * wave(frame))
    })?;
    let thermostat = film("Thermostat", |canvas, frame| {
        faces::thermostat(canvas, 21.5 + 3.0 * wave(frame))
    })?;
    let (menu, [left, right]) = (film_menu()?, film_eyes()?);

    save(&[&thermostat, &watch, &menu], &docs.join("faces.png"))?;
    save(&[&left, &right], &gallery.join("eyes.png"))?;
    for (name, frames) in [
        ("watch", watch),
        ("gauge", gauge),
        ("thermostat", thermostat),
        ("menu", menu),
    ] {
        save(&[&frames], &gallery.join(format!("{name}.png")))?;
    }
    Ok(())
}

/// Saves some films side by side.
fn save(films: &[&[Picture]], path: &Path) -> Result {
    let size = films[0][0].size();
    let sheet = |frame: usize| {
        let mut sheet = Picture::new(Size::new(size.width * films.len() as u32, size.height));
        for (index, film) in (0..).zip(films) {
            paste(
                &film[frame],
                Point::zero() + size.x_axis() * index,
                &mut sheet,
            );
        }
        sheet
    };
    let frames: Vec<_> = (0..FRAMES as usize).map(sheet).collect();
    fs::write(path, animated_png(&frames)?)?;
    println!("{:19}  {}", "", path.display());
    Ok(())
}

fn start() -> Result<(Recorder, Screen)> {
    let panel = Panel::new(Model::Gc9a01a).round();
    let builder = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()));
    let display = builder.round().init(&mut panel.delay())?;
    Ok((Recorder::new(panel), display))
}

fn film(name: &str, draw: impl Fn(&mut Canvas, u32) -> Drawn) -> Result<Vec<Picture>> {
    let ((mut recorder, mut display), mut memory) = (start()?, [0u32; 2560]);
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    for frame in 0..FRAMES {
        renderer.render(&mut display, |canvas| draw(canvas, frame))?;
        recorder.shoot(name, |canvas| draw(canvas, frame))?;
    }
    Ok(recorder.finish(name))
}

/// The list scrolls down and back, and then the thermostat slides in and out.
fn film_menu() -> Result<Vec<Picture>> {
    let ((mut recorder, mut display), mut menu) = (start()?, Menu::new());
    for frame in 0..FRAMES as i32 {
        let place = Place {
            position: 9 * (12 - (frame - 12).abs()).max(0),
            slide: (48 * (8 - (frame - 32).abs())).clamp(0, 240),
            room: 0,
        };
        menu.show(&mut display, place)?;
        recorder.shoot("Menu", |canvas| menu::slide(canvas, place))?;
    }
    Ok(recorder.finish("Menu"))
}

/// Two displays that share their clock, data and data/command lines. Each has its own chip select.
fn film_eyes() -> Result<[Vec<Picture>; 2]> {
    let panels = [(); 2].map(|()| Panel::new(Model::Gc9a01a).round());
    let dc = RefCell::new(Both(panels.each_ref().map(Panel::dc)));
    let start = |panel: &Panel| {
        let bus = bus::spi(panel.spi(), SharedPin::new(&dc));
        Builder::new(Gc9a01a::default(), bus)
            .round()
            .init(&mut panel.delay())
    };
    let (mut left, mut right) = (start(&panels[0])?, start(&panels[1])?);
    let (mut recorders, mut eyes) = (panels.map(Recorder::new), Eyes::new());
    for frame in 0..FRAMES {
        let gaze = Gaze::wandering(frame);
        eyes.show(&mut left, &mut right, gaze)?;
        for (recorder, gaze) in recorders.iter_mut().zip(gaze.of_each_eye()) {
            recorder.shoot("Eye", |canvas| eyes::eye(canvas, gaze))?;
        }
    }
    Ok(recorders.map(|recorder| recorder.finish("Eye")))
}

/// One wire to two chips.
struct Both([sim::Pin; 2]);

impl embedded_hal::digital::ErrorType for Both {
    type Error = <sim::Pin as embedded_hal::digital::ErrorType>::Error;
}

impl embedded_hal::digital::OutputPin for Both {
    fn set_low(&mut self) -> std::result::Result<(), Self::Error> {
        self.0.iter_mut().try_for_each(sim::Pin::set_low)
    }

    fn set_high(&mut self) -> std::result::Result<(), Self::Error> {
        self.0.iter_mut().try_for_each(sim::Pin::set_high)
    }
}

/// Keeps each frame of a panel, and the bytes that it took.
struct Recorder {
    panel: Panel,
    frames: Vec<Picture>,
    sent: Vec<u64>,
}

impl Recorder {
    fn new(panel: Panel) -> Self {
        panel.take_traffic();
        Self {
            panel,
            frames: Vec::new(),
            sent: Vec::new(),
        }
    }

    /// Takes the glass's picture, which must be what `draw` draws.
    fn shoot(&mut self, name: &str, draw: impl FnOnce(&mut Canvas) -> Drawn) -> Result {
        let mut picture = screenshot(&self.panel)?;
        let mut memory = vec![0; Framebuffer::<Rgb565>::words(picture.size())];
        let mut whole = Framebuffer::new(&mut memory, picture.bounding_box())?;
        whole.paint(draw)?;
        let mut expected = Picture::new(picture.size());
        Image::new(&whole.as_image(), Point::zero()).draw(&mut expected.color_converted())?;
        fill_corners(&mut picture, BEZEL);
        fill_corners(&mut expected, BEZEL);
        if let Some(difference) = picture.diff(&expected) {
            return Err(format!("{name}, frame {}: {difference}", self.frames.len()).into());
        }
        self.frames.push(in_bezel(&picture));
        self.sent.push(self.panel.take_traffic().bytes);
        Ok(())
    }

    fn finish(self, name: &str) -> Vec<Picture> {
        let mean = self.sent[1..].iter().sum::<u64>() / u64::from(FRAMES - 1);
        println!("{name}, round GC9A01A, {FRAMES} frames");
        println!("{:>8} bytes sent  the first frame", self.sent[0]);
        println!("{mean:>8} bytes sent  the mean of the others");
        self.frames
    }
}
