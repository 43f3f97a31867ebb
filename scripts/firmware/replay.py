"""Judging a capture with the simulator, through the program in scripts/replay."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from .cargo import build
from .tools import SCRIPTS, run

CRATE = SCRIPTS / "replay"


class Module(NamedTuple):
    """The display that the firmware is wired to, in the replay program's words."""

    chip: str
    bus: str = "spi"
    glass: str = "square"


@dataclass(frozen=True)
class Verdict:
    """The simulator's word on start-up or on one frame."""

    label: str
    wrong_pixels: int
    first_violation: str  # empty if there was none

    @property
    def faults(self) -> str:
        """What was wrong, in words; empty if nothing was."""
        found = []
        if self.wrong_pixels:
            found.append(f"wrong pixels: {self.wrong_pixels:,}")
        if self.first_violation:
            found.append(f"first violation: {self.first_violation}")
        return "; ".join(found)


class Replay:
    """The replay program, built against this checkout's simulator."""

    def __init__(self) -> None:
        self._program = build(CRATE, "--release")["replay"]

    def judge(self, capture: Path, module: Module, pictures: Sequence[str]) -> list[Verdict]:
        """A verdict on start-up, then one for each frame. PNGs are saved beside the capture."""
        output = run(self._program, capture, *module, *pictures)
        rows = (line.split("\t") for line in output.splitlines())
        return [Verdict(label, int(wrong), first) for label, wrong, first in rows]
