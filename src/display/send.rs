//! The user's own commands.

use super::{
    Link,
    io::{both_forms, io},
    state::SCRIPT_BYTES,
};
use crate::{
    Color, DrawError, Error, Power,
    controller::{Command, Controller, Restate, Script},
};

both_forms! {
    //! # The chip's own commands

    /// Sends one of the chip's commands, or a [`Raw`](crate::Raw) one, unlocking it if need be.
    ///
    /// The display follows what the command does: after one that rotates or scrolls, drawing and
    /// the getters agree with the chip. It refuses a command that it could not work with, such as
    /// another pixel format. It makes no waits, so prefer [`sleep`](Self::sleep) and
    /// [`wake`](Self::wake) to their commands: after those, the wait is yours to make, and the
    /// picture may return only with the next call.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, Raw, bus, chips::{Gc9a01a, gc9a01a}};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let bus = bus::spi(panel.spi(), panel.dc());
    /// # let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut panel.delay())?;
    ///
    /// display.send(gc9a01a::InversionOff)?;
    /// assert!(!display.is_inverted());
    /// display.send(Raw(0xBE, &[0x11]))?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn send / send_async(&mut self, command: impl Command<C>) {
        Io::send(&mut self.link, self.buffer.as_mut(), command)
    }
}

io!(
    /// Sends a command of the user's, and follows what it does.
    async fn send<B: Bus, C: Controller, P: Color>(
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
        Io::paint_corners(link, buffer, &next).await?;
        Io::use_modes(link).await?;

        let state = &mut link.state;
        if restate != Restate::No {
            state.health.doubt();
        }
        let keeps_power = next.power == state.settings.power;
        if !keeps_power {
            state.unsettled = true;
            state.settings.power = Power::Off;
            if next.power != Power::Off {
                (state.settings.power, state.goal) = (Power::Unknown, next.power);
            }
        }
        state.ledger.overwrite_all();
        Io::run(link, &script).await?;
        link.state.chip = chip;
        link.state.commit(next);
        if restate != Restate::No {
            link.state.forget_picture();
        }
        // After a change of power state the chip is in a wait, which the caller has to make.
        if restate == Restate::Yes && keeps_power {
            Io::use_modes(link).await?;
        }
        Ok(())
    }
);
