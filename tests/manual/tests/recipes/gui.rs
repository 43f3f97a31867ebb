//! kolibri in a renderer: the recipe, the traps that it avoids, and the other ways that work.

use kolibri_embedded_gui::smartstate::Smartstate;
use ramwr::{Framebuffer, sim::Picture};

use crate::rig::{SCREEN, assert_shows, display, panel, plain, save};

section!("kolibri");

const BUTTON: Point = Point::new(80, 95);
const TAP: [Interaction; 4] = [
    Interaction::Click(BUTTON),
    Interaction::Drag(BUTTON),
    Interaction::Release(BUTTON),
    Interaction::None,
];
const FRAME_WORDS: usize = Renderer::words::<Rgb565>(240, 240) + Renderer::hash_words(SCREEN.size);

fn expected(mut count: usize, input: Interaction) -> Picture {
    plain(|picture| gui(&mut picture.color_converted(), &mut count, input))
}

/// A button that draws itself only when its look changes. Returns whether it was tapped.
fn smart_button(
    target: &mut impl DrawTarget<Color = Rgb565>,
    state: &mut Smartstate,
    input: Interaction,
) -> bool {
    let area = Rectangle::new(Point::new(60, 80), Size::new(120, 80));
    let mut ui = Ui::new(target, area, medsize_rgb565_style());
    ui.interact(input);
    ui.add(Button::new("More").smartstate(state)).clicked()
}

fn idle_button() -> Picture {
    plain(|picture| {
        smart_button(
            &mut picture.color_converted(),
            &mut Smartstate::empty(),
            Interaction::None,
        );
    })
}

#[test]
fn the_recipe_counts_each_tap_once_and_lights_the_button_while_it_is_down() {
    let (panel, mut memory, mut count) = (panel(), [0; 2560], 0);
    let (mut display, mut renderer) =
        (display(&panel), Renderer::new(&mut memory).skip_unchanged());
    for taps in 0..2 {
        for (input, counted, look) in [
            (TAP[0], taps, TAP[0]),
            (TAP[1], taps, TAP[0]),
            (TAP[2], taps + 1, Interaction::None),
            (TAP[3], taps + 1, Interaction::None),
        ] {
            frame(&mut display, &mut renderer, &mut count, input).unwrap();
            assert_eq!(count, counted);
            assert_shows(&panel, &expected(counted, look));
        }
    }
    assert_ne!(expected(0, TAP[0]), expected(0, Interaction::None));
    save(&panel, "kolibri");

    panel.take_traffic();
    frame(&mut display, &mut renderer, &mut count, Interaction::None).unwrap();
    assert_eq!(panel.traffic().bytes, 0);
}

#[test]
fn input_in_the_closure_counts_once_for_each_pass() {
    for (words, passes) in [(2560, 16), (FRAME_WORDS, 1)] {
        let (panel, mut memory, mut count) = (panel(), vec![0; words], 0);
        let mut renderer = Renderer::new(&mut memory).skip_unchanged();
        let sent = renderer.render(&mut display(&panel), |canvas| {
            gui(canvas, &mut count, Interaction::Release(BUTTON));
            Ok(())
        });
        assert_eq!((sent, count), (Ok(()), passes));
    }
}

#[test]
fn a_widget_with_a_smartstate_vanishes_in_a_renderer_of_any_size() {
    for words in [2560, FRAME_WORDS] {
        let (panel, mut memory, mut state) = (panel(), vec![0; words], Smartstate::empty());
        let (mut display, mut renderer) =
            (display(&panel), Renderer::new(&mut memory).skip_unchanged());
        for _ in 0..2 {
            renderer
                .render(&mut display, |canvas| {
                    Ok(smart_button(canvas, &mut state, Interaction::None))
                })
                .unwrap();
        }
        assert_ne!(panel.picture(), idle_button());
        assert_eq!(panel.picture().diff(&plain(|_| ())), None);
    }
}

#[test]
fn input_and_smartstates_work_on_a_framebuffer_and_on_the_display() {
    for is_buffered in [true, false] {
        let (panel, mut state) = (panel(), Smartstate::empty());
        let mut memory = vec![0; Framebuffer::<Rgb565>::words(SCREEN.size)];
        let (mut display, mut buffer) = (
            display(&panel),
            Framebuffer::new(&mut memory, SCREEN).unwrap(),
        );
        let mut show = |state: &mut Smartstate, input| {
            if !is_buffered {
                return smart_button(&mut display, state, input);
            }
            let tapped = smart_button(&mut buffer, state, input);
            buffer.flush(&mut display).unwrap();
            tapped
        };
        assert_eq!(
            TAP.map(|input| show(&mut state, input)),
            [false, false, true, false]
        );

        panel.take_traffic();
        show(&mut state, Interaction::None);
        assert_eq!(panel.traffic().bytes, 0);
        assert_shows(&panel, &idle_button());

        show(&mut Smartstate::empty(), Interaction::None);
        assert_ne!(panel.traffic().bytes, 0);
    }
}
