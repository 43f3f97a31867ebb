//! Faults that users of other display drivers have met, and bad input. Those about exact bytes are
//! in `tests/wire`, and those about buses in `buses.rs`.

use std::cell::Cell;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888, raw::RawU16},
    prelude::*,
};
use ramwr::{
    Builder, DrawError, Error, Framebuffer, MAX_HIDDEN_COLORS, Power, Renderer, Rotation, TestCard,
    bus::{self, Serial},
    chips::{Gc9a01a, Ssd1355},
    sim::{self, Model, Panel},
};

use crate::rig::{
    Options, Rig,
    action::{Action, Draw, Layout},
    gc9a01a, orientations, rect,
    setups::each_chip,
    windows,
};

/// Runs `test` for each chip, on a path that turns a drawing into an action: direct, renderer and
/// framebuffer.
fn on_every_path(test: impl Fn(&mut Rig, fn(Draw) -> Action)) {
    let paths: [fn(Draw) -> Action; 3] = [
        Action::Draw,
        |draw| Action::Render(500, true, vec![draw]),
        |draw| Action::Flush(vec![draw]),
    ];
    for setup in each_chip() {
        for path in paths {
            let mut rig = Rig::start(setup, &Options::small(), false);
            rig.run(Action::NewFramebuffer(rig.reference.screen()));
            test(&mut rig, path);
        }
    }
}

#[test]
fn an_image_over_an_edge_keeps_its_rows() {
    let (panel, mut display) = gc9a01a();
    let color = |n: i32| Rgb565::from(RawU16::new(n as u16));
    display
        .fill_contiguous(&rect(-3, 0, 16, 4), (0..64).map(color))
        .unwrap();
    let picture = panel.picture();
    for Point { x, y } in rect(0, 0, 14, 5).points() {
        let expected = if x < 13 && y < 4 {
            color(16 * y + 3 + x).into()
        } else {
            Rgb888::BLACK
        };
        assert_eq!(picture.pixel(Point::new(x, y)), Some(expected));
    }
    on_every_path(|rig, path| {
        for (x, y) in [(-3, -2), (30, -2), (-3, 35), (30, 35)] {
            rig.check(path(Draw::Contiguous(rect(x, y, 16, 4), 1, Some(64))));
        }
    });
}

#[test]
fn pixels_off_the_screen_are_left_out() {
    on_every_path(|rig, path| {
        let places = [
            (0, -1),
            (-1, 0),
            (0, 0),
            (43, 5),
            (5, 37),
            (65_537, 1),
            (i32::MAX, 0),
            (i32::MIN, 0),
        ];
        rig.check(path(Draw::Pixels(
            places.map(|place| (place.into(), 1)).into(),
        )));
    });
}

#[test]
fn a_buffered_pixel_past_the_right_edge_dirties_nothing() {
    let (panel, mut display) = gc9a01a();
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(display.size())];
    let mut framebuffer = Framebuffer::new(&mut memory, display.bounding_box()).unwrap();
    assert!(framebuffer.is_dirty());
    framebuffer.flush(&mut display).unwrap();
    let Ok(()) = Pixel(Point::new(240, 5), Rgb565::RED).draw(&mut framebuffer);
    assert!(!framebuffer.is_dirty());
    framebuffer.invalidate();
    framebuffer.flush(&mut display).unwrap();
    assert_eq!(panel.picture(), sim::Picture::new(display.size()));
}

#[test]
fn a_fill_costs_only_its_visible_part_and_reaches_the_last_row_and_column() {
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::default(), false);
        let Size { width, height } = rig.reference.screen().size;
        let (right, bottom) = (width as i32 - 1, height as i32 - 1);
        for (draw, pixels) in [
            (
                Draw::Solid(rect(right - 9, bottom - 9, 1000, 1000), 1),
                vec![100],
            ),
            (
                Draw::Solid(rect(i32::MIN, i32::MIN, u32::MAX, u32::MAX), 2),
                vec![(width * height) as usize],
            ),
            (Draw::Clear(3), vec![(width * height) as usize]),
            (Draw::Pixels(vec![(Point::new(right, bottom), 4)]), vec![1]),
        ] {
            rig.check(draw);
            assert_eq!(windows(&rig), pixels);
        }
        for area in [
            rect(5, 5, 0, 9),
            rect(5, 5, 9, 0),
            rect(right + 1, 0, 9, 9),
            rect(0, i32::MIN, 9, 1 << 31),
        ] {
            assert_eq!(
                rig.cost(Draw::Solid(area, 5)) + rig.cost(Draw::Contiguous(area, 6, None)),
                0
            );
        }
    }
}

#[test]
fn a_short_iterator_changes_only_its_pixels_and_an_endless_one_ends() {
    on_every_path(|rig, path| {
        for count in [Some(0), Some(1), Some(30), Some(31), Some(275), None] {
            rig.check(path(Draw::Contiguous(
                rect(-1, 2, 30, 20),
                count.unwrap_or(999) as u32,
                count,
            )));
        }
    });
}

#[test]
fn hidden_colours_are_skipped_up_to_the_limit_and_no_further() {
    let (panel, mut display) = gc9a01a();
    let limit = MAX_HIDDEN_COLORS;
    let taken = Cell::new(0);
    let counted = || std::iter::repeat_with(|| taken.set(taken.get() + 1)).map(|()| Rgb565::RED);
    for area in [
        rect(-1 - limit as i32, 0, limit + 2, 1),
        rect(i32::MIN, i32::MIN, u32::MAX, u32::MAX),
        rect(0, 0, u32::MAX, 2),
    ] {
        assert_eq!(
            display.fill_contiguous(&area, counted()),
            Err(DrawError::TooManyHiddenColors)
        );
    }
    assert_eq!((taken.get(), panel.traffic().bytes), (0, 0));

    display
        .fill_contiguous(&rect(239, 239, u32::MAX, u32::MAX), counted())
        .unwrap();
    assert_eq!(taken.get(), 1);
    display
        .fill_contiguous(
            &rect(-(limit as i32), 0, limit + 1, 1),
            std::iter::repeat(Rgb565::RED),
        )
        .unwrap();
    assert_eq!(panel.picture().pixel(Point::zero()), Some(Rgb888::RED));
}

#[test]
fn a_block_equals_its_single_pixels_in_every_orientation_on_an_offset_glass() {
    let block = rect(4, 7, 3, 2);
    for setup in each_chip() {
        for orientation in orientations() {
            let picture = |actions: Vec<Action>| {
                let mut rig = Rig::start(
                    setup,
                    &Options {
                        orientation,
                        ..Options::small()
                    },
                    false,
                );
                actions.into_iter().for_each(|action| rig.check(action));
                rig.panel.picture()
            };
            let singles = picture(
                block
                    .points()
                    .zip(1..)
                    .map(|pixel| Draw::Pixels(vec![pixel]).into())
                    .collect(),
            );
            assert_eq!(
                picture(vec![Action::Bytes(block, 1, Layout::Exact)]),
                singles
            );
        }
    }
}

#[test]
fn a_second_init_and_a_second_display_get_their_own_window_commands() {
    for setup in each_chip() {
        let [mut first, mut second] = [(); 2].map(|()| Rig::start(setup, &Options::small(), false));
        let block = Draw::Solid(rect(4, 7, 3, 2), 1);
        let bytes = first.cost(block.clone());
        assert_eq!(second.cost(block.clone()), bytes);
        first.run(Action::Init);
        assert_eq!(first.cost(block), bytes);
        assert!(first.verify() > 0 && second.verify() > 0);
    }
}

#[test]
fn a_slice_that_does_not_fit_is_refused_with_what_was_expected() {
    let (panel, mut display) = gc9a01a();
    let area = rect(1, 1, 3, 2);
    let length = |expected, actual| Err(Error::Length { expected, actual });
    assert_eq!(display.write_bytes(&area, &[0; 11]), length(12, 11));
    assert_eq!(display.write_bytes(&area, &[0; 13]), length(12, 13));
    assert_eq!(
        display.write_bytes(&rect(0, 0, 0, 5), &[0; 2]),
        length(0, 2)
    );
    assert_eq!(display.write_bytes(&rect(0, 0, 0, 5), &[]), Ok(()));
    assert_eq!(display.write_pixels(&area, &[0; 5]), length(6, 5));
    assert_eq!(
        display.write_bytes_strided(&area, &[0; 15], 10),
        length(16, 15)
    );
    assert_eq!(
        display.write_pixels_strided(&area, &[0; 7], 5),
        length(8, 7)
    );
    for stride in [5, usize::MAX] {
        let error = display
            .write_bytes_strided(&area, &[0; 99], stride)
            .unwrap_err();
        assert_eq!(error.to_string(), "stride must be at least 6");
    }
    for area in [
        rect(238, 0, 3, 2),
        rect(-1, 0, 3, 2),
        rect(0, 239, 3, 2),
        rect(65_536, 0, 3, 2),
    ] {
        let error = display.write_bytes(&area, &[0; 12]).unwrap_err();
        assert_eq!(error.to_string(), "the area must lie within 240x240 pixels");
        assert_eq!(display.window(&area).err(), Some(error));
    }

    let mut window = display.window(&area).unwrap();
    assert_eq!(window.write_bytes(&[0; 3]), length(2, 3));
    assert_eq!(window.write_pixels(&[0; 7]), length(6, 7));
    assert_eq!(window.write_bytes(&[]), Ok(()));
    assert_eq!(panel.traffic().bytes, 0);
    window.write_pixels(&[0; 4]).unwrap();
    assert_eq!(window.remaining(), 2);
    assert_eq!(window.finish(), length(6, 4));
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_configuration_that_cannot_work_is_refused() {
    let panel = Panel::new(Model::Ssd1355);
    let builder = || Builder::new(Ssd1355::default(), Serial(panel.interface()));
    for area in [rect(1, 0, 128, 160), rect(0, -1, 20, 20), rect(0, 0, 0, 20)] {
        let error = builder().panel_area(area).init(&mut panel.delay()).err();
        assert_eq!(
            error,
            Some(Error::OutOfBounds {
                bounds: Size::new(128, 160)
            })
        );
    }
    let error = builder()
        .panel_area(rect(0, 0, 128, 15))
        .build()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the panel area's height must be from 16 to 160"
    );
    assert_eq!(
        builder().buffer([0; 15]).build().err(),
        Some(Error::TooLittleMemory {
            needed: 16,
            given: 15
        })
    );
    let limited = bus::Limited::new(Serial(panel.interface())).max_transfer(127);
    assert_eq!(
        Builder::new(Ssd1355::default(), limited)
            .build()
            .unwrap_err()
            .to_string(),
        "max_transfer must be at least 128"
    );

    let mut display = builder().build().unwrap();
    assert_eq!(display.clear(Rgb565::RED), Err(DrawError::NotStarted));
    assert_eq!(display.wake(&mut panel.delay()), Err(Error::NotStarted));
    assert_eq!(
        Renderer::new(&mut [0; 64]).render(&mut display, |_| Ok(())),
        Err(Error::NotStarted)
    );
    assert_eq!(panel.traffic().bytes, 0);
}

#[test]
fn a_running_panel_is_taken_over_without_a_reset_or_a_flicker() {
    macro_rules! take_over {
        ($($chip:ident)+) => {$(for power in [Power::Awake, Power::Asleep, Power::Unknown] {
            let panel = Panel::new(Model::$chip);
            let builder = || {
                let bus = bus::spi(panel.spi(), panel.dc());
                Builder::new(ramwr::chips::$chip::default(), bus).reset_pin(panel.reset()).orientation(Rotation::Deg90)
            };
            let mut before = builder().init(&mut panel.delay()).unwrap();
            TestCard::new().draw(&mut before).unwrap();
            let picture = panel.picture();
            if power != Power::Awake {
                before.sleep(&mut panel.delay()).unwrap();
            }

            let (start, mut display) = (panel.now(), builder().attach(power).unwrap());
            panel.take_commands();
            display.wake(&mut panel.delay()).unwrap();
            Pixel(Point::zero(), Rgb565::WHITE).draw(&mut display).unwrap();
            assert_eq!(panel.picture().diff(&picture), None);
            assert_eq!(panel.violations(), []);
            assert!(panel.take_commands().iter().all(|command| ![0x10, 0x28].contains(&command.opcode) || Model::$chip == Model::Gc9201));
            assert_eq!(panel.now() == start, power == Power::Awake);
        })+};
    }
    take_over!(Gc9a01a Gc9308 Gc9201 Ssd1355);
}

#[test]
fn a_12_bit_chunk_may_end_in_half_a_byte_only_where_a_row_ends() {
    let panel = Panel::new(Model::Gc9a01a);
    let builder =
        Builder::new(Gc9a01a::default(), Serial(panel.interface())).color::<ramwr::Rgb444>();
    let mut display = builder.init(&mut panel.delay()).unwrap();
    let mut window = display.window(&rect(0, 0, 5, 2)).unwrap();
    assert_eq!(
        window.write_bytes(&[0xFF; 5]),
        Err(Error::Length {
            expected: 3,
            actual: 5
        })
    );
    for length in [8, 3, 5] {
        window.write_bytes(&[0xFF; 8][..length]).unwrap();
    }
    window.finish().unwrap();
    assert!(
        rect(0, 0, 5, 2)
            .points()
            .all(|point| panel.picture().pixel(point) == Some(Rgb888::WHITE))
    );
}
