//! What a renderer runs and paints, and what it leaves out.

use std::{cell::Cell, convert::Infallible};

use embedded_graphics::{
    mono_font::{MonoTextStyleBuilder, ascii::*},
    pixelcolor::Rgb565,
    prelude::*,
    text::Text,
};
use ramwr::{Canvas, Renderer, sim::Picture};

use crate::rig::{
    Screen, gc9a01a, rect,
    stage::{Stage, pixels_sent},
};

type Drawn = Result<(), Infallible>;

const WHOLE_FRAME: usize =
    Renderer::words::<Rgb565>(240, 240) + Renderer::hash_words(Size::new(240, 240));

fn dot(canvas: &mut Canvas, x: i32, y: i32, color: Rgb565) -> Drawn {
    Pixel(Point::new(x, y), color).draw(canvas)
}

#[test]
fn scattered_changes_share_a_pass_and_a_frame_of_memory_needs_only_one() {
    for (words, still, moving) in [(2560, 1, 2), (WHOLE_FRAME, 1, 1)] {
        let mut stage = Stage::new(words);
        let dots = |color| {
            move |canvas: &mut Canvas| {
                (0..30).try_for_each(|n| dot(canvas, n * 48 % 240, n * 8, color))
            }
        };
        stage.frame(dots(Rgb565::RED));
        assert_eq!(stage.frame(dots(Rgb565::RED)), (still, 0));
        assert_eq!(stage.frame(dots(Rgb565::BLUE)), (moving, 30 * 128));
    }
}

#[test]
fn a_group_runs_only_when_its_key_its_area_or_a_neighbour_changes() {
    for words in [600, 2560, WHOLE_FRAME] {
        let (mut stage, runs) = (Stage::new(words), [Cell::new(0), Cell::new(0)]);
        let mut frame = |key: &str, x, dot_x| {
            stage.frame(|canvas| {
                canvas.group(key, &rect(x, 0, 100, 1), |canvas| {
                    runs[0].set(1);
                    canvas.group((), &rect(0, 0, 4, 1), |_| Ok(runs[1].replace(1)))
                })?;
                dot(canvas, dot_x, 0, Rgb565::RED)
            });
            runs.each_ref().map(Cell::take)
        };
        assert_eq!(frame("a", 0, 200), [1, 1]);
        assert_eq!(frame("a", 0, 200), [0, 0]);
        assert_eq!(frame("a", 0, 201), [0, 0]);
        assert_eq!(frame("b", 0, 201), [1, 1]);
        assert_eq!(frame("b", 1, 201), [1, 1]);
        // In the least memory a tile is 128 pixels wide, and so holds both groups.
        assert_eq!(frame("b", 1, 90), [1, i32::from(words == 600)]);
    }
}

#[test]
fn a_closure_never_gets_a_band_that_the_memory_cannot_hold() {
    let mut stage = Stage::new(2560);
    for (color, asks) in [
        (Rgb565::RED, false),
        (Rgb565::GREEN, true),
        (Rgb565::BLUE, true),
        (Rgb565::RED, false),
    ] {
        stage.frame(|canvas| {
            let band = if asks {
                canvas.band()
            } else {
                canvas.bounding_box()
            };
            assert!(!asks || band.size.width * band.size.height <= 240 * 16);
            canvas.fill_solid(&band, color)
        });
        let mut expected = Picture::new(Size::new(240, 240));
        let Ok(()) = expected.clear(color.into());
        assert_eq!(stage.0.picture().diff(&expected), None);
    }
    assert_eq!(stage.frame(|canvas| canvas.clear(Rgb565::RED)), (1, 0));
}

#[test]
fn the_iterator_of_draw_iter_is_drained_in_every_pass() {
    let mut stage = Stage::new(2560);
    for y in [0, 0, 100] {
        let mut taken = 0;
        let (runs, _) = stage.frame(|canvas| {
            let pixels = (-50..450).map(|x| Pixel(Point::new(x, y), Rgb565::RED));
            canvas.draw_iter(pixels.inspect(|_| taken += 1))
        });
        assert_eq!(taken, runs * 500);
    }
}

#[test]
fn calls_that_are_swapped_repeated_or_moved_do_not_cancel() {
    let call = |canvas: &mut Canvas, name| match name {
        'a' => canvas.fill_solid(&rect(1, 1, 3, 3), Rgb565::RED),
        'b' => canvas.fill_solid(&rect(2, 1, 3, 3), Rgb565::RED),
        'c' => canvas.fill_solid(&rect(1, 1, 3, 3), Rgb565::BLUE),
        'd' => canvas.fill_solid(&rect(1, 2, 3, 1), Rgb565::GREEN),
        'e' => dot(canvas, 2, 1, Rgb565::WHITE),
        'f' => dot(canvas, 1, 2, Rgb565::WHITE),
        'g' => canvas.fill_contiguous(&rect(1, 1, 2, 1), [Rgb565::RED, Rgb565::BLUE]),
        _ => canvas.fill_contiguous(&rect(1, 1, 2, 1), [Rgb565::BLUE, Rgb565::RED]),
    };
    let scenes = [
        "", "a", "aa", "b", "bb", "ac", "ca", "aca", "ad", "da", "e", "f", "ee", "g", "h", "gh",
        "hg",
    ];
    let mut stage = Stage::new(2560);
    for (before, after) in scenes
        .iter()
        .flat_map(|before| scenes.map(|after| (*before, after)))
    {
        let mut frame = |scene: &str| {
            stage
                .frame(|canvas| scene.chars().try_for_each(|name| call(canvas, name)))
                .1
        };
        frame(before);
        assert_eq!(
            frame(after),
            if before == after { 0 } else { 128 },
            "{before} to {after}"
        );
    }
}

#[test]
fn renderers_on_separate_areas_keep_skipping_beside_direct_drawing() {
    let (panel, mut display) = gc9a01a();
    let mut memories = [[0; 400]; 9];
    let mut frame = |display: &mut Screen, count| {
        for (x, memory) in (0..count).zip(&mut memories) {
            let mut renderer =
                Renderer::new(memory)
                    .skip_unchanged()
                    .area(rect(x * 25, 60, 25, 120));
            renderer
                .render(display, |canvas| canvas.clear(Rgb565::RED))
                .unwrap();
        }
        pixels_sent(&panel) / (25 * 120)
    };
    assert_eq!(frame(&mut display, 8), 8);
    display
        .fill_solid(&rect(0, 59, 240, 1), Rgb565::BLUE)
        .unwrap();
    assert_eq!(frame(&mut display, 8), 0);
    display
        .fill_solid(&rect(24, 179, 2, 1), Rgb565::BLUE)
        .unwrap();
    assert_eq!(frame(&mut display, 8), 2);
    // One too many costs one of them its skipping, and no more.
    frame(&mut display, 9);
    assert_eq!(frame(&mut display, 9), 1);
    let shown = |x, y| Rgb565::from(panel.picture().pixel(Point::new(x, y)).unwrap());
    assert_eq!(
        [shown(9, 59), shown(24, 179), shown(9, 180)],
        [Rgb565::BLUE, Rgb565::RED, Rgb565::BLACK]
    );
}

#[test]
fn draw_visible_keeps_the_descenders_of_underlined_text() {
    let mut stage = Stage::new(2560);
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_10X20)
        .text_color(Rgb565::WHITE)
        .underline()
        .build();
    let text = Text::new("gypsy", Point::new(90, 109), style);
    stage.frame(|canvas| canvas.draw_visible(&text));
    let mut expected = Picture::new(Size::new(240, 240));
    let Ok(_) = text.draw(&mut expected.color_converted());
    assert_eq!(stage.0.picture().diff(&expected), None);
}
