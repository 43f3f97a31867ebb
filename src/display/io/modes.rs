//! Changes settings. The display takes on new ones only once they have arrived.

use super::{Bus, DelayNs, fill_window, io, repair, run, run_timed};
use crate::{
    Color, DrawError, Error, Power,
    controller::{Command, Controller, HasVideo, Restate, Script, Settings, TimedScript, Video},
    display::{
        Link,
        state::{Encoder, Health, SCRIPT_BYTES, check_modes, scrolls},
    },
};

/// Applies `next` with `encode`. A chip that is not listening gets it when it starts or wakes.
#[io(AFIT)]
pub(crate) async fn change<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    next: Settings,
    encode: Encoder<C>,
) -> Result<(), Error> {
    link.state.chip.check(&next)?;
    if link.state.check_listening().is_err() {
        link.state.health = Health::Stale;
    } else {
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = Script::new(&mut memory);
        let state = &link.state;
        encode(&state.chip, &next, &mut script);
        if let Some(restore) = state
            .restore
            .filter(|_| next.orientation != state.settings.orientation)
        {
            restore(&state.chip, &next, &mut script);
        }
        repair(link).await?;
        run(link, &script).await?;
        link.state.health = Health::Unchecked;
    }
    link.state.commit(next);
    Ok(())
}

/// As [`change`], for a mode that not every chip has.
#[io(AFIT)]
pub(crate) async fn change_mode<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    next: Settings,
    encode: Encoder<C>,
) -> Result<(), Error> {
    check_modes(&next)?;
    link.state.chip.check(&next)?;
    use_modes(link).await?;
    change(link, next, encode).await
}

/// From now on, restores the optional modes along with the other settings. A chip that was taken
/// over gets those first, so that it keeps the modes that it is in.
#[io(AFIT)]
async fn use_modes<B: Bus, C: Controller, P>(link: &mut Link<B, C, P>) -> Result<(), DrawError> {
    if link.state.check_listening().is_ok() {
        repair(link).await?;
    }
    link.state.restore = Some(C::restore);
    Ok(())
}

/// As [`change_mode`], for a mode that may bring corners into view.
#[io(AFIT)]
pub(crate) async fn change_scroll<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    next: Settings,
    encode: Encoder<C>,
) -> Result<(), Error> {
    check_modes(&next)?;
    paint_corners(link, buffer, &next).await?;
    change_mode(link, next, encode).await
}

/// Gives the corners of a round glass the colour of the last `clear`, if `next` will show them.
#[io(AFIT)]
async fn paint_corners<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    next: &Settings,
) -> Result<(), Error> {
    let Some(wire) = link.state.backdrop.filter(|_| scrolls(&next.modes)) else {
        return Ok(());
    };
    let screen = link.state.screen;
    for corner in link.state.strips(screen).complement(screen) {
        fill_window(link, buffer, &corner, wire).await?;
    }
    link.state.backdrop = None;
    Ok(())
}

#[io(AFIT)]
pub(crate) async fn change_video<B: Bus, C: HasVideo, P>(
    link: &mut Link<B, C, P>,
    video: Video,
    delay: &mut impl DelayNs,
) -> Result<(), Error> {
    link.state.check_listening()?;
    let mut next = link.state.settings;
    next.modes.video = video;
    check_modes(&next)?;
    let mut memory = [0; SCRIPT_BYTES];
    let mut script = TimedScript::new(&mut memory);
    link.state
        .chip
        .video(&next, link.state.settings.modes.video, &mut script)?;
    use_modes(link).await?;
    run_timed(link, &script, delay).await?;
    link.state.health = Health::Unchecked;
    link.state.commit(next);
    Ok(())
}

/// Sends a command of the user's, and follows what it does.
#[io(AFIT)]
pub(crate) async fn send<B: Bus, C: Controller, P: Color>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    command: impl Command<C>,
) -> Result<(), Error> {
    // Which commands a chip takes while it is not listening is for its `observe` to say.
    match link.state.check_listening() {
        Ok(()) | Err(DrawError::Asleep) => {}
        Err(error) => return Err(error.into()),
    }
    let mut memory = [0; SCRIPT_BYTES];
    let mut script = Script::new(&mut memory);
    let (chip, next, restate) = link.state.rehearse(&command, &mut script)?;
    paint_corners(link, buffer, &next).await?;
    use_modes(link).await?;

    let state = &mut link.state;
    let stale = state.health == Health::Stale || restate != Restate::No;
    let keeps_power = next.power == state.settings.power;
    if !keeps_power {
        state.unsettled = true;
        state.settings.power = if next.power == Power::Off {
            Power::Off
        } else {
            Power::Unknown
        };
    }
    state.content = 0;
    run(link, &script).await?;
    link.state.chip = chip;
    link.state.commit(next);
    if restate != Restate::No {
        link.state.forget_picture();
    }
    if !stale {
        link.state.health = Health::Unchecked;
    }
    // After a change of power state the chip is in a wait, which the caller has to make.
    if restate == Restate::Yes && keeps_power {
        use_modes(link).await?;
    }
    Ok(())
}
