//! The rows for gc9a01-rs: its calls on one panel, and ours on another.

use embedded_graphics::{
    pixelcolor::{Rgb565, raw::RawU16},
    prelude::*,
    primitives::Rectangle,
};
use gc9a01::{
    Gc9a01, SPIDisplayInterface,
    command::Logical,
    mode::BasicMode,
    prelude::{Brightness, DisplayConfiguration, DisplayResolution240x240, DisplayRotation},
};
use ramwr::{
    Builder, Framebuffer, Rotation,
    bus::{self, SPIInterface},
    chips::Gc9a01a,
    sim::{self, Panel},
};

use crate::rig::{PATCH, SCREEN, assert_shows, builder, display, draw_pattern, panel, pattern};

type Basic = Gc9a01<SPIInterface<sim::Spi, sim::Pin>, DisplayResolution240x240, BasicMode>;

/// Its rotation that is our default.
pub const UPRIGHT: DisplayRotation = DisplayRotation::Rotate180;

pub fn start(panel: &Panel, rotation: DisplayRotation) -> Basic {
    let interface = SPIDisplayInterface::new(panel.spi(), panel.dc());
    let mut display = Gc9a01::new(interface, DisplayResolution240x240, rotation);
    display
        .reset(&mut panel.reset(), &mut panel.delay())
        .unwrap();
    display.init(&mut panel.delay()).unwrap();
    display
}

const ROTATIONS: [(DisplayRotation, Rotation); 4] = [
    (DisplayRotation::Rotate0, Rotation::Deg180),
    (DisplayRotation::Rotate90, Rotation::Deg90),
    (DisplayRotation::Rotate180, Rotation::Deg0),
    (DisplayRotation::Rotate270, Rotation::Deg270),
];

#[test]
fn rotations_in_buffered_mode() {
    for (their_way, our_way) in ROTATIONS {
        let (theirs, ours) = (panel().round(), panel().round());
        let mut buffered = start(&theirs, their_way).into_buffered_graphics();
        draw_pattern(&mut buffered);
        buffered.flush().unwrap();

        let bus = bus::Serial(SPIDisplayInterface::new(ours.spi(), ours.dc()));
        let builder = Builder::new(Gc9a01a::default(), bus)
            .reset_pin(ours.reset())
            .round();
        draw_pattern(
            &mut builder
                .orientation(our_way)
                .init(&mut ours.delay())
                .unwrap(),
        );
        assert_shows(&ours, &theirs.picture());
    }
}

/// Only its buffer exchanges rows and columns. Without that, a quarter turn is a mirror.
#[test]
fn rotations_in_basic_mode() {
    for (their_way, our_way) in [
        (DisplayRotation::Rotate0, Rotation::Deg180.into()),
        (DisplayRotation::Rotate90, Rotation::Deg0.mirrored()),
        (DisplayRotation::Rotate180, Rotation::Deg0.into()),
        (DisplayRotation::Rotate270, Rotation::Deg180.mirrored()),
    ] {
        let (theirs, ours) = (panel(), panel());
        draw_pattern(&mut start(&theirs, their_way));
        draw_pattern(
            &mut builder(&ours)
                .orientation(our_way)
                .init(&mut ours.delay())
                .unwrap(),
        );
        assert_shows(&ours, &theirs.picture());
    }
}

#[test]
fn clear_fill_and_set_pixel() {
    const RAW: u16 = 0xF81C;
    let (theirs, ours) = (panel(), panel());
    let mut buffered = start(&theirs, UPRIGHT).into_buffered_graphics();
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(SCREEN.size)];
    let (mut display, mut buffer) = (
        display(&ours),
        Framebuffer::new(&mut memory, SCREEN).unwrap(),
    );

    buffered.fill(RAW);
    buffered.flush().unwrap();
    buffer.clear(RawU16::new(RAW).into()).unwrap();
    buffer.flush(&mut display).unwrap();
    assert_shows(&ours, &theirs.picture());

    buffered.clear();
    buffered.set_pixel(9, 200, RAW);
    buffered.flush().unwrap();
    buffer.clear(Rgb565::BLACK).unwrap();
    Pixel(Point::new(9, 200), RawU16::new(RAW).into())
        .draw(&mut buffer)
        .unwrap();
    buffer.flush(&mut display).unwrap();
    assert_shows(&ours, &theirs.picture());
}

#[test]
fn a_draw_area_whole_and_in_chunks() {
    let (theirs, ours) = (panel(), panel());
    let (mut basic, mut display) = (start(&theirs, UPRIGHT), display(&ours));
    let words = Vec::from_iter(pattern(PATCH).map(Rgb565::into_storage));
    draw_pattern(&mut basic);
    basic.set_draw_area((10, 20), (40, 39)).unwrap();
    basic.set_write_mode().unwrap();
    basic.draw_buffer(&words).unwrap();

    let area = Rectangle::with_corners(Point::new(10, 20), Point::new(40, 39));
    draw_pattern(&mut display);
    display.write_pixels(&area, &words).unwrap();
    assert_shows(&ours, &theirs.picture());

    draw_pattern(&mut display);
    let mut window = display.window(&area).unwrap();
    for chunk in words.chunks(100) {
        window.write_pixels(chunk).unwrap();
    }
    window.finish().unwrap();
    assert_shows(&ours, &theirs.picture());
}

#[test]
fn inversion_screen_state_and_brightness() {
    let (theirs, ours) = (panel(), panel());
    let (mut basic, mut display) = (start(&theirs, UPRIGHT), display(&ours));
    draw_pattern(&mut basic);
    draw_pattern(&mut display);
    for on in [false, true] {
        basic.set_invert_pixels(on).unwrap();
        assert_ne!(ours.picture(), theirs.picture());
        display.set_inverted(on).unwrap();
        assert_shows(&ours, &theirs.picture());
    }
    for on in [false, true] {
        basic.set_screen_state(Logical::from(on)).unwrap();
        assert_ne!(ours.picture(), theirs.picture());
        display.set_display_on(on).unwrap();
        assert_eq!(ours.picture().diff(&theirs.picture()), None);
    }

    assert_eq!(theirs.register(0x51), Some(vec![95]));
    for (named, level) in [(Brightness::NORMAL, 95), (Brightness::BRIGHTEST, 255)] {
        basic.set_brightness(named).unwrap();
        display.set_brightness(level).unwrap();
        assert_eq!(ours.register(0x51), theirs.register(0x51));
    }
}
