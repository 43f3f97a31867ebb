//! LVGL 9.5 with one buffer of 10,240 bytes, flushed by ramwr with DMA.

#![no_std]
#![no_main]

use core::{ptr, slice};

use bench_firmware::{Board, Delay, IMAGE, OrHalt, SPRITE, run_prepared, scenes};
use embassy_futures::block_on;
// The time driver needs its timer queue.
use embassy_executor as _;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use ramwr::{Builder, bus, chips::Gc9a01a};

unsafe extern "C" {
    fn bench_start(photo: *const u8, sprite: *const u8);
    fn bench_build(scene: u32);
    fn bench_frame(scene: u32, frame: u32);
}

type Flush<'a> = &'a mut dyn FnMut(&Rectangle, &[u8], usize);

/// Points into `main`, which never returns.
static mut FLUSH: *mut Flush<'static> = ptr::null_mut();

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
unsafe extern "C" fn bench_flush(&[x1, y1, x2, y2]: &[i32; 4], pixels: *const u8, stride: usize) {
    let area = Rectangle::with_corners(Point::new(x1, y1), Point::new(x2, y2));
    // SAFETY: LVGL lends this many rows of its buffer, and `main` has set `FLUSH`.
    unsafe {
        let pixels = slice::from_raw_parts(pixels, stride * area.size.height as usize);
        (*FLUSH)(&area, pixels, stride);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::with_dma();
    let builder = Builder::new(
        Gc9a01a::default(),
        bus::Mixed(bus::spi(board.spi, board.dc)),
    );
    let mut display = builder.reset_pin(board.reset).init(&mut Delay).or_halt();

    let mut flush: Flush = &mut |area, bytes, stride| {
        block_on(display.write_bytes_strided_async(area, bytes, stride)).or_halt();
    };
    // SAFETY: there is one thread, and the pictures are static.
    unsafe {
        FLUSH = (&raw mut flush).cast();
        bench_start(IMAGE.as_ptr(), SPRITE.as_ptr());
        run_prepared(
            board.mark,
            |scene| bench_build(scene as u32),
            |frame| {
                bench_frame(frame.scene as u32, frame.number as u32);
                Ok::<(), ()>(())
            },
        )
    }
}
