"""The benchmark's drivers and scenes, and measuring one driver."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from . import emulate
from .cargo import build
from .elf import Elf
from .replay import Module, Replay
from .tools import OUTPUT, ROOT, note

CRATE = ROOT / "benches" / "firmware"
LVGL_CRATE = ROOT / "benches" / "lvgl"
RESULTS = OUTPUT / "bench"

STILLS = (
    "clear",
    "image",
    "opaque_text",
    "transparent_text",
    "thin_lines",
    "thick_lines",
    "shapes",
    "gauge",
    "watch",
)
ANIMATIONS = ("watch_animation", "photo_watch", "dashboard", "balls", "list")
# In the order of `Scene` in benches/firmware/src/frames.rs.
PLAIN = (*STILLS, *ANIMATIONS)
SCENES = (*PLAIN, "sprites")
ON_PINS = ("clear", "image", "opaque_text", "shapes", "watch")
SMOOTH = ("watch_animation", "photo_watch", "dashboard", "sprites")
# Six pairs, of which the second frames are timed.
ANIMATION_FRAMES = 12

PINS = {
    "spi": {**emulate.WAVESHARE_PINS, "mark": 0},
    "parallel8": {"data": list(range(14, 22)), "dc": 8, "cs": 9, "wr": 10, "reset": 12, "mark": 0},
}


@dataclass(frozen=True)
class Driver:
    """A binary, whose first lines say what it does."""

    name: str
    scenes: tuple[str, ...] = PLAIN
    glass: str | None = "square"  # None: it sends nothing
    crate: Path = CRATE
    bus: str = "spi"
    pictures: str = "scenes"  # what the replay program compares the glass with

    @property
    def ours(self) -> bool:
        return self.name.startswith("ramwr")


BASELINE = Driver("drawing-alone", glass=None)
DRIVERS = [
    BASELINE,
    Driver("mipidsi"),
    Driver("gc9a01-rs", STILLS),
    Driver("lcd-async"),
    Driver("ramwr"),
    *(
        Driver(name, ON_PINS, bus="parallel8")
        for name in ("mipidsi-8080", "ramwr-parallel8", "ramwr-i8080")
    ),
    Driver("ramwr-dma-plain", ("clear", "image")),
    Driver("ramwr-dma", ("clear", "image")),
    Driver("ramwr-dma-round", ("clear", "image"), "round"),
    Driver("ramwr-frame", ANIMATIONS),
    Driver("ramwr-render", ANIMATIONS),
    Driver("ramwr-render-blocking", ANIMATIONS),
    Driver("ramwr-groups", tuple(scene for scene in ANIMATIONS if scene != "balls")),
    Driver("ramwr-smooth", SMOOTH, pictures="smooth"),
    Driver("ramwr-smooth-plain", SMOOTH, pictures="like-smooth"),
    Driver("lvgl", SMOOTH, crate=LVGL_CRATE, pictures="like-smooth"),
]


@dataclass(frozen=True)
class Timing:
    """One scene on one driver. For an animation, the mean of its timed frames."""

    milliseconds: float
    first_milliseconds: float  # of its first frame
    wire_bytes: float
    stack: int  # the deepest, start-up included
    profile: dict[int, float]  # nanoseconds by program counter
    faults: str


@dataclass(frozen=True)
class Result:
    driver: Driver
    elf: Elf
    timings: dict[str, Timing]
    startup_faults: str

    def ram(self, *scenes: str) -> int:
        """Statics and the deepest stack in these scenes."""
        return self.elf.static_ram + max(self.timings[scene].stack for scene in scenes)


def build_drivers(drivers: Sequence[Driver], *options: str) -> dict[str, Elf]:
    """Builds the peers without ramwr, so that they stay built while ramwr is being changed."""
    built = {}
    for crate, ours in (CRATE, False), (CRATE, True), (LVGL_CRATE, False):
        chosen = [d for d in drivers if (d.crate, d.ours) == (crate, ours)]
        features = ["--features", "ramwr"] if ours else []
        if chosen:
            built.update(build(crate, *options, *features, *(f"--bin={d.name}" for d in chosen)))
    return {name: Elf(path) for name, path in built.items()}


def measure(
    driver: Driver, elf: Elf, wanted: Sequence[str], replay: Replay, profile: bool
) -> Result:
    """Runs those of the `wanted` scenes that the driver has, and checks each frame's picture."""
    scenes = [scene for scene in driver.scenes if scene in wanted]
    selection = sum(1 << SCENES.index(scene) for scene in scenes)
    capture = RESULTS / f"{driver.name}.capture"
    note(f"running {driver.name}")
    image = elf.flash_image(SELECTED_SCENES=selection)
    job = {"pins": PINS[driver.bus], "limit_ms": 30_000, "profile": profile}
    run = emulate.rp2040(image, capture, job)

    faults = [""] * (1 + len(run["frames"]))
    if driver.glass:
        module = Module("gc9a01a", driver.bus, driver.glass)
        verdicts = replay.judge(capture, module, [f"{driver.pictures}:{selection}"])
        faults = [verdict.faults for verdict in verdicts]

    timings, start = {}, 0
    for scene in scenes:
        end = start + (1 if scene in STILLS else ANIMATION_FRAMES)
        drawn, checks, start = run["frames"][start:end], faults[1 + start : 1 + end], end
        frames = drawn[1::2] or drawn
        timings[scene] = Timing(
            milliseconds=fmean(frame["nanos"] for frame in frames) / 1e6,
            first_milliseconds=drawn[0]["nanos"] / 1e6,
            wire_bytes=fmean(frame["words"] for frame in frames),
            stack=max(run["startup_stack"], *(frame["stack"] for frame in drawn)),
            profile=mean_profile(frames),
            faults=next(filter(None, checks), ""),
        )
    return Result(driver, elf, timings, startup_faults=faults[0])


def mean_profile(frames: Sequence[emulate.Frame]) -> dict[int, float]:
    total: defaultdict[int, float] = defaultdict(float)
    for frame in frames:
        for address, nanos in frame["profile"].items():
            total[int(address)] += nanos / len(frames)
    return total
