//! The RGB and VSYNC interfaces (sections 4.2 and 4.3).

use super::{
    opcode::*,
    state::{State, unlock},
};
use crate::{
    Error, Polarity, Porches, Power, RgbSignals, RgbWidth,
    controller::{Format, Script, Settings, TimedScript, Video, Window},
};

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
const RGB: u8 = 0x06;

/// A change of clock takes effect with the next frame: this is one at 20 Hz (section 5.4.2).
const FRAME_MS: u16 = 50;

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
fn polarities(signals: RgbSignals) -> u8 {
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

impl State {
    /// Sends B0h, and B5h if it counts. The chip must be unlocked.
    fn write_signals(&self, video: Video, script: &mut Script<'_>) {
        let signals = match video {
            Video::Internal | Video::Vsync => self.signals,
            Video::Rgb(signals) => DE_MODE | polarities(signals),
            Video::RgbSync(signals, _) => SYNC_MODE | polarities(signals),
        };
        script.write(RGB_SIGNALS, &[signals]);
        if let Video::RgbSync(_, porches) = video {
            let (front, back) = (porches.vertical_front, porches.vertical_back);
            script.write(PORCHES, &[front, back, porches.horizontal_back]);
        }
    }

    /// Repeats the video mode without leaving it. The chip must be unlocked.
    pub(super) fn write_video(&self, settings: &Settings, screen: Window, script: &mut Script<'_>) {
        let video = settings.modes.video;
        if rgb(video).is_some() {
            self.write_signals(video, script);
            // At start-up the interface is stopped, and RIM has to be set before it runs.
            if settings.power == Power::Off {
                script.write(INTERFACE, &[interface(video) & !RGB]);
            }
            script.write(INTERFACE, &[interface(video)]);
            Self::window(screen, script);
        } else {
            script.write(INTERFACE, &[interface(video)]);
            self.write_signals(video, script);
        }
    }

    /// Switches from `previous` to the video mode of `settings`.
    pub fn video(
        &self,
        settings: &Settings,
        previous: Video,
        screen: Window,
        max_front_porch: u8,
        script: &mut TimedScript<'_>,
    ) -> Result<(), Error> {
        let video = settings.modes.video;
        if let Video::RgbSync(_, porches) = video {
            check_porches(porches, max_front_porch)?;
        }
        unlock(script);
        // RIM may change only while the RGB interface is stopped (section 6.3.5).
        if rgb(previous).is_some() {
            script.write(INTERFACE, &[interface(previous) & !RGB]);
            script.wait(FRAME_MS);
        }
        self.write_signals(video, script);
        script.write(PIXEL_FORMAT, &[pixel_format(settings)]);
        if rgb(video).is_some() {
            script.write(INTERFACE, &[interface(video) & !RGB]);
            script.write(INTERFACE, &[interface(video)]);
            // The frames pass through RAM and wrap at the window (section 5.3.3), which the chip
            // takes from 2Ah and 2Bh only when 2Ch comes (section 6.2.11).
            Self::window(screen, script);
        } else {
            script.write(INTERFACE, &[interface(video)]);
        }
        script.wait(FRAME_MS);
        Ok(())
    }
}
