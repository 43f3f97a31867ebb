//! The default methods, on a chip from another crate.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use ramwr::{
    Step,
    bus::wiring::Spi4,
    chips::Gc9a01a,
    controller::{Accepts, Controller, Script, Settings, Sink, TimedScript, Window},
    sim::Model,
};

use super::{
    bench::{Bench, panel},
    leaves_a_sleeper_asleep,
};

/// A chip that has only the methods without a default, and a table.
#[derive(Clone)]
struct Foreign(Gc9a01a);

impl Accepts<Spi4, Rgb565> for Foreign {}

macro_rules! hand_on {
    ($($method:ident: $script:ty),+) => {$(
        fn $method(&self, settings: &Settings, script: &mut $script) {
            self.0.$method(settings, script);
        }
    )+};
}

impl Controller for Foreign {
    const RAM: Size = Size::new(240, 240);

    hand_on!(soft_reset: TimedScript, start: TimedScript, switch_on: TimedScript);
    hand_on!(sleep: TimedScript, wake: TimedScript);
    hand_on!(configure: Script, set_inversion: Script, set_display: Script);

    fn defaults(&self, settings: &mut Settings) {
        self.0.defaults(settings);
    }

    fn table(&self) -> impl Iterator<Item = Step<'_>> {
        self.0.table()
    }

    fn window(&self, settings: &Settings, area: Window, _: Option<Window>, sink: &mut impl Sink) {
        self.0.window(settings, area, None, sink);
    }
}

#[test]
fn a_chip_from_another_crate_recovers_by_default() {
    let chip = Foreign(Gc9a01a::default());
    let mut bench = Bench::start(panel(Model::Gc9a01a), chip.clone());
    assert_eq!(bench.flickers(), 0);
    bench.upset(&[&[0x20], &[0x3A, 0x66], &[0x28], &[0x10]]);
    bench.recover().unwrap();
    bench.shows_scene(0, "upset");
    leaves_a_sleeper_asleep(Model::Gc9a01a, chip);
}
