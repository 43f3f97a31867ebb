use core::fmt;

use embedded_graphics_core::geometry::Size;

use super::Window;

/// A clockwise rotation of the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The origin is the top right corner of the upright glass.
    Deg90,
    /// The origin is the bottom right corner of the upright glass.
    Deg180,
    /// The origin is the bottom left corner of the upright glass.
    Deg270,
}

impl Rotation {
    /// The rotation with left and right flipped. See [`Orientation::mirrored`].
    pub const fn mirrored(self) -> Orientation {
        Orientation::new(self).mirrored()
    }
}

/// One of the eight ways to lay the picture on the glass: a rotation, mirrored or not.
///
/// ```
/// use ramwr::{Orientation, Rotation};
///
/// let in_a_mirror = Orientation::from(Rotation::Deg90).mirrored();
/// assert_eq!(in_a_mirror.rotation(), Rotation::Deg90);
/// assert!(in_a_mirror.is_mirrored());
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation(Axes);

impl Orientation {
    /// The unmirrored orientation with this rotation.
    pub const fn new(rotation: Rotation) -> Self {
        let (swap, flip_x, flip_y) = match rotation {
            Rotation::Deg0 => (false, false, false),
            Rotation::Deg90 => (true, true, false),
            Rotation::Deg180 => (false, true, true),
            Rotation::Deg270 => (true, false, true),
        };
        Self(Axes {
            swap,
            flip_x,
            flip_y,
        })
    }

    /// Flips left and right, as the viewer of the rotated picture sees them.
    #[must_use]
    pub const fn mirrored(self) -> Self {
        Self(self.0.flipped(!self.0.swap, self.0.swap))
    }

    /// Flips left and right of the upright glass, if `mirrored`.
    pub(crate) const fn on_mirrored_glass(self, mirrored: bool) -> Self {
        Self(self.0.flipped(mirrored, false))
    }

    /// The rotation.
    pub const fn rotation(self) -> Rotation {
        match self.0 {
            Axes {
                swap: false,
                flip_y: false,
                ..
            } => Rotation::Deg0,
            Axes {
                swap: true,
                flip_x: true,
                ..
            } => Rotation::Deg90,
            Axes { swap: false, .. } => Rotation::Deg180,
            Axes { swap: true, .. } => Rotation::Deg270,
        }
    }

    /// Whether left and right are flipped.
    pub const fn is_mirrored(self) -> bool {
        self.0.swap ^ self.0.flip_x ^ self.0.flip_y
    }

    /// How the screen's axes lie on the upright glass, for the driver of a chip.
    pub const fn axes(self) -> Axes {
        self.0
    }
}

impl fmt::Debug for Orientation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:?}{}",
            self.rotation(),
            if self.is_mirrored() { " mirrored" } else { "" }
        )
    }
}

impl From<Rotation> for Orientation {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation)
    }
}

impl From<Axes> for Orientation {
    fn from(axes: Axes) -> Self {
        Self(axes)
    }
}

/// An [`Orientation`] in a chip's terms. A point of the screen reaches the upright glass by
/// exchanging its coordinates first and flipping them after.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Axes {
    /// The screen's rows run along the glass's columns (MV in DCS).
    pub swap: bool,
    /// The glass's columns are counted from the right (MX in DCS).
    pub flip_x: bool,
    /// The glass's rows are counted from the bottom (MY in DCS).
    pub flip_y: bool,
}

impl Axes {
    /// The axes on a RAM that the module's wiring shows flipped in `x` or `y`.
    #[must_use]
    pub const fn flipped(self, x: bool, y: bool) -> Self {
        Self {
            swap: self.swap,
            flip_x: self.flip_x ^ x,
            flip_y: self.flip_y ^ y,
        }
    }

    /// Takes a window of a RAM of size `ram` to where it is when the RAM is turned like the screen.
    pub const fn turn(self, window: Window, ram: Size) -> Window {
        let window = window.flipped(self.flip_x, self.flip_y, ram);
        window.transposed_if(self.swap)
    }

    /// The inverse of [`turn`](Self::turn).
    pub const fn turn_back(self, window: Window, ram: Size) -> Window {
        let window = window.transposed_if(self.swap);
        window.flipped(self.flip_x, self.flip_y, ram)
    }
}
