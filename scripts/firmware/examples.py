"""The example firmware: how each binary is built and wired, and what it must show."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from . import emulate
from .replay import Module
from .tools import ROOT

# The test card, the watch's first frame, and later ones that the renderer sends as differences.
CARD_AND_WATCH = ("card", "watch:0", "watch:1", "watch:2")


@dataclass(frozen=True)
class Example:
    name: str
    folder: str
    binary: str
    emulator: Callable[[bytes, Path, Mapping[str, object]], object]
    board: Mapping[str, object]
    module: Module
    pictures: tuple[str, ...] = CARD_AND_WATCH
    feature: str | None = None
    # Most examples draw ten frames a second. A bus that is quiet for this long is between two.
    pause_ms: int = 50
    limit_ms: int = 10_000

    @property
    def crate(self) -> Path:
        return ROOT / "examples" / self.folder

    @property
    def cargo_arguments(self) -> list[str]:
        return ["--bin", self.binary, *(["--features", self.feature] if self.feature else [])]


# These repeat the wiring tables in the examples' READMEs.
WAVESHARE = {"pins": emulate.WAVESHARE_PINS}
WAVESHARE_TOUCH = {"pins": {**emulate.WAVESHARE_PINS, "reset": 13}}
PICO_PARALLEL = {
    "pins": {"data": list(range(8)), "dc": 8, "cs": 9, "wr": 10, "reset": 12, "backlight": 13}
}
STM32 = {"crystal_hz": 8_000_000, "slow_pins": []}
STM32_SPI = {**STM32, "pins": {"backlight": "PA1", "reset": "PA2", "dc": "PA3", "cs": "PA4"}}
STM32_FSMC = {**STM32, "pins": {"backlight": "PA1", "reset": "PA2"}}
ROUND_GC9A01A = Module("gc9a01a", glass="round")

EXAMPLES = [
    Example("rp2040-spi", "rp2040", "spi", emulate.rp2040, WAVESHARE, ROUND_GC9A01A),
    Example(
        "rp2040-parallel",
        "rp2040",
        "parallel",
        emulate.rp2040,
        PICO_PARALLEL,
        Module("gc9308", "parallel8"),
        pictures=("card",),
    ),
    Example(
        "rp2040-parallel-ssd1355",
        "rp2040",
        "parallel",
        emulate.rp2040,
        PICO_PARALLEL,
        Module("ssd1355", "parallel8"),
        pictures=("card",),
        feature="ssd1355",
    ),
    Example(
        "rp2040-check",
        "rp2040",
        "check",
        emulate.rp2040,
        WAVESHARE,
        ROUND_GC9A01A,
        pictures=tuple(f"check:{page}" for page in range(1, 16)),
        pause_ms=2_000,
        limit_ms=130_000,
    ),
    Example(
        "rp2040-embassy",
        "rp2040-embassy",
        "watch",
        emulate.rp2040,
        WAVESHARE,
        ROUND_GC9A01A,
        pictures=tuple(f"watch:{tenths}" for tenths in range(12)),
    ),
    *(
        Example(
            f"stm32f4-spi-{chip}",
            "stm32f4",
            "spi",
            emulate.stm32f405,
            STM32_SPI,
            Module(chip),
            feature=chip,
        )
        for chip in ("gc9a01a", "gc9308", "gc9201", "ssd1355")
    ),
    Example(
        "stm32f4-fsmc",
        "stm32f4",
        "fsmc",
        emulate.stm32f405,
        STM32_FSMC,
        Module("gc9308", "parallel16"),
        pictures=("card", "gauge:100", "gauge:99", "gauge:98"),
    ),
]

# A Touch board differs only in its reset pin, so one picture is enough.
EXAMPLES += [
    replace(
        example,
        name=f"{example.name}-touch",
        board=WAVESHARE_TOUCH,
        pictures=example.pictures[:1],
        feature="touch",
    )
    for example in EXAMPLES
    if example.board is WAVESHARE
]
