//! The GC9201's commands through the display, judged by the simulator's glass.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::delay::DelayNs;
use ramwr::{
    ColorOrder, Orientation, Power, Raw, Rotation,
    chips::{Gc9201, gc9201::*},
};

use crate::gc9201_rig::{Rig, draw, output, pattern, shows};

const LIT: DisplayControl = DisplayControl {
    tearing_on: false,
    gates_on: true,
    idle: false,
    inverted: true,
    sources: SourceOutput::Picture,
};

/// The pattern with rows `first..=last` of the glass moved up by `offset`.
fn scrolled(first: i32, last: i32, offset: i32) -> impl Fn(Point) -> Rgb888 {
    move |Point { x, y }| {
        let moved = first + (y - first + offset).rem_euclid(last + 1 - first);
        pattern(Point::new(
            x,
            if (first..=last).contains(&y) {
                moved
            } else {
                y
            },
        ))
    }
}

fn only_rows(first: i32, last: i32) -> impl Fn(Point) -> Rgb888 {
    move |p| {
        if (first..=last).contains(&p.y) {
            pattern(p)
        } else {
            Rgb888::BLACK
        }
    }
}

#[test]
fn tuning_and_addresses_arrive_and_leave_drawing_right() {
    let mut rig = Rig::new();
    rig.send(BlankingPorch {
        vertical_front: 5,
        vertical_back: 3,
    });
    rig.send(DriveWaveform {
        alternation: Alternation::Interlaced,
    });
    rig.send(FrameCycle::default());
    rig.send(InterfaceControl::default());
    rig.send(FrameRate::from_hz(62).unwrap());
    rig.send(Boosters { on: true });
    rig.send(StepUp::default());
    rig.send(GammaVoltage::default());
    rig.send(Vcom::default());
    rig.send(Gamma::default());
    rig.send(Raw(0xF8, &[0x00, 0x22]));
    assert_eq!(
        [0x59, 0xF8].map(|index| rig.register(index)),
        [0x0710, 0x0022]
    );

    rig.send(ColumnAddress { first: 3, last: 3 });
    rig.send(RowAddress { first: 5, last: 5 });
    rig.send(RamAddress { column: 3, row: 5 });
    rig.send(MemoryWrite);
    rig.send(Raw(0x22, &[0, 0]));
    let dot = Point::new(3, 5);
    shows(&rig.panel, |p| {
        if p == dot { Rgb888::BLACK } else { pattern(p) }
    });

    draw(&mut rig.display);
    rig.keeps_showing(pattern);
    assert_eq!(
        [0x02, 0x08, 0x0F, 0x11, 0x12, 0x13, 0x14].map(|index| rig.register(index)),
        [0x0011, 0x0503, 0x0501, 0x103B, 0x2121, 0x0066, 0x5169]
    );
}

#[test]
fn scan_directions_are_made_up_for() {
    for (sources, gates) in [(false, false), (false, true), (true, true)] {
        // Off centre, so that an offset that is not flipped shows.
        let area = Rectangle::new(Point::new(8, 20), Size::new(128, 160));
        let mut rig = Rig::with(Gc9201::default(), area);
        rig.display.set_scroll_area(10, 30).unwrap();
        rig.display.set_scroll_offset(7).unwrap();
        rig.send(output(sources, gates));
        draw(&mut rig.display);
        rig.keeps_showing(scrolled(10, 129, 7));

        rig.display.reset_scroll().unwrap();
        rig.display.set_partial_area(5..50).unwrap();
        shows(&rig.panel, only_rows(5, 49));

        rig.display.reset_partial_area().unwrap();
        rig.display.set_orientation(Rotation::Deg90).unwrap();
        draw(&mut rig.display);
        shows(&rig.panel, |p| pattern(Point::new(p.y, 127 - p.x)));
    }
}

#[test]
fn entry_mode_sets_orientation_and_color_order() {
    let mut rig = Rig::new();
    let quarter = EntryMode {
        increment_column: false,
        vertical_increment: true,
        ..Default::default()
    };
    rig.send(quarter);
    assert_eq!(rig.display.orientation(), Rotation::Deg90.into());
    assert_eq!(rig.display.color_order(), ColorOrder::Rgb);
    draw(&mut rig.display);
    rig.keeps_showing(|p| {
        let color: Rgb888 = pattern(Point::new(p.y, 175 - p.x));
        Rgb888::new(color.b(), color.g(), color.r())
    });

    // With the sources reversed, counting up runs from right to left.
    rig.send(output(false, false));
    rig.send(Raw(0x03, &[0x10, 0x30]));
    assert_eq!(rig.display.orientation(), Orientation::default().mirrored());
    draw(&mut rig.display);
    rig.keeps_showing(|p| pattern(Point::new(175 - p.x, p.y)));
}

#[test]
fn display_control_is_followed() {
    let mut rig = Rig::new();
    rig.send(DisplayControl {
        inverted: false,
        idle: true,
        ..LIT
    });
    assert!(!rig.display.is_inverted());
    rig.keeps_showing(|p| {
        let color: Rgb888 = pattern(p);
        Rgb888::new(!color.r(), !color.g(), !color.b())
    });
    assert_eq!(rig.register(0x07), 0x001B);

    rig.send(DisplayControl {
        sources: SourceOutput::Blank,
        ..LIT
    });
    assert!(!rig.display.is_display_on());
    rig.display.set_idle(true).unwrap();
    assert_eq!(rig.register(0x07), 0x001E);
    rig.display.set_display_on(true).unwrap();
    shows(&rig.panel, pattern);
}

#[test]
fn standby_by_command_and_by_call_mix() {
    let mut rig = Rig::new();
    let mut delay = rig.panel.delay();
    rig.refuses(SleepIn, "display off first");
    rig.display.set_display_on(false).unwrap();
    delay.delay_ms(50);
    rig.send(Boosters { on: false });
    delay.delay_ms(50);
    rig.send(SleepIn);
    assert!(rig.panel.is_asleep());
    assert_eq!(
        rig.display.clear(Rgb565::RED),
        Err(ramwr::DrawError::Asleep)
    );
    rig.refuses(RamAddress::default(), "asleep");
    rig.refuses(MemoryWrite, "asleep");
    rig.display.wake(&mut delay).unwrap();
    rig.display.set_display_on(true).unwrap();
    shows(&rig.panel, pattern);

    rig.display.sleep(&mut delay).unwrap();
    rig.send(SleepOut);
    assert_eq!(rig.display.power(), Power::Awake);
    delay.delay_ms(50);
    draw(&mut rig.display);
    shows(&rig.panel, pattern);
}

#[test]
fn scroll_and_partial_commands_are_followed() {
    let mut rig = Rig::new();
    rig.send(ScrollDefinition {
        first: 100,
        last: 199,
    });
    rig.send(ScrollStart { offset: 30 });
    assert_eq!(
        (rig.display.scroll_area(), rig.display.scroll_offset()),
        ((100, 20), 30)
    );
    rig.keeps_showing(scrolled(100, 199, 30));
    rig.refuses(ScrollStart { offset: 100 }, "from 0 to 99");
    rig.refuses(PartialArea { first: 1, last: 2 }, "cannot be used together");

    // The ends cross on the way.
    rig.send(ScrollDefinition {
        first: 10,
        last: 29,
    });
    rig.send(ScrollStart { offset: 19 });
    rig.keeps_showing(scrolled(10, 29, 19));

    rig.send(ScrollStart::default());
    rig.send(ScrollDefinition::default());
    for (first, last) in [(100, 150), (7, 16), (200, 219), (0, 219)] {
        rig.send(PartialArea { first, last });
        rig.keeps_showing(only_rows(first.into(), last.into()));
    }
    rig.send(ScrollStart { offset: 1 });
    rig.keeps_showing(scrolled(0, 219, 1));
}

#[test]
fn commands_count_rows_of_ram_on_a_smaller_glass() {
    let area = Rectangle::new(Point::new(0, 20), Size::new(176, 176));
    let mut rig = Rig::with(Gc9201::default(), area);
    rig.refuses(ScrollStart { offset: 1 }, "on the glass");
    rig.refuses(
        ScrollDefinition {
            first: 19,
            last: 100,
        },
        "on the glass",
    );
    rig.refuses(PartialArea { first: 0, last: 19 }, "reach the glass");
    rig.refuses(
        PartialArea {
            first: 196,
            last: 219,
        },
        "reach the glass",
    );
    rig.send(PartialArea { first: 0, last: 29 });
    rig.keeps_showing(only_rows(0, 9));
    rig.send(PartialArea::default());
    rig.send(ScrollDefinition {
        first: 20,
        last: 195,
    });
    rig.send(ScrollStart { offset: 5 });
    rig.keeps_showing(scrolled(0, 175, 5));
}

#[test]
fn the_scan_can_be_shortened_and_moved() {
    let mut rig = Rig::new();
    rig.refuses(GateScan { skipped_blocks: 2 }, "220 together");
    rig.send(output(true, false).with_lines(200).unwrap());
    rig.send(GateScan { skipped_blocks: 2 });
    rig.refuses(output(true, false), "220 together");
    rig.keeps_showing(|p| only_rows(0, 199)(p - Point::new(0, 16)));
}

#[test]
fn what_the_driver_cannot_work_with_is_refused() {
    let mut rig = Rig::new();
    rig.refuses(
        EntryMode {
            transfer: Transfer::ThreeBytes,
            ..Default::default()
        },
        "MDT",
    );
    rig.refuses(
        DriveWaveform {
            alternation: Alternation::Interlaced,
        },
        "front porch of 5",
    );
    rig.refuses(
        FrameCycle {
            gate_gap: 11,
            ..Default::default()
        },
        "needs RGB mode",
    );
    rig.refuses(Raw(0x07, &[0x17]), "two bytes");
    rig.refuses(Raw(0x0C, &[0x01, 0x00]), "RGB clock");
    rig.refuses(Raw(0x0C, &[0x00, 0x03]), "RIM");
    rig.refuses(Raw(0x0F, &[0x07, 0x00]), "call sleep");
    rig.refuses(Raw(0x31, &[0x00, 0xDC]), "last must be from 0 to 219");
    rig.refuses(Raw(0x35, &[0xFF, 0xFF]), "first must be from 0 to 219");
    rig.refuses(Raw(0x66, &[0x00, 0x01]), "R66h");
    rig.keeps_showing(pattern);
}
