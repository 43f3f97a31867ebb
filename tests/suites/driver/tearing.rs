//! Flushing on the tearing effect pulse.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::Rgb565;
use embedded_hal::digital::InputPin;
use embedded_hal_mock::eh1::{
    MockError,
    digital::{Mock as PinMock, State, Transaction},
};
use ramwr::{
    Builder, BusError, Error, Framebuffer, Polarity, TearMode,
    bus::Serial,
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::{Accepts, HasTearing},
    sim::{Model, Panel},
};

use crate::{
    rig::gc9a01a,
    rig::{rect, setups::Wires},
};

fn flushes_on_the_edge<C: HasTearing + Default + Accepts<ramwr::bus::wiring::Spi4, Rgb565>>(
    model: Model,
) {
    let panel = Panel::new(model);
    let (mut te, mut delay, mut memory) = (panel.te(), panel.delay(), [0; 33]);
    let mut display = Builder::new(C::default(), Serial(panel.interface()))
        .init(&mut delay)
        .unwrap();
    let mut framebuffer = Framebuffer::new(&mut memory, rect(0, 0, 8, 8)).unwrap();
    display.set_tearing_effect(true).unwrap();

    let mut last = None;
    for turn in 0..4 {
        framebuffer.invalidate();
        panel.take_commands();
        match turn % 2 {
            0 => framebuffer
                .flush_on_tear(&mut display, &mut te, &mut delay, 100)
                .unwrap(),
            _ => block_on(framebuffer.flush_on_tear_async(&mut display, &mut te)).unwrap(),
        }
        let sent = panel.take_commands()[0].time;
        assert_eq!((panel.now(), te.is_high()), (sent, Ok(true)), "{model:?}");
        // The pulse that is under way does not count.
        assert!(
            last.replace(sent)
                .is_none_or(|last| sent - last > Duration::from_millis(4)),
            "{model:?}"
        );
    }
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_flush_starts_on_the_edge_of_a_new_pulse() {
    flushes_on_the_edge::<Gc9a01a>(Model::Gc9a01a);
    flushes_on_the_edge::<Gc9308>(Model::Gc9308);
    flushes_on_the_edge::<Gc9201>(Model::Gc9201);
    flushes_on_the_edge::<Ssd1355>(Model::Ssd1355);
}

#[test]
fn the_pulse_can_be_moved_widened_and_inverted() {
    let (panel, mut display) = gc9a01a();
    display.set_tearing_effect(true).unwrap();
    display.set_tear_pulse(20, Polarity::ActiveLow).unwrap();
    display.set_tear_scanline(0x90).unwrap();
    assert_eq!(
        (panel.register(0xBA), panel.register(0x44)),
        (Some(vec![0x93]), Some(vec![0x00, 0x90]))
    );
    display
        .wait_for_tear(&mut panel.te(), &mut panel.delay(), 100)
        .unwrap();
    assert_eq!(panel.te().is_low(), Ok(true));
    block_on(display.wait_for_tear_async(&mut panel.te())).unwrap();
    assert_eq!(panel.te().is_low(), Ok(true));

    assert_eq!(
        display
            .set_tear_pulse(0, Polarity::ActiveLow)
            .unwrap_err()
            .to_string(),
        "width must be from 1 to 128"
    );
    assert_eq!(
        display.set_tear_scanline(248).unwrap_err().to_string(),
        "scanline must be from 0 to 247"
    );
    display.set_tear_mode(TearMode::FramesAndLines).unwrap();
    assert_eq!(panel.register(0x35), Some(vec![0x01]));
    assert!(matches!(
        display.wait_for_tear(&mut panel.te(), &mut panel.delay(), 100),
        Err(Error::Conflict(_))
    ));
    assert_eq!(panel.violations(), []);
}

#[test]
fn a_pulse_that_cannot_come_is_an_error_and_the_flush_is_kept_for_later() {
    let ((panel, mut display), mut memory) = (gc9a01a(), [0; 33]);
    let mut framebuffer = Framebuffer::new(&mut memory, rect(0, 0, 8, 8)).unwrap();
    assert!(matches!(
        block_on(display.wait_for_tear_async(&mut panel.te())),
        Err(Error::Conflict(_))
    ));
    display.set_tearing_effect(true).unwrap();

    let (start, mut unwired) = (panel.now(), panel.data(0));
    assert_eq!(
        framebuffer.flush_on_tear(&mut display, &mut unwired, &mut panel.delay(), 30),
        Err(Error::Timeout)
    );
    assert_eq!(panel.now() - start, Duration::from_millis(30));

    let mut broken = PinMock::new(&[
        Transaction::get(State::Low).with_error(MockError::Io(std::io::ErrorKind::Other))
    ]);
    assert_eq!(
        framebuffer.flush_on_tear(&mut display, &mut broken, &mut panel.delay(), 30),
        Err(BusError::TearPin.into())
    );
    broken.done();
    assert!(framebuffer.is_dirty());

    display.sleep(&mut panel.delay()).unwrap();
    assert_eq!(
        display.wait_for_tear(&mut panel.te(), &mut panel.delay(), 30),
        Err(Error::Asleep)
    );
}

#[test]
fn the_wait_first_restores_an_output_that_a_failure_left_off() {
    let wires = Wires {
        panel: Panel::new(Model::Gc9a01a),
        faults: Default::default(),
    };
    let (mut te, mut delay) = (wires.panel.te(), wires.panel.delay());
    let bus = ramwr::bus::spi(wires.spi(wires.panel.spi()), wires.panel.dc());
    let mut display = Builder::new(Gc9a01a::default(), bus)
        .init(&mut delay)
        .unwrap();
    display.set_tearing_effect(true).unwrap();
    for is_async in [false, true] {
        // 34h arrives, and 35h does not.
        wires
            .faults
            .fail_at
            .set(Some(wires.faults.events.get() + 1));
        assert!(display.set_tearing_effect(true).is_err());
        wires.panel.take_commands();
        let outcome = if is_async {
            block_on(display.wait_for_tear_async(&mut te))
        } else {
            display.wait_for_tear(&mut te, &mut delay, 50)
        };
        assert_eq!(outcome, Ok(()));
        assert!(
            wires
                .panel
                .take_commands()
                .iter()
                .any(|command| command.opcode == 0x35)
        );
    }
}
