//! The crates that docs/tasks.md names for decoding on the device, each where it says to draw.

use embedded_graphics::{
    image::Image,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ramwr::Renderer;

use crate::rig::{assert_shows, display, panel, plain};

#[test]
fn bmp_and_qoi_show_in_groups_and_a_gif_on_the_display() {
    let panel = panel();
    let mut display = display(&panel);

    let bmp = tinybmp::Bmp::<Rgb565>::from_slice(include_bytes!("../../images/logo.bmp")).unwrap();
    let qoi = tinyqoi::Qoi::new(include_bytes!("../../images/logo.qoi")).unwrap();
    let gif = tinygif::Gif::<Rgb565>::from_slice(include_bytes!("../../images/logo.gif")).unwrap();
    let bmp = Image::new(&bmp, Point::new(60, 100));
    let qoi = Image::new(&qoi, Point::new(100, 100));

    let mut memory = [0; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let drawn = renderer.render(&mut display, |canvas| {
        canvas.group("bmp", &bmp.bounding_box(), |canvas| bmp.draw(canvas))?;
        canvas.group("qoi", &qoi.bounding_box(), |canvas| {
            qoi.draw(&mut canvas.color_converted())
        })
    });
    drawn.unwrap();
    for frame in gif.frames() {
        frame
            .draw(&mut display.translated(Point::new(140, 100)))
            .unwrap();
    }

    let expected = plain(|picture| {
        let target = &mut picture.color_converted::<Rgb565>();
        let Ok(()) = bmp.draw(target);
        let Ok(()) = qoi.draw(&mut target.color_converted());
        for frame in gif.frames() {
            let Ok(()) = frame.draw(&mut target.translated(Point::new(140, 100)));
        }
    });
    for x in [76, 116, 162] {
        assert_ne!(expected.pixel(Point::new(x, 116)), Some(Rgb888::BLACK));
    }
    assert_shows(&panel, &expected);
}
