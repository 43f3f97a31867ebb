//! What the glass shows.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Circle,
};
use ramwr::sim::{ActiveInterface, Model::*, Panel};

use crate::host::{Host, MODELS, Script, area, pattern};

const BLACK: Rgb565 = Rgb565::BLACK;

fn swapped(c: Rgb565) -> Rgb565 {
    Rgb565::new(c.b(), c.g(), c.r())
}

fn negative(c: Rgb565) -> Rgb565 {
    Rgb565::new(31 - c.r(), 63 - c.g(), 31 - c.b())
}

/// The pattern's rows as `row` picks them, and black where it picks none.
fn rows(row: impl Fn(i32) -> Option<i32>) -> impl Fn(i32, i32) -> Rgb565 {
    move |x, y| row(y).map_or(BLACK, |y| pattern(x, y))
}

#[test]
fn the_usual_modules_are_upright() {
    for (model, size) in MODELS
        .into_iter()
        .zip([(240, 240), (320, 240), (176, 220), (128, 160)])
    {
        let host = Host::new(model).start();
        assert_eq!(host.panel.picture().size(), Size::from(size));
        host.assert_shows(pattern);
    }
}

#[test]
fn other_modules_differ() {
    for model in MODELS {
        let module = |option: fn(Panel) -> Panel| Host::new(model).with(option).start();
        let last = module(|p| p).panel.picture().size().width as i32 - 1;
        module(Panel::mirrored).assert_shows(|x, y| pattern(last - x, y));
        module(Panel::swapped_colors).assert_shows(|x, y| swapped(pattern(x, y)));
        module(Panel::inverted).assert_shows(|x, y| negative(pattern(x, y)));
    }
    let circle = Circle::new(Point::zero(), 240);
    let round = Host::new(Gc9a01a).with(Panel::round).start();
    round.assert_shows(|x, y| {
        if circle.contains(Point::new(x, y)) {
            pattern(x, y)
        } else {
            BLACK
        }
    });
}

#[test]
fn small_glass_shows_its_part_of_ram() {
    for model in [Gc9a01a, Gc9308, Gc9201] {
        let host = Host::new(model)
            .with(|p| p.glass_area(area(3, 20, 100, 50)))
            .start();
        assert_eq!(host.panel.picture().size(), Size::new(100, 50));
        host.assert_shows(|x, y| pattern(x + 3, y + 20));
    }
}

#[test]
fn madctl_turns_the_address_counter() {
    let corners = [
        (0x08, [(0, 0), (1, 0)]),
        (0x68, [(239, 0), (239, 1)]),
        (0xC8, [(239, 239), (238, 239)]),
        (0xA8, [(0, 239), (0, 238)]),
        (0x28, [(0, 0), (0, 1)]),
    ];
    for (madctl, [first, second]) in corners {
        let host = Host::new(Gc9a01a).start();
        host.send(&[&[0x36, madctl]])
            .window([0, 1], [0, 0])
            .words(true, &[0xF8, 0x00, 0x00, 0x1F]);
        host.assert_shows(|x, y| match (x, y) {
            place if place == first => Rgb565::RED,
            place if place == second => Rgb565::BLUE,
            _ => pattern(x, y),
        });
    }
}

#[test]
fn entry_mode_turns_the_gc9201_address_counter() {
    let cases = [
        (0x30, 4, 7, (5, 7)),
        (0x28, 5, 7, (5, 8)),
        (0x00, 5, 8, (4, 8)),
        (0x18, 4, 8, (4, 7)),
    ];
    for (entry, x, y, second) in cases {
        let host = Host::new(Gc9201).start();
        host.window([4, 5], [7, 8])
            .send(&[&[0x03, 0x10, entry], &[0x20, 0, x], &[0x21, 0, y]]);
        // R22h goes on where the counter was.
        host.send(&[&[0x22, 0xF8, 0x00], &[0x22, 0x00, 0x1F]]);
        assert_eq!(host.ram(x.into(), y.into()), Rgb888::RED);
        assert_eq!(host.ram(second.0, second.1), Rgb888::BLUE);
        host.assert_clean();
    }
}

#[test]
fn scan_direction_colour_order_and_inversion() {
    let after = |model, script: Script| {
        let host = Host::new(model).start();
        host.send(script);
        host
    };
    after(Gc9a01a, &[&[0xB6, 0, 0x00]]).assert_shows(|x, y| pattern(239 - x, y));
    after(Gc9a01a, &[&[0xB6, 0, 0x60]]).assert_shows(|x, y| pattern(x, 239 - y));
    after(Gc9a01a, &[&[0xB6, 0, 0x30]]).assert_shows(rows(|y| Some(y / 2 + y % 2 * 120)));
    after(Gc9a01a, &[&[0xB6, 0, 0x20, 0x01]]).assert_shows(rows(|y| (y < 16).then_some(y)));
    after(Gc9a01a, &[&[0x36, 0x00]]).assert_shows(|x, y| swapped(pattern(x, y)));
    after(Gc9308, &[&[0xB6, 0, 0x20, 0x1D]]).assert_shows(|x, y| pattern(319 - x, y));
    after(Gc9308, &[&[0x20]]).assert_shows(|x, y| negative(pattern(x, y)));
    after(Gc9201, &[&[0x01, 0x03, 0x1C]]).assert_shows(|x, y| pattern(x, 219 - y));
    after(Gc9201, &[&[0x07, 0x10, 0x13]]).assert_shows(|x, y| negative(pattern(x, y)));
    after(Gc9201, &[&[0x01, 0x01, 0x02], &[0x30, 0, 1]])
        .assert_shows(rows(|y| (8..24).contains(&y).then(|| y - 8)));
    after(Ssd1355, &[&[0x36, 0x48, 0x01]]).assert_shows(|x, y| pattern(127 - x, 159 - y));
    after(Ssd1355, &[&[0x36, 0x80, 0x01]]).assert_shows(|x, y| swapped(pattern(x, y)));
    after(Ssd1355, &[&[0x36, 0x88, 0x03]]).assert_shows(|x, y| pattern(x, y ^ 1));
    after(Ssd1355, &[&[0x21]]).assert_shows(|x, y| negative(pattern(x, y)));
    for all_pixels in [0x23, 0x28] {
        after(Ssd1355, &[&[all_pixels], &[0x21], &[0x29]]).assert_shows(pattern);
    }
    after(Ssd1355, &[&[0xC9, 0x02]]).assert_shows(|x, y| pattern((x + 2) % 128, y));
}

#[test]
fn gc9201_ss_and_bgr_act_on_writes() {
    let host = Host::new(Gc9201).start();
    host.send(&[&[0x01, 0x00, 0x1C], &[0x03, 0x00, 0x30]]);
    host.window([0, 0], [0, 0]).words(true, &[0xF8, 0x00]);
    host.assert_shows(|x, y| {
        if (x, y) == (175, 0) {
            Rgb565::BLUE
        } else {
            pattern(x, y)
        }
    });
}

#[test]
fn off_and_sleep_are_dark_and_keep_ram() {
    for model in [Gc9a01a, Gc9308, Ssd1355] {
        let host = Host::new(model).start();
        host.send(&[&[0x28]]).assert_shows(|_, _| BLACK);
        host.send(&[&[0x29], &[0x10]])
            .wait(120)
            .assert_shows(|_, _| BLACK);
        assert!(host.panel.is_asleep());
        host.send(&[&[0x11]]).wait(200).assert_shows(pattern);
    }
    let host = Host::new(Gc9201).start();
    host.send(&[&[0x07, 0, 0]])
        .wait(50)
        .assert_shows(|_, _| BLACK);
    host.send(&[&[0x11, 0x00, 0x07]])
        .wait(50)
        .send(&[&[0x10, 0x0A, 0x01]]);
    assert!(host.panel.is_asleep());
    host.send(&[&[0x10, 0x0A, 0x00]])
        .wait(50)
        .send(&[&[0x07, 0x10, 0x17]])
        .assert_shows(|_, _| BLACK);
    host.send(&[&[0x11, 0x10, 0x3B]]).assert_shows(pattern);
}

#[test]
fn the_oled_lights_after_200_ms_and_dims() {
    let host = Host::new(Ssd1355).start();
    host.send(&[&[0x10], &[0x11], &[0x23]])
        .wait(199)
        .assert_shows(|_, _| BLACK);
    host.wait(1).assert_shows(|_, _| Rgb888::WHITE);
    host.send(&[&[0xB3, 0x01], &[0x51, 0x70]])
        .assert_shows(|_, _| Rgb888::new(127, 127, 127));
    assert_eq!(host.panel.brightness(), Some(119));
}

#[test]
fn ledpwm_is_not_the_glass() {
    let host = Host::new(Gc9308).start();
    assert_eq!(host.send(&[&[0x51, 0x40]]).panel.brightness(), Some(0));
    assert_eq!(host.send(&[&[0x53, 0x24]]).panel.brightness(), Some(0x40));
    host.assert_shows(pattern);
}

#[test]
fn eight_colours_keep_the_top_bits() {
    let top_bits = |x, y| {
        let c = pattern(x, y);
        Rgb888::new(c.r() / 16 * 255, c.g() / 32 * 255, c.b() / 16 * 255)
    };
    Host::new(Gc9a01a)
        .start()
        .send(&[&[0x39]])
        .assert_shows(top_bits);
    Host::new(Gc9201)
        .start()
        .send(&[&[0x07, 0x10, 0x1F]])
        .assert_shows(top_bits);
}

#[test]
fn partial_display() {
    let band = || rows(|y| (10..=19).contains(&y).then_some(y));
    let host = Host::new(Gc9a01a).start();
    host.send(&[&[0x30, 0, 10, 0, 19], &[0x12]])
        .assert_shows(band());
    host.send(&[&[0x36, 0x18]])
        .assert_shows(rows(|y| (10..=19).contains(&y).then_some(239 - y)));
    host.send(&[&[0x36, 0x08], &[0x30, 0, 200, 0, 9]])
        .assert_shows(rows(|y| (!(10..200).contains(&y)).then_some(y)));
    host.send(&[&[0x13]]).assert_shows(pattern);
    Host::new(Gc9308)
        .start()
        .send(&[&[0x30, 0, 10, 0, 19], &[0x12]])
        .assert_shows(band());
    Host::new(Gc9201)
        .start()
        .send(&[&[0x34, 0, 19], &[0x35, 0, 10]])
        .assert_shows(band());
    Host::new(Ssd1355)
        .start()
        .send(&[&[0x30, 10, 19], &[0x12]])
        .assert_shows(band());
}

#[test]
fn vertical_scrolling() {
    // Rows 10 to 109 move up by 3.
    let up = || {
        rows(|y| {
            Some(if (10..110).contains(&y) {
                10 + (y - 7) % 100
            } else {
                y
            })
        })
    };
    let dcs: Script = &[&[0x33, 0, 10, 0, 100, 0, 130], &[0x37, 0, 13]];
    let host = Host::new(Gc9a01a).start();
    host.send(dcs).assert_shows(up());
    // MY moves writes only; ML counts the areas from the bottom of RAM, and shows that at the top.
    host.send(&[&[0x36, 0x88]]).assert_shows(up());
    let down = rows(|y| {
        Some(if (10..110).contains(&y) {
            229 - (y - 7) % 100
        } else {
            239 - y
        })
    });
    host.send(&[&[0x36, 0x18]]).assert_shows(down);
    host.send(&[&[0x36, 0x08], &[0x8A, 0x40], &[0xF6, 0xC8]])
        .assert_shows(pattern);
    assert_eq!(host.panel.active_interface(), ActiveInterface::Vsync);
    host.send(&[&[0xF6, 0xC0], &[0x13]]).assert_shows(pattern);

    Host::new(Gc9308).start().send(dcs).assert_shows(up());
    Host::new(Ssd1355)
        .start()
        .send(&[&[0x33, 10, 100, 50], &[0x37, 13]])
        .assert_shows(up());
    let host = Host::new(Gc9201).start();
    host.send(&[&[0x31, 0, 109], &[0x32, 0, 10], &[0x33, 0, 3]])
        .assert_shows(up());
    host.send(&[&[0x33, 0, 103]]).assert_shows(pattern);
    host.send(&[&[0x33, 0, 3], &[0x0C, 0x01, 0x10]])
        .assert_shows(pattern);
    assert_eq!(host.panel.active_interface(), ActiveInterface::Rgb);
}

#[test]
fn ssd1355_mux_ratio_and_offset() {
    // Figure 9-13, case c. COM0 is the bottom row of the glass.
    let host = Host::new(Ssd1355).start();
    host.send(&[&[0x36, 0x08, 0x01], &[0xCA, 95], &[0xC8, 32]]);
    host.assert_shows(rows(|y| match 159 - y {
        com @ 0..=63 => Some(com + 32),
        com @ 128.. => Some(com - 128),
        _ => None,
    }));

    let host = Host::new(Ssd1355)
        .with(|p| p.glass_area(area(16, 0, 96, 128)))
        .start();
    host.assert_shows(|x, y| pattern(x + 16, y + 32));
    host.send(&[&[0xCA, 127]])
        .assert_shows(|x, y| pattern(x + 16, y));
}
