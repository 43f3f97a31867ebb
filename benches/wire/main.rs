//! Bytes and SPI transactions of each scene on a GC9A01A, beside mipidsi and gc9a01-rs.

mod drivers;
mod scaling;
#[path = "../scenes.rs"]
#[allow(dead_code)] // The firmware benchmark draws the rest.
mod scenes;

use drivers::{Count, Counter, SCENES, draw, gc9a01_rs, mipidsi, ramwr};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{Framebuffer, Renderer};

fn main() {
    direct_drawing();
    animation();
    round_frames();
    scaling::print();
    state();
}

fn direct_drawing() {
    println!("Direct drawing: bytes / transactions\n");
    println!("| Scene | ramwr | mipidsi | gc9a01-rs | Bytes as a share of mipidsi's |");
    println!("| --- | --- | --- | --- | --- |");
    let counter = Counter::default();
    let (mut ours, mut first_peer, mut second_peer) = (
        ramwr(&counter, false),
        mipidsi(&counter),
        gc9a01_rs(&counter),
    );
    for scene in SCENES {
        let counts = [
            counter.measure(|| draw(scene, &mut ours)),
            counter.measure(|| draw(scene, &mut first_peer)),
            counter.measure(|| draw(scene, &mut second_peer)),
        ];
        let cells = counts.map(
            |Count {
                 bytes,
                 transactions,
             }| format!("{bytes} / {transactions}"),
        );
        let share = counts[0].bytes as f64 / counts[1].bytes as f64;
        println!("| {scene} | {} | {share:.3} |", cells.join(" | "));
    }
}

fn animation() {
    println!("\nThe watch animation: mean bytes of 60 frames\n");
    println!("| Driver | Memory, bytes | Each frame | The same frame again |");
    println!("| --- | --- | --- | --- |");
    let counter = Counter::default();
    let row = |name: &str, memory: usize, frame: &mut dyn FnMut(usize)| {
        let each = counter.animate(&mut *frame);
        println!(
            "| {name} | {memory} | {each} | {} |",
            counter.measure(|| frame(59)).bytes
        );
    };

    let (mut display, mut memory) = (ramwr(&counter, false), [0u32; 2560]);
    let size = size_of_val(&memory);
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    row(
        "ramwr, `Renderer` with `skip_unchanged`",
        size,
        &mut |second| {
            renderer
                .render(&mut display, |canvas| scenes::watch(canvas, second))
                .unwrap();
        },
    );
    row("ramwr, direct", 512, &mut |second| {
        scenes::watch(&mut display, second).unwrap()
    });

    let mut display = mipidsi(&counter);
    row("mipidsi", 512, &mut |second| {
        scenes::watch(&mut display, second).unwrap()
    });

    let mut display = gc9a01_rs(&counter).into_buffered_graphics();
    row(
        "gc9a01-rs, buffered",
        size_of_val(&display),
        &mut |second| {
            scenes::watch(&mut display, second).unwrap();
            display.flush().unwrap();
        },
    );
}

fn round_frames() {
    println!("\nA whole frame on round glass\n");
    println!("| Work | Bytes |");
    println!("| --- | --- |");
    let counter = Counter::default();
    let row = |name: &str, work: &mut dyn FnMut()| {
        println!("| {name} | {} |", counter.measure(work).bytes)
    };
    let (mut display, mut peer) = (ramwr(&counter, true), mipidsi(&counter));
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(display.size())];

    row("ramwr, `clear`", &mut || draw("clear", &mut display));
    row(
        "ramwr, `Renderer` with a frame's worth of memory",
        &mut || {
            Renderer::new(&mut memory)
                .render(&mut display, |canvas| scenes::watch(canvas, 7))
                .unwrap();
        },
    );
    row("ramwr, `Framebuffer`", &mut || {
        Framebuffer::new(&mut memory, display.bounding_box())
            .unwrap()
            .flush(&mut display)
            .unwrap();
    });
    row("mipidsi, `clear`", &mut || draw("clear", &mut peer));
}

fn state() {
    let bytes = size_of::<ramwr::controller::Modes>();
    println!(
        "\nEvery display keeps {bytes} bytes for the optional modes, to restore them in `init`."
    );
}
