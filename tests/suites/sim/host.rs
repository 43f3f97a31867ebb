//! A minimal host: it sends what it is told to.

use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    spi::SpiDevice,
};
use ramwr::sim::{Model, Panel, Picture, ViolationKind, Wiring};

pub const MODELS: [Model; 4] = [Model::Gc9a01a, Model::Gc9308, Model::Gc9201, Model::Ssd1355];

/// Commands, each an opcode and then its parameters.
pub type Script<'a> = &'a [&'a [u8]];

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The bits of `value`, top bit first.
pub fn bits(value: u32, count: u32) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |n| value >> n & 1 == 1)
}

pub struct Host {
    pub panel: Panel,
    model: Model,
    wiring: Wiring,
}

impl Host {
    pub fn new(model: Model) -> Self {
        Self::on(model, Wiring::Spi4)
    }

    pub fn on(model: Model, wiring: Wiring) -> Self {
        Self {
            panel: Panel::new(model).wiring(wiring),
            model,
            wiring,
        }
    }

    pub fn with(mut self, option: impl FnOnce(Panel) -> Panel) -> Self {
        self.panel = option(self.panel);
        self
    }

    /// Transfers exactly as given.
    pub fn words(&self, data: bool, words: &[u32]) {
        let panel = &self.panel;
        let bytes = || words.iter().map(|&word| word as u8);
        panel.dc().set_state(data.into()).unwrap();
        match self.wiring {
            Wiring::Spi4 => panel.spi().write(&Vec::from_iter(bytes())).unwrap(),
            Wiring::Spi3 => {
                let words = bytes().map(|byte| u16::from(data) << 8 | u16::from(byte));
                panel.spi9().write(&Vec::from_iter(words)).unwrap();
            }
            Wiring::SpiStartByte { id } => {
                let start = [[0x70, 0x72], [0x74, 0x76]][usize::from(id)][usize::from(data)];
                panel
                    .spi()
                    .write(&Vec::from_iter([start].into_iter().chain(bytes())))
                    .unwrap();
            }
            wiring => {
                let m6800 = matches!(wiring, Wiring::M6800(_));
                let mut strobe = if m6800 { panel.enable() } else { panel.wr() };
                let mut pins = Vec::from_iter((0..18).map(|n| panel.data(n)));
                panel.rw().set_low().unwrap();
                for &word in words {
                    strobe.set_state(m6800.into()).unwrap();
                    for (pin, bit) in pins.iter_mut().rev().zip(bits(word, 18)) {
                        pin.set_state(bit.into()).unwrap();
                    }
                    strobe.set_state((!m6800).into()).unwrap();
                }
            }
        }
    }

    /// Commands and parameters, framed for the wiring.
    pub fn send(&self, script: Script) -> &Self {
        for command in script {
            let bytes = Vec::from_iter(command.iter().map(|&byte| u32::from(byte)));
            let (opcode, parameters) = bytes.split_at(1);
            match (self.model, self.wiring) {
                (Model::Gc9201, Wiring::Spi4 | Wiring::Spi3) => self.words(false, opcode),
                (Model::Gc9201, _) => self.frame(false, &[0, opcode[0]]),
                _ => self.frame(false, opcode),
            }
            if !parameters.is_empty() {
                self.frame(true, parameters);
            }
        }
        self
    }

    fn frame(&self, data: bool, bytes: &[u32]) {
        use Wiring::{I8080, I8080TypeII, M6800};
        let pairs = bytes.chunks(2);
        let words: Vec<u32> = match (self.model, self.wiring) {
            (Model::Gc9201, I8080(9) | M6800(9)) | (_, I8080TypeII(9 | 18)) => {
                bytes.iter().map(|b| b << 1).collect()
            }
            (Model::Gc9201, I8080(16) | M6800(16)) => pairs.map(|p| p[0] << 8 | p[1]).collect(),
            (Model::Gc9201, I8080(18) | M6800(18)) => {
                pairs.map(|p| p[0] << 10 | p[1] << 1).collect()
            }
            _ => bytes.to_vec(),
        };
        self.words(data, &words);
    }

    /// Parallel read strobes.
    pub fn read(&self, count: usize) -> Vec<u32> {
        let panel = &self.panel;
        let m6800 = matches!(self.wiring, Wiring::M6800(_));
        let mut strobe = if m6800 { panel.enable() } else { panel.rd() };
        panel.dc().set_high().unwrap();
        panel.rw().set_high().unwrap();
        let read_one = |_| {
            strobe.set_state(m6800.into()).unwrap();
            let word = (0..18)
                .map(|n| u32::from(panel.data(n).is_high().unwrap()) << n)
                .sum();
            strobe.set_state((!m6800).into()).unwrap();
            word
        };
        (0..count).map(read_one).collect()
    }

    pub fn wait(&self, ms: u32) -> &Self {
        self.panel.delay().delay_ms(ms);
        self
    }

    pub fn reset(&self) -> &Self {
        self.panel.reset().set_low().unwrap();
        self.wait(10);
        self.panel.reset().set_high().unwrap();
        self.wait(120)
    }

    /// Selects a window from its first and last column and row, and opens it for pixels.
    pub fn window(&self, [x0, x1]: [u16; 2], [y0, y1]: [u16; 2]) -> &Self {
        let [[a, x0], [b, x1], [c, y0], [d, y1]] = [x0, x1, y0, y1].map(u16::to_be_bytes);
        match self.model {
            Model::Gc9201 => self.send(&[
                &[0x36, 0, x1],
                &[0x37, 0, x0],
                &[0x38, 0, y1],
                &[0x39, 0, y0],
                &[0x20, 0, x0],
                &[0x21, 0, y0],
                &[0x22],
            ]),
            Model::Ssd1355 => self.send(&[&[0x2A, x0, x1], &[0x2B, y0, y1], &[0x2C]]),
            _ => self.send(&[&[0x2A, a, x0, b, x1], &[0x2B, c, y0, d, y1], &[0x2C]]),
        }
    }

    /// Starts the usual module upright in RGB565, with [`pattern`] on it.
    pub fn start(self) -> Self {
        let (size, script): ([u16; 2], Script) = match self.model {
            Model::Gc9a01a => (
                [240, 240],
                &[
                    &[0xFE],
                    &[0xEF],
                    &[0xB6, 0x00, 0x20],
                    &[0x36, 0x08],
                    &[0x3A, 0x55],
                    &[0x21],
                ],
            ),
            Model::Gc9308 => (
                [320, 240],
                &[&[0xFE], &[0xEF], &[0x36, 0x90], &[0x3A, 0x55], &[0x21]],
            ),
            Model::Gc9201 => (
                [176, 220],
                &[
                    &[0x01, 0x01, 0x1C],
                    &[0x03, 0x10, 0x30],
                    &[0x11, 0x10, 0x3B],
                ],
            ),
            _ => (
                [128, 160],
                &[&[0xFD, 0xB3], &[0x36, 0x88, 0x01], &[0x3A, 0x05]],
            ),
        };
        self.send(script).window([0, size[0] - 1], [0, size[1] - 1]);
        let points = area(0, 0, size[0].into(), size[1].into()).points();
        let bytes =
            Vec::from_iter(points.flat_map(|p| pattern(p.x, p.y).into_storage().to_be_bytes()));
        self.panel.interface().send_data(U8(&bytes)).unwrap();
        match self.model {
            Model::Gc9201 => self.send(&[&[0x07, 0x10, 0x17]]),
            _ => self.send(&[&[0x11]]).wait(200).send(&[&[0x29]]),
        };
        self.assert_clean();
        self
    }

    /// The kinds of violation since the last call.
    pub fn kinds(&self) -> Vec<ViolationKind> {
        self.panel
            .take_violations()
            .iter()
            .map(|v| v.kind())
            .collect()
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        assert_eq!(self.panel.violations(), [], "{:?}", self.panel);
    }

    /// Checks every pixel of the glass, and that nothing was reported.
    #[track_caller]
    pub fn assert_shows<C: Into<Rgb888>>(&self, color: impl Fn(i32, i32) -> C) {
        let picture = self.panel.picture();
        let mut expected = Picture::new(picture.size());
        let points = picture.bounding_box().points();
        expected
            .draw_iter(points.map(|p| Pixel(p, color(p.x, p.y).into())))
            .unwrap();
        if let Some(difference) = picture.diff(&expected) {
            panic!("{:?}: {difference}", self.panel);
        }
        self.assert_clean();
    }

    pub fn ram(&self, x: i32, y: i32) -> Rgb888 {
        self.panel.ram_pixel(Point::new(x, y)).unwrap()
    }
}

/// No two rows or columns are alike, and a 320x240 picture holds every RGB565 value.
pub fn pattern(x: i32, y: i32) -> embedded_graphics::pixelcolor::Rgb565 {
    embedded_graphics::pixelcolor::raw::RawU16::new(((y * 320 + x) * 7 + 1) as u16).into()
}
