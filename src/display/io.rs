//! One source for blocking and async I/O.

/// The namespace of the blocking form of each function that is declared with [`io!`].
pub(crate) enum BlockingIo {}

/// The namespace of the async form of each function that is declared with [`io!`].
#[cfg(feature = "async")]
pub(crate) enum AsyncIo {}

/// Compiles async functions twice: as they stand into `AsyncIo`, and without `async` and `.await`
/// into [`BlockingIo`]. Within them, `Io`, `Bus` and `DelayNs` are those of their own form.
///
/// Call it with round brackets, so that rustfmt formats the functions.
macro_rules! io {
    ($($functions:tt)+) => {
        const _: () = {
            #[allow(unused_imports)]
            use {
                embedded_hal::delay::DelayNs, $crate::bus::Bus,
                $crate::display::io::BlockingIo as Io,
            };

            #[maybe_async::must_be_sync]
            impl Io { $($functions)+ }
        };

        #[cfg(feature = "async")]
        const _: () = {
            #[allow(unused_imports)]
            use {
                embedded_hal_async::delay::DelayNs, $crate::bus::AsyncBus as Bus,
                $crate::display::io::AsyncIo as Io,
            };

            impl Io { $($functions)+ }
        };
    };
}
pub(crate) use io;

/// Declares methods of [`Display`](crate::Display) in a blocking and an async form.
///
/// The `//!` lines head the methods on the API page. A body ends in a call of a function of `Io`,
/// which the second form awaits. The bus is bounded on each method, because only there does the
/// compiler show the trait's own explanation.
macro_rules! both_forms {
    ($(#![$heading:meta])+ $(
        $(#[$doc:meta])*
        pub fn $name:ident / $name_async:ident $(<$($generic:ident),+>)?
            (&mut $this:ident $(, $argument:ident: $type:ty)*)
            $(where [$($bounds:tt)+])?
        $body:block
    )+) => {
        const _: () = {
            #[allow(unused_imports)]
            use {$crate::display::io::BlockingIo as Io, embedded_hal::delay::DelayNs};

            $(#[$heading])+
            impl<B, C, R, P, BUF> $crate::Display<B, C, R, P, BUF>
            where
                C: $crate::controller::Controller,
                P: $crate::Color,
                BUF: AsMut<[u8]>,
            {$(
                $(#[$doc])*
                pub fn $name $(<$($generic),+>)? (&mut $this $(, $argument: $type)*) -> Result<(), $crate::Error>
                where B: $crate::bus::Bus, $($($bounds)+)?
                {
                    $body.map_err(Into::into)
                }
            )+}
        };

        #[cfg(feature = "async")]
        const _: () = {
            #[allow(unused_imports)]
            use {$crate::display::io::AsyncIo as Io, embedded_hal_async::delay::DelayNs};

            impl<B, C, R, P, BUF> $crate::Display<B, C, R, P, BUF>
            where
                C: $crate::controller::Controller,
                P: $crate::Color,
                BUF: AsMut<[u8]>,
            {$(
                #[doc = concat!("The async form of [`", stringify!($name), "`](Self::", stringify!($name), ").")]
                pub async fn $name_async $(<$($generic),+>)? (&mut $this $(, $argument: $type)*) -> Result<(), $crate::Error>
                where B: $crate::bus::AsyncBus, $($($bounds)+)?
                {
                    $body.await.map_err(Into::into)
                }
            )+}
        };
    };
}
pub(super) use both_forms;
