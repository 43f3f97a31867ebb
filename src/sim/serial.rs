//! The serial interfaces, bit by bit.

use super::{Wiring, answer::Answer, device::Device, shifter::Frame, violation::violation};

impl Device {
    pub fn hears_serial(&mut self, clocks: u64) -> bool {
        self.listens(self.core.wiring.is_serial(), "a serial clock", clocks)
    }

    /// The chip changes its output when the clock falls.
    pub fn clock_fell(&mut self) {
        self.serial.output = self.serial.answer.peek();
    }

    /// Clocks in the low `count` bits of `word`, top bit first, and returns what came back.
    #[inline]
    pub fn shift(&mut self, dc: bool, word: u32, count: u32) -> u32 {
        let mut reply = (1 << count) - 1;
        let mut left = count;
        while left > 0 {
            if let Some(bit) = self.answer_bit(dc) {
                left -= 1;
                reply &= !(u32::from(!bit) << left);
                continue;
            }
            let wanted = self.bits_wanted();
            let n = wanted.min(left);
            left -= n;
            let mask = (1 << n) - 1;
            let serial = &mut self.serial;
            serial.lanes.0 = serial.lanes.0 << n | word >> left & mask;
            serial.lanes.1 = serial.lanes.1 << n | if dc { mask } else { 0 };
            serial.count += n;
            if n == wanted {
                self.decode(dc);
            }
        }
        reply
    }

    #[inline]
    fn answer_bit(&mut self, dc: bool) -> Option<bool> {
        let serial = &mut self.serial;
        let bit = serial.answer.peek()?;
        if serial.dc_ends_answer && !dc {
            serial.answer = Answer::default();
            return None;
        }
        serial.dc_ends_answer = dc && self.core.wiring == Wiring::Spi4;
        serial.answer.left -= 1;
        if !core::mem::replace(&mut serial.answer.started, true) {
            self.core
                .check_clock(self.core.model.clock_limits().1, "reads");
        }
        Some(bit)
    }

    /// The bits to go until there is something to decode.
    #[inline]
    fn bits_wanted(&self) -> u32 {
        let serial = &self.serial;
        match (self.core.wiring, serial.count) {
            // The D/C bit decides how long the word is.
            (Wiring::Spi3, 0) => 1,
            (Wiring::Spi3, count) => (1 + serial.lane_bits.unwrap_or(8))
                .saturating_sub(count)
                .max(1),
            (_, count) => 8_u32.saturating_sub(count).max(1),
        }
    }

    #[inline]
    fn decode(&mut self, dc: bool) {
        let (word, second) = self.serial.lanes;
        if self.core.wiring == Wiring::Spi3 && self.serial.count == 1 {
            self.serial.lane_bits = self.chip.lane_bits().filter(|_| word == 1);
            return;
        }
        (self.serial.lanes, self.serial.count) = ((0, 0), 0);
        match (self.core.wiring, self.serial.lane_bits, self.serial.frame) {
            (Wiring::SpiStartByte { id }, _, Frame::Start) => self.start_byte(word, id),
            (Wiring::SpiStartByte { .. }, _, Frame::Write { data }) => self.deliver(data, word),
            (Wiring::SpiStartByte { .. }, _, Frame::Over) => {}
            (Wiring::Spi3, Some(bits), _) => self.two_lane_pixel(word, second, bits),
            (Wiring::Spi3, None, _) => self.byte(word >> 8 == 1, word & 0xFF),
            _ => self.byte(dc, word),
        }
    }

    #[inline]
    fn byte(&mut self, data: bool, byte: u32) {
        self.deliver(data, byte);
        if !data {
            self.load_answer();
        }
    }

    fn load_answer(&mut self) {
        self.serial.answer = self.chip.serial_answer(&mut self.core).unwrap_or_default();
        self.serial.dc_ends_answer = false;
    }

    /// GC9A01A section 4.5.3: the top half on SDA and the bottom half on D/C, each after a 1.
    fn two_lane_pixel(&mut self, first: u32, second: u32, bits: u32) {
        if second >> bits == 0 {
            self.core.log.report(violation!(
                WrongWiring,
                "in two-data-lane mode a pixel starts with a 1 on both lanes, but the D/C pin had a 0"
            ));
        }
        let mask = (1 << bits) - 1;
        self.deliver(true, (first & mask) << bits | second & mask);
    }

    /// GC9201 section 5.3: 0 1 1 1 0, ID, RS, R/W.
    fn start_byte(&mut self, byte: u32, id: bool) {
        self.serial.frame = Frame::Over;
        let expected = 0x70 | u32::from(id) << 2;
        match byte ^ expected {
            0b00 => self.serial.frame = Frame::Write { data: false },
            0b10 => self.serial.frame = Frame::Write { data: true },
            0b11 => self.load_answer(),
            0b01 => self.core.log.report(violation!(
                InvalidRead,
                "start byte {byte:02X}h reads the status, which the datasheet does not define: set RS to read a register"
            )),
            // The other ID is for another chip on the bus.
            0b100..=0b111 if self.shares_wires => {}
            _ => self.core.log.report(violation!(
                WrongWiring,
                "a transaction began with {byte:02X}h and was ignored: this chip's start bytes are {expected:02X}h to {:02X}h",
                expected + 3
            )),
        }
    }
}
