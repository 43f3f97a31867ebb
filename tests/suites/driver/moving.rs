//! What viewports and scrolling cost, and the ends of their range. `animations.rs` has the rest.

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*};
use ramwr::{
    Canvas, Error, Framebuffer, Renderer,
    smooth::{Circle, Shape},
};

use crate::rig::{
    rect,
    stage::{Stage, pixels_sent},
};

#[test]
fn a_viewport_runs_only_in_its_passes_and_what_it_clips_costs_nothing() {
    let mut stage = Stage::new(2560);
    let mut frame = |x: f32, color| {
        let mut runs = 0;
        let (_, pixels) = stage.frame(|canvas| {
            canvas.fill_solid(&rect(0, 232, 16, 8), color)?;
            canvas.viewport(&rect(0, 0, 21, 21), Point::new(-5, 0), |canvas| {
                runs += 1;
                Circle::with_center((x, 10.0), 6.0)
                    .filled(Rgb565::RED)
                    .draw(canvas)
            })
        });
        (runs, pixels)
    };
    frame(31.0, Rgb565::RED);
    assert_eq!(frame(32.0, Rgb565::RED), (1, 0));
    assert_eq!(frame(32.0, Rgb565::BLUE), (1, 128));
}

#[test]
fn a_framebuffer_runs_a_closure_once_with_its_groups_and_viewports() {
    let (mut stage, mut memory, mut runs) = (Stage::new(0), [0; 132], 0);
    let mut framebuffer = Framebuffer::new(&mut memory, rect(100, 100, 16, 16)).unwrap();
    let Ok(()) = framebuffer.paint(|canvas| canvas.clear(Rgb565::BLUE));
    framebuffer.flush(&mut stage.1).unwrap();
    assert_eq!(pixels_sent(&stage.0), 256);
    let Ok(()) = framebuffer.paint(|canvas| {
        runs += 1;
        canvas.viewport(&rect(0, 0, 103, 102), Point::new(100, 100), |canvas| {
            canvas.group(0, &rect(1, 1, 9, 9), |canvas| canvas.clear(Rgb565::RED))
        })
    });
    let red: Vec<Point> = rect(100, 100, 16, 16)
        .points()
        .filter(|point| framebuffer.pixel(*point) != Some(Rgb565::BLUE))
        .collect();
    assert_eq!(
        (runs, red),
        (1, vec![Point::new(101, 101), Point::new(102, 101)])
    );
    framebuffer.flush(&mut stage.1).unwrap();
    assert_eq!(pixels_sent(&stage.0), 64);
}

/// Lines in 32 shades of blue.
fn page(canvas: &mut Canvas, from: i32) -> Result<(), std::convert::Infallible> {
    (from..=from.saturating_add(999))
        .try_for_each(|y| canvas.fill_solid(&rect(0, y, 240, 1), Rgb565::new(0, 0, y as u8)))
}

#[test]
fn scrolling_sends_only_the_tiles_of_the_lines_that_came_into_view() {
    let Stage(panel, mut display, mut memory) = Stage::new(2560);
    let mut rows_sent = |position| {
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        renderer
            .render_scrolled(&mut display, position, |canvas| page(canvas, -300))
            .unwrap();
        pixels_sent(&panel) / 240
    };
    assert_eq!(
        [0, 3, 9, 8, -8, 229, 243, 600].map(&mut rows_sent),
        [240, 8, 16, 8, 16, 240, 24, 240]
    );
}

#[test]
fn a_page_reaches_to_both_ends_of_the_coordinates() {
    let Stage(panel, mut display, mut memory) = Stage::new(2560);
    display.set_scroll_area(20, 0).unwrap();
    for position in [i32::MIN, i32::MIN + 7, i32::MAX - 100, i32::MAX] {
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        renderer
            .render_scrolled(&mut display, position, |canvas| page(canvas, position))
            .unwrap();
        let glass = panel.picture();
        for line in 0..220 {
            let expected = Rgb565::new(0, 0, position.checked_add(line).unwrap_or(0) as u8);
            assert_eq!(glass.pixel(Point::new(9, 20 + line)), Some(expected.into()));
        }
    }
}

#[test]
fn too_little_memory_is_found_before_the_chip_scrolls() {
    let Stage(panel, mut display, mut memory) = Stage::new(100);
    let outcome =
        Renderer::new(&mut memory).render_scrolled(&mut display, 5, |canvas| page(canvas, 0));
    assert_eq!(
        outcome,
        Err(Error::TooLittleMemory {
            needed: 120,
            given: 100
        })
    );
    assert_eq!(panel.traffic().bytes, 0);
}
