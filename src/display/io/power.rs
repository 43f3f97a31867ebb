//! Starts the chip, and changes its power state.

use super::{Bus, DelayNs, fill_window, io, repair, run_timed, take_step, wait};
use crate::{
    Color, DrawError, Error, Power, ResetPin,
    controller::{Controller, HasDeepSleep, Settings, TimedScript},
    display::{
        Link,
        state::{Health, SCRIPT_BYTES},
    },
    geometry::Window,
};

type TimedEncoder<C> = fn(&C, &Settings, &mut TimedScript<'_>);

#[io(AFIT)]
async fn perform<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    encode: TimedEncoder<C>,
    delay: &mut impl DelayNs,
) -> Result<(), DrawError> {
    let mut memory = [0; SCRIPT_BYTES];
    let mut script = TimedScript::new(&mut memory);
    encode(&link.state.chip, &link.state.settings, &mut script);
    run_timed(link, &script, delay).await
}

/// Takes the reset pin high, low and high again, with the chip's wait after each.
#[io(AFIT)]
#[inline(always)]
pub(crate) async fn pulse_reset<C: Controller>(
    reset: &mut impl ResetPin,
    delay: &mut impl DelayNs,
) -> Result<(), crate::BusError> {
    for (phase, milliseconds) in C::RESET_MS.iter().enumerate() {
        reset.set(phase != 1)?;
        wait(delay, *milliseconds).await;
    }
    Ok(())
}

/// Starts the chip in the order that [`Controller`] lays down.
#[io(AFIT)]
#[inline(never)]
pub(crate) async fn init<B: Bus, C: Controller, P: Color, R: ResetPin>(
    link: &mut Link<B, C, P>,
    buffer: &mut [u8],
    reset: &mut R,
    delay: &mut impl DelayNs,
) -> Result<(), DrawError> {
    let state = &mut link.state;
    (state.settings.power, state.health) = (Power::Off, Health::Stale);
    (state.held, state.backdrop) = (None, None);
    state.forget_picture();

    if R::WIRED {
        // A start-up that was cut short may have left the pin low a moment ago.
        if core::mem::replace(&mut state.unsettled, true) {
            let [_, low, _] = C::RESET_MS;
            wait(delay, low).await;
        }
        pulse_reset::<C>(reset, delay).await?;
    } else {
        perform(link, C::soft_reset, delay).await?;
    }
    for step in link.state.chip.table() {
        take_step(&mut link.bus, &link.state.chip, step, delay).await?;
    }
    perform(link, C::start, delay).await?;

    // Windows are moved to the screen's origin, so this one starts that far before it.
    let (x, y) = link.state.origin;
    let ram = link
        .state
        .settings
        .orientation
        .axes()
        .turn(Window::of_size(C::RAM), C::RAM);
    link.state.health = Health::Ready;
    fill_window(
        link,
        buffer,
        &ram.moved(x.wrapping_neg(), y.wrapping_neg()),
        P::BLACK.wire(),
    )
    .await?;

    let state = &mut link.state;
    state.health = Health::Stale;
    let mut memory = [0; SCRIPT_BYTES];
    let mut script = TimedScript::new(&mut memory);
    if let Some(restore) = state.restore {
        restore(&state.chip, &state.settings, &mut script);
    }
    state.chip.switch_on(&state.settings, &mut script);
    run_timed(link, &script, delay).await?;
    let state = &mut link.state;
    (state.settings.power, state.health) = (Power::Awake, Health::Unchecked);
    (state.held, state.unsettled) = (None, false);
    Ok(())
}

/// Takes the chip to the power state `target` with `encode`.
#[io(AFIT)]
pub(crate) async fn change_power<B: Bus, C: Controller, P>(
    link: &mut Link<B, C, P>,
    target: Power,
    encode: TimedEncoder<C>,
    delay: &mut impl DelayNs,
) -> Result<(), DrawError> {
    let power = link.state.settings.power;
    if power == Power::Off {
        return Err(DrawError::NotStarted);
    }
    if link.state.unsettled {
        wait(delay, C::SETTLE_MS).await;
    }
    if power != target {
        let state = &mut link.state;
        let stale = state.health == Health::Stale;
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        if stale {
            state.chip.recover(&state.settings, &mut script);
        }
        encode(&state.chip, &state.settings, &mut script);
        (state.settings.power, state.unsettled, state.held) = (Power::Unknown, true, None);
        run_timed(link, &script, delay).await?;
        link.state.settings.power = target;
        if !stale {
            link.state.health = Health::Unchecked;
        }
    }
    link.state.unsettled = false;
    if link.state.check_listening().is_ok() {
        repair(link).await?;
    }
    Ok(())
}

#[io(AFIT)]
pub(crate) async fn power_off<B: Bus, C: HasDeepSleep, P, E>(
    link: &mut Link<B, C, P>,
    panel_supply_off: impl FnOnce() -> Result<(), E>,
    delay: &mut impl DelayNs,
) -> Result<(), Error> {
    if link.state.settings.power != Power::Off {
        change_power(link, Power::Asleep, C::sleep, delay).await?;
    }
    (link.state.settings.power, link.state.health) = (Power::Off, Health::Stale);
    panel_supply_off().map_err(|_| crate::BusError::Supply)?;
    wait(delay, C::POWER_OFF_MS).await;
    Ok(())
}
