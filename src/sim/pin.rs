//! Pins and the virtual clock, as `embedded-hal` sees them.

use core::convert::Infallible;
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, InputPin, OutputPin},
};

use super::{
    MICROSECOND, MILLISECOND,
    board::{Handle, Line},
};

/// One of a [`Panel`](super::Panel)'s pins.
///
/// As an input it gives the level that the chip drives, or else the level that was last set.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(super) handle: Handle,
    pub(super) line: Line,
}

impl Pin {
    /// What a look at the TE pin costs, so that a loop that polls it comes to an end.
    const POLL_NANOSECONDS: u64 = 100;

    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        self.handle
            .board()
            .drive(self.handle.index, self.line, high);
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

/// A simulated line works in both directions at once.
impl crate::bus::FlexPin for Pin {
    fn set_as_input(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_as_output(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let mut board = self.handle.board();
        let level = board.sense(self.handle.index, self.line);
        if self.line == Line::Tearing {
            board.advance(Self::POLL_NANOSECONDS);
        }
        Ok(level)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// A delay that moves a [`Panel`](super::Panel)'s virtual clock on and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(pub(super) Handle);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.board().advance(ns.into());
    }

    fn delay_us(&mut self, us: u32) {
        self.0.board().advance(u64::from(us) * MICROSECOND);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.0.board().advance(u64::from(ms) * MILLISECOND);
    }
}

#[cfg(feature = "async")]
mod asynch {
    use core::{convert::Infallible, future::poll_fn, task::Poll};
    use embedded_hal_async::{delay::DelayNs, digital::Wait};

    use super::{Delay, Line, Pin};

    impl DelayNs for Delay {
        async fn delay_ns(&mut self, ns: u32) {
            super::DelayNs::delay_ns(self, ns);
        }
    }

    impl Pin {
        /// Moves the clock on to the TE edge that brings `high`. If there is none, stays pending
        /// and asks to be polled again, as another task may yet switch TE on or drive the pin.
        async fn reach(&mut self, high: bool) -> Result<(), Infallible> {
            poll_fn(|context| {
                let (mut board, index) = (self.handle.board(), self.handle.index);
                if self.line == Line::Tearing && board.sense(index, self.line) != high {
                    let now = board.now();
                    let device = board.device(index);
                    let edge = device
                        .chip
                        .tearing(&device.core)
                        .and_then(|t| t.next_edge(now));
                    board.advance(edge.map_or(0, |edge| edge.saturating_sub(now)));
                }
                if board.sense(index, self.line) == high {
                    return Poll::Ready(Ok(()));
                }
                drop(board);
                context.waker().wake_by_ref();
                Poll::Pending
            })
            .await
        }
    }

    impl Wait for Pin {
        async fn wait_for_high(&mut self) -> Result<(), Infallible> {
            self.reach(true).await
        }

        async fn wait_for_low(&mut self) -> Result<(), Infallible> {
            self.reach(false).await
        }

        async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
            self.reach(false).await?;
            self.reach(true).await
        }

        async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
            self.reach(true).await?;
            self.reach(false).await
        }

        async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
            let level = self.handle.board().sense(self.handle.index, self.line);
            self.reach(!level).await
        }
    }
}
