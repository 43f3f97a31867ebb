//! `flush_on_tear` against a model of the scan, on a bus that takes its time.

use std::{cell::RefCell, rc::Rc};

use embassy_futures::block_on;
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{
    delay::DelayNs,
    spi::{ErrorKind, ErrorType, Operation, SpiDevice},
};
use ramwr::{
    Builder, Display, Framebuffer, Raw, Rotation,
    Step::Write,
    bus::{self, Dma, wiring::Spi4},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::{Accepts, HasScroll, HasTearing},
    sim::{Model, Panel, Pin},
};

use crate::rig::{orientations, rect};

/// Reads each row of RAM at the moment at which the chip does.
struct Scanner {
    panel: Panel,
    model: Model,
    megahertz: u64,
    /// The times in nanoseconds at which rows are still to be read, the latest first.
    due: Vec<(u64, i32)>,
    seen: Vec<(i32, Vec<Rgb888>)>,
}

impl Scanner {
    /// The rows of RAM, and the lines of blanking between the pulse and the first of them.
    fn lines(&self) -> (i32, i32) {
        match self.model {
            Model::Gc9201 => (220, 16),
            Model::Ssd1355 => (160, 0),
            _ => (240, 8),
        }
    }

    /// The row of RAM that the chip reads for its line number `line`.
    fn row(&self, line: i32) -> i32 {
        let byte = |opcode, at: usize| self.panel.register(opcode).map_or(0, |r| r[at].into());
        let (top, length, offset) = match self.model {
            Model::Gc9201 => (
                byte(0x32, 1),
                byte(0x31, 1) + 1 - byte(0x32, 1),
                byte(0x33, 1),
            ),
            Model::Ssd1355 => (byte(0x33, 0), byte(0x33, 1), byte(0x37, 0) - byte(0x33, 0)),
            _ => (byte(0x33, 1), byte(0x33, 3), byte(0x37, 1) - byte(0x33, 1)),
        };
        let line: i32 = match (top..top + length).contains(&line) {
            true => top + (line - top + offset) % length,
            false => line,
        };
        // With ML set, the first line is the last row (section 6.2.15).
        let is_galaxycore = matches!(self.model, Model::Gc9a01a | Model::Gc9308);
        if is_galaxycore && byte(0x36, 0) & 0x10 != 0 {
            239 - line
        } else {
            line
        }
    }

    fn read(&self, row: i32) -> Vec<Rgb888> {
        let columns = (0..).step_by(5);
        Vec::from_iter(columns.map_while(|x| self.panel.ram_pixel(Point::new(x, row))))
    }

    fn now(&self) -> u64 {
        self.panel.now().as_nanos() as u64
    }

    fn pass(&mut self, nanoseconds: u64) {
        self.panel.delay().delay_ns(nanoseconds as u32);
        while let Some(&(_, row)) = self.due.last().filter(|due| due.0 <= self.now()) {
            self.seen.push((row, self.read(row)));
            self.due.pop();
        }
    }
}

struct Timed(Rc<RefCell<Scanner>>);

impl ErrorType for Timed {
    type Error = ErrorKind;
}

impl SpiDevice for Timed {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        let ([Operation::Write(bytes)], scanner) = (operations, &mut *self.0.borrow_mut()) else {
            return Err(ErrorKind::Other);
        };
        // Bytes arrive at the end of their time, sixteen pixels at once.
        for chunk in bytes.chunks(32) {
            scanner.pass(8000 * chunk.len() as u64 / scanner.megahertz);
            scanner.panel.spi().write(chunk).unwrap();
        }
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Timed {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        SpiDevice::transaction(self, operations)
    }
}

type Setup<C> = Builder<Dma<bus::Spi<Timed, Pin>>, C>;

struct Bench<C> {
    scanner: Rc<RefCell<Scanner>>,
    display: Display<Dma<bus::Spi<Timed, Pin>>, C>,
    /// The lines from the start of blanking to the pulse.
    pulse_line: i32,
    flushes: u8,
}

impl<C: Accepts<Spi4, Rgb565> + HasTearing + HasScroll> Bench<C> {
    fn new(model: Model, chip: C, megahertz: u64, set_up: fn(Setup<C>) -> Setup<C>) -> Self {
        let panel = Panel::new(model);
        let scanner = Rc::new(RefCell::new(Scanner {
            panel: panel.clone(),
            model,
            megahertz,
            due: vec![],
            seen: vec![],
        }));
        let bus = Dma(bus::spi(Timed(scanner.clone()), panel.dc()));
        let mut display = set_up(Builder::new(chip, bus))
            .init(&mut panel.delay())
            .unwrap();
        display.set_tearing_effect(true).unwrap();
        Self {
            scanner,
            display,
            pulse_line: 0,
            flushes: 0,
        }
    }

    /// Changes `areas` of a framebuffer at `corner`, and says whether each frame that the chip scans
    /// is all old or all new. Every other call is async.
    fn is_whole(&mut self, corner: Point, areas: &[Rectangle]) -> bool {
        let (panel, display) = (self.scanner.borrow().panel.clone(), &mut self.display);
        let area = Rectangle::new(corner, display.size() + Size::new(24, 24));
        let mut memory = vec![0; Framebuffer::<Rgb565>::words(area.size)];
        let mut framebuffer = Framebuffer::new(&mut memory, area).unwrap();
        framebuffer.flush(display).unwrap();
        self.flushes += 1;
        let color = |p: Point| Rgb565::new(p.x as u8, p.y as u8, 1 + self.flushes % 30);
        for area in areas {
            let Ok(()) = framebuffer.fill_contiguous(area, area.points().map(color));
        }

        let [before, pulse] = [(); 2].map(|()| {
            block_on(display.wait_for_tear_async(&mut panel.te())).unwrap();
            self.scanner.borrow().now()
        });
        let mut scanner = self.scanner.borrow_mut();
        let (rows, blank) = scanner.lines();
        let line_time = (pulse - before) / (rows + blank) as u64;
        // The flush starts on the next pulse. That frame and the one after it are watched.
        let lines = (1..3).flat_map(|frame| (0..rows).map(move |line| (frame, line)));
        let due = lines.map(|(frame, line)| {
            let lines = frame * (rows + blank) + blank + line - self.pulse_line;
            (pulse + lines as u64 * line_time, scanner.row(line))
        });
        scanner.due = due.rev().collect();
        let old = Vec::from_iter((0..rows).map(|row| scanner.read(row)));
        drop(scanner);
        match self.flushes % 2 {
            0 => framebuffer.flush_on_tear(display, &mut panel.te(), &mut panel.delay(), 50),
            _ => block_on(framebuffer.flush_on_tear_async(display, &mut panel.te())),
        }
        .unwrap();
        assert!(!framebuffer.is_dirty());

        let mut scanner = self.scanner.borrow_mut();
        scanner.pass(100_000_000);
        let seen = std::mem::take(&mut scanner.seen);
        let new = Vec::from_iter((0..rows).map(|row| scanner.read(row)));
        drop(scanner);
        assert_ne!(old, new);
        let shows = |frame: &[(i32, _)], picture: &[Vec<_>]| {
            frame
                .iter()
                .all(|(row, pixels)| picture[*row as usize] == *pixels)
        };
        let (first, second) = seen.split_at(rows as usize);

        // What arrived is what direct drawing gives.
        let picture = panel.picture();
        for area in areas {
            display
                .fill_contiguous(area, area.points().map(color))
                .unwrap();
        }
        assert_eq!(panel.picture().diff(&picture), None);
        assert_eq!(panel.take_violations(), []);
        (shows(first, &old) || shows(first, &new)) && shows(second, &new)
    }

    fn full_frame_is_whole(&mut self) -> bool {
        self.is_whole(Point::zero(), &[self.display.bounding_box()])
    }

    /// Whether whole frames stay whole in each rotation.
    fn rotations(&mut self) -> [bool; 4] {
        use Rotation::*;
        [Deg0, Deg90, Deg180, Deg270].map(|rotation| {
            self.display.set_orientation(rotation).unwrap();
            self.full_frame_is_whole()
        })
    }

    /// Whole frames, plain and scrolled, and `parts` of a framebuffer that is off the tiles' grid.
    fn assert_never_tears(mut self, parts: &[Rectangle]) {
        for orientation in orientations() {
            self.display.set_orientation(orientation).unwrap();
            assert!(self.full_frame_is_whole(), "{orientation:?}");
            let off_grid = Point::new(-3, -13);
            assert!(self.is_whole(off_grid, parts), "{orientation:?}, parts");
            self.display.set_scroll_area(5, 18).unwrap();
            self.display.set_scroll_offset(99).unwrap();
            assert!(self.full_frame_is_whole(), "{orientation:?}, scrolled");
            self.display.set_scroll_offset(0).unwrap();
        }
    }
}

fn side_by_side() -> [Rectangle; 2] {
    [rect(8, 8, 96, 200), rect(136, 8, 96, 200)]
}

fn gc9a01a(megahertz: u64) -> Bench<Gc9a01a> {
    Bench::new(Model::Gc9a01a, Gc9a01a::default(), megahertz, |builder| {
        builder
    })
}

#[test]
fn a_gc9a01a_does_not_tear_at_80_mhz() {
    gc9a01a(80).assert_never_tears(&side_by_side());
}

#[test]
fn two_areas_side_by_side_do_not_tear() {
    assert!(gc9a01a(80).is_whole(Point::zero(), &side_by_side()));
}

#[test]
fn a_gc9308_does_not_tear_at_100_mhz() {
    let bench = Bench::new(Model::Gc9308, Gc9308::alcatel_2019g(), 100, |builder| {
        builder
    });
    bench.assert_never_tears(&side_by_side());
}

#[test]
fn a_gc9201_does_not_tear_at_the_speed_of_a_parallel_bus() {
    let bench = Bench::new(Model::Gc9201, Gc9201::default(), 80, |builder| builder);
    bench.assert_never_tears(&[rect(8, 8, 70, 160), rect(96, 8, 70, 160)]);
}

#[test]
fn whole_frames_follow_the_scan_of_an_ssd1355_at_20_mhz() {
    let bench = Bench::new(Model::Ssd1355, Ssd1355::default(), 20, |builder| builder);
    bench.assert_never_tears(&[rect(0, 0, 160, 160)]);
}

#[test]
fn the_order_allows_for_gs_ml_a7_and_odd_glass() {
    let vendor = Gc9a01a::default().with_vendor_table(&[Write(0x36, &[0x88])]);
    let mut bench = Bench::new(Model::Gc9a01a, vendor, 80, |builder| builder);
    assert_eq!(bench.rotations(), [true; 4]);
    let mut bench = Bench::new(Model::Gc9a01a, Gc9a01a::default(), 80, |builder| {
        builder.mirrored_glass(true).round()
    });
    // A clone is a handle on the same panel.
    drop(bench.scanner.borrow().panel.clone().mirrored().round());
    assert_eq!(bench.rotations(), [true; 4]);
    for command in [Raw(0x36, &[0x18]), Raw(0xB6, &[0x00, 0x60])] {
        let mut bench = gc9a01a(80);
        bench.display.send(command).unwrap();
        assert_eq!(bench.rotations(), [true; 4], "{command:?}");
    }

    let mut bench = Bench::new(Model::Gc9201, Gc9201::default(), 80, |builder| builder);
    bench.display.send(Raw(0x01, &[0x03, 0x1C])).unwrap();
    assert_eq!(bench.rotations(), [true; 4]);
    let vendor = Ssd1355::default().with_vendor_table(&[Write(0x36, &[0x48, 0x01])]);
    let mut bench = Bench::new(Model::Ssd1355, vendor, 20, |builder| builder);
    assert_eq!(bench.rotations(), [true; 4]);
}

#[test]
fn the_speeds_in_the_manual_hold() {
    assert_eq!(gc9a01a(66).rotations(), [true; 4]);
    assert!(gc9a01a(57).full_frame_is_whole());
    assert_eq!(gc9a01a(40).rotations(), [false; 4]);

    // A slower bus stays behind the scan, if the pulse comes after the first strip.
    for megahertz in [30, 55] {
        let mut bench = gc9a01a(megahertz);
        bench.display.set_tear_scanline(16).unwrap();
        bench.pulse_line = 16;
        assert_eq!(bench.rotations(), [true; 4], "{megahertz} MHz");
    }
    let mut bench = Bench::new(Model::Gc9201, Gc9201::default(), 40, |builder| builder);
    bench.display.send(Raw(0x0F, &[0x03, 0x01])).unwrap();
    assert_eq!(bench.rotations(), [true; 4]);
}

#[test]
fn an_upright_frame_is_still_one_window() {
    let mut bench = gc9a01a(80);
    assert!(bench.full_frame_is_whole());
    let commands = bench.scanner.borrow().panel.take_commands();
    let frames = commands
        .iter()
        .filter(|command| command.pixels == 240 * 240);
    // The clear of start-up, the first flush, and the one on the pulse.
    assert_eq!(frames.count(), 3);
}
