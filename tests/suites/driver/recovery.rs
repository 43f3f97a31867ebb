//! `recover`, after each upset and after none.

use std::{
    cell::RefCell,
    rc::Rc,
    task::{Context, Waker},
};

use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embassy_futures::block_on;
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    spi::{ErrorKind, ErrorType, Operation, SpiDevice},
};
use ramwr::{
    Builder, Canvas, Display, Error, Framebuffer, Power, Raw, Renderer, Rotation,
    Step::{self, Wait, Write},
    bus::{self, wiring::Spi4},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::{
        Accepts, Controller, HasPartial, HasScroll, Script, Settings, Sink, TimedScript, Window,
    },
    sim::{Model, Panel, Picture, Pin, ViolationKind, Wiring},
};

use crate::rig::wires::{Clock, Cut, Faults, FlakySpi};

const GLASS: Rectangle = Rectangle::new(Point::new(3, 0), Size::new(16, 16));

type Commands = &'static [&'static [u8]];

/// Keeps what the glass shows after each transfer, while the list is not `None`.
struct Watched(Panel, Rc<RefCell<Option<Vec<Picture>>>>);

impl ErrorType for Watched {
    type Error = ErrorKind;
}

impl SpiDevice for Watched {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.0.spi().transaction(operations).unwrap();
        if let Some(pictures) = &mut *self.1.borrow_mut() {
            pictures.push(self.0.picture());
        }
        Ok(())
    }
}

type Bus = bus::Spi<FlakySpi<Watched>, Pin>;

struct Bench<C> {
    panel: Panel,
    display: Display<Bus, C, Pin>,
    faults: Rc<Faults>,
    seen: Rc<RefCell<Option<Vec<Picture>>>>,
}

fn color(Point { x, y }: Point) -> Rgb565 {
    Rgb565::new(2 * x as u8, 4 * y as u8 + 1, 9)
}

fn scene<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let screen = Rectangle::new(Point::zero(), GLASS.size);
    target.fill_contiguous(&screen, screen.points().map(color))
}

impl<C: Accepts<Spi4, Rgb565>> Bench<C> {
    /// A display at 90 degrees, attached in the state `power`.
    fn attach(panel: &Panel, chip: C, power: Power) -> Self {
        let (faults, seen) = (Rc::<Faults>::default(), Rc::default());
        let spi = FlakySpi(Watched(panel.clone(), Rc::clone(&seen)), faults.clone());
        let builder = Builder::new(chip, bus::spi(spi, panel.dc())).reset_pin(panel.reset());
        let builder = builder.panel_area(GLASS).orientation(Rotation::Deg90);
        Self {
            panel: panel.clone(),
            display: builder.attach(power).unwrap(),
            faults,
            seen,
        }
    }

    /// A started display that shows the scene.
    fn start(panel: Panel, chip: C) -> Self {
        let mut bench = Self::attach(&panel, chip, Power::Off);
        assert_eq!(bench.recover(), Err(Error::NotStarted));
        bench.display.init(&mut panel.delay()).unwrap();
        scene(&mut bench.display).unwrap();
        // A table that goes out byte for byte answers for itself.
        panel.take_violations();
        bench
    }

    fn recover(&mut self) -> Result<(), Error> {
        self.display.recover(&mut self.panel.delay())
    }

    /// Sends commands behind the driver's back. Noise keeps no rules.
    fn upset(&self, commands: Commands) {
        let mut wires = self.panel.interface();
        for command in commands {
            wires.send_commands(U8(&command[..1])).unwrap();
            if command.len() > 1 {
                wires.send_data(U8(&command[1..])).unwrap();
            }
        }
        self.panel.take_violations();
    }

    /// How many transfers of a recovery leave another picture on the glass than the one before it.
    fn flickers(&mut self) -> usize {
        let before = self.panel.picture();
        self.panel.take_commands();
        self.seen.replace(Some(vec![]));
        self.recover().unwrap();
        assert_eq!(self.panel.picture().diff(&before), None);
        assert_eq!(self.panel.violations(), []);
        let seen = self.seen.take().unwrap();
        let differs = |picture: &&Picture| picture.diff(&before).is_some();
        seen.iter().filter(differs).count()
    }

    /// Checks that the glass shows the scene, whose rows have scrolled by `offset`.
    #[track_caller]
    fn shows_scene(&self, offset: i32, case: &str) {
        let mut expected = Picture::new(GLASS.size);
        let drawn = |p: Point| color(Point::new((p.y + offset) % 16, 15 - p.x));
        let points = expected.bounding_box().points();
        let Ok(()) = expected.draw_iter(points.map(|p| Pixel(p, Rgb888::from(drawn(p)))));
        let case = format!("{:?}: {case}", self.panel);
        assert_eq!(self.panel.picture().diff(&expected), None, "{case}");
        // RAM is not cleared, so after a brown-out the glass lights over noise.
        let mut reports = self.panel.take_violations();
        reports.retain(|report| report.kind() != ViolationKind::UnclearedRam);
        assert_eq!(reports, [], "{case}");
    }
}

fn panel(model: Model) -> Panel {
    Panel::new(model).glass_area(GLASS)
}

/// Inversion, idle mode or all pixels on, sleep, scroll, partial mode, pixel format, display off,
/// orientation, and what only this chip has.
#[rustfmt::skip]
fn upsets(model: Model) -> &'static [Commands] {
    match model {
        Model::Gc9201 => &[
            &[&[0x07, 0x10, 0x13]], &[&[0x07, 0x10, 0x1F]], &[&[0x10, 0x0A, 0x01]],
            &[&[0x33, 0, 5]], &[&[0x35, 0, 4]], &[&[0x03, 0x12, 0x28]], &[&[0x07, 0, 0]],
            &[&[0x01, 0x02, 0x1C]], &[&[0x11, 0, 0]], &[&[0x0F, 0x0B, 0x00]], &[&[0x66, 0, 1]],
            &[&[0x0C, 0x01, 0x10]], &[&[0x36, 0, 1]],
        ],
        Model::Ssd1355 => &[
            &[&[0x21]], &[&[0x23]], &[&[0x10]], &[&[0x33, 2, 12, 2], &[0x37, 5]],
            &[&[0x30, 2, 5], &[0x12]], &[&[0x3A, 0x06]], &[&[0x28]], &[&[0x36, 0x00, 0x02]],
            &[&[0xFD, 0xB3], &[0xC9, 7], &[0xC8, 3], &[0xCA, 20]], &[&[0x51, 0x10]], &[&[0x01]],
            &[&[0x10], &[0xFD, 0xB3], &[0xB3, 0x00], &[0xFD, 0x16]], &[&[0x2A, 1, 1]],
        ],
        _ => &[
            &[&[0x20]], &[&[0x39]], &[&[0x10]], &[&[0x33, 0, 2, 0, 9, 0, 229], &[0x37, 0, 5]],
            &[&[0x30, 0, 2, 0, 5], &[0x12]], &[&[0x3A, 0x66]], &[&[0x28]], &[&[0x36, 0xC4]],
            &[&[0xFE], &[0xEF], &[0xF6, 0xC6], &[0xFE], &[0xEE]],
        ],
    }
}

/// A seller's table for the usual glass that does all it can to disturb a picture.
#[rustfmt::skip]
fn rough_table(model: Model) -> &'static [Step<'static>] {
    macro_rules! galaxycore {
        ($access:literal) => {&[
            Write(0x01, &[]), Wait(120), Write(0x28, &[]), Write(0x10, &[]), Wait(120),
            Write(0xFE, &[]), Write(0xEF, &[]), Write(0xB6, &[0x00, 0x40, 0x1D]), Write(0xC3, &[0x13]),
            Write(0x20, &[]), Write(0x3A, &[0x06]), Write(0x36, &[$access]), Write(0x13, &[]),
            Write(0x37, &[0, 0]), Write(0x53, &[0x24]), Write(0x51, &[0xFF]),
            Write(0xB6, &[0x00, 0x00, 0x1D]), Write(0x21, &[]), Write(0x11, &[]), Wait(120), Write(0x29, &[]),
        ]};
    }
    match model {
        Model::Gc9a01a => galaxycore!(0x48),
        Model::Gc9308 => galaxycore!(0x90),
        Model::Gc9201 => &[
            Write(0x07, &[0, 0]), Write(0x10, &[0, 1]), Write(0x10, &[0, 0]), Write(0x11, &[0, 0]),
            Write(0x01, &[0x02, 0x1C]), Write(0x30, &[0, 1]), Wait(50), Write(0x11, &[0x00, 0x18]),
            Write(0x14, &[0x63, 0x7C]), Write(0x10, &[0x08, 0x00]), Write(0x11, &[0x10, 0x3B]), Wait(50),
            Write(0x01, &[0x01, 0x1C]), Write(0x03, &[0x10, 0x30]), Write(0x30, &[0, 0]),
            Write(0x33, &[0, 0]), Write(0x34, &[0, 0xDB]), Write(0x35, &[0, 0]), Write(0x20, &[0, 0]),
            Write(0x21, &[0, 0]), Write(0x07, &[0x00, 0x12]), Wait(50), Write(0x07, &[0x10, 0x17]),
        ],
        _ => &[
            Write(0x01, &[]), Write(0xFD, &[0xB3]), Write(0x10, &[]), Write(0x28, &[]), Write(0x21, &[]),
            Write(0xD7, &[0x02]), Write(0xB3, &[0x01]), Write(0x51, &[0x00]), Write(0xCA, &[0x7F]),
            Write(0xC9, &[0x00]), Write(0xD3, &[0x05]), Write(0x36, &[0x88, 0x01]), Write(0x3A, &[0x06]),
            Write(0x13, &[]), Write(0x20, &[]), Write(0x51, &[0xF0]), Write(0xD7, &[0x03]),
            Write(0x11, &[]), Write(0x29, &[]), Write(0xFD, &[0xB0]),
        ],
    }
}

/// The registers that hold a value, without those of the window and the enable masks.
fn registers(panel: &Panel) -> Vec<(u8, Vec<u8>)> {
    let kept = |opcode: &u8| !matches!(opcode, 0x20..=0x2B | 0x36..=0x39 | 0x84..=0x8A | 0xFD);
    let value = |opcode| Some((opcode, panel.register(opcode)?));
    (0..=255).filter(kept).filter_map(value).collect()
}

fn cures_each_upset<C: Accepts<Spi4, Rgb565> + HasScroll>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip.clone());
    let tuned = registers(&bench.panel);
    for offset in [0, 3] {
        for upset in upsets(model) {
            // Until its first scroll, each display is one that has never used a mode.
            if offset == 0 {
                bench = Bench::attach(&bench.panel, chip.clone(), Power::Awake);
                scene(&mut bench.display).unwrap();
            }
            bench.upset(upset);
            bench.recover().unwrap();
            bench.shows_scene(offset, &format!("{upset:02X?}"));
            bench.display.clear(Rgb565::RED).unwrap();
            scene(&mut bench.display).unwrap();
            bench.shows_scene(offset, &format!("drawn after {upset:02X?}"));
        }
        bench.panel.power_cycle();
        block_on(bench.display.recover_async(&mut bench.panel.delay())).unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(offset, "a brown-out");
        bench.display.set_scroll_offset(3).unwrap();
    }

    for power in [Power::Awake, Power::Unknown] {
        let mut reset = bench.panel.reset();
        reset.set_low().unwrap();
        bench.panel.delay().delay_ms(1000);
        bench = Bench::attach(&bench.panel, chip.clone(), power);
        bench.recover().unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(0, "attached after a reset");
        let now = registers(&bench.panel);
        let lost = Vec::from_iter(tuned.iter().filter(|register| !now.contains(register)));
        assert!(lost.is_empty(), "{model:?} lost {lost:02X?}");
    }
}

fn keeps_a_sound_picture<C: Accepts<Spi4, Rgb565> + HasScroll + HasPartial>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    assert_eq!(bench.flickers(), 0);
    let commands = bench.panel.take_commands();
    assert!(commands.iter().all(|command| command.pixels == 0));
    bench.shows_scene(0, "left alone");

    let inverted = bench.display.is_inverted();
    bench.display.set_inverted(!inverted).unwrap();
    bench.display.set_partial_area(2..9).unwrap();
    assert_eq!(bench.flickers(), 0);
    bench.display.set_display_on(false).unwrap();
    assert_eq!(bench.flickers(), 0);
    bench.display.set_display_on(true).unwrap();
    bench.display.reset_partial_area().unwrap();

    // Only 13h ends partial mode, and the model has it end the scroll until the next 37h is whole.
    bench.display.set_scroll_offset(3).unwrap();
    let has_gap = matches!(model, Model::Gc9a01a | Model::Gc9308);
    assert_eq!(bench.flickers(), if has_gap { 4 } else { 0 });
    bench.display.reset_scroll().unwrap();

    let (opcode, value): (_, &[u8]) = match model {
        Model::Gc9201 => (0x01, &[0x03, 0x1C]),
        Model::Ssd1355 => (0x51, &[0x30]),
        _ => (0xB6, &[0x00, 0x60, 0x1D]),
    };
    bench.display.send(Raw(opcode, value)).unwrap();
    assert_eq!(bench.flickers(), 0);
    assert_eq!(bench.panel.register(opcode).unwrap(), value);
}

fn leaves_a_sleeper_asleep<C: Accepts<Spi4, Rgb565>>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    let delay = &mut bench.panel.delay();
    let wake: Commands = match model {
        Model::Gc9201 => &[&[0x10, 0, 0], &[0x11, 0x10, 0x3B], &[0x07, 0x10, 0x17]],
        _ => &[&[0x11]],
    };
    for upset in 0..3 {
        bench.display.sleep(delay).unwrap();
        match upset {
            0 => assert_eq!(bench.flickers(), 0),
            1 => bench.upset(wake),
            _ => bench.panel.power_cycle(),
        }
        bench.recover().unwrap();
        assert_eq!(
            (bench.display.power(), bench.panel.is_asleep()),
            (Power::Asleep, true)
        );
        bench.display.wake(delay).unwrap();
        scene(&mut bench.display).unwrap();
        bench.shows_scene(0, &format!("woken after upset {upset}"));
    }
}

/// Cuts a recovery short at event `at`. Returns false if it has no such event.
fn cut_short<C: Controller>(bench: &mut Bench<C>, dropped: bool, at: usize) -> bool {
    let clock = &mut Clock(bench.panel.delay());
    if dropped {
        let mut future = Box::pin(bench.display.recover_async(clock));
        let context = &mut Context::from_waker(Waker::noop());
        return !(0..=at).any(|_| future.as_mut().poll(context).is_ready());
    }
    bench.faults.events.set(0);
    bench.faults.fail_at.set(Some(at));
    let failed = bench.display.recover(clock).is_err();
    bench.faults.fail_at.set(None);
    assert_eq!(failed, bench.faults.events.get() > at);
    failed
}

fn survives_each_cut<C: Accepts<Spi4, Rgb565>>(model: Model, chip: C) {
    let mut bench = Bench::start(panel(model), chip);
    let delay = &mut bench.panel.delay();
    let cases = [
        (Power::Awake, false, Cut::Halfway, false),
        (Power::Awake, false, Cut::After, true),
        (Power::Awake, true, Cut::Before, false),
        (Power::Asleep, true, Cut::After, false),
    ];
    for (power, dropped, cut, goes_on) in cases {
        bench.faults.cut.set(cut);
        for at in 0.. {
            if power == Power::Asleep {
                bench.display.sleep(delay).unwrap();
            }
            if !goes_on {
                bench.upset(upsets(model)[at % 8]);
            }
            let was_cut = cut_short(&mut bench, dropped, at);
            assert!([power, Power::Unknown].contains(&bench.display.power()));
            if !goes_on {
                bench.recover().unwrap();
                assert_eq!(bench.display.power(), power);
            }
            bench.display.wake(delay).unwrap();
            scene(&mut bench.display).unwrap();
            let case = format!("{power:?} {cut:?} at {at}, dropped: {dropped}");
            let reports = bench.panel.take_violations().into_iter();
            let mut reports = reports.filter(|report| {
                let is_split = report.to_string().contains("BAh, BBh and BCh");
                report.kind() != ViolationKind::ParameterCount && !is_split
            });
            assert_eq!(reports.next(), None, "{case}");
            bench.shows_scene(0, &case);
            if !was_cut {
                assert!(at > 20);
                break;
            }
        }
    }
}

macro_rules! chip_tests {
    ($($module:ident: $chip:ident, $preset:ident;)+) => {$(
        mod $module {
            use super::*;

            fn chips() -> [$chip; 3] {
                let table = rough_table(Model::$chip);
                [$chip::$preset(), $chip::default().with_vendor_table(table), $chip::default().with_table(table)]
            }

            #[test]
            fn each_upset_is_cured() {
                chips().into_iter().for_each(|chip| cures_each_upset(Model::$chip, chip));
            }

            #[test]
            fn a_sound_picture_stays_after_every_transfer() {
                chips().into_iter().for_each(|chip| keeps_a_sound_picture(Model::$chip, chip));
            }

            #[test]
            fn a_display_that_is_meant_to_sleep_does() {
                chips().into_iter().for_each(|chip| leaves_a_sleeper_asleep(Model::$chip, chip));
            }

            #[test]
            fn a_cut_at_each_transfer_is_survived() {
                chips()[..2].iter().for_each(|chip| survives_each_cut(Model::$chip, *chip));
            }
        }
    )+};
}

chip_tests! {
    gc9a01a: Gc9a01a, round_1_28;
    gc9308: Gc9308, eros_q;
    gc9201: Gc9201, h20tm114a;
    ssd1355: Ssd1355, glass_128x128;
}

#[test]
fn renderers_and_framebuffers_send_everything_afterwards() {
    let mut bench = Bench::start(panel(Model::Gc9a01a), Gc9a01a::default());
    let (mut words, mut memory) = ([0; 400], [0; 400]);
    let mut renderer = Renderer::new(&mut words).skip_unchanged();
    let mut framebuffer = Framebuffer::new(&mut memory, bench.display.bounding_box()).unwrap();
    let Ok(()) = scene(&mut framebuffer);
    for renders in [true, true, false, false] {
        bench.panel.power_cycle();
        bench.recover().unwrap();
        match renders {
            true => renderer.render(&mut bench.display, |canvas: &mut Canvas| scene(canvas)),
            false => framebuffer.flush(&mut bench.display),
        }
        .unwrap();
        bench.shows_scene(0, "sent again");
    }
}

#[test]
fn an_ssd1355_keeps_its_deep_sleep_its_lock_and_its_supply_pin() {
    let chip = Ssd1355::default().with_vendor_table(rough_table(Model::Ssd1355));
    let mut bench = Bench::start(panel(Model::Ssd1355), chip);
    bench.flickers();
    let commands = bench.panel.take_commands().into_iter();
    let pins = commands.filter(|command| command.opcode == 0xD7);
    assert_eq!(Vec::from_iter(pins.map(|c| c.parameters)), [[0x03]]);
    assert_eq!(bench.panel.register(0xFD).unwrap(), [0xB0]);

    bench.display.deep_sleep(&mut bench.panel.delay()).unwrap();
    bench.panel.power_cycle();
    bench.recover().unwrap();
    assert_eq!(bench.display.power(), Power::DeepSleep);
    assert_eq!(
        [0xB3, 0xD3].map(|r| bench.panel.register(r).unwrap()),
        [[0x00], [0x05]]
    );
    bench.display.wake(&mut bench.panel.delay()).unwrap();
    scene(&mut bench.display).unwrap();
    bench.shows_scene(0, "woken");
}

#[test]
fn a_gc9201_keeps_the_users_tuning_and_a_gc9a01a_the_users_brightness() {
    let mut bench = Bench::start(panel(Model::Gc9201), Gc9201::default());
    bench.display.send(Raw(0x13, &[0x00, 0x05])).unwrap();
    bench.panel.power_cycle();
    bench.recover().unwrap();
    assert_eq!(bench.panel.register(0x13).unwrap(), [0x00, 0x05]);

    let chip = Gc9a01a::default().with_vendor_table(rough_table(Model::Gc9a01a));
    let mut bench = Bench::start(panel(Model::Gc9a01a), chip);
    bench.display.set_brightness(9).unwrap();
    bench.flickers();
    let commands = bench.panel.take_commands().into_iter();
    let levels = commands.filter(|command| command.opcode == 0x51);
    assert_eq!(Vec::from_iter(levels.map(|c| c.parameters)), [[9]]);
}

#[test]
fn the_second_lane_comes_back_after_a_brown_out() {
    let panel = panel(Model::Gc9a01a).wiring(Wiring::Spi3);
    let bus = bus::dual_lane(panel.sck(), panel.sda(), panel.dc(), panel.cs());
    let builder = Builder::new(Gc9a01a::default(), bus).panel_area(GLASS);
    let mut display = builder.attach(Power::Awake).unwrap();
    display.recover(&mut panel.delay()).unwrap();
    display.clear(Rgb565::RED).unwrap();
    assert_eq!(panel.picture().pixel(Point::new(15, 15)), Some(Rgb888::RED));
}

/// A chip that has only the methods without a default, and a table.
#[derive(Clone)]
struct Foreign(Gc9a01a);

impl Accepts<Spi4, Rgb565> for Foreign {}

macro_rules! hand_on {
    ($($method:ident: $script:ty),+) => {$(
        fn $method(&self, settings: &Settings, script: &mut $script) {
            self.0.$method(settings, script);
        }
    )+};
}

impl Controller for Foreign {
    const RAM: Size = Size::new(240, 240);

    hand_on!(soft_reset: TimedScript, start: TimedScript, switch_on: TimedScript);
    hand_on!(sleep: TimedScript, wake: TimedScript);
    hand_on!(configure: Script, set_inversion: Script, set_display: Script);

    fn defaults(&self, settings: &mut Settings) {
        self.0.defaults(settings);
    }

    fn table(&self) -> impl Iterator<Item = Step<'_>> {
        self.0.table()
    }

    fn window(&self, settings: &Settings, area: Window, _: Option<Window>, sink: &mut impl Sink) {
        self.0.window(settings, area, None, sink);
    }
}

#[test]
fn a_chip_from_another_crate_recovers_by_default() {
    let chip = Foreign(Gc9a01a::default());
    let mut bench = Bench::start(panel(Model::Gc9a01a), chip.clone());
    assert_eq!(bench.flickers(), 0);
    bench.upset(&[&[0x20], &[0x3A, 0x66], &[0x28], &[0x10]]);
    bench.recover().unwrap();
    bench.shows_scene(0, "upset");
    leaves_a_sleeper_asleep(Model::Gc9a01a, chip);
}
