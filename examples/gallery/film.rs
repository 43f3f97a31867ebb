//! Saves frames as an animated PNG.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ramwr::sim::Picture;

use crate::Result;

/// A PNG that shows ten frames a second, for ever.
pub fn animated_png(frames: &[Picture]) -> Result<Vec<u8>> {
    let whole = frames[0].bounding_box();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, whole.size.width, whole.size.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::High);
    // Filters help photographs, and only get in the way of flat colours.
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_animated(frames.len() as u32, 0)?;
    encoder.set_blend_op(png::BlendOp::Over)?;
    encoder.set_frame_delay(1, 10)?;

    let mut writer = encoder.write_header()?;
    let mut previous = None;
    for frame in frames {
        let changed = previous.and_then(|previous| changed_area(previous, frame));
        let area = changed.unwrap_or(whole);
        // Pixels that stay the same are transparent, which packs far smaller.
        let rgba = |point| match frame.pixel(point) {
            Some(c) if previous.and_then(|previous: &Picture| previous.pixel(point)) != Some(c) => {
                [c.r(), c.g(), c.b(), 255]
            }
            _ => [0; 4],
        };
        let bytes: Vec<u8> = area.points().flat_map(rgba).collect();
        writer.reset_frame_position()?;
        writer.set_frame_dimension(area.size.width, area.size.height)?;
        writer.set_frame_position(area.top_left.x as u32, area.top_left.y as u32)?;
        writer.write_image_data(&bytes)?;
        previous = Some(frame);
    }
    writer.finish()?;
    Ok(file)
}

/// The smallest rectangle that holds every difference.
fn changed_area(before: &Picture, after: &Picture) -> Option<Rectangle> {
    let points = after.bounding_box().points();
    points
        .filter(|&point| before.pixel(point) != after.pixel(point))
        .map(|point| (point, point))
        .reduce(|(min, max), (point, _)| (min.component_min(point), max.component_max(point)))
        .map(|(min, max)| Rectangle::with_corners(min, max))
}
