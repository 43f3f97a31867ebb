//! What the benchmark binaries share. `scripts/bench-firmware` builds, runs and times them.

#![no_std]

mod board;
mod frames;
#[cfg(feature = "ramwr")]
mod rendered;
#[cfg(feature = "ramwr")]
pub mod smooth_scenes;
#[cfg(feature = "ramwr")]
mod whole_frames;

use core::{hint::black_box, panic::PanicInfo};

use embassy_rp::gpio::Output;

pub use board::{Board, Delay, ParallelBoard};
pub use frames::{CHART_SAMPLES, FRAME_BYTES, Frame, IMAGE, NEEDLE, SPRITE, Scene, scenes};
#[cfg(feature = "ramwr")]
pub use {rendered::run_rendered, whole_frames::run_whole_frames};

/// The scenes to run, a bit each. The script writes its choice over this in the flash image.
#[unsafe(no_mangle)]
static SELECTED_SCENES: u32 = u32::MAX;

fn selected_frames() -> impl Iterator<Item = Frame> {
    frames::frames(*black_box(&SELECTED_SCENES))
}

/// Draws the selected frames with `mark` high during each, then stops at a breakpoint.
pub fn run<E>(mark: Output<'_>, draw: impl FnMut(Frame) -> Result<(), E>) -> ! {
    run_prepared(mark, |_| {}, draw)
}

/// As [`run`], and calls `prepare` before each scene, untimed.
pub fn run_prepared<E>(
    mut mark: Output<'_>,
    mut prepare: impl FnMut(Scene),
    mut draw: impl FnMut(Frame) -> Result<(), E>,
) -> ! {
    let mut scene = None;
    for frame in selected_frames() {
        if scene.replace(frame.scene) != Some(frame.scene) {
            prepare(frame.scene);
        }
        mark.set_high();
        draw(black_box(frame)).or_halt();
        mark.set_low();
    }
    finish()
}

/// The async form of [`run`].
pub async fn run_async<E>(mut mark: Output<'_>, mut draw: impl AsyncFnMut(Frame) -> Result<(), E>) {
    for frame in selected_frames() {
        mark.set_high();
        draw(black_box(frame)).await.or_halt();
        mark.set_low();
    }
    finish()
}

fn finish() -> ! {
    loop {
        cortex_m::asm::bkpt();
    }
}

/// `unwrap` without the error's `Debug` code, which would count as the driver's flash.
pub trait OrHalt<T> {
    /// The value, or an undefined instruction that fails the run.
    fn or_halt(self) -> T;
}

impl<T, E> OrHalt<T> for Result<T, E> {
    fn or_halt(self) -> T {
        self.unwrap_or_else(|_| cortex_m::asm::udf())
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    cortex_m::asm::udf()
}
