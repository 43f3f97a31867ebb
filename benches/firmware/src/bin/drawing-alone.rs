//! The scenes with their pixels thrown away: the time and flash that no driver can save.

#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};

use bench_firmware::{Board, Delay, run};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal::delay::DelayNs;

struct Discard;

impl OriginDimensions for Discard {
    fn size(&self) -> Size {
        Size::new(240, 240)
    }
}

impl DrawTarget for Discard {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb565>>,
    {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Rgb565>,
    {
        let size = black_box(area).size;
        for color in colors.into_iter().take((size.width * size.height) as usize) {
            black_box(color);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb565) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = Board::blocking();
    Delay.delay_ns(black_box(0));
    run(board.mark, |frame| frame.draw(&mut Discard))
}
