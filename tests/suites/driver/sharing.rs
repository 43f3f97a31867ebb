//! Several framebuffers and renderers on one display, and one framebuffer on several.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{Framebuffer, Renderer, sim::Panel};

use crate::rig::{Screen, gc9a01a, rect, stage::pixels_sent};

fn filled(area: Rectangle, color: Rgb565) -> Framebuffer<'static> {
    let memory = vec![0; Framebuffer::<Rgb565>::words(area.size)].leak();
    let mut framebuffer = Framebuffer::new(memory, area).unwrap();
    let Ok(()) = framebuffer.clear(color);
    framebuffer
}

fn shown(panel: &Panel, x: i32, y: i32) -> Rgb565 {
    panel.ram_pixel(Point::new(x, y)).unwrap().into()
}

#[test]
fn of_two_framebuffers_of_one_area_the_glass_shows_the_one_flushed_last() {
    let (panel, mut display) = gc9a01a();
    let colors = [Rgb565::RED, Rgb565::BLUE];
    let mut buffers = colors.map(|color| {
        (0..12)
            .map(|n| filled(rect(20 * n, 0, 16, 16), color))
            .collect::<Vec<_>>()
    });
    for turn in [0, 1, 0, 1, 1, 0] {
        for (n, framebuffer) in (0..).zip(&mut buffers[turn]) {
            let Ok(()) = Pixel(Point::new(20 * n, 0), Rgb565::WHITE).draw(framebuffer);
            framebuffer.flush(&mut display).unwrap();
            assert_eq!(shown(&panel, 20 * n + 15, 15), colors[turn]);
        }
    }
}

#[test]
fn a_flush_leaves_direct_drawing_and_smaller_framebuffers_alone() {
    let (panel, mut display) = gc9a01a();
    let mut background = filled(rect(0, 0, 240, 40), Rgb565::RED);
    background.flush(&mut display).unwrap();
    let mut cells: Vec<_> = (0..24)
        .map(|n| filled(rect(10 * n, 20, 10, 8), Rgb565::BLUE))
        .collect();
    cells
        .iter_mut()
        .for_each(|cell| cell.flush(&mut display).unwrap());
    display
        .fill_solid(&rect(0, 30, 9, 9), Rgb565::GREEN)
        .unwrap();
    pixels_sent(&panel);
    for framebuffer in cells.iter_mut().chain([&mut background]) {
        let Ok(()) = Pixel(framebuffer.bounding_box().top_left, Rgb565::WHITE).draw(framebuffer);
        framebuffer.flush(&mut display).unwrap();
        assert_eq!(pixels_sent(&panel), 64);
    }
    assert_eq!(
        [shown(&panel, 235, 25), shown(&panel, 5, 35)],
        [Rgb565::BLUE, Rgb565::GREEN]
    );
}

#[test]
fn displays_that_one_function_made_are_told_apart() {
    #[inline(never)]
    fn with_splash() -> (Panel, Screen) {
        let ((panel, mut display), mut memory) = (gc9a01a(), [0; 33]);
        Framebuffer::new(&mut memory, rect(0, 0, 8, 8))
            .unwrap()
            .flush(&mut display)
            .unwrap();
        (panel, display)
    }
    let mut shared = filled(rect(50, 50, 8, 8), Rgb565::RED);
    for (panel, mut display) in [with_splash(), with_splash()] {
        shared.flush(&mut display).unwrap();
        assert_eq!(shown(&panel, 57, 57), Rgb565::RED);
    }
}

#[test]
fn abandoned_areas_make_room_for_live_renderers() {
    for (abandoned, live) in [(7, 2), (8, 3), (30, 8)] {
        let ((panel, mut display), mut memories) = (gc9a01a(), [[0; 80]; 40]);
        let mut render = |areas: std::ops::Range<usize>| {
            for index in areas {
                let mut renderer = Renderer::new(&mut memories[index])
                    .skip_unchanged()
                    .area(rect(6 * index as i32, 0, 6, 8));
                renderer
                    .render(&mut display, |canvas| canvas.clear(Rgb565::RED))
                    .unwrap();
            }
            pixels_sent(&panel)
        };
        render(0..abandoned);
        let sent = [(); 9].map(|()| render(abandoned..abandoned + live));
        assert!(sent[live..].iter().all(|pixels| *pixels == 0), "{sent:?}");
    }
}
