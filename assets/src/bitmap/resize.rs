//! Resizing. Neither filter overshoots, so a flat colour stays flat up to its edge.

use super::{Picture, Size};

/// `extent` is the picture's exact size. A decoder that shrinks it leaves a fraction of a pixel.
pub fn resize(picture: Picture, extent: [f64; 2], size: Size) -> Picture {
    if picture.size == size {
        return picture;
    }
    let width = picture.size.0;
    let columns: Vec<_> = (0..size.0).map(|x| weights(x, extent[0], size.0)).collect();
    let mut pixels = Vec::with_capacity(size.0 * size.1);
    for y in 0..size.1 {
        let mut row = vec![[0.0; 4]; width];
        for (from, weight) in weights(y, extent[1], size.1) {
            add_row(&mut row, &picture.pixels[from * width..][..width], weight);
        }
        pixels.extend(columns.iter().map(|weights| mix(&row, weights)));
    }
    Picture { pixels, size }
}

/// The old pixels that make up new pixel `index` of a side, with weights that add up to 1.
fn weights(index: usize, old: f64, new: usize) -> Vec<(usize, f32)> {
    // The weights are the shares of a window. One as wide as a new pixel averages the area, which
    // suits shrinking. One as wide as an old pixel interpolates linearly, which suits enlarging.
    let step = old / new as f64;
    let (center, radius) = ((index as f64 + 0.5) * step, step.max(1.0) / 2.0);
    let (start, end) = ((center - radius).max(0.0), (center + radius).min(old));
    let share = |from: usize| (end.min(from as f64 + 1.0) - start.max(from as f64)) / (end - start);
    (start as usize..end.ceil() as usize)
        .map(|from| (from, share(from) as f32))
        .collect()
}

/// Colours are weighted by their alpha. Otherwise the colour of transparent pixels, which is often
/// black, would make a fringe.
fn add_row(sums: &mut [[f32; 4]], pixels: &[[u8; 4]], weight: f32) {
    let (mut x, width) = (0, pixels.len());
    while x < width {
        let (sum, pixel) = (&mut sums[x], &pixels[x]);
        let alpha = pixel[3] as f32 * weight;
        sum[0] += pixel[0] as f32 * alpha;
        sum[1] += pixel[1] as f32 * alpha;
        sum[2] += pixel[2] as f32 * alpha;
        sum[3] += alpha;
        x += 1;
    }
}

fn mix(row: &[[f32; 4]], weights: &[(usize, f32)]) -> [u8; 4] {
    let [mut red, mut green, mut blue, mut alpha] = [0.0; 4];
    for &(x, weight) in weights {
        red += row[x][0] * weight;
        green += row[x][1] * weight;
        blue += row[x][2] * weight;
        alpha += row[x][3] * weight;
    }
    if alpha < 0.5 {
        return [0; 4];
    }
    let round = |value: f32| (value + 0.5) as u8;
    [
        round(red / alpha),
        round(green / alpha),
        round(blue / alpha),
        round(alpha),
    ]
}
