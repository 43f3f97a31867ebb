//! Frames clocked from outside the chip. The signals come from the microcontroller's LCD peripheral.

use crate::{
    Porches, RgbSignals,
    controller::{HasRgb, HasRgbSync, HasVideo, HasVsync, Video},
};

both_forms! {
    /// Takes pixels from the RGB interface, with a data enable signal. Start the signals first.
    /// Commands still go over the bus; drawing is refused until
    /// [`use_internal_clock`](Self::use_internal_clock).
    pub fn use_rgb / use_rgb_async(&mut self, signals: RgbSignals, delay: &mut impl DelayNs) where [C: HasRgb<B::Wiring>] {
        io::change_video(&mut self.link, Video::Rgb(signals), delay)
    }

    /// As [`use_rgb`](Self::use_rgb), in SYNC mode: the chip counts the porches and ignores data
    /// enable.
    pub fn use_rgb_sync / use_rgb_sync_async(
        &mut self,
        signals: RgbSignals,
        porches: Porches,
        delay: &mut impl DelayNs
    ) where [C: HasRgbSync<B::Wiring>] {
        io::change_video(&mut self.link, Video::RgbSync(signals, porches), delay)
    }

    /// Starts each frame on the VSYNC pin, while pixels still come over the bus. It cannot be
    /// combined with scrolling or partial display.
    pub fn use_vsync / use_vsync_async(&mut self, delay: &mut impl DelayNs) where [C: HasVsync<B::Wiring>] {
        io::change_video(&mut self.link, Video::Vsync, delay)
    }

    /// Returns to the chip's own oscillator, with pixels from the bus. Keep the signals running
    /// until it returns.
    pub fn use_internal_clock / use_internal_clock_async(&mut self, delay: &mut impl DelayNs) where [C: HasVideo] {
        io::change_video(&mut self.link, Video::Internal, delay)
    }
}
