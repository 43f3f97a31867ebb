//! A display on a simulated panel, and the pictures that it should show.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Builder, Display, Step,
    bus::{self, ReadableSpi, Serial},
    controller::Command,
    sim::{Panel, Picture, Pin, Spi},
};

use super::{Chip, MODEL};

pub type Rig = Display<Serial<ReadableSpi<Spi, Pin>>, Chip, Pin>;

pub fn panel() -> Panel {
    Panel::new(MODEL)
}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn builder(panel: &Panel, chip: Chip) -> Builder<Serial<ReadableSpi<Spi, Pin>>, Chip> {
    Builder::new(chip, bus::spi_readable(panel.spi(), panel.dc()))
}

pub fn start(panel: &Panel, chip: Chip) -> Rig {
    let builder = builder(panel, chip).reset_pin(panel.reset());
    builder.init(&mut panel.delay()).unwrap()
}

pub fn started() -> (Panel, Rig) {
    let panel = panel();
    let display = start(&panel, Chip::default());
    sent(&panel);
    (panel, display)
}

pub fn started_with_glass(glass: Rectangle) -> (Panel, Rig) {
    let panel = panel().glass_area(glass);
    let builder = builder(&panel, Chip::default()).reset_pin(panel.reset());
    let display = builder.panel_area(glass).init(&mut panel.delay()).unwrap();
    (panel, display)
}

/// The commands since the last call, as text.
pub fn sent(panel: &Panel) -> String {
    let commands = panel.take_commands();
    let steps = commands.iter();
    crate::galaxycore::text(steps.map(|command| Step::Write(command.opcode, &command.parameters)))
}

/// A colour that tells each row, and each column, from the others.
pub fn pattern(x: i32, y: i32) -> Rgb565 {
    Rgb565::new((y % 32) as u8, (x % 64) as u8, (y / 32 + x / 64 * 6) as u8)
}

pub fn draw(display: &mut impl DrawTarget<Color = Rgb565, Error = ramwr::DrawError>) {
    let screen = display.bounding_box();
    let colors = screen.points().map(|point| pattern(point.x, point.y));
    display.fill_contiguous(&screen, colors).unwrap();
}

/// Checks each pixel of the glass, and that no rule was broken.
#[track_caller]
pub fn assert_glass(panel: &Panel, expected: impl Fn(i32, i32) -> Rgb565) {
    assert_eq!(panel.violations(), []);
    let glass = panel.picture();
    let mut picture = Picture::new(glass.size());
    let points = glass.bounding_box().points();
    let pixels = points.map(|point| Pixel(point, Rgb888::from(expected(point.x, point.y))));
    picture.draw_iter(pixels).unwrap();
    assert_eq!(glass.diff(&picture), None);
}

#[track_caller]
pub fn assert_upright(
    panel: &Panel,
    display: &mut impl DrawTarget<Color = Rgb565, Error = ramwr::DrawError>,
) {
    draw(display);
    assert_glass(panel, pattern);
}

/// Checks that `command` is refused in words that contain `reason`, and that nothing is sent.
#[track_caller]
pub fn assert_refused(panel: &Panel, display: &mut Rig, command: impl Command<Chip>, reason: &str) {
    let (traffic, state) = (panel.traffic(), format!("{display:?}"));
    let error = display.send(command).unwrap_err().to_string();
    assert!(error.contains(reason), "{error}");
    assert_eq!((panel.traffic(), format!("{display:?}")), (traffic, state));
}
