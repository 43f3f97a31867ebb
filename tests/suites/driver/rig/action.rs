//! Every call of a display, as a value.

use std::convert::Infallible;

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{Canvas, ColorOrder, Orientation, Rgb444, TestCard};

/// Names a colour in any format, and with it a sequence of colours.
pub type Seed = u32;

/// A colour type, with its wire order written out again.
pub trait TestColor: ramwr::Color + Into<Rgb888> + 'static {
    fn from_channels(r: u8, g: u8, b: u8) -> Self;
    fn nibbles(self) -> Vec<u8>;

    fn of(seed: Seed) -> Self {
        let [r, g, b, _] = seed.wrapping_mul(0x9E37_79B9).to_be_bytes();
        Self::from_channels(r, g, b)
    }

    fn sequence(seed: Seed) -> impl Iterator<Item = Self> {
        (0..).map(move |index| Self::of(seed.wrapping_add(index)))
    }
}

impl TestColor for Rgb444 {
    fn from_channels(r: u8, g: u8, b: u8) -> Self {
        Self::new(r, g, b)
    }

    fn nibbles(self) -> Vec<u8> {
        vec![self.r(), self.g(), self.b()]
    }
}

impl TestColor for Rgb565 {
    fn from_channels(r: u8, g: u8, b: u8) -> Self {
        Self::new(r, g, b)
    }

    fn nibbles(self) -> Vec<u8> {
        [12, 8, 4, 0]
            .map(|shift| (self.into_storage() >> shift) as u8 & 15)
            .into()
    }
}

impl TestColor for Rgb666 {
    fn from_channels(r: u8, g: u8, b: u8) -> Self {
        Self::new(r, g, b)
    }

    fn nibbles(self) -> Vec<u8> {
        [self.r(), self.g(), self.b()]
            .iter()
            .flat_map(|channel| [channel >> 2, (channel & 3) << 2])
            .collect()
    }
}

pub fn wire_order<P: TestColor>(colors: &[P]) -> Vec<u8> {
    let nibbles: Vec<u8> = colors.iter().flat_map(|color| color.nibbles()).collect();
    nibbles
        .chunks(2)
        .map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0))
        .collect()
}

/// A call of `DrawTarget`.
#[derive(Clone, Debug)]
pub enum Draw {
    Pixels(Vec<(Point, Seed)>),
    Solid(Rectangle, Seed),
    Clear(Seed),
    /// With this many colours, or endless ones.
    Contiguous(Rectangle, Seed, Option<usize>),
    Card,
}

impl Draw {
    pub fn on<D: DrawTarget<Color: TestColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        match self {
            Self::Pixels(pixels) => target.draw_iter(
                pixels
                    .iter()
                    .map(|(point, seed)| Pixel(*point, D::Color::of(*seed))),
            ),
            Self::Solid(area, seed) => target.fill_solid(area, D::Color::of(*seed)),
            Self::Clear(seed) => target.clear(D::Color::of(*seed)),
            Self::Contiguous(area, seed, count) => target.fill_contiguous(
                area,
                D::Color::sequence(*seed).take(count.unwrap_or(usize::MAX)),
            ),
            Self::Card => TestCard::new().draw(target),
        }
    }
}

/// A part of a renderer's scene.
#[derive(Clone, Debug)]
pub enum Part {
    Draw(Draw),
    /// Its key is its parts, as text.
    Group(Rectangle, Vec<Part>),
    /// Drawn only where `band` says, as a closure with a buffer of its own would.
    Banded(Rectangle, Seed),
    /// With its area and its origin.
    Viewport(Rectangle, Point, Vec<Part>),
}

impl Part {
    pub fn on<P: TestColor>(&self, canvas: &mut Canvas<'_, P>) -> Result<(), Infallible> {
        match self {
            Self::Draw(draw) => draw.on(canvas),
            Self::Group(area, parts) => canvas.group(format!("{parts:?}"), area, |canvas| {
                parts.iter().try_for_each(|part| part.on(canvas))
            }),
            Self::Viewport(area, origin, parts) => canvas.viewport(area, *origin, |canvas| {
                parts.iter().try_for_each(|part| part.on(canvas))
            }),
            Self::Banded(area, seed) => {
                canvas.fill_solid(&area.intersection(&canvas.band()), P::of(*seed))
            }
        }
    }
}

/// How a slice is laid out and handed over.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    Exact,
    /// With this many spare elements after each row.
    Strided(usize),
    /// Through a `WindowWriter`, this many pairs of pixels at a time.
    Chunks(usize),
}

#[derive(Clone, Debug)]
pub enum Action {
    Draw(Draw),
    Bytes(Rectangle, Seed, Layout),
    /// Falls back on bytes where the colour is not RGB565.
    Native(Rectangle, Seed, Layout),
    /// With this many words of memory, skipping unchanged tiles or not.
    Render(usize, bool, Vec<Draw>),
    /// A frame of a new renderer that skips, on an area or all of the screen, over memory that is
    /// kept for each number of words.
    Animate(usize, Option<Rectangle>, Vec<Part>),
    /// The same for a page that the chip scrolls to this position.
    Scrolled(usize, i32, Vec<Part>),
    NewFramebuffer(Rectangle),
    MoveFramebuffer(Point),
    Flush(Vec<Draw>),
    Orient(Orientation),
    Order(ColorOrder),
    Invert(bool),
    On(bool),
    Init,
    Sleep,
    Wake,
    ScrollArea(u16, u16),
    ScrollOffset(u16),
    ResetScroll,
    Partial(u16, u16),
    ResetPartial,
    Tearing(bool),
    Raw(u8, Vec<u8>),
    // A chip that lacks one of the rest answers `LACKS`.
    Idle(bool),
    Brightness(u8),
    AllPixelsOn(bool),
    HorizontalScroll(u16),
    DeepSleep,
}

pub const LACKS: ramwr::Error = ramwr::Error::Conflict("the chip lacks this mode");

impl From<Draw> for Action {
    fn from(draw: Draw) -> Self {
        Self::Draw(draw)
    }
}
