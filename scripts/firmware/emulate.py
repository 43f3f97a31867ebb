"""Running a flash image in one of the emulators. Each run leaves a capture file."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TypedDict

from .tools import EMULATORS, UNICORN, digest, node_modules, python_tools, run

# The display's pins on the Waveshare RP2040-LCD-1.28.
WAVESHARE_PINS = {"dc": 8, "cs": 9, "sck": 10, "mosi": 11, "reset": 12, "backlight": 25}


class Frame(TypedDict):
    """What the RP2040 emulator measured in one frame; see scripts/emulators/rp2040.cjs."""

    nanos: float
    words: int
    stack: int
    profile: dict[str, float]
    stalls: dict[str, float]


class Measurements(TypedDict):
    startup_stack: int
    frames: list[Frame]


def _prepare(image: bytes, capture: Path, job: Mapping[str, object]) -> str:
    capture.parent.mkdir(parents=True, exist_ok=True)
    image_file = capture.with_suffix(".bin")
    image_file.write_bytes(image)
    return json.dumps({**job, "image": str(image_file), "capture": str(capture)})


def rp2040(image: bytes, capture: Path, job: Mapping[str, object]) -> Measurements:
    """Runs `image` on the RP2040.

    The emulator is deterministic. If the last run into `capture` had the same image, job and
    emulator, its capture and measurements stand.
    """
    argument = _prepare(image, capture, job)
    sources = sorted([*EMULATORS.glob("*.cjs"), EMULATORS / "package-lock.json"])
    key = digest(image, argument.encode(), *(source.read_bytes() for source in sources))
    saved = capture.with_suffix(f".{key}.json")
    if not (saved.exists() and capture.exists()):
        for stale in capture.parent.glob(f"{capture.stem}.*.json"):
            stale.unlink()
        environment = {"NODE_PATH": str(node_modules())}
        saved.write_text(run("node", EMULATORS / "rp2040.cjs", argument, env=environment))
    measurements: Measurements = json.loads(saved.read_text())
    return measurements


def stm32f405(image: bytes, capture: Path, job: Mapping[str, object]) -> None:
    """Runs `image` on the STM32F405."""
    python = python_tools(UNICORN) / "python"
    run(python, EMULATORS / "stm32f405.py", _prepare(image, capture, job))
