//! What comes before and during start-up: telling the chips apart, and the panel's supply.

use std::{array::from_fn, time::Duration};

use embedded_hal::digital::InputPin;
use ramwr::{
    Builder, BusError, Error, Identity, Power, bus,
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355, gc9308},
    sim::{Model, Panel, Pin, Wiring},
};

fn opcodes(panel: &Panel) -> Vec<u8> {
    Vec::from_iter(panel.take_commands().iter().map(|command| command.opcode))
}

#[test]
fn identify_before_init_sends_nothing_but_the_read() {
    let panel = Panel::new(Model::Gc9308);
    let bus = || bus::spi_readable(panel.spi(), panel.dc());
    let mut other = Builder::new(Gc9a01a::default(), bus()).build().unwrap();
    assert_eq!(other.identify(), Ok(Identity::Other(0x9308)));
    let mut display = Builder::new(Gc9308::default(), bus()).build().unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected));
    assert_eq!(display.read::<gc9308::Id>(), Err(Error::NotStarted));
    assert_eq!(
        (opcodes(&panel), display.power()),
        (vec![0x04, 0x04], Power::Off)
    );
    assert_eq!(panel.violations(), []);

    let panel = Panel::new(Model::Ssd1355).wiring(Wiring::I8080(8));
    let data: [Pin; 8] = from_fn(|n| panel.data(n));
    let bus = bus::i8080_readable(data, panel.dc(), panel.wr(), panel.rd(), panel.delay());
    let mut display = Builder::new(Ssd1355::default(), bus).build().unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected));
    assert_eq!(opcodes(&panel), [0x0C]);
}

#[test]
fn the_gc9201_is_read_without_raising_chip_select() {
    let panel = Panel::new(Model::Gc9201);
    let bus = bus::spi_readable(panel.spi(), panel.dc());
    let mut display = Builder::new(Gc9201::default(), bus).build().unwrap();
    assert_eq!(display.identify(), Ok(Identity::Expected));
    assert_eq!(opcodes(&panel), [0x66, 0x00, 0x66]);
    // Two for each write of R66h, and one for the index and its answer.
    assert_eq!(panel.traffic().transactions, 5);
    assert_eq!(panel.violations(), []);
}

#[test]
fn the_panel_supply_comes_on_after_the_reset_and_before_sleep_out() {
    let panel = Panel::new(Model::Ssd1355);
    let builder = Builder::new(Ssd1355::default(), bus::spi(panel.spi(), panel.dc()));
    let mut display = builder.reset_pin(panel.reset()).build().unwrap();

    let failed = display.power_on(|| Err(()), &mut panel.delay());
    assert_eq!(
        (failed, display.power()),
        (Err(Error::Bus(BusError::Supply)), Power::Off)
    );

    let (began, mut seen) = (panel.now(), None);
    let supply_on = || {
        let high = panel.reset().is_high();
        high.map(|high| seen = Some((high, panel.now() - began, opcodes(&panel))))
    };
    display.power_on(supply_on, &mut panel.delay()).unwrap();
    // The pulse takes 30 ms, and a start-up after a failed one waits 10 ms first.
    assert_eq!(seen, Some((true, Duration::from_millis(40), vec![])));
    assert_eq!(opcodes(&panel).last(), Some(&0x11));
    assert_eq!(panel.violations(), []);
}
