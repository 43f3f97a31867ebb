//! The rows for mipidsi: its calls on one panel, and ours on another.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use mipidsi::{
    NoResetPin, TestImage,
    interface::{Generic8BitBus, Interface, ParallelInterface, SpiInterface},
    models::GC9A01,
    options::{self, ColorInversion, Orientation, TearingEffect},
};
use ramwr::{
    Builder, ColorOrder, Display, Power, Raw, TearMode, TestCard, bus,
    chips::Gc9a01a,
    sim::{self, Panel, Wiring},
};

use crate::rig::{self, PATCH, ROTATIONS, assert_shows, draw_pattern, panel, pattern};

type Spi = SpiInterface<'static, sim::Spi, sim::Pin>;
type TheirBuilder = mipidsi::Builder<Spi, GC9A01, NoResetPin>;
type OurBuilder = Builder<rig::Spi, Gc9a01a>;

/// Both drivers, each with the pattern on its own glass.
struct Pair {
    their_panel: Panel,
    our_panel: Panel,
    theirs: mipidsi::Display<Spi, GC9A01, NoResetPin>,
    ours: Display<rig::Spi, Gc9a01a>,
}

impl Pair {
    fn new(
        theirs: impl FnOnce(TheirBuilder) -> TheirBuilder,
        ours: impl FnOnce(OurBuilder) -> OurBuilder,
    ) -> Self {
        Self::on(panel, theirs, ours)
    }

    fn on(
        panel: impl Fn() -> Panel,
        theirs: impl FnOnce(TheirBuilder) -> TheirBuilder,
        ours: impl FnOnce(OurBuilder) -> OurBuilder,
    ) -> Self {
        let (their_panel, our_panel) = (panel(), panel());
        let spi = SpiInterface::new(their_panel.spi(), their_panel.dc(), vec![0; 512].leak());
        let theirs = theirs(mipidsi::Builder::new(GC9A01, spi)).init(&mut their_panel.delay());
        let ours = ours(rig::builder(&our_panel)).init(&mut our_panel.delay());
        let (mut theirs, mut ours) = (theirs.unwrap(), ours.unwrap());
        draw_pattern(&mut theirs);
        draw_pattern(&mut ours);
        Self {
            their_panel,
            our_panel,
            theirs,
            ours,
        }
    }

    fn usual() -> Self {
        Self::new(usual, |ours| ours)
    }

    fn looks_alike(&self) -> bool {
        self.our_panel.picture() == self.their_panel.picture()
    }

    #[track_caller]
    fn assert_alike(&self) {
        assert_shows(&self.our_panel, &self.their_panel.picture());
    }
}

/// The colours of the usual module, which are our defaults.
fn usual(builder: TheirBuilder) -> TheirBuilder {
    builder
        .color_order(options::ColorOrder::Bgr)
        .invert_colors(ColorInversion::Inverted)
}

fn turned(quarters: usize) -> Orientation {
    Orientation::new().rotate(options::Rotation::try_from_degree(90 * quarters as i32).unwrap())
}

#[test]
fn its_default_colors_need_both_of_our_settings() {
    let rgb = |ours: OurBuilder| ours.color_order(ColorOrder::Rgb);
    Pair::new(|theirs| theirs, |ours| rgb(ours).inverted(false)).assert_alike();
    assert!(!Pair::new(|theirs| theirs, rgb).looks_alike());
    assert!(!Pair::new(|theirs| theirs, |ours| ours.inverted(false)).looks_alike());
}

#[test]
fn each_color_setting_carries_over_alone() {
    Pair::usual().assert_alike();
    let bgr = |theirs: TheirBuilder| theirs.color_order(options::ColorOrder::Bgr);
    Pair::new(bgr, |ours| ours.inverted(false)).assert_alike();
    let inverted = |theirs: TheirBuilder| theirs.invert_colors(ColorInversion::Inverted);
    Pair::new(inverted, |ours| ours.color_order(ColorOrder::Rgb)).assert_alike();
}

#[test]
fn rotations_and_flips_on_whole_and_offset_glass() {
    for area in [
        rig::SCREEN,
        Rectangle::new(Point::new(10, 30), Size::new(200, 120)),
    ] {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
            let opposite = ROTATIONS[(quarters + 2) % 4];
            for (their_way, our_way) in [
                (turned(quarters), rotation.into()),
                (turned(quarters).flip_horizontal(), rotation.mirrored()),
                (turned(quarters).flip_vertical(), opposite.mirrored()),
            ] {
                let theirs = |theirs| {
                    usual(theirs)
                        .display_size(width as u16, height as u16)
                        .display_offset(x as u16, y as u16)
                        .orientation(their_way)
                };
                let ours = |ours: OurBuilder| ours.panel_area(area).orientation(our_way);
                Pair::on(|| panel().glass_area(area), theirs, ours).assert_alike();
            }
        }
    }
}

#[test]
fn a_lent_buffer_and_the_parts_that_release_returns() {
    let (panel, mut buffer) = (panel(), [0; 512]);
    let builder = rig::builder(&panel).reset_pin(panel.reset());
    let (bus, reset) = builder.init(&mut panel.delay()).unwrap().release();
    let builder = Builder::new(Gc9a01a::default(), bus)
        .reset_pin(reset)
        .buffer(&mut buffer);
    draw_pattern(&mut builder.init(&mut panel.delay()).unwrap());
    assert_shows(&panel, &Pair::usual().their_panel.picture());
}

#[test]
fn a_parallel_bus_has_its_pins_in_the_same_order() {
    let [theirs, ours] = [(); 2].map(|()| panel().wiring(Wiring::I8080(8)));
    let pins = |panel: &Panel| -> [sim::Pin; 8] { core::array::from_fn(|bit| panel.data(bit)) };

    let lines = Generic8BitBus::new(pins(&theirs).into());
    let builder = mipidsi::Builder::new(
        GC9A01,
        ParallelInterface::new(lines, theirs.dc(), theirs.wr()),
    )
    .color_order(options::ColorOrder::Bgr)
    .invert_colors(ColorInversion::Inverted);
    draw_pattern(&mut builder.init(&mut theirs.delay()).unwrap());

    let builder = Builder::new(
        Gc9a01a::default(),
        bus::i8080(pins(&ours), ours.dc(), ours.wr()),
    );
    draw_pattern(&mut builder.init(&mut ours.delay()).unwrap());
    assert_shows(&ours, &theirs.picture());
}

#[test]
fn set_pixel_and_set_pixels() {
    let mut pair = Pair::usual();
    pair.theirs.set_pixel(9, 200, Rgb565::RED).unwrap();
    Pixel(Point::new(9, 200), Rgb565::RED)
        .draw(&mut pair.ours)
        .unwrap();

    pair.theirs
        .set_pixels(10, 20, 40, 39, pattern(PATCH))
        .unwrap();
    let area = Rectangle::with_corners(Point::new(10, 20), Point::new(40, 39));
    pair.ours.fill_contiguous(&area, pattern(PATCH)).unwrap();
    pair.assert_alike();

    pair.ours.fill_solid(&area, Rgb565::BLACK).unwrap();
    let words = Vec::from_iter(pattern(PATCH).map(Rgb565::into_storage));
    pair.ours.write_pixels(&area, &words).unwrap();
    pair.assert_alike();
}

#[test]
fn our_scroll_offset_counts_from_the_region() {
    let mut pair = Pair::usual();
    pair.theirs.set_vertical_scroll_region(30, 20).unwrap();
    pair.ours.set_scroll_area(30, 20).unwrap();
    for offset in [30, 75, 219] {
        pair.theirs.set_vertical_scroll_offset(offset).unwrap();
        pair.ours.set_scroll_offset(offset).unwrap();
        assert!(!pair.looks_alike());
        pair.ours.set_scroll_offset(offset - 30).unwrap();
        pair.assert_alike();
    }
}

#[test]
fn tearing_modes() {
    let mut pair = Pair::usual();
    pair.ours.set_tearing_effect(true).unwrap();
    for (theirs, ours, parameter) in [
        (
            TearingEffect::HorizontalAndVertical,
            TearMode::FramesAndLines,
            1,
        ),
        (TearingEffect::Vertical, TearMode::Frames, 0),
    ] {
        pair.theirs.set_tearing_effect(theirs).unwrap();
        pair.ours.set_tear_mode(ours).unwrap();
        for panel in [&pair.their_panel, &pair.our_panel] {
            assert_eq!(panel.register(0x35), Some(vec![parameter]));
        }
    }
}

#[test]
fn sleeping() {
    let mut pair = Pair::usual();
    assert!(!pair.theirs.is_sleeping() && pair.ours.power() != Power::Asleep);
    pair.theirs.sleep(&mut pair.their_panel.delay()).unwrap();
    pair.ours.sleep(&mut pair.our_panel.delay()).unwrap();
    assert!(pair.theirs.is_sleeping() && pair.ours.power() == Power::Asleep);
    assert!(pair.their_panel.is_asleep() && pair.our_panel.is_asleep());
}

#[test]
fn a_raw_command() {
    const IDLE_ON: u8 = 0x39;
    let mut pair = Pair::usual();
    // SAFETY: mipidsi keeps no record of idle mode that this could make wrong.
    unsafe { pair.theirs.dcs() }
        .send_command(IDLE_ON, &[])
        .unwrap();
    assert!(!pair.looks_alike());
    pair.ours.send(Raw(IDLE_ON, &[])).unwrap();
    pair.assert_alike();
}

#[test]
fn either_test_picture_looks_the_same_on_both() {
    let mut pair = Pair::usual();
    TestImage::new().draw(&mut pair.theirs).unwrap();
    TestImage::new().draw(&mut pair.ours).unwrap();
    pair.assert_alike();
    TestCard::new().draw(&mut pair.theirs).unwrap();
    TestCard::new().draw(&mut pair.ours).unwrap();
    pair.assert_alike();
}
