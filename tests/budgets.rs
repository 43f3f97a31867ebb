//! Bytes on the wire for the benchmark's scenes, against mipidsi's in the same run.

#[path = "../benches/wire/drivers.rs"]
mod drivers;
#[path = "../benches/scenes.rs"]
#[allow(dead_code)] // The firmware benchmark draws the rest.
mod scenes;

use drivers::{Counter, SCENES, draw, gc9a01_rs, mipidsi, ramwr};
use embedded_graphics::pixelcolor::Rgb565;
use ramwr::Renderer;

#[test]
fn direct_drawing_sends_less_than_the_peers() {
    let counter = Counter::default();
    let (mut ours, mut first_peer, mut second_peer) = (
        ramwr(&counter, false),
        mipidsi(&counter),
        gc9a01_rs(&counter),
    );
    for scene in SCENES {
        let percent = match scene {
            "transparent_text" => 77,
            "thin_lines" => 70,
            "thick_lines" => 55,
            "image" => 103,
            _ => 100,
        };
        let sent = counter.measure(|| draw(scene, &mut ours));
        let peer = counter.measure(|| draw(scene, &mut first_peer));
        assert!(
            sent.bytes * 100 <= peer.bytes * percent,
            "{scene}: {sent:?} against {peer:?}"
        );
        let peer = counter.measure(|| draw(scene, &mut second_peer));
        assert!(
            scene == "image" || sent.transactions <= peer.transactions,
            "{scene}: {sent:?} against {peer:?}"
        );
    }
}

#[test]
fn the_watch_takes_at_most_6000_bytes_a_frame_in_10_kib_and_none_when_still() {
    let counter = Counter::default();
    let (mut display, mut memory) = (ramwr(&counter, false), [0u32; 2560]);
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let mut frame = |second| {
        renderer
            .render(&mut display, |canvas| scenes::watch(canvas, second))
            .unwrap()
    };
    assert!((713..=6000).contains(&counter.animate(&mut frame)));
    assert_eq!(counter.measure(|| frame(59)).transactions, 0);
}

#[test]
fn a_round_frame_takes_at_most_95000_bytes() {
    let counter = Counter::default();
    let mut display = ramwr(&counter, true);
    let mut memory = vec![0; Renderer::words::<Rgb565>(240, 240)];
    let clear = counter.measure(|| draw("clear", &mut display));
    let frame = counter.measure(|| {
        Renderer::new(&mut memory)
            .render(&mut display, |canvas| scenes::watch(canvas, 7))
            .unwrap()
    });
    assert!(
        clear.bytes <= 95_000 && frame.bytes <= 95_000,
        "{clear:?}, {frame:?}"
    );
}
