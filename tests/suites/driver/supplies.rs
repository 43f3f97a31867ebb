//! The order in which an SSD1355's supplies are switched off (section 8.9).

use std::task::{Context, Waker};

use ramwr::{
    Builder, Power, bus,
    chips::Ssd1355,
    sim::{Model, Wiring},
};

use crate::rig::{
    Options,
    wires::{Clock, Cut},
};

#[test]
fn the_chip_sleeps_before_vcc_goes_wherever_a_start_was_cut_short() {
    let wires = Options::default().wires(Model::Ssd1355, Wiring::Spi4);
    let (panel, faults, clock) = (&wires.panel, &wires.faults, &mut Clock(wires.panel.delay()));
    let bus = bus::spi(wires.spi(panel.spi()), panel.dc());
    let builder = Builder::new(Ssd1355::default(), bus).reset_pin(panel.reset());
    let mut display = builder.buffer(vec![0; 50_000]).build().unwrap();
    let vcc_on = || Ok::<(), ()>(());
    let vcc_off = || panel.is_asleep().then_some(()).ok_or(());
    faults.cut.set(Cut::After);

    for was_running in [false, true] {
        for polls in 1.. {
            if was_running {
                display.power_on(vcc_on, clock).unwrap();
            }
            let mut start = Box::pin(display.power_on_async(vcc_on, clock));
            let context = &mut Context::from_waker(Waker::noop());
            let finished = (0..polls).any(|_| start.as_mut().poll(context).is_ready());
            drop(start);
            assert_eq!(display.power_off(vcc_off, clock), Ok(()), "{polls} polls");
            assert_eq!(display.power(), Power::Off);
            let waits = panel.take_violations().into_iter();
            assert_eq!(waits.filter(|v| v.to_string().contains("reset")).count(), 0);
            if finished {
                break;
            }
        }
    }

    // A chip that has been switched off may have no logic supply either.
    panel.take_traffic();
    display.power_off(vcc_off, clock).unwrap();
    assert_eq!(panel.traffic().bytes, 0);
}
