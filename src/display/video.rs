//! Frames clocked from outside the chip. The signals come from the microcontroller's LCD peripheral.

use super::{
    Link,
    io::{both_forms, io},
    state::{SCRIPT_BYTES, check_modes},
};
use crate::{
    Error, Porches, RgbSignals,
    controller::{HasRgb, HasRgbSync, HasVideo, HasVsync, TimedScript, Video},
};

both_forms! {
    //! # RGB and VSYNC interfaces

    /// Takes pixels from the RGB interface, with a data enable signal. Start the signals first.
    /// Commands still go over the bus; drawing is refused until
    /// [`use_internal_clock`](Self::use_internal_clock).
    pub fn use_rgb / use_rgb_async(&mut self, signals: RgbSignals, delay: &mut impl DelayNs) where [C: HasRgb<B::Wiring>] {
        Io::change_video(&mut self.link, Video::Rgb(signals), delay)
    }

    /// As [`use_rgb`](Self::use_rgb), in SYNC mode: the chip counts the porches and ignores data
    /// enable.
    pub fn use_rgb_sync / use_rgb_sync_async(
        &mut self,
        signals: RgbSignals,
        porches: Porches,
        delay: &mut impl DelayNs
    ) where [C: HasRgbSync<B::Wiring>] {
        Io::change_video(&mut self.link, Video::RgbSync(signals, porches), delay)
    }

    /// Starts each frame on the VSYNC pin, while pixels still come over the bus. It cannot be
    /// combined with scrolling or partial display.
    pub fn use_vsync / use_vsync_async(&mut self, delay: &mut impl DelayNs) where [C: HasVsync<B::Wiring>] {
        Io::change_video(&mut self.link, Video::Vsync, delay)
    }

    /// Returns to the chip's own oscillator, with pixels from the bus. Keep the signals running
    /// until it returns.
    pub fn use_internal_clock / use_internal_clock_async(&mut self, delay: &mut impl DelayNs) where [C: HasVideo] {
        Io::change_video(&mut self.link, Video::Internal, delay)
    }
}

io!(
    async fn change_video<B: Bus, C: HasVideo, P>(
        link: &mut Link<B, C, P>,
        video: Video,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error> {
        link.state.check_listening()?;
        let mut next = link.state.settings;
        next.modes.video = video;
        check_modes(&next)?;
        let mut memory = [0; SCRIPT_BYTES];
        let mut script = TimedScript::new(&mut memory);
        link.state
            .chip
            .video(&next, link.state.settings.modes.video, &mut script)?;
        Io::use_modes(link).await?;
        Io::run_timed(link, &script, delay).await?;
        link.state.commit(next);
        Ok(())
    }
);
