//! A Slint user interface on a simulated GC9308: line by line and by dirty region, in both byte
//! orders. Each frame on the glass must equal the one that Slint renders whole into a plain array.

mod flush;

use std::{cell::RefCell, error::Error, fmt::Debug, fs, path::Path, rc::Rc, time::Duration};

use embedded_graphics_core::{
    pixelcolor::{Rgb565, raw::RawU16},
    prelude::*,
};
use ramwr::{
    Builder, Display,
    bus::{self, SPIInterface, Serial},
    chips::Gc9308,
    sim::{Model, Panel, Picture, Pin, Spi},
};
use slint::{
    ComponentHandle, PhysicalSize, PlatformError,
    platform::{
        Platform, WindowAdapter,
        software_renderer::{
            MinimalSoftwareWindow, RepaintBufferType, Rgb565BigEndianPixel, Rgb565Pixel,
            SoftwareRenderer,
        },
    },
};

slint::slint! {
    component Fader inherits Rectangle {
        in property <float> level;
        in property <color> tint;
        height: 56px;
        border-radius: 12px;
        background: rgb(36, 44, 68);

        Rectangle {
            x: 24px;
            width: root.width - 48px;
            height: 10px;
            border-radius: 5px;
            background: @linear-gradient(90deg, black, root.tint);
        }
        Rectangle {
            x: 10px + root.level * (root.width - 48px);
            width: 28px;
            height: 28px;
            border-radius: 14px;
            border-width: 3px;
            border-color: white;
            background: root.tint;
        }
    }

    export component Mixer inherits Window {
        in property <float> level;
        background: rgb(12, 16, 32);

        VerticalLayout {
            padding: 18px;
            spacing: 18px;
            Fader { tint: red; level: root.level; }
            Fader { tint: lime; level: 0.5; }
            Fader { tint: dodgerblue; level: 1 - root.level; }
        }
    }
}

const WIDTH: usize = 320;
const HEIGHT: usize = 240;

type Screen = Display<Serial<SPIInterface<Spi, Pin>>, Gc9308, Pin>;
type Result<T = (), E = Box<dyn Error>> = std::result::Result<T, E>;

thread_local! {
    /// The window for the next component. Firmware has only one, and keeps it in its platform.
    static NEXT_WINDOW: RefCell<Option<Rc<MinimalSoftwareWindow>>> = const { RefCell::new(None) };
}

struct Board;

impl Platform for Board {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(NEXT_WINDOW.take().ok_or("no window is waiting")?)
    }

    /// Nothing here is animated. Firmware reads its timer.
    fn duration_since_start(&self) -> Duration {
        Duration::ZERO
    }
}

/// Without Slint's `std` feature, its errors do not implement `Error`.
fn describe(error: impl Debug) -> String {
    format!("{error:?}")
}

fn open(repaint: RepaintBufferType) -> Result<(Mixer, Rc<MinimalSoftwareWindow>)> {
    let window = MinimalSoftwareWindow::new(repaint);
    NEXT_WINDOW.set(Some(window.clone()));
    let mixer = Mixer::new().map_err(describe)?;
    window.set_size(PhysicalSize::new(WIDTH as u32, HEIGHT as u32));
    mixer.show().map_err(describe)?;
    Ok((mixer, window))
}

/// The whole frame, from a window of its own and without the driver.
fn expected(level: f32) -> Result<Picture> {
    let (mixer, window) = open(RepaintBufferType::NewBuffer)?;
    mixer.set_level(level);
    let mut pixels = vec![Rgb565Pixel::default(); WIDTH * HEIGHT];
    window.draw_if_needed(|renderer| {
        renderer.render(&mut pixels, WIDTH);
    });

    let mut picture = Picture::new(Size::new(WIDTH as u32, HEIGHT as u32));
    let colors = pixels
        .iter()
        .map(|pixel| Rgb565::from(RawU16::new(pixel.0)).into());
    picture.fill_contiguous(&picture.bounding_box(), colors)?;
    Ok(picture)
}

fn run(
    name: &str,
    mut draw: impl FnMut(&SoftwareRenderer, &mut Screen) -> Result<(), ramwr::Error>,
) -> Result {
    let panel = Panel::new(Model::Gc9308);
    let mut display = Builder::new(Gc9308::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    panel.take_traffic();

    // The chip's RAM keeps the last frame, so Slint need only render what changed.
    let (mixer, window) = open(RepaintBufferType::ReusedBuffer)?;
    let mut sent = Vec::new();
    for level in [0.1, 0.15, 0.8] {
        mixer.set_level(level);
        let mut result = Ok(());
        window.draw_if_needed(|renderer| result = draw(renderer, &mut display));
        result?;

        assert_eq!(panel.picture().diff(&expected(level)?), None, "{name}");
        sent.push(panel.take_traffic().bytes);
    }
    assert_eq!(panel.violations(), [], "{name}");
    assert!(sent[1] < sent[0] / 10, "{name} sent more than what changed");

    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    fs::create_dir_all(&folder)?;
    let path = folder.join(format!("{name}.png"));
    panel.picture().save_png(&path)?;
    println!("{sent:?} bytes sent  {}", path.display());
    Ok(())
}

fn run_both_ways<P: flush::Flush>(order: &str) -> Result {
    let mut line = [P::background(); WIDTH];
    run(&format!("line-{order}"), |renderer, display| {
        flush::by_line(renderer, display, &mut line)
    })?;
    let mut frame = vec![P::background(); WIDTH * HEIGHT];
    run(&format!("region-{order}"), |renderer, display| {
        flush::by_region(renderer, display, &mut frame)
    })
}

fn main() -> Result {
    slint::platform::set_platform(Box::new(Board)).map_err(describe)?;
    run_both_ways::<Rgb565Pixel>("native")?;
    run_both_ways::<Rgb565BigEndianPixel>("big-endian")
}
