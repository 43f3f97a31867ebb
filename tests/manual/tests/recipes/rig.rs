//! What the tests share.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Builder, Display, Rotation, bus,
    chips::Gc9a01a,
    sim::{self, Model, Panel, Picture},
};

pub type Spi = bus::Spi<sim::Spi, sim::Pin>;

pub const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(240, 240));
/// An area that no rotation or mirror maps onto itself.
pub const PATCH: Rectangle = Rectangle::new(Point::new(70, 50), Size::new(31, 20));
pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

pub fn panel() -> Panel {
    Panel::new(Model::Gc9a01a)
}

pub fn builder(panel: &Panel) -> Builder<Spi, Gc9a01a> {
    Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()))
}

pub fn display(panel: &Panel) -> Display<Spi, Gc9a01a> {
    builder(panel).init(&mut panel.delay()).unwrap()
}

/// Colours for `area` that show any rotation, mirror, shift, inversion or swap of red and blue.
pub fn pattern(area: Rectangle) -> impl Iterator<Item = Rgb565> {
    let color =
        |Point { x, y }| Rgb565::new((x / 8) as u8, (y / 4) as u8, ((x + 3 * y) % 29) as u8);
    area.points().map(color)
}

pub fn draw_pattern(target: &mut impl DrawTarget<Color = Rgb565>) {
    let area = target.bounding_box();
    assert!(target.fill_contiguous(&area, pattern(area)).is_ok());
}

/// A black screen as a plain array of pixels, after `draw` has drawn on it.
pub fn plain(draw: impl FnOnce(&mut Picture)) -> Picture {
    let mut picture = Picture::new(SCREEN.size);
    draw(&mut picture);
    picture
}

/// Two dark panels would be equal too, so this also asks for something on the glass.
#[track_caller]
pub fn assert_shows(panel: &Panel, expected: &Picture) {
    let is_lit = |point| expected.pixel(point).is_some_and(|c| c != Rgb888::BLACK);
    assert!(SCREEN.points().any(is_lit));
    assert_eq!(panel.picture().diff(expected), None);
}

/// Saves the glass in `target/tmp`, to be looked at.
pub fn save(panel: &Panel, name: &str) {
    let path = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
    panel.picture().save_png(path).unwrap();
}
