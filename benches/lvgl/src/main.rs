//! LVGL 9.5 with 10,240 bytes to draw in. ramwr starts the display, and flush.c sends the pixels.

#![no_std]
#![no_main]

use core::hint::black_box;

use bench_firmware::{
    Board, CHART_SAMPLES, Delay, IMAGE, NEEDLE, OrHalt, SPRITE, run_prepared, scenes,
};
// The time driver needs its timer queue.
use embassy_executor as _;
use embedded_graphics::prelude::Point;
use ramwr::{Builder, bus, chips::Gc9a01a};

unsafe extern "C" {
    fn bench_start(buffers: u32, photo: *const u8, ball: *const u8, needle: *const u8);
    fn bench_build(scene: u32);
    fn bench_frame(scene: u32, frame: i32);
}

/// Whether the memory is 1 buffer or 2. The script writes each over this in the flash image.
#[unsafe(no_mangle)]
static BUFFERS: u32 = 1;

/// LVGL reads a picture by words, so it must not start at an odd address.
#[repr(align(4))]
struct Aligned<T>(T);

static PHOTO: Aligned<[u8; IMAGE.len()]> = Aligned(IMAGE);
static BALL: Aligned<[u8; SPRITE.len()]> = Aligned(SPRITE);
static POINTER: Aligned<[u8; NEEDLE.len()]> = Aligned(NEEDLE);

#[repr(C)]
struct CPoint(i32, i32);

#[unsafe(no_mangle)]
extern "C" fn bench_dial(step: usize, radius: i32) -> CPoint {
    let Point { x, y } = scenes::dial(step, radius);
    CPoint(x, y)
}

#[unsafe(no_mangle)]
extern "C" fn bench_ball_corner(ball: usize, frame: usize) -> CPoint {
    let Point { x, y } = scenes::ball_corner(ball, frame);
    CPoint(x, y)
}

#[unsafe(no_mangle)]
extern "C" fn bench_chart_sample(index: usize) -> i32 {
    CHART_SAMPLES[index].into()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    let builder = Builder::new(Gc9a01a::default(), bus::spi(board.spi, board.dc));
    // The pins stay outputs for as long as this lives.
    let _display = builder.reset_pin(board.reset).init(&mut Delay).or_halt();

    let buffers = *black_box(&BUFFERS);
    // SAFETY: there is one thread, the pictures are static, and only flush.c uses the SPI from now on.
    unsafe {
        bench_start(
            buffers,
            PHOTO.0.as_ptr(),
            BALL.0.as_ptr(),
            POINTER.0.as_ptr(),
        );
        run_prepared(
            board.mark,
            |scene| bench_build(scene as u32),
            |frame| {
                bench_frame(frame.scene as u32, frame.number as i32);
                Ok::<(), ()>(())
            },
        )
    }
}
