//! Peripherals whose behaviour the optimiser cannot foresee.

use core::hint::black_box;

use embedded_hal::{delay, digital, spi};
use ramwr::bus::{
    FlexPin,
    display_interface::{
        AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
    },
};

/// Any value of the type of `example`.
pub fn any<T>(example: T) -> T {
    black_box(example)
}

/// Any pin, SPI device, `display-interface` bus or delay.
#[derive(Clone, Copy)]
pub struct Io;

impl digital::ErrorType for Io {
    type Error = digital::ErrorKind;
}

impl spi::ErrorType for Io {
    type Error = spi::ErrorKind;
}

macro_rules! opaque {
    ($($trait:path { $($($keyword:ident)+ ($($argument:ident: $type:ty),*) -> $output:ty = $example:expr;)+ })+) => {$(
        impl $trait for Io {$(
            $($keyword)+(&mut self $(, $argument: $type)*) -> $output {
                $(black_box($argument);)*
                any($example)
            }
        )+}
    )+};
}

type Pin<T = ()> = Result<T, digital::ErrorKind>;

opaque! {
    digital::OutputPin { fn set_low() -> Pin = Ok(()); fn set_high() -> Pin = Ok(()); }
    digital::InputPin { fn is_low() -> Pin<bool> = Ok(true); fn is_high() -> Pin<bool> = Ok(true); }
    FlexPin { fn set_as_input() -> Pin = Ok(()); fn set_as_output() -> Pin = Ok(()); }
    embedded_hal_async::digital::Wait {
        async fn wait_for_high() -> Pin = Ok(());
        async fn wait_for_low() -> Pin = Ok(());
        async fn wait_for_rising_edge() -> Pin = Ok(());
        async fn wait_for_falling_edge() -> Pin = Ok(());
        async fn wait_for_any_edge() -> Pin = Ok(());
    }
    delay::DelayNs { fn delay_ns(ns: u32) -> () = (); }
    embedded_hal_async::delay::DelayNs { async fn delay_ns(ns: u32) -> () = (); }
    spi::SpiDevice<u8> {
        fn transaction(operations: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> = Ok(());
    }
    spi::SpiDevice<u16> {
        fn transaction(operations: &mut [spi::Operation<'_, u16>]) -> Result<(), spi::ErrorKind> = Ok(());
    }
    WriteOnlyDataCommand {
        fn send_commands(data: DataFormat<'_>) -> Result<(), DisplayError> = Ok(());
        fn send_data(data: DataFormat<'_>) -> Result<(), DisplayError> = Ok(());
    }
    AsyncWriteOnlyDataCommand {
        async fn send_commands(data: DataFormat<'_>) -> Result<(), DisplayError> = Ok(());
        async fn send_data(data: DataFormat<'_>) -> Result<(), DisplayError> = Ok(());
    }
}
