//! The GC9201: an index, then 16-bit register values or pixels.

mod memory;
mod table;

use std::{collections::VecDeque, vec::Vec};

use super::{Chip, Core, DUMMY, Wait, command::Command};
use crate::sim::{
    ActiveInterface, MILLISECOND, SECOND, Violation, Wiring,
    answer::Answer,
    glass::{Light, Scan, flip, odd_lines_first, scrolled},
    tearing::Tearing,
    violation::violation,
};
use memory::{Address, Stream};
pub use table::RESET_VALUES;
use table::{field, flag};

const ROWS: usize = 220;
const RAM_PORT: u8 = 0x22;
const READ_MODE: u8 = 0x66;

#[derive(Default)]
enum Port {
    #[default]
    Closed,
    Open(Stream),
    /// The reason has been reported.
    Refusing,
}

#[derive(Default)]
pub struct Gc9201 {
    command: Command,
    port: Port,
    address: Address,
    /// The upper half of a word on an 8 or 9-bit bus, with the level of RS that it came with.
    upper: Option<(bool, u8)>,
    /// Index transfers of 00h in a row, since the last four.
    zeros: u32,
    /// Whether the present index has been read, and the transfers that the read has left.
    was_read: bool,
    answer: VecDeque<u32>,
    power: Power,
}

/// The switches as they were after the last write, and when they changed.
#[derive(Default)]
struct Power {
    on: bool,
    standby: bool,
    oscillator_off: bool,
    off_since: Option<u64>,
    awake_since: Option<u64>,
}

/// Sections 5.2.1 to 5.2.4: registers use DB17-10 and DB8-1, so the 9 and 18-bit buses have gaps.
fn from_bus(wiring: Wiring, word: u32) -> u16 {
    match wiring.width() {
        9 => (word >> 1) as u16,
        18 => (word >> 2 & 0xFF00 | word >> 1 & 0xFF) as u16,
        _ => word as u16,
    }
}

fn to_bus(wiring: Wiring, value: u32) -> Vec<u32> {
    let (high, low) = (value >> 8 & 0xFF, value & 0xFF);
    match wiring.width() {
        8 => [high, low].into(),
        9 => [high << 1, low << 1].into(),
        16 => [value].into(),
        _ => [high << 10 | low << 1].into(),
    }
}

fn is_on(core: &Core) -> bool {
    flag(core, 0x07, 4) && field(core, 0x07, 0, 2) == 3
}

fn is_running(core: &Core) -> bool {
    !flag(core, 0x10, 0) && flag(core, 0x0F, 0)
}

impl Gc9201 {
    fn index(&mut self, core: &mut Core, index: u8) {
        core.begin(index, self.unfinished(core, Some(index)));
        (self.port, self.was_read) = (Port::Closed, false);
        self.answer.clear();
        let counts: Option<&[usize]> = match index {
            0x00 | RAM_PORT => Some(&[0]),
            0x20 | 0x21 if flag(core, 0x10, 0) => {
                core.log.report(violation!(
                    AddressInStandby,
                    "R{index:02X}h was set in standby and ignored: wake the chip first"
                ));
                None
            }
            _ if table::exists(index) => Some(&[2]),
            _ => {
                let hint = if index == 0x2C {
                    ": its pixels go to R22h"
                } else {
                    ""
                };
                let violation = violation!(
                    UnknownOpcode,
                    "the GC9201's datasheet has no register {index:02X}h{hint}"
                );
                // Drivers of the ILI9225 write that chip's R15h.
                core.log.report(violation.caution_if(index == 0x15));
                None
            }
        };
        self.command = Command::new(index, counts);
    }

    fn value(&mut self, core: &mut Core, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(index) = self.command.parameter(core, byte) {
                table::check_value(core, index);
                match index {
                    0x20 => (self.address.column, self.address.set) = (byte.into(), true),
                    0x21 => (self.address.row, self.address.set) = (byte.into(), true),
                    0x07 | 0x0F | 0x10 => self.power.follow(core),
                    _ => {}
                }
            }
        }
    }

    #[inline]
    fn pixels(&mut self, core: &mut Core, word: u32) {
        if matches!(self.port, Port::Closed) {
            let stream = Stream::open(core, &mut self.address).map_err(|v| core.log.report(v));
            self.port = stream.map_or(Port::Refusing, Port::Open);
        }
        if let Port::Open(stream) = &mut self.port {
            stream.push(core, &mut self.address, word);
        }
    }

    /// Section 5.2.4: one counter pairs all transfers, so a lost half spoils every word after it
    /// until four index transfers of 00h reset the counter.
    fn half(&mut self, core: &mut Core, data: bool, byte: u8) {
        self.zeros = if !data && byte == 0 {
            self.zeros.saturating_add(1)
        } else {
            0
        };
        if self.zeros == 4 {
            // A fifth zero is the upper half of the next word.
            (self.upper, self.zeros) = (None, 0);
            return self.index(core, 0x00);
        }
        let inside_pixel = matches!(&self.port, Port::Open(s) if s.unpacker.is_inside_pixel());
        let Some((upper_data, upper)) = self.upper.take().or(inside_pixel.then_some((true, 0)))
        else {
            self.upper = Some((data, byte));
            return;
        };
        // A zero may be the first of the four.
        if upper_data != data && self.zeros == 0 {
            core.log.report(violation!(
                OutOfStep,
                "RS changed between the halves of a word: send each index and value as two transfers, \
                 and after a broken one send index byte 00h exactly four times"
            ));
        }
        match data {
            true => self.value(core, &[upper, byte]),
            false => self.index(core, byte),
        }
    }

    /// The value of the present register or pixel, and its length in bits.
    fn fetch(&mut self, core: &mut Core) -> Option<(u32, u32)> {
        let index = self.command.accepted()?;
        self.was_read = true;
        if index != RAM_PORT {
            return Some((core.registers.word(index, 0) as u32, 16));
        }
        // Section 6.2.16: a read does not move the address counter.
        let format = memory::format(core).map_err(|v| core.log.report(v)).ok()?;
        Some((self.address.read(core, format), format.bits()))
    }

    fn row(&self, core: &Core, gate: usize) -> Option<usize> {
        let gate = flip(gate, ROWS, flag(core, 0x01, 9));
        let turn = if flag(core, 0x01, 10) {
            odd_lines_first(gate, ROWS)
        } else {
            gate
        };
        let line = turn
            .checked_sub(8 * field(core, 0x30, 0, 5))
            .filter(|&l| l < table::driven_lines(core))?;
        // Section 5.4.6, note 1.
        if self.active_interface(core) == ActiveInterface::Rgb {
            return Some(line);
        }
        // Sections 6.2.20 to 6.2.22: scrolling stays inside the partial area, and too large a
        // step switches it off.
        let [end, start, step, last, first] =
            [0x31, 0x32, 0x33, 0x34, 0x35].map(|r| field(core, r, 0, 8));
        let (start, end) = (start.max(first), end.min(last));
        let step = if start + step <= end { step } else { 0 };
        (first..=last)
            .contains(&line)
            .then(|| scrolled(line, start..end + 1, start + step))
    }
}

impl Power {
    /// The sheet's standby figure is lost, so the waits are the ILI9225's.
    fn follow(&mut self, core: &mut Core) {
        let (on, standby, oscillator_off) =
            (is_on(core), flag(core, 0x10, 0), !flag(core, 0x0F, 0));
        match (self.on, on) {
            (true, false) => self.off_since = Some(core.now),
            (false, true) => {
                if let Some(since) = self.awake_since.take() {
                    core.require_wait(
                        since,
                        Wait::required(50 * MILLISECOND),
                        "between leaving standby and display on (R07h)",
                    );
                }
            }
            _ => {}
        }
        match (self.standby, standby, self.off_since) {
            (false, true, _) if on => core.log.report(violation!(
                WrongOrder,
                "standby began with the display on: clear R07h, wait 50 ms, stop the boosters (R11h), wait 50 ms"
            )),
            (false, true, Some(since)) => {
                core.require_wait(since, Wait::required(100 * MILLISECOND), "between display off (R07h) and standby");
            }
            (true, false, _) => self.awake_since = Some(core.now),
            _ => {}
        }
        // Section 6.2.10.
        if self.oscillator_off && !oscillator_off {
            core.hold_off(
                Wait::required(10 * MILLISECOND),
                "between starting the oscillator and the next index",
            );
        }
        (self.on, self.standby, self.oscillator_off) = (on, standby, oscillator_off);
    }
}

impl Chip for Gc9201 {
    fn write(&mut self, core: &mut Core, data: bool, word: u32) {
        if let (Port::Open(stream), true) = (&mut self.port, data && self.upper.is_none()) {
            return stream.push(core, &mut self.address, word);
        }
        if data {
            self.zeros = 0;
        }
        let [high, low] = from_bus(core.wiring, word).to_be_bytes();
        match core.wiring {
            Wiring::Spi4 | Wiring::Spi3 if !data => self.index(core, low),
            Wiring::Spi4 | Wiring::Spi3
                if flag(core, READ_MODE, 0) && self.command.opcode != Some(READ_MODE) =>
            {
                core.log.report(violation!(
                    InvalidRead,
                    "data came past the end of an answer while R66h was 1: clear R66h before writing"
                ));
            }
            _ if data && self.upper.is_none() && self.command.opcode == Some(RAM_PORT) => {
                self.pixels(core, word)
            }
            // Section 5.3: after a start byte, the index has 16 bits like any register.
            Wiring::SpiStartByte { .. } if !data => match self.upper.take() {
                Some(_) => self.index(core, low),
                None => self.upper = Some((false, low)),
            },
            wiring if wiring.is_serial() => self.value(core, &[low]),
            wiring if wiring.width() <= 9 => self.half(core, data, low),
            _ if data => self.value(core, &[high, low]),
            _ => self.index(core, low),
        }
    }

    /// As on the ILI9225, a word of dummy data goes before RAM but not before a register.
    fn read(&mut self, core: &mut Core) -> Option<u32> {
        self.zeros = 0;
        if self.answer.is_empty() {
            let (first, width) = (!self.was_read, core.wiring.width());
            let (value, bits) = self.fetch(core)?;
            if self.command.opcode == Some(RAM_PORT) {
                if first {
                    self.answer.extend(to_bus(core.wiring, DUMMY));
                }
                let transfers = (0..bits / width).rev();
                self.answer
                    .extend(transfers.map(|n| value >> (n * width) & ((1 << width) - 1)));
            } else {
                self.answer.extend(to_bus(core.wiring, value));
            }
        }
        self.answer.pop_front()
    }

    /// Section 5.3: two dummy bytes go first. Without a start byte, R66h turns reading on.
    fn serial_answer(&mut self, core: &mut Core) -> Option<Answer> {
        let reading = matches!(core.wiring, Wiring::SpiStartByte { .. })
            || flag(core, READ_MODE, 0) && self.command.opcode != Some(READ_MODE);
        let (value, bits) = if reading {
            self.fetch(core)?
        } else {
            return None;
        };
        Some(Answer::new(16, value, bits))
    }

    fn unfinished(&self, core: &Core, next: Option<u8>) -> Vec<Violation> {
        let only_read = self.was_read && self.command.received == 0;
        let miscount = || self.command.miscount().filter(|_| !only_read);
        let mut list = Vec::from_iter(self.command.stray_pixels(core.model).or_else(miscount));
        if let Port::Open(stream) = &self.port {
            list.extend(stream.unpacker.unfinished());
        }
        if next.is_none() {
            if self.upper.is_some() && !core.wiring.is_serial() {
                list.push(violation!(
                    OutOfStep,
                    "a word has only its upper half: send each index and value as two transfers"
                ));
            }
            list.extend(table::conflicts(core));
        }
        list
    }

    fn hardware_reset(&mut self) {
        *self = Self::default();
    }

    fn is_asleep(&self, core: &Core) -> bool {
        flag(core, 0x10, 0)
    }

    /// Without APON there are no gate voltages.
    fn light(&self, core: &Core) -> Light {
        if is_on(core) && is_running(core) && flag(core, 0x11, 12) {
            Light::Ram
        } else {
            Light::Dark
        }
    }

    /// The usual module needs REV.
    fn scan(&self, core: &Core) -> Scan {
        Scan {
            columns: core.glass.columns.clone().collect(),
            rows: core.glass.rows.clone().map(|y| self.row(core, y)).collect(),
            swapped: false,
            inverted: !flag(core, 0x07, 2),
            eight_colors: flag(core, 0x07, 3),
            level: 16,
        }
    }

    fn tearing(&self, core: &Core) -> Option<Tearing> {
        let rate = table::FRAME_RATES.get(field(core, 0x0F, 8, 4))?;
        let porches = (field(core, 0x08, 8, 4) + field(core, 0x08, 0, 4)).max(1) as u64;
        (flag(core, 0x07, 12) && is_running(core)).then(|| Tearing {
            frame: SECOND / rate,
            lines: table::driven_lines(core) as u64 + porches,
            pulse: (0, porches),
            horizontal: false,
            active_low: false,
        })
    }

    fn end_of_burst(&mut self, core: &mut Core) {
        if core.wiring.is_serial() && self.upper.take().is_some() {
            core.log.report(violation!(
                ParameterCount,
                "an index after a start byte had one byte and was dropped: send 00h and then the index"
            ));
        }
    }

    fn active_interface(&self, core: &Core) -> ActiveInterface {
        if flag(core, 0x0C, 4) {
            ActiveInterface::Rgb
        } else {
            ActiveInterface::Internal
        }
    }
}
