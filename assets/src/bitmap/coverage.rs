//! The shape of an icon that has no alpha.

use super::{Picture, distance};
use crate::Result;

/// Sets each pixel's alpha to its distance from the background. The farthest colour is solid.
pub fn from_colors(picture: &mut Picture) -> Result<()> {
    let background = background(picture);
    let distances = picture
        .pixels
        .iter()
        .map(|pixel| distance(*pixel, background));
    let farthest = u32::from(distances.max().unwrap_or(0));
    if farthest == 0 {
        return Err("is opaque and all one colour, so `coverage` finds no shape in it".into());
    }
    for pixel in &mut picture.pixels {
        pixel[3] =
            ((u32::from(distance(*pixel, background)) * 255 + farthest / 2) / farthest) as u8;
    }
    Ok(())
}

/// The colour of the corners, or if they differ, the median of the border. The corners come first
/// because an icon that fills the picture can cover most of the border.
fn background(picture: &Picture) -> [u8; 4] {
    let (width, height) = picture.size;
    let at = |x: usize, y: usize| picture.pixels[y * width + x];
    let corners = [
        at(0, 0),
        at(width - 1, 0),
        at(0, height - 1),
        at(width - 1, height - 1),
    ];
    if corners.iter().all(|corner| *corner == corners[0]) {
        return corners[0];
    }
    let rows = (0..width).flat_map(|x| [at(x, 0), at(x, height - 1)]);
    let columns = (0..height).flat_map(|y| [at(0, y), at(width - 1, y)]);
    let mut border: Vec<_> = rows.chain(columns).collect();
    border.sort_by_key(|pixel| pixel.iter().map(|channel| u32::from(*channel)).sum::<u32>());
    border[border.len() / 2]
}
