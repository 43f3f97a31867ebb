use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use embedded_hal_mock::eh1::{
    delay::{CheckedDelay, NoopDelay, Transaction as Wait},
    digital::{Mock as PinMock, State, Transaction as Edge},
    spi::{Mock as SpiMock, Transaction},
};
use ramwr::{
    Builder, Color, Display, Error, Framebuffer, Renderer, Rgb444, Rotation, Step,
    bus::{self, SPIInterface, Serial, wiring::Spi4},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::Accepts,
};

use crate::{Gate, Gated, rect};

/// Commands and their data.
type Traffic<'a> = &'a [(u8, &'a [u8])];
type Screen<C, P> =
    Display<Serial<SPIInterface<Gated<SpiMock<u8>>, Gated<PinMock>>>, C, ramwr::NoReset, P>;

fn device<W: Copy + std::fmt::Debug + PartialEq>(transactions: &[&[&[W]]]) -> SpiMock<W> {
    let transaction = |writes: &&[&[W]]| {
        let writes = writes
            .iter()
            .map(|words| Transaction::write_vec(words.to_vec()));
        [Transaction::transaction_start()]
            .into_iter()
            .chain(writes)
            .chain([Transaction::transaction_end()])
            .collect::<Vec<_>>()
    };
    SpiMock::new(
        &transactions
            .iter()
            .flat_map(transaction)
            .collect::<Vec<_>>(),
    )
}

fn mocks(traffic: Traffic<'_>) -> (SpiMock<u8>, PinMock) {
    let writes: Vec<(State, &[u8])> = traffic
        .iter()
        .flat_map(|(opcode, data)| {
            [
                (State::Low, std::slice::from_ref(opcode)),
                (State::High, *data),
            ]
        })
        // A blocking write is at most 4,096 bytes, and a split one ends on a whole pixel.
        .flat_map(|(level, bytes)| bytes.chunks(4092).map(move |write| (level, write)))
        .collect();
    let transactions: Vec<&[&[u8]]> = writes
        .iter()
        .map(|(_, bytes)| std::slice::from_ref(bytes))
        .collect();
    (
        device(&transactions),
        PinMock::new(
            &writes
                .iter()
                .map(|(level, _)| Edge::set(*level))
                .collect::<Vec<_>>(),
        ),
    )
}

fn expect<C: Accepts<Spi4, P> + Default, P: Color>(
    traffic: Traffic<'_>,
    work: impl FnOnce(&mut Screen<C, P>) -> Result<(), Error>,
) {
    let ((mut spi, mut dc), gate) = (mocks(traffic), Gate::default());
    let builder = Builder::new(C::default(), bus::spi(gate.guard(&spi), gate.guard(&dc)));
    let mut display = builder.color::<P>().init(&mut NoopDelay).unwrap();
    gate.open();
    work(&mut display).unwrap();
    spi.done();
    dc.done();
}

#[test]
fn start_up_pulses_reset_sends_the_table_and_clears_before_the_display_goes_on() {
    const TABLE: &[Step] = &[
        Step::Write(0xFE, &[]),
        Step::Write(0xEF, &[]),
        Step::Wait(3),
        Step::Write(0xC3, &[0x15]),
    ];
    let (mut spi, mut dc) = mocks(&[
        (0xFE, &[]),
        (0xEF, &[]),
        (0xC3, &[0x15]),
        (0xFE, &[]),
        (0xEF, &[]),
        (0x84, &[0x40]),
        (0xB6, &[0x00, 0x20]),
        (0x36, &[0x68]),
        (0x3A, &[0x55]),
        (0x21, &[]),
        (0x11, &[]),
        (0x2A, &[0x00, 0x00, 0x00, 0xEF]),
        (0x2B, &[0x00, 0x00, 0x00, 0xEF]),
        (0x2C, &vec![0; 115_200]),
        (0x29, &[]),
    ]);
    let mut reset = PinMock::new(&[State::High, State::Low, State::High].map(Edge::set));
    let mut delay = CheckedDelay::new(&[10, 10, 120, 3, 120, 20].map(Wait::delay_ms));
    let display = Builder::new(
        Gc9a01a::default().with_table(TABLE),
        bus::spi(&mut spi, &mut dc),
    )
    .reset_pin(reset.clone())
    .orientation(Rotation::Deg90)
    .buffer(vec![0; 115_200])
    .init(&mut delay)
    .unwrap();
    let (bus, _) = display.release();
    let (spi, dc) = bus.0.release();
    spi.done();
    dc.done();
    reset.done();
    delay.done();
}

#[test]
fn red_is_f800_on_every_path() {
    let area = rect(1, 2, 1, 1);
    let red: Traffic = &[
        (0x2A, &[0, 1, 0, 1]),
        (0x2B, &[0, 2, 0, 2]),
        (0x2C, &[0xF8, 0x00]),
    ];
    expect::<Gc9a01a, Rgb565>(&red.repeat(10), |display| {
        Pixel(area.top_left, Rgb565::RED).draw(display)?;
        display.fill_solid(&area, Rgb565::RED)?;
        display.fill_contiguous(&area, [Rgb565::RED])?;
        display.write_bytes(&area, &[0xF8, 0x00])?;
        display.write_bytes_strided(&area, &[0xF8, 0x00, 0x12], 3)?;
        display.write_pixels(&area, &[0xF800])?;
        display.write_pixels_strided(&area, &[0xF800, 0x1234], 2)?;
        display.window(&area)?.write_bytes(&[0xF8, 0x00])?;
        display.window(&area)?.write_pixels(&[0xF800])?;
        let mut memory = [0; 2];
        let mut framebuffer = Framebuffer::new(&mut memory, area)?;
        let Ok(()) = framebuffer.clear(Rgb565::RED);
        framebuffer.flush(display)
    });
    let frame = [0xF8, 0x00].repeat(128 * 160);
    expect::<Ssd1355, Rgb565>(
        &[(0x2A, &[0, 127]), (0x2B, &[0, 159]), (0x2C, &frame)],
        |display| {
            Renderer::new(&mut vec![0; 10_240]).render(display, |canvas| canvas.clear(Rgb565::RED))
        },
    );
}

#[test]
fn a_buffer_that_is_sent_twice_gives_the_same_bytes_twice() {
    let traffic: Traffic = &[
        (0x2A, &[1, 0x3E, 1, 0x3F]),
        (0x2B, &[0, 0xEF, 0, 0xEF]),
        (0x2C, &[0x12, 0x34, 0xAB, 0xCD]),
    ];
    let pixels = [0x1234, 0xABCD];
    expect::<Gc9308, Rgb565>(&traffic.repeat(2), |display| {
        (0..2).try_for_each(|_| display.write_pixels(&rect(318, 239, 2, 1), &pixels))
    });
}

#[test]
fn four_rgb666_pixels_are_twelve_bytes() {
    let pixels = [0xFC, 0, 0, 0, 0xFC, 0, 0, 0, 0xFC, 0x04, 0x08, 0x0C];
    expect::<Gc9a01a, Rgb666>(
        &[
            (0x2A, &[0, 0, 0, 1]),
            (0x2B, &[0, 0, 0, 1]),
            (0x2C, &pixels),
        ],
        |display| {
            Ok(display.fill_contiguous(
                &rect(0, 0, 2, 2),
                [
                    Rgb666::RED,
                    Rgb666::GREEN,
                    Rgb666::BLUE,
                    Rgb666::new(1, 2, 3),
                ],
            )?)
        },
    );
}

#[test]
fn three_rgb444_pixels_are_five_bytes() {
    let pixels = [0x12, 0x34, 0x56, 0x78, 0x90];
    expect::<Gc9a01a, Rgb444>(
        &[
            (0x2A, &[0, 0, 0, 2]),
            (0x2B, &[0, 0, 0, 0]),
            (0x2C, &pixels),
        ],
        |display| {
            Ok(display.fill_contiguous(
                &rect(0, 0, 3, 1),
                [
                    Rgb444::new(1, 2, 3),
                    Rgb444::new(4, 5, 6),
                    Rgb444::new(7, 8, 9),
                ],
            )?)
        },
    );
}

#[test]
fn the_gc9a01a_turns_with_madctl() {
    let traffic: Vec<(u8, &[u8])> = [&[0x08], &[0x68], &[0xC8], &[0xA8]]
        .into_iter()
        .flat_map(|value| [(0x36, &value[..]), (0x3A, &[0x55])])
        .collect();
    expect::<Gc9a01a, Rgb565>(&traffic, |display| {
        [
            Rotation::Deg0,
            Rotation::Deg90,
            Rotation::Deg180,
            Rotation::Deg270,
        ]
        .into_iter()
        .try_for_each(|to| display.set_orientation(to))
    });
}

#[test]
fn the_gc9201_skips_window_registers_that_hold_their_value() {
    let blue: (u8, &[u8]) = (0x22, &[0x00, 0x1F]);
    let traffic: Traffic = &[
        (0x37, &[0, 5]),
        (0x36, &[0, 5]),
        (0x39, &[0, 9]),
        (0x38, &[0, 9]),
        (0x20, &[0, 5]),
        (0x21, &[0, 9]),
        blue,
        (0x36, &[0, 7]),
        (0x37, &[0, 7]),
        (0x20, &[0, 7]),
        (0x21, &[0, 9]),
        blue,
    ];
    expect::<Gc9201, Rgb565>(traffic, |display| {
        [5, 7].into_iter().try_for_each(|x| {
            Pixel(Point::new(x, 9), Rgb565::BLUE)
                .draw(display)
                .map_err(Error::from)
        })
    });
}

#[test]
fn the_ssd1355_sends_each_row_of_a_turned_block_as_a_column() {
    let traffic: Traffic = &[
        (0x36, &[0xC8, 0x01]),
        (0x3A, &[0x05]),
        (0x2A, &[4, 4]),
        (0x2B, &[7, 8]),
        (0x2C, &[0, 1, 0, 2]),
        (0x2A, &[5, 5]),
        (0x2C, &[0, 3, 0, 4]),
    ];
    expect::<Ssd1355, Rgb565>(traffic, |display| {
        display.set_orientation(Rotation::Deg90)?;
        display.write_pixels(&rect(7, 4, 2, 2), &[1, 2, 3, 4])
    });
}

#[test]
fn three_wire_words_are_packed_and_padded_with_ones() {
    // 0 00101010, 1 00000000, 1 00000001, 1 00000000, 1 00000001, and 111 of padding.
    let mut spi = device(&[
        &[&[0x15, 0x40, 0x20, 0x30, 0x08, 0x0F]],
        &[&[0x15, 0xC0, 0x20, 0x50, 0x08, 0x17]],
        &[&[0x16, 0x7F]],
        &[&[0xFC, 0x40, 0x3F]],
    ]);
    let gate = Gate::default();
    let mut display = Builder::new(Gc9a01a::default(), bus::spi3(gate.guard(&spi)))
        .init(&mut NoopDelay)
        .unwrap();
    gate.open();
    Pixel(Point::new(1, 2), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    spi.done();
}

#[test]
fn three_wire_words_go_whole_to_a_nine_bit_device() {
    let mut spi = device::<u16>(&[
        &[&[0x02A, 0x101, 0x101]],
        &[&[0x02B, 0x102, 0x102]],
        &[&[0x02C]],
        &[&[0x1F8, 0x100]],
    ]);
    let gate = Gate::default();
    let mut display = Builder::new(Ssd1355::default(), bus::spi3_9bit(gate.guard(&spi)))
        .init(&mut NoopDelay)
        .unwrap();
    gate.open();
    Pixel(Point::new(1, 2), Rgb565::RED)
        .draw(&mut display)
        .unwrap();
    spi.done();
}

#[test]
fn the_start_byte_carries_the_id_pin() {
    for (id, index, data) in [(false, 0x70, 0x72), (true, 0x74, 0x76)] {
        let mut spi = device(&[&[&[index, 0x00, 0x07]], &[&[data], &[0x10, 0x13]]]);
        let gate = Gate::default();
        let mut display =
            Builder::new(Gc9201::default(), bus::spi_start_byte(gate.guard(&spi), id))
                .init(&mut NoopDelay)
                .unwrap();
        gate.open();
        display.set_inverted(false).unwrap();
        spi.done();
    }
}
