//! A minute of the watch face, through a renderer with 10 KiB of memory.

#[allow(dead_code, reason = "the other scenes are for the benchmarks")]
#[path = "../../benches/scenes.rs"]
mod scenes;

use std::{fs, path::Path};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Renderer, bus,
    chips::Gc9a01a,
    sim::{Model, Panel, Picture},
};

use crate::{
    Result,
    output::{BEZEL, check, fill_corners, in_bezel},
};

pub fn animate(path: &Path) -> Result {
    let panel = Panel::new(Model::Gc9a01a).round();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .round()
        .init(&mut panel.delay())?;
    panel.take_traffic();

    let mut memory = [0u32; 2560];
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let (mut frames, mut sent) = (Vec::new(), Vec::new());
    for second in 0..60 {
        renderer.render(&mut display, |canvas| scenes::watch(canvas, second))?;
        sent.push(panel.take_traffic().bytes);

        let mut expected = Picture::new(display.size());
        scenes::watch(&mut expected.color_converted(), second)?;
        fill_corners(&mut expected, Rgb888::BLACK);
        let mut picture = check(&panel, &expected, &format!("second {second}"))?;
        fill_corners(&mut picture, BEZEL);
        frames.push(in_bezel(&picture));
    }
    fs::write(path, animated_png(&frames)?)?;

    let later = &sent[1..];
    let mean = later.iter().sum::<u64>() / later.len() as u64;
    println!("Watch face, round GC9A01A, {} frames", frames.len());
    println!("{:>8} bytes sent  the first frame", sent[0]);
    println!("{mean:>8} bytes sent  the mean of the others");
    println!(
        "{:>8} bytes sent  {}",
        sent.iter().sum::<u64>(),
        path.display()
    );
    Ok(())
}

/// A PNG that shows a frame a second, for ever.
fn animated_png(frames: &[Picture]) -> Result<Vec<u8>> {
    let whole = frames[0].bounding_box();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, whole.size.width, whole.size.height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::High);
    // Filters help photographs, and only get in the way of flat colours.
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_animated(frames.len() as u32, 0)?;
    encoder.set_frame_delay(1, 1)?;

    let mut writer = encoder.write_header()?;
    let mut previous = None;
    for frame in frames {
        let changed = previous.and_then(|previous| changed_area(previous, frame));
        let area = changed.unwrap_or(whole);
        let colors = area.points().filter_map(|point| frame.pixel(point));
        let bytes: Vec<u8> = colors.flat_map(|c| [c.r(), c.g(), c.b()]).collect();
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
