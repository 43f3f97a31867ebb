//! `draw_visible` against all that embedded-graphics draws outside a drawable's box.

use std::convert::Infallible;

use embedded_graphics::{
    mono_font::{MonoTextStyleBuilder, ascii::*},
    pixelcolor::Rgb565,
    prelude::*,
    primitives::*,
    text::{Alignment, Text},
};
use proptest::{prelude::*, sample::select};
use ramwr::{Renderer, sim::Panel};

use crate::rig::{Screen, gc9a01a, random::config};

/// Renders each of the pixels that lie farthest outside the drawable's box on its own.
fn loses_nothing(drawable: &(impl Drawable<Color = Rgb565> + Dimensions + std::fmt::Debug)) {
    /// Keeps the pixels that lie outside a box.
    struct Outside(Rectangle, Vec<Point>);

    impl OriginDimensions for Outside {
        fn size(&self) -> Size {
            Size::new(240, 240)
        }
    }

    impl DrawTarget for Outside {
        type Color = Rgb565;
        type Error = Infallible;

        fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
            &mut self,
            pixels: I,
        ) -> Result<(), Infallible> {
            let screen = self.bounding_box();
            let points = pixels.into_iter().map(|pixel| pixel.0);
            self.1
                .extend(points.filter(|point| screen.contains(*point) && !self.0.contains(*point)));
            Ok(())
        }
    }

    thread_local!(static SCREEN: std::cell::RefCell<(Panel, Screen)> = gc9a01a().into());
    let mut outside = Outside(drawable.bounding_box(), Vec::new());
    let Ok(_) = drawable.draw(&mut outside);
    let keys: [fn(&&Point) -> i32; 4] = [|p| p.x, |p| -p.x, |p| p.y, |p| -p.y];
    for point in keys
        .iter()
        .filter_map(|key| outside.1.iter().max_by_key(key))
    {
        SCREEN.with_borrow_mut(|(panel, display)| {
            let mut memory = [0; 1];
            let mut renderer =
                Renderer::new(&mut memory).area(Rectangle::new(*point, Size::new(1, 1)));
            renderer
                .render(display, |canvas| canvas.draw_visible(drawable))
                .unwrap();
            assert_ne!(
                panel.ram_pixel(*point).unwrap().g(),
                0,
                "{point} of {drawable:?}"
            );
        });
    }
}

fn point() -> impl Strategy<Value = Point> {
    prop_oneof![(70..170, 70..170), (116..124, 116..124)].prop_map(Point::from)
}

fn style() -> impl Strategy<Value = PrimitiveStyle<Rgb565>> {
    let alignments = vec![
        StrokeAlignment::Inside,
        StrokeAlignment::Center,
        StrokeAlignment::Outside,
    ];
    (
        prop_oneof![0..4u32, 0..25u32],
        select(alignments),
        any::<bool>(),
    )
        .prop_map(|(width, alignment, filled)| {
            let style = PrimitiveStyleBuilder::new()
                .stroke_color(Rgb565::WHITE)
                .stroke_width(width)
                .stroke_alignment(alignment);
            if filled {
                style.fill_color(Rgb565::WHITE)
            } else {
                style
            }
            .build()
        })
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn draw_visible_is_right_for_all_of_embedded_graphics(
        points in [point(), point(), point(), point()],
        style in style(),
        (width, height) in (0..40u32, 0..40u32),
        (start, sweep) in (-360.0..360f32, -400.0..400f32),
        font in select(vec![&FONT_4X6, &FONT_5X8, &FONT_6X10, &FONT_6X13, &FONT_9X18, &FONT_10X20]),
        alignment in select(vec![Alignment::Left, Alignment::Center, Alignment::Right]),
    ) {
        let ([a, b, c, _], size) = (points, Size::new(width, height));
        loses_nothing(&Line::new(a, b).into_styled(style));
        loses_nothing(&Polyline::new(&points).into_styled(style));
        loses_nothing(&Triangle::new(a, b, c).into_styled(style));
        loses_nothing(&Rectangle::new(a, size).into_styled(style));
        loses_nothing(&RoundedRectangle::with_equal_corners(Rectangle::new(a, size), size / 3).into_styled(style));
        loses_nothing(&Circle::new(a, width).into_styled(style));
        loses_nothing(&Ellipse::new(a, size).into_styled(style));
        loses_nothing(&Arc::new(a, width, start.deg(), sweep.deg()).into_styled(style));
        loses_nothing(&Sector::new(a, width, start.deg(), sweep.deg()).into_styled(style));
        let text = MonoTextStyleBuilder::new().font(font).text_color(Rgb565::WHITE).underline().strikethrough();
        for text_style in [text.build(), text.background_color(Rgb565::WHITE).build()] {
            loses_nothing(&Text::with_alignment("gy|_\nQj", a, text_style, alignment));
            loses_nothing(&Text::with_alignment("gy|_", a, text_style, alignment));
        }
    }
}
