//! ramwr's async renderer, with memory for a whole frame and its hashes.

#![no_std]
#![no_main]

use bench_firmware::run_rendered;
use embassy_executor::Spawner;
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::Renderer;
use static_cell::ConstStaticCell;

const WORDS: usize =
    Renderer::words::<Rgb565>(240, 240) + Renderer::hash_words(Size::new(240, 240));
static MEMORY: ConstStaticCell<[u32; WORDS]> = ConstStaticCell::new([0; WORDS]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    run_rendered(MEMORY.take(), |canvas, frame| frame.draw_animation(canvas)).await;
}
