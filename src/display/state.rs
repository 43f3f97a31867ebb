//! What the display knows about its chip. Nothing here does I/O.

use embedded_graphics_core::primitives::Rectangle;

use super::{health::Health, ledger::Ledger};
use crate::{
    DrawError, Error, Orientation, Power, Step,
    controller::{Command, Controller, Modes, Restate, Script, Settings, Video},
    geometry::{
        Window,
        round::{CornerClip, Outline, Strips},
    },
    pixel::packing::Pattern,
};

/// The memory of any script but a window's, as [`Script`] promises it.
pub(super) const SCRIPT_BYTES: usize = 160;

/// A method of a chip that applies some of the settings.
pub(super) type Encoder<C> = fn(&C, &Settings, &mut Script<'_>);

#[derive(Debug)]
pub(super) struct State<C> {
    pub health: Health,
    /// The screen, with its corner at (0, 0).
    pub screen: Window,
    /// Where that corner is in RAM, when RAM is turned like the screen.
    pub origin: (u16, u16),
    /// What the staging buffer starts with, if the last window was a solid fill.
    pub pattern: Pattern,
    /// The window that the chip holds.
    pub held: Option<Window>,
    /// Set while the corners of a round glass are left out.
    pub corner_clip: Option<CornerClip>,
    /// Set on a round glass.
    pub round: Option<CornerClip>,
    /// The colour of a `clear` that has not reached the corners.
    pub backdrop: Option<u32>,
    /// Set by the first optional mode in use, so that firmware that uses none does not link them.
    pub restore: Option<Encoder<C>>,
    /// Whether the chip may still be in the wait after a reset or a change of power state.
    pub unsettled: bool,
    /// The state that the chip was last sent towards, whether or not it got there. It is `Off` only
    /// if the chip cannot be awake.
    pub goal: Power,
    /// Whether the glass is wired in reverse. The chip's settings then have a mirrored orientation.
    pub mirrored_glass: bool,
    pub settings: Settings,
    pub chip: C,
    pub ledger: Ledger,
}

impl<C> State<C> {
    /// The orientation for the chip, given the viewer's; or the viewer's, given the chip's.
    #[inline]
    pub(super) const fn through_glass(&self, orientation: Orientation) -> Orientation {
        orientation.on_mirrored_glass(self.mirrored_glass)
    }
}

impl<C: Controller> State<C> {
    /// It is ready for use after [`locate`](Self::locate).
    #[inline]
    pub(super) fn new(chip: C, settings: Settings) -> Self {
        Self {
            health: Health::STALE,
            screen: settings.area,
            origin: (0, 0),
            pattern: Pattern::default(),
            held: None,
            ledger: Ledger::EMPTY,
            corner_clip: None,
            round: None,
            backdrop: None,
            restore: None,
            unsettled: false,
            goal: Power::Off,
            mirrored_glass: false,
            settings,
            chip,
        }
    }

    /// Works out from the settings where the screen is, and what can be seen of it.
    #[inline]
    pub(super) fn locate(&mut self) {
        let screen = self.chip.screen(&self.settings);
        (self.screen, self.origin) = (Window::of_size(screen.size()), (screen.left, screen.top));
        self.corner_clip = self.round.filter(|_| !scrolls(&self.settings.modes));
    }

    /// Takes on settings that the chip has, or will be given before it is next used.
    pub(super) fn commit(&mut self, settings: Settings) {
        let old = core::mem::replace(&mut self.settings, settings);
        let new = &self.settings;
        let moved = (old.orientation, old.area) != (new.orientation, new.area);
        // The GC9201 applies the colour order as pixels are written.
        let outdated = moved
            || old.color_order != new.color_order
            || scrolls(&old.modes) != scrolls(&new.modes)
            || takes_pixels(&old.modes) != takes_pixels(&new.modes);
        self.locate();
        self.held = None;
        if outdated {
            self.forget_picture();
        }
    }

    /// Records that the chip has to be started before it can be used again.
    pub(super) fn mark_off(&mut self) {
        self.settings.power = Power::Off;
        self.health.doubt();
    }

    /// Remembers the colour of a `clear` that left the corners out.
    pub(super) fn note_fill(&mut self, area: &Window, wire: u32) {
        if self.corner_clip.is_some() && *area == self.screen {
            self.backdrop = Some(wire);
        }
    }

    /// Makes renderers and framebuffers send everything again.
    pub(super) fn forget_picture(&mut self) {
        self.ledger.lose_picture();
    }

    /// Refuses if the chip takes neither pixels nor settings now.
    pub(super) fn check_listening(&self) -> Result<(), DrawError> {
        match self.settings.power {
            Power::Awake => Ok(()),
            Power::Off => Err(DrawError::NotStarted),
            Power::Unknown => Err(DrawError::Interrupted),
            asleep if self.chip.listens(asleep) => Ok(()),
            _ => Err(DrawError::Asleep),
        }
    }

    /// Refuses if the chip takes no pixels now.
    pub(super) fn check_drawable(&self) -> Result<(), DrawError> {
        self.check_listening()?;
        if takes_pixels(&self.settings.modes) {
            Ok(())
        } else {
            Err(DrawError::RgbInterface)
        }
    }

    /// Encodes all settings, for a chip that may have missed some.
    pub(super) fn restate(&self, script: &mut Script<'_>) {
        let Self { chip, settings, .. } = self;
        chip.recover(settings, script);
        chip.configure(settings, script);
        chip.set_inversion(settings, script);
        chip.set_display(settings, script);
        if let Some(restore) = self.restore {
            restore(chip, settings, script);
        }
    }

    /// Encodes a user's command with whatever unlocks it. Returns the chip and the settings as they
    /// will be once it has arrived.
    pub(super) fn rehearse(
        &self,
        command: &impl Command<C>,
        script: &mut Script<'_>,
    ) -> Result<(C, Settings, Restate), Error> {
        let mut memory = [0; SCRIPT_BYTES];
        let mut bare = Script::new(&mut memory);
        command.encode(&self.chip, &mut bare)?;
        let (mut chip, mut next, mut restate) = (self.chip.clone(), self.settings, Restate::No);
        for step in bare.steps()? {
            if let Step::Write(opcode, parameters) = step {
                chip.send(&next, opcode, parameters, script);
                restate = restate.max(chip.observe(&mut next, opcode, parameters)?);
            }
        }
        check_modes(&next)?;
        script.steps().map(|_| (chip, next, restate))
    }

    /// The windows that cover what can be seen of `area`.
    #[inline]
    pub(super) fn strips(&self, area: Window) -> Strips {
        self.outline().strips(area)
    }

    #[inline]
    pub(super) fn outline(&self) -> Outline {
        Outline {
            screen: self.screen,
            corner_clip: self.corner_clip,
        }
    }

    /// The most rows of `window` that the chip can take in one window, in reading order.
    #[inline]
    pub(super) fn rows_at_once(&self, window: Window) -> u16 {
        let across = !C::SWAPS_AXES && self.settings.orientation.axes().swap;
        if across && window.width() > 1 {
            1
        } else {
            u16::MAX
        }
    }

    /// `area` as a window, or nothing if it is empty, or an error if it is not all on the screen.
    pub(super) fn window(&self, area: &Rectangle) -> Result<Option<Window>, Error> {
        match self.screen.enclose(area) {
            None if !area.is_zero_sized() => Err(Error::OutOfBounds {
                bounds: self.screen.size(),
            }),
            window => Ok(window),
        }
    }
}

/// Whether corners can come into view.
pub(super) const fn scrolls(modes: &Modes) -> bool {
    modes.scroll.is_some() || modes.horizontal_scroll.is_some()
}

const fn takes_pixels(modes: &Modes) -> bool {
    match modes.video {
        Video::Internal | Video::Vsync => true,
        Video::Rgb(signals) | Video::RgbSync(signals, _) => signals.clock_only,
    }
}

/// Refuses modes that do not go together or do not fit the screen.
pub(super) fn check_modes(settings: &Settings) -> Result<(), Error> {
    let Modes {
        scroll,
        partial,
        video,
        ..
    } = settings.modes;
    let last = i32::from(settings.area.height()) - 1;
    if let Some(scroll) = scroll {
        let (leading, trailing) = (i32::from(scroll.leading), i32::from(scroll.trailing));
        Error::check_range("leading", leading, 0, last)?;
        Error::check_range("trailing", trailing, 0, last - leading)?;
        Error::check_range("offset", scroll.offset.into(), 0, last - leading - trailing)?;
    }
    if let Some(partial) = partial {
        Error::check_range("the first line", partial.first.into(), 0, last)?;
        Error::check_range("the last line", partial.last.into(), 0, last)?;
    }
    match (scroll, partial, video) {
        (Some(_), Some(_), _) => Err(Error::Conflict(
            "scrolling and partial display cannot be used together",
        )),
        (Some(_), _, Video::Vsync) | (_, Some(_), Video::Vsync) => Err(Error::Conflict(
            "the VSYNC interface has neither scrolling nor partial display",
        )),
        _ => Ok(()),
    }
}
