//! A picture for bringing up a new board.

use core::marker::PhantomData;

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::RgbColor,
    primitives::Rectangle,
};

/// A picture that shows a wrong mirror, colour order, inversion or offset at a glance.
///
/// When all is right it has a black background, a white border of one pixel on every side, the
/// labels TL, TR, BL and BR in their corners, and bars of red, green and blue under the letters R,
/// G and B, above bars of cyan, magenta and yellow. A round glass shows all of that but the border,
/// of which a short dash is left on each side.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// use embedded_graphics::Drawable;
/// use ramwr::{Builder, TestCard, bus, chips::Gc9a01a};
/// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
/// # let bus = bus::spi(panel.spi(), panel.dc());
/// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
///
/// TestCard::new().draw(&mut display)?;
/// # }
/// # Ok::<(), ramwr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TestCard<C>(PhantomData<C>);

impl<C> TestCard<C> {
    /// The card. It fills whatever it is drawn on.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C> Default for TestCard<C> {
    fn default() -> Self {
        Self::new()
    }
}

/// Five rows of four dots, a nibble each.
#[derive(Clone, Copy)]
struct Letter(u32);

const B: Letter = Letter(0xE_9E9E);
const G: Letter = Letter(0x7_8B97);
const L: Letter = Letter(0x8_888F);
const R: Letter = Letter(0xE_9EA9);
const T: Letter = Letter(0xE_4444);

impl Letter {
    fn draw<D: DrawTarget<Color: RgbColor>>(
        self,
        corner: Point,
        dot: i32,
        target: &mut D,
    ) -> Result<(), D::Error> {
        (0..20)
            .filter(|bit| self.0 >> (19 - bit) & 1 == 1)
            .try_for_each(|bit| {
                let place = corner + Point::new(bit % 4, bit / 4) * dot;
                target.fill_solid(
                    &Rectangle::new(place, Size::new_equal(dot as u32)),
                    D::Color::WHITE,
                )
            })
    }
}

impl<C: RgbColor> Drawable for TestCard<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let screen = target.bounding_box();
        let size = screen.size.component_min(Size::new_equal(u16::MAX.into()));
        let (width, height) = (size.width as i32, size.height as i32);
        let at = |x, y| screen.top_left + Point::new(x, y);
        let block = |x, y, width: i32, height: i32| {
            Rectangle::new(
                at(x, y),
                Size::new(width.max(0) as u32, height.max(0) as u32),
            )
        };

        target.fill_solid(&screen, C::BLACK)?;
        for edge in [
            block(0, 0, width, 1),
            block(0, height - 1, width, 1),
            block(0, 0, 1, height),
            block(width - 1, 0, 1, height),
        ] {
            target.fill_solid(&edge, C::WHITE)?;
        }

        // A sixth in from each side is inside the inscribed circle.
        let (left, top) = (width / 6, height / 6);
        let dot = (width.min(height) / 60).max(1);
        let (right, bottom) = (width - left - 9 * dot, height - top - 5 * dot);
        for (x, y, first, second) in [
            (left, top, T, L),
            (right, top, T, R),
            (left, bottom, B, L),
            (right, bottom, B, R),
        ] {
            first.draw(at(x, y), dot, target)?;
            second.draw(at(x + 5 * dot, y), dot, target)?;
        }

        let (bar_width, bar_height) = ((width - 2 * left) / 3, height / 8);
        let middle = height / 2 + 2 * dot;
        let mut x = left;
        for (letter, primary, secondary) in [
            (R, C::RED, C::CYAN),
            (G, C::GREEN, C::MAGENTA),
            (B, C::BLUE, C::YELLOW),
        ] {
            letter.draw(
                at(x + bar_width / 2 - 2 * dot, middle - bar_height - 6 * dot),
                dot,
                target,
            )?;
            target.fill_solid(
                &block(x, middle - bar_height, bar_width, bar_height),
                primary,
            )?;
            target.fill_solid(&block(x, middle, bar_width, bar_height), secondary)?;
            x += bar_width;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb565, prelude::*};

    use super::TestCard;

    #[test]
    fn the_card_has_its_border_labels_and_bars_and_nothing_else() {
        let mut display = MockDisplay::<Rgb565>::new();
        display.set_allow_overdraw(true);
        TestCard::new().draw(&mut display).unwrap();

        let edge = "################################################################";
        #[rustfmt::skip]
        let rows = [
            (0, edge),
            (10, "#.........###..#.............................###..###..........#"),
            (11, "#..........#...#..............................#...#..#.........#"),
            (12, "#..........#...#..............................#...###..........#"),
            (13, "#..........#...#..............................#...#.#..........#"),
            (14, "#..........#...####...........................#...#..#.........#"),
            (20, "#..............###............###..........###.................#"),
            (21, "#..............#..#..........#.............#..#................#"),
            (22, "#..............###...........#.##..........###.................#"),
            (23, "#..............#.#...........#..#..........#..#................#"),
            (24, "#..............#..#...........###..........###.................#"),
            (49, "#.........###..#.............................###..###..........#"),
            (50, "#.........#..#.#.............................#..#.#..#.........#"),
            (51, "#.........###..#.............................###..###..........#"),
            (52, "#.........#..#.#.............................#..#.#.#..........#"),
            (53, "#.........###..####..........................###..#..#.........#"),
            (63, edge),
        ];
        for y in 0..64 {
            let row = match (y, rows.iter().find(|row| row.0 == y)) {
                (_, Some(row)) => row.1,
                (26..34, _) => "#.........RRRRRRRRRRRRRRGGGGGGGGGGGGGGBBBBBBBBBBBBBB...........#",
                (34..42, _) => "#.........CCCCCCCCCCCCCCMMMMMMMMMMMMMMYYYYYYYYYYYYYY...........#",
                _ => "#..............................................................#",
            };
            for (x, letter) in (0..).zip(row.chars()) {
                let expected = match letter {
                    '#' => Rgb565::WHITE,
                    'R' => Rgb565::RED,
                    'G' => Rgb565::GREEN,
                    'B' => Rgb565::BLUE,
                    'C' => Rgb565::CYAN,
                    'M' => Rgb565::MAGENTA,
                    'Y' => Rgb565::YELLOW,
                    _ => Rgb565::BLACK,
                };
                assert_eq!(
                    display.get_pixel(Point::new(x, y)),
                    Some(expected),
                    "{x}, {y}"
                );
            }
        }
    }
}
