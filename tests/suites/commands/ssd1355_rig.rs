//! An SSD1355 display on the simulator, for the tests that judge by its glass.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Display,
    bus::Serial,
    chips::Ssd1355,
    controller::Command,
    sim::{Interface, Model, Panel, Picture, Pin},
};

pub type Oled = Display<Serial<Interface>, Ssd1355, Pin>;

/// Three bits that have no short period and no symmetry: red, green and blue.
pub fn pattern(x: i32, y: i32) -> u32 {
    ((x * 160 + y + 1) as u32).pow(2).wrapping_mul(0x9E37_79B1) >> 29
}

pub fn color<C: RgbColor>(bits: u32) -> C {
    [
        C::BLACK,
        C::BLUE,
        C::GREEN,
        C::CYAN,
        C::RED,
        C::MAGENTA,
        C::YELLOW,
        C::WHITE,
    ][bits as usize]
}

pub fn draw<D: DrawTarget<Color: RgbColor, Error = ramwr::DrawError>>(display: &mut D) {
    let screen = display.bounding_box();
    let colors = screen.points().map(|p| color(pattern(p.x, p.y)));
    display.fill_contiguous(&screen, colors).unwrap();
}

#[track_caller]
pub fn shows(panel: &Panel, bits: impl Fn(i32, i32) -> u32) {
    let glass = panel.picture();
    let mut expected = Picture::new(glass.size());
    let pixels = glass
        .bounding_box()
        .points()
        .map(|p| Pixel(p, color::<Rgb888>(bits(p.x, p.y))));
    expected.draw_iter(pixels).unwrap();
    assert_eq!(glass.diff(&expected), None);
    assert_eq!(panel.violations(), []);
}

pub fn glass(height: u32) -> Panel {
    Panel::new(Model::Ssd1355).glass_area(Rectangle::new(Point::zero(), Size::new(128, height)))
}

pub fn builder(panel: &Panel, chip: Ssd1355) -> Builder<Serial<Interface>, Ssd1355, Pin> {
    Builder::new(chip, Serial(panel.interface())).reset_pin(panel.reset())
}

/// A started display that has drawn the pattern.
pub fn start(panel: Panel, chip: Ssd1355) -> (Panel, Oled) {
    let mut display = builder(&panel, chip).init(&mut panel.delay()).unwrap();
    draw(&mut display);
    (panel, display)
}

pub fn usual() -> (Panel, Oled) {
    start(glass(160), Ssd1355::default())
}

#[track_caller]
pub fn refused(panel: &Panel, display: &mut Oled, command: impl Command<Ssd1355>, reason: &str) {
    panel.take_commands();
    let error = display.send(command).unwrap_err().to_string();
    assert!(error.contains(reason), "{error}");
    assert_eq!(panel.take_commands(), []);
}
