//! A 240x240 display and a renderer, for tests that count what is run and sent.

use std::convert::Infallible;

use ramwr::{Canvas, Renderer, sim::Panel};

use super::{Screen, gc9a01a};

/// A display and a renderer's memory. Each frame gets a new renderer.
pub struct Stage(pub Panel, pub Screen, pub Vec<u32>);

impl Stage {
    pub fn new(words: usize) -> Self {
        let (panel, display) = gc9a01a();
        Self(panel, display, vec![0; words])
    }

    /// How often the closure ran, and the pixels that were sent.
    pub fn frame(
        &mut self,
        mut draw: impl FnMut(&mut Canvas) -> Result<(), Infallible>,
    ) -> (usize, usize) {
        let mut runs = 0;
        let counted = |canvas: &mut Canvas| {
            runs += 1;
            draw(canvas)
        };
        Renderer::new(&mut self.2)
            .skip_unchanged()
            .render(&mut self.1, counted)
            .unwrap();
        (runs, pixels_sent(&self.0))
    }
}

pub fn pixels_sent(panel: &Panel) -> usize {
    panel
        .take_commands()
        .iter()
        .map(|command| command.pixels)
        .sum()
}
