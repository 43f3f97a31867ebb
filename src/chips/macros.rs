//! Declares typed commands, and the buses of a chip, as tables.

/// Declares a command with its `Default` and its encoding.
///
/// ```text
/// command! {
///     /// Sleep in. Section 6.2.3.
///     pub struct SleepIn(0x10) for Gc9a01a, Gc9308;
/// }
/// command! {
///     /// Section 6.3.4.
///     pub struct TearControl(0xBA, bytes 1) for Gc9a01a {
///         /// ...
///         negative: bool = false, bit 7;
///         /// ...
///         width: u8 = 0, bit 0, range 0..=127;
///     }
/// }
/// ```
///
/// The parameters are one big-endian number of at most 8 bytes, and `bit` is a field's lowest bit
/// in it. After `bytes`, `fixed` gives bits that are always set, `keep` a mask of bits to take from
/// the chip's own `register(opcode)`, and `check` a `fn(&Self) -> Result<(), Error>` for rules that
/// span fields.
macro_rules! command {
    ($(#[$doc:meta])* pub struct $name:ident($opcode:literal) for $($chip:ty),+;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        $(impl $crate::controller::Command<$chip> for $name {
            fn encode(
                &self,
                _chip: &$chip,
                script: &mut $crate::controller::Script<'_>,
            ) -> Result<(), $crate::Error> {
                script.write($opcode, &[]);
                Ok(())
            }
        })+
    };
    (
        $(#[$doc:meta])*
        pub struct $name:ident(
            $opcode:literal, bytes $bytes:literal
            $(, fixed $fixed:literal)? $(, keep $keep:literal)? $(, check $check:path)?
        ) for $first_chip:ty $(, $chip:ty)* {$(
            $(#[$field_doc:meta])*
            $field:ident: $type:ty = $default:expr, bit $bit:literal
            $(, range $min:literal ..= $max:literal)?;
        )+}
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name {$(
            $(#[$field_doc])*
            $(#[doc = concat!("\n\nFrom ", stringify!($min), " to ", stringify!($max), ".")])?
            pub $field: $type,
        )+}

        impl Default for $name {
            /// The value after a reset.
            fn default() -> Self {
                Self { $($field: $default),+ }
            }
        }

        impl $name {
            /// Writes the command down, with the bits of `other` between its fields.
            fn write(
                &self,
                other: u64,
                script: &mut $crate::controller::Script<'_>,
            ) -> Result<(), $crate::Error> {
                $($($crate::Error::check_range(stringify!($field), self.$field.into(), $min, $max)?;)?)+
                $($check(self)?;)?
                let bits = other $(| $fixed)? $(| (self.$field as u64) << $bit)+;
                script.write($opcode, bits.to_be_bytes().get(8 - $bytes..).unwrap_or_default());
                Ok(())
            }
        }

        command!(@encode $name, $opcode, $first_chip $(, $keep)?);
        $(command!(@encode $name, $opcode, $chip);)*
    };
    (@encode $name:ident, $opcode:literal, $chip:ty $(, $keep:literal)?) => {
        impl $crate::controller::Command<$chip> for $name {
            fn encode(
                &self,
                _chip: &$chip,
                script: &mut $crate::controller::Script<'_>,
            ) -> Result<(), $crate::Error> {
                self.write(0 $(| u64::from(_chip.register($opcode)) & $keep)?, script)
            }
        }
    };
}

/// Declares the colour types that a chip takes on each wiring.
///
/// ```text
/// accepts!(Chip { Spi4: Rgb565, Rgb666; I8080<9>: Rgb666; });
/// ```
macro_rules! accepts {
    ($chip:ty { $($wiring:ty: $($color:ty),+;)+ }) => {
        $($(impl $crate::controller::Accepts<$wiring, $color> for $chip {})+)+
    };
}
