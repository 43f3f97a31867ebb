//! A Ratatui dashboard on a simulated GC9308, through mousefood. Each frame on the glass must equal
//! the same frame drawn afresh into a plain array of pixels.

use std::{convert::Infallible, error::Error, fs, path::Path};

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ramwr::{
    Builder, bus,
    chips::Gc9308,
    sim::{Model, Panel, Picture},
};
use ratatui::{
    Frame, Terminal,
    layout::{Constraint, Layout},
    style::{Color, Style},
    widgets::{Block, Gauge, Paragraph, Sparkline},
};

fn dashboard(frame: &mut Frame, tick: u16) {
    let rows = [
        Constraint::Length(4),
        Constraint::Length(5),
        Constraint::Fill(1),
    ];
    let [status, tank, history] = Layout::vertical(rows).areas(frame.area());
    let boxed = |title| Block::bordered().title(title).border_style(Color::Cyan);

    let text = format!("Pump running\nUp for {tick} s");
    frame.render_widget(Paragraph::new(text).block(boxed("Status")), status);

    let gauge = Gauge::default().percent(60 + 3 * tick);
    let gauge = gauge.gauge_style(Style::new().green().on_black());
    frame.render_widget(gauge.block(boxed("Tank")), tank);

    let samples =
        (0..45 + tick).map(|n| (10.0 * f32::from(n).mul_add(0.3, 1.0).sin() + 14.0) as u64);
    let flow = Sparkline::default()
        .data(samples)
        .max(24)
        .style(Color::Yellow);
    frame.render_widget(flow.block(boxed("Flow")), history);
}

/// A [`Picture`] that takes RGB565. mousefood cannot take the borrow that `color_converted` makes.
struct Plain(Picture);

impl OriginDimensions for Plain {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Plain {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.color_converted().draw_iter(pixels)
    }
}

fn expected(tick: u16) -> Result<Picture, Box<dyn Error>> {
    let mut plain = Plain(Picture::new(Size::new(320, 240)));
    let backend = EmbeddedBackend::new(&mut plain, EmbeddedBackendConfig::default());
    Terminal::new(backend)?.draw(|frame| dashboard(frame, tick))?;
    Ok(plain.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    // The display owns its bus, its pins and its staging buffer, so its type is `'static`.
    let panel = Panel::new(Model::Gc9308);
    let mut display = Builder::new(Gc9308::default(), bus::spi(panel.spi(), panel.dc()))
        .reset_pin(panel.reset())
        .init(&mut panel.delay())?;
    panel.take_traffic();

    let backend = EmbeddedBackend::new(&mut display, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    let mut sent = Vec::new();
    for tick in 0..3 {
        terminal.draw(|frame| dashboard(frame, tick))?;

        assert_eq!(panel.picture().diff(&expected(tick)?), None);
        sent.push(panel.take_traffic().bytes);
    }
    assert_eq!(panel.violations(), []);
    assert!(sent[1] < sent[0] / 4, "more was sent than what changed");

    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    fs::create_dir_all(&folder)?;
    let path = folder.join("ratatui.png");
    panel.picture().save_png(&path)?;
    println!("{sent:?} bytes sent  {}", path.display());
    Ok(())
}
