//! A list that the chip scrolls under a fixed header, and a slide from it to the thermostat.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Canvas, Display, Error, Renderer,
    bus::Bus,
    controller::HasScroll,
    smooth::{Bitmap, Font, Gradient, Label, RoundedRectangle, Shape},
};
use ramwr_assets::{bitmap, font};

use crate::{Drawn, thermostat};

static TEXT: Font = font!(size = 19);
static TITLE: Font = font!(size = 20, weight = 700, chars = "Roms");
static CHEVRON: Bitmap = bitmap!("assets/chevron.png", height = 14, coverage = true);

/// Each room, and what its thermostat is set to.
const ROOMS: [(&str, f32); 9] = [
    ("Living room", 21.5),
    ("Kitchen", 20.0),
    ("Bedroom", 17.5),
    ("Bathroom", 23.0),
    ("Study", 20.5),
    ("Nursery", 19.0),
    ("Hall", 18.0),
    ("Workshop", 14.0),
    ("Attic", 12.5),
];
const ROW: i32 = 46;
const SIDE: i32 = 240;
const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new_equal(SIDE as u32));
const HEADER: Rectangle = Rectangle::new(Point::zero(), Size::new(SIDE as u32, 48));
const LIST: Rectangle = Rectangle::new(Point::new(0, 48), Size::new(SIDE as u32, 192));

/// The greatest [`Place::position`]. It lifts the last row clear of the glass's rim.
pub const LAST_POSITION: i32 = ROOMS.len() as i32 * ROW - 140;

/// What the menu shows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// How far the list has scrolled.
    pub position: i32,
    /// How far the thermostat has slid in, from 0 to 240.
    pub slide: i32,
    /// The row whose thermostat that is.
    pub room: usize,
}

impl Place {
    /// The row at a point of the screen.
    pub fn row_at(&self, point: Point) -> Option<usize> {
        let row = (point.y - LIST.top_left.y + self.position) / ROW;
        Some(row as usize).filter(|row| LIST.contains(point) && *row < ROOMS.len())
    }
}

/// The memory of the menu's two renderers.
pub struct Menu {
    header: [u32; 1100],
    page: [u32; 2560],
}

impl Menu {
    pub const fn new() -> Self {
        Self {
            header: [0; 1100],
            page: [0; 2560],
        }
    }

    /// Draws a frame.
    pub fn show<R>(
        &mut self,
        display: &mut Display<impl Bus, impl HasScroll, R>,
        place: Place,
    ) -> Result<(), Error> {
        let mut page = Renderer::new(&mut self.page).skip_unchanged();
        let scrolls = display.scroll_area() != (0, 0);
        if place.slide > 0 {
            // The chip scrolls only up and down, so a slide is drawn.
            if scrolls {
                display.reset_scroll()?;
            }
            return page.render(display, |canvas| slide(canvas, place));
        }
        if !scrolls {
            display.set_scroll_area(HEADER.size.height as u16, 0)?;
        }
        page.render_scrolled(display, place.position, list)?;
        Renderer::new(&mut self.header)
            .skip_unchanged()
            .area(HEADER)
            .render(display, header)
    }
}

impl Default for Menu {
    fn default() -> Self {
        Self::new()
    }
}

/// Draws what [`Menu::show`] shows, without the chip's help.
pub fn slide(canvas: &mut Canvas, place: Place) -> Drawn {
    let (left, right) = (
        Point::new(-place.slide, 0),
        Point::new(SIDE - place.slide, 0),
    );
    canvas.viewport(&SCREEN.translate(left), left, |canvas| {
        header(canvas)?;
        canvas.viewport(&LIST, LIST.top_left - Point::new(0, place.position), list)
    })?;
    let celsius = ROOMS.get(place.room).map_or(20.0, |room| room.1);
    canvas.viewport(&SCREEN.translate(right), right, |canvas| {
        thermostat(canvas, celsius)
    })
}

fn header(canvas: &mut Canvas) -> Drawn {
    let glow = [
        (0.0, Rgb888::new(24, 88, 168)),
        (1.0, Rgb888::new(8, 24, 48)),
    ];
    let back = RoundedRectangle::new(HEADER.top_left, 240.0, 48.0, 0.0);
    back.shaded(Gradient::linear((0.0, 0.0), (0.0, 47.0), &glow))
        .draw(canvas)?;
    Label::new("Rooms", &TITLE, Point::new(120, 35))
        .centered()
        .filled(Rgb565::WHITE)
        .draw(canvas)
}

fn list(canvas: &mut Canvas) -> Drawn {
    for (row, (name, _)) in (0..).zip(ROOMS) {
        let corner = Point::new(22, 6 + ROW * row);
        RoundedRectangle::new(corner, 196.0, 40.0, 12.0)
            .filled(Rgb565::new(4, 10, 7))
            .draw(canvas)?;
        Label::new(name, &TEXT, corner + Point::new(16, 26))
            .filled(Rgb565::WHITE)
            .draw(canvas)?;
        CHEVRON
            .tinted(Rgb565::CSS_DEEP_SKY_BLUE)
            .draw(corner + Point::new(170, 13), canvas)?;
    }
    Ok(())
}
