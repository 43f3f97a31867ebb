//! The watch face and the gauge, through a renderer with 10 KiB of memory.

use std::{convert::Infallible, fs, path::Path};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, Canvas, Renderer, bus,
    chips::Gc9a01a,
    sim::{Model, Panel, Picture},
};

use crate::{
    Result,
    output::{BEZEL, check, fill_corners, in_bezel, paste, screenshot},
};

const FRAMES: u32 = 40;

/// Saves both faces side by side, as one animation.
pub fn animate(path: &Path) -> Result {
    let watch = film("Watch face", faces::watch)?;
    let gauge = film("Gauge", |canvas, frame| {
        faces::gauge(
            canvas,
            62.0 + 14.0 * (frame as f32 / FRAMES as f32 * std::f32::consts::TAU).sin(),
        )
    })?;
    let pair = |(left, right): (&Picture, &Picture)| {
        let mut sheet = Picture::new(left.size().component_mul(Size::new(2, 1)));
        paste(left, Point::zero(), &mut sheet);
        paste(right, Point::zero() + left.size().x_axis(), &mut sheet);
        sheet
    };
    let frames: Vec<_> = watch.iter().zip(&gauge).map(pair).collect();
    fs::write(path, animated_png(&frames)?)?;
    println!("{:19}  {}", "", path.display());
    Ok(())
}

/// Renders each frame in 10 KiB, and checks it against the same frame drawn in one piece.
fn film(
    name: &str,
    draw: impl Fn(&mut Canvas, u32) -> std::result::Result<(), Infallible>,
) -> Result<Vec<Picture>> {
    let start = || -> Result<_> {
        let panel = Panel::new(Model::Gc9a01a).round();
        let builder = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()));
        let display = builder
            .reset_pin(panel.reset())
            .round()
            .init(&mut panel.delay())?;
        panel.take_traffic();
        Ok((panel, display))
    };
    let ((panel, mut display), (whole_panel, mut whole_display)) = (start()?, start()?);
    let (mut memory, mut whole_memory) = ([0u32; 2560], vec![0; 240 * 120]);
    let mut renderer = Renderer::new(&mut memory).skip_unchanged();
    let (mut frames, mut sent) = (Vec::new(), Vec::new());
    for frame in 0..FRAMES {
        renderer.render(&mut display, |canvas| draw(canvas, frame))?;
        sent.push(panel.take_traffic().bytes);

        Renderer::new(&mut whole_memory)
            .render(&mut whole_display, |canvas| draw(canvas, frame))?;
        let mut picture = check(
            &panel,
            &screenshot(&whole_panel)?,
            &format!("{name}, frame {frame}"),
        )?;
        fill_corners(&mut picture, BEZEL);
        frames.push(in_bezel(&picture));
    }
    let mean = sent[1..].iter().sum::<u64>() / u64::from(FRAMES - 1);
    println!("{name}, round GC9A01A, {FRAMES} frames");
    println!("{:>8} bytes sent  the first frame", sent[0]);
    println!("{mean:>8} bytes sent  the mean of the others");
    Ok(frames)
}

/// A PNG that shows ten frames a second, for ever.
fn animated_png(frames: &[Picture]) -> Result<Vec<u8>> {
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
