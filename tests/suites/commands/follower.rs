//! A chip and its settings with no bus: what goes out for a raw command, and what is noted of it.

use ramwr::{
    Error, Power,
    bus::wiring::Interface,
    controller::{Controller, Restate, Script, Settings},
};

use crate::galaxycore::{script, settings};

#[derive(Clone)]
pub struct Follower<C> {
    pub chip: C,
    pub settings: Settings,
}

impl<C: Controller> Follower<C> {
    /// `chip`, awake on 4-wire SPI.
    pub fn new(chip: C) -> Self {
        let mut settings = settings(&chip, Interface::Spi4);
        settings.power = Power::Awake;
        Self { chip, settings }
    }

    /// Follows a command. As in the display, one that is refused changes nothing.
    pub fn observe(&mut self, opcode: u8, parameters: &[u8]) -> Result<Restate, Error> {
        let mut next = self.clone();
        let restate = next.chip.observe(&mut next.settings, opcode, parameters)?;
        *self = next;
        Ok(restate)
    }

    /// Follows a command, and says whether all settings must be sent again after it.
    #[track_caller]
    pub fn restates(&mut self, opcode: u8, parameters: &[u8]) -> bool {
        self.observe(opcode, parameters).unwrap() != Restate::No
    }

    /// Follows a command, and returns all that goes out for it.
    #[track_caller]
    pub fn send(&mut self, opcode: u8, parameters: &[u8]) -> String {
        let sent = script(|script| self.chip.send(&self.settings, opcode, parameters, script));
        self.observe(opcode, parameters).unwrap();
        sent
    }

    /// What a method of the chip writes for the settings.
    pub fn says(&self, method: fn(&C, &Settings, &mut Script<'_>)) -> String {
        script(|script| method(&self.chip, &self.settings, script))
    }
}
