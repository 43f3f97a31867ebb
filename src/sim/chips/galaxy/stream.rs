//! A stream of pixels, and the rules that GC9A01 silicon has for it.

use core::time::Duration;

use crate::sim::{
    MILLISECOND, SECOND, Violation, Wiring,
    chips::Core,
    glass::flip,
    ram::{Axis, Cursor, Format, Unpacker, check_range},
    violation::violation,
};

/// Nobody has measured where trickling begins. These limits pass any driver that sends whole
/// buffers back to back, and catch one that sends a pixel or two at a time.
const LONG_PAUSE: u64 = MILLISECOND;
const TINY_WRITE_BITS: u64 = 64;
const MANY_WRITES: u32 = 8;

/// The range that 2Ah or 2Bh holds, checked against RAM as 36h turns it.
pub fn range(core: &Core, opcode: u8) -> Result<(usize, usize), Violation> {
    let range = (
        core.registers.word(opcode, 0),
        core.registers.word(opcode, 2),
    );
    let across = (opcode == 0x2A) != core.registers.bit(0x36, 0, 5);
    let size = if across {
        core.ram.width
    } else {
        core.ram.height
    };
    let what = if opcode == 0x2A {
        "columns (2Ah)"
    } else {
        "rows (2Bh)"
    };
    check_range(what, range, size).map_or(Ok(range), Err)
}

/// A window and how far it has been filled. It outlasts its stream, for 3Ch.
#[derive(Clone, Copy)]
pub struct Window {
    cursor: Cursor,
    filled: usize,
}

impl Window {
    /// Section 5.2: MV exchanges the counters, then MX and MY reverse RAM's columns and rows.
    pub fn open(core: &Core) -> Result<Self, Violation> {
        let (columns, pages) = (range(core, 0x2A)?, range(core, 0x2B)?);
        let [my, mx, mv] = [7, 6, 5].map(|n| core.registers.bit(0x36, 0, n));
        let (across, down) = if mv {
            (pages, columns)
        } else {
            (columns, pages)
        };
        let axis = |(start, end), size, reversed| {
            Axis::new((flip(start, size, reversed), flip(end, size, reversed)))
        };
        let cursor = Cursor {
            column: axis(across, core.ram.width, mx),
            row: axis(down, core.ram.height, my),
            rows_first: mv,
        };
        Ok(Self { cursor, filled: 0 })
    }
}

/// The pixel format, and the bits on each lane if there are two.
fn format(core: &Core) -> Result<(Unpacker, Option<u32>), Violation> {
    let (wiring, depth) = (core.wiring, core.registers.byte(0x3A, 0) & 7);
    if core.registers.bit(0xF6, 0, 1) {
        return Err(violation!(
            WrongOrder,
            "pixels came over the command bus while RM gave RAM to the RGB interface: clear RM in F6h first"
        ));
    }
    if core.registers.bit(0xE9, 0, 3) {
        return match (wiring, core.registers.byte(0xE9, 0) & 7, depth) {
            (Wiring::Spi3, 0, 5) => Ok((Unpacker::new(Format::Rgb565, 16), Some(8))),
            (Wiring::Spi3, 1, 6) => Ok((Unpacker::new(Format::Rgb666, 18), Some(9))),
            (_, lanes, _) => Err(violation!(
                UnsupportedFormat,
                "two-lane format {lanes} with DBI = {depth} on {wiring:?} is not defined: \
                 use 3-wire SPI, and format 0 with DBI = 5 or format 1 with DBI = 6"
            )),
        };
    }
    let (format, width) = match (depth, wiring.width()) {
        (3, _) if wiring.is_serial() => (Format::Rgb444, 8),
        (5, 8) => (Format::Rgb565, 8),
        (5, 16 | 18) => (Format::Rgb565, 16),
        // On 16 bits, two pixels in three words: MDT = 00, which no documented command changes.
        (6, width @ (8 | 16)) => (Format::Rgb666InBytes, width),
        (6, width) => (Format::Rgb666, width),
        _ => {
            return Err(violation!(
                UnsupportedFormat,
                "{wiring:?} has no pixel format with DBI = {depth}: choose another with 3Ah"
            ));
        }
    };
    Ok((Unpacker::new(format, width), None))
}

pub struct Stream {
    pub window: Window,
    /// An error is reported only if pixels do come.
    unpacker: Result<Unpacker, Violation>,
    pub lane_bits: Option<u32>,
    /// When data last came, and how many bits came at that instant.
    last_data: (u64, u64),
    burst_bits: u64,
    tiny_writes: u32,
    /// One complaint about a stream is enough.
    complained: bool,
}

impl Stream {
    pub fn new(core: &Core, window: Window) -> Self {
        let format = format(core);
        Self {
            window,
            lane_bits: format.as_ref().ok().and_then(|format| format.1),
            unpacker: format.map(|format| format.0),
            last_data: (core.now, 0),
            burst_bits: 0,
            tiny_writes: 0,
            complained: false,
        }
    }

    #[inline]
    pub fn push(&mut self, core: &mut Core, word: u32) {
        if core.now != self.last_data.0 {
            self.check_pause(core);
        }
        let unpacker = match &mut self.unpacker {
            Ok(unpacker) => unpacker,
            Err(violation) => {
                if !core::mem::replace(&mut self.complained, true) {
                    core.log.report(violation.clone());
                }
                return;
            }
        };
        self.last_data.1 += u64::from(unpacker.width);
        self.burst_bits += u64::from(unpacker.width);
        if let Some(cell) = unpacker.push(word) {
            let (x, y) = self.window.cursor.advance();
            core.ram.set(x, y, cell);
            core.history.pixel();
            self.window.filled += 1;
        }
    }

    fn check_pause(&mut self, core: &mut Core) {
        let (since, bits) = core::mem::replace(&mut self.last_data, (core.now, 0));
        let clocks = if core.wiring == Wiring::Spi3 {
            bits * 9 / 8
        } else {
            bits
        };
        let on_the_wire = core
            .clock
            .and_then(|hz| clocks.saturating_mul(SECOND).checked_div(hz.into()));
        let pause = core
            .now
            .saturating_sub(since)
            .saturating_sub(on_the_wire.unwrap_or(0));
        if pause >= LONG_PAUSE {
            self.trickled(
                core,
                format_args!("after a pause of {:?}", Duration::from_nanos(pause)),
            );
        }
    }

    pub fn end_of_burst(&mut self, core: &mut Core) {
        match core::mem::take(&mut self.burst_bits) {
            0 => {}
            1..TINY_WRITE_BITS => self.tiny_writes = self.tiny_writes.saturating_add(1),
            _ => self.tiny_writes = 0,
        }
        if self.tiny_writes == MANY_WRITES {
            self.trickled(
                core,
                format_args!(
                    "in {MANY_WRITES} writes running of under {} bytes",
                    TINY_WRITE_BITS / 8
                ),
            );
        }
    }

    fn trickled(&mut self, core: &mut Core, how: core::fmt::Arguments<'_>) {
        if self.unpacker.is_ok() && !core::mem::replace(&mut self.complained, true) {
            core.log.report(violation!(
                TrickledPixels,
                "pixels went into an open stream {how}. One driver suspects a time-out in the chip: \
                 to be safe, send large chunks back to back, or open a window for each"
            ).caution());
        }
    }

    /// `may_be_empty` excuses a stream that had no data at all.
    pub fn unfinished(&self, may_be_empty: bool) -> [Option<Violation>; 2] {
        let Ok(unpacker) = &self.unpacker else {
            return [None, None];
        };
        let (filled, area) = (self.window.filled, self.window.cursor.area());
        let count = if filled > area {
            Some(violation!(
                WindowOverrun,
                "a window of {area} pixels got {filled}: fill each window exactly"
            ))
        } else if filled < area && !(filled == 0 && may_be_empty) {
            Some(violation!(
                WindowNotFilled,
                "a window of {area} pixels got only {filled}. One driver has lost pixels in short windows: to be safe, fill each exactly"
            ).caution())
        } else {
            None
        };
        [count, unpacker.unfinished()]
    }
}
