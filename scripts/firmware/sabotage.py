"""Faults put into good captures and boards, to show that the checks would catch them."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Events = list[tuple[int, str]]


@dataclass(frozen=True)
class Sabotage:
    example: str
    name: str
    spoil: Callable[[Events], Events]
    complaint: str  # must be part of a verdict

    def apply(self, capture: Path) -> Path:
        """Writes a spoilt copy of `capture` into a folder of its own."""
        lines = (line.partition(" ") for line in capture.read_text().splitlines())
        events = self.spoil([(int(nanos), event) for nanos, _, event in lines])
        copy = capture.parent / "sabotaged" / f"{self.name}.capture"
        copy.parent.mkdir(exist_ok=True)
        copy.write_text("".join(f"{nanos} {event}\n" for nanos, event in events))
        return copy


@dataclass(frozen=True)
class SlowPin:
    """An STM32's pin that is left at the lowest speed. The emulator must refuse to go on."""

    example: str
    pin: str

    @property
    def complaint(self) -> str:
        return f"OSPEEDR sets {self.pin} for 2 MHz"


def _flip_last_bit(events: Events) -> Events:
    last = max(index for index, (_, event) in enumerate(events) if event.startswith("spi "))
    nanos, event = events[last]
    flipped = f"{event[:-1]}{int(event[-1], 16) ^ 1:x}"
    return [*events[:last], (nanos, flipped), *events[last + 1 :]]


def _double_speed(events: Events) -> Events:
    return [(nanos // 2, event) for nanos, event in events]


def _clock_at_21_mhz(events: Events) -> Events:
    return [(n, "clock 21000000" if event.startswith("clock ") else event) for n, event in events]


def _eightfold_speed(events: Events) -> Events:
    return [(nanos // 8, event) for nanos, event in events]


def _reset_elsewhere(events: Events) -> Events:
    return [(nanos, event) for nanos, event in events if not event.startswith("reset ")]


SABOTAGES = [
    Sabotage("rp2040-spi-touch", "wrong-reset-pin", _reset_elsewhere, "reset pin"),
    Sabotage("rp2040-parallel-ssd1355", "short-strobe", _eightfold_speed, "WR low time"),
    Sabotage("stm32f4-spi-gc9a01a", "flipped-bit", _flip_last_bit, "wrong pixels: 1"),
    Sabotage("stm32f4-spi-gc9a01a", "short-waits", _double_speed, "rise of reset"),
    Sabotage("stm32f4-spi-ssd1355", "fast-clock", _clock_at_21_mhz, "clock"),
    Sabotage("stm32f4-fsmc", "fast-strobe", _double_speed, "hold time"),
]

SLOW_PINS = [
    SlowPin("stm32f4-spi-gc9a01a", "PA5"),
    SlowPin("stm32f4-spi-gc9201", "PA4"),
    SlowPin("stm32f4-fsmc", "PD5"),
]
