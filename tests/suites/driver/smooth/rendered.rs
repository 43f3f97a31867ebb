//! Smooth graphics through a renderer: the same picture in any memory, and only what changed.

use std::{
    cell::Cell,
    hash::{Hash, Hasher},
};

use embedded_graphics::{
    pixelcolor::{Gray8, Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use proptest::{collection::vec, prelude::*};
use ramwr::{
    Builder, Canvas, Framebuffer, Renderer, Rgb444,
    bus::{Serial, wiring::Spi4},
    chips::Gc9a01a,
    controller::Accepts,
    sim::{Model, Panel},
    smooth::*,
};

use super::{
    bitmaps::{SIZE, encode},
    drawn,
    figure::{Figure, figure},
    labels::FONT,
};
use crate::rig::{action::TestColor, random::config, rect, stage::Stage};

#[derive(Clone, Debug)]
struct Scene {
    figures: Vec<(Figure, u8)>,
    points: Vec<(f32, f32)>,
    sprite: (i32, i32),
    /// A byte of the sprite that is changed.
    byte: usize,
    degrees: f32,
    /// Where the gradient's middle stop is, and the sprite's scale.
    stop: f32,
    text: String,
    /// The origin of a viewport round everything.
    origin: Point,
}

impl Scene {
    fn draw<S: Surface<Color: TestColor>>(&self, surface: &mut S) {
        let Ok(()) = surface.fill_contiguous(&rect(0, 0, 40, 9), S::Color::sequence(1));
        let stops = [
            (0.0, Rgb888::BLUE),
            (self.stop, Rgb888::CSS_GOLD),
            (1.0, Rgb888::RED),
        ];
        let gradients = [
            Gradient::conic((20.0, 20.5), self.degrees, 250.0, &stops),
            Gradient::radial((9.0, 30.0), 35.0, &stops),
            Gradient::linear(Point::from(self.sprite), (40.0, 7.0), &stops),
        ];
        for (seed, (figure, opacity)) in (1..).zip(&self.figures) {
            match opacity % 4 {
                1 => figure.shade(gradients[seed as usize % 3], *opacity, surface),
                _ => figure.draw(S::Color::of(seed), *opacity, surface),
            }
        }
        let points: Vec<Position> = self.points.iter().map(|point| (*point).into()).collect();
        let Ok(()) = Polygon::new(&points)
            .shaded(gradients[self.byte % 3])
            .opacity(150)
            .draw(surface);
        let Ok(()) = Polyline::new(&points, 2.5)
            .filled(S::Color::GREEN)
            .opacity(200)
            .draw(surface);

        let mut bytes = encode(Encoding::Rgb565LeA8, 14);
        bytes[self.byte] ^= 0xC3;
        let sprite = Bitmap::new(&bytes, SIZE, Encoding::Rgb565LeA8).unwrap();
        let Ok(()) = sprite
            .part(&rect(self.byte as i32 % 3, 1, 5, 9))
            .draw(self.sprite.into(), surface);
        let Ok(()) = sprite.draw_scaled(
            (-1.0, 2.0),
            (20.0, 20.0),
            self.degrees,
            3.0 * self.stop,
            surface,
        );
        let grays = (0..).map(|index: usize| Gray8::new((index * self.byte) as u8));
        let Ok(()) =
            Mask::new(surface, S::Color::WHITE).fill_contiguous(&rect(13, 30, 6, 4), grays);

        let label = Label::new(&self.text, &FONT, Point::new(22, 15)).centered();
        let Ok(()) = label.filled(S::Color::CYAN).draw(surface);
        let Ok(()) = label
            .rotated(self.degrees + 70.0)
            .shaded(gradients[1])
            .draw(surface);
        let round = Label::on_circle(&self.text, &FONT, (22.0, 22.0), 34.0, self.degrees).inside();
        let Ok(()) = round.filled(S::Color::YELLOW).opacity(180).draw(surface);
    }

    /// Changes one thing.
    fn nudge(&mut self, what: usize, by: f32) {
        let (count, points) = (self.figures.len(), self.points.len());
        match (what, &mut self.figures[what % count]) {
            (0, _) => self.sprite.0 += by as i32,
            (1, _) => self.byte = (self.byte + 41) % 105,
            (2, _) => self.degrees += by,
            (3, (_, opacity)) => *opacity ^= 0x40,
            (4, _) => self.stop = (self.stop + by / 9.0).rem_euclid(1.0),
            (5, _) => self.text.insert(
                by.abs() as usize % 4,
                ['L', 'T', ' ', '\n', '?'][by.to_bits() as usize % 5],
            ),
            (6, _) => self.origin.x = by as i32,
            (7, _) => self.origin.y = by as i32,
            (8, _) => self.points[by.to_bits() as usize % points].0 += by,
            (9, _) => self.points[by.to_bits() as usize % points].1 += by,
            (10, _) => self.points.push((by + 20.0, 20.0 - by)),
            (_, (Figure::Arc { start, .. }, _)) if what.is_multiple_of(2) => *start += by,
            (_, (Figure::Arc { sweep, .. }, _)) => *sweep += by * 9.0,
            (_, (Figure::Line { ends, .. }, _)) => ends[1].0 += by,
            (_, (Figure::Disc { diameter, .. }, _)) => *diameter += by,
            (_, (Figure::Card { width, .. }, _)) if what.is_multiple_of(2) => *width += by,
            (_, (Figure::Card { corner, .. }, _)) => corner.1 += by,
        }
    }
}

fn animate<P: TestColor>(words: usize, mut scene: Scene, nudges: &[(usize, f32)])
where
    Gc9a01a: Accepts<Spi4, P>,
{
    let area = rect(0, 0, 45, 43);
    let panel = Panel::new(Model::Gc9a01a).glass_area(area);
    let builder = Builder::new(Gc9a01a::default(), Serial(panel.interface())).panel_area(area);
    let mut display = builder.color::<P>().init(&mut panel.delay()).unwrap();
    let mut memory = vec![0; words];
    for (what, by) in nudges {
        scene.nudge(*what, *by);
        let draw = |canvas: &mut Canvas<'_, P>| {
            canvas.viewport(&area, scene.origin, |canvas| {
                scene.draw(canvas);
                Ok(())
            })
        };
        Renderer::new(&mut memory)
            .skip_unchanged()
            .render(&mut display, draw)
            .unwrap();
        let (expected, picture) = (
            drawn(area.translate(-scene.origin), P::BLACK, |surface| {
                scene.draw(surface)
            }),
            panel.picture(),
        );
        for (point, color) in area.points().zip(expected) {
            assert_eq!(
                picture.pixel(point),
                Some(color.into()),
                "{point} of {scene:?}"
            );
        }
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn an_animation_is_the_same_in_any_memory_as_drawn_whole(
        words in prop_oneof![80..130usize, 130..400usize, 400..2000usize],
        color in 0..3usize,
        figures in vec((figure(44.0), prop_oneof![Just(255), any::<u8>()]), 1..4),
        sprite in (-5..44, -5..44),
        points in vec((-4.0..48f32, -4.0..48f32), 1..22),
        nudges in vec((0..30usize, prop_oneof![-6.0..6f32, -30.0..30f32]), 8),
    ) {
        let scene = Scene { figures, points, sprite, byte: 0, degrees: 0.0, stop: 0.33, text: "LTL T".into(), origin: Point::zero() };
        [animate::<Rgb565>, animate::<Rgb666>, animate::<Rgb444>][color](words, scene, &nudges);
    }
}

/// The tiles that are sent for the second of two frames on a 240x240 screen.
pub fn tiles_sent(mut draw: impl FnMut(&mut Canvas, usize)) -> usize {
    let mut stage = Stage::new(2560);
    let [_, (_, pixels)] = [0, 1].map(|frame| {
        stage.frame(|canvas| {
            draw(canvas, frame);
            Ok(())
        })
    });
    pixels / 128
}

/// Asserts that the second of two frames gives the picture that it gives on its own.
fn leaves_nothing_stale(
    words: usize,
    draw: impl Fn(&mut Canvas, usize) -> Result<(), std::convert::Infallible>,
) {
    let [after_first, alone] = [0..2, 1..2].map(|frames| {
        let mut stage = Stage::new(words);
        frames.for_each(|frame| _ = stage.frame(|canvas| draw(canvas, frame)));
        stage.0.picture()
    });
    assert_eq!(after_first.diff(&alone), None);
}

#[test]
fn a_box_that_grows_is_repainted_although_the_shape_hashes_the_same() {
    struct Bar(u32);

    impl Hash for Bar {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }

    impl Dimensions for Bar {
        fn bounding_box(&self) -> Rectangle {
            rect(0, 0, self.0, 16)
        }
    }

    impl Shape for Bar {
        fn coverage(&self, _: Point) -> u8 {
            200
        }
    }

    for words in [600, 2560] {
        leaves_nothing_stale(words, |canvas, frame| {
            Bar([20, 25][frame]).filled(Rgb565::RED).draw(canvas)
        });
        leaves_nothing_stale(words, |canvas, frame| {
            let arc = Arc::with_center((60.0, 120.0), 120.0, 180.0, [54.0, 147.6][frame], 10.0);
            arc.filled(Rgb565::RED).draw(canvas)
        });
    }
}

#[test]
fn an_arc_or_a_bar_that_grows_changes_only_the_tiles_at_that_end() {
    for sweep in [20.0, 88.0, 178.0, 224.0, 268.0, 300.0] {
        let tiles = tiles_sent(|canvas, frame| {
            let arc = Arc::with_center(
                (119.5, 119.5),
                220.0,
                135.0,
                sweep + 4.0 * frame as f32,
                14.0,
            );
            arc.filled(Rgb565::RED).draw(canvas).unwrap();
        });
        assert!((1..=9).contains(&tiles), "{tiles} at {sweep}");
    }
    let tiles = tiles_sent(|canvas, frame| {
        let bar = RoundedRectangle::new((10.0, 100.0), 180.0 + frame as f32, 12.0, 6.0);
        bar.filled(Rgb565::RED).draw(canvas).unwrap();
    });
    assert!((1..=4).contains(&tiles), "{tiles}");
}

#[test]
fn a_shape_marks_only_the_tiles_that_it_crosses() {
    let diagonal = Line::new((0.0, 0.0), (239.0, 239.0), 2.0);
    let tiles = tiles_sent(|canvas, frame| {
        diagonal
            .filled(Rgb565::of(frame as u32))
            .draw(canvas)
            .unwrap()
    });
    assert!((30..=60).contains(&tiles), "{tiles}");

    let ((panel, mut memory), screen) = (
        (Panel::new(Model::Gc9a01a), vec![0; 28_830]),
        rect(0, 0, 240, 240),
    );
    let mut display = Builder::new(Gc9a01a::default(), Serial(panel.interface()))
        .init(&mut panel.delay())
        .unwrap();
    let mut framebuffer = Framebuffer::new(&mut memory, screen).unwrap();
    framebuffer.flush(&mut display).unwrap();
    panel.take_traffic();
    let Ok(()) = diagonal.filled(Rgb565::RED).draw(&mut framebuffer);
    framebuffer.flush(&mut display).unwrap();
    assert!((30 * 128..90 * 140).contains(&panel.traffic().bytes));
}

#[test]
fn a_users_shape_is_rasterised_only_in_the_tiles_being_painted() {
    struct Counted<'a>(&'a Cell<usize>);

    impl Hash for Counted<'_> {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }

    impl Dimensions for Counted<'_> {
        fn bounding_box(&self) -> Rectangle {
            rect(0, 0, 64, 64)
        }
    }

    impl Shape for Counted<'_> {
        fn coverage(&self, _: Point) -> u8 {
            self.0.set(self.0.get() + 1);
            100
        }
    }

    let counts = [Cell::new(0), Cell::new(0)];
    let tiles = tiles_sent(|canvas, frame| {
        let Ok(()) = Counted(&counts[frame]).filled(Rgb565::RED).draw(canvas);
        let Ok(()) = Pixel(Point::new(frame as i32, 0), Rgb565::BLUE).draw(canvas);
    });
    assert_eq!((tiles, counts.map(Cell::into_inner)), (1, [64 * 64, 128]));
}

#[test]
fn a_constant_bitmap_is_known_by_its_address_and_any_other_by_its_bytes() {
    static BYTES: [[u8; 2048]; 2] = [[0x55; 2048]; 2];
    let bitmap = |bytes| Bitmap::new(bytes, Size::new(32, 32), Encoding::Rgb565Be).unwrap();
    let tiles = |bitmaps: [Bitmap<'_>; 2]| {
        tiles_sent(|canvas, frame| bitmaps[frame].draw(Point::zero(), canvas).unwrap())
    };
    let mut changed = BYTES[0];
    changed[2047] = 0;
    assert_eq!(tiles([bitmap(&BYTES[0]), bitmap(&BYTES[1])]), 0);
    assert_eq!(tiles([bitmap(&BYTES[0]), bitmap(&changed)]), 1);
    let constant = |index: usize| {
        Bitmap::new(&BYTES[index], Size::new(32, 32), Encoding::Rgb565Be)
            .unwrap()
            .constant()
    };
    assert_eq!(tiles([constant(0), constant(0)]), 0);
    assert_eq!(tiles([constant(0), constant(1)]), 8);
}
