//! Anti-aliased shapes, bitmaps and masks.

mod bitmaps;
mod figure;
mod rendered;
mod shapes;

use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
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
