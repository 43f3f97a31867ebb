//! Prints what `lib.rs` draws, as a line of RGB565 values for each band.

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::Framebuffer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let area = Rectangle::new(Point::zero(), Size::new(80, 180));
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(area.size)];
    let mut screen = Framebuffer::new(&mut memory, area)?;
    thermostat::draw(&mut screen)?;
    let colors = area.points().filter_map(|point| screen.pixel(point));
    let values: Vec<u16> = colors.map(IntoStorage::into_storage).collect();
    values.chunks(80 * 30).for_each(|band| println!("{band:?}"));
    Ok(())
}
