//! The rows for lcd-async: its calls on one panel, and ours on another.

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb565;
use lcd_async::{
    interface::SpiInterface,
    models::GC9A01,
    options::{self, ColorInversion, Orientation},
    raw_framebuf::RawFrameBuf,
};
use ramwr::{ColorOrder, Renderer};

use crate::rig::{PATCH, ROTATIONS, SCREEN, assert_shows, builder, draw_pattern, panel};

fn frame(width: usize, height: usize) -> Vec<u8> {
    let mut bytes = vec![0; 2 * width * height];
    draw_pattern(&mut RawFrameBuf::<Rgb565, _>::new(
        &mut bytes[..],
        width,
        height,
    ));
    bytes
}

#[test]
fn show_raw_data_with_its_default_colors_in_each_orientation() {
    let (whole, patch) = (frame(240, 240), frame(31, 20));
    for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
        let angle = options::Rotation::try_from_degree(90 * quarters as i32).unwrap();
        let turned = Orientation::new().rotate(angle);
        for (their_way, our_way) in [
            (turned, rotation.into()),
            (turned.flip_horizontal(), rotation.mirrored()),
            (
                turned.flip_vertical(),
                ROTATIONS[(quarters + 2) % 4].mirrored(),
            ),
        ] {
            let (theirs, ours) = (panel(), panel());
            block_on(async {
                let spi = SpiInterface::new(theirs.spi(), theirs.dc());
                let their_builder = lcd_async::Builder::new(GC9A01, spi).orientation(their_way);
                let mut display = their_builder.init(&mut theirs.delay()).await.unwrap();
                display.show_raw_data(0, 0, 240, 240, &whole).await.unwrap();
                display.show_raw_data(70, 50, 31, 20, &patch).await.unwrap();

                let builder = builder(&ours)
                    .color_order(ColorOrder::Rgb)
                    .inverted(false)
                    .orientation(our_way);
                let mut display = builder.init_async(&mut ours.delay()).await.unwrap();
                display.write_bytes_async(&SCREEN, &whole).await.unwrap();
                display.write_bytes_async(&PATCH, &patch).await.unwrap();
            });
            assert_shows(&ours, &theirs.picture());
        }
    }
}

#[test]
fn a_renderer_stands_in_for_its_frame() {
    let (theirs, ours) = (panel(), panel());
    block_on(async {
        let mut display =
            lcd_async::Builder::new(GC9A01, SpiInterface::new(theirs.spi(), theirs.dc()))
                .color_order(options::ColorOrder::Bgr)
                .invert_colors(ColorInversion::Inverted)
                .init(&mut theirs.delay())
                .await
                .unwrap();
        display
            .show_raw_data(0, 0, 240, 240, &frame(240, 240))
            .await
            .unwrap();

        let mut display = builder(&ours).init_async(&mut ours.delay()).await.unwrap();
        let mut memory = [0; 2560];
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        let sent = renderer.render_async(&mut display, |canvas| {
            draw_pattern(canvas);
            Ok(())
        });
        sent.await.unwrap();
    });
    assert_shows(&ours, &theirs.picture());
}
