//! The GC9A01A and the GC9308, which are one design. Section numbers hold for both sheets.

mod stream;
mod table;

use std::{collections::VecDeque, vec::Vec};

use super::{
    Chip, Core, DUMMY, Wait,
    command::{Command, Counts, Mode},
};
use crate::sim::{
    ActiveInterface, MILLISECOND, Model, SECOND, Violation, Wiring,
    answer::Answer,
    glass::{Light, Scan, flip, in_partial_area, odd_lines_first, scrolled},
    tearing::Tearing,
    violation::violation,
};
use stream::{Stream, Window};
pub use table::{GC9A01A_RESET_VALUES, GC9308_RESET_VALUES};

const ROWS: usize = 240;
/// Section 6.2.24: scanline 8 is the first gate line.
const BLANK_LINES: u64 = 8;

#[derive(Default)]
pub struct Galaxy {
    command: Command,
    stream: Option<Stream>,
    /// Where 3Ch goes on.
    window: Option<Window>,
    answer: VecDeque<u8>,
    unlocked: bool,
    /// Whether the command before the present one was 2Ah.
    after_columns: bool,
    awake: bool,
    /// When the chip last fell asleep or woke.
    sleep_changed: Option<u64>,
    on: bool,
    inverted: bool,
    idle: bool,
    mode: Mode,
    tearing: bool,
    horizontal_tearing: bool,
}

/// Where a byte lies in the bus word: tables 15, 16, 27 and 29.
fn byte_shift(wiring: Wiring) -> u32 {
    u32::from(matches!(wiring, Wiring::I8080TypeII(9 | 18)))
}

impl Galaxy {
    fn begin(&mut self, core: &mut Core, opcode: u8) {
        core.begin(opcode, self.unfinished(core, Some(opcode)));
        if let Some(stream) = self.stream.take() {
            self.window = Some(stream.window);
        }
        self.answer.clear();
        let previous = self.command.opcode;
        self.after_columns = previous == Some(0x2A);
        self.command = Command::new(opcode, self.admit(core, opcode));
        if self.command.accepted().is_some() {
            self.execute(core, opcode, previous);
        }
    }

    fn admit(&self, core: &mut Core, opcode: u8) -> Option<Counts> {
        let violation = match (
            table::open_command(opcode),
            table::guarded_command(core.model, opcode),
        ) {
            _ if opcode == 0x37 && self.mode == Mode::Partial => {
                violation!(WrongOrder, "37h is ignored in partial mode: send 13h first")
            }
            (Some(counts), _) => return Some(counts),
            (_, Some(counts)) if self.unlocked => return Some(counts),
            // The vendor's start-up code opens with EFh, EBh before it unlocks.
            (_, Some(_)) if opcode == 0xEB && self.command.opcode == Some(0xEF) => return None,
            (_, Some(_)) => violation!(
                LockedCommand,
                "{opcode:02X}h is locked and was ignored: send FEh, EFh first"
            ),
            // TFT_eSPI sends one before its reset, while the glass is dark.
            _ if opcode == 0x00 => violation!(
                Nop,
                "00h (NOP) has been reported to blank panels or make them flicker: leave it out, even as padding"
            )
            .caution_if(self.light(core) == Light::Dark),
            // Sellers' tables differ in their undocumented registers. Espressif's has 60h, 61h and 99h.
            _ => violation!(
                UnknownOpcode,
                "{opcode:02X}h is not in the datasheet of the {:?}, and the model ignores it",
                core.model
            )
            .caution_if(self.unlocked && opcode >= 0x60),
        };
        core.log.report(violation);
        None
    }

    /// What a command does as soon as it arrives.
    fn execute(&mut self, core: &mut Core, opcode: u8, previous: Option<u8>) {
        match opcode {
            // Unlisted. It may reset the chip or do nothing, so take the worse of each.
            0x01 => {
                self.unlocked = false;
                let [_, recovery] = core.model.reset_times();
                core.hold_off(recovery, "between 01h and the next command");
            }
            0x10 | 0x11 => self.set_awake(core, opcode == 0x11),
            0x12 => self.mode = Mode::Partial,
            0x13 => self.mode = Mode::Normal,
            0x20 | 0x21 => self.inverted = opcode == 0x21,
            0x28 | 0x29 => self.on = opcode == 0x29,
            0x2A | 0x2B | 0x36 => self.window = None,
            0x2C => {
                self.window = Window::open(core).map_err(|v| core.log.report(v)).ok();
                self.stream = self.window.map(|window| Stream::new(core, window));
            }
            0x3C => match self.window {
                Some(window) => self.stream = Some(Stream::new(core, window)),
                None => core.log.report(violation!(
                    WrongOrder,
                    "3Ch writes to an undefined address unless 2Ch came since the last 2Ah, 2Bh or 36h"
                )),
            },
            0x34 => self.tearing = false,
            0x38 | 0x39 => self.idle = opcode == 0x39,
            0xEE | 0xEF if previous == Some(0xFE) => self.unlocked = opcode == 0xEF,
            0x04 | 0x09 | 0x45 | 0xDA..=0xDC => self.answer = self.answer(core, opcode).into(),
            _ => {}
        }
    }

    /// What a command does once its parameters are there.
    fn complete(&mut self, core: &mut Core, opcode: u8) {
        table::check_values(core, opcode, self.command.received);
        table::check_enabled(core, opcode);
        match opcode {
            0x2A | 0x2B => {
                if let Err(violation) = stream::range(core, opcode) {
                    // LovyanGFX sends this 2Bh before it sets the real window.
                    let unused =
                        opcode == 0x2B && core.registers.written(opcode) == Some(&[0xFF; 4]);
                    core.log.report(violation.caution_if(unused));
                }
            }
            // Section 6.2.17: no effect while the output is on.
            0x35 if !self.tearing => {
                self.tearing = true;
                self.horizontal_tearing = core.registers.bit(0x35, 0, 0);
            }
            0x37 => self.mode = Mode::Scrolling,
            0x44 => self.tearing = true,
            _ => {}
        }
    }

    /// Sections 6.2.3 and 6.2.4.
    fn set_awake(&mut self, core: &mut Core, awake: bool) {
        if awake != self.awake {
            if let Some(since) = self.sleep_changed.replace(core.now) {
                core.require_wait(
                    since,
                    Wait::required(120 * MILLISECOND),
                    "between sleep in (10h) and sleep out (11h)",
                );
            }
        }
        self.awake = awake;
        // CircuitPython's and Waveshare's drivers go on at once after 11h.
        let wait = Wait::advised(5 * MILLISECOND, if awake { 0 } else { 5 * MILLISECOND });
        core.hold_off(wait, "between 10h or 11h and the next command");
    }

    /// A read command's parameters, after the dummy.
    fn answer(&self, core: &Core, opcode: u8) -> Vec<u8> {
        let id = if core.model == Model::Gc9308 {
            [0x00, 0x93, 0x08]
        } else {
            [0x00, 0x9A, 0x01]
        };
        let mut bytes = std::vec![DUMMY as u8];
        match opcode {
            0x04 => bytes.extend(id),
            0x09 => bytes.extend(self.status(core).to_be_bytes()),
            0x45 => bytes.extend((self.timing(core).line(core.now) as u16).to_be_bytes()),
            _ => bytes.extend(id.get(usize::from(opcode.wrapping_sub(0xDA)))),
        }
        bytes
    }

    /// Section 6.2.2.
    fn status(&self, core: &Core) -> u32 {
        let flags = [
            (31, self.awake),
            (19, self.idle),
            (18, self.mode == Mode::Partial),
            (17, self.awake),
            (16, self.mode != Mode::Partial),
            (10, self.on),
            (9, self.tearing),
            (5, self.horizontal_tearing),
        ];
        let fields = u32::from(core.registers.byte(0x36, 0) & 0xFC) << 23
            | u32::from(core.registers.byte(0x3A, 0) & 7) << 20;
        flags
            .into_iter()
            .fold(fields, |status, (n, set)| status | u32::from(set) << n)
    }

    fn timing(&self, core: &Core) -> Tearing {
        let byte = |opcode, position| u64::from(core.registers.byte(opcode, position));
        Tearing {
            frame: match core.model {
                // Section 6.4.1. The GC9A01A's sheet gives no rate.
                Model::Gc9308 => {
                    SECOND * (136 * ((byte(0xE8, 0) & 15) + 4) + byte(0xE8, 1)) / 58_510
                }
                _ => SECOND / 60,
            },
            lines: ROWS as u64 + BLANK_LINES,
            pulse: (
                core.registers.word(0x44, 0) as u64,
                (byte(0xBA, 0) & 0x7F) + 1,
            ),
            horizontal: self.horizontal_tearing,
            active_low: core.registers.bit(0xBA, 0, 7),
        }
    }

    /// The RAM row that gate line `gate` shows.
    fn row(&self, core: &Core, gate: usize) -> Option<usize> {
        let registers = &core.registers;
        let driven = ((usize::from(registers.byte(0xB6, 2) & 0x3F) + 1) * 8).min(ROWS);
        if gate >= driven {
            return None;
        }
        let gate = flip(gate, driven, registers.bit(0xB6, 1, 6));
        let line = if registers.bit(0xB6, 1, 4) {
            odd_lines_first(gate, driven)
        } else {
            gate
        };
        let line = match self.mode {
            // Section 4.3, note 4.
            _ if self.active_interface(core) == ActiveInterface::Vsync => line,
            Mode::Normal => line,
            Mode::Partial => {
                in_partial_area(line, (registers.word(0x30, 0), registers.word(0x30, 2)))
                    .then_some(line)?
            }
            Mode::Scrolling => {
                let top = registers.word(0x33, 0);
                scrolled(
                    line,
                    top..top + registers.word(0x33, 2),
                    registers.word(0x37, 0),
                )
            }
        };
        // Sections 6.2.14 and 6.2.15: with ML set, lines count from the bottom of RAM. Going by the
        // drivers that set it, the gates keep their order, so the picture turns over.
        Some(flip(line, ROWS, registers.bit(0x36, 0, 4)))
    }
}

impl Chip for Galaxy {
    fn write(&mut self, core: &mut Core, data: bool, word: u32) {
        if let Some(stream) = self.stream.as_mut().filter(|_| data) {
            return stream.push(core, word);
        }
        let byte = (word >> byte_shift(core.wiring)) as u8;
        if !data {
            self.begin(core, byte);
        } else if matches!(self.command.opcode, Some(0x2C | 0x3C)) {
            // There is no valid window, which has been reported.
        } else if let Some(opcode) = self.command.parameter(core, byte) {
            self.complete(core, opcode);
        }
    }

    fn read(&mut self, core: &mut Core) -> Option<u32> {
        self.answer
            .pop_front()
            .map(|byte| u32::from(byte) << byte_shift(core.wiring))
    }

    /// Section 4.1.10: a dummy clock goes before an answer of more than one byte.
    fn serial_answer(&mut self, _core: &mut Core) -> Option<Answer> {
        self.answer.pop_front()?;
        let length = 8 * self.answer.len() as u32;
        let value = self
            .answer
            .drain(..)
            .fold(0, |value, byte| value << 8 | u32::from(byte));
        Some(Answer::new(u32::from(length > 8), value, length))
    }

    fn unfinished(&self, core: &Core, next: Option<u8>) -> Vec<Violation> {
        let command = &self.command;
        // Most drivers send 35h bare, and nobody knows the lengths of the undocumented registers.
        let seen_working = command.opcode.is_some_and(|opcode| {
            (opcode, command.received) == (0x35, 0)
                || table::vendor_register(core.model, opcode).is_some()
        });
        let miscount = || Some(command.miscount()?.caution_if(seen_working));
        let mut list = Vec::from_iter(command.stray_pixels(core.model).or_else(miscount));
        let unpaired = match command.opcode {
            Some(0x2A) if next != Some(0x2B) => Some("2Ah was not followed by 2Bh"),
            Some(0x2B) if !self.after_columns => Some("2Bh came without 2Ah just before it"),
            _ => None,
        };
        list.extend(unpaired.map(|what| {
            violation!(
                UnpairedAddress,
                "{what}: drivers of the GC9A01 always send both, in that order, before pixels"
            )
            // A whole pair follows, as in LovyanGFX.
            .caution_if(command.opcode == Some(0x2B) && next == Some(0x2A))
        }));
        if let Some(stream) = &self.stream {
            // A bare 2Ch is also how the RGB and VSYNC interfaces are started.
            let may_be_empty =
                next == Some(0x3C) || self.active_interface(core) != ActiveInterface::Internal;
            list.extend(stream.unfinished(may_be_empty).into_iter().flatten());
        }
        list
    }

    fn hardware_reset(&mut self) {
        *self = Self::default();
    }

    fn is_asleep(&self, _core: &Core) -> bool {
        !self.awake
    }

    fn light(&self, _core: &Core) -> Light {
        if self.awake && self.on {
            Light::Ram
        } else {
            Light::Dark
        }
    }

    /// The usual GC9A01A module is upright with SS = 1 and needs BGR. Both usual modules have
    /// their first gate line at the top, and need inversion.
    fn scan(&self, core: &Core) -> Scan {
        let gc9308 = core.model == Model::Gc9308;
        let reversed = core.registers.bit(0xB6, 1, 5) == gc9308;
        Scan {
            columns: core
                .glass
                .columns
                .clone()
                .map(|x| flip(x, core.ram.width, reversed))
                .collect(),
            rows: core.glass.rows.clone().map(|y| self.row(core, y)).collect(),
            swapped: core.registers.bit(0x36, 0, 3) == gc9308,
            inverted: !self.inverted,
            eight_colors: self.idle,
            level: 16,
        }
    }

    fn tearing(&self, core: &Core) -> Option<Tearing> {
        (self.awake && self.tearing).then(|| self.timing(core))
    }

    fn end_of_burst(&mut self, core: &mut Core) {
        if let Some(stream) = &mut self.stream {
            stream.end_of_burst(core);
        }
    }

    fn lane_bits(&self) -> Option<u32> {
        self.stream.as_ref()?.lane_bits
    }

    /// Section 6.2.27: both BCTRL and BL must be set.
    fn brightness(&self, core: &Core) -> Option<u8> {
        let enabled = core.registers.byte(0x53, 0) & 0x24 == 0x24;
        Some(if enabled {
            core.registers.byte(0x51, 0)
        } else {
            0
        })
    }

    fn active_interface(&self, core: &Core) -> ActiveInterface {
        match core.registers.byte(0xF6, 0) >> 2 & 3 {
            1 => ActiveInterface::Rgb,
            2 => ActiveInterface::Vsync,
            _ => ActiveInterface::Internal,
        }
    }
}
