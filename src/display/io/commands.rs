//! Sends scripts, and brings the chip back into step after a failure.

use super::{Bus, DelayNs, io, send_window};
use crate::{
    DrawError, Step,
    controller::{Controller, Script},
    display::{
        Link,
        state::{Health, SCRIPT_BYTES},
    },
    geometry::Window,
};

/// Sends a script, and leaves the chip marked as stale.
#[io(AFIT)]
pub(crate) async fn run<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    script: &Script<'_>,
) -> Result<(), DrawError> {
    let steps = script.checked_steps().ok_or(DrawError::ScriptTooLong)?;
    link.state.health = Health::Stale;
    for step in steps {
        if let Step::Write(opcode, parameters) = step {
            link.bus
                .command(link.state.chip.framing(), opcode, parameters)
                .await?;
        }
    }
    Ok(())
}

/// Sends steps that may wait, and leaves the chip marked as stale.
#[io(AFIT)]
pub(crate) async fn run_timed<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    script: &Script<'_>,
    delay: &mut impl DelayNs,
) -> Result<(), DrawError> {
    let steps = script.checked_steps().ok_or(DrawError::ScriptTooLong)?;
    link.state.health = Health::Stale;
    for step in steps {
        take_step(&mut link.bus, &link.state.chip, step, delay).await?;
    }
    Ok(())
}

#[io(AFIT)]
pub(super) async fn take_step(
    bus: &mut impl Bus,
    chip: &impl Controller,
    step: Step<'_>,
    delay: &mut impl DelayNs,
) -> Result<(), crate::BusError> {
    match step {
        Step::Write(opcode, parameters) => bus.command(chip.framing(), opcode, parameters).await?,
        Step::Wait(milliseconds) => wait(delay, milliseconds).await,
    }
    Ok(())
}

#[io(AFIT)]
#[cold]
pub(super) async fn wait(delay: &mut impl DelayNs, milliseconds: u16) {
    delay.delay_ms(milliseconds.into()).await;
}

/// Sends all settings again if the chip may have missed some.
#[io(AFIT)]
pub(crate) async fn repair<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
) -> Result<(), DrawError> {
    if link.state.health == Health::Stale {
        link.state.held = None;
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = Script::new(&mut memory);
        link.state.restate(&mut script);
        run(link, &script).await?;
        link.state.health = Health::Unchecked;
    }
    Ok(())
}

/// Makes sure that the chip takes pixels, and agrees with the settings.
#[io(AFIT)]
#[cold]
pub(crate) async fn make_ready<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
) -> Result<(), DrawError> {
    link.state.check_drawable()?;
    repair(link).await?;
    link.state.health = Health::Ready;
    Ok(())
}

/// Opens a window of the screen. The caller fills it, and then marks the chip as ready.
#[io(AFIT)]
#[inline]
pub(crate) async fn open<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    window: &Window,
) -> Result<(), DrawError> {
    // Whatever fills the window may have used the staging buffer, or will.
    link.state.pattern.bytes = 0;
    if link.state.health != Health::Ready {
        make_ready(link).await?;
    }
    let state = &mut link.state;
    let window = window.moved(state.origin.0, state.origin.1);
    let held = state.held.replace(window);
    (state.health, state.content) = (Health::Stale, 0);
    send_window(link, window, held).await
}
