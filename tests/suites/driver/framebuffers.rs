//! What a framebuffer holds, and what it sends.

use embedded_graphics::{
    image::{GetPixel, Image},
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use ramwr::{Error, Framebuffer, Rgb444, sim::Picture};

use crate::{
    rig::gc9a01a,
    rig::{
        Options, Rig,
        action::{Action, Draw, TestColor},
        rect,
        setups::{each_chip, named},
        windows,
    },
};

#[test]
fn four_corner_patches_go_out_as_four_windows_whether_flushed_together_or_not() {
    let corners = [(0, 0), (230, 0), (0, 230), (230, 230)]
        .map(|(x, y)| Draw::Solid(rect(x, y, 10, 10), x as u32 + 1));
    let pictures = [
        vec![corners.to_vec()],
        corners.map(|corner| vec![corner]).to_vec(),
    ]
    .map(|flushes| {
        let mut rig = Rig::start(named("Gc9a01a spi Rgb565"), &Options::default(), false);
        rig.run(Action::NewFramebuffer(rig.reference.screen()));
        rig.run(Action::Flush(vec![]));
        windows(&rig);
        flushes
            .into_iter()
            .for_each(|scene| rig.check(Action::Flush(scene)));
        assert_eq!(windows(&rig), [256; 4]);
        assert_eq!(rig.cost(Action::Flush(vec![])), 0);
        rig.panel.picture()
    });
    assert_eq!(pictures[0], pictures[1]);
}

#[test]
fn a_framebuffer_goes_out_whole_to_a_display_that_replaces_the_old_one() {
    let mut memory = [0; 40];
    let mut framebuffer = Framebuffer::new(&mut memory, rect(100, 100, 8, 8)).unwrap();
    let Ok(()) = framebuffer.clear(Rgb565::GREEN);
    for _ in 0..3 {
        let (panel, mut display) = gc9a01a();
        framebuffer.flush(&mut display).unwrap();
        assert_eq!(
            panel.picture().pixel(Point::new(107, 107)),
            Some(Rgb888::GREEN)
        );
    }
}

#[test]
fn too_little_memory_and_an_impossible_size_are_refused() {
    let mut memory = [0; 32];
    let mut error = |area| Framebuffer::<Rgb565>::new(&mut memory, area).unwrap_err();
    assert_eq!(
        error(rect(0, 0, 8, 8)),
        Error::TooLittleMemory {
            needed: 33,
            given: 32
        }
    );
    assert_eq!(
        error(rect(0, 0, 0, 8)).to_string(),
        "the width must be from 1 to 16384"
    );
    assert_eq!(
        error(rect(0, 0, 8, u32::MAX)).to_string(),
        "the height must be from 1 to 16384"
    );
}

#[test]
fn one_that_hangs_over_an_edge_shows_its_visible_part_wherever_it_moves() {
    for setup in each_chip() {
        let mut rig = Rig::start(setup, &Options::small(), false);
        rig.run(Action::NewFramebuffer(rect(-10, -3, 33, 19)));
        rig.check(Action::Flush(vec![Draw::Contiguous(
            rect(-11, -4, 40, 30),
            1,
            None,
        )]));
        assert_eq!(windows(&rig), [23 * 16]);
        for (x, y, visible) in [
            (30, 5, 13 * 19),
            (-1, 30, 32 * 7),
            (43, 0, 0),
            (-33, -19, 0),
        ] {
            rig.run(Action::MoveFramebuffer(Point::new(x, y)));
            rig.check(Action::Flush(vec![]));
            assert_eq!(windows(&rig).iter().sum::<usize>(), visible);
        }
    }
}

#[test]
fn coordinates_at_the_ends_of_their_range_do_not_wrap_into_it() {
    let (panel, mut display) = gc9a01a();
    for (corner, far) in [(i32::MAX - 3, i32::MIN), (i32::MIN, i32::MAX - 3)] {
        let mut memory = [0; 33];
        let mut framebuffer = Framebuffer::new(&mut memory, rect(corner, 0, 8, 8)).unwrap();
        let Ok(()) = framebuffer.fill_solid(&rect(far, 0, 100, 8), Rgb565::RED);
        let Ok(()) = Pixel(Point::new(far, 0), Rgb565::RED).draw(&mut framebuffer);
        framebuffer.flush(&mut display).unwrap();
        assert_eq!(panel.traffic().bytes, 0);
        framebuffer.move_to(Point::zero());
        assert!(
            rect(0, 0, 8, 8)
                .points()
                .all(|point| framebuffer.pixel(point) == Some(Rgb565::BLACK))
        );
    }
}

fn reads_back<P: TestColor + std::fmt::Debug>()
where
    Rgb888: From<P>,
{
    let area = rect(-3, 5, 11, 4);
    let mut memory = vec![!0; Framebuffer::<P>::words(area.size)];
    let mut framebuffer = Framebuffer::new(&mut memory, area).unwrap();
    let Ok(()) = framebuffer.fill_contiguous(&area, P::sequence(1));
    let color = |point| {
        area.points()
            .zip(P::sequence(1))
            .find(|pixel| pixel.0 == point)
            .map(|pixel| pixel.1)
    };
    for point in area.offset(2).points() {
        assert_eq!(framebuffer.pixel(point), color(point));
    }

    let (image, mut picture) = (framebuffer.as_image(), Picture::new(Size::new(11, 8)));
    let target = &mut picture.color_converted();
    let Ok(()) = Image::new(&image, Point::zero()).draw(target);
    let Ok(()) = Image::new(&image.sub_image(&rect(3, 1, 5, 2)), Point::new(3, 5)).draw(target);
    for point in picture.bounding_box().points() {
        let from = if rect(3, 5, 5, 2).contains(point) {
            point - Point::new(0, 4)
        } else {
            point
        };
        let expected = color(from + area.top_left).map_or(Rgb888::BLACK, Into::into);
        assert_eq!(picture.pixel(point), Some(expected), "{point}");
    }
}

#[test]
fn pixels_read_back_and_draw_as_an_image() {
    reads_back::<Rgb565>();
    reads_back::<Rgb666>();
    reads_back::<Rgb444>();
}

#[test]
fn two_displays_stay_right_whichever_is_started_again() {
    let (mut screens, mut memory) = ([gc9a01a(), gc9a01a()], [0; 33]);
    let mut framebuffer = Framebuffer::new(&mut memory, rect(100, 100, 8, 8)).unwrap();
    for (seed, restart) in (1..).zip([None, Some(0), None, Some(1), Some(0), Some(0), None]) {
        if let Some((panel, display)) = restart.map(|index: usize| &mut screens[index]) {
            display.init(&mut panel.delay()).unwrap();
        }
        let Ok(()) = framebuffer.clear(Rgb565::of(seed));
        for (panel, display) in &mut screens {
            framebuffer.flush(display).unwrap();
            assert_eq!(
                panel.picture().pixel(Point::new(107, 107)),
                Some(Rgb565::of(seed).into())
            );
        }
    }
}
