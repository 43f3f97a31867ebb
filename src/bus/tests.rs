//! What the buses promise the display, and what the wrappers pass on.

extern crate std;

use core::convert::Infallible;
use std::{vec, vec::Vec};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

use super::{
    DualLaneSpi, Lanes, Limited, Parallel, Parallel8, Parallel16, Port, ReadPort, Serial,
    blocking::Transfer,
    framing::Lines,
    read::answer,
    sealed::Sealed,
    spi3, spi3_9bit,
    wiring::{Framing, I8080, Interface},
};
use crate::{BusError, Error, pixel::Format};

/// Hardware of any kind, which notes how many words each transfer has.
#[derive(Default)]
struct Lengths(Vec<usize>);

impl WriteOnlyDataCommand for &mut Lengths {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_data(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.push(match data {
            DataFormat::U8(bytes) => bytes.len(),
            DataFormat::U16(words) => words.len(),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        });
        Ok(())
    }
}

impl ErrorType for Lengths {
    type Error = Infallible;
}

impl<W: Copy + 'static> SpiDevice<W> for Lengths {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Infallible> {
        let [Operation::Write(words)] = operations else {
            panic!("not a single write");
        };
        self.0.push(words.len());
        Ok(())
    }
}

impl Lanes for &mut Lengths {
    fn write_command(&mut self, _: u8, parameters: &[u8]) -> Result<(), BusError> {
        self.0.push(1 + parameters.len());
        Ok(())
    }

    fn write_pixels(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.0.push(bytes.len());
        Ok(())
    }
}

/// The lengths of the transfers in which `$bus`, on `$hardware`, sends `$bytes` bytes of pixels.
macro_rules! transfers {
    (|$hardware:ident| $bus:expr, $bytes:expr) => {{
        let mut lengths = Lengths::default();
        let $hardware = &mut lengths;
        let pixels = vec![0; $bytes];
        $bus.pixels(Framing::Dcs, Format::Rgb565, &pixels).unwrap();
        lengths.0
    }};
}

#[test]
fn a_stated_limit_replaces_the_usual_one_and_the_least_of_two_holds() {
    let hardware = &mut Lengths::default();
    let mut usual = Limited::new(Serial(hardware)).ram_only();
    assert_eq!(usual.limits().bytes, 4096);
    assert_eq!(
        Limited::new(&mut usual).max_transfer(9000).limits().bytes,
        9000
    );
    let low = Limited::new(Limited::new(usual).max_transfer(200)).max_transfer(9000);
    assert_eq!(low.limits().bytes, 200);
    assert!(low.limits().sends_in_place(true) && !low.limits().sends_in_place(false));
    let all = Limited::new(Limited::new(low).copy_all().ram_only()).ram_only();
    assert!(!all.limits().sends_in_place(true));
}

#[test]
fn buses_that_repack_stay_within_the_least_limit_of_128_bytes() {
    assert_eq!(transfers!(|h| spi3(h), 120), [126, 9]);
    assert_eq!(transfers!(|h| spi3_9bit(h), 70), [64, 6]);
    assert_eq!(transfers!(|h| Parallel16(h), 140), [64, 6]);
}

#[test]
fn a_bus_says_that_it_passes_slices_only_if_it_does() {
    fn passes<B: Transfer>(_: &B) -> bool {
        B::PASSES_SLICES
    }

    macro_rules! check {
        ($($bytes:literal, $at_once:literal: |$hardware:ident| $bus:expr;)+) => {$(
            let $hardware = &mut Lengths::default();
            let promise = passes(&$bus);
            let kept = transfers!(|$hardware| $bus, $bytes).len() == 1;
            assert_eq!([promise, kept], [$at_once; 2], stringify!($bus));
        )+};
    }
    check! {
        600, true: |h| Serial(h);
        600, true: |h| Parallel8(h);
        600, true: |h| DualLaneSpi(h);
        600, false: |h| Parallel16(h);
        600, false: |h| spi3(h);
        600, true: |h| &mut Serial(h);
        600, false: |h| &mut spi3(h);
        600, true: |h| Limited::new(Serial(h)).max_transfer(606);
        600, false: |h| Limited::new(spi3(h));
    }
}

#[test]
fn a_bus_refuses_what_it_cannot_carry() {
    let mut lengths = Lengths::default();
    assert_eq!(Serial(&mut lengths).words(&[0]), Err(BusError::Format));
    let alone = DualLaneSpi(&mut lengths).parameters(Framing::Dcs, &[0]);
    assert_eq!(alone, Err(BusError::Format));
    assert_eq!(lengths.0, [0; 0]);
}

#[test]
fn too_low_a_limit_is_found_behind_any_wrapper() {
    let low = || Limited::new(Serial(())).max_transfer(127);
    let refused = Err(Error::OutOfRange {
        field: "max_transfer",
        min: 128,
        max: i32::MAX,
    });
    assert_eq!(Sealed::check(&&mut low()), refused);
    assert_eq!(Limited::new(low()).check(), refused);
    #[cfg(feature = "async")]
    assert_eq!(super::Blocking(low()).check(), refused);
}

#[test]
fn rgb666_takes_a_strobe_a_byte_on_8_lines_and_shares_strobes_on_16() {
    let words = |interface, bytes| {
        let lines = Lines(interface, Framing::Dcs);
        lines.pixels(Format::Rgb666, bytes).collect::<Vec<_>>()
    };
    let pixels = [0x04, 0x08, 0x0C, 0x10, 0x14, 0x18];
    assert_eq!(words(Interface::Parallel8, &pixels[..3]), [4, 8, 12]);
    assert_eq!(
        words(Interface::Parallel16, &pixels),
        [0x0408, 0x0C10, 0x1418]
    );
    assert_eq!(words(Interface::Parallel16, &pixels[..3]), [0x0408, 0x0C00]);
}

/// A port that answers with these words, and fails after them.
struct Answers(&'static [u32]);

impl Port for Answers {
    type Wiring = I8080<16>;

    fn write_command(&mut self, _: u32) -> Result<(), BusError> {
        Ok(())
    }

    fn write_data(&mut self, _: impl Iterator<Item = u32>) -> Result<(), BusError> {
        Err(BusError::Write)
    }
}

impl ReadPort for Answers {
    fn read_data(&mut self) -> Result<u32, BusError> {
        let (word, rest) = self.0.split_first().ok_or(BusError::Read)?;
        self.0 = rest;
        Ok(*word)
    }
}

#[test]
fn a_lent_bus_of_16_lines_reads_a_register_in_one_strobe() {
    let mut lent = &mut Parallel(Answers(&[0x9201]));
    let id = answer(&mut lent, Interface::Parallel16, Framing::Indexed, 0, 0, 2);
    assert_eq!(id, Ok(0x9201));
}
