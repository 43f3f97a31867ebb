//! What the renderer sends, and when it forgets.

use std::{cell::RefCell, convert::Infallible};

use embassy_futures::{block_on, yield_now};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
};
use ramwr::{
    Builder, Error, Renderer, Rgb444, Rotation,
    bus::{
        Dma, Serial,
        display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError},
    },
    chips::Gc9a01a,
    sim::{self, Model, Panel},
};

use crate::{
    rig::gc9a01a,
    rig::{
        Options, Rig,
        action::{Action, Draw, Layout},
        rect,
        setups::{each_chip, named},
        windows,
    },
};

fn dots(places: &[(i32, i32)], seed: u32) -> Vec<Draw> {
    places
        .iter()
        .map(|(x, y)| Draw::Solid(rect(*x, *y, 1, 1), seed))
        .collect()
}

#[test]
fn each_pixel_goes_out_once_in_any_memory() {
    let row = 22;
    for (skip, least) in [(false, row), (true, row + 37)] {
        let mut rig = Rig::start(named("Gc9a01a spi Rgb565"), &Options::small(), false);
        let frame = |words, seed| {
            Action::Render(
                words,
                skip,
                vec![Draw::Contiguous(rect(0, 0, 43, 37), seed, None), Draw::Card],
            )
        };
        assert_eq!(
            rig.attempt(&frame(least - 1, 0)),
            Err(Error::TooLittleMemory {
                needed: least,
                given: least - 1
            })
        );
        for words in (least..900).step_by(13) {
            rig.is_async = words % 2 == 0;
            rig.check(frame(words, words as u32));
            assert_eq!(windows(&rig).iter().sum::<usize>(), 43 * 37);
        }
    }
}

#[test]
fn the_memory_for_some_rows_gives_bands_of_that_height() {
    assert_eq!(
        [
            Renderer::words::<Rgb565>(239, 2),
            Renderer::words::<Rgb666>(239, 2),
            Renderer::words::<Rgb444>(239, 2)
        ],
        [240, 360, 180]
    );
    let (_, mut display) = gc9a01a();
    for rows in [1, 2, 4, 8, 24, 240] {
        let mut memory =
            vec![0; Renderer::words::<Rgb565>(240, rows) + Renderer::hash_words(display.size())];
        let mut bands = Vec::new();
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        renderer
            .render(&mut display, |canvas| {
                assert_eq!(canvas.bounding_box(), rect(0, 0, 240, 240));
                bands.push(canvas.band());
                Ok(())
            })
            .unwrap();
        assert_eq!(
            bands,
            (0..240)
                .step_by(rows.into())
                .map(|y| rect(0, y, 240, rows.into()))
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_drawable_outside_the_band_is_skipped() {
    struct Counted<'a>(Rectangle, &'a RefCell<usize>);

    impl Dimensions for Counted<'_> {
        fn bounding_box(&self) -> Rectangle {
            self.0
        }
    }

    impl Drawable for Counted<'_> {
        type Color = Rgb565;
        type Output = ();

        fn draw<D: DrawTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
            *self.1.borrow_mut() += 1;
            self.0
                .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
                .draw(target)
        }
    }

    let ((panel, mut display), calls) = (gc9a01a(), RefCell::new(0));
    let square = Counted(rect(5, 19, 2, 2), &calls);
    Renderer::new(&mut [0; 1200])
        .render(&mut display, |canvas| canvas.draw_visible(&square))
        .unwrap();
    assert_eq!(calls.take(), 2);
    assert!(
        square
            .0
            .points()
            .all(|point| panel.picture().pixel(point) == Some(Rgb888::RED))
    );
}

#[test]
fn only_changed_tiles_go_out_and_neighbours_share_a_window() {
    let mut rig = Rig::start(named("Gc9308 spi Rgb565"), &Options::default(), false);
    rig.run(Action::Render(40_000, true, vec![]));
    windows(&rig);
    rig.check(Action::Render(
        40_000,
        true,
        dots(
            &[(0, 0), (16, 7), (15, 8), (31, 15), (48, 0), (319, 239)],
            1,
        ),
    ));
    assert_eq!(windows(&rig), [32 * 16, 16 * 8, 16 * 8]);
}

#[test]
fn anything_else_that_touches_the_picture_makes_the_next_frame_go_out_whole() {
    let frame = Action::Render(900, true, vec![Draw::Card]);
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::small(), false);
        rig.run(Action::NewFramebuffer(rect(0, 0, 9, 9)));
        for disturbance in [
            Draw::Pixels(vec![(Point::new(3, 3), 1)]).into(),
            Action::Bytes(rect(3, 3, 2, 2), 1, Layout::Exact),
            Action::Flush(dots(&[(1, 1)], 1)),
            Action::Orient(Rotation::Deg180.into()),
            Action::ScrollOffset(1),
            Action::ScrollOffset(2),
            Action::Init,
        ] {
            rig.run(frame.clone());
            rig.run(Action::Tearing(true));
            assert_eq!(rig.cost(frame.clone()), 0);
            rig.run(disturbance.clone());
            windows(&rig);
            rig.check(frame.clone());
            assert_eq!(
                windows(&rig).iter().sum::<usize>(),
                43 * 37,
                "{disturbance:?}"
            );
        }
    }
}

#[test]
fn renderers_and_displays_can_be_paired_in_any_way() {
    let mut screens = [gc9a01a(), gc9a01a()];
    let (mut first, mut second) = ([0; 2560], [0; 2560]);
    let mut renderers =
        [&mut first, &mut second].map(|memory| Renderer::new(memory).skip_unchanged());
    for (renderer, screen, color) in [
        (0, 0, Rgb565::RED),
        (0, 1, Rgb565::RED),
        (1, 0, Rgb565::BLUE),
        (0, 0, Rgb565::RED),
        (1, 1, Rgb565::BLUE),
    ] {
        let (panel, display) = &mut screens[screen];
        renderers[renderer]
            .render(display, |canvas| canvas.clear(color))
            .unwrap();
        assert_eq!(
            panel.picture().pixel(Point::new(9, 200)),
            Some(color.into())
        );
    }
}

#[test]
fn round_glass_spares_the_corners_on_every_path() {
    let mut rig = Rig::start(
        named("Gc9a01a spi Rgb565"),
        &Options {
            round: true,
            ..Options::default()
        },
        false,
    );
    let screen = rig.reference.screen();
    let image = Draw::Contiguous(screen, 1, None);
    rig.run(Action::NewFramebuffer(screen));
    for is_async in [false, true] {
        rig.is_async = is_async;
        for action in [
            Draw::Solid(rect(-5, -5, 300, 300), 2).into(),
            image.clone().into(),
            Action::Bytes(screen, 3, Layout::Exact),
            Action::Native(screen, 4, Layout::Chunks(1200)),
            Action::Render(2560, false, vec![image.clone()]),
            Action::Flush(vec![image.clone()]),
        ] {
            assert!(
                (90_000..98_000).contains(&rig.cost(action.clone())),
                "{action:?}"
            );
            assert!(rig.verify() > 45_000);
        }
    }
    assert_eq!(rig.cost(Draw::Solid(rect(0, 0, 30, 30), 5)), 0);
}

/// A bus whose data transfers stay in flight for one poll.
struct InFlight<'a>(sim::Interface, &'a RefCell<String>);

impl AsyncWriteOnlyDataCommand for InFlight<'_> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let is_band = matches!(data, DataFormat::U8(bytes) if bytes.len() > 4);
        self.1.borrow_mut().extend(is_band.then_some('['));
        yield_now().await;
        self.1.borrow_mut().extend(is_band.then_some(']'));
        self.0.send_data(data).await
    }
}

#[test]
fn the_next_band_is_drawn_while_the_last_is_in_flight() {
    for round in [false, true] {
        let (panel, log) = (Panel::new(Model::Gc9a01a), RefCell::new(String::new()));
        let builder = Builder::new(
            Gc9a01a::default(),
            Dma(Serial(InFlight(panel.interface(), &log))),
        );
        let mut display =
            block_on(if round { builder.round() } else { builder }.init_async(&mut panel.delay()))
                .unwrap();
        let mut memory =
            vec![0; Renderer::words::<Rgb565>(240, 128) + Renderer::hash_words(display.size())];
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        let mut frame = |color| {
            log.take();
            block_on(
                renderer.render_async(&mut display, |canvas| -> Result<(), Infallible> {
                    log.borrow_mut().push('d');
                    canvas.clear(color)
                }),
            )
            .unwrap();
            log.take()
        };
        frame(Rgb565::RED);
        // Each frame starts with a survey, which sends nothing.
        assert_eq!(frame(Rgb565::RED), "d");
        assert_eq!(frame(Rgb565::BLUE), "dd[d][d][d][]");
        assert_eq!(panel.violations(), []);
    }
}
