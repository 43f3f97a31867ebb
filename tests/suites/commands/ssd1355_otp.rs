//! Burning the SSD1355's OTP, on the simulator.

use std::{array, cell::Cell};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::Rgb666;
use embedded_hal::digital::OutputPin;
use ramwr::{
    Builder, BusError, Error, IrreversiblyBurnOtp, Power, Raw, Step,
    bus::{self, Bus},
    chips::{Ssd1355, ssd1355::Otp},
    controller::Accepts,
    sim::{Interface, Model, Panel, Wiring},
};

const CONTENTS: Otp = Otp {
    id: 13,
    trim_a: 7,
    trim_b: -1,
    trim_c: -7,
};

fn burns<B: Bus>(wiring: Wiring, bus: impl FnOnce(&Panel) -> B)
where
    Ssd1355: Accepts<B::Wiring, Rgb666>,
{
    let panel = Panel::new(Model::Ssd1355).wiring(wiring);
    let builder = Builder::new(Ssd1355::default(), bus(&panel)).color::<Rgb666>();
    let mut display = builder
        .reset_pin(panel.reset())
        .init(&mut panel.delay())
        .unwrap();
    panel.take_commands();

    let vpp = |on: bool| panel.vpp().set_state(on.into());
    display
        .burn_otp(CONTENTS, IrreversiblyBurnOtp, vpp, &mut panel.delay())
        .unwrap();

    let sent: Vec<_> = panel
        .take_commands()
        .into_iter()
        .map(|c| [vec![c.opcode], c.parameters].concat())
        .collect();
    assert_eq!(
        sent,
        [
            &[0xFD, 0xB3][..],
            &[0xD2, 0x67],
            &[0xB1, 0x2B, 0x97, 0xDF],
            &[0x01]
        ],
        "{wiring:?}"
    );
    assert_eq!(panel.otp(), Some([0x97, 0xDF]));
    assert_eq!(display.power(), Power::Off);
    panel.power_cycle();
    display.init(&mut panel.delay()).unwrap();
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_burn_follows_the_datasheet_on_each_kind_of_bus() {
    fn data<const N: usize>(panel: &Panel) -> [ramwr::sim::Pin; N] {
        array::from_fn(|n| panel.data(n))
    }
    burns(Wiring::Spi4, |p| bus::spi(p.spi(), p.dc()));
    burns(Wiring::Spi3, |p| bus::spi3(p.spi()));
    burns(Wiring::Spi3, |p| bus::spi3_9bit(p.spi9()));
    burns(Wiring::I8080(8), |p| bus::Parallel8(p.interface()));
    burns(Wiring::I8080(16), |p| bus::Parallel16(p.interface()));
    burns(Wiring::I8080(16), |p| {
        Box::leak(Box::new(bus::Parallel16(p.interface())))
    });
    burns(Wiring::I8080(16), |p| {
        bus::Limited::new(bus::Parallel16(p.interface()))
    });
    burns(Wiring::I8080(18), |p| {
        bus::i8080(data::<18>(p), p.dc(), p.wr())
    });
    burns(Wiring::M6800(16), |p| {
        bus::m6800(data::<16>(p), p.dc(), p.enable())
    });
}

/// Fails one transfer, counted from 0.
struct Failing<'a>(Interface, &'a Cell<i32>);

impl Failing<'_> {
    fn count(&self) -> Result<(), DisplayError> {
        match self.1.replace(self.1.get() - 1) {
            0 => Err(DisplayError::BusWriteError),
            _ => Ok(()),
        }
    }
}

impl WriteOnlyDataCommand for Failing<'_> {
    fn send_commands(&mut self, commands: DataFormat) -> Result<(), DisplayError> {
        self.count().and_then(|()| self.0.send_commands(commands))
    }

    fn send_data(&mut self, data: DataFormat) -> Result<(), DisplayError> {
        self.count().and_then(|()| self.0.send_data(data))
    }
}

/// The result, the calls for VPP, the last opcode and the OTP after a burn in which transfer
/// `transfer` fails, and so does switching VPP to `stuck`.
fn burn_with(transfer: i32, stuck: Option<bool>) -> (Result<(), Error>, Vec<bool>, u8, [u8; 2]) {
    let (panel, countdown) = (Panel::new(Model::Ssd1355), Cell::new(transfer));
    let bus = bus::Serial(Failing(panel.interface(), &countdown));
    let mut display = Builder::new(Ssd1355::default(), bus)
        .reset_pin(panel.reset())
        .build()
        .unwrap();
    let mut calls = Vec::new();
    let vpp = |on: bool| {
        calls.push(on);
        if stuck == Some(on) {
            return Err(());
        }
        panel.vpp().set_state(on.into()).map_err(|_| ())
    };
    let result = display.burn_otp(CONTENTS, IrreversiblyBurnOtp, vpp, &mut panel.delay());
    let last = panel.take_commands().last().unwrap().opcode;
    (result, calls, last, panel.otp().unwrap())
}

#[test]
fn vpp_goes_off_whatever_fails() {
    let (write, supply) = (Err(BusError::Write.into()), Err(BusError::Supply.into()));
    let (blank, burnt) = ([0, 0], [0x97, 0xDF]);
    for transfer in 0..6 {
        assert_eq!(burn_with(transfer, None), (write, vec![false], 0x01, blank));
    }
    assert_eq!(burn_with(6, None), (write, vec![true, false], 0x01, blank));
    assert_eq!(burn_with(7, None), (write, vec![true, false], 0xB1, burnt));
    assert_eq!(burn_with(8, None), (Ok(()), vec![true, false], 0x01, burnt));
    assert_eq!(
        burn_with(-1, Some(true)),
        (supply, vec![true, false], 0x01, blank)
    );
    // Nothing is sent while VPP may be up.
    let (result, calls, last, _) = burn_with(6, Some(false));
    assert_eq!((result, calls, last), (supply, vec![true, false], 0xB1));
}

#[test]
fn nothing_else_reaches_the_burn_code() {
    let panel = Panel::new(Model::Ssd1355);
    let builder =
        |chip| Builder::new(chip, bus::Serial(panel.interface())).reset_pin(panel.reset());
    let mut display = builder(Ssd1355::default())
        .init(&mut panel.delay())
        .unwrap();
    panel.take_commands();

    for parameters in [&[][..], &[0x2B], &[0x2B, 1, 2], &[0x2E]] {
        assert!(matches!(
            display.send(Raw(0xB1, parameters)),
            Err(Error::Conflict(_))
        ));
    }
    let burning = Ssd1355::default().with_table(&[Step::Write(0xB1, &[0x2B, 1, 2])]);
    assert!(matches!(
        builder(burning).init(&mut panel.delay()),
        Err(Error::Conflict(_))
    ));

    let mut switched = false;
    let vpp = |_| {
        switched = true;
        Ok::<(), ()>(())
    };
    let result = display.burn_otp(
        Otp { id: 16, ..CONTENTS },
        IrreversiblyBurnOtp,
        vpp,
        &mut panel.delay(),
    );
    assert_eq!(
        result,
        Err(Error::OutOfRange {
            field: "id",
            min: 0,
            max: 15
        })
    );
    assert_eq!((switched, display.power()), (false, Power::Awake));
    assert_eq!(panel.take_commands(), []);
}
