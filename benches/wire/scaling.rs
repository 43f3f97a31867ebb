//! What ten times the drawables or the points cost a `Renderer`, in the same memory.

use std::{
    convert::Infallible,
    sync::LazyLock,
    time::{Duration, Instant},
};

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Styled},
};
use ramwr::{
    Canvas, Renderer,
    smooth::{Polygon, Polyline, Position, Shape},
};

use crate::{
    drivers::{Counter, ramwr},
    scenes,
};

/// Draws a scene. The arguments are its number of copies, and the number of the frame.
type Scene = fn(&mut Canvas, i32, i32) -> Result<(), Infallible>;

const SCENES: [(&str, Scene); 7] = [
    ("`shapes`, still", |canvas, copies, _| {
        (0..copies).try_for_each(|copy| scenes::shapes(&mut canvas.translated(Point::new(copy, 0))))
    }),
    ("`shapes`, moving in one place", |canvas, copies, frame| {
        (0..copies)
            .try_for_each(|_| scenes::shapes(&mut canvas.translated(Point::new(0, frame % 2))))
    }),
    ("`shapes`, moving side by side", |canvas, copies, frame| {
        (0..copies).try_for_each(|copy| {
            scenes::shapes(&mut canvas.translated(Point::new(copy, frame % 2)))
        })
    }),
    ("Eight scattered discs, moving", |canvas, copies, frame| {
        (0..copies)
            .flat_map(|copy| discs(copy, frame))
            .try_for_each(|disc| disc.draw(canvas))
    }),
    ("The same, with `draw_visible`", |canvas, copies, frame| {
        (0..copies)
            .flat_map(|copy| discs(copy, frame))
            .try_for_each(|disc| canvas.draw_visible(&disc))
    }),
    (
        "A moving `Polyline` of 100 points",
        |canvas, copies, frame| {
            let points = wave(copies, frame);
            Polyline::new(&points[2..], 2.0)
                .filled(Rgb565::CYAN)
                .draw(canvas)
        },
    ),
    ("The `Polygon` under it", |canvas, copies, frame| {
        Polygon::new(wave(copies, frame))
            .filled(Rgb565::CYAN)
            .draw(canvas)
    }),
];

/// The two lower corners of a chart, and then 100 points of the same wave for each copy.
fn wave(copies: i32, frame: i32) -> &'static [Position] {
    static WAVES: LazyLock<[[Vec<Position>; 2]; 2]> = LazyLock::new(|| {
        [100u16, 1000].map(|count| {
            [0.0, 0.3].map(|phase| {
                let shares = (0..count).map(|index| f32::from(index) / f32::from(count - 1));
                let points = shares.map(|share| {
                    (
                        20.0 + 200.0 * share,
                        120.0 + 60.0 * (phase + 15.0 * share).sin(),
                    )
                });
                [(220.0, 200.0), (20.0, 200.0)]
                    .into_iter()
                    .chain(points)
                    .map(Position::from)
                    .collect()
            })
        })
    });
    &WAVES[usize::from(copies > 1)][frame as usize % 2]
}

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
                scene(canvas, copies, frame)
            })
            .unwrap();
        (start.elapsed(), runs)
    };
    time(0);
    (1..=30).map(time).min().unwrap()
}
