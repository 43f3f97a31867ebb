//! What ten times the drawables cost a `Renderer`, in the same memory.

use std::{
    convert::Infallible,
    time::{Duration, Instant},
};

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Styled},
};
use ramwr::{Canvas, Renderer};

use crate::{
    drivers::{Counter, ramwr},
    scenes,
};

/// Draws one copy of a scene. The arguments are the number of the copy and that of the frame.
type Scene = fn(&mut Canvas, i32, i32) -> Result<(), Infallible>;

const SCENES: [(&str, Scene); 5] = [
    ("`shapes`, still", |canvas, copy, _| {
        scenes::shapes(&mut canvas.translated(Point::new(copy, 0)))
    }),
    ("`shapes`, moving in one place", |canvas, _, frame| {
        scenes::shapes(&mut canvas.translated(Point::new(0, frame % 2)))
    }),
    ("`shapes`, moving side by side", |canvas, copy, frame| {
        scenes::shapes(&mut canvas.translated(Point::new(copy, frame % 2)))
    }),
    ("Eight scattered discs, moving", |canvas, copy, frame| {
        discs(copy, frame).try_for_each(|disc| disc.draw(canvas))
    }),
    ("The same, with `draw_visible`", |canvas, copy, frame| {
        discs(copy, frame).try_for_each(|disc| canvas.draw_visible(&disc))
    }),
];

fn discs(copy: i32, frame: i32) -> impl Iterator<Item = Styled<Circle, PrimitiveStyle<Rgb565>>> {
    (1..=8).map(move |disc| {
        let scattered = ((8 * copy + disc) as u32).wrapping_mul(0x9E37_79B1);
        let [x, y] = [8, 20].map(|shift| (scattered >> shift) as i32 % 220);
        Circle::new(Point::new(x + frame % 2, y), 16)
            .into_styled(PrimitiveStyle::with_fill(Rgb565::RED))
    })
}

pub fn print() {
    println!(
        "\nOne and ten copies of a scene through the `Renderer`, in 10,240 bytes: best of 600 frames on this host\n"
    );
    println!("| Scene | Runs of the closure | Microseconds | Ten copies / one |");
    println!("| --- | --- | --- | --- |");
    for (name, scene) in SCENES {
        // In turns, so that a busy moment of the host does not fall on one of them alone.
        let mut best = [(Duration::MAX, 0); 2];
        for _ in 0..20 {
            for (best, copies) in best.iter_mut().zip([1, 10]) {
                *best = quickest_frame(scene, copies).min(*best);
            }
        }
        let [(one, runs_of_one), (ten, runs_of_ten)] = best;
        println!(
            "| {name} | {runs_of_one} and {runs_of_ten} | {} and {} | {:.1} |",
            one.as_micros(),
            ten.as_micros(),
            ten.div_duration_f64(one)
        );
    }
}

/// The quickest of 30 frames after the first, and how often it ran the closure.
fn quickest_frame(scene: Scene, copies: i32) -> (Duration, u32) {
    let (mut display, mut memory) = (ramwr(&Counter::default(), false), [0u32; 2560]);
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let mut time = |frame| {
        let (start, mut runs) = (Instant::now(), 0);
        renderer
            .render(&mut display, |canvas| {
                runs += 1;
                (0..copies).try_for_each(|copy| scene(canvas, copy, frame))
            })
            .unwrap();
        (start.elapsed(), runs)
    };
    time(0);
    (1..=30).map(time).min().unwrap()
}
