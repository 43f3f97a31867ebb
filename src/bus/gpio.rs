//! Parallel ports on plain pins. Chip select is left to the board: tie it low.

use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};

use super::{
    Parallel, Port, ReadPort,
    wiring::{I8080, M6800, Wiring},
};
use crate::BusError;

/// Each half of a read cycle. The slowest of the chips, the GC9201 at low IOVCC, needs less.
const READ_PHASE_NS: u32 = 500;

/// A pin that changes direction, which `embedded-hal` has no trait for. Most HALs have such a type.
pub trait FlexPin: OutputPin + InputPin {
    /// Stops driving the line.
    fn set_as_input(&mut self) -> Result<(), Self::Error>;

    /// Drives the line.
    fn set_as_output(&mut self) -> Result<(), Self::Error>;
}

/// Marks a port whose read pin is tied off.
#[derive(Debug)]
#[non_exhaustive]
pub struct WriteOnly;

/// What a port needs to read: RD (8080) or R/W (6800), and a delay to time the cycle.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reads<PIN, DELAY> {
    /// The RD or R/W pin.
    pub pin: PIN,
    /// The delay.
    pub delay: DELAY,
    /// Whether the bus is known to be turned round for writing.
    writing: bool,
}

/// Turns the bus round for writing, if a read, or nothing yet, has left it otherwise.
pub trait Direction<P> {
    fn write(&mut self, data: &mut [P], idle_level: bool) -> Result<(), BusError>;
}

impl<P> Direction<P> for WriteOnly {
    fn write(&mut self, _: &mut [P], _: bool) -> Result<(), BusError> {
        Ok(())
    }
}

impl<P: FlexPin, PIN: OutputPin, DELAY> Direction<P> for Reads<PIN, DELAY> {
    fn write(&mut self, data: &mut [P], idle_level: bool) -> Result<(), BusError> {
        if !self.writing {
            set(&mut self.pin, idle_level)?;
            data.iter_mut()
                .try_for_each(P::set_as_output)
                .map_err(|_| BusError::Write)?;
            self.writing = true;
        }
        Ok(())
    }
}

impl<PIN, DELAY: DelayNs> Reads<PIN, DELAY> {
    fn release_lines(&mut self, data: &mut [impl FlexPin]) -> Result<(), BusError> {
        self.writing = false;
        data.iter_mut()
            .try_for_each(FlexPin::set_as_input)
            .map_err(|_| BusError::Read)
    }

    /// Waits for the chip to drive the lines, and reads them.
    fn sample(&mut self, data: &mut [impl FlexPin]) -> Result<u32, BusError> {
        self.delay.delay_ns(READ_PHASE_NS);
        data.iter_mut().rev().try_fold(0, |word, pin| {
            Ok(word << 1 | u32::from(pin.is_high().map_err(|_| BusError::Read)?))
        })
    }
}

fn set(pin: &mut impl OutputPin, high: bool) -> Result<(), BusError> {
    pin.set_state(high.into()).map_err(|_| BusError::Write)
}

/// The pins that both kinds of port have.
#[derive(Debug)]
struct Pins<P, DC, STROBE, const LINES: usize> {
    data: [P; LINES],
    dc: DC,
    strobe: STROBE,
}

impl<P: OutputPin, DC: OutputPin, STROBE: OutputPin, const LINES: usize>
    Pins<P, DC, STROBE, LINES>
{
    fn select(&mut self, data: bool) -> Result<(), BusError> {
        self.dc
            .set_state(data.into())
            .map_err(|_| BusError::DataCommandPin)
    }

    /// The chip latches a word when the strobe returns from `active`.
    fn write(
        &mut self,
        is_data: bool,
        active: bool,
        words: impl Iterator<Item = u32>,
    ) -> Result<(), BusError> {
        self.select(is_data)?;
        let mut on_lines = None;
        for word in words {
            let changed = on_lines.replace(word).map_or(u32::MAX, |old| old ^ word);
            for (line, pin) in self.data.iter_mut().enumerate() {
                if changed >> line & 1 == 1 {
                    set(pin, word >> line & 1 == 1)?;
                }
            }
            // The data goes first, because the GC9201 allows a strobe of at most 500 ns.
            set(&mut self.strobe, active)?;
            hold_strobe();
            set(&mut self.strobe, !active)?;
        }
        Ok(())
    }
}

/// Takes a few cycles. Two writes to a pin can be a single cycle apart, which is too short a strobe
/// for any of the chips.
#[inline(always)]
fn hold_strobe() {
    for cycle in 0..2 {
        core::hint::black_box(cycle);
    }
}

macro_rules! gpio_port {
    (
        $port:ident, $wiring:ident, $new:ident, $readable:ident, $name:literal,
        $strobe:ident active $active:literal, $read:ident idle $idle:literal, $pins:literal
    ) => {
        #[doc = concat!("A [`Port`] with ", $name, " strobes on plain pins. See [`", stringify!($new), "`].")]
        #[derive(Debug)]
        pub struct $port<P, DC, STROBE, const LINES: usize, READ = WriteOnly> {
            pins: Pins<P, DC, STROBE, LINES>,
            read: READ,
        }

        impl<P, DC, STROBE, const LINES: usize, READ> $port<P, DC, STROBE, LINES, READ> {
            /// Returns the data pins, the data/command pin, the strobe and what was given for reads.
            pub fn release(self) -> ([P; LINES], DC, STROBE, READ) {
                (self.pins.data, self.pins.dc, self.pins.strobe, self.read)
            }
        }

        #[doc = concat!("A write-only ", $name, " bus on 8, 9, 16 or 18 data pins, the lowest first.\n\n", $pins)]
        pub const fn $new<P: OutputPin, DC: OutputPin, STROBE: OutputPin, const LINES: usize>(
            data: [P; LINES],
            dc: DC,
            $strobe: STROBE,
        ) -> Parallel<$port<P, DC, STROBE, LINES>> {
            Parallel($port { pins: Pins { data, dc, strobe: $strobe }, read: WriteOnly })
        }

        #[doc = concat!("As [`", stringify!($new), "`], for a bus that can also read.")]
        pub const fn $readable<P, DC, STROBE, PIN, DELAY, const LINES: usize>(
            data: [P; LINES],
            dc: DC,
            $strobe: STROBE,
            $read: PIN,
            delay: DELAY,
        ) -> Parallel<$port<P, DC, STROBE, LINES, Reads<PIN, DELAY>>>
        where
            P: FlexPin,
            DC: OutputPin,
            STROBE: OutputPin,
            PIN: OutputPin,
            DELAY: DelayNs,
        {
            let read = Reads { pin: $read, delay, writing: false };
            Parallel($port { pins: Pins { data, dc, strobe: $strobe }, read })
        }

        impl<P, DC, STROBE, const LINES: usize, READ> Port for $port<P, DC, STROBE, LINES, READ>
        where
            P: OutputPin,
            DC: OutputPin,
            STROBE: OutputPin,
            READ: Direction<P>,
            $wiring<LINES>: Wiring,
        {
            type Wiring = $wiring<LINES>;

            fn write_command(&mut self, word: u32) -> Result<(), BusError> {
                self.read.write(&mut self.pins.data, $idle)?;
                self.pins.write(false, $active, core::iter::once(word))
            }

            fn write_data(&mut self, words: impl Iterator<Item = u32>) -> Result<(), BusError> {
                self.read.write(&mut self.pins.data, $idle)?;
                self.pins.write(true, $active, words)
            }
        }
    };
}

gpio_port!(
    Gpio8080, I8080, i8080, i8080_readable, "8080",
    wr active false, rd idle true, "Create `wr` high. Tie RD high and chip select low. The strobes come as fast as the pins change: \
    [`PacedPin`](super::PacedPin) slows them down."
);
gpio_port!(
    Gpio6800, M6800, m6800, m6800_readable, "6800",
    enable active true, rw idle false, "Create `enable` low. Tie R/W and chip select low."
);

impl<P, DC, WR, RD, DELAY, const LINES: usize> ReadPort
    for Gpio8080<P, DC, WR, LINES, Reads<RD, DELAY>>
where
    P: FlexPin,
    DC: OutputPin,
    WR: OutputPin,
    RD: OutputPin,
    DELAY: DelayNs,
    I8080<LINES>: Wiring,
{
    fn read_data(&mut self) -> Result<u32, BusError> {
        self.read.release_lines(&mut self.pins.data)?;
        self.pins.select(true)?;
        set(&mut self.read.pin, false)?;
        let word = self.read.sample(&mut self.pins.data);
        set(&mut self.read.pin, true)?;
        self.read.delay.delay_ns(READ_PHASE_NS);
        word
    }
}

impl<P, DC, E, RW, DELAY, const LINES: usize> ReadPort
    for Gpio6800<P, DC, E, LINES, Reads<RW, DELAY>>
where
    P: FlexPin,
    DC: OutputPin,
    E: OutputPin,
    RW: OutputPin,
    DELAY: DelayNs,
    M6800<LINES>: Wiring,
{
    fn read_data(&mut self) -> Result<u32, BusError> {
        self.read.release_lines(&mut self.pins.data)?;
        self.pins.select(true)?;
        set(&mut self.read.pin, true)?;
        set(&mut self.pins.strobe, true)?;
        let word = self.read.sample(&mut self.pins.data);
        set(&mut self.pins.strobe, false)?;
        self.read.delay.delay_ns(READ_PHASE_NS);
        word
    }
}
