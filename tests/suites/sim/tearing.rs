//! The TE pin on the virtual clock.

use embedded_hal::{delay::DelayNs, digital::InputPin};
use ramwr::sim::Model::*;

use crate::host::Host;

/// Polls for the next change of TE to `level`, for up to 50 ms. Gives its time in microseconds.
fn next(host: &Host, level: bool) -> Option<u128> {
    let (mut te, mut delay) = (host.panel.te(), host.panel.delay());
    let mut last = te.is_high().unwrap();
    (0..50_000).find_map(|_| {
        delay.delay_ns(900);
        let now = te.is_high().unwrap();
        (core::mem::replace(&mut last, now) != now && now == level)
            .then(|| host.panel.now().as_micros())
    })
}

/// The pulse's width and its period.
fn pulse(host: &Host, active: bool) -> (u128, u128) {
    let [start, end, again] = [active, !active, active].map(|level| next(host, level).unwrap());
    (end - start, again - start)
}

#[track_caller]
fn assert_near((width, period): (u128, u128), expected: (u128, u128)) {
    assert!(
        width.abs_diff(expected.0) <= 2 && period.abs_diff(expected.1) <= 2,
        "{width} {period}"
    );
}

#[test]
fn frame_rates_follow_the_datasheets() {
    // 78.64 Hz, and 11 lines of 248.
    let host = Host::new(Gc9308).start();
    host.send(&[&[0xBA, 0x0A], &[0x35, 0x00]]);
    assert_near(pulse(&host, true), (564, 12_716));
    host.send(&[&[0xBA, 0x8A], &[0xE8, 0x13, 0x40]]);
    assert_near(pulse(&host, false), (770, 17_364));
    // 71 Hz, and 16 lines of 236.
    assert_near(pulse(&Host::new(Gc9201).start(), true), (955, 14_084));
    // 91 clocks a row at 1.43 MHz, and 160 rows.
    assert_near(
        pulse(Host::new(Ssd1355).start().send(&[&[0x35, 0x00]]), true),
        (64, 10_182),
    );
}

#[test]
fn scanline_and_horizontal_pulses() {
    let host = Host::new(Gc9a01a).start();
    let start = next(host.send(&[&[0x35, 0x00]]), true).unwrap();
    let moved = next(host.send(&[&[0x44, 0, 124]]), true).unwrap();
    assert!((moved - start).abs_diff(8_333) <= 2);
    host.send(&[&[0x34], &[0x35, 0x01]]).wait(1);
    assert_near(pulse(&host, true), (17, 67));
}

#[test]
fn te_is_still_when_off_or_asleep() {
    let host = Host::new(Gc9a01a).start();
    assert_eq!(next(&host, true), None);
    assert_eq!(next(host.send(&[&[0x35, 0x00], &[0x10]]), true), None);
}

#[cfg(feature = "async")]
#[test]
fn an_async_wait_moves_the_clock_to_the_edge() {
    use embassy_futures::{block_on, poll_once};
    use embedded_hal_async::digital::Wait;

    let host = Host::new(Gc9308).start();
    let mut te = host.panel.te();
    assert!(poll_once(te.wait_for_rising_edge()).is_pending());
    host.send(&[&[0x35, 0x00]]);
    let [first, second] = [(); 2].map(|()| {
        block_on(te.wait_for_rising_edge()).unwrap();
        host.panel.now()
    });
    assert_eq!((second - first).as_micros(), 12_715);
}
