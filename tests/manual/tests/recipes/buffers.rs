//! The way over from a driver that keeps a whole frame.

use ramwr::{Renderer, sim::Panel};

use crate::{
    from_gc9a01_rs::{UPRIGHT, start},
    rig::{assert_shows, builder, panel},
};

#[allow(dead_code)]
#[path = "../../../../benches/scenes.rs"]
mod scenes;

section!("From a buffer");

/// The mean bytes of a minute's frames, each after the one before.
fn bytes_a_frame(panel: &Panel, mut show: impl FnMut(usize)) -> u64 {
    show(59);
    panel.take_traffic();
    (0..60).for_each(show);
    panel.traffic().bytes / 60
}

/// Asserts that the manual's table has this row.
#[track_caller]
fn assert_row(name: &str, bytes: u64) {
    let row = format!("| {name} | {bytes} |").replace(',', "");
    let page = include_str!("../../../../docs/migrating.md").replace(',', "");
    assert!(page.contains(&row), "docs/migrating.md lacks {row}");
}

#[test]
fn the_table_has_the_bytes_that_each_way_sends_for_the_same_picture() {
    let theirs = panel().round();
    let mut buffered = start(&theirs, UPRIGHT).into_buffered_graphics();
    let bytes = bytes_a_frame(&theirs, |second| {
        scenes::watch(&mut buffered, second).unwrap();
        buffered.flush().unwrap();
    });
    assert_row("gc9a01-rs, buffered", bytes);

    let ours = panel().round();
    let start = || builder(&ours).round().init(&mut ours.delay()).unwrap();
    let mut screen = Screen::new(start()).unwrap();
    let bytes = bytes_a_frame(&ours, |second| {
        scenes::watch(&mut screen.buffer, second).unwrap();
        screen.flush().unwrap();
    });
    assert_row("`Framebuffer`", bytes);
    assert_shows(&ours, &theirs.picture());

    let frame = Renderer::words::<Rgb565>(240, 240) + Renderer::hash_words(AREA.size);
    for words in [2560, frame] {
        let (mut display, mut memory) = (start(), vec![0; words]);
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        let bytes = bytes_a_frame(&ours, |second| {
            renderer
                .render(&mut display, |canvas| scenes::watch(canvas, second))
                .unwrap();
        });
        assert_row("`Renderer`, in 10 KiB or with memory for a frame", bytes);
        assert_shows(&ours, &theirs.picture());
    }
}
