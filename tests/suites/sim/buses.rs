//! Every wiring and pixel format, from pin or bit level.

use core::cell::RefCell;
use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, WriteOnlyDataCommand};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666, Rgb888},
    prelude::*,
};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use embedded_hal_bus::spi::RefCellDevice;
use ramwr::sim::{Model, Model::*, Panel, ViolationKind, Wiring, Wiring::*};

use crate::host::{Host, Script, bits};

const RGB565: [Rgb565; 3] = [
    Rgb565::new(31, 1, 2),
    Rgb565::new(0, 42, 0),
    Rgb565::new(16, 0, 31),
];
const RGB666: [Rgb666; 3] = [
    Rgb666::new(63, 1, 2),
    Rgb666::new(0, 42, 0),
    Rgb666::new(32, 0, 63),
];
const BYTES_565: &[u32] = &[0xF8, 0x22, 0x05, 0x40, 0x80, 0x1F];
const WORDS_565: &[u32] = &[0xF822, 0x0540, 0x801F];
const BYTES_666: &[u32] = &[0xFC, 0x04, 0x08, 0x00, 0xA8, 0x00, 0x80, 0x00, 0xFC];
const PACKED_666: &[u32] = &[0xFC04, 0x0800, 0xA800, 0x8000, 0xFC00];
const HALVES_666: &[u32] = &[0x1F8, 0x042, 0x005, 0x080, 0x100, 0x03F];
const WORDS_666: &[u32] = &[0x3F042, 0x00A80, 0x2003F];

/// Three pixels, an odd number, as `words` on each of `wirings`.
#[track_caller]
fn check(
    model: Model,
    wirings: &[Wiring],
    setup: Script,
    words: &[u32],
    colors: [impl Into<Rgb888>; 3],
) {
    let colors = colors.map(Into::into);
    for &wiring in wirings {
        let host = Host::on(model, wiring);
        host.send(setup).window([5, 7], [9, 9]).words(true, words);
        assert_eq!(
            [5, 6, 7].map(|x| host.ram(x, 9)),
            colors,
            "{:?}",
            host.panel
        );
        host.assert_clean();
    }
}

#[test]
fn galaxycore_dcs_formats() {
    let rgb444 = [
        Rgb888::new(255, 17, 34),
        Rgb888::new(0, 170, 0),
        Rgb888::new(136, 0, 255),
    ];
    for model in [Gc9a01a, Gc9308] {
        let bytes = [Spi4, Spi3, I8080(8), I8080TypeII(8)];
        check(
            model,
            &[Spi4, Spi3],
            &[&[0x3A, 0x03]],
            &[0xF1, 0x20, 0xA0, 0x80, 0xF0],
            rgb444,
        );
        check(model, &bytes, &[&[0x3A, 0x55]], BYTES_565, RGB565);
        check(
            model,
            &[I8080(16), I8080(18), I8080TypeII(18)],
            &[&[0x3A, 0x55]],
            WORDS_565,
            RGB565,
        );
        check(model, &bytes, &[], BYTES_666, RGB666);
        check(model, &[I8080(9), I8080TypeII(9)], &[], HALVES_666, RGB666);
        check(
            model,
            &[I8080(16), I8080TypeII(16)],
            &[],
            PACKED_666,
            RGB666,
        );
        check(model, &[I8080(18), I8080TypeII(18)], &[], WORDS_666, RGB666);
    }
}

#[test]
fn gc9201_formats() {
    let bytes = [
        Spi4,
        Spi3,
        SpiStartByte { id: false },
        SpiStartByte { id: true },
        I8080(8),
        M6800(8),
    ];
    let check = |wirings: &[Wiring], entry: u8, words: &[u32], colors: [Rgb888; 3]| {
        check(
            Gc9201,
            wirings,
            &[&[0x01, 0x01, 0x1C], &[0x03, entry, 0x30]],
            words,
            colors,
        );
    };
    let (rgb565, rgb666) = (RGB565.map(Into::into), RGB666.map(Into::into));
    check(&bytes, 0x10, BYTES_565, rgb565);
    check(&bytes, 0x12, BYTES_666, rgb666);
    check(&[I8080(16), M6800(16)], 0x10, WORDS_565, rgb565);
    check(
        &[I8080(16), M6800(16)],
        0x13,
        &[3, 0xF042, 0, 0x0A80, 2, 0x003F],
        rgb666,
    );
    check(&[I8080(9), M6800(9)], 0x10, HALVES_666, rgb666);
    check(&[I8080(18), M6800(18)], 0x10, WORDS_666, rgb666);
}

#[test]
fn ssd1355_formats() {
    let bytes = [Spi4, Spi3, I8080(8), M6800(8)];
    check(Ssd1355, &bytes, &[&[0x3A, 0x05]], BYTES_565, RGB565);
    check(Ssd1355, &bytes, &[], BYTES_666, RGB666);
    check(
        Ssd1355,
        &[I8080(16), M6800(16)],
        &[&[0x36, 0, 0x11], &[0x3A, 0x05]],
        WORDS_565,
        RGB565,
    );
    check(
        Ssd1355,
        &[I8080(16), M6800(16)],
        &[&[0x36, 0, 0x11]],
        PACKED_666,
        RGB666,
    );
    check(
        Ssd1355,
        &[I8080(18), M6800(18)],
        &[&[0x36, 0, 0x31]],
        WORDS_666,
        RGB666,
    );
}

#[test]
fn every_six_bit_level_widens_as_in_embedded_graphics() {
    let host = Host::new(Gc9a01a);
    host.window([0, 63], [0, 0])
        .words(true, &Vec::from_iter((0..64 * 3).map(|n| (n / 3) << 2 | 3)));
    for n in 0..64 {
        assert_eq!(host.ram(n.into(), 0), Rgb888::from(Rgb666::new(n, n, n)));
    }
}

#[test]
fn nine_bit_words_packed_into_bytes() {
    let host = Host::on(Gc9a01a, Spi3);
    // 0 00110110, 1 01001000, and six bits that chip select cuts off.
    host.panel.spi().write(&[0x1B, 0x52, 0x00]).unwrap();
    host.panel.spi().write(&[0x1D, 0x55, 0x40]).unwrap();
    assert_eq!(host.panel.register(0x36), Some(vec![0x48]));
    assert_eq!(host.panel.register(0x3A), Some(vec![0x55]));
    host.assert_clean();
    host.panel.spi().write(&[0x1B, 0x52, 0x00, 0x00]).unwrap();
    assert_eq!(host.kinds(), [ViolationKind::Nop]);
}

/// Bit-bangs `count` clocks in one transaction, with `second` on the D/C pin.
fn two_lanes(panel: &Panel, first: u32, second: u32, count: u32) {
    panel.cs().set_low().unwrap();
    for (a, b) in bits(first, count).zip(bits(second, count)) {
        panel.sda().set_state(a.into()).unwrap();
        panel.dc().set_state(b.into()).unwrap();
        panel.sck().set_high().unwrap();
        panel.sck().set_low().unwrap();
    }
    panel.cs().set_high().unwrap();
}

#[test]
fn two_data_lanes() {
    let host = Host::on(Gc9308, Spi3);
    host.send(&[
        &[0xFE],
        &[0xEF],
        &[0x89, 0x02],
        &[0x3A, 0x55],
        &[0xE9, 0x08],
    ])
    .window([0, 0], [0, 0]);
    two_lanes(&host.panel, 0x1F8, 0x122, 9);
    host.send(&[&[0x3A, 0x66], &[0xE9, 0x09]])
        .window([1, 1], [0, 0]);
    two_lanes(&host.panel, 0x3F8, 0x242, 10);
    host.send(&[&[0x29]]).assert_clean();
    assert_eq!(
        [host.ram(0, 0), host.ram(1, 0)],
        [RGB565[0].into(), RGB666[0].into()]
    );

    host.window([1, 1], [0, 0]);
    two_lanes(&host.panel, 0x3F8, 0x042, 10);
    assert_eq!(host.kinds(), [ViolationKind::WrongWiring]);
}

#[test]
fn a_cut_byte_is_dropped_and_a_cut_command_keeps_what_arrived() {
    let host = Host::new(Gc9a01a);
    host.send(&[&[0x36]]);
    two_lanes(&host.panel, 0x1F, 0x1F, 5);
    two_lanes(&host.panel, 0x48, 0xFF, 8);
    assert_eq!(host.panel.register(0x36), Some(vec![0x48]));
    host.send(&[&[0x30, 0, 1, 0, 2], &[0x30, 0, 9], &[0x13]]);
    assert_eq!(host.panel.register(0x30), Some(vec![0, 9, 0, 2]));
    assert_eq!(host.kinds(), [ViolationKind::ParameterCount]);
}

#[test]
fn a_cut_pixel_does_not_spoil_the_next_stream() {
    for (model, whole) in [(Ssd1355, &[0x00, 0xFC, 0x00][..]), (Gc9201, &[0x07, 0xE0])] {
        let host = Host::new(model);
        host.window([0, 127], [0, 0]).words(true, &[0xFF]);
        assert_eq!(host.kinds(), [ViolationKind::IncompletePixel]);
        host.window([0, 127], [0, 0]).words(true, whole);
        assert_eq!(
            host.ram(if model == Gc9201 { 175 } else { 0 }, 0),
            Rgb888::GREEN
        );
        host.assert_clean();
    }
}

#[test]
fn gc9201_resynchronises_on_exactly_four_zeros() {
    for wiring in [I8080(8), M6800(9)] {
        // Nothing lost, half an index, half a value, half a pixel.
        for (index, stray) in [
            (0x00, None),
            (0x00, Some(false)),
            (0x13, Some(true)),
            (0x22, Some(true)),
        ] {
            for zeros in [4, 5, 8] {
                let host = Host::on(Gc9201, wiring);
                host.send(&[&[index]]);
                if let Some(data) = stray {
                    host.words(data, &[0]);
                }
                assert_eq!(host.kinds().is_empty(), stray.is_none());
                host.words(false, &[0, 0x22]);
                host.words(false, &vec![0; zeros]);
                host.panel.take_violations();
                let in_step = host.send(&[&[0x13, 0x00, 0x03]]).kinds().is_empty();
                assert_eq!(in_step, zeros != 5);
                assert_eq!(host.panel.register(0x13) == Some(vec![0x00, 0x03]), in_step);
            }
        }
        let host = Host::on(Gc9201, wiring);
        host.send(&[&[0x22]]).words(true, &[0xFF]);
        host.send(&[&[0x13, 0x00, 0x03]]);
        assert!(host.kinds().contains(&ViolationKind::OutOfStep));
        assert_eq!(host.panel.register(0x13), None);
    }
}

#[test]
fn the_interface_treats_formats_as_the_real_ones_do() {
    let parameters = |wiring| {
        let panel = Panel::new(Gc9a01a).wiring(wiring);
        let mut bus = panel.interface();
        embassy_futures::block_on(AsyncWriteOnlyDataCommand::send_commands(
            &mut bus,
            DataFormat::U8(&[0x33]),
        ))
        .unwrap();
        let mut send = |format| WriteOnlyDataCommand::send_data(&mut bus, format).unwrap();
        let (mut big, mut little, mut iter) = ([0x0102], [0x0304], [0x0506].into_iter());
        send(DataFormat::U16BE(&mut big));
        send(DataFormat::U16LE(&mut little));
        send(DataFormat::U16BEIter(&mut iter));
        send(DataFormat::U8(&[7]));
        assert_eq!(panel.traffic().transactions, 5);
        (
            panel.take_commands().remove(0).parameters,
            panel.traffic().bytes,
        )
    };
    assert_eq!(parameters(Spi4), (vec![1, 2, 4, 3, 5, 6, 7], 8));
    assert_eq!(parameters(I8080(8)), (vec![1, 2, 4, 3, 5, 6, 7], 8));
    assert_eq!(parameters(I8080(16)), (vec![2, 4, 6, 7], 10));
}

#[test]
fn panels_share_a_bus_reset_and_clock() {
    let left = Host::new(Gc9a01a);
    let right = Panel::new(Gc9308).sharing_wires_with(&left.panel);
    let bus = RefCell::new(left.panel.spi_bus());
    for (panel, madctl) in [(&left.panel, 0x08), (&right, 0x80)] {
        let mut spi = RefCellDevice::new(&bus, panel.cs(), panel.delay()).unwrap();
        left.panel.dc().set_low().unwrap();
        spi.write(&[0x36]).unwrap();
        left.panel.dc().set_high().unwrap();
        spi.write(&[madctl]).unwrap();
    }
    assert_eq!(
        [left.panel.register(0x36), right.register(0x36)],
        [Some(vec![0x08]), Some(vec![0x80])]
    );
    assert_eq!(right.traffic().bytes, 2);
    left.reset();
    assert_eq!(
        [left.panel.register(0x36), right.register(0x36)],
        [None, None]
    );
    assert_eq!(right.now().as_millis(), 130);
    assert_eq!(right.violations(), []);
}

#[test]
fn a_parallel_chip_select_counts_once_it_is_taken() {
    let host = Host::on(Ssd1355, I8080(8));
    let mut cs = host.panel.cs();
    assert_eq!(host.send(&[&[0x3A, 0x05]]).panel.register(0x3A), None);
    cs.set_low().unwrap();
    assert_eq!(
        host.send(&[&[0x3A, 0x05]]).panel.register(0x3A),
        Some(vec![0x05])
    );
}
