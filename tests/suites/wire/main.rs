//! Exact bytes and pin edges, on embedded-hal-mock through the real `display-interface` crates.

mod parallel;
mod serial;

use std::{cell::Cell, rc::Rc};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::{
    digital::{self, OutputPin},
    spi::{self, Operation, SpiDevice},
};

fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Keeps start-up, which other tests spell out, away from the mocks behind it.
#[derive(Clone, Default)]
struct Gate(Rc<Cell<bool>>);

struct Gated<T>(T, Gate);

impl Gate {
    fn guard<T: Clone>(&self, mock: &T) -> Gated<T> {
        Gated(mock.clone(), self.clone())
    }

    fn open(&self) {
        self.0.set(true);
    }
}

impl<T: digital::ErrorType> digital::ErrorType for Gated<T> {
    type Error = T::Error;
}

impl<T: OutputPin> OutputPin for Gated<T> {
    fn set_low(&mut self) -> Result<(), T::Error> {
        if self.1.0.get() {
            self.0.set_low()
        } else {
            Ok(())
        }
    }

    fn set_high(&mut self) -> Result<(), T::Error> {
        if self.1.0.get() {
            self.0.set_high()
        } else {
            Ok(())
        }
    }
}

impl<T: spi::ErrorType> spi::ErrorType for Gated<T> {
    type Error = T::Error;
}

impl<W: Copy + 'static, T: SpiDevice<W>> SpiDevice<W> for Gated<T> {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), T::Error> {
        if self.1.0.get() {
            self.0.transaction(operations)
        } else {
            Ok(())
        }
    }
}
