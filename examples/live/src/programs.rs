//! The programs, and what a finger does to each.

use embedded_graphics::prelude::*;
use faces::{
    eyes::{Eyes, Gaze},
    menu::{LAST_POSITION, Menu, Place},
};
use ramwr::{Error, Renderer};

use crate::Screen;

#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Watch,
    Gauge,
    Thermostat,
    Eyes,
    Menu,
}

/// In the order of their keys, from 1.
pub const PROGRAMS: [Program; 5] = [
    Program::Watch,
    Program::Gauge,
    Program::Thermostat,
    Program::Eyes,
    Program::Menu,
];

/// A finger that is down.
#[derive(Clone, Copy)]
struct Touch {
    start: Point,
    now: Point,
    /// Where the list was when it came down.
    position: i32,
}

pub struct State {
    pub program: Program,
    touch: Option<Touch>,
    /// How far round the ring the finger was last, from 0 to 1.
    setting: f32,
    place: Place,
    /// Whether the thermostat is to slide in or out.
    room_open: bool,
    memory: [u32; 2560],
    eyes: Eyes,
    menu: Menu,
}

impl State {
    pub fn new() -> Self {
        Self {
            program: Program::Watch,
            touch: None,
            setting: 0.575,
            place: Place::default(),
            room_open: false,
            memory: [0; 2560],
            eyes: Eyes::new(),
            menu: Menu::new(),
        }
    }

    pub fn press(&mut self, point: Point) {
        self.touch = Some(Touch {
            start: point,
            now: point,
            position: self.place.position,
        });
        self.drag(point);
    }

    pub fn drag(&mut self, point: Point) {
        let Some(touch) = &mut self.touch else { return };
        touch.now = point;
        match self.program {
            Program::Gauge | Program::Thermostat => {
                // The ring runs over 270 degrees, and its gap is at the bottom.
                let from_top = (point.x as f32 - 119.5)
                    .atan2(119.5 - point.y as f32)
                    .to_degrees();
                self.setting = (0.5 + from_top / 270.0).clamp(0.0, 1.0);
            }
            Program::Menu if !self.room_open => {
                self.place.position =
                    (touch.position + touch.start.y - point.y).clamp(0, LAST_POSITION);
            }
            _ => {}
        }
    }

    /// A tap on a row of the menu opens its thermostat, and another closes it.
    pub fn release(&mut self) {
        let tap = self
            .touch
            .take()
            .filter(|touch| touch.start.y.abs_diff(touch.now.y) < 4);
        if let (Some(tap), Program::Menu) = (tap, self.program) {
            let row = self.place.row_at(tap.now).filter(|_| !self.room_open);
            (self.room_open, self.place.room) = (row.is_some(), row.unwrap_or(self.place.room));
        }
    }

    /// Draws a frame. Only the eyes use the second display.
    pub fn show(&mut self, [first, second]: &mut [Screen; 2], tenths: u32) -> Result<(), Error> {
        if self.program != Program::Menu && first.scroll_area() != (0, 0) {
            first.reset_scroll()?;
        }
        let mut renderer = Renderer::new(&mut self.memory).skip_unchanged();
        match self.program {
            Program::Watch => renderer.render(first, |canvas| faces::watch(canvas, tenths)),
            Program::Gauge => {
                renderer.render(first, |canvas| faces::gauge(canvas, 100.0 * self.setting))
            }
            Program::Thermostat => renderer.render(first, |canvas| {
                faces::thermostat(canvas, 10.0 + 20.0 * self.setting)
            }),
            Program::Eyes => {
                let mut gaze = Gaze::wandering(tenths);
                if let Some(touch) = self.touch {
                    gaze.target = Point::new_equal(120) + (touch.now - Point::new(240, 120)) / 5;
                }
                self.eyes.show(first, second, gaze)
            }
            Program::Menu => {
                self.place.slide =
                    (self.place.slide + if self.room_open { 24 } else { -24 }).clamp(0, 240);
                self.menu.show(first, self.place)
            }
        }
    }
}
