//! Reads, on a bus that can.

use embedded_graphics_core::{pixelcolor::Rgb666, primitives::Rectangle};

use super::{Display, io::BlockingIo as Io, state::SCRIPT_BYTES};
use crate::{
    BusError, Error, Identity, Power,
    bus::{ReadBus, Wired, read, wiring::Wiring},
    controller::{Readable, ReadableRam, Reading, Script, Settings},
};

// The bounds are on the methods, where the compiler shows the traits' own explanations.
/// # Reading from the chip
impl<B: Wired, C, R, P, BUF> Display<B, C, R, P, BUF> {
    /// Reads an ID, a status or the scan line.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, Identity, bus, chips::{Gc9a01a, gc9a01a}};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9a01a);
    /// # let (spi_device, dc, mut delay) = (panel.spi(), panel.dc(), panel.delay());
    ///
    /// let bus = bus::spi_readable(spi_device, dc);
    /// let mut display = Builder::new(Gc9a01a::default(), bus).init(&mut delay)?;
    ///
    /// assert_eq!(display.identify()?, Identity::Expected);
    /// let id: gc9a01a::Id = display.read()?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn read<T: Reading<C>>(&mut self) -> Result<T, Error>
    where
        B: ReadBus,
        C: Readable<B::Wiring>,
    {
        self.link.state.check_listening()?;
        self.answer(T::OPCODE, T::BYTES).map(T::decode)
    }

    /// Asks the chip who it is.
    ///
    /// It also works before [`init`](Self::init), and then sends nothing but the read, so that one
    /// firmware can serve two chips. The chip must be out of reset: create the reset pin high, and
    /// give the chip 120 ms after power-up. Ask for a GC9201 last, because its read has a 00h in it,
    /// which the GC9A01A and GC9308 should never get.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// use ramwr::{Builder, Identity, bus, chips::{Gc9308, Gc9a01a}};
    /// # let panel = ramwr::sim::Panel::new(ramwr::sim::Model::Gc9308);
    /// # let (spi_device, dc, mut delay) = (panel.spi(), panel.dc(), panel.delay());
    ///
    /// let mut probe = Builder::new(Gc9a01a::default(), bus::spi_readable(spi_device, dc)).build()?;
    /// assert_eq!(probe.identify()?, Identity::Other(0x00_93_08));
    ///
    /// let (bus, _) = probe.release();
    /// let display = Builder::new(Gc9308::default(), bus).init(&mut delay)?;
    /// # }
    /// # Ok::<(), ramwr::Error>(())
    /// ```
    pub fn identify(&mut self) -> Result<Identity, Error>
    where
        B: ReadBus,
        C: Readable<B::Wiring>,
    {
        let answer = self.answer(C::Id::OPCODE, C::Id::BYTES)?;
        let state = &self.link.state;
        Ok(
            if answer == 0 || answer.count_ones() == 8 * u32::from(C::Id::BYTES) {
                Identity::NoAnswer
            } else if state
                .chip
                .recognizes(&state.settings, C::Id::decode(answer))
            {
                Identity::Expected
            } else {
                Identity::Other(answer)
            },
        )
    }

    /// Reads the pixels of `area` back from RAM, row by row, at the depth that RAM holds them. It
    /// addresses each pixel on its own, so it is slow.
    pub fn read_ram(&mut self, area: &Rectangle, pixels: &mut [Rgb666]) -> Result<(), Error>
    where
        B: ReadBus,
        C: ReadableRam<B::Wiring>,
    {
        let area = self.link.state.window(area)?;
        let expected = area.map_or(0, |area| area.pixel_count() as usize);
        if pixels.len() != expected {
            return Err(Error::Length {
                expected,
                actual: pixels.len(),
            });
        }
        for (place, pixel) in area
            .into_iter()
            .flat_map(|area| area.pieces(1, 1))
            .zip(pixels)
        {
            let state = &self.link.state;
            state.check_drawable()?;
            let place = place.moved(state.origin.0, state.origin.1);
            let mut memory = [0; 4];
            let count = state.chip.transfers(&state.settings).into();
            let transfers = memory.get_mut(..count).ok_or(BusError::Format)?;
            let framing = state.chip.framing();
            self.exchange(
                C::READ_RAM,
                |chip, settings, script| chip.address(settings, place, script),
                |bus, dummy| bus.receive(framing, C::READ_RAM, dummy, transfers),
            )?;
            let state = &self.link.state;
            let [r, g, b] = state.chip.decode_pixel(&state.settings, transfers);
            *pixel = Rgb666::new(r, g, b);
        }
        Ok(())
    }
}

impl<B: ReadBus, C: Readable<B::Wiring>, R, P, BUF> Display<B, C, R, P, BUF> {
    fn answer(&mut self, opcode: u8, bytes: u8) -> Result<u32, Error> {
        let framing = self.link.state.chip.framing();
        self.exchange(
            opcode,
            |_, _, _| {},
            |bus, dummy| read::answer(bus, B::Wiring::INTERFACE, framing, opcode, dummy, bytes),
        )
    }

    /// Sends what `prepare` and the chip ask for before a read, does the read, and sends what the
    /// chip asks for after it.
    fn exchange<T>(
        &mut self,
        opcode: u8,
        prepare: impl FnOnce(&C, &Settings, &mut Script<'_>),
        receive: impl FnOnce(&mut B, u8) -> Result<T, BusError>,
    ) -> Result<T, Error> {
        let link = &mut self.link;
        // A chip that has not been started has no settings to repair, and may be another chip.
        let started = link.state.settings.power != Power::Off;
        if started {
            link.state.check_listening()?;
            Io::repair(link)?;
        }
        link.state.held = None;
        // A read that fails must leave the chip stale, although the commands before it arrived.
        let before = link.state.health;
        link.state.health.doubt();

        let mut memory = [0; SCRIPT_BYTES];
        let mut script = Script::new(&mut memory);
        prepare(&link.state.chip, &link.state.settings, &mut script);
        link.state
            .chip
            .before_read(&link.state.settings, opcode, &mut script);
        Io::run(link, &script)?;

        let dummy = link.state.chip.dummy(&link.state.settings, opcode);
        let dummy = if B::Wiring::INTERFACE.is_serial() {
            dummy.clocks
        } else {
            dummy.strobes
        };
        let answer = receive(&mut link.bus, dummy)?;

        let mut script = Script::new(&mut memory);
        link.state
            .chip
            .after_read(&link.state.settings, opcode, &mut script);
        Io::run(link, &script)?;
        link.state.health.confirm_commands(before);
        Ok(answer)
    }
}
