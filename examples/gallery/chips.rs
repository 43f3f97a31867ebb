//! Every page on every chip, each chip on another bus.

use std::{array, path::Path};

use embedded_graphics::{
    mono_font::{
        MonoTextStyle,
        ascii::{FONT_6X13, FONT_9X15_BOLD},
    },
    pixelcolor::{Rgb666, Rgb888, WebColors},
    prelude::*,
    text::{Alignment, Text},
};
use ramwr::{
    Builder, bus,
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    sim::{Model, Panel, Picture, Wiring},
};

use crate::{
    Result,
    output::{BEZEL, check, fill_corners, paste, save},
    pages::Page,
};

/// A module as the gallery presents it.
pub struct Module {
    chip: &'static str,
    wiring: &'static str,
    round: bool,
    /// The page that stands for it in the overview.
    cover: Page,
}

/// A module and its cover, as the glass showed it.
pub type Exhibit = (Module, Picture);

pub fn draw_all(folder: &Path) -> Result<[Exhibit; 4]> {
    Ok([
        gc9a01a(folder)?,
        gc9308(folder)?,
        gc9201(folder)?,
        ssd1355(folder)?,
    ])
}

fn gc9a01a(folder: &Path) -> Result<Exhibit> {
    let panel = Panel::new(Model::Gc9a01a).round();
    let display = Builder::new(Gc9a01a::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .round()
        .init(&mut panel.delay())?;
    let module = Module {
        chip: "GC9A01A",
        wiring: "4-wire SPI, RGB565",
        round: true,
        cover: Page::Shapes,
    };
    module.draw_pages(display, &panel, folder)
}

fn gc9308(folder: &Path) -> Result<Exhibit> {
    let panel = Panel::new(Model::Gc9308).wiring(Wiring::I8080(16));
    let data: [_; 16] = array::from_fn(|line| panel.data(line));
    let display = Builder::new(Gc9308::default(), bus::i8080(data, panel.dc(), panel.wr()))
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    let module = Module {
        chip: "GC9308",
        wiring: "16-bit 8080, RGB565",
        round: false,
        cover: Page::TestCard,
    };
    module.draw_pages(display, &panel, folder)
}

fn gc9201(folder: &Path) -> Result<Exhibit> {
    let panel = Panel::new(Model::Gc9201).wiring(Wiring::I8080(8));
    let d = |line| panel.data(line);
    let data = (d(0), d(1), d(2), d(3), d(4), d(5), d(6), d(7));
    let bus = bus::parallel8(data, panel.dc(), panel.wr());
    let display = Builder::new(Gc9201::default(), bus)
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    let module = Module {
        chip: "GC9201",
        wiring: "8-bit 8080, RGB565",
        round: false,
        cover: Page::Text,
    };
    module.draw_pages(display, &panel, folder)
}

fn ssd1355(folder: &Path) -> Result<Exhibit> {
    let panel = Panel::new(Model::Ssd1355).wiring(Wiring::Spi3);
    let display = Builder::new(Ssd1355::default(), bus::spi3(panel.spi()))
        .reset_pin(panel.reset())
        .color::<Rgb666>()
        .init(&mut panel.delay())?;
    let module = Module {
        chip: "SSD1355",
        wiring: "3-wire SPI, RGB666",
        round: false,
        cover: Page::Bmp,
    };
    module.draw_pages(display, &panel, folder)
}

impl Module {
    fn draw_pages<C, D>(self, mut display: D, panel: &Panel, folder: &Path) -> Result<Exhibit>
    where
        C: RgbColor + WebColors + From<Rgb888> + Into<Rgb888>,
        D: DrawTarget<Color = C, Error = ramwr::DrawError>,
    {
        println!("{}, {}", self.chip, self.wiring);
        println!("{:>8} bytes sent  start-up", panel.take_traffic().bytes);

        let mut cover = panel.picture();
        for page in Page::ALL {
            page.draw(&mut display)?;

            let mut expected = Picture::new(display.bounding_box().size);
            page.draw(&mut expected.color_converted::<C>())?;
            if self.round {
                fill_corners(&mut expected, Rgb888::BLACK);
            }
            let name = format!("{}-{}.png", self.chip.to_lowercase(), page.name());
            let picture = check(panel, &expected, &name)?;
            let sent = panel.take_traffic().bytes;
            save(&picture, &folder.join(name), Some(sent))?;
            if page == self.cover {
                cover = picture;
            }
        }
        if self.round {
            fill_corners(&mut cover, BEZEL);
        }
        Ok((self, cover))
    }
}

/// The covers side by side, each above its caption.
pub fn overview(exhibits: &[Exhibit]) -> Picture {
    const GAP: u32 = 12;
    const CAPTION: u32 = 48;
    let sizes = exhibits.iter().map(|(_, cover)| cover.size());
    let width = GAP + sizes.clone().map(|size| size.width + GAP).sum::<u32>();
    let floor = GAP + sizes.map(|size| size.height).max().unwrap_or(0);
    let mut sheet = Picture::new(Size::new(width, floor + CAPTION));
    let Ok(()) = sheet.clear(BEZEL);

    let mut foot = Point::new(GAP as i32, floor as i32);
    for (module, cover) in exhibits {
        let size = cover.size();
        paste(cover, foot - size.y_axis(), &mut sheet);
        for (y, line, font) in [
            (20, module.chip, &FONT_9X15_BOLD),
            (36, module.wiring, &FONT_6X13),
        ] {
            let place = foot + Point::new(size.width as i32 / 2, y);
            let style = MonoTextStyle::new(font, Rgb888::WHITE);
            let Ok(_) =
                Text::with_alignment(line, place, style, Alignment::Center).draw(&mut sheet);
        }
        foot.x += (size.width + GAP) as i32;
    }
    sheet
}
