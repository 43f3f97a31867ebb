//! LVGL 9.5 with one buffer of 10,240 bytes, flushed by ramwr with DMA.

#![no_std]
#![no_main]

use core::{ptr, slice};

use bench_firmware::{Board, Delay, FRAME_BYTES, IMAGE, OrHalt, SPRITE, run_prepared, scenes};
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

/// The picture in LVGL's own byte order, so that it need not convert it.
static PHOTO: [u16; FRAME_BYTES / 2] = {
    let mut pixels = [0; FRAME_BYTES / 2];
    let mut index = 0;
    while index < pixels.len() {
        pixels[index] = u16::from_be_bytes([IMAGE[2 * index], IMAGE[2 * index + 1]]);
        index += 1;
    }
    pixels
};

type Flush<'a> = &'a mut dyn FnMut(&Rectangle, &mut [u16], usize);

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
unsafe extern "C" fn bench_flush(&[x1, y1, x2, y2]: &[i32; 4], pixels: *mut u16, stride: usize) {
    let area = Rectangle::with_corners(Point::new(x1, y1), Point::new(x2, y2));
    // SAFETY: LVGL lends this many rows of its buffer, and `main` has set `FLUSH`.
    unsafe {
        let pixels = slice::from_raw_parts_mut(pixels, stride / 2 * area.size.height as usize);
        (*FLUSH)(&area, pixels, stride);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::with_dma();
    let builder = Builder::new(Gc9a01a::default(), bus::Mixed(bus::spi(board.spi, board.dc)));
    let mut display = builder.reset_pin(board.reset).init(&mut Delay).or_halt();

    let mut flush: Flush = &mut |area, pixels, stride| {
        // SAFETY: they are pixels, and LVGL's buffer holds them until the flush returns.
        let bytes = unsafe {
            unsafe extern "C" {
                fn lv_draw_sw_rgb565_swap(pixels: *mut u16, count: usize);
            }
            lv_draw_sw_rgb565_swap(pixels.as_mut_ptr(), pixels.len());
            slice::from_raw_parts(pixels.as_ptr().cast(), 2 * pixels.len())
        };
        block_on(display.write_bytes_strided_async(area, bytes, stride)).or_halt();
    };
    // SAFETY: there is one thread, and the pictures are static.
    unsafe {
        FLUSH = (&raw mut flush).cast();
        bench_start(PHOTO.as_ptr().cast(), SPRITE.as_ptr());
        run_prepared(board.mark, |scene| bench_build(scene as u32), |frame| {
            bench_frame(frame.scene as u32, frame.number as u32);
            Ok::<(), ()>(())
        })
    }
}
