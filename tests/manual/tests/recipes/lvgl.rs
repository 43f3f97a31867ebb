//! The flush callback for LVGL.

use embedded_graphics::pixelcolor::Rgb888;

use crate::rig::{display, panel};

section!("LVGL");

#[test]
fn padded_rows_land_in_an_area_whose_corners_are_inclusive() {
    let panel = panel();
    let mut display = display(&panel);

    // 3x2 pixels in rows of 8 bytes: one red, one blue.
    let pixels = [0xF800, 0xF800, 0xF800, 0, 0x001F, 0x001F, 0x001F, 0];
    flush(&mut display, [10, 20, 12, 21], &pixels, 8).unwrap();

    assert_eq!(panel.picture().pixel(Point::new(12, 20)), Some(Rgb888::RED));
    assert_eq!(
        panel.picture().pixel(Point::new(10, 21)),
        Some(Rgb888::BLUE)
    );
}
