//! The traits of both chips, which hand each call on to their [`State`](super::State).

/// Implements the controller, its buses and its capabilities for a chip that wraps a `State`.
macro_rules! controller {
    ($chip:ident {
        columns: $columns:literal,
        max_front_porch: $porch:literal,
    }) => {
        const _: () = {
            use embedded_graphics_core::{
                geometry::Size,
                pixelcolor::{Rgb565, Rgb666},
            };
            use $crate::{
                Error, Power, Rgb444, Step,
                bus::wiring::{DualLane, Framing, I8080, Spi3, Spi4},
                chips::galaxycore::State,
                controller::*,
            };

            impl Controller for $chip {
                const RAM: Size = Size::new($columns, 240);

                fn framing(&self) -> Framing {
                    if self.0.shifted {
                        Framing::DcsShifted
                    } else {
                        Framing::Dcs
                    }
                }

                #[inline]
                fn defaults(&self, settings: &mut Settings) {
                    self.0.defaults(settings);
                }

                #[inline]
                fn check(&self, _settings: &Settings) -> Result<(), Error> {
                    $crate::chips::vendor::check(self.0.refusal)
                }

                fn soft_reset(&self, _settings: &Settings, script: &mut TimedScript<'_>) {
                    self.0.soft_reset(script);
                }

                fn table(&self) -> impl Iterator<Item = Step<'_>> {
                    self.0.steps()
                }

                fn start(&self, settings: &Settings, script: &mut TimedScript<'_>) {
                    self.0.start(settings, script);
                }

                fn switch_on(&self, settings: &Settings, script: &mut TimedScript<'_>) {
                    State::switch_on(settings, script);
                }

                fn configure(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.configure(settings, script);
                }

                fn set_inversion(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::set_inversion(settings, script);
                }

                fn set_display(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::set_display(settings, script);
                }

                #[inline]
                fn window(
                    &self,
                    _settings: &Settings,
                    window: Window,
                    _held: Option<Window>,
                    script: &mut impl Sink,
                ) {
                    State::window(window, script);
                }

                fn sleep(&self, _settings: &Settings, script: &mut TimedScript<'_>) {
                    State::set_awake(false, script);
                }

                fn wake(&self, _settings: &Settings, script: &mut TimedScript<'_>) {
                    State::set_awake(true, script);
                }

                fn restore(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.restore(settings, self.screen(settings), script);
                }

                fn retunes(&self, settings: &Settings, opcode: u8, parameters: &[u8]) -> bool {
                    self.0.retunes(settings, opcode, parameters)
                }

                fn after_retuning(
                    &self,
                    settings: &Settings,
                    script: &mut TimedScript<'_>,
                ) -> Power {
                    self.0.after_retuning(settings, script)
                }

                fn send(
                    &self,
                    settings: &Settings,
                    opcode: u8,
                    parameters: &[u8],
                    script: &mut Script<'_>,
                ) {
                    self.0.send(settings, Self::RAM, opcode, parameters, script);
                }

                fn observe(
                    &mut self,
                    settings: &mut Settings,
                    opcode: u8,
                    parameters: &[u8],
                ) -> Result<Restate, Error> {
                    self.0.observe(settings, Self::RAM, opcode, parameters)
                }
            }

            accepts!($chip {
                Spi4: Rgb444, Rgb565, Rgb666;
                Spi3: Rgb444, Rgb565, Rgb666;
                DualLane: Rgb565;
                I8080<8>: Rgb565, Rgb666;
                I8080<9>: Rgb666;
                I8080<16>: Rgb565, Rgb666;
                I8080<18>: Rgb565, Rgb666;
            });

            impl HasScroll for $chip {
                fn scroll_area(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.scroll_area(settings, script);
                }

                fn scroll_offset(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.scroll_offset(settings, script);
                }
            }

            impl HasPartial for $chip {
                fn partial(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.partial(settings, script);
                }
            }

            impl HasIdle for $chip {
                fn idle(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::idle(settings, script);
                }
            }

            impl HasBrightness for $chip {
                fn brightness(&self, settings: &Settings, script: &mut Script<'_>) {
                    self.0.brightness(settings, script);
                }
            }

            impl HasDimming for $chip {}

            impl HasTearing for $chip {
                fn tearing(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::tearing(settings, script);
                }

                // MY turns the writes over and ML the scan of RAM. GS reverses only the gates.
                fn scans_backward(&self, settings: &Settings) -> bool {
                    settings.orientation.axes().flip_y != self.0.scans_upward()
                }
            }

            impl HasTearMode for $chip {}

            impl HasTearPulse for $chip {
                /// The last gate line: line 8 is the first (section 6.2.24).
                const MAX_SCANLINE: u16 = 247;
                const MAX_WIDTH: u8 = 128;

                fn tear_scanline(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::tear_scanline(settings, script);
                }

                fn tear_pulse(&self, settings: &Settings, script: &mut Script<'_>) {
                    State::tear_pulse(settings, script);
                }
            }

            impl HasVideo for $chip {
                fn video(
                    &self,
                    settings: &Settings,
                    previous: Video,
                    script: &mut TimedScript<'_>,
                ) -> Result<(), Error> {
                    self.0
                        .video(settings, previous, self.screen(settings), $porch, script)
                }
            }

            impl HasRgb<Spi4> for $chip {}
            impl HasRgb<Spi3> for $chip {}
            impl HasRgb<DualLane> for $chip {}
            impl HasRgbSync<Spi4> for $chip {}
            impl HasRgbSync<Spi3> for $chip {}
            impl HasRgbSync<DualLane> for $chip {}
            impl<const LINES: usize> HasVsync<I8080<LINES>> for $chip {}
        };
    };
}

pub(crate) use controller;
