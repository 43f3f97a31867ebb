//! Glass that differs from the usual module's: sellers' tables, mirrored wiring, ML and touch points.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Builder, Display, Error, Orientation, Raw, Rotation,
    Step::{self, Wait, Write},
    bus::{self, SPIInterface, Serial, wiring::Spi4},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355, ssd1355::DisplayOffset},
    controller::{Accepts, HasPartial, HasScroll},
    sim::{Model, Panel, Pin, Spi},
};

type Bus = Serial<SPIInterface<Spi, Pin>>;

const WIDTH: i32 = 6;
const HEIGHT: i32 = 16;
const GLASS: Rectangle = glass(3, 0);

const fn glass(x: i32, y: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(WIDTH as u32, HEIGHT as u32))
}

fn builder<C: Accepts<Spi4, Rgb565>>(panel: &Panel, chip: C) -> Builder<Bus, C, Pin> {
    let builder = Builder::new(chip, bus::spi(panel.spi(), panel.dc()));
    builder.reset_pin(panel.reset()).panel_area(GLASS)
}

fn color(Point { x, y }: Point) -> Rgb565 {
    Rgb565::new(x as u8 + 1, y as u8 + 1, 30)
}

/// Draws, scrolls and masks in all eight orientations. If `turned_over`, `Deg0` is upside down.
#[track_caller]
fn assert_every_orientation<C: HasScroll + HasPartial>(
    panel: &Panel,
    display: &mut Display<Bus, C, Pin>,
    turned_over: bool,
) {
    type OnScreen = fn(Point) -> (i32, i32);
    let rotations: [(Rotation, OnScreen); 4] = [
        (Rotation::Deg0, |p| (p.x, p.y)),
        (Rotation::Deg90, |p| (p.y, WIDTH - 1 - p.x)),
        (Rotation::Deg180, |p| (WIDTH - 1 - p.x, HEIGHT - 1 - p.y)),
        (Rotation::Deg270, |p| (HEIGHT - 1 - p.y, p.x)),
    ];
    for ((rotation, on_screen), mirrored) in
        rotations.into_iter().flat_map(|r| [(r, false), (r, true)])
    {
        let orientation = if mirrored {
            rotation.mirrored()
        } else {
            Orientation::new(rotation)
        };
        display.set_orientation(orientation).unwrap();
        assert_eq!(display.orientation(), orientation);
        let screen = display.bounding_box();
        display
            .fill_contiguous(&screen, screen.points().map(color))
            .unwrap();

        let last = screen.size.width as i32 - 1;
        let shows = |display: &Display<Bus, C, Pin>, line: fn(i32) -> Option<i32>| {
            let picture = panel.picture();
            for point in picture.bounding_box().points() {
                let upright = if turned_over {
                    Point::new(point.x, HEIGHT - 1 - point.y)
                } else {
                    point
                };
                let (x, y) = on_screen(upright);
                let x = if mirrored { last - x } else { x };
                assert_eq!(display.screen_point(upright), Some(Point::new(x, y)));
                let drawn = match rotation {
                    Rotation::Deg0 | Rotation::Deg180 => line(y).map(|y| Point::new(x, y)),
                    _ => line(x).map(|x| Point::new(x, y)),
                };
                let expected = drawn.map_or(Rgb888::BLACK, |drawn| color(drawn).into());
                assert_eq!(
                    picture.pixel(point),
                    Some(expected),
                    "{panel:?} {orientation:?} {point}"
                );
            }
        };
        shows(display, Some);
        display.set_scroll_area(2, 4).unwrap();
        display.set_scroll_offset(3).unwrap();
        shows(display, |n| {
            Some(if (2..12).contains(&n) {
                2 + (n + 1) % 10
            } else {
                n
            })
        });
        display.reset_scroll().unwrap();
        display.set_partial_area(1..7).unwrap();
        shows(display, |n| (1..7).contains(&n).then_some(n));
        display.reset_partial_area().unwrap();
    }
    assert_eq!(panel.violations(), []);
}

#[test]
fn mirrored_glass_looks_like_the_usual_one() {
    fn check<C: Accepts<Spi4, Rgb565> + HasScroll + HasPartial + Default>(model: Model) {
        let panel = Panel::new(model).glass_area(GLASS).mirrored();
        let builder = builder(&panel, C::default()).orientation(Rotation::Deg90);
        let mut display = builder
            .mirrored_glass(true)
            .init(&mut panel.delay())
            .unwrap();
        assert_eq!(display.orientation(), Rotation::Deg90.into());
        assert_every_orientation(&panel, &mut display, false);
        for (x, y) in [(-1, 0), (WIDTH, 0), (0, HEIGHT), (i32::MIN, i32::MAX)] {
            assert_eq!(display.screen_point(Point::new(x, y)), None);
        }
    }
    check::<Gc9a01a>(Model::Gc9a01a);
    check::<Gc9308>(Model::Gc9308);
    check::<Gc9201>(Model::Gc9201);
    check::<Ssd1355>(Model::Ssd1355);
}

#[test]
fn the_gc9308_keeps_ml_in_every_rotation() {
    let panel = Panel::new(Model::Gc9308);
    let mut display = builder(&panel, Gc9308::default())
        .attach(ramwr::Power::Awake)
        .unwrap();
    use Rotation::*;
    for (rotation, access) in [(Deg0, 0x90), (Deg90, 0xF0), (Deg180, 0x50), (Deg270, 0x30)] {
        display.set_orientation(rotation).unwrap();
        assert_eq!(panel.register(0x36), Some(vec![access]));
    }
}

#[test]
fn the_driver_allows_for_an_ml_that_the_user_sends() {
    let panel = Panel::new(Model::Gc9a01a).glass_area(GLASS);
    let mut display = builder(&panel, Gc9a01a::default())
        .init(&mut panel.delay())
        .unwrap();
    display.send(Raw(0x36, &[0x18])).unwrap();
    assert_eq!(display.orientation(), Rotation::Deg180.mirrored());
    display.set_orientation(Rotation::Deg0).unwrap();
    assert_eq!(panel.register(0x36), Some(vec![0x98]));
    assert_every_orientation(&panel, &mut display, false);
}

#[track_caller]
fn assert_followed<C>(panel: Panel, chip: C, turned_over: bool)
where
    C: Accepts<Spi4, Rgb565> + HasScroll + HasPartial,
{
    let mut display = builder(&panel, chip).init(&mut panel.delay()).unwrap();
    assert_every_orientation(&panel, &mut display, turned_over);
}

#[test]
fn a_galaxycore_vendor_table_gives_its_own_picture() {
    macro_rules! table {
        ($access:literal, $inversion:literal) => {
            &[
                Write(0x01, &[]),
                Write(0xFE, &[]),
                Write(0xEF, &[]),
                Write(0x36, &[$access]),
                Write(0x3A, &[0x06]),
                Write(0x35, &[]),
                Write($inversion, &[]),
                Write(0x11, &[]),
                Write(0x13, &[]),
                Wait(120),
                Write(0x29, &[]),
                Write(0x2C, &[]),
            ]
        };
    }
    let (round, wide) = (Gc9a01a::default(), Gc9308::default());
    // Without SS, the usual GC9A01A module has its columns the other way round.
    let odd = Panel::new(Model::Gc9a01a)
        .glass_area(glass(231, 0))
        .mirrored();
    assert_followed(
        odd.swapped_colors().inverted(),
        round.with_vendor_table(table!(0x00, 0x20)),
        false,
    );
    let usual = Panel::new(Model::Gc9a01a).glass_area(GLASS);
    assert_followed(usual, round.with_vendor_table(table!(0xD8, 0x21)), false);
    let odd = Panel::new(Model::Gc9308).glass_area(glass(3, 224));
    assert_followed(
        odd.swapped_colors(),
        wide.with_vendor_table(table!(0x88, 0x21)),
        true,
    );
}

#[test]
fn a_gc9201_vendor_table_gives_its_own_picture() {
    macro_rules! table {
        ($output:expr, $entry:expr, $display:expr) => {
            Gc9201::default().with_vendor_table(&[
                Write(0x01, &$output),
                Write(0x03, &$entry),
                Write(0x11, &[0x10, 0x3B]),
                Write(0x07, &$display),
                Write(0x22, &[]),
            ])
        };
    }
    let odd = Panel::new(Model::Gc9201)
        .glass_area(glass(167, 0))
        .mirrored();
    assert_followed(
        odd.swapped_colors().inverted(),
        table!([0x00, 0x1C], [0x00, 0x30], [0x00, 0x13]),
        false,
    );
    // GS and a row address that counts down undo each other, and so do no SS and such a column address.
    let usual = Panel::new(Model::Gc9201).glass_area(GLASS);
    assert_followed(
        usual,
        table!([0x02, 0x1C], [0x10, 0x00], [0x10, 0x17]),
        false,
    );
}

#[test]
fn an_ssd1355_vendor_table_gives_its_own_picture() {
    let chip = Ssd1355::default().with_vendor_table(&[
        Write(0xFD, &[0xB3]),
        Write(0x11, &[]),
        Write(0x36, &[0x40, 0x01]),
        Write(0x21, &[]),
        Write(0x29, &[]),
        Wait(500),
    ]);
    let odd = Panel::new(Model::Ssd1355)
        .glass_area(glass(119, 0))
        .mirrored();
    assert_followed(odd.swapped_colors().inverted(), chip, true);
}

#[test]
fn a_table_that_cannot_be_followed_is_refused_before_anything_is_sent() {
    #[track_caller]
    fn refused<C: Accepts<Spi4, Rgb565>>(chip: C, words: &str) {
        let panel = Panel::new(Model::Ssd1355);
        let error = builder(&panel, chip).init(&mut panel.delay()).err();
        assert!(
            matches!(error, Some(Error::Conflict(reason)) if reason.contains(words)),
            "{error:?}"
        );
        assert_eq!(panel.traffic().bytes, 0);
    }
    type Cases = &'static [(&'static [Step<'static>], &'static str)];
    const GALAXYCORE: Cases = &[
        (&[Write(0x36, &[0x68])], "exchanges rows and columns"),
        (&[Write(0x36, &[])], "number of parameters"),
        (&[Write(0x39, &[])], "idle mode"),
        (&[Write(0xF6, &[0xC6])], "RGB"),
        (&[Write(0xE9, &[0x08])], "two-lane"),
        (&[Write(0x04, &[])], "read"),
        (&[Write(0x21, &[]), Write(0x01, &[])], "halfway"),
        (&[Write(0xB6, &[0, 0x40, 0x0E])], "fewer than 240"),
    ];
    const GC9201: Cases = &[
        (&[Write(0x03, &[0x10, 0x38])], "exchanges rows and columns"),
        (&[Write(0x03, &[0x30])], "number of parameters"),
        (&[Write(0x0C, &[0x01, 0x10])], "RGB"),
        (&[Write(0x33, &[0, 5])], "scrolling"),
        (&[Write(0x66, &[0, 1])], "read"),
        (&[Write(0x10, &[0, 1])], "standby"),
    ];
    const SSD1355: Cases = &[
        (&[Write(0x36, &[0xA8, 0x01])], "exchanges rows and columns"),
        (&[Write(0x36, &[0x88])], "number of parameters"),
        (&[Write(0x12, &[])], "partial"),
        (&[Write(0x0A, &[])], "read"),
        (&[Write(0xB1, &[0x2B, 0, 0])], "OTP"),
    ];
    for (table, words) in GALAXYCORE {
        refused(Gc9a01a::default().with_vendor_table(table), words);
        refused(Gc9308::default().with_vendor_table(table), words);
    }
    for (table, words) in GC9201 {
        refused(Gc9201::default().with_vendor_table(table), words);
    }
    for (table, words) in SSD1355 {
        refused(Ssd1355::default().with_vendor_table(table), words);
    }
}

#[test]
fn the_ssd1355s_display_offset_lights_the_same_lines_in_every_orientation() {
    let panel =
        Panel::new(Model::Ssd1355).glass_area(Rectangle::new(GLASS.top_left, Size::new(1, 160)));
    let mut display = builder(&panel, Ssd1355::default())
        .init(&mut panel.delay())
        .unwrap();
    let assert_lit =
        |display: &mut Display<Bus, Ssd1355, Pin>, lines: std::ops::Range<i32>, c8: u8| {
            display.clear(Rgb565::WHITE).unwrap();
            let picture = panel.picture();
            let lit = (0..160).filter(|&y| picture.pixel(Point::new(0, y)) == Some(Rgb888::WHITE));
            assert_eq!(Vec::from_iter(lit), Vec::from_iter(lines));
            assert_eq!(panel.register(0xC8), Some(vec![c8]));
        };
    display.send(DisplayOffset { rows: 10 }).unwrap();
    assert_lit(&mut display, 134..150, 10);
    display.set_orientation(Rotation::Deg180).unwrap();
    assert_lit(&mut display, 134..150, 150);
    display.send(DisplayOffset { rows: 4 }).unwrap();
    assert_lit(&mut display, 140..156, 156);
    display.send(Raw(0x36, &[0x88, 0x01])).unwrap();
    assert_lit(&mut display, 140..156, 4);
    assert_eq!(panel.violations(), []);
}
