//! `io`, compiled for async buses.

pub(crate) use embedded_hal_async::delay::DelayNs;
use maybe_async::must_be_async as io;

pub(crate) use self::source::*;
use super::Link;
pub(crate) use super::overlap::write;
pub(crate) use crate::bus::AsyncBus as Bus;
use crate::{
    DrawError,
    controller::{Controller, Script},
    geometry::Window,
};

#[path = "io/mod.rs"]
#[allow(clippy::duplicate_mod)]
mod source;

/// The memory of a window's script, as [`Script`] promises it.
const WINDOW_SCRIPT_BYTES: usize = 32;

async fn send_window<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    window: Window,
    held: Option<Window>,
) -> Result<(), DrawError> {
    let mut memory = [0; WINDOW_SCRIPT_BYTES];
    let mut script = Script::new(&mut memory);
    link.state
        .chip
        .window(&link.state.settings, window, held, &mut script);
    run(link, &script).await
}
