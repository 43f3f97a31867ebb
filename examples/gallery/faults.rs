//! The pictures of `docs/troubleshooting.md`: the test card on modules that differ from the usual
//! one. Each must be wrong with the default settings, and right with the page's one line.

use std::{convert::identity, path::Path};

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use ramwr::{
    Builder, ColorOrder, TestCard,
    bus::{self, SPIInterface, Serial},
    chips::Gc9a01a,
    sim::{Model, Panel, Picture, Pin, Spi},
};

use crate::{
    Result,
    output::{check, in_bezel, save, screenshot},
};

type Setup = Builder<Serial<SPIInterface<Spi, Pin>>, Gc9a01a, Pin>;

const SMALL_GLASS: Rectangle = Rectangle::new(Point::new(32, 32), Size::new(208, 208));

pub fn show_and_cure(folder: &Path) -> Result {
    println!("The test card on the usual GC9A01A module, and on four that differ");
    let usual = || Panel::new(Model::Gc9a01a);

    let panel = usual();
    draw_card(&panel, identity)?;
    let right = check(&panel, &expected_card(&panel), "the usual module")?;
    save(&in_bezel(&right), &folder.join("test-card.png"), None)?;

    fault(folder, "swapped", usual().swapped_colors(), |builder| {
        builder.color_order(ColorOrder::Rgb)
    })?;
    fault(folder, "inverted", usual().inverted(), |builder| {
        builder.inverted(false)
    })?;
    fault(folder, "mirrored", usual().mirrored(), |builder| {
        builder.mirrored_glass(true)
    })?;
    fault(
        folder,
        "offset",
        usual().glass_area(SMALL_GLASS),
        |builder| builder.panel_area(SMALL_GLASS),
    )
}

fn fault(folder: &Path, name: &str, panel: Panel, cure: fn(Setup) -> Setup) -> Result {
    let expected = expected_card(&panel);

    draw_card(&panel, identity)?;
    let wrong = screenshot(&panel)?;
    if wrong == expected {
        return Err(format!("the {name} module shows no fault").into());
    }

    panel.power_cycle();
    draw_card(&panel, cure)?;
    check(&panel, &expected, &format!("the cured {name} module"))?;

    let path = folder.join(format!("test-card-{name}.png"));
    save(&in_bezel(&wrong), &path, None)
}

fn draw_card(panel: &Panel, adjust: fn(Setup) -> Setup) -> Result {
    let bus = bus::spi(panel.spi(), panel.dc());
    let builder = Builder::new(Gc9a01a::default(), bus).reset_pin(panel.reset());
    let mut display = adjust(builder).init(&mut panel.delay())?;
    Ok(TestCard::new().draw(&mut display)?)
}

fn expected_card(panel: &Panel) -> Picture {
    let mut picture = Picture::new(panel.picture().size());
    let Ok(()) = TestCard::<Rgb565>::new().draw(&mut picture.color_converted());
    picture
}
