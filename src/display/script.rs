//! Sends scripts, and brings the chip back into step after a failure.

use super::{Link, io::io, state::SCRIPT_BYTES};
use crate::{
    DrawError, Step,
    controller::{Controller, Script},
};

io!(
    /// Sends a script. If that fails, the chip is stale.
    pub(super) async fn run<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        script: &Script<'_>,
    ) -> Result<(), DrawError> {
        let steps = script.checked_steps().ok_or(DrawError::ScriptTooLong)?;
        let before = link.state.health;
        link.state.health.doubt();
        for step in steps {
            if let Step::Write(opcode, parameters) = step {
                link.bus
                    .command(link.state.chip.framing(), opcode, parameters)
                    .await?;
            }
        }
        link.state.health.confirm_commands(before);
        Ok(())
    }

    /// As [`run`](Self::run), for steps that may wait.
    pub(super) async fn run_timed<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
        script: &Script<'_>,
        delay: &mut impl DelayNs,
    ) -> Result<(), DrawError> {
        let steps = script.checked_steps().ok_or(DrawError::ScriptTooLong)?;
        let before = link.state.health;
        link.state.health.doubt();
        for step in steps {
            Io::take_step(&mut link.bus, &link.state.chip, step, delay).await?;
        }
        link.state.health.confirm_commands(before);
        Ok(())
    }

    pub(super) async fn take_step(
        bus: &mut impl Bus,
        chip: &impl Controller,
        step: Step<'_>,
        delay: &mut impl DelayNs,
    ) -> Result<(), crate::BusError> {
        match step {
            Step::Write(opcode, mut parameters) => {
                // A start-up table is in flash, which not every DMA engine can read.
                let mut memory = [0; 128];
                if let Some(copy) = memory.get_mut(..parameters.len()) {
                    copy.iter_mut()
                        .zip(parameters)
                        .for_each(|(to, from)| *to = *from);
                    parameters = copy;
                }
                bus.command(chip.framing(), opcode, parameters).await?;
            }
            Step::Wait(milliseconds) => Io::wait(delay, milliseconds).await,
        }
        Ok(())
    }

    #[cold]
    pub(super) async fn wait(delay: &mut impl DelayNs, milliseconds: u16) {
        delay.delay_ms(milliseconds.into()).await;
    }

    /// Sends all settings again if the chip may have missed some.
    pub(super) async fn repair<B: Bus, C: Controller, P>(
        link: &mut Link<B, C, P>,
    ) -> Result<(), DrawError> {
        if link.state.health.is_stale() {
            link.state.held = None;
            let mut memory = [0; SCRIPT_BYTES];
            let mut script = Script::new(&mut memory);
            link.state.restate(&mut script);
            Io::run(link, &script).await?;
            link.state.health.confirm_settings();
        }
        Ok(())
    }
);
