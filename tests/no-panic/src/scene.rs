//! Every drawing call, with any arguments.

use core::convert::Infallible;

use embedded_graphics_core::{
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Canvas, Color, TestCard,
    smooth::{Arc, Bitmap, Circle, Encoding, Line, Mask, Position, RoundedRectangle, Shape},
};

use crate::hardware::any;

pub trait Blend: Color + From<Rgb888> + Into<Rgb888> {}

impl<P: Color + From<Rgb888> + Into<Rgb888>> Blend for P {}

pub fn area() -> Rectangle {
    any(Rectangle::zero())
}

fn calls<D: DrawTarget>(target: &mut D, color: D::Color) -> Result<(), D::Error> {
    target.draw_iter(core::iter::from_fn(|| {
        any(Some(Pixel(Point::zero(), color)))
    }))?;
    target.fill_contiguous(&area(), core::iter::from_fn(|| any(Some(color))))?;
    target.fill_solid(&area(), any(color))?;
    target.clear(any(color))
}

pub fn draw<D: DrawTarget<Color: Color>>(target: &mut D) -> Result<(), D::Error> {
    calls(target, D::Color::BLACK)?;
    TestCard::new().draw(target)
}

fn shape<P: Blend>(shape: impl Shape, canvas: &mut Canvas<P>) -> Result<(), Infallible> {
    let filled = shape.filled(any(P::RED)).opacity(any(0));
    filled.draw(canvas)?;
    filled.draw_over(any(P::BLACK), canvas)
}

#[inline(never)]
pub fn render<P: Blend>(canvas: &mut Canvas<P>) -> Result<(), Infallible> {
    let number = || any(0.0);
    let at = || Position::new(number(), number()).toward(number(), number());
    any(at().round());
    canvas.group(any(0), &area(), draw)?;

    let line = Line::tapered(at(), any(Point::zero()), number(), number());
    shape(if any(true) { line.flat_ends() } else { line }, canvas)?;
    let arc = Arc::with_center(at(), number(), number(), number(), number());
    shape(if any(true) { arc.flat_ends() } else { arc }, canvas)?;
    shape(Circle::with_center(at(), number()), canvas)?;
    shape(
        RoundedRectangle::new(at(), number(), number(), number()),
        canvas,
    )?;

    if let Ok(bitmap) = Bitmap::with_stride(any(&[]), area().size, any(0), any(Encoding::Rgb565Be))
    {
        let bitmap = any(bitmap.color_key(Rgb565::RED).opacity(0));
        bitmap.draw(any(Point::zero()), canvas)?;
        bitmap.draw_rotated(at(), at(), number(), canvas)?;
    }
    calls(
        &mut Mask::new(canvas, any(P::RED)).opacity(any(0)),
        Gray8::BLACK,
    )
}
