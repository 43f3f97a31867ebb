//! Turns each PNG in `assets` into raw bytes, and writes a constant for it.
//!
//! | PNG | Constant |
//! | --- | --- |
//! | RGB | A `Bitmap` in `Rgb565Be`, the quickest to draw |
//! | RGB with alpha | A `Bitmap` in `Rgb565LeA8` |
//! | Grey | An `ImageRaw<Gray8>`, for a `Mask` |

use std::{env, error::Error, fmt::Write, fs, io::Cursor, path::PathBuf};

use png::ColorType;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=assets");
    let (out, mut code) = (PathBuf::from(env::var("OUT_DIR")?), String::new());
    for name in ["dusk", "heart", "drop", "digits-large", "digits-small"] {
        let mut decoder = png::Decoder::new(Cursor::new(fs::read(format!("assets/{name}.png"))?));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let mut samples = vec![
            0;
            reader
                .output_buffer_size()
                .ok_or("the picture is too large")?
        ];
        let png::OutputInfo {
            width,
            height,
            color_type,
            ..
        } = reader.next_frame(&mut samples)?;

        let colors = samples.chunks(color_type.samples()).zip(0..);
        let colors = colors.map(|(rgb, index)| rgb565(rgb, index % width, index / width));
        let (bytes, encoding): (Vec<u8>, _) = match color_type {
            ColorType::Grayscale => (samples.clone(), None),
            ColorType::Rgb => (
                colors.flat_map(u16::to_be_bytes).collect(),
                Some("Rgb565Be"),
            ),
            ColorType::Rgba => {
                let alphas = samples.chunks(4).map(|rgba| rgba[3]);
                (
                    colors.flat_map(u16::to_le_bytes).chain(alphas).collect(),
                    Some("Rgb565LeA8"),
                )
            }
            other => return Err(format!("{name}.png is {other:?}").into()),
        };
        let file = out.join(name);
        fs::write(&file, bytes)?;

        let (name, bytes) = (
            name.to_uppercase().replace('-', "_"),
            format!("include_bytes!({file:?})"),
        );
        let (kind, value) = match encoding {
            Some(encoding) => (
                "Bitmap",
                format!("bitmap({bytes}, Size::new({width}, {height}), Encoding::{encoding})"),
            ),
            None => (
                "ImageRaw<Gray8>",
                format!("ImageRaw::new({bytes}, {width})"),
            ),
        };
        writeln!(code, "pub static {name}: {kind} = {value};")?;
    }
    Ok(fs::write(out.join("assets.rs"), code)?)
}

/// Rounds up or down in a fine pattern, which hides the steps of RGB565 in a gradient.
fn rgb565(rgb: &[u8], x: u32, y: u32) -> u16 {
    let threshold = [[32, 160], [224, 96]][y as usize % 2][x as usize % 2];
    let channel = |index: usize, most: u16| (u16::from(rgb[index]) * most + threshold) / 255;
    channel(0, 31) << 11 | channel(1, 63) << 5 | channel(2, 31)
}
