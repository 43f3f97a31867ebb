//! Carries actions out on a display of any type.

use std::{collections::HashMap, future::Future, pin::Pin};

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
};
use ramwr::{
    Display, Error, Framebuffer, Orientation, Power, Raw, Renderer, ResetPin, Rgb444,
    bus::{
        AsyncBus, Bus,
        wiring::{Interface, Wiring},
    },
    chips::{Gc9a01a, Gc9201, Gc9308, Ssd1355},
    controller::{HasPartial, HasScroll, HasTearing},
    sim::Model,
};

use super::{
    action::{Action, Draw, LACKS, Layout, TestColor, wire_order},
    wires::Clock,
};

pub type Outcome = Result<(), Error>;

/// What a display says about itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Report {
    pub orientation: Orientation,
    pub size: Size,
    pub power: Power,
    pub scroll: (u16, u16, u16),
    pub inverted: bool,
    pub on: bool,
}

pub trait Device {
    fn apply(&mut self, action: &Action) -> Outcome;
    /// Uses the blocking form where there is no async one.
    fn apply_async<'a>(
        &'a mut self,
        action: &'a Action,
    ) -> Pin<Box<dyn Future<Output = Outcome> + 'a>>;
    fn report(&self) -> Report;
    fn ram_line(&self, line: u16) -> u16;
}

/// The async form takes most of the time to compile, so the quick tests have it on 4-wire SPI alone.
const fn has_async<B: Bus>() -> bool {
    crate::EXHAUSTIVE || matches!(B::Wiring::INTERFACE, Interface::Spi4)
}

/// Calls the blocking or the async form of a method of a display on the bus `B`.
macro_rules! either {
    ($is_async:expr, $target:expr, $name:ident / $name_async:ident ($($argument:expr),*)) => {
        if const { has_async::<B>() } && $is_async { $target.$name_async($($argument),*).await } else { $target.$name($($argument),*) }
    };
}

pub trait Chip: HasScroll + HasPartial + HasTearing + Default + 'static {
    const MODEL: Model;

    /// The actions that not every chip has.
    async fn special<B: Bus + AsyncBus, R, P: TestColor>(
        display: &mut Display<B, Self, R, P, Vec<u8>>,
        clock: &mut Clock,
        action: &Action,
        is_async: bool,
    ) -> Outcome;
}

macro_rules! chip {
    ($chip:ident, $clock:ident, $($pattern:pat => $name:ident / $name_async:ident ($argument:expr)),+) => {
        impl Chip for $chip {
            const MODEL: Model = Model::$chip;

            async fn special<B: Bus + AsyncBus, R, P: TestColor>(
                display: &mut Display<B, Self, R, P, Vec<u8>>,
                $clock: &mut Clock,
                action: &Action,
                is_async: bool,
            ) -> Outcome {
                match *action {
                    $($pattern => either!(is_async, display, $name / $name_async($argument)),)+
                    _ => Err(LACKS),
                }
            }
        }
    };
}

chip!(Gc9a01a, _clock,
    Action::Idle(on) => set_idle / set_idle_async(on),
    Action::Brightness(level) => set_brightness / set_brightness_async(level));
chip!(Gc9308, _clock,
    Action::Idle(on) => set_idle / set_idle_async(on),
    Action::Brightness(level) => set_brightness / set_brightness_async(level));
chip!(Gc9201, _clock, Action::Idle(on) => set_idle / set_idle_async(on));
chip!(Ssd1355, clock,
    Action::Brightness(level) => set_brightness / set_brightness_async(level),
    Action::AllPixelsOn(on) => set_all_pixels_on / set_all_pixels_on_async(on),
    Action::HorizontalScroll(offset) => set_horizontal_scroll / set_horizontal_scroll_async(offset),
    Action::DeepSleep => deep_sleep / deep_sleep_async(clock));

/// The colours of `area`, or none if it is too large to be on any screen.
fn colors<P: TestColor>(area: &Rectangle, seed: u32) -> Vec<P> {
    let fits = area.size.width <= 400 && area.size.height <= 400;
    P::sequence(seed)
        .take(if fits {
            (area.size.width * area.size.height) as usize
        } else {
            0
        })
        .collect()
}

/// Sends `$colors` in `$layout`, turned into elements by `$encode`.
macro_rules! write_slice {
    ($is_async:expr, $display:expr, $area:expr, $colors:expr, $layout:expr, $encode:expr,
     $exact:ident / $exact_async:ident, $strided:ident / $strided_async:ident) => {
        match $layout {
            Layout::Exact => either!(
                $is_async,
                $display,
                $exact / $exact_async($area, &$encode(&$colors))
            ),
            Layout::Strided(spare) => {
                let rows: Vec<_> = $colors
                    .chunks($area.size.width.max(1) as usize)
                    .map($encode)
                    .collect();
                let stride = rows.first().map_or(0, Vec::len) + spare;
                let elements = rows.join(&vec![0xA5; spare][..]);
                either!(
                    $is_async,
                    $display,
                    $strided / $strided_async($area, &elements, stride)
                )
            }
            Layout::Chunks(pairs) => {
                let mut window = $display.window($area)?;
                for chunk in $colors.chunks(2 * pairs) {
                    either!($is_async, window, $exact / $exact_async(&$encode(chunk)))?;
                }
                window.finish()
            }
        }
    };
}

pub trait WriteNative: TestColor {
    async fn write<B: Bus + AsyncBus, C: Chip, R>(
        display: &mut Display<B, C, R, Self, Vec<u8>>,
        area: &Rectangle,
        colors: Vec<Self>,
        layout: Layout,
        is_async: bool,
    ) -> Outcome {
        write_bytes(display, area, colors, layout, is_async).await
    }
}

async fn write_bytes<B: Bus + AsyncBus, C: Chip, R, P: TestColor>(
    display: &mut Display<B, C, R, P, Vec<u8>>,
    area: &Rectangle,
    colors: Vec<P>,
    layout: Layout,
    is_async: bool,
) -> Outcome {
    write_slice!(
        is_async,
        display,
        area,
        colors,
        layout,
        wire_order::<P>,
        write_bytes / write_bytes_async,
        write_bytes_strided / write_bytes_strided_async
    )
}

impl WriteNative for Rgb444 {}
impl WriteNative for Rgb666 {}

impl WriteNative for Rgb565 {
    async fn write<B: Bus + AsyncBus, C: Chip, R>(
        display: &mut Display<B, C, R, Self, Vec<u8>>,
        area: &Rectangle,
        colors: Vec<Self>,
        layout: Layout,
        is_async: bool,
    ) -> Outcome {
        let native = |colors: &[Self]| {
            colors
                .iter()
                .map(|color| color.into_storage())
                .collect::<Vec<u16>>()
        };
        write_slice!(
            is_async,
            display,
            area,
            colors,
            layout,
            native,
            write_pixels / write_pixels_async,
            write_pixels_strided / write_pixels_strided_async
        )
    }
}

pub struct Driver<B, C, R, P> {
    pub display: Display<B, C, R, P, Vec<u8>>,
    pub clock: Clock,
    pub renderer: Option<(usize, bool, Renderer<'static>)>,
    pub memories: HashMap<usize, Vec<u32>>,
    pub framebuffer: Option<Framebuffer<'static, P>>,
}

/// Memory as firmware finds it: not cleared.
fn leak(words: usize) -> &'static mut [u32] {
    vec![0xDEAD_BEEF; words].leak()
}

impl<B: Bus + AsyncBus, C: Chip, R: ResetPin, P: WriteNative> Driver<B, C, R, P> {
    async fn run(&mut self, action: &Action, is_async: bool) -> Outcome {
        let Self {
            display,
            clock,
            renderer,
            memories,
            framebuffer,
        } = self;
        match *action {
            Action::Draw(Draw::Solid(ref area, seed)) if const { has_async::<B>() } && is_async => {
                display.fill_solid_async(area, P::of(seed)).await
            }
            Action::Draw(Draw::Clear(seed)) if const { has_async::<B>() } && is_async => {
                display.clear_async(P::of(seed)).await
            }
            Action::Draw(ref draw) => Ok(draw.on(display)?),
            Action::Bytes(ref area, seed, layout) => {
                write_bytes(display, area, colors(area, seed), layout, is_async).await
            }
            Action::Native(ref area, seed, layout) => {
                P::write(display, area, colors(area, seed), layout, is_async).await
            }
            Action::Render(words, skip, ref scene) => {
                renderer.take_if(|old| (old.0, old.1) != (words, skip));
                let (_, _, renderer) = renderer.get_or_insert_with(|| {
                    let plain = Renderer::new(leak(words));
                    (
                        words,
                        skip,
                        if skip { plain.skip_unchanged() } else { plain },
                    )
                });
                either!(
                    is_async,
                    renderer,
                    render
                        / render_async(display, |canvas| {
                            scene.iter().try_for_each(|draw| draw.on(canvas))
                        })
                )
            }
            Action::Animate(words, area, ref scene) => {
                let memory = memories
                    .entry(words)
                    .or_insert_with(|| vec![0xDEAD_BEEF; words]);
                let renderer = Renderer::new(memory).skip_unchanged();
                let mut renderer = area.into_iter().fold(renderer, Renderer::area);
                let draw = |canvas: &mut ramwr::Canvas<'_, P>| {
                    scene.iter().try_for_each(|part| part.on(canvas))
                };
                either!(is_async, renderer, render / render_async(display, draw))
            }
            Action::Scrolled(words, position, ref scene) => {
                let memory = memories
                    .entry(words)
                    .or_insert_with(|| vec![0xDEAD_BEEF; words]);
                let mut renderer = Renderer::new(memory).skip_unchanged();
                let draw = |canvas: &mut ramwr::Canvas<'_, P>| {
                    scene.iter().try_for_each(|part| part.on(canvas))
                };
                either!(
                    is_async,
                    renderer,
                    render_scrolled / render_scrolled_async(display, position, draw)
                )
            }
            Action::MoveFramebuffer(corner) => framebuffer
                .as_mut()
                .map(|it| it.move_to(corner))
                .ok_or(LACKS),
            Action::NewFramebuffer(area) => {
                let words = Framebuffer::<P>::words(area.size).min(100_000);
                Framebuffer::new(leak(words), area).map(|new| *framebuffer = Some(new))
            }
            Action::Flush(ref scene) => {
                let framebuffer = framebuffer.as_mut().ok_or(LACKS)?;
                let Ok(()) = scene.iter().try_for_each(|draw| draw.on(framebuffer));
                either!(is_async, framebuffer, flush / flush_async(display))
            }
            Action::Orient(orientation) => either!(
                is_async,
                display,
                set_orientation / set_orientation_async(orientation)
            ),
            Action::Order(order) => either!(
                is_async,
                display,
                set_color_order / set_color_order_async(order)
            ),
            Action::Invert(on) => either!(is_async, display, set_inverted / set_inverted_async(on)),
            Action::On(on) => either!(is_async, display, set_display_on / set_display_on_async(on)),
            Action::Init => either!(is_async, display, init / init_async(clock)),
            Action::Sleep => either!(is_async, display, sleep / sleep_async(clock)),
            Action::Wake => either!(is_async, display, wake / wake_async(clock)),
            Action::ScrollArea(leading, trailing) => {
                either!(
                    is_async,
                    display,
                    set_scroll_area / set_scroll_area_async(leading, trailing)
                )
            }
            Action::ScrollOffset(offset) => either!(
                is_async,
                display,
                set_scroll_offset / set_scroll_offset_async(offset)
            ),
            Action::ResetScroll => either!(is_async, display, reset_scroll / reset_scroll_async()),
            Action::Partial(start, end) => either!(
                is_async,
                display,
                set_partial_area / set_partial_area_async(start..end)
            ),
            Action::ResetPartial => either!(
                is_async,
                display,
                reset_partial_area / reset_partial_area_async()
            ),
            Action::Tearing(on) => either!(
                is_async,
                display,
                set_tearing_effect / set_tearing_effect_async(on)
            ),
            Action::Raw(opcode, ref parameters) => either!(
                is_async,
                display,
                send / send_async(Raw(opcode, parameters))
            ),
            _ => C::special(display, clock, action, is_async).await,
        }
    }
}

impl<B: Bus + AsyncBus, C: Chip, R: ResetPin, P: WriteNative> Device for Driver<B, C, R, P> {
    fn apply(&mut self, action: &Action) -> Outcome {
        embassy_futures::block_on(self.run(action, false))
    }

    fn apply_async<'a>(
        &'a mut self,
        action: &'a Action,
    ) -> Pin<Box<dyn Future<Output = Outcome> + 'a>> {
        Box::pin(self.run(action, true))
    }

    fn report(&self) -> Report {
        let display = &self.display;
        let (leading, trailing) = display.scroll_area();
        Report {
            orientation: display.orientation(),
            size: display.size(),
            power: display.power(),
            scroll: (leading, trailing, display.scroll_offset()),
            inverted: display.is_inverted(),
            on: display.is_display_on(),
        }
    }

    fn ram_line(&self, line: u16) -> u16 {
        self.display.ram_line(line)
    }
}
