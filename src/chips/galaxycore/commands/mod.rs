//! The typed commands and readings that both chips have. Each chip's module re-exports them.

/// Makes a type a command of both chips, for an encoding that `command!` cannot describe.
macro_rules! encode {
    ($type:ty, |$command:ident, $script:ident| $body:block) => {
        encode!(@ $crate::chips::Gc9a01a, $type, $command, $script, $body);
        encode!(@ $crate::chips::Gc9308, $type, $command, $script, $body);
    };
    (@ $chip:ty, $type:ty, $command:ident, $script:ident, $body:block) => {
        impl $crate::controller::Command<$chip> for $type {
            fn encode(
                &self,
                _chip: &$chip,
                $script: &mut $crate::controller::Script<'_>,
            ) -> Result<(), $crate::Error> {
                let $command = self;
                $body
                Ok(())
            }
        }
    };
}

mod gamma;
mod interface;
mod memory;
mod modes;
mod power;
mod reads;

pub use self::{gamma::*, interface::*, memory::*, modes::*, power::*, reads::*};
