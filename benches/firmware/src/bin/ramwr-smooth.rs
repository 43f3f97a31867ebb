//! ramwr's async renderer in 10 KiB, with anti-aliased scenes in groups.

#![no_std]
#![no_main]

use bench_firmware::{run_rendered, smooth_scenes};
use embassy_executor::Spawner;
use static_cell::ConstStaticCell;

const WORDS: usize = 2560;
static MEMORY: ConstStaticCell<[u32; WORDS]> = ConstStaticCell::new([0; WORDS]);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    run_rendered(MEMORY.take(), smooth_scenes::draw::<smooth_scenes::Tuned>).await;
}
