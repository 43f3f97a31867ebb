//! Every check that the simulator makes, with its limits.

/// The rule that a [`Violation`](super::Violation) broke. A breach is a
/// [fault](super::Severity::Fault), unless it is called a caution here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A command came with too few or too many parameters, or data came with no command.
    ///
    /// On the GC9A01A and GC9308 it is a caution for a bare 35h, and for an undocumented register.
    ParameterCount,
    /// A command needs the chip to be unlocked first, with FEh EFh or on the SSD1355 with FDh B3h. It
    /// was ignored.
    LockedCommand,
    /// Neither the datasheet nor a known start-up table has this command or register.
    ///
    /// It is a caution from 60h up on an unlocked GC9A01A or GC9308, and for the ILI9225's R15h on
    /// the GC9201.
    UnknownOpcode,
    /// A field is out of range, or above a maximum rating. The SSD1355's rule for gamma tables is not
    /// checked.
    ///
    /// It is a caution for the GC9201's R14h while the boosters are off.
    ProhibitedValue,
    /// A reset pulse, or the wait after a reset or a command, was shorter than this:
    ///
    /// | Chip | Reset low | After reset | Other waits |
    /// | --- | --- | --- | --- |
    /// | GC9A01A, GC9308 | 10 ms | 120 ms | 120 ms after 01h; 5 ms after 10h or 11h, and 120 ms between them |
    /// | GC9201 | 10 µs | 50 ms | 10 ms after starting the oscillator; 100 ms from display off to standby; 50 ms from waking to display on |
    /// | SSD1355 | 2 µs | 2 µs | None, but the glass stays dark for 200 ms after 11h |
    ///
    /// On the GC9A01A and GC9308 it is a caution for a reset pulse of 10 µs or more, for 5 ms or more
    /// after reset or 01h, and for the command after 11h. On the GC9201 it is a caution for 5 ms or
    /// more after reset. These limits between a caution and a fault are estimates.
    WaitTooShort,
    /// A window lies outside RAM or ends before it starts, or the GC9201's address is not inside it.
    ///
    /// LovyanGFX's 2Bh FF FF FF FF is a caution until a 2Ch uses it.
    WindowOutOfRange,
    /// GC9A01A, GC9308: a stream of pixels stopped short of its window, even if 3Ch goes on with it.
    /// It is a caution.
    WindowNotFilled,
    /// GC9A01A, GC9308: a stream had more pixels than its window.
    WindowOverrun,
    /// 2Ah and 2Bh did not go as a pair in that order (GC9A01A, GC9308), or R20h or R21h was set
    /// alone after the counter had left the other's value (GC9201).
    ///
    /// It is a caution for a 2Bh that a whole pair follows.
    UnpairedAddress,
    /// A stream ended inside a pixel.
    IncompletePixel,
    /// GC9A01A, GC9308: command 00h. It is a caution while the glass is dark.
    Nop,
    /// GC9A01A, GC9308: a stream paused for 1 ms, or had 8 transactions in a row of under 8 bytes. It
    /// is a caution, and those limits are estimates.
    TrickledPixels,
    /// The display went on while the glass covered RAM that had never been written. It is a caution.
    UnclearedRam,
    /// The pixel format does not exist on this bus, or the SSD1355's BS3:2 does not match the bus.
    UnsupportedFormat,
    /// SSD1355: bit A5 of 36h was set, whose effect the datasheet leaves unsettled.
    VerticalIncrement,
    /// GC9201: a RAM address or pixels were written in standby.
    AddressInStandby,
    /// GC9201: half a word was lost on an 8 or 9-bit bus, or a resynchronisation had a fifth zero.
    OutOfStep,
    /// SSD1355: a step of the sequence for burning OTP was missing.
    /// [`Panel::vpp`](crate::sim::Panel::vpp) is the 7.5 V switch.
    OtpSequence,
    /// A command came in a state or an order that the datasheet rules out, as with 37h in partial
    /// mode, or dimming under high-power protection.
    WrongOrder,
    /// The chip has nothing to answer a read with, or chip select rose before the answer.
    InvalidRead,
    /// The clock that was given to [`Panel::set_spi_clock`](crate::sim::Panel::set_spi_clock) is over
    /// the limit for writes or for reads. The GC9201's IOVCC is taken as 2.8 V or more.
    ClockTooFast,
    /// The chip lacks this wiring or glass, or the traffic belongs to another wiring.
    WrongWiring,
    /// Pixels came with no 2Ch before them, or on the GC9201 no index 22h. It is reported when 2
    /// extra bytes follow an address, or 8 follow any other command.
    MissingMemoryWrite,
    /// GC9A01A, GC9308: B0h, B5h, B6h, E9h or F6h was written without its bit in 84h, 89h or 8Ah. B6h
    /// passes if 84h was never written. It is a caution.
    MissingEnableBit,
}
