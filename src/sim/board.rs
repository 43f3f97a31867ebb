//! The wires and the clock, which several panels may share.

use core::fmt;
use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    vec,
    vec::Vec,
};

use super::{Model, device::Device};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Line {
    Select,
    Dc,
    Reset,
    Wr,
    Rd,
    Enable,
    Rw,
    Sck,
    Sda,
    Data(usize),
    Tearing,
    Vpp,
}

impl Line {
    /// Its bit among the shared lines. The others belong to one panel each.
    #[inline]
    fn mask(self) -> u32 {
        match self {
            Self::Data(n) if n < 18 => 1 << n,
            Self::Dc => 1 << 18,
            Self::Reset => 1 << 19,
            Self::Wr => 1 << 20,
            Self::Rd => 1 << 21,
            Self::Enable => 1 << 22,
            Self::Rw => 1 << 23,
            Self::Sck => 1 << 24,
            Self::Sda => 1 << 25,
            Self::Data(_) | Self::Select | Self::Tearing | Self::Vpp => 0,
        }
    }
}

pub(super) struct Board {
    /// The levels that the host drives.
    levels: u32,
    /// There is always a first device, so no lookup can fail.
    first: Device,
    others: Vec<Device>,
}

impl Board {
    pub fn now(&self) -> u64 {
        self.first.core.now
    }

    pub fn advance(&mut self, nanoseconds: u64) {
        let now = self.now().saturating_add(nanoseconds);
        self.each(|device| device.set_time(now));
    }

    #[inline]
    fn each(&mut self, mut action: impl FnMut(&mut Device)) {
        action(&mut self.first);
        self.others.iter_mut().for_each(action);
    }

    #[inline]
    pub fn device(&mut self, index: usize) -> &mut Device {
        index
            .checked_sub(1)
            .and_then(|i| self.others.get_mut(i))
            .unwrap_or(&mut self.first)
    }

    #[inline]
    fn is_high(&self, line: Line) -> bool {
        self.levels & line.mask() != 0
    }

    /// The host drives `line`. Chip select and VPP are those of device `index`.
    pub fn drive(&mut self, index: usize, line: Line, high: bool) {
        match line {
            Line::Select => self.device(index).set_selected(!high),
            Line::Vpp => {
                let device = self.device(index);
                device.chip.set_vpp(&mut device.core, high);
            }
            _ if self.is_high(line) != high => {
                self.levels ^= line.mask();
                self.edge(line, high);
            }
            _ => {}
        }
    }

    #[inline]
    fn edge(&mut self, line: Line, rising: bool) {
        let (dc, reading, word) = (self.is_high(Line::Dc), self.is_high(Line::Rw), self.levels);
        match (line, rising) {
            (Line::Reset, _) => self.each(|d| d.set_reset(rising)),
            (Line::Wr, true) => self.each(|d| d.write_strobe(false, dc, word)),
            (Line::Rd, false) => self.each(|d| d.read_strobe(false, dc)),
            (Line::Enable, true) if reading => self.each(|d| d.read_strobe(true, dc)),
            (Line::Enable, false) if !reading => self.each(|d| d.write_strobe(true, dc, word)),
            (Line::Rd, true) | (Line::Enable, false) => self.each(|d| d.output = None),
            (Line::Sck, false) => self.each(Device::clock_fell),
            (Line::Sck, true) => self.shift(&[u8::from(self.is_high(Line::Sda))], 1, |_, _| {}),
            _ => {}
        }
    }

    /// The level of `line`: a chip's if one drives it, and otherwise the host's.
    pub fn sense(&mut self, index: usize, line: Line) -> bool {
        let mut level = self.is_high(line);
        match line {
            Line::Select => level = !self.device(index).is_selected(),
            Line::Vpp => level = self.device(index).chip.vpp(),
            Line::Tearing => {
                let Device { chip, core, .. } = self.device(index);
                level = chip.tearing(core).is_some_and(|t| t.level(core.now));
            }
            Line::Sda => self.each(|d| level = d.serial.output.unwrap_or(level)),
            Line::Data(_) => {
                self.each(|d| level = d.output.map_or(level, |word| word & line.mask() != 0))
            }
            _ => {}
        }
        level
    }

    /// Clocks serial words of `bits` bits into every selected chip. `reply` gets each word's
    /// position and what that chip sent back, with ones where it left the line alone.
    pub fn shift<W: Copy + Into<u32>>(
        &mut self,
        words: &[W],
        bits: u32,
        mut reply: impl FnMut(usize, u32),
    ) {
        let dc = self.is_high(Line::Dc);
        self.each(|device| {
            if !words.is_empty() && device.hears_serial(words.len() as u64 * u64::from(bits)) {
                for (position, &word) in words.iter().enumerate() {
                    reply(position, device.shift(dc, word.into(), bits));
                }
            }
        });
    }
}

/// One panel's place on a board.
#[derive(Clone)]
pub(super) struct Handle {
    board: Arc<Mutex<Board>>,
    pub index: usize,
}

impl Handle {
    pub fn new(model: Model) -> Self {
        let levels = Line::Reset.mask() | Line::Wr.mask() | Line::Rd.mask();
        let board = Board {
            levels,
            first: Device::new(model),
            others: vec![],
        };
        Self {
            board: Arc::new(Mutex::new(board)),
            index: 0,
        }
    }

    #[inline]
    pub fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn with<T>(&self, action: impl FnOnce(&mut Device) -> T) -> T {
        action(self.board().device(self.index))
    }

    /// Moves this handle's device to the board of `other`.
    pub fn join(self, other: &Self) -> Self {
        if Arc::ptr_eq(&self.board, &other.board) {
            return self;
        }
        let mut device = self.with(|d| core::mem::replace(d, Device::new(d.core.model)));
        let mut board = other.board();
        device.set_time(board.now());
        if !board.is_high(Line::Reset) {
            device.set_reset(false);
        }
        board.others.push(device);
        board.each(|device| {
            device.shares_wires = true;
            device.untie_select();
        });
        Self {
            board: other.board.clone(),
            index: board.others.len(),
        }
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (model, wiring) = self.with(|d| (d.core.model, d.core.wiring));
        write!(f, "{model:?} on {wiring:?}")
    }
}
