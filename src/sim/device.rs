//! One chip with its glass: chip select, reset and the parallel buses.

use std::{boxed::Box, vec::Vec};

use super::{
    Model, Picture, Traffic, Violation, Wiring,
    chips::{self, Chip, Core},
    glass::Light,
    ram::Ram,
    shifter::Shifter,
    violation::violation,
};

pub(super) struct Device {
    pub core: Core,
    pub chip: Box<dyn Chip>,
    pub serial: Shifter,
    /// `None` while chip select is tied low.
    select: Option<bool>,
    /// Since when reset has been low.
    reset_since: Option<u64>,
    showing_ram: bool,
    /// What the chip drives on the parallel bus.
    pub output: Option<u32>,
    pub shares_wires: bool,
    bits: u64,
    pub transactions: u64,
}

impl Device {
    pub fn new(model: Model) -> Self {
        Self {
            core: Core::new(model),
            chip: chips::new(model),
            serial: Shifter::default(),
            select: None,
            reset_since: None,
            showing_ram: false,
            output: None,
            shares_wires: false,
            bits: 0,
            transactions: 0,
        }
    }

    #[inline]
    pub fn is_selected(&self) -> bool {
        self.select.unwrap_or(true)
    }

    /// Takes chip select off ground. It rests high until it is driven.
    pub fn untie_select(&mut self) {
        self.select.get_or_insert(false);
    }

    pub fn set_selected(&mut self, selected: bool) {
        match (self.select.replace(selected), selected) {
            (None | Some(false), true) => self.transactions += 1,
            (None | Some(true), false) => {
                self.output = None;
                self.end_serial_transaction();
                self.chip.end_of_burst(&mut self.core);
            }
            _ => {}
        }
    }

    /// Chip select rose: a partial word is dropped, and so is the rest of an answer.
    fn end_serial_transaction(&mut self) {
        let answer = core::mem::take(&mut self.serial).answer;
        if answer.left == 0 {
            return;
        }
        if self.core.model == Model::Gc9201 {
            // R66h, not chip select, holds this chip in read mode.
            if self.core.wiring == Wiring::Spi4 {
                self.serial.answer = answer;
                self.serial.dc_ends_answer = true;
            }
        } else if !answer.started {
            self.core.log.report(violation!(
                InvalidRead,
                "chip select rose between a read command and its answer, which is lost: read in the same transaction"
            ));
        }
    }

    pub fn set_reset(&mut self, high: bool) {
        let [pulse, recovery] = self.core.model.reset_times();
        if !high {
            self.reset_since = Some(self.core.now);
            self.core.log.close(self.chip.unfinished(&self.core, None));
            self.chip.hardware_reset();
            self.forget();
        } else if let Some(since) = self.reset_since.take() {
            self.core
                .require_wait(since, pulse, "between the fall and the rise of reset");
            self.core
                .hold_off(recovery, "between reset and the next command");
        }
    }

    pub fn set_time(&mut self, now: u64) {
        let warming = self.chip.is_warming_up(&self.core);
        (self.core.now, self.core.log.now) = (now, now);
        if warming {
            self.check_switching_on();
        }
    }

    pub fn power_cycle(&mut self) {
        self.core.ram = Ram::new(self.core.model.ram_size());
        self.chip.power_cycle();
        self.forget();
    }

    fn forget(&mut self) {
        self.core.reset();
        self.serial = Shifter::default();
        self.output = None;
        self.showing_ram = false;
    }

    /// Counts traffic, and tells whether the chip is there to take it.
    #[inline]
    pub fn listens(&mut self, fits_wiring: bool, what: &str, bits: u64) -> bool {
        if !self.is_selected() {
            return false;
        }
        self.bits += bits;
        let wiring = self.core.wiring;
        if !fits_wiring {
            self.core.log.report(violation!(
                WrongWiring,
                "{what} reached a panel that is wired for {wiring:?}: set the bus with Panel::wiring"
            ));
        } else if self.reset_since.is_some() {
            self.core.log.report(violation!(
                WaitTooShort,
                "{what} came while reset was low: raise reset first"
            ));
        }
        fits_wiring && self.reset_since.is_none() && self.core.model.offers(wiring)
    }

    /// Hands one decoded transfer to the chip.
    #[inline]
    pub fn deliver(&mut self, data: bool, word: u32) {
        self.chip.write(&mut self.core, data, word);
        if core::mem::take(&mut self.core.changed) {
            self.check_switching_on();
        }
    }

    fn check_switching_on(&mut self) {
        let showing = self.chip.light(&self.core) == Light::Ram;
        if !core::mem::replace(&mut self.showing_ram, showing) && showing {
            if let Some(violation) = self.noise() {
                self.core.log.report(violation);
            }
        }
    }

    /// The report for a glass that lights over RAM as it is now.
    fn noise(&self) -> Option<Violation> {
        let core = &self.core;
        let count = core.glass.noisy_pixels(&self.chip.scan(core), &core.ram);
        (count > 0).then(|| {
            violation!(
                UnclearedRam,
                "the display went on with {count} pixels of power-up noise on the glass: clear RAM first"
            )
            .caution()
        })
    }

    fn hears_strobe(&mut self, m6800: bool) -> bool {
        let wiring = self.core.wiring;
        let fits = !wiring.is_serial() && matches!(wiring, Wiring::M6800(_)) == m6800;
        let what = if m6800 {
            "a 6800 strobe"
        } else {
            "an 8080 strobe"
        };
        self.listens(fits, what, wiring.width().into())
    }

    pub fn write_strobe(&mut self, m6800: bool, data: bool, word: u32) {
        if self.hears_strobe(m6800) {
            self.deliver(data, word & ((1 << self.core.wiring.width()) - 1));
        }
    }

    pub fn read_strobe(&mut self, m6800: bool, data: bool) {
        if !self.hears_strobe(m6800) {
            return;
        }
        self.output = if data {
            self.chip.read(&mut self.core)
        } else {
            None
        };
        if self.output.is_none() {
            self.core.log.report(violation!(
                InvalidRead,
                "a read strobe got no answer: send a read command, and read its parameters with D/C high"
            ));
        }
    }

    pub fn pending(&self) -> Vec<Violation> {
        let mut list = self.chip.unfinished(&self.core, None);
        if self.chip.is_warming_up(&self.core) {
            list.extend(self.noise());
        }
        list
    }

    pub fn picture(&self) -> Picture {
        let core = &self.core;
        core.glass
            .picture(self.chip.light(core), &self.chip.scan(core), &core.ram)
    }

    pub fn traffic(&self) -> Traffic {
        Traffic {
            bytes: self.bits.div_ceil(8),
            transactions: self.transactions,
        }
    }

    pub fn take_traffic(&mut self) -> Traffic {
        let traffic = self.traffic();
        (self.bits, self.transactions) = (0, 0);
        traffic
    }
}
