//! The GC9308 and its commands. Section numbers are those of its datasheet.

mod commands;
mod startup;

pub use self::commands::*;
pub use super::galaxycore::commands::*;
use super::galaxycore::{State, controller};
use crate::{ColorOrder, Step, controller::table::packed};

/// The GalaxyCore GC9308, with 320x240 pixels of RAM.
///
/// | Bus | Colour types | Reads |
/// | --- | --- | --- |
/// | 4-wire and 3-wire SPI | `Rgb565`, `Rgb666`, [`Rgb444`](crate::Rgb444) | yes |
/// | Two-lane SPI | `Rgb565` | no |
/// | 8080 with 8, 16 or 18 lines | `Rgb565`, `Rgb666` | yes |
/// | 8080 with 9 lines | `Rgb666` | yes |
///
/// ```
/// use ramwr::chips::Gc9308;
///
/// assert_eq!(Gc9308::default(), Gc9308::eros_q());
/// let phone = Gc9308::alcatel_2019g().with_8080_ii();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gc9308(State);

/// The usual module is upright with MY and ML set and B6h as after a reset, driving 240 lines.
const WIRING: State = State::new(true, ColorOrder::Rgb, 0x00, 0x1D);

impl Gc9308 {
    /// The panel of the Eros Q music player, with Rockbox's tuning. This is the default.
    pub const fn eros_q() -> Self {
        Self(
            const {
                WIRING
                    .with_table(startup::EROS_Q)
                    .packed(packed!(startup::EROS_Q))
            },
        )
    }

    /// The panel of the Alcatel 2019G phone, which needs no inversion.
    pub const fn alcatel_2019g() -> Self {
        let mut state = const {
            WIRING
                .with_table(startup::ALCATEL_2019G)
                .packed(packed!(startup::ALCATEL_2019G))
        };
        state.inverted = false;
        state.wake_ms = 200;
        Self(state)
    }

    /// Replaces the tuning with `table`, which goes out byte for byte after the reset.
    ///
    /// The driver then sets the orientation, format and inversion, wakes the chip and clears it, so
    /// the table needs none of that. It keeps the scan direction of the table's B6h, if there is
    /// one, and allows for it.
    #[must_use]
    pub const fn with_table(self, table: &'static [Step<'static>]) -> Self {
        let mut state = WIRING.with_table(table);
        state.inverted = self.0.inverted;
        state.shifted = self.0.shifted;
        state.wake_ms = self.0.wake_ms;
        Self(state)
    }

    /// Replaces the tuning with a seller's start-up table, pasted whole. `Deg0` is the picture that
    /// the table gives on its glass. The rules are those of
    /// [`Gc9a01a::with_vendor_table`](super::Gc9a01a::with_vendor_table).
    #[must_use]
    pub const fn with_vendor_table(self, table: &'static [Step<'static>]) -> Self {
        let mut state = WIRING.with_vendor_table(table);
        (state.shifted, state.wake_ms) = (self.0.shifted, self.0.wake_ms);
        Self(state)
    }

    /// For a chip whose IM pins select the 8080-II interface. With 9 or 18 lines its commands lie
    /// one line higher; with 8 or 16 only the pins differ.
    #[must_use]
    pub const fn with_8080_ii(mut self) -> Self {
        self.0.shifted = true;
        self
    }
}

impl Default for Gc9308 {
    #[inline]
    fn default() -> Self {
        Self::eros_q()
    }
}

controller!(Gc9308 {
    columns: 320,
    max_front_porch: 15,
});
