//! Cuts each wait short, beside the shortest wait that is fine.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use ramwr::sim::{Model, Model::*, ViolationKind::*};

use crate::host::{Host, MODELS, Script};

#[test]
fn reset_waits() {
    for (model, (low, after)) in
        MODELS
            .into_iter()
            .zip([(10_000, 120_000), (10_000, 120_000), (10, 50_000), (2, 2)])
    {
        for (low, after, kinds) in [
            (low, after, &[][..]),
            (low - 1, after, &[WaitTooShort]),
            (low, after - 1, &[WaitTooShort]),
        ] {
            let host = Host::new(model);
            host.panel.reset().set_low().unwrap();
            host.panel.delay().delay_us(low);
            host.panel.reset().set_high().unwrap();
            host.panel.delay().delay_us(after);
            host.send(if model == Gc9201 {
                &[&[0x00]]
            } else {
                &[&[0x13]]
            });
            assert_eq!(host.kinds(), kinds, "{model:?} {low} {after}");
        }
    }
    let host = Host::new(Ssd1355);
    host.panel.reset().set_low().unwrap();
    assert_eq!(host.send(&[&[0x11]]).kinds(), [WaitTooShort]);
    assert!(host.panel.is_asleep());
}

#[test]
fn command_waits() {
    let cases: [(Model, Script, u32, &[u8]); 7] = [
        (Gc9a01a, &[&[0x11]], 5, &[0x13]),
        (Gc9308, &[&[0x11]], 120, &[0x10]),
        (Gc9a01a, &[&[0x01]], 120, &[0x13]),
        (Gc9201, &[&[0x0F, 7, 0], &[0x0F, 7, 1]], 10, &[0x00]),
        (
            Gc9201,
            &[&[0x07, 0, 0x17], &[0x07, 0, 0]],
            100,
            &[0x10, 0, 1],
        ),
        (
            Gc9201,
            &[&[0x10, 0, 1], &[0x10, 0, 0]],
            50,
            &[0x07, 0, 0x17],
        ),
        (Gc9308, &[&[0x10]], 5, &[0x13]),
    ];
    for (model, first, ms, next) in cases {
        assert_eq!(
            Host::new(model).send(first).wait(ms).send(&[next]).kinds(),
            []
        );
        assert_eq!(
            Host::new(model)
                .send(first)
                .wait(ms - 1)
                .send(&[next])
                .kinds(),
            [WaitTooShort]
        );
    }
}
