//! What the glass should show, from a plain pixel array.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ramwr::{ColorOrder, Orientation, Rotation, sim::Picture};

use super::{
    action::{Action, Draw, Part},
    raster::{Rasterize, index_in},
};

/// A framebuffer's pixels, each with whether it has been drawn since the last flush.
struct Retained {
    area: Rectangle,
    pixels: Vec<(Rgb888, bool)>,
}

pub struct Reference {
    rasterize: Rasterize,
    /// The upright glass.
    glass: Size,
    round: bool,
    usual: (ColorOrder, bool),
    /// What was drawn, in the screen's coordinates; `None` where the driver promises nothing.
    ram: Vec<Option<Rgb888>>,
    retained: Option<Retained>,
    pub orientation: Orientation,
    rotation: Rotation,
    order: ColorOrder,
    pub inverted: bool,
    pub on: bool,
    pub awake: bool,
    pub scroll: Option<(u16, u16, u16)>,
    horizontal_scroll: Option<u16>,
    partial: Option<(u16, u16)>,
    idle: bool,
    all_pixels_on: bool,
    /// An OLED's picture is not compared while it is dimmed.
    pub brightness: u8,
}

impl Reference {
    pub fn new(
        rasterize: Rasterize,
        glass: Size,
        round: bool,
        orientation: Orientation,
        usual: (ColorOrder, bool),
    ) -> Self {
        Self {
            rasterize,
            glass,
            round,
            usual,
            ram: vec![None; (glass.width * glass.height) as usize],
            retained: None,
            orientation,
            rotation: orientation.rotation(),
            order: usual.0,
            inverted: usual.1,
            on: true,
            awake: false,
            scroll: None,
            horizontal_scroll: None,
            partial: None,
            idle: false,
            all_pixels_on: false,
            brightness: 255,
        }
    }

    fn is_sideways(&self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    pub fn screen(&self) -> Rectangle {
        let Size { width, height } = self.glass;
        Rectangle::new(
            Point::zero(),
            if self.is_sideways() {
                Size::new(height, width)
            } else {
                self.glass
            },
        )
    }

    /// Whether a pixel of the screen, or one of its eight neighbours, is on the glass.
    fn can_be_seen(&self, point: Point) -> bool {
        if !self.round {
            return true;
        }
        let size = self.screen().size;
        let nearest = |at: i32, length: u32| ((2 * at + 1 - length as i32).abs() - 2).max(0);
        let (x, y) = (nearest(point.x, size.width), nearest(point.y, size.height));
        x * x + y * y <= size.width.min(size.height).pow(2) as i32
    }

    fn scrolls(&self) -> bool {
        self.scroll.is_some() || self.horizontal_scroll.is_some()
    }

    fn cell(&mut self, point: Point) -> &mut Option<Rgb888> {
        let index = point.y as usize * self.screen().size.width as usize + point.x as usize;
        &mut self.ram[index]
    }

    fn set(&mut self, point: Point, color: Rgb888) {
        *self.cell(point) = (self.scrolls() || self.can_be_seen(point)).then_some(color);
    }

    fn draw(&mut self, draw: &Draw) {
        for (point, color) in (self.rasterize)(draw, self.screen()) {
            self.set(point, color);
        }
    }

    /// The pixels that `parts` set within `bounds`, in order. Viewports are moved by hand.
    fn pixels_of(&self, parts: &[Part], bounds: Rectangle) -> Vec<(Point, Rgb888)> {
        let within = |area: &Rectangle, mut pixels: Vec<(Point, Rgb888)>| {
            pixels.retain(|pixel| index_in(area, pixel.0).is_some());
            pixels
        };
        let of_part = |part: &Part| match part {
            // It fits itself to the canvas, which keeps the size of the screen.
            Part::Draw(Draw::Card) => within(&bounds, (self.rasterize)(&Draw::Card, self.screen())),
            Part::Draw(draw) => (self.rasterize)(draw, bounds),
            Part::Banded(area, seed) => (self.rasterize)(&Draw::Solid(*area, *seed), bounds),
            Part::Group(area, parts) => within(area, self.pixels_of(parts, bounds)),
            Part::Viewport(area, origin, parts) => {
                let inner = self.pixels_of(parts, bounds.translate(-*origin));
                within(
                    area,
                    inner
                        .into_iter()
                        .map(|(point, color)| (point + *origin, color))
                        .collect(),
                )
            }
        };
        parts.iter().flat_map(of_part).collect()
    }

    /// The pixels of a frame within `bounds`, which starts black.
    fn frame_of(&self, parts: &[Part], bounds: Rectangle) -> Vec<(Point, Rgb888)> {
        let black = bounds.points().map(|point| (point, Rgb888::BLACK));
        black.chain(self.pixels_of(parts, bounds)).collect()
    }

    /// Shows a page from line `position` on in the scroll area.
    fn show_page(&mut self, position: i32, parts: &[Part]) {
        let (leading, trailing, _) = self.scroll.unwrap_or_default();
        let length = self.glass.height as u16 - leading - trailing;
        self.scroll = Some((leading, trailing, position.rem_euclid(length.into()) as u16));
        let sideways = self.is_sideways();
        let turn = |Point { x, y }| {
            if sideways {
                Point::new(y, x)
            } else {
                Point::new(x, y)
            }
        };
        let last = Point::new(
            self.glass.width as i32 - 1,
            position + i32::from(length) - 1,
        );
        let in_view = Rectangle::with_corners(turn(Point::new(0, position)), turn(last));
        for (point, color) in self.frame_of(parts, in_view) {
            let Point { x, y } = turn(point);
            let line = self.ram_line(leading + (y - position) as u16);
            self.set(turn(Point::new(x, line.into())), color);
        }
    }

    fn lose_picture(&mut self, now: Option<Rgb888>) {
        self.ram.fill(now);
        self.retained
            .iter_mut()
            .flat_map(|retained| &mut retained.pixels)
            .for_each(|pixel| pixel.1 = true);
    }

    /// Gives up on the pixels that a failed action may have touched.
    pub fn spoil(&mut self, action: &Action) {
        let (before, screen) = (self.ram.clone(), self.screen());
        let retained = self.retained.as_ref().map(|retained| retained.area);
        match action {
            Action::Draw(_) | Action::Bytes(..) | Action::Native(..) | Action::Render(..) => {
                self.apply(action)
            }
            Action::Animate(..) | Action::Scrolled(..) => self.apply(action),
            Action::Flush(_) => {
                for point in retained
                    .iter()
                    .flat_map(|area| area.intersection(&screen).points())
                {
                    *self.cell(point) = None;
                }
            }
            Action::Init => self.lose_picture(None),
            _ => {}
        }
        self.ram
            .iter_mut()
            .zip(before)
            .filter(|(now, before)| *now != before)
            .for_each(|(now, _)| *now = None);
    }

    /// The part of an action that takes place even if it fails.
    pub fn prepare(&mut self, action: &Action) {
        let (Action::Flush(scene), Some(Retained { area, pixels })) = (action, &mut self.retained)
        else {
            return;
        };
        for (point, color) in scene.iter().flat_map(|draw| (self.rasterize)(draw, *area)) {
            pixels[index_in(area, point).unwrap() as usize] = (color, true);
        }
    }

    pub fn apply(&mut self, action: &Action) {
        match *action {
            Action::Draw(ref draw @ Draw::Clear(_)) => self.ram.fill(Some(
                (self.rasterize)(draw, Rectangle::new(Point::zero(), Size::new(1, 1)))[0].1,
            )),
            Action::Draw(ref draw) => self.draw(draw),
            Action::Bytes(area, seed, _) | Action::Native(area, seed, _) => {
                self.draw(&Draw::Contiguous(area, seed, None))
            }
            Action::Render(_, _, ref scene) => {
                self.screen()
                    .points()
                    .for_each(|point| self.set(point, Rgb888::BLACK));
                scene.iter().for_each(|draw| self.draw(draw));
            }
            Action::Animate(_, area, ref scene) => {
                for (point, color) in self.frame_of(scene, self.screen()) {
                    if area.is_none_or(|area| index_in(&area, point).is_some()) {
                        self.set(point, color);
                    }
                }
            }
            Action::Scrolled(_, position, ref scene) => self.show_page(position, scene),
            Action::MoveFramebuffer(corner) => {
                let retained = self.retained.as_mut().unwrap();
                if std::mem::replace(&mut retained.area.top_left, corner) != corner {
                    retained.pixels.iter_mut().for_each(|pixel| pixel.1 = true);
                }
            }
            Action::NewFramebuffer(area) => {
                self.retained = Some(Retained {
                    area,
                    pixels: area.points().map(|_| (Rgb888::BLACK, true)).collect(),
                });
            }
            Action::Flush(_) => {
                let mut retained = self.retained.take().unwrap();
                for (point, (color, drawn)) in retained.area.points().zip(&mut retained.pixels) {
                    if !self.screen().contains(point) {
                        *drawn = false;
                    } else if std::mem::take(drawn) {
                        self.set(point, *color);
                    } else if *self.cell(point) != Some(*color) {
                        // It may go out with a neighbour.
                        *self.cell(point) = None;
                    }
                }
                self.retained = Some(retained);
            }
            Action::Orient(orientation) if orientation != self.orientation => {
                (self.orientation, self.rotation) = (orientation, orientation.rotation());
                self.lose_picture(None);
            }
            Action::Order(order) if order != self.order => {
                self.order = order;
                self.lose_picture(None);
            }
            Action::Invert(on) => self.inverted = on,
            Action::On(on) => self.on = on,
            Action::Init => {
                self.awake = true;
                self.lose_picture(Some(Rgb888::BLACK));
            }
            Action::Sleep | Action::DeepSleep => self.awake = false,
            Action::Wake => self.awake = true,
            Action::ScrollArea(leading, trailing) => self.scroll = Some((leading, trailing, 0)),
            Action::ScrollOffset(offset) => {
                let (leading, trailing, _) = self.scroll.unwrap_or_default();
                self.scroll = Some((
                    leading,
                    trailing,
                    offset % (self.glass.height as u16 - leading - trailing),
                ));
            }
            Action::ResetScroll => (self.scroll, self.horizontal_scroll) = (None, None),
            Action::Partial(start, end) => self.partial = Some((start, end)),
            Action::ResetPartial => self.partial = None,
            Action::Idle(on) => self.idle = on,
            Action::Brightness(level) => self.brightness = level,
            Action::AllPixelsOn(on) => self.all_pixels_on = on,
            Action::HorizontalScroll(offset) => self.horizontal_scroll = Some(offset % 128),
            Action::Orient(_) | Action::Order(_) | Action::Tearing(_) | Action::Raw(..) => {}
        }
    }

    /// The line that was drawn on to show at `line` now.
    pub fn ram_line(&self, line: u16) -> u16 {
        let (leading, trailing, offset) = self.scroll.unwrap_or_default();
        let end = self.glass.height as u16 - trailing;
        if (leading..end).contains(&line) {
            leading + (line - leading + offset) % (end - leading)
        } else {
            line
        }
    }

    /// What the viewer should see at a point of the screen.
    fn shown(&mut self, point: Point) -> Option<Rgb888> {
        let (across, line) = if self.is_sideways() {
            (point.y, point.x as u16)
        } else {
            (point.x, point.y as u16)
        };
        if !self.awake || !self.on {
            return Some(Rgb888::BLACK);
        }
        if self
            .partial
            .is_some_and(|(start, end)| !(start..end).contains(&line))
        {
            return (!self.all_pixels_on).then_some(Rgb888::BLACK);
        }
        if self.all_pixels_on {
            return Some(Rgb888::WHITE);
        }
        let across = self
            .horizontal_scroll
            .map_or(across, |offset| (across + i32::from(offset)) % 128);
        let line = self.ram_line(line).into();
        let source = if self.is_sideways() {
            Point::new(line, across)
        } else {
            Point::new(across, line)
        };
        let color = if self.screen().contains(source) {
            *self.cell(source)
        } else {
            None
        }?;
        if !self.idle && self.order == self.usual.0 && self.inverted == self.usual.1 {
            return Some(color);
        }
        let mut channels = [color.r(), color.g(), color.b()];
        if self.order != self.usual.0 {
            channels.reverse();
        }
        let [r, g, b] = channels
            .map(|channel| {
                if self.idle {
                    (channel >> 7) * 255
                } else {
                    channel
                }
            })
            .map(|channel| {
                if self.inverted == self.usual.1 {
                    channel
                } else {
                    !channel
                }
            });
        Some(Rgb888::new(r, g, b))
    }

    /// Where a point of the screen is on the upright glass.
    fn upright(&self, mut point: Point) -> Point {
        if self.orientation.is_mirrored() {
            point.x = self.screen().size.width as i32 - 1 - point.x;
        }
        let (right, bottom) = (self.glass.width as i32 - 1, self.glass.height as i32 - 1);
        match self.rotation {
            Rotation::Deg0 => point,
            Rotation::Deg90 => Point::new(right - point.y, point.x),
            Rotation::Deg180 => Point::new(right - point.x, bottom - point.y),
            Rotation::Deg270 => Point::new(point.y, bottom - point.x),
        }
    }

    /// Compares every pixel that is promised, and returns how many those are.
    pub fn compare(&mut self, picture: &Picture) -> Result<usize, String> {
        assert_eq!(picture.size(), self.glass);
        let mut compared = 0;
        for point in self.screen().points() {
            if let Some(expected) = self.shown(point).filter(|_| self.can_be_seen(point)) {
                let actual = picture.pixel(self.upright(point)).unwrap();
                if actual != expected {
                    return Err(format!(
                        "{point} of the screen shows {actual:?}, not {expected:?}"
                    ));
                }
                compared += 1;
            }
        }
        Ok(compared)
    }
}
