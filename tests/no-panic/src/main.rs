//! Firmware that uses every chip, bus and way of drawing with arguments that the optimiser cannot
//! see. `scripts/test-no-panic` links it and looks for paths to a panic. It is never run.

#![no_std]
#![no_main]

mod hardware;
mod scene;

use embedded_graphics_core::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
};
use hardware::{Io, any};
use ramwr::{
    Builder, ColorOrder, Display, Error, Framebuffer, Orientation, Polarity, Porches, Power, Raw,
    Renderer, Rgb444, RgbSignals, RgbWidth, TearMode,
    bus::{self, Bus},
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355, gc9308, ssd1355},
    controller::{Accepts, HasPartial, HasScroll, HasTearing},
};
use scene::{Blend, area, draw};

type Screen<B, C, P> = Display<B, C, Io, P, &'static mut [u8]>;

trait Chip: HasScroll + HasPartial + HasTearing + Default {}

impl<C: HasScroll + HasPartial + HasTearing + Default> Chip for C {}

fn renderer() -> Renderer<'static> {
    let renderer = Renderer::new(any(&mut []));
    let renderer = if any(true) {
        renderer.area(area())
    } else {
        renderer
    };
    if any(true) {
        renderer.skip_unchanged()
    } else {
        renderer
    }
}

/// Starts a display and takes it through the blocking calls that every chip has.
fn tour<P: Blend, B: Bus, C: Chip + Accepts<B::Wiring, P>>(
    chip: C,
    bus: B,
) -> Result<Screen<B, C, P>, Error> {
    let builder = Builder::new(any(chip), bus)
        .color::<P>()
        .reset_pin(Io)
        .buffer(any(&mut [][..]));
    let builder = builder
        .panel_area(area())
        .mirrored_glass(any(true))
        .orientation(any(Orientation::default()));
    let builder = if any(true) { builder.round() } else { builder };
    let mut display = any(if any(true) {
        builder.init(&mut Io)
    } else {
        builder.attach(any(Power::Awake))
    }?);

    draw(&mut display)?;
    display.write_bytes(&area(), any(&[]))?;
    display.write_bytes_strided(&area(), any(&[]), any(0))?;
    let mut window = display.window(&area())?;
    window.write_bytes(any(&[]))?;
    window.finish()?;
    renderer().render(&mut display, scene::render)?;
    renderer().render_scrolled(&mut display, any(0), scene::render)?;
    let mut framebuffer = Framebuffer::new(any(&mut []), area())?;
    let Ok(()) = draw(&mut framebuffer);
    let Ok(()) = framebuffer.paint(scene::render);
    framebuffer.move_to(any(Point::zero()));
    any(embedded_graphics_core::image::GetPixel::pixel(
        &framebuffer,
        any(Point::zero()),
    ));
    framebuffer
        .as_image()
        .draw_sub_image(&mut display, &area())?;
    any(display.screen_point(any(Point::zero())));
    framebuffer.flush_on_tear(&mut display, &mut Io, &mut Io, any(0))?;

    display.set_orientation(any(Orientation::default()))?;
    display.set_color_order(any(ColorOrder::Rgb))?;
    display.set_inverted(any(true))?;
    display.set_display_on(any(true))?;
    display.set_scroll_area(any(0), any(0))?;
    display.set_scroll_offset(any(0))?;
    any(display.ram_line(any(0)));
    display.reset_scroll()?;
    display.set_partial_area(any(0..1))?;
    display.reset_partial_area()?;
    display.set_tearing_effect(any(true))?;
    display.send(any(Raw(0, &[])))?;
    display.sleep(&mut Io)?;
    display.wake(&mut Io)?;
    display.recover(&mut Io)?;
    Ok(display)
}

fn without_reset_pin(chip: impl Chip + Accepts<bus::wiring::Spi4, Rgb565>) -> Result<(), Error> {
    Builder::new(any(chip), bus::Serial(Io))
        .init(&mut Io)
        .map(drop)
}

fn blocking() -> Result<(), Error> {
    let mut round = tour::<Rgb565, _, _>(
        Gc9a01a::default().with_table(any(&[])),
        bus::spi_readable(Io, Io),
    )?;
    round.write_pixels_strided(&area(), any(&[]), any(0))?;
    round.window(&area())?.write_pixels(any(&[]))?;
    round.set_idle(any(true))?;
    round.set_brightness(any(0))?;
    round.set_dimming(any(true))?;
    round.set_tear_mode(any(TearMode::Frames))?;
    round.set_tear_scanline(any(0))?;
    round.set_tear_pulse(any(1), any(Polarity::ActiveLow))?;
    let porches = Porches::new(0, 0, 0);
    round.use_rgb_sync(any(RgbSignals::new(RgbWidth::Bits6)), any(porches), &mut Io)?;
    any(round.identify()?);
    tour::<Rgb444, _, _>(Gc9a01a::default(), bus::spi3(Io))?.identify()?;
    tour::<Rgb565, _, _>(Gc9a01a::default(), bus::dual_lane(Io, Io, Io, Io))?;

    let mut wide = tour::<Rgb565, _, _>(Gc9308::default(), bus::Parallel16(Io))?;
    wide.write_pixels(&area(), any(&[]))?;
    wide.use_vsync(&mut Io)?;
    wide.send(any(gc9308::FrameRate::default()))?;
    tour::<Rgb666, _, _>(
        Gc9308::default(),
        bus::Limited::new(bus::Parallel8(Io))
            .max_transfer(any(0))
            .copy_all(),
    )?;

    let mut indexed = tour::<Rgb666, _, _>(
        Gc9201::default().with_table(any(&[])),
        bus::i8080_readable(
            [Io; 9],
            Io,
            bus::PacedPin::new(Io, Io, any(0), any(0)),
            Io,
            Io,
        ),
    )?;
    indexed.read_ram(&area(), any(&mut []))?;
    indexed.resynchronize()?;
    indexed.use_rgb(any(RgbSignals::new(RgbWidth::Bits6)), &mut Io)?;
    tour::<Rgb565, _, _>(Gc9201::default(), bus::spi_start_byte(Io, any(true)))?
        .read_ram(&area(), any(&mut []))?;

    let mut oled = tour::<Rgb666, _, _>(
        Ssd1355::default().with_table(any(&[])),
        bus::m6800_readable([Io; 16], Io, Io, Io, Io),
    )?;
    oled.read_ram(&area(), any(&mut []))?;
    oled.set_horizontal_scroll(any(0))?;
    oled.set_all_pixels_on(any(true))?;
    oled.deep_sleep(&mut Io)?;
    oled.power_on(|| any(Err(())), &mut Io)?;
    oled.power_off(|| any(Err(())), &mut Io)?;
    oled.burn_otp(
        any(ssd1355::Otp::default()),
        ramwr::IrreversiblyBurnOtp,
        |_| any(Err(())),
        &mut Io,
    )?;
    tour::<Rgb565, _, _>(Ssd1355::default(), bus::spi3_9bit(Io))?;

    without_reset_pin(Gc9a01a::default().with_vendor_table(any(&[])))?;
    without_reset_pin(Gc9308::default().with_vendor_table(any(&[])))?;
    without_reset_pin(Gc9201::default().with_vendor_table(any(&[])))?;
    without_reset_pin(Ssd1355::default().with_vendor_table(any(&[])))
}

async fn asynchronous<P: Blend, C: Chip + Accepts<bus::wiring::Spi4, P>>() -> Result<(), Error> {
    let builder = Builder::new(C::default(), bus::Dma(bus::Serial(Io)))
        .color::<P>()
        .buffer(any(&mut [][..]));
    let mut display = any(builder.round().init_async(&mut Io).await?);
    display.fill_solid_async(&area(), any(P::BLACK)).await?;
    display
        .write_bytes_strided_async(&area(), any(&[]), any(0))
        .await?;
    display.window(&area())?.write_bytes_async(any(&[])).await?;
    renderer().render_async(&mut display, scene::render).await?;
    renderer()
        .render_scrolled_async(&mut display, any(0), scene::render)
        .await?;
    Framebuffer::new(any(&mut []), area())?
        .flush_on_tear_async(&mut display, &mut Io)
        .await?;
    display.set_scroll_offset_async(any(0)).await?;
    display.send_async(any(Raw(0, &[]))).await?;
    display.recover_async(&mut Io).await?;
    display.sleep_async(&mut Io).await
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        any(blocking().is_ok());
        any(embassy_futures::block_on(asynchronous::<Rgb565, Gc9a01a>()).is_ok());
        any(embassy_futures::block_on(asynchronous::<Rgb444, Gc9308>()).is_ok());
        any(embassy_futures::block_on(asynchronous::<Rgb666, Gc9201>()).is_ok());
        any(embassy_futures::block_on(asynchronous::<Rgb565, Ssd1355>()).is_ok());
        #[cfg(feature = "canary")]
        any([0; 4][any(0)]);
    }
}

#[panic_handler]
#[inline(never)]
fn panic(info: &core::panic::PanicInfo) -> ! {
    loop {
        any(info);
    }
}
