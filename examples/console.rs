//! A text console that scrolls in hardware, so that a new line costs one line of pixels.
//!
//! ```text
//! cargo run --example console --features sim
//! ```

use std::{fs, path::Path};

use embedded_graphics::{
    mono_font::{
        MonoTextStyle, MonoTextStyleBuilder,
        ascii::{FONT_8X13, FONT_9X15_BOLD},
    },
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use ramwr::{
    Builder, Display, Error,
    bus::{self, Bus},
    chips::Gc9308,
    controller::HasScroll,
    sim::{Model, Panel, Picture},
};

const TITLE_HEIGHT: u16 = 19;
const LINE_HEIGHT: u16 = FONT_8X13.character_size.height as u16;
const STYLE: MonoTextStyle<Rgb565> = MonoTextStyleBuilder::new()
    .font(&FONT_8X13)
    .text_color(Rgb565::GREEN)
    .background_color(Rgb565::BLACK)
    .build();

/// A fixed title above lines that scroll, on any chip at 0 or 180 degrees.
struct Console<B, C, R> {
    display: Display<B, C, R>,
    /// The lines of text that fit, and those in use.
    capacity: u16,
    used: u16,
}

impl<B: Bus, C: HasScroll, R> Console<B, C, R> {
    fn new(mut display: Display<B, C, R>) -> Result<Self, Error> {
        // The region holds whole lines of text, so that none is split where it wraps round.
        let height = display.size().height as u16 - TITLE_HEIGHT;
        display.set_scroll_area(TITLE_HEIGHT, height % LINE_HEIGHT)?;
        draw_title(&mut display)?;
        Ok(Self {
            display,
            capacity: height / LINE_HEIGHT,
            used: 0,
        })
    }

    fn print(&mut self, text: &str) -> Result<(), Error> {
        if self.used < self.capacity {
            self.used += 1;
        } else {
            // The oldest line leaves at the top and comes back at the bottom, to be drawn over.
            let offset = self.display.scroll_offset() + LINE_HEIGHT;
            self.display.set_scroll_offset(offset)?;
        }
        let screen_line = TITLE_HEIGHT + (self.used - 1) * LINE_HEIGHT;
        let y = self.display.ram_line(screen_line);
        Ok(draw_line(&mut self.display, y.into(), text)?)
    }
}

fn draw_title<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    let size = Size::new(target.bounding_box().size.width, TITLE_HEIGHT.into());
    target.fill_solid(&Rectangle::new(Point::zero(), size), Rgb565::CSS_NAVY)?;
    let style = MonoTextStyle::new(&FONT_9X15_BOLD, Rgb565::WHITE);
    Text::with_baseline("Event log", Point::new(4, 2), style, Baseline::Top).draw(target)?;
    Ok(())
}

/// Draws `text`, which has no line break, and blanks the rest of its line.
fn draw_line<D>(target: &mut D, y: i32, text: &str) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb565>,
{
    let end = Text::with_baseline(text, Point::new(0, y), STYLE, Baseline::Top).draw(target)?;
    let rest = Size::new(target.bounding_box().size.width, LINE_HEIGHT.into());
    target.fill_solid(&Rectangle::new(end, rest), Rgb565::BLACK)
}

/// The title and the last 17 lines of `log`, in a plain array of pixels that knows no scrolling.
fn expected(log: &[String]) -> Picture {
    let mut picture = Picture::new(Size::new(320, 240));
    let mut target = picture.color_converted();
    let Ok(()) = draw_title(&mut target);
    let visible = &log[log.len().saturating_sub(17)..];
    for (y, text) in (19..).step_by(13).zip(visible) {
        let Ok(()) = draw_line(&mut target, y, text);
    }
    picture
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let panel = Panel::new(Model::Gc9308);
    let display = Builder::new(Gc9308::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    let mut console = Console::new(display)?;
    panel.take_traffic();

    // Enough lines to take the region round twice.
    let log: Vec<String> = (1..=60)
        .map(|n| format!("[{n:4}] level {}", "#".repeat(1 + n * 7 % 23)))
        .collect();
    for (index, text) in log.iter().enumerate() {
        console.print(text)?;
        assert_eq!(panel.picture().diff(&expected(&log[..=index])), None);
    }
    assert_eq!(panel.violations(), []);

    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/gallery");
    fs::create_dir_all(&folder)?;
    let path = folder.join("console.png");
    panel.picture().save_png(&path)?;
    let bytes = panel.traffic().bytes / log.len() as u64;
    println!("{bytes} bytes sent for each line  {}", path.display());
    Ok(())
}
