//! ramwr's async renderer in 10 KiB, with the anti-aliased scenes.

#![no_std]
#![no_main]

use bench_firmware::{
    Board, OrHalt, Scene, run_async,
    smooth_scenes::{FONT, Screens, menu_position},
};
use embassy_executor::Spawner;
use embassy_rp::gpio::Output;
use embassy_time::Delay;
use ramwr::{
    Builder, Display, Renderer,
    bus::{self, AsyncBus, wiring::Spi4},
    chips::Gc9a01a,
};
use static_cell::ConstStaticCell;

const WORDS: usize = 2560;
static MEMORY: ConstStaticCell<[u32; WORDS]> = ConstStaticCell::new([0; WORDS]);

/// A function of its own, so that the builder is not on the stack while frames are drawn.
#[inline(never)]
fn connect<B: AsyncBus<Wiring = Spi4>>(
    bus: B,
    reset: Output<'_>,
) -> Display<B, Gc9a01a, Output<'_>> {
    Builder::new(Gc9a01a::default(), bus)
        .reset_pin(reset)
        .build()
        .or_halt()
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = Board::with_dma();
    let bus = bus::Dma(bus::Mixed(bus::spi(board.spi, board.dc)));
    let mut display = connect(bus, board.reset);
    display.init_async(&mut Delay).await.or_halt();

    let memory = MEMORY.take();
    let mut screens = Screens::new(&FONT);
    let mut last_scene = None;
    run_async(board.mark, async |frame| {
        // The renderer forgets the scene before, so that each scene's first frame goes out whole.
        if last_scene.replace(frame.scene) != Some(frame.scene) {
            memory.fill(0);
        }
        screens.update(frame);
        let mut renderer = Renderer::new(memory).skip_unchanged();
        if frame.scene == Scene::ScrolledMenu {
            let position = menu_position(frame);
            renderer
                .render_scrolled_async(&mut display, position, |canvas| screens.menu(canvas))
                .await
        } else {
            renderer
                .render_async(&mut display, |canvas| screens.draw(canvas))
                .await
        }
    })
    .await;
}
