//! Pixels in the caller's memory.

use super::{Format, packing};
use crate::Error;

/// Pixels that a bus can take where they are.
pub(crate) enum Payload<'a> {
    Bytes(&'a [u8]),
    Words(&'a [u16]),
}

/// What a slice of pixels is made of. Positions in it count units: the largest measure in which
/// both an element and a pixel are whole.
pub(crate) trait Element: Sized {
    /// Units in an element.
    const UNITS: usize;

    /// Units in a pixel.
    fn pixel_units(format: Format) -> usize;

    /// The elements as a bus can take them, if it can.
    fn payload(elements: &[Self], bus_takes_words: bool) -> Option<Payload<'_>>;

    /// Copies `count` pixels from unit `start` of `from` to pixel `first` of `to`, in wire order.
    fn stage(
        format: Format,
        to: &mut [u8],
        first: usize,
        from: &[Self],
        start: usize,
        count: usize,
    );
}

/// Wire order, counted in nibbles.
impl Element for u8 {
    const UNITS: usize = 2;

    fn pixel_units(format: Format) -> usize {
        format.nibbles()
    }

    fn payload(elements: &[Self], _: bool) -> Option<Payload<'_>> {
        Some(Payload::Bytes(elements))
    }

    #[inline]
    fn stage(
        format: Format,
        to: &mut [u8],
        first: usize,
        from: &[Self],
        start: usize,
        count: usize,
    ) {
        packing::copy_nibbles(
            format,
            to,
            first * format.nibbles(),
            from,
            start,
            count * format.nibbles(),
        );
    }
}

/// Native RGB565.
impl Element for u16 {
    const UNITS: usize = 1;

    fn pixel_units(_: Format) -> usize {
        1
    }

    fn payload(elements: &[Self], bus_takes_words: bool) -> Option<Payload<'_>> {
        bus_takes_words.then_some(Payload::Words(elements))
    }

    #[inline]
    fn stage(_: Format, to: &mut [u8], first: usize, from: &[Self], start: usize, count: usize) {
        let mut words = from.get(start..).unwrap_or_default().iter();
        packing::put_each(Format::Rgb565, to, first, count, || {
            words.next().map(|word| u32::from(*word))
        });
    }
}

/// Rows of pixels in a slice.
pub(crate) struct Source<'a, T> {
    elements: &'a [T],
    /// The unit at which the first row starts, and the units from one row to the next.
    start: usize,
    stride: usize,
    /// Whether the slice is known not to be in flash.
    in_ram: bool,
}

impl<T> Clone for Source<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Source<'_, T> {}

impl<'a, T: Element> Source<'a, T> {
    /// The elements that `pixels` pixels take.
    pub(crate) fn length(format: Format, pixels: usize) -> usize {
        pixels
            .saturating_mul(T::pixel_units(format))
            .div_ceil(T::UNITS)
    }

    /// How many whole pixels `elements` holds.
    pub(crate) fn capacity(format: Format, elements: &[T]) -> usize {
        elements.len() * T::UNITS / T::pixel_units(format)
    }

    /// Rows that start `stride` pixels apart.
    pub(crate) fn new(format: Format, elements: &'a [T], stride: usize) -> Self {
        Self {
            elements,
            start: 0,
            stride: stride * T::pixel_units(format),
            in_ram: false,
        }
    }

    /// Exactly `height` rows of `width` pixels, back to back.
    pub(crate) fn exact(
        format: Format,
        elements: &'a [T],
        width: usize,
        height: usize,
    ) -> Result<Self, Error> {
        let expected = Self::length(format, width * height);
        if elements.len() != expected {
            return Err(Error::Length {
                expected,
                actual: elements.len(),
            });
        }
        Ok(Self::new(format, elements, width))
    }

    /// At least `height` rows of `width` pixels that start `stride` elements apart.
    pub(crate) fn strided(
        format: Format,
        elements: &'a [T],
        width: usize,
        height: usize,
        stride: usize,
    ) -> Result<Self, Error> {
        let row = Self::length(format, width);
        let given = i32::try_from(stride).unwrap_or(-1);
        Error::check_range("stride", given, row as i32, i32::MAX)?;
        let expected = height
            .saturating_sub(1)
            .saturating_mul(stride)
            .saturating_add(row);
        if elements.len() < expected {
            return Err(Error::Length {
                expected,
                actual: elements.len(),
            });
        }
        Ok(Self {
            elements,
            start: 0,
            stride: stride * T::UNITS,
            in_ram: false,
        })
    }

    pub(crate) fn in_ram(self) -> Self {
        Self {
            in_ram: true,
            ..self
        }
    }

    pub(crate) fn is_in_ram(self) -> bool {
        self.in_ram
    }

    /// The rows from `y` on, each from pixel `x` on.
    #[inline]
    pub(crate) fn at(self, format: Format, x: usize, y: usize) -> Self {
        Self {
            start: self.start + y * self.stride + x * T::pixel_units(format),
            ..self
        }
    }

    /// Whether rows of `width` pixels follow each other without a gap.
    pub(crate) fn is_contiguous(self, format: Format, width: usize) -> bool {
        self.stride == width * T::pixel_units(format)
    }

    /// The first `count` pixels where they are, if the bus can take them so.
    #[inline]
    pub(crate) fn payload(
        self,
        format: Format,
        count: usize,
        bus_takes_words: bool,
    ) -> Option<Payload<'a>> {
        if self.start % T::UNITS != 0 {
            return None;
        }
        let rest = self.elements.get(self.start / T::UNITS..)?;
        T::payload(rest.get(..Self::length(format, count))?, bus_takes_words)
    }

    /// Copies pixels of an image of `size` to `buffer` in wire order, from `place` on, until either
    /// ends. Moves `place` on, and returns how many they are.
    #[inline]
    pub(crate) fn gather(
        self,
        format: Format,
        size: (usize, usize),
        place: &mut (usize, usize),
        buffer: &mut [u8],
    ) -> usize {
        let ((width, height), (mut x, mut y)) = (size, *place);
        let (mut staged, capacity) = (0, format.even_pixels(buffer.len()));
        while y < height && staged < capacity {
            let count = (width - x).min(capacity - staged);
            T::stage(
                format,
                buffer,
                staged,
                self.elements,
                self.at(format, x, y).start,
                count,
            );
            staged += count;
            (x, y) = if x + count < width {
                (x + count, y)
            } else {
                (0, y + 1)
            };
        }
        *place = (x, y);
        staged
    }
}
