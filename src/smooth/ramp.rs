//! The colours between a gradient's stops, and their dithering.

use embedded_graphics_core::{
    geometry::Point,
    pixelcolor::{Rgb888, RgbColor},
};

use super::{
    Gradient,
    blend::weight,
    coverage::BLOCK_WIDTH,
    fixed::{FDot16, ONE, from_float},
};

/// The red, green and blue of a colour, in 256ths of the target's steps.
pub(super) type Levels = [i32; 3];

/// Finds the colours between the stops. It keeps the pair that it used last, since neighbouring
/// pixels mostly share one.
pub(super) struct Ramp<'a> {
    stops: &'a [(f32, Rgb888)],
    /// The greatest value of each of the target's channels.
    most: [u32; 3],
    /// Where the pair starts, and how long it is.
    start: FDot16,
    length: u32,
    /// 2²⁸ divided by the length.
    reciprocal: u32,
    first: Levels,
    change: Levels,
}

impl<'a> Ramp<'a> {
    pub(super) fn new(gradient: &Gradient<'a>, most: [u32; 3]) -> Self {
        Self {
            stops: gradient.stops,
            most,
            start: 0,
            length: 0,
            reciprocal: 0,
            first: [0; 3],
            change: [0; 3],
        }
    }

    #[inline(always)]
    pub(super) fn levels(&mut self, progress: FDot16) -> Levels {
        if (progress - self.start) as u32 >= self.length {
            self.find_pair(progress);
        }
        // In 4,096ths.
        let share = (((progress - self.start) as u32 * self.reciprocal) >> 16) as i32;
        let ([r, g, b], change) = (self.first, self.change.map(|change| (change * share) >> 12));
        [r + change[0], g + change[1], b + change[2]]
    }

    #[inline(never)]
    fn find_pair(&mut self, progress: FDot16) {
        let Some((_, first)) = self.stops.first() else {
            return;
        };
        let (mut before, mut after) = ((0, *first), None);
        for (place, color) in self.stops {
            // A stop that is out of order moves up to the one before.
            let place = if place.is_sign_negative() {
                0
            } else {
                from_float(*place, 16, 1.0).unwrap_or(ONE)
            };
            if place > progress {
                after = Some((place, *color));
                break;
            }
            before = (place.max(before.0), *color);
        }
        let after = after.unwrap_or((ONE + 1, before.1));
        let [from, to] = [before.1, after.1].map(|color| {
            // 257 / 256 is 256 / 255, to within a level.
            let level =
                |channel: u8, most: u32| ((u32::from(channel) * most * 257 + 255) >> 8) as i32;
            [
                level(color.r(), self.most[0]),
                level(color.g(), self.most[1]),
                level(color.b(), self.most[2]),
            ]
        });
        (self.start, self.length) = (before.0, (after.0 - before.0) as u32);
        self.reciprocal = (1u32 << 28).checked_div(self.length).unwrap_or_default();
        (self.first, self.change) = (from, [to[0] - from[0], to[1] - from[1], to[2] - from[2]]);
    }
}

/// Bayer's 8x8 pattern, which spreads each level's dots evenly, in 256ths of a step.
static PATTERN: [[u8; 8]; 8] = [
    [2, 130, 34, 162, 10, 138, 42, 170],
    [194, 66, 226, 98, 202, 74, 234, 106],
    [50, 178, 18, 146, 58, 186, 26, 154],
    [242, 114, 210, 82, 250, 122, 218, 90],
    [14, 142, 46, 174, 6, 134, 38, 166],
    [206, 78, 238, 110, 198, 70, 230, 102],
    [62, 190, 30, 158, 54, 182, 22, 150],
    [254, 126, 222, 94, 246, 118, 214, 86],
];

/// The pattern's values for a row from `start` on.
#[inline]
pub(super) fn thresholds(gradient: &Gradient<'_>, start: Point) -> [u8; BLOCK_WIDTH] {
    let origin = gradient.origin.round();
    let (x, y) = (
        start.x.wrapping_sub(origin.x) as u32,
        start.y.wrapping_sub(origin.y) as usize,
    );
    let row =
        u64::from_le_bytes(PATTERN.get(y % 8).copied().unwrap_or_default()).rotate_right(x % 8 * 8);
    (u128::from(row) << 64 | u128::from(row)).to_le_bytes()
}

/// Blends `front` over the channels `back`, and rounds each up or down by `threshold`.
#[inline(always)]
pub(super) fn dither(front: Levels, back: [u32; 3], alpha: u8, threshold: u8) -> [u32; 3] {
    let channel = |front: i32, back: u32| {
        let back = (back << 8) as i32;
        let level = if alpha == 255 {
            front
        } else {
            back + (((front - back) * weight(alpha) as i32) >> 8)
        };
        (level + i32::from(threshold)) as u32 >> 8
    };
    [
        channel(front[0], back[0]),
        channel(front[1], back[1]),
        channel(front[2], back[2]),
    ]
}
