//! Provokes each report, beside the nearest traffic that is fine.

use embedded_hal::{
    digital::OutputPin,
    spi::{Operation, SpiDevice},
};
use ramwr::sim::{Model, Model::*, Panel, ViolationKind, ViolationKind::*, Wiring::*};

use crate::host::{Host, MODELS, Script, area};

const UNLOCK: Script = &[
    &[0xFE],
    &[0xEF],
    &[0x84, 0x61],
    &[0x89, 0x02],
    &[0x8A, 0x40],
];

#[track_caller]
fn check(model: Model, script: Script, kinds: &[ViolationKind]) {
    assert_eq!(
        Host::new(model).send(script).kinds(),
        kinds,
        "{model:?} {script:02X?}"
    );
}

#[test]
fn parameter_counts() {
    check(Gc9a01a, &[&[0x36]], &[ParameterCount]);
    check(Gc9a01a, &[&[0x36, 0, 0], &[0x13]], &[ParameterCount]);
    check(
        Gc9a01a,
        &[&[0x33, 0, 0, 0, 240], &[0x33, 0, 0, 0, 240, 0, 0]],
        &[],
    );
    check(Gc9a01a, &[&[0x33, 0, 0, 0, 240, 0]], &[ParameterCount]);
    check(
        Gc9308,
        &[&[0xFE], &[0xEF], &[0xE8, 0x11]],
        &[ParameterCount],
    );
    check(Gc9201, &[&[0x13, 0x00]], &[ParameterCount]);
    check(Ssd1355, &[&[0x36, 0x88]], &[ParameterCount]);
    let host = Host::new(Ssd1355);
    host.words(true, &[1, 2]);
    assert_eq!(host.kinds(), [ParameterCount]);
    let host = Host::on(Gc9201, SpiStartByte { id: false });
    host.words(false, &[0x22]);
    assert_eq!(host.kinds(), [ParameterCount]);
}

#[test]
fn locks() {
    let host = Host::new(Gc9a01a);
    assert_eq!(
        host.send(&[&[0xEF], &[0xEB, 0x14], &[0xC3, 0x13]]).kinds(),
        [LockedCommand]
    );
    assert_eq!(host.panel.register(0xC3), None);
    check(
        Gc9a01a,
        &[&[0xFE], &[0x13], &[0xEF], &[0x84, 0x40]],
        &[LockedCommand],
    );
    check(
        Gc9308,
        &[
            &[0xFE],
            &[0xEF],
            &[0xC3, 0x20],
            &[0xFE],
            &[0xEE],
            &[0xC4, 0x03],
        ],
        &[LockedCommand],
    );
    check(Ssd1355, &[&[0xCA, 0x7F]], &[LockedCommand]);
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0xFD, 0xB0], &[0xCA, 0x7F]],
        &[LockedCommand],
    );
    check(
        Ssd1355,
        &[&[0xFD, 0x16], &[0xFD, 0xB3], &[0x29]],
        &[LockedCommand; 2],
    );
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0xFD, 0x16], &[0xFD, 0x12], &[0xCA, 0x7F]],
        &[],
    );
}

#[test]
fn unknown_opcodes_and_nop() {
    check(Gc9a01a, &[&[0x2E]], &[UnknownOpcode]);
    check(Gc9201, &[&[0x2C, 0, 0]], &[UnknownOpcode]);
    check(Ssd1355, &[&[0x5C]], &[UnknownOpcode]);
    for (model, kinds) in MODELS.into_iter().zip([&[Nop][..], &[Nop], &[], &[]]) {
        check(model, &[&[0x00]], kinds);
    }
}

#[test]
fn prohibited_values() {
    let galaxy: Script = &[
        &[0x30, 0, 0, 0, 240],
        &[0x33, 0, 1, 0, 240],
        &[0x33, 0, 0, 0, 200, 0, 39],
        &[0x37, 0, 240],
        &[0x3A, 0x67],
        &[0x44, 2, 0],
        &[0xA7, 0x49],
        &[0xB5, 8, 1, 20],
        &[0xB6, 0, 0, 0x1E],
        &[0xE8, 0x54],
        &[0xE9, 0x03],
        &[0xF6, 0xCC],
    ];
    let gc9201: Script = &[
        &[0x01, 0, 0],
        &[0x02, 1, 1],
        &[0x08, 9, 8],
        &[0x0B, 0x01, 0],
        &[0x0C, 0, 3],
        &[0x0F, 15, 1],
        &[0x14, 0, 15],
        &[0x30, 0, 1],
        &[0x33, 0, 220],
    ];
    let ssd1355: Script = &[
        &[0x30, 0, 160],
        &[0x33, 1, 160, 0],
        &[0x36, 0, 0x21],
        &[0x37, 160],
        &[0x3A, 3],
        &[0xB1, 0, 0, 0],
        &[0xC8, 160],
        &[0xCA, 14],
        &[0xCD, 0x71],
        &[0xCD, 0x24],
        &[0xD2, 0x0B],
        &[0xFD, 0x00],
    ];
    for (model, unlock, commands) in [
        (Gc9a01a, UNLOCK, galaxy),
        (Gc9201, &[], gc9201),
        (Ssd1355, &[&[0xFD, 0xB3]], ssd1355),
    ] {
        for command in commands {
            check(model, &[unlock, &[command]].concat(), &[ProhibitedValue]);
        }
    }
    check(Gc9201, &[&[0x34, 0, 5], &[0x35, 0, 6]], &[ProhibitedValue]);
    check(Gc9201, &[&[0x35, 0, 9], &[0x34, 0, 5], &[0x35, 0, 2]], &[]);
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0x28], &[0xC8, 1], &[0x11]],
        &[ProhibitedValue],
    );
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0x28], &[0xC8, 1], &[0xCA, 158], &[0x11]],
        &[],
    );
    // 128 rows at an offset of 144 lie on COM16 to COM143 with A7 clear, and wrap with A7 set.
    let offset: &[&[u8]] = &[&[0xFD, 0xB3], &[0x28], &[0xCA, 127], &[0xC8, 144], &[0x11]];
    let reversed = [offset, &[&[0x36, 0x88, 0x01]]].concat();
    check(Ssd1355, offset, &[]);
    check(Ssd1355, &reversed, &[ProhibitedValue]);
    check(Ssd1355, &[&reversed[..], &[&[0xC8, 16]]].concat(), &[]);
}

#[test]
fn the_galaxycore_software_reset_restores_nothing() {
    let host = Host::new(Gc9a01a);
    host.send(UNLOCK)
        .send(&[&[0x36, 0x68], &[0x01]])
        .wait(120)
        .send(&[&[0xC3, 0x13]]);
    assert_eq!(host.panel.register(0x36), Some(vec![0x68]));
    assert_eq!(host.kinds(), [LockedCommand]);
}

#[test]
fn windows_out_of_range() {
    for (model, last) in MODELS
        .into_iter()
        .zip([[239, 239], [319, 239], [175, 219], [127, 159]])
    {
        for (columns, rows) in [
            ([0, last[0] + 1], [0, 0]),
            ([0, 0], [0, last[1] + 1]),
            ([2, 1], [0, 0]),
        ] {
            let host = Host::new(model);
            host.window(columns, rows).words(true, &[0; 6]);
            assert_eq!(host.kinds(), [WindowOutOfRange], "{model:?}");
        }
    }
    check(
        Gc9308,
        &[&[0x36, 0x20], &[0x2A, 0, 0, 0, 239], &[0x2B, 0, 0, 1, 63]],
        &[],
    );
    check(Gc9308, &[&[0x36, 0x20], &[0x2C]], &[WindowOutOfRange]);
    check(Gc9201, &[&[0x37, 0, 1], &[0x22, 0, 0]], &[WindowOutOfRange]);
}

#[test]
fn only_the_galaxycore_dcs_chips_need_exact_windows() {
    for (model, strict) in MODELS.into_iter().zip([true, true, false, false]) {
        for (bytes, kind) in [(6, WindowNotFilled), (30, WindowOverrun)] {
            let host = Host::new(model);
            host.window([0, 1], [0, 1]).words(true, &vec![0; bytes]);
            assert_eq!(
                host.kinds(),
                Vec::from_iter(strict.then_some(kind)),
                "{model:?}"
            );
        }
    }
    let one_pixel: Script = &[
        &[0x2A, 0, 0, 0, 0],
        &[0x2B, 0, 0, 0, 0],
        &[0x2C],
        &[0x3C, 0, 0, 0],
    ];
    check(Gc9a01a, one_pixel, &[]);
    check(
        Gc9a01a,
        &[
            &[0xFE],
            &[0xEF],
            &[0x8A, 0x40],
            &[0xF6, 0xC6],
            &[0x2C],
            &[0x13],
        ],
        &[],
    );
}

#[test]
fn unpaired_addresses() {
    let (columns, rows): (&[u8], &[u8]) = (&[0x2A, 0, 0, 0, 1], &[0x2B, 0, 0, 0, 1]);
    check(Gc9a01a, &[columns, rows], &[]);
    check(Gc9a01a, &[columns], &[UnpairedAddress]);
    check(Gc9308, &[rows], &[UnpairedAddress]);
    check(Gc9308, &[rows, columns, &[0x13]], &[UnpairedAddress; 2]);
    check(Ssd1355, &[&[0x2B, 0, 1]], &[]);
    check(Gc9201, &[&[0x22, 0, 0], &[0x20, 0, 9], &[0x22, 0, 0]], &[]);
    check(
        Gc9201,
        &[&[0x22, 0, 0], &[0x21, 0, 9], &[0x22, 0, 0]],
        &[UnpairedAddress],
    );
}

#[test]
fn trickled_pixels() {
    let send = |model, hz: Option<u32>, chunk: usize, pause_ns: u32| {
        let host = Host::new(model);
        if let Some(hz) = hz {
            host.panel.set_spi_clock(hz);
        }
        host.window([0, 99], [0, 9]).panel.dc().set_high().unwrap();
        for bytes in [0; 3000].chunks(chunk) {
            host.panel
                .spi()
                .transaction(&mut [Operation::Write(bytes), Operation::DelayNs(pause_ns)])
                .unwrap();
        }
        host.kinds()
    };
    assert_eq!(send(Gc9a01a, None, 500, 0), []);
    assert_eq!(send(Gc9a01a, None, 3, 0), [TrickledPixels]);
    assert_eq!(send(Gc9308, None, 500, 4_000_000), [TrickledPixels]);
    // At 1 MHz, 500 bytes take those 4 ms.
    assert_eq!(send(Gc9308, Some(1_000_000), 500, 4_000_000), []);
    assert_eq!(send(Ssd1355, None, 3, 4_000_000), []);
}

#[test]
fn switching_on_over_noise() {
    assert_eq!(
        Host::new(Gc9a01a)
            .send(&[&[0x11]])
            .wait(5)
            .send(&[&[0x29]])
            .kinds(),
        [UnclearedRam]
    );
    check(Gc9308, &[&[0x29], &[0x11]], &[UnclearedRam]);
    check(
        Gc9201,
        &[&[0x11, 0x10, 0x3B], &[0x07, 0x10, 0x17]],
        &[UnclearedRam],
    );
    check(Ssd1355, &[&[0x11]], &[UnclearedRam]);
    check(Ssd1355, &[&[0x28], &[0x11]], &[]);
    let host = Host::new(Gc9a01a).with(|p| p.glass_area(area(239, 0, 1, 1)));
    host.window([0, 0], [0, 0]).words(true, &[0; 3]);
    host.send(&[&[0x29], &[0x11]]).assert_clean();
}

#[test]
fn formats_that_the_bus_lacks() {
    let cases: [(Model, _, Script); 6] = [
        (Gc9a01a, I8080(8), &[&[0x3A, 0x03]]),
        (Gc9308, I8080(9), &[&[0x3A, 0x55]]),
        (
            Gc9308,
            Spi4,
            &[&[0xFE], &[0xEF], &[0x89, 0x02], &[0xE9, 0x09]],
        ),
        (Gc9201, Spi4, &[&[0x03, 0x03, 0x30]]),
        (Ssd1355, I8080(18), &[&[0x36, 0, 0x31], &[0x3A, 0x05]]),
        (Ssd1355, I8080(16), &[]),
    ];
    for (model, wiring, script) in cases {
        let host = Host::on(model, wiring);
        host.send(script)
            .window([0, 0], [0, 0])
            .words(true, &[0; 2]);
        assert_eq!(host.kinds(), [UnsupportedFormat], "{:?}", host.panel);
    }
}

#[test]
fn states_and_orders() {
    check(Ssd1355, &[&[0x36, 0xA8, 0x01]], &[VerticalIncrement]);
    check(Gc9201, &[&[0x10, 0, 1], &[0x20, 0, 5]], &[AddressInStandby]);
    check(Gc9201, &[&[0x10, 0, 1], &[0x22, 0, 0]], &[AddressInStandby]);
    check(Gc9201, &[&[0x07, 0, 0x17], &[0x10, 0, 1]], &[WrongOrder]);
    check(Gc9201, &[&[0x0C, 1, 0x10], &[0x22, 0, 0]], &[WrongOrder]);
    check(Gc9a01a, &[&[0x12], &[0x37, 0, 1]], &[WrongOrder]);
    check(Gc9a01a, &[&[0x3C, 0, 0, 0]], &[WrongOrder]);
    check(
        Gc9a01a,
        &[&[0xFE], &[0xEF], &[0x8A, 0x40], &[0xF6, 0xC6], &[0x2C, 0]],
        &[WrongOrder],
    );
    check(Ssd1355, &[&[0x51, 0x80]], &[WrongOrder]);
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0xBA, 1], &[0xBB, 2], &[0xBC, 3]],
        &[],
    );
    check(
        Ssd1355,
        &[&[0xFD, 0xB3], &[0xBA, 1], &[0xBB, 2]],
        &[WrongOrder],
    );
    check(Ssd1355, &[&[0xFD, 0xB3], &[0xBC, 3]], &[WrongOrder]);
    let regulator_off: Script = &[&[0xFD, 0xB3], &[0x28], &[0xB3, 0x02], &[0x11]];
    check(Ssd1355, regulator_off, &[WrongOrder]);
    Host::new(Ssd1355)
        .with(Panel::external_vdd)
        .send(regulator_off)
        .assert_clean();
}

#[test]
fn burning_otp() {
    // Each step in turn is left out, and then none.
    for skipped in 0..=6 {
        let host = Host::new(Ssd1355);
        let step = |n, action: &dyn Fn()| {
            if n != skipped {
                action();
            }
        };
        step(0, &|| _ = host.reset());
        host.send(&[&[0xFD, 0xB3]]);
        step(1, &|| _ = host.send(&[&[0xD2, 0x67]]));
        host.send(&[&[0xB1, 0x2B]]);
        step(2, &|| host.panel.vpp().set_high().unwrap());
        host.words(true, &[0x21, 0x93]);
        step(3, &|| _ = host.wait(1));
        step(4, &|| host.panel.vpp().set_low().unwrap());
        step(5, &|| _ = host.send(&[&[0x01]]));
        assert_eq!(
            host.kinds(),
            Vec::from_iter((skipped < 6).then_some(OtpSequence)),
            "{skipped}"
        );
        host.panel.power_cycle();
        let burnt = if (2..=4).contains(&skipped) {
            [0, 0]
        } else {
            [0x21, 0x93]
        };
        assert_eq!(host.panel.otp(), Some(burnt));
    }
    let host = Host::new(Ssd1355);
    host.panel.vpp().set_high().unwrap();
    host.panel.vpp().set_low().unwrap();
    assert_eq!(host.kinds(), [OtpSequence]);
}

#[test]
fn wrong_wirings() {
    let lacking = [
        (Gc9a01a, M6800(8)),
        (Gc9308, SpiStartByte { id: false }),
        (Gc9201, I8080(12)),
        (Ssd1355, I8080(9)),
    ];
    for (model, wiring) in lacking {
        assert_eq!(Host::on(model, wiring).kinds(), [WrongWiring]);
    }
    assert_eq!(
        Host::new(Gc9201)
            .with(|p| p.glass_area(area(1, 0, 176, 220)))
            .kinds(),
        [WrongWiring]
    );
    for wiring in [I8080(8), SpiStartByte { id: true }] {
        let host = Host::on(Gc9201, wiring);
        host.panel.spi().write(&[0x70, 0x00, 0x13]).unwrap();
        assert_eq!(host.kinds(), [WrongWiring]);
        assert_eq!(host.panel.take_commands(), []);
    }
}
