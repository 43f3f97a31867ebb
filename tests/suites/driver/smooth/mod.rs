//! Anti-aliased shapes, text, gradients, bitmaps and masks.

mod bitmaps;
mod figure;
mod gradients;
mod labels;
mod paths;
mod rendered;
mod shapes;

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{Color, Framebuffer};

/// The pixels of `area`, in reading order, after `draw` has drawn on `background`.
fn drawn<P: Color>(
    area: Rectangle,
    background: P,
    draw: impl FnOnce(&mut Framebuffer<'_, P>),
) -> Vec<P> {
    let mut memory = vec![0; Framebuffer::<P>::words(area.size)];
    let mut framebuffer = Framebuffer::new(&mut memory, area).unwrap();
    let Ok(()) = framebuffer.clear(background);
    draw(&mut framebuffer);
    area.points()
        .map(|point| framebuffer.pixel(point).unwrap())
        .collect()
}

/// White on black as text: `#` for white, `+` for half, `.` for black.
fn pattern(area: Rectangle, draw: impl FnOnce(&mut Framebuffer<'_, Rgb565>)) -> Vec<String> {
    let symbol = |pixel: &Rgb565| match pixel.r() {
        0 => '.',
        15..=17 => '+',
        31 => '#',
        _ => '?',
    };
    let pixels = drawn(area, Rgb565::BLACK, draw);
    pixels
        .chunks(area.size.width as usize)
        .map(|row| row.iter().map(symbol).collect())
        .collect()
}

/// The channels of a colour, each from 0 to 1.
fn levels<P: RgbColor>(color: P) -> [f64; 3] {
    let level = |value: u8, most: u8| f64::from(value) / f64::from(most);
    [
        level(color.r(), P::MAX_R),
        level(color.g(), P::MAX_G),
        level(color.b(), P::MAX_B),
    ]
}

/// Asserts that `actual` is `front` over `back` with this alpha, to within a step and a 64th.
#[track_caller]
fn assert_blend<P: RgbColor + std::fmt::Debug>(actual: P, front: P, back: P, alpha: f64) {
    let steps = [P::MAX_R, P::MAX_G, P::MAX_B];
    for (channel, steps) in steps.into_iter().enumerate() {
        let expected = levels(front)[channel] * alpha + levels(back)[channel] * (1.0 - alpha);
        let error = (levels(actual)[channel] - expected).abs();
        assert!(
            error <= 0.5 / f64::from(steps) + 0.025,
            "{actual:?} for {front:?} over {back:?} at {alpha}"
        );
    }
}
