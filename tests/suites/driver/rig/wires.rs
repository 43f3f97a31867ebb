//! The simulator's wires, made to fail on demand.

use std::{cell::Cell, rc::Rc};

use embassy_futures::yield_now;
use embedded_hal::{
    delay::DelayNs,
    digital::{self, InputPin, OutputPin},
    spi::{self, Operation, SpiDevice},
};
use ramwr::{bus::FlexPin, sim};

/// How much of a transfer or pin change takes place before it fails or is dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Cut {
    #[default]
    Before,
    Halfway,
    After,
}

/// Counts transfers and pin changes, and fails the chosen one.
#[derive(Default)]
pub struct Faults {
    pub events: Cell<usize>,
    pub fail_at: Cell<Option<usize>>,
    pub cut: Cell<Cut>,
}

impl Faults {
    fn trips(&self) -> bool {
        self.fail_at.get() == Some(self.events.replace(self.events.get() + 1))
    }
}

pub struct Flaky<T>(pub T, pub Rc<Faults>);

impl Flaky<sim::Pin> {
    fn set(&mut self, high: bool) -> Result<(), digital::ErrorKind> {
        let trips = self.1.trips();
        if !trips || self.1.cut.get() == Cut::After {
            self.0.set_state(high.into()).unwrap();
        }
        if trips {
            Err(digital::ErrorKind::Other)
        } else {
            Ok(())
        }
    }
}

impl digital::ErrorType for Flaky<sim::Pin> {
    type Error = digital::ErrorKind;
}

impl OutputPin for Flaky<sim::Pin> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set(true)
    }
}

impl InputPin for Flaky<sim::Pin> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        if self.1.trips() {
            Err(digital::ErrorKind::Other)
        } else {
            Ok(self.0.is_high().unwrap())
        }
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

impl FlexPin for Flaky<sim::Pin> {
    fn set_as_input(&mut self) -> Result<(), Self::Error> {
        if self.1.trips() {
            Err(digital::ErrorKind::Other)
        } else {
            Ok(())
        }
    }

    fn set_as_output(&mut self) -> Result<(), Self::Error> {
        self.set_as_input()
    }
}

pub struct FlakySpi<T>(pub T, pub Rc<Faults>);

impl<T> FlakySpi<T> {
    fn cut_short<W: Copy + 'static>(&mut self, operations: &mut [Operation<'_, W>])
    where
        T: SpiDevice<W>,
    {
        match (self.1.cut.get(), operations.last_mut()) {
            (Cut::Before, _) => return,
            (Cut::Halfway, Some(Operation::Write(words))) => *words = &words[..words.len() / 2],
            _ => {}
        }
        self.0.transaction(operations).unwrap();
    }
}

impl<T> spi::ErrorType for FlakySpi<T> {
    type Error = spi::ErrorKind;
}

impl<W: Copy + 'static, T: SpiDevice<W>> SpiDevice<W> for FlakySpi<T> {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Self::Error> {
        assert!(
            !operations
                .iter()
                .any(|operation| matches!(operation, Operation::Write([]))),
            "an empty write"
        );
        if self.1.trips() {
            self.cut_short(operations);
            return Err(spi::ErrorKind::Other);
        }
        self.0
            .transaction(operations)
            .map_err(|_| spi::ErrorKind::Other)
    }
}

/// A transfer under way, which is cut short if it is dropped.
struct InFlight<'a, 'b, W: Copy + 'static, T: SpiDevice<W>>(
    Option<(&'a mut FlakySpi<T>, &'a mut [Operation<'b, W>])>,
);

impl<W: Copy + 'static, T: SpiDevice<W>> Drop for InFlight<'_, '_, W, T> {
    fn drop(&mut self) {
        if let Some((device, operations)) = self.0.take() {
            device.cut_short(operations);
        }
    }
}

impl<W: Copy + 'static, T: SpiDevice<W>> embedded_hal_async::spi::SpiDevice<W> for FlakySpi<T> {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, W>],
    ) -> Result<(), Self::Error> {
        let mut transfer = InFlight(Some((self, operations)));
        yield_now().await;
        let (device, operations) = transfer.0.take().unwrap();
        SpiDevice::transaction(device, operations)
    }
}

/// A delay whose future can be dropped before any time has passed.
pub struct Clock(pub sim::Delay);

impl DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Clock {
    async fn delay_ns(&mut self, ns: u32) {
        yield_now().await;
        DelayNs::delay_ns(self, ns);
    }
}
