//! Puts each page on the glass in the way that it tests. Each starts the chip afresh, so a page that
//! goes wrong does not spoil the next.

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use ramwr::{
    Builder, BusError, ColorOrder, Display, Error, Rgb444, Rotation,
    bus::{self, Bus},
    chips::{Gc9a01a, gc9a01a::MemoryAccess},
};

use crate::pages::{BARS, Page, Palette, Trial};

/// Idle mode keeps the top bit of each channel, which turns these into the pure colours.
const DULL: Palette<Rgb565> = Palette {
    ground: Rgb565::new(12, 24, 12),
    ink: Rgb565::new(20, 40, 20),
    bars: [
        Rgb565::new(18, 24, 12),
        Rgb565::new(12, 36, 12),
        Rgb565::new(12, 24, 18),
    ],
};

const ML: MemoryAccess = MemoryAccess {
    flip_rows: false,
    flip_columns: false,
    exchange: false,
    refresh_upward: true,
    color_order: ColorOrder::Bgr,
    refresh_leftward: false,
};

pub struct Board<SPI, DC, RESET, DELAY> {
    pub spi: SPI,
    pub dc: DC,
    pub reset: RESET,
    pub delay: DELAY,
}

impl<SPI: SpiDevice, DC: OutputPin, RESET: OutputPin, DELAY: DelayNs> Board<SPI, DC, RESET, DELAY> {
    pub fn show(&mut self, page: &Page) -> Result<(), Error> {
        let delay = &mut self.delay;
        let builder = Builder::new(Gc9a01a::default(), bus::spi(&mut self.spi, &mut self.dc))
            .reset_pin(&mut self.reset);
        let mut display = match page.trial {
            Trial::Rgb444 => {
                return Ok(page.draw(&mut builder.color::<Rgb444>().init(delay)?, Palette::PURE)?);
            }
            Trial::Rgb666 => {
                return Ok(page.draw(&mut builder.color::<Rgb666>().init(delay)?, Palette::PURE)?);
            }
            _ => builder.init(delay)?,
        };

        if matches!(page.trial, Trial::Ml | Trial::ScrollWithMl) {
            display.send(ML)?;
        }
        display.set_orientation(match page.trial {
            Trial::Turned(1) | Trial::NoResetPin => Rotation::Deg90,
            Trial::Turned(2) | Trial::ScrollAt180 => Rotation::Deg180,
            Trial::Turned(3) => Rotation::Deg270,
            _ => Rotation::Deg0,
        })?;

        match page.trial {
            Trial::Scroll | Trial::ScrollAt180 | Trial::ScrollWithMl => {
                draw_scrolled(page, &mut display)?;
            }
            Trial::Partial => {
                page.draw(&mut display, Palette::PURE)?;
                display.fill_solid(&lines(0, 20), Rgb565::MAGENTA)?;
                display.fill_solid(&lines(195, 45), Rgb565::MAGENTA)?;
                display.set_partial_area(20..195)?;
            }
            Trial::Idle => {
                page.draw(&mut display, DULL)?;
                display.set_idle(true)?;
            }
            Trial::Sleep => {
                page.draw(&mut display, Palette::PURE)?;
                delay.delay_ms(1000);
                display.sleep(delay)?;
                delay.delay_ms(1000);
                display.wake(delay)?;
            }
            Trial::NoResetPin => {
                // Leaves the chip turned, scrolled and not inverted, for start-up to undo.
                display.set_scroll_offset(100)?;
                display.set_inverted(false)?;
                let (bus, _) = display.release();
                let mut display = Builder::new(Gc9a01a::default(), bus).init(delay)?;
                page.draw(&mut display, Palette::PURE)?;
            }
            Trial::PausedStream => {
                page.draw(&mut display, Palette::PURE)?;
                display.fill_solid(&BARS, Rgb565::MAGENTA)?;
                self.trickle_bars()?;
            }
            _ => page.draw(&mut display, Palette::PURE)?,
        }
        Ok(())
    }

    /// Sends the bars in one stream, with a pause after each row. The driver never does that, so this
    /// goes to the bus itself.
    fn trickle_bars(&mut self) -> Result<(), BusError> {
        let (first, last) = (BARS.top_left, BARS.top_left + BARS.size - Point::new(1, 1));
        for (opcode, first, last) in [(0x2A, first.x, last.x), (0x2B, first.y, last.y)] {
            self.write(false, &[opcode])?;
            self.write(true, &[0, first as u8, 0, last as u8])?;
        }
        self.write(false, &[0x2C])?;
        let row = Palette::<Rgb565>::PURE
            .bars
            .map(|color| [color.into_storage().to_be_bytes(); BARS.size.width as usize / 3]);
        for _ in BARS.rows() {
            self.write(true, row.as_flattened().as_flattened())?;
            self.delay.delay_ms(100);
        }
        Ok(())
    }

    fn write(&mut self, data: bool, bytes: &[u8]) -> Result<(), BusError> {
        let dc = self.dc.set_state(data.into());
        dc.map_err(|_| BusError::DataCommandPin)?;
        self.spi.write(bytes).map_err(|_| BusError::Write)
    }
}

/// Scrolls, and cuts the page up in RAM so that only that scroll puts it together.
fn draw_scrolled<B: Bus, R>(
    page: &Page,
    display: &mut Display<B, Gc9a01a, R>,
) -> Result<(), Error> {
    display.set_scroll_area(60, 20)?;
    display.set_scroll_offset(70)?;
    for (top, height) in [(0, 60), (60, 90), (150, 70), (220, 20)] {
        let in_ram = display.ram_line(top);
        let shift = Point::new(0, i32::from(in_ram) - i32::from(top));
        let mut piece = display.clipped(&lines(in_ram.into(), height));
        page.draw(&mut piece.translated(shift), Palette::PURE)?;
    }
    Ok(())
}

fn lines(top: i32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(0, top), Size::new(240, height))
}
