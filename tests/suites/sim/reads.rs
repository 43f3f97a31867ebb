//! What the chips answer.

use embedded_hal::{
    digital::{InputPin, OutputPin},
    spi::{Operation, SpiDevice},
};
use ramwr::sim::{Model::*, ViolationKind, Wiring::*};

use crate::host::{Host, bits};

/// Writes and then reads in one transaction, with D/C low.
fn ask<const N: usize>(host: &Host, question: &[u8]) -> [u8; N] {
    let mut answer = [0; N];
    host.panel.dc().set_low().unwrap();
    host.panel
        .spi()
        .transaction(&mut [Operation::Write(question), Operation::Read(&mut answer)])
        .unwrap();
    answer
}

#[test]
fn galaxycore_ids_on_spi() {
    let host = Host::new(Gc9a01a);
    // A dummy clock, 00 9A 01, and the line left floating.
    assert_eq!(ask(&host, &[0x04]), [0x80, 0x4D, 0x00, 0xFF]);
    assert_eq!(
        [0xDA, 0xDB, 0xDC].map(|opcode| ask(&host, &[opcode])),
        [[0x00], [0x9A], [0x01]]
    );
    host.assert_clean();
}

#[test]
fn a_bit_banged_three_wire_read() {
    let host = Host::on(Gc9308, Spi3);
    let (mut sck, mut sda) = (host.panel.sck(), host.panel.sda());
    host.panel.cs().set_low().unwrap();
    let mut clock = |bit: bool| {
        sck.set_low().unwrap();
        sda.set_state(bit.into()).unwrap();
        sck.set_high().unwrap();
        u32::from(sda.is_high().unwrap())
    };
    for bit in bits(0x004 << 1, 10) {
        clock(bit);
    }
    assert_eq!((0..24).fold(0, |id, _| id << 1 | clock(false)), 0x00_9308);
    host.assert_clean();
}

#[test]
fn galaxycore_status_and_scanline_on_parallel() {
    let host = Host::on(Gc9a01a, I8080(8));
    assert_eq!(host.send(&[&[0x04]]).read(4)[1..], [0x00, 0x9A, 0x01]);
    assert_eq!(host.send(&[&[0x09]]).read(5)[1..], [0x00, 0x61, 0x00, 0x00]);
    host.send(&[
        &[0x36, 0x68],
        &[0x3A, 0x55],
        &[0x39],
        &[0x35, 0x01],
        &[0x11],
    ])
    .wait(5);
    assert_eq!(host.send(&[&[0x09]]).read(5)[1..], [0xB4, 0x5B, 0x02, 0x20]);
    // 5 ms is 74.4 of the 248 lines in a sixtieth of a second.
    assert_eq!(host.send(&[&[0x45]]).read(3)[1..], [0, 74]);
    host.assert_clean();
}

#[test]
fn gc9201_serial_reads() {
    let host = Host::new(Gc9201);
    assert_eq!(ask(&host, &[0x00]), [0xFF; 4]);
    host.send(&[
        &[0x20, 0, 0],
        &[0x21, 0, 0],
        &[0x22, 0xF8, 0x22],
        &[0x20, 0, 0],
        &[0x66, 0x00, 0x01],
    ]);
    assert_eq!(ask::<4>(&host, &[0x00])[2..], [0x92, 0x01]);
    assert_eq!(ask::<4>(&host, &[0x22])[2..], [0xF8, 0x22]);
    let mut answer = [0; 4];
    host.send(&[&[0x36]]).panel.dc().set_high().unwrap();
    host.panel.spi().read(&mut answer).unwrap();
    assert_eq!(answer[2..], [0x00, 0xAF]);
    host.send(&[&[0x66, 0x00, 0x00], &[0x13, 0x00, 0x03]])
        .assert_clean();

    let host = Host::on(Gc9201, SpiStartByte { id: true });
    assert_eq!(ask::<4>(host.send(&[&[0x00]]), &[0x77])[2..], [0x92, 0x01]);
    host.assert_clean();
}

#[test]
fn gc9201_parallel_reads() {
    let cases: [(_, &[u32]); 4] = [
        (I8080(8), &[0x92, 0x01]),
        (M6800(9), &[0x124, 0x002]),
        (M6800(16), &[0x9201]),
        (I8080(18), &[0x24802]),
    ];
    for (wiring, id) in cases {
        let host = Host::on(Gc9201, wiring);
        assert_eq!(host.send(&[&[0x00]]).read(id.len()), id);
        host.assert_clean();
    }
    // BGR swaps what is written, and a read does not move the counter.
    let host = Host::on(Gc9201, I8080(16));
    host.send(&[
        &[0x03, 0x10, 0x30],
        &[0x22, 0xF8, 0x00, 0x07, 0xE0],
        &[0x20, 0, 0],
        &[0x22],
    ]);
    assert_eq!(host.read(3)[1..], [0x001F, 0x001F]);
    host.assert_clean();
}

#[test]
fn ssd1355_status() {
    let host = Host::on(Ssd1355, M6800(8));
    let status = || {
        [0x04, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x52].map(|opcode| host.send(&[&[opcode]]).read(2)[1])
    };
    assert_eq!(status(), [0x00, 0x08, 0x00, 0x06, 0x00, 0x00, 0xF0]);
    host.send(&[
        &[0xFD, 0xB3],
        &[0xB1, 0x2E, 0x21, 0x93],
        &[0xB3, 0x01],
        &[0x51, 0x30],
        &[0x36, 0x88, 0x01],
    ]);
    host.send(&[
        &[0x3A, 0x05],
        &[0x37, 1],
        &[0x21],
        &[0x23],
        &[0x35, 0x01],
        &[0x11],
    ]);
    assert_eq!(status(), [0x09, 0x14, 0x88, 0x05, 0xB0, 0xC0, 0x30]);
    assert_eq!(host.send(&[&[0xB2]]).read(3)[1..], [0x21, 0x93]);
    // 01h leaves 36h and 3Ah alone.
    host.send(&[&[0x01]]);
    assert_eq!(status(), [0x00, 0x08, 0x88, 0x05, 0x00, 0x00, 0xF0]);
    host.assert_clean();
}

#[test]
fn ssd1355_ram_reads_have_18_bits() {
    type Words = &'static [u32];
    let cases: [(_, _, _, Words, Words); 3] = [
        (
            8,
            0x01,
            5,
            &[0xF8, 0x22, 0x05, 0x40],
            &[0xFC, 0x04, 0x10, 0x00, 0xA8, 0x00],
        ),
        (16, 0x11, 5, &[0xF822, 0x0540], &[0xFC04, 0x1000, 0xA800]),
        (18, 0x31, 6, &[0x3F042, 0x00A80], &[0x3F042, 0x00A80]),
    ];
    for (width, select, format, written, read) in cases {
        let host = Host::on(Ssd1355, I8080(width));
        host.send(&[&[0x36, 0x88, select], &[0x3A, format]])
            .window([3, 3], [4, 5])
            .words(true, written);
        assert_eq!(host.send(&[&[0x2E]]).read(read.len() + 1)[1..], *read);
        host.assert_clean();
    }
}

#[test]
fn reads_that_get_nothing_are_reported() {
    let host = Host::new(Ssd1355);
    assert_eq!(ask(&host, &[0x04]), [0xFF; 2]);
    assert_eq!(host.kinds(), [ViolationKind::InvalidRead]);
    assert_eq!(
        Host::new(Gc9a01a).send(&[&[0x04]]).kinds(),
        [ViolationKind::InvalidRead]
    );
    let host = Host::on(Gc9308, I8080(8));
    host.send(&[&[0xDA]]).read(3);
    assert_eq!(host.kinds(), [ViolationKind::InvalidRead]);
    let host = Host::on(Gc9201, SpiStartByte { id: false });
    assert_eq!(ask(&host, &[0x71]), [0xFF; 2]);
    assert_eq!(host.kinds(), [ViolationKind::InvalidRead]);
}

#[test]
fn clock_limits() {
    for (model, limit) in [
        (Gc9a01a, 100_000_000),
        (Gc9201, 40_000_000),
        (Ssd1355, 20_000_000),
    ] {
        let host = Host::new(model);
        host.panel.set_spi_clock(limit);
        host.assert_clean();
        host.panel.set_spi_clock(limit + 1);
        assert_eq!(host.kinds(), [ViolationKind::ClockTooFast]);
    }
    let host = Host::new(Gc9308);
    for (hz, kinds) in [
        (6_600_000, &[][..]),
        (7_000_000, &[ViolationKind::ClockTooFast]),
    ] {
        host.panel.set_spi_clock(hz);
        assert_eq!(ask(&host, &[0xDB]), [0x93]);
        assert_eq!(host.kinds(), kinds);
    }
}
