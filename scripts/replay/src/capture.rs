//! The capture file that the emulators write: a line for each event, in order of time.
//!
//! A line is the time in nanoseconds, the event's name and its value, if it has one. Without `cs`
//! events, chip select is low throughout.
//!
//! | Event | Meaning |
//! | --- | --- |
//! | `reset 0`, `cs 0`, `dc 1`, `wr 0` | That pin was driven to that level. |
//! | `clock 62500000` | The SPI clock, in hertz, from here on. |
//! | `spi 2a00ef` | These bytes went out, the first of them at this time. |
//! | `data f800`, `data none` | The parallel data lines took this value, or were released. |
//! | `begin`, `end` | A frame began or ended. |

use crate::Result;

#[derive(Debug, PartialEq)]
pub enum Event {
    Reset(bool),
    Cs(bool),
    Dc(bool),
    Wr(bool),
    Clock(u32),
    Spi(Vec<u8>),
    Data(Option<u16>),
    Begin,
    End,
}

/// The time and the event on one line.
pub fn parse(line: &str) -> Result<(u64, Event)> {
    let mut words = line.split(' ');
    let nanos = words.next().unwrap_or_default().parse()?;
    let event = match (words.next(), words.next()) {
        (Some("reset"), Some(level @ ("0" | "1"))) => Event::Reset(level == "1"),
        (Some("cs"), Some(level @ ("0" | "1"))) => Event::Cs(level == "1"),
        (Some("dc"), Some(level @ ("0" | "1"))) => Event::Dc(level == "1"),
        (Some("wr"), Some(level @ ("0" | "1"))) => Event::Wr(level == "1"),
        (Some("clock"), Some(hertz)) => Event::Clock(hertz.parse()?),
        (Some("spi"), Some(hex)) => Event::Spi(bytes(hex)?),
        (Some("data"), Some("none")) => Event::Data(None),
        (Some("data"), Some(hex)) => Event::Data(Some(u16::from_str_radix(hex, 16)?)),
        (Some("begin"), None) => Event::Begin,
        (Some("end"), None) => Event::End,
        _ => return Err("unknown event".into()),
    };
    Ok((nanos, event))
}

fn bytes(hex: &str) -> Result<Vec<u8>> {
    let byte = |at: usize| {
        let digits = hex.get(at..at + 2).ok_or("half a byte")?;
        Ok(u8::from_str_radix(digits, 16)?)
    };
    (0..hex.len()).step_by(2).map(byte).collect()
}
