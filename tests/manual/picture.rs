use std::{env, error::Error, fs, io::Cursor};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=picture.png");
    let mut decoder = png::Decoder::new(Cursor::new(fs::read("picture.png")?));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let mut samples = vec![0; reader.output_buffer_size().ok_or("too large")?];
    let step = reader.next_frame(&mut samples)?.color_type.samples();

    let mut bytes = Vec::new();
    for pixel in samples.chunks(step) {
        let channel = |index: usize| u16::from(pixel[if step < 3 { 0 } else { index }]);
        let rgb565 = (channel(0) >> 3) << 11 | (channel(1) >> 2) << 5 | channel(2) >> 3;
        bytes.extend(rgb565.to_be_bytes());
    }
    Ok(fs::write(env::var("OUT_DIR")? + "/picture", bytes)?)
}
