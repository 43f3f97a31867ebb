//! The parameters of the commands that the driver sends or follows, as plain functions.

use super::opcode::*;
use crate::{
    Error, Polarity, Porches, RgbSignals, RgbWidth, TearMode,
    controller::{Format, Script, Scroll, Settings, Sink, Tearing, Video, Window},
};

/// The rows of RAM.
pub const LINES: u16 = 240;

/// B0h after a reset: no RGB interface.
pub const SIGNALS_AT_RESET: u8 = 0x01;
/// B0h's RCM for DE mode.
pub const DE_MODE: u8 = 0x40;
/// B0h's RCM for SYNC mode.
pub const SYNC_MODE: u8 = 0x60;

/// F6h for the internal clock.
pub const INTERNAL: u8 = 0xC0;
/// F6h for the VSYNC interface.
pub const VSYNC: u8 = 0xC8;
/// F6h's DM and RM for the RGB interface.
pub const RGB: u8 = 0x06;

/// Sends 2Ah and 2Bh. GC9A01 silicon corrupts the picture if it gets one without the other.
#[inline]
pub fn addresses(window: Window, script: &mut impl Sink) {
    script.write(COLUMNS, &range(window.left, window.right));
    script.write(ROWS, &range(window.top, window.bottom));
}

/// The parameters of a command that takes a first and a last line.
#[inline]
pub const fn range(first: u16, last: u16) -> [u8; 4] {
    let ([a, b], [c, d]) = (first.to_be_bytes(), last.to_be_bytes());
    [a, b, c, d]
}

/// Opens the level 2 and 3 commands, whether or not they are open already.
pub fn unlock(script: &mut Script<'_>) {
    script.write(UNLOCK_1, &[]);
    script.write(UNLOCK_2, &[]);
}

/// The mode in 35h's parameter.
pub const fn tear_mode(parameter: u8) -> TearMode {
    match parameter & 1 {
        0 => TearMode::Frames,
        _ => TearMode::FramesAndLines,
    }
}

/// The unscrolled region that 33h's TFA and VSA describe.
pub fn region(leading: u16, length: u16) -> Result<Scroll, Error> {
    Error::check_range("top_fixed", leading.into(), 0, (LINES - 1).into())?;
    Error::check_range("scrolling", length.into(), 1, (LINES - leading).into())?;
    Ok(Scroll {
        leading,
        trailing: LINES - leading - length,
        offset: 0,
    })
}

/// 33h's parameters. The sheets list four bytes; the six of standard DCS suit either kind of chip.
pub const fn scroll_definition(scroll: Scroll) -> [u8; 6] {
    let [a, b, c, d] = range(scroll.leading, scroll.length(LINES));
    let [e, f] = scroll.trailing.to_be_bytes();
    [a, b, c, d, e, f]
}

/// BAh's parameter, for a width of 1 to 128 line times.
pub fn pulse(width: u8, polarity: Polarity) -> u8 {
    (u8::from(polarity == Polarity::ActiveLow) << 7) | (width.saturating_sub(1) & 0x7F)
}

/// Follows BAh's parameter.
#[inline]
pub fn set_pulse(tearing: &mut Tearing, pulse: u8) {
    tearing.width = (pulse & 0x7F) + 1;
    tearing.polarity = active_high(pulse & 0x80 == 0);
}

#[inline]
pub const fn active_high(high: bool) -> Polarity {
    if high {
        Polarity::ActiveHigh
    } else {
        Polarity::ActiveLow
    }
}

/// The signals of the RGB interface, if it is in use.
pub const fn rgb(video: Video) -> Option<RgbSignals> {
    match video {
        Video::Rgb(signals) | Video::RgbSync(signals, _) => Some(signals),
        Video::Internal | Video::Vsync => None,
    }
}

/// 3Ah's parameter. Outside RGB mode DPI is free, and repeats DBI where it can.
#[inline]
pub fn pixel_format(settings: &Settings) -> u8 {
    let format = match settings.format {
        Format::Rgb444 => 0x63,
        Format::Rgb565 => 0x55,
        Format::Rgb666 => 0x66,
    };
    match &settings.modes.video {
        Video::Rgb(signals) | Video::RgbSync(signals, _) => {
            format & 0x0F
                | if signals.width == RgbWidth::Bits16 {
                    0x50
                } else {
                    0x60
                }
        }
        Video::Internal | Video::Vsync => format,
    }
}

/// F6h's parameter.
pub fn interface(video: Video) -> u8 {
    match rgb(video) {
        Some(signals) => INTERNAL | RGB | u8::from(signals.width == RgbWidth::Bits6),
        None if video == Video::Vsync => VSYNC,
        None => INTERNAL,
    }
}

/// B0h's VSPL, HSPL, DPL and EPL.
pub fn polarities(signals: RgbSignals) -> u8 {
    (u8::from(signals.vsync == Polarity::ActiveHigh) << 3)
        | (u8::from(signals.hsync == Polarity::ActiveHigh) << 2)
        | (u8::from(signals.falling_edge) << 1)
        | u8::from(signals.data_enable == Polarity::ActiveLow)
}

/// Checks the porches against section 6.3.2, where the chips differ in the front one.
pub fn check_porches(porches: Porches, max_front: u8) -> Result<(), Error> {
    let front = porches.vertical_front.into();
    Error::check_range("vertical_front", front, 2, max_front.into())?;
    Error::check_range("vertical_back", porches.vertical_back.into(), 2, 127)?;
    Error::check_range("horizontal_back", porches.horizontal_back.into(), 2, 31)
}
