//! The RGB and VSYNC interfaces (sections 4.2 and 4.3).

use super::{
    encoding::{
        DE_MODE, RGB, SYNC_MODE, check_porches, interface, pixel_format, polarities, rgb, unlock,
    },
    masks::bit,
    opcode::*,
    state::State,
};
use crate::{
    Error, Power,
    controller::{Script, Settings, TimedScript, Video, Window},
};

/// A change of clock takes effect with the next frame: this is one at 20 Hz (section 5.4.2).
const FRAME_MS: u16 = 50;

impl State {
    /// Sends B0h, and B5h if it counts. The chip must be unlocked.
    fn write_signals(&self, video: Video, script: &mut Script<'_>) {
        let signals = match video {
            Video::Internal | Video::Vsync => self.signals,
            Video::Rgb(signals) => DE_MODE | polarities(signals),
            Video::RgbSync(signals, _) => SYNC_MODE | polarities(signals),
        };
        self.enable_b0_to_b7(bit(RGB_SIGNALS), video, script);
        script.write(RGB_SIGNALS, &[signals]);
        if let Video::RgbSync(_, porches) = video {
            let (front, back) = (porches.vertical_front, porches.vertical_back);
            script.write(PORCHES, &[front, back, porches.horizontal_back]);
        }
    }

    /// Repeats the video mode without leaving it. The chip must be unlocked.
    pub(super) fn write_video(&self, settings: &Settings, screen: Window, script: &mut Script<'_>) {
        let video = settings.modes.video;
        self.masks.enable_interface(script);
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
        self.masks.enable_interface(script);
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
