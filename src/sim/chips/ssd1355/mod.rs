//! The SSD1355 OLED controller.

mod memory;
mod otp;
mod table;

use std::{collections::VecDeque, vec::Vec};

use super::{
    Chip, Core, DUMMY,
    command::{Command, Counts, Mode},
};
use crate::sim::{
    MILLISECOND, SECOND, Violation,
    answer::Answer,
    glass::{Light, Scan, flip, in_partial_area, odd_lines_first, scrolled},
    tearing::Tearing,
    violation::violation,
};
use memory::Stream;
use otp::Otp;
pub use table::RESET_VALUES;
use table::{mux_ratio, value};

const COLUMNS: usize = 128;
const ROWS: usize = 160;
/// Section 8.9: the outputs come on this long after sleep out.
const WARM_UP: u64 = 200 * MILLISECOND;

#[derive(Clone, Copy, Default, PartialEq)]
enum Output {
    /// Shows RAM (sections 8.9 and 9.3.16), though 0Ah reads as if all pixels were off.
    #[default]
    AfterReset,
    Ram,
    AllOn,
    AllOff,
}

/// What the basic commands switch, and so what 01h resets.
#[derive(Default)]
struct Modes {
    awake_since: Option<u64>,
    output: Output,
    inverted: bool,
    mode: Mode,
    tearing: bool,
}

#[derive(Default)]
pub struct Ssd1355 {
    command: Command,
    stream: Option<Stream>,
    answer: VecDeque<u8>,
    modes: Modes,
    all_locked: bool,
    supplementary_unlocked: bool,
    /// Set from a hardware reset until sleep out.
    fresh: bool,
    otp: Otp,
}

impl Ssd1355 {
    fn begin(&mut self, core: &mut Core, opcode: u8) {
        core.begin(opcode, self.unfinished(core, Some(opcode)));
        self.stream = None;
        self.answer.clear();
        self.otp.interrupt();
        let previous = self.command.opcode;
        self.command = Command::new(opcode, self.admit(core, opcode));
        if self.command.accepted().is_none() {
            return;
        }
        let modes = &mut self.modes;
        match opcode {
            // Section 9.3.2.
            0x01 => {
                core.registers
                    .reset(|r| table::basic_command(r).is_some() && r != 0x36 && r != 0x3A);
                *modes = Modes::default();
                self.otp.reset();
            }
            0x10 => modes.awake_since = None,
            0x11 => {
                modes.awake_since.get_or_insert(core.now);
                self.fresh = false;
                self.check_running(core);
            }
            0x12 => {
                modes.mode = Mode::Partial;
                if modes.output == Output::AllOn {
                    modes.output = Output::Ram;
                }
            }
            0x13 => modes.mode = Mode::Normal,
            // Section 9.3.14.
            0x21 if matches!(modes.output, Output::AllOn | Output::AllOff) => {}
            0x20 | 0x21 => modes.inverted = opcode == 0x21,
            0x23 => modes.output = Output::AllOn,
            0x28 => modes.output = Output::AllOff,
            0x29 => modes.output = Output::Ram,
            0x2C => {
                self.stream = Stream::open(core, false)
                    .map_err(|v| core.log.report(v))
                    .ok()
            }
            0x34 => modes.tearing = false,
            0xBB | 0xBC if previous != Some(opcode - 1) => core.log.report(split_contrast()),
            0x04 | 0x0A..=0x0E | 0x2E | 0x52 | 0xB2 | 0xDA => self.begin_read(core, opcode),
            _ => {}
        }
    }

    /// Section 9.3.48.
    fn admit(&self, core: &mut Core, opcode: u8) -> Option<Counts> {
        let violation = match (
            table::basic_command(opcode),
            table::supplementary_command(opcode),
        ) {
            _ if opcode == 0xFD => return Some(&[1]),
            (None, None) => violation!(
                UnknownOpcode,
                "the SSD1355's datasheet has no command {opcode:02X}h"
            ),
            _ if self.all_locked => all_locked(opcode),
            (Some(counts), _) => return Some(counts),
            (_, counts) if self.supplementary_unlocked => return counts,
            _ => violation!(
                LockedCommand,
                "{opcode:02X}h is locked and was ignored: send FDh B3h first"
            ),
        };
        core.log.report(violation);
        None
    }

    fn parameter(&mut self, core: &mut Core, byte: u8) {
        let complete = self.command.parameter(core, byte);
        if self.command.accepted() == Some(0xB1) {
            self.otp.parameter(core, self.command.received, self.fresh);
        }
        let Some(opcode) = complete else { return };
        table::check_values(core, opcode);
        match (opcode, byte) {
            (0x2A | 0x2B, _) => {
                if let Err(violation) = memory::range(core, opcode) {
                    core.log.report(violation);
                }
            }
            (0x35, _) => self.modes.tearing = true,
            (0x36, _) if core.registers.bit(0x36, 0, 5) => core.log.report(violation!(
                VerticalIncrement,
                "bit A5 of 36h is set, and the datasheet says both that the column and row ranges then swap \
                 and that they do not: keep it clear and write windows one column wide"
            )),
            (0x37, _) => self.modes.mode = Mode::Scrolling,
            // Section 9.3.29. Full luminance is the state after reset, when protection is on.
            (0x51, ..0xF0) if core.registers.bit(0xB3, 0, 1) => core.log.report(violation!(
                WrongOrder,
                "luminance (51h) was lowered with high-power protection on: clear bit A1 of B3h first"
            )),
            (0xB3 | 0xC8 | 0xCA, _) => self.check_running(core),
            (0xFD, 0x12 | 0x16) => self.all_locked = byte == 0x16,
            (0xFD, 0xB0 | 0xB3) if self.all_locked => core.log.report(all_locked(opcode)),
            (0xFD, 0xB0 | 0xB3) => self.supplementary_unlocked = byte == 0xB3,
            _ => {}
        }
    }

    /// Settings that may be anything while the chip sleeps.
    fn check_running(&self, core: &mut Core) {
        if self.modes.awake_since.is_none() {
            return;
        }
        if let Err(violation) = memory::check_vdd(core) {
            core.log.report(violation);
        }
        // An offset of the MUX ratio or more is for `wrapped_scan` to judge.
        let (offset, mux) = (value(core, 0xC8, 0), mux_ratio(core));
        core.require(
            0xC8,
            offset + mux <= ROWS || offset >= mux,
            "the offset and the MUX ratio (CAh) must add up to 160 or less",
        );
    }

    /// With A7 clear, an offset of the MUX ratio or more keeps the rows together. With A7 set they
    /// wrap. 36h and C8h are written one after the other, so only the state that they leave counts.
    fn wrapped_scan(&self, core: &Core) -> Option<Violation> {
        let (offset, mux) = (value(core, 0xC8, 0), mux_ratio(core));
        let wraps = core.registers.bit(0x36, 0, 7) && offset >= mux && offset + mux > ROWS;
        (wraps && self.modes.awake_since.is_some()).then(|| {
            core.prohibited(
                0xC8,
                "with A7 of 36h set, the picture is torn in two unless the offset and the MUX ratio (CAh) add up to 160 or less",
            )
        })
    }

    fn awake_for(&self, core: &Core) -> Option<u64> {
        Some(core.now.saturating_sub(self.modes.awake_since?))
    }

    /// Sections 9.3.3 to 9.3.8, 9.3.21, 9.3.30 and 9.3.33.
    fn begin_read(&mut self, core: &mut Core, opcode: u8) {
        if core.wiring.is_serial() {
            return core.log.report(violation!(
                InvalidRead,
                "{opcode:02X}h is a read, and the SSD1355 has none on SPI"
            ));
        }
        let Modes {
            awake_since,
            output,
            inverted,
            mode,
            tearing,
        } = self.modes;
        let bit = |n: u8, set: bool| u8::from(set) << n;
        let [trim, id] = self.otp.contents();
        self.answer.push_back(DUMMY as u8);
        let byte = match opcode {
            0x2E => {
                return self.stream = Stream::open(core, true)
                    .map_err(|v| core.log.report(v))
                    .ok();
            }
            0xB2 => return self.answer.extend([trim, id]),
            0x0A => {
                bit(5, mode == Mode::Partial)
                    | bit(4, awake_since.is_some())
                    | bit(3, mode == Mode::Normal)
                    | bit(2, matches!(output, Output::Ram | Output::AllOn))
            }
            0x0B => core.registers.byte(0x36, 0) & 0xE8,
            0x0C => core.registers.byte(0x3A, 0) & 7,
            0x0D => {
                bit(7, mode == Mode::Scrolling) | bit(5, inverted) | bit(4, output == Output::AllOn)
            }
            0x0E => bit(7, tearing) | bit(6, core.registers.bit(0x35, 0, 0)),
            0x52 => core.registers.byte(0x51, 0) & 0xF0,
            _ => id >> 4,
        };
        self.answer.push_back(byte);
    }

    /// The RAM row on line `com` of the glass, which is wired for the odd/even split.
    fn row(&self, core: &Core, com: usize) -> Option<usize> {
        // Figure 9-11.
        let pin = odd_lines_first(com, ROWS);
        let pin = if core.registers.bit(0x36, 1, 1) {
            (pin + ROWS / 2) % ROWS
        } else {
            pin
        };
        let com = if core.registers.bit(0x36, 1, 0) {
            pin % (ROWS / 2) * 2 + pin / (ROWS / 2)
        } else {
            pin
        };
        // Figure 9-13: the offset moves the scan over the COM lines. The rows that are scanned are
        // always RAM's first, as many as the MUX ratio.
        let (mux, offset) = (mux_ratio(core), value(core, 0xC8, 0) % ROWS);
        let reversed = core.registers.bit(0x36, 0, 7);
        let turn = (com + if reversed { ROWS - offset } else { offset }) % ROWS;
        let row = (turn < mux).then(|| flip(turn, mux, reversed))?;
        match self.modes.mode {
            _ if self.modes.output == Output::AllOn => Some(row),
            Mode::Normal => Some(row),
            Mode::Partial => {
                in_partial_area(row, (value(core, 0x30, 0), value(core, 0x30, 1))).then_some(row)
            }
            Mode::Scrolling => {
                let top = value(core, 0x33, 0);
                Some(scrolled(
                    row,
                    top..top + value(core, 0x33, 1),
                    value(core, 0x37, 0),
                ))
            }
        }
    }
}

fn all_locked(opcode: u8) -> Violation {
    violation!(
        LockedCommand,
        "{opcode:02X}h was ignored because FDh 16h locked every command: send FDh 12h first"
    )
}

/// Section 9.3.36.
fn split_contrast() -> Violation {
    violation!(
        WrongOrder,
        "contrast may not change unless BAh, BBh and BCh come together, in that order"
    )
}

impl Chip for Ssd1355 {
    fn write(&mut self, core: &mut Core, data: bool, word: u32) {
        match (data, self.command.opcode, &mut self.stream) {
            (false, ..) => self.begin(core, word as u8),
            (true, Some(0x2C), Some(stream)) => stream.push(core, word),
            // The reason has been reported.
            (true, Some(0x2C), None) => {}
            _ => self.parameter(core, word as u8),
        }
    }

    fn read(&mut self, core: &mut Core) -> Option<u32> {
        let stream = self
            .stream
            .as_mut()
            .filter(|_| self.command.opcode == Some(0x2E));
        self.answer
            .pop_front()
            .map(u32::from)
            .or_else(|| stream?.pull(core))
    }

    fn serial_answer(&mut self, _core: &mut Core) -> Option<Answer> {
        None
    }

    fn unfinished(&self, core: &Core, next: Option<u8>) -> Vec<Violation> {
        let contrast = self
            .command
            .accepted()
            .filter(|&c| matches!(c, 0xBA | 0xBB) && next != Some(c + 1));
        let breaches = [
            self.command
                .stray_pixels(core.model)
                .or_else(|| self.command.miscount()),
            self.stream
                .as_ref()
                .and_then(|stream| stream.unpacker.unfinished()),
            contrast.map(|_| split_contrast()),
            self.otp.unfinished(next),
            matches!(next, None | Some(0x2C))
                .then(|| self.wrapped_scan(core))
                .flatten(),
        ];
        breaches.into_iter().flatten().collect()
    }

    fn hardware_reset(&mut self) {
        self.power_cycle();
        self.fresh = true;
    }

    fn power_cycle(&mut self) {
        self.otp.reset();
        *self = Self {
            otp: self.otp,
            ..Self::default()
        };
    }

    fn is_asleep(&self, _core: &Core) -> bool {
        self.modes.awake_since.is_none()
    }

    fn light(&self, core: &Core) -> Light {
        match (self.awake_for(core), self.modes.output) {
            (None | Some(..WARM_UP), _) | (_, Output::AllOff) => Light::Dark,
            (_, Output::AllOn) => Light::White,
            _ => Light::Ram,
        }
    }

    fn is_warming_up(&self, core: &Core) -> bool {
        matches!(
            (self.awake_for(core), self.modes.output),
            (Some(..WARM_UP), Output::AfterReset | Output::Ram)
        )
    }

    /// The usual module has COM0 at the bottom and needs A3.
    fn scan(&self, core: &Core) -> Scan {
        let (reversed, step) = (core.registers.bit(0x36, 0, 6), value(core, 0xC9, 0));
        Scan {
            columns: core
                .glass
                .columns
                .clone()
                .map(|x| (flip(x, COLUMNS, reversed) + step) % COLUMNS)
                .collect(),
            rows: (0..core.glass.rows.len())
                .rev()
                .map(|com| self.row(core, com))
                .collect(),
            swapped: !core.registers.bit(0x36, 0, 3),
            inverted: self.modes.inverted,
            eight_colors: false,
            level: u16::from(core.registers.byte(0x51, 0) >> 4) + 1,
        }
    }

    /// Section 8.5.1, at the oscillator's typical 1.43 MHz.
    fn tearing(&self, core: &Core) -> Option<Tearing> {
        let (phases, lines) = (value(core, 0xCD, 0) as u64, mux_ratio(core) as u64);
        let clocks_a_row =
            (2 * (phases & 15) + 1 + (phases >> 4) + 75) << (value(core, 0xD2, 0) & 15);
        (self.modes.tearing && self.modes.awake_since.is_some()).then(|| Tearing {
            frame: SECOND * clocks_a_row * lines / 1_430_000,
            lines,
            pulse: (0, 1),
            horizontal: core.registers.bit(0x35, 0, 0),
            active_low: false,
        })
    }

    fn brightness(&self, core: &Core) -> Option<u8> {
        Some((core.registers.byte(0x51, 0) >> 4) * 17)
    }

    fn set_vpp(&mut self, core: &mut Core, high: bool) {
        self.otp.set_vpp(core, high);
    }

    fn vpp(&self) -> bool {
        self.otp.vpp
    }

    fn otp(&self) -> Option<[u8; 2]> {
        Some(self.otp.burnt)
    }
}
