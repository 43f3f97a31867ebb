use core::ops::{Deref, DerefMut};

use crate::Error;

/// One step of a start-up table or a [`Script`].
///
/// ```
/// use ramwr::Step;
///
/// const TUNING: &[Step] = &[
///     Step::Write(0xFE, &[]),
///     Step::Write(0xEF, &[]),
///     Step::Write(0xC3, &[0x13]),
///     Step::Wait(10),
/// ];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Step<'a> {
    /// An opcode or register index, and its parameters. A 16-bit register takes its high byte first.
    Write(u8, &'a [u8]),
    /// A wait in milliseconds.
    Wait(u16),
}

/// Takes the commands of [`Controller::window`](super::Controller::window): a [`Script`] or, to save
/// time, a blocking bus itself.
pub trait Sink {
    /// Takes a command.
    fn write(&mut self, opcode: u8, parameters: &[u8]);
}

impl Sink for Script<'_> {
    #[inline]
    fn write(&mut self, opcode: u8, parameters: &[u8]) {
        Script::write(self, opcode, parameters);
    }
}

impl Sink for TimedScript<'_> {
    #[inline]
    fn write(&mut self, opcode: u8, parameters: &[u8]) {
        self.0.write(opcode, parameters);
    }
}

/// Takes the place of a command's parameter count to mark a wait.
const WAIT: u8 = 0xFF;

/// The commands that a [`Controller`](super::Controller) asks for, written down to be sent later.
///
/// A command takes two bytes more than its parameters. The display gives a script at least 32
/// bytes for [`Controller::window`](super::Controller::window) and 160 for anything else; if they
/// do not suffice, nothing is sent and the call fails.
///
/// ```
/// use ramwr::{Step, controller::Script};
///
/// let mut memory = [0; 8];
/// let mut script = Script::new(&mut memory);
/// script.write(0x36, &[0x08]);
/// assert!(script.steps()?.eq([Step::Write(0x36, &[0x08])]));
/// # Ok::<(), ramwr::Error>(())
/// ```
#[derive(Debug)]
pub struct Script<'a> {
    memory: &'a mut [u8],
    /// Beyond the end of `memory` once something did not fit.
    len: usize,
}

impl<'a> Script<'a> {
    /// An empty script in `memory`.
    #[inline]
    pub const fn new(memory: &'a mut [u8]) -> Self {
        Self { memory, len: 0 }
    }

    /// Adds a command.
    #[inline(never)]
    pub fn write(&mut self, opcode: u8, parameters: &[u8]) {
        match u8::try_from(parameters.len()) {
            Ok(count) if count != WAIT => self.push(count, opcode, parameters),
            _ => self.len = usize::MAX,
        }
    }

    /// The steps so far, or an error if they did not fit.
    #[inline]
    pub fn steps(&self) -> Result<impl Iterator<Item = Step<'_>> + Clone, Error> {
        self.checked_steps().ok_or(Error::TooLittleMemory {
            needed: self.len,
            given: self.memory.len(),
        })
    }

    #[inline]
    pub(crate) fn checked_steps(&self) -> Option<impl Iterator<Item = Step<'_>> + Clone> {
        self.memory.get(..self.len).map(Steps)
    }

    #[inline]
    fn push(&mut self, count: u8, opcode: u8, tail: &[u8]) {
        let start = self.len;
        self.len = start.saturating_add(2 + tail.len());
        if let Some([first, second, rest @ ..]) = self.memory.get_mut(start..self.len) {
            (*first, *second) = (count, opcode);
            rest.iter_mut().zip(tail).for_each(|(to, from)| *to = *from);
        }
    }
}

/// A [`Script`] that may also wait.
#[derive(Debug)]
pub struct TimedScript<'a>(Script<'a>);

impl<'a> TimedScript<'a> {
    /// An empty script in `memory`.
    pub const fn new(memory: &'a mut [u8]) -> Self {
        Self(Script::new(memory))
    }

    /// Adds a wait, which takes three bytes.
    pub fn wait(&mut self, milliseconds: u16) {
        let [high, low] = milliseconds.to_be_bytes();
        self.0.push(WAIT, high, &[low]);
    }
}

impl<'a> Deref for TimedScript<'a> {
    type Target = Script<'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for TimedScript<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

#[derive(Clone)]
pub(super) struct Steps<'a>(pub &'a [u8]);

impl<'a> Iterator for Steps<'a> {
    type Item = Step<'a>;

    fn next(&mut self) -> Option<Step<'a>> {
        let (step, rest) = match self.0 {
            [WAIT, high, low, rest @ ..] => (Step::Wait(u16::from_be_bytes([*high, *low])), rest),
            [count, opcode, rest @ ..] => {
                let (parameters, rest) = rest.split_at_checked(usize::from(*count))?;
                (Step::Write(*opcode, parameters), rest)
            }
            _ => return None,
        };
        self.0 = rest;
        Some(step)
    }
}
