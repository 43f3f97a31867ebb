//! Every drawing call, with any arguments.

use core::convert::Infallible;

use embedded_graphics_core::{
    pixelcolor::{Gray8, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Canvas, Color, TestCard,
    smooth::{
        generated::{FontData, Glyph, font},
        *,
    },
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

fn shape<P: Blend>(shape: impl Shape + Copy, canvas: &mut Canvas<P>) -> Result<(), Infallible> {
    let filled = shape.filled(any(P::RED)).opacity(any(0));
    filled.draw(canvas)?;
    filled.draw_over(any(P::BLACK), canvas)?;
    let (at, stops) = (any(Position::new(0.0, 0.0)), any(&[][..]));
    let gradient = match any(0) {
        0 => Gradient::linear(at, any(at), stops),
        1 => Gradient::radial(at, any(0.0), stops),
        _ => Gradient::conic(at, any(0.0), any(0.0), stops),
    };
    let shaded = shape.shaded(gradient).opacity(any(0));
    shaded.draw(canvas)?;
    shaded.draw_over(any(P::BLACK), canvas)
}

static FONT: Font = font(FontData {
    glyphs: &[],
    missing: Glyph {
        character: ' ',
        offset: 0,
        advance: 0,
        left: 0,
        top: 0,
        width: 0,
        height: 0,
        kerning_row: 0,
        kerning_column: 0,
    },
    coverage: &[],
    kerning: &[],
    kerning_columns: 0,
    kerning_unit: 0,
    ascent: 0,
    descent: 0,
    line_height: 0,
});

#[inline(never)]
pub fn render<P: Blend>(canvas: &mut Canvas<P>) -> Result<(), Infallible> {
    let number = || any(0.0);
    let at = || Position::new(number(), number()).toward(number(), number());
    any(at().round());
    canvas.group(any(0), &area(), draw)?;
    canvas.viewport(&area(), any(Point::zero()), draw)?;

    let line = Line::tapered(at(), any(Point::zero()), number(), number());
    shape(if any(true) { line.flat_ends() } else { line }, canvas)?;
    let arc = Arc::with_center(at(), number(), number(), number(), number());
    shape(if any(true) { arc.flat_ends() } else { arc }, canvas)?;
    shape(Circle::with_center(at(), number()), canvas)?;
    shape(
        RoundedRectangle::new(at(), number(), number(), number()),
        canvas,
    )?;

    shape(Polyline::new(any(&[]), number()), canvas)?;
    shape(Polygon::new(any(&[])), canvas)?;
    let round = Label::on_circle(any(""), any(&FONT), at(), number(), number());
    let label = any(round.inside().centered().rotated(number()));
    any(label.width());
    shape(label, canvas)?;

    if let Ok(bitmap) = Bitmap::with_stride(any(&[]), area().size, any(0), any(Encoding::Rgb565Be))
    {
        let bitmap =
            any(bitmap.color_key(Rgb565::RED).tinted(Rgb565::RED).opacity(0)).part(&area());
        bitmap.draw(any(Point::zero()), canvas)?;
        bitmap.draw_scaled(at(), at(), number(), number(), canvas)?;
    }
    calls(
        &mut Mask::new(canvas, any(P::RED)).opacity(any(0)),
        Gray8::BLACK,
    )
}
