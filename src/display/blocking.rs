//! `io`, compiled for blocking buses.

pub(crate) use embedded_hal::delay::DelayNs;
use maybe_async::must_be_sync as io;

pub(crate) use self::source::{write_rows as write, *};
use super::Link;
pub(crate) use crate::bus::Bus;
use crate::{
    BusError, DrawError,
    bus::wiring::Framing,
    controller::{Controller, Sink},
    geometry::Window,
};

#[path = "io/mod.rs"]
mod source;

/// Sends a window's commands as the chip names them. Small shapes spend most of their time here, and
/// writing a script down and reading it back would triple it.
#[inline]
fn send_window<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    window: Window,
    held: Option<Window>,
) -> Result<(), DrawError> {
    let (chip, settings) = (&link.state.chip, &link.state.settings);
    let mut direct = Direct {
        bus: &mut link.bus,
        framing: chip.framing(),
        result: Ok(()),
    };
    chip.window(settings, window, held, &mut direct);
    Ok(direct.result?)
}

/// Sends commands until one fails.
struct Direct<'a, B> {
    bus: &'a mut B,
    framing: Framing,
    result: Result<(), BusError>,
}

impl<B: Bus> Sink for Direct<'_, B> {
    #[inline(always)]
    fn write(&mut self, opcode: u8, parameters: &[u8]) {
        if self.result.is_ok() {
            self.result = self.bus.command(self.framing, opcode, parameters);
        }
    }
}
