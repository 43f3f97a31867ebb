//! The GC9A01A and its commands. Section numbers are those of its datasheet.

mod commands;
mod startup;

pub use self::commands::*;
pub use super::galaxycore::commands::*;
use super::galaxycore::{State, controller};
use crate::{ColorOrder, Step, controller::table::packed};

/// The GalaxyCore GC9A01A, with 240x240 pixels of RAM: the chip of round 1.28-inch modules.
///
/// | Bus | Colour types | Reads |
/// | --- | --- | --- |
/// | 4-wire and 3-wire SPI | `Rgb565`, `Rgb666`, [`Rgb444`](crate::Rgb444) | yes |
/// | Two-lane SPI | `Rgb565` | no |
/// | 8080 with 8, 16 or 18 lines | `Rgb565`, `Rgb666` | yes |
/// | 8080 with 9 lines | `Rgb666` | yes |
///
/// ```
/// use ramwr::{Step, chips::Gc9a01a};
///
/// const TUNING: &[Step] = &[
///     Step::Write(0xFE, &[]),
///     Step::Write(0xEF, &[]),
///     Step::Write(0xC3, &[0x13]),
/// ];
/// let usual = Gc9a01a::default();
/// let odd_glass = usual.with_table(TUNING);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gc9a01a(State);

/// The usual module is upright with SS set in a B6h of two bytes.
const WIRING: State = State::new(false, ColorOrder::Bgr, 0x20, 0);

impl Gc9a01a {
    /// The usual round 1.28-inch module, with the vendor's tuning. This is the default.
    pub const fn round_1_28() -> Self {
        Self(
            const {
                WIRING
                    .with_table(startup::VENDOR)
                    .packed(packed!(startup::VENDOR))
                    .restating_scan(false)
            },
        )
    }

    /// The same without register 70h, as Adafruit's driver has it. Try it if the glass shows lines
    /// of noise.
    pub const fn adafruit() -> Self {
        Self(
            const {
                WIRING
                    .with_table(startup::ADAFRUIT)
                    .packed(packed!(startup::ADAFRUIT))
                    .restating_scan(false)
            },
        )
    }

    /// Replaces the tuning with `table`, which goes out byte for byte after the reset.
    ///
    /// The driver then sets the orientation, format and inversion, wakes the chip and clears it, so
    /// the table needs none of that. It keeps the scan direction of the table's B6h and allows for
    /// it; if there is none, it sends `B6 00 20`.
    #[must_use]
    pub const fn with_table(self, table: &'static [Step<'static>]) -> Self {
        let mut state = WIRING.with_table(table).restating_scan(true);
        state.shifted = self.0.shifted;
        Self(state)
    }

    /// Replaces the tuning with a seller's start-up table, pasted whole.
    ///
    /// `Deg0` is the picture that the table gives on its glass: the direction and colour order are
    /// those of its 36h and B6h, and the inversion that of its 20h or 21h. What it does not write is
    /// as after a reset. The glass stays dark until RAM is clear, and the pixel format is the
    /// display's colour type, whatever 3Ah says.
    ///
    /// Some commands get special treatment. If the driver refuses the table, building the display
    /// fails with [`Error::Conflict`](crate::Error::Conflict).
    ///
    /// | In the table | The driver |
    /// | --- | --- |
    /// | 11h | Sends it, and waits 5 ms |
    /// | 35h with no parameter | Sends 35h 00 |
    /// | 00h, 10h, 29h, 2Ah to 2Ch, 3Ch, and a 01h at the start | Leaves them out |
    /// | MV in 36h | Refuses the table. Clear the bit, and rotate with `orientation` |
    /// | Scrolling, partial or idle mode; the RGB, VSYNC or two-lane interface; a read; a later 01h; GS with fewer than 240 lines; a 36h of the wrong length, or a short B6h | Refuses the table |
    ///
    /// ```
    /// use ramwr::{Step::{Wait, Write}, chips::Gc9a01a};
    ///
    /// const CHIP: Gc9a01a = Gc9a01a::round_1_28().with_vendor_table(&[
    ///     Write(0xFE, &[]),
    ///     Write(0xEF, &[]),
    ///     Write(0x36, &[0x48]),
    ///     Write(0x3A, &[0x05]),
    ///     Write(0x21, &[]),
    ///     Write(0x11, &[]),
    ///     Wait(120),
    ///     Write(0x29, &[]),
    /// ]);
    /// ```
    #[must_use]
    pub const fn with_vendor_table(self, table: &'static [Step<'static>]) -> Self {
        let mut state = WIRING.with_vendor_table(table);
        state.shifted = self.0.shifted;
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

impl Default for Gc9a01a {
    #[inline]
    fn default() -> Self {
        Self::round_1_28()
    }
}

controller!(Gc9a01a {
    columns: 240,
    max_front_porch: 127,
});
