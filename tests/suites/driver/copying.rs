//! `Limited::copy_all`, on a bus that can read only a part of memory.

use std::ops::Range;

use embassy_futures::{block_on, yield_now};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};
use ramwr::{
    Builder, BusError, Canvas, Error, Framebuffer, Renderer,
    bus::{self, Dma, Limited},
    chips::Gc9a01a,
    sim::{self, Model, Panel},
};

const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(80, 80));

/// Takes commands from anywhere, and pixels only from these addresses.
struct Narrow(sim::Spi, Range<usize>);

impl ErrorType for Narrow {
    type Error = ErrorKind;
}

impl SpiDevice for Narrow {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        match operations {
            [Operation::Write(bytes)]
                if bytes.len() <= 12 || self.1.contains(&bytes.as_ptr().addr()) =>
            {
                self.0.write(bytes).map_err(|_| ErrorKind::Other)
            }
            _ => Err(ErrorKind::Other),
        }
    }
}

impl embedded_hal_async::spi::SpiDevice for Narrow {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        yield_now().await;
        SpiDevice::transaction(self, operations)
    }
}

type Bus = Limited<bus::Spi<Narrow, sim::Pin>>;

/// What each way of sending pixels returns. Those that succeed have put their picture on the glass.
fn outcomes(limit: fn(Bus) -> Bus, staging: usize, round: bool) -> Vec<Result<(), Error>> {
    let (panel, mut buffer) = (
        Panel::new(Model::Gc9a01a).glass_area(AREA),
        vec![0; staging],
    );
    let start = buffer.as_ptr().addr();
    let bus = bus::spi(Narrow(panel.spi(), start..start + staging), panel.dc());
    let builder = Builder::new(Gc9a01a::default(), Dma(limit(Limited::new(bus))));
    let builder = builder.panel_area(AREA).buffer(&mut buffer[..]);
    let builder = if round { builder.round() } else { builder };
    let display = &mut builder.init(&mut panel.delay()).unwrap();

    let color = |p: Point| Rgb565::new(p.x as u8, p.y as u8, (p.x + p.y) as u8 / 8);
    let scene = |canvas: &mut Canvas| canvas.fill_contiguous(&AREA, AREA.points().map(color));
    let bytes = Vec::from_iter(
        AREA.points()
            .flat_map(|p| color(p).into_storage().to_be_bytes()),
    );
    let mut memory = vec![0; Framebuffer::<Rgb565>::words(AREA.size)];
    let outcome = |way| {
        display.clear(Rgb565::BLACK)?;
        match way {
            0 => display.write_bytes(&AREA, &bytes)?,
            1 => block_on(display.write_bytes_async(&AREA, &bytes))?,
            2 => block_on(display.window(&AREA)?.write_bytes_async(&bytes))?,
            3 => Renderer::new(&mut memory[..1500]).render(display, scene)?,
            4 => block_on(Renderer::new(&mut memory[..1500]).render_async(display, scene))?,
            5 => {
                let mut renderer = Renderer::new(&mut memory[..1500]).skip_unchanged();
                block_on(renderer.render_async(display, scene))?;
            }
            _ => {
                let mut framebuffer = Framebuffer::new(&mut memory, AREA)?;
                let Ok(()) = framebuffer.fill_contiguous(&AREA, AREA.points().map(color));
                match way {
                    6 => framebuffer.flush(display)?,
                    _ => block_on(framebuffer.flush_async(display))?,
                }
            }
        }
        let picture = panel.picture();
        for point in AREA.offset(-12).points() {
            assert_eq!(picture.pixel(point), Some(Rgb888::from(color(point))));
        }
        assert_eq!(panel.violations(), []);
        Ok(())
    };
    (0..8).map(outcome).collect()
}

#[test]
fn copy_all_sends_every_pixel_from_the_staging_buffer() {
    for (staging, round) in [(512, false), (512, true), (4096, false), (4096, true)] {
        assert_eq!(outcomes(Bus::copy_all, staging, round), [Ok(()); 8]);
    }
}

#[test]
fn ram_only_sends_renderers_and_framebuffers_from_their_own_memory() {
    let outcomes = outcomes(Bus::ram_only, 512, false);
    assert_eq!(outcomes[..3], [Ok(()); 3]);
    assert_eq!(outcomes[3..], [Err(BusError::Write.into()); 5]);
}
