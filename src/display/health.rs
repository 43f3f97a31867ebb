//! Whether the chip can be trusted to hold the display's settings.

/// Every transfer starts with [`doubt`](Self::doubt), and only its success ends that. So a failure
/// or a dropped future leaves the chip stale.
#[derive(Clone, Copy, Debug)]
pub(super) struct Health(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    /// The chip has the settings, and takes pixels.
    Ready,
    /// The chip has the settings. They have changed since it last took pixels.
    InStep,
    /// The chip may have missed some settings.
    Stale,
}

impl Health {
    /// A chip that has not been given any settings.
    pub(super) const STALE: Self = Self(Level::Stale);

    /// Whether all settings have to be sent again.
    pub(super) fn is_stale(self) -> bool {
        self.0 == Level::Stale
    }

    /// Whether pixels can be sent without any check.
    pub(super) fn takes_pixels(self) -> bool {
        self.0 == Level::Ready
    }

    /// Marks the chip as stale.
    pub(super) fn doubt(&mut self) {
        self.0 = Level::Stale;
    }

    /// Records that the chip has all the settings.
    pub(super) fn confirm_settings(&mut self) {
        self.0 = Level::InStep;
    }

    /// Records that the chip has all the settings, and that they let it take pixels.
    pub(super) fn confirm_pixels(&mut self) {
        self.0 = Level::Ready;
    }

    /// Records that some commands have arrived. A chip that was stale `before` them stays so.
    pub(super) fn confirm_commands(&mut self, before: Self) {
        if !before.is_stale() {
            self.confirm_settings();
        }
    }
}
