//! From Slint's software renderer to a display. This file needs no `std`: copy it into firmware.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use ramwr::{Display, Error, bus::Bus, controller::Controller};
use slint::platform::software_renderer::{
    LineBufferProvider, Rgb565BigEndianPixel, Rgb565Pixel, SoftwareRenderer, TargetPixel,
};

/// An RGB565 pixel of Slint's, and the call that takes its byte order.
pub trait Flush: TargetPixel {
    /// Sends `area` from `pixels`, whose rows start `stride` pixels apart.
    fn flush<B: Bus, C: Controller, R>(
        display: &mut Display<B, C, R>,
        area: &Rectangle,
        pixels: &[Self],
        stride: usize,
    ) -> Result<(), Error>;
}

/// The microcontroller's own order, which a 16-bit bus takes without a copy.
impl Flush for Rgb565Pixel {
    fn flush<B: Bus, C: Controller, R>(
        display: &mut Display<B, C, R>,
        area: &Rectangle,
        pixels: &[Self],
        stride: usize,
    ) -> Result<(), Error> {
        display.write_pixels_strided(area, bytemuck::cast_slice(pixels), stride)
    }
}

/// Wire order, which 4-wire SPI and 8-bit buses take without a copy.
impl Flush for Rgb565BigEndianPixel {
    fn flush<B: Bus, C: Controller, R>(
        display: &mut Display<B, C, R>,
        area: &Rectangle,
        pixels: &[Self],
        stride: usize,
    ) -> Result<(), Error> {
        display.write_bytes_strided(area, bytemuck::cast_slice(pixels), 2 * stride)
    }
}

/// Renders what changed into `frame`, which holds the whole screen, and sends each dirty rectangle.
pub fn by_region<B: Bus, C: Controller, R, P: Flush>(
    renderer: &SoftwareRenderer,
    display: &mut Display<B, C, R>,
    frame: &mut [P],
) -> Result<(), Error> {
    let stride = display.size().width as usize;
    for (corner, size) in renderer.render(frame, stride).iter() {
        let area = Rectangle::new(
            Point::new(corner.x, corner.y),
            Size::new(size.width, size.height),
        );
        let first = corner.y as usize * stride + corner.x as usize;
        P::flush(display, &area, &frame[first..], stride)?;
    }
    Ok(())
}

/// Renders and sends what changed a line at a time, through `line`, which holds one.
pub fn by_line<B: Bus, C: Controller, R, P: Flush>(
    renderer: &SoftwareRenderer,
    display: &mut Display<B, C, R>,
    line: &mut [P],
) -> Result<(), Error> {
    let mut lines = Lines {
        display,
        line,
        result: Ok(()),
    };
    renderer.render_by_line(&mut lines);
    lines.result
}

struct Lines<'a, B, C, R, P> {
    display: &'a mut Display<B, C, R>,
    line: &'a mut [P],
    /// The first error, which `process_line` has no way to return.
    result: Result<(), Error>,
}

impl<B: Bus, C: Controller, R, P: Flush> LineBufferProvider for &mut Lines<'_, B, C, R, P> {
    type TargetPixel = P;

    fn process_line(&mut self, y: usize, columns: Range<usize>, render: impl FnOnce(&mut [P])) {
        let area = Rectangle::new(
            Point::new(columns.start as i32, y as i32),
            Size::new(columns.len() as u32, 1),
        );
        let pixels = &mut self.line[columns];
        render(pixels);
        if self.result.is_ok() {
            self.result = P::flush(self.display, &area, pixels, pixels.len());
        }
    }
}
