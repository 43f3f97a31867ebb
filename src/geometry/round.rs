//! Leaves out the corners of a round glass.

use super::Window;

/// The hidden pixels that a strip may take in to save a window. A window costs the bytes of only
/// six pixels, but the time of many more.
const SPARE_PIXELS: i32 = 44;

/// Finds the first strip of an area on a screen. The display holds it as a pointer, so that
/// firmware without a round glass does not link it.
pub(crate) type CornerClip = fn(screen: Window, area: Window) -> Option<Window>;

/// A screen, and what can be seen of it.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub screen: Window,
    pub corner_clip: Option<CornerClip>,
}

impl Outline {
    #[inline]
    pub(crate) fn strips(self, area: Window) -> Strips {
        Strips {
            screen: self.screen,
            rest: Some(area),
            corner_clip: self.corner_clip,
        }
    }

    /// The smallest window that holds the strips of `area`.
    #[inline(never)]
    pub(crate) fn visible(self, area: Window) -> Option<Window> {
        self.strips(area).reduce(Window::union)
    }
}

/// The windows that cover what can be seen of an area, from top to bottom.
pub(crate) struct Strips {
    pub screen: Window,
    pub rest: Option<Window>,
    pub corner_clip: Option<CornerClip>,
}

impl Iterator for Strips {
    type Item = Window;

    #[inline]
    fn next(&mut self) -> Option<Window> {
        let area = self.rest.take()?;
        let Some(cut) = self.corner_clip else {
            return Some(area);
        };
        let strip = cut(self.screen, area)?;
        self.rest = (strip.bottom < area.bottom).then(|| Window {
            top: strip.bottom + 1,
            ..area
        });
        Some(strip)
    }
}

impl Strips {
    /// The windows that cover the rest of `area`, for which these strips were cut.
    pub(crate) fn complement(self, area: Window) -> impl Iterator<Item = Window> {
        // An empty strip below the area closes off the rows after the last real one.
        let below = Window {
            top: area.bottom + 1,
            ..area
        };
        let mut next_row = area.top;
        self.chain([below]).flat_map(move |strip| {
            let top = core::mem::replace(&mut next_row, strip.bottom + 1);
            [
                (top < strip.top).then(|| Window {
                    top,
                    bottom: strip.top - 1,
                    ..area
                }),
                (area.left < strip.left).then(|| Window {
                    left: area.left,
                    right: strip.left - 1,
                    ..strip
                }),
                (strip.right < area.right).then(|| Window {
                    left: strip.right + 1,
                    right: area.right,
                    ..strip
                }),
            ]
            .into_iter()
            .flatten()
        })
    }
}

/// The circle inscribed in a screen, and every pixel that touches it. It is measured in half pixels
/// from the centre, so that odd and even sizes work alike.
struct Circle {
    screen: Window,
    radius_squared: i32,
}

impl Circle {
    fn new(screen: Window) -> Self {
        // Three half pixels reach a diagonal neighbour.
        let radius = i32::from(screen.width().min(screen.height())) + 3;
        Self {
            screen,
            radius_squared: radius * radius,
        }
    }

    /// The square of how far the circle reaches from the centre in row `y`; negative outside it.
    fn reach_squared(&self, y: u16) -> i32 {
        let from_centre = 2 * i32::from(y) - i32::from(self.screen.bottom);
        self.radius_squared - from_centre * from_centre
    }

    fn encloses(&self, area: Window) -> bool {
        let centre = i32::from(self.screen.right);
        let farthest = (centre - 2 * i32::from(area.left)).max(2 * i32::from(area.right) - centre);
        farthest * farthest
            <= self
                .reach_squared(area.top)
                .min(self.reach_squared(area.bottom))
    }

    /// The first visible column of row `y`, and the one after the last. `reach` carries the answer
    /// from one row to the next, where it takes a few steps to correct.
    #[inline]
    fn row(&self, y: u16, reach: &mut i32) -> (i32, i32) {
        let squared = self.reach_squared(y);
        while *reach >= 0 && *reach * *reach > squared {
            *reach -= 1;
        }
        while (*reach + 1) * (*reach + 1) <= squared {
            *reach += 1;
        }
        let centre = i32::from(self.screen.right);
        ((centre - *reach + 1) >> 1, (centre + *reach + 2) >> 1)
    }
}

/// The [`CornerClip`] of a round glass.
pub(crate) fn first_strip(screen: Window, area: Window) -> Option<Window> {
    let circle = Circle::new(screen);
    if circle.encloses(area) {
        return Some(area);
    }
    let mut reach = circle.reach_squared(area.top).max(0).unsigned_abs().isqrt() as i32;
    // The rows of a circle nest, so a strip is as wide as its widest.
    let (mut start, mut end, mut rows, mut visible) = (0, 0, 0, 0);
    let mut below = area.top;
    while below <= area.bottom {
        let (row_start, row_end) = circle.row(below, &mut reach);
        let (row_start, row_end) = (
            row_start.max(area.left.into()),
            row_end.min(i32::from(area.right) + 1),
        );
        let width = row_end - row_start;
        if width > 0 && width.max(end - start) * (rows + 1) - (visible + width) <= SPARE_PIXELS {
            (rows, visible) = (rows + 1, visible + width);
            if width > end - start {
                (start, end) = (row_start, row_end);
            }
        } else if rows > 0 {
            break;
        }
        below += 1;
    }
    (rows > 0).then(|| Window {
        left: start as u16,
        top: below - rows as u16,
        right: end as u16 - 1,
        bottom: below - 1,
    })
}

#[cfg(test)]
mod tests;
